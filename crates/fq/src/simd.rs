//! The choice of an instruction set.

use std::fmt;

/// An instruction set that this processor supports. Results never depend on it.
///
/// Fields use [`SimdLevel::detect`] unless told otherwise.
///
/// ```
/// use fq::{Fp, SimdLevel};
/// let portable = SimdLevel::available()[0];
/// assert_eq!(Fp::new(7)?.with_simd(portable), Fp::new(7)?);
/// # Ok::<(), fq::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct SimdLevel(pub(crate) fq_kernel::SimdLevel);

impl SimdLevel {
    /// The levels this processor supports, fastest last.
    pub fn available() -> Vec<Self> {
        let levels = fq_kernel::SimdLevel::available();
        levels.into_iter().map(Self).collect()
    }

    /// The fastest level, or the supported one that the environment variable `FQ_SIMD` names.
    pub fn detect() -> Self {
        Self(fq_kernel::SimdLevel::detect())
    }

    /// `portable`, `avx2`, `avx512` or `neon`.
    pub fn name(self) -> &'static str {
        self.0.name()
    }
}

impl fmt::Debug for SimdLevel {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(out)
    }
}
