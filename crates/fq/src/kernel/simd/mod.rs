//! A thin vector layer and its run-time dispatch.
//!
//! The kernels need a widening 32-bit product, a true fused multiply-add, partial loads and lane
//! interleaving, and the tests need to force each level; no portable-SIMD crate gave all of these.

#[cfg(target_arch = "x86_64")]
pub(super) mod avx2;
#[cfg(target_arch = "x86_64")]
pub(super) mod avx512;
pub(super) mod portable;

use std::sync::LazyLock;

/// An instruction set that this processor supports. Results never depend on it.
///
/// Fields use [`SimdLevel::detect`] unless told otherwise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SimdLevel(Isa);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Isa {
    Portable,
    /// The width of AVX-512, so that its loops are tested on any processor.
    #[cfg(test)]
    EightLanes,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

impl SimdLevel {
    /// The levels this processor supports, fastest last.
    pub fn available() -> Vec<Self> {
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma") {
            let wide = is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512dq");
            return [Isa::Portable, Isa::Avx2]
                .into_iter()
                .chain(wide.then_some(Isa::Avx512))
                .map(Self)
                .collect();
        }
        vec![Self(Isa::Portable)]
    }

    /// The fastest level, or the supported one that the environment variable `FQ_SIMD` names.
    pub fn detect() -> Self {
        static LEVEL: LazyLock<SimdLevel> = LazyLock::new(|| {
            let (levels, wanted) = (
                SimdLevel::available(),
                std::env::var("FQ_SIMD").unwrap_or_default(),
            );
            *levels
                .iter()
                .find(|level| level.name() == wanted)
                .unwrap_or(&levels[levels.len() - 1])
        });
        *LEVEL
    }

    /// `portable`, `avx2` or `avx512`.
    pub fn name(self) -> &'static str {
        match self.0 {
            Isa::Portable => "portable",
            #[cfg(test)]
            Isa::EightLanes => "eight lanes",
            #[cfg(target_arch = "x86_64")]
            Isa::Avx2 => "avx2",
            #[cfg(target_arch = "x86_64")]
            Isa::Avx512 => "avx512",
        }
    }

    #[cfg(test)]
    pub(crate) fn tested() -> Vec<Self> {
        Self::available()
            .into_iter()
            .chain([Self(Isa::EightLanes)])
            .collect()
    }

    #[inline]
    pub(crate) fn is_portable(self) -> bool {
        self.0 == Isa::Portable
    }

    #[inline]
    pub(super) fn isa(self) -> Isa {
        self.0
    }
}

/// Adding this to a double below 2^51 rounds it to an integer, which then sits in the low bits.
pub(super) const ROUNDER: f64 = (3u64 << 51) as f64;

/// A modulus below 2^49 in every lane, with its reciprocal.
#[derive(Clone, Copy)]
pub(super) struct Modulus<S: Simd> {
    pub(super) value: S::F,
    pub(super) reciprocal: S::F,
}

/// Vectors of `LANES` words (`U`) or doubles (`F`). A value of this type proves that the processor has them.
pub(super) trait Simd: Copy {
    const LANES: usize;
    type U: Copy;
    type F: Copy;

    fn splat(self, x: u64) -> Self::U;
    /// # Safety
    /// `LANES` words at `from` are readable.
    unsafe fn read(self, from: *const u64) -> Self::U;
    /// # Safety
    /// `LANES` words at `to` are writable.
    unsafe fn write(self, to: *mut u64, x: Self::U);
    /// The first lanes from a slice shorter than a vector, the others zero.
    fn read_short(self, from: &[u64]) -> Self::U;
    /// The first lanes to a slice shorter than a vector.
    fn write_short(self, to: &mut [u64], x: Self::U);
    /// Moves each lane of `a` up by one, after the last lane of `before`.
    fn shift_lanes(self, before: Self::U, a: Self::U) -> Self::U;
    fn add(self, a: Self::U, b: Self::U) -> Self::U;
    fn sub(self, a: Self::U, b: Self::U) -> Self::U;
    fn and(self, a: Self::U, b: Self::U) -> Self::U;
    fn shift_left(self, a: Self::U, bits: u32) -> Self::U;
    fn shift_right(self, a: Self::U, bits: u32) -> Self::U;
    /// The full product of the low 32 bits.
    fn mul32(self, a: Self::U, b: Self::U) -> Self::U;
    /// The low 64 bits of the product.
    fn mul_low(self, a: Self::U, b: Self::U) -> Self::U;
    /// `a + p` where `a` is negative as a signed word, `a` elsewhere.
    fn lift_negative(self, a: Self::U, p: Self::U) -> Self::U;
    /// The nearest double to an unsigned word.
    fn approximate(self, a: Self::U) -> Self::F;
    fn as_float(self, a: Self::U) -> Self::F;
    fn as_bits(self, a: Self::F) -> Self::U;
    fn fadd(self, a: Self::F, b: Self::F) -> Self::F;
    fn fsub(self, a: Self::F, b: Self::F) -> Self::F;
    fn fmul(self, a: Self::F, b: Self::F) -> Self::F;
    /// `a*b + c`, rounded once or twice.
    fn fma(self, a: Self::F, b: Self::F, c: Self::F) -> Self::F;
    /// `c - a*b`, rounded once or twice.
    fn fnma(self, a: Self::F, b: Self::F, c: Self::F) -> Self::F;
    /// `a*b - q*p` exactly, for integers with a result below 2^51; `product` is `a*b` rounded.
    fn remainder(self, a: Self::F, b: Self::F, product: Self::F, q: Self::F, p: Self::F)
    -> Self::F;
    /// `(a0 b0 a1 b1 …)` over two vectors.
    fn zip(self, a: Self::F, b: Self::F) -> (Self::F, Self::F);
    /// The inverse of `zip`.
    fn unzip(self, a: Self::F, b: Self::F) -> (Self::F, Self::F);
    /// `count` doubles (2, 4 or 8, at most `LANES`) repeated across the vector.
    ///
    /// # Safety
    /// `count` doubles at `from` are readable.
    unsafe fn read_repeated(self, from: *const f64, count: usize) -> Self::F;

    #[inline(always)]
    fn fsplat(self, x: f64) -> Self::F {
        self.as_float(self.splat(x.to_bits()))
    }

    /// # Safety
    /// As for `read`.
    #[inline(always)]
    unsafe fn fread(self, from: *const f64) -> Self::F {
        // SAFETY: the caller's promise.
        self.as_float(unsafe { self.read(from.cast()) })
    }

    /// # Safety
    /// As for `write`.
    #[inline(always)]
    unsafe fn fwrite(self, to: *mut f64, x: Self::F) {
        // SAFETY: the caller's promise.
        unsafe { self.write(to.cast(), self.as_bits(x)) }
    }

    /// Up to a vector from the front of a slice, padded with zeros.
    #[inline(always)]
    fn load(self, from: &[u64]) -> Self::U {
        // SAFETY: the length is checked.
        if from.len() >= Self::LANES {
            unsafe { self.read(from.as_ptr()) }
        } else {
            self.read_short(from)
        }
    }

    /// As much of a vector as fits at the front of a slice.
    #[inline(always)]
    fn store(self, to: &mut [u64], x: Self::U) {
        if to.len() >= Self::LANES {
            // SAFETY: the length is checked.
            unsafe { self.write(to.as_mut_ptr(), x) }
        } else {
            self.write_short(to, x)
        }
    }

    #[inline(always)]
    fn fload(self, from: &[f64]) -> Self::F {
        // SAFETY: slicing checks the length.
        unsafe { self.fread(from[..Self::LANES].as_ptr()) }
    }

    #[inline(always)]
    fn fstore(self, to: &mut [f64], x: Self::F) {
        // SAFETY: slicing checks the length.
        unsafe { self.fwrite(to[..Self::LANES].as_mut_ptr(), x) }
    }

    /// A signed word below 2^51 as a double.
    #[inline(always)]
    fn to_float(self, a: Self::U) -> Self::F {
        self.fsub(
            self.as_float(self.add(a, self.splat(ROUNDER.to_bits()))),
            self.fsplat(ROUNDER),
        )
    }

    /// The nearest signed word to a double below 2^51.
    #[inline(always)]
    fn to_integer(self, a: Self::F) -> Self::U {
        self.sub(
            self.as_bits(self.fadd(a, self.fsplat(ROUNDER))),
            self.splat(ROUNDER.to_bits()),
        )
    }

    /// The nearest integer to `a*b`, below 2^51.
    #[inline(always)]
    fn round_product(self, a: Self::F, b: Self::F) -> Self::F {
        self.fsub(self.fma(a, b, self.fsplat(ROUNDER)), self.fsplat(ROUNDER))
    }

    #[inline(always)]
    fn modulus(self, value: f64, reciprocal: f64) -> Modulus<Self> {
        Modulus {
            value: self.fsplat(value),
            reciprocal: self.fsplat(reciprocal),
        }
    }

    /// The residue of `a`, |a| < 2^52, in about [-p/2, p/2].
    #[inline(always)]
    fn reduce(self, a: Self::F, m: Modulus<Self>) -> Self::F {
        self.fnma(self.round_product(a, m.reciprocal), m.value, a)
    }

    /// A residue of `a*b`. If |ab| ≤ c·p² with c ≤ 4, it is at most (1/2 + c/8)·p in size.
    #[inline(always)]
    fn mul_mod(self, a: Self::F, b: Self::F, m: Modulus<Self>) -> Self::F {
        let product = self.fmul(a, b);
        self.remainder(
            a,
            b,
            product,
            self.round_product(product, m.reciprocal),
            m.value,
        )
    }
}

/// Defines a function of a [`SimdLevel`] whose body is compiled once for each instruction set.
///
/// The body and all that it calls must inline, and must not use closures, to inherit the target features.
macro_rules! vectorised {
    ($(#[$meta:meta])* $vis:vis fn $name:ident<$S:ident>($s:ident $(, $arg:ident: $ty:ty)* $(,)?) $body:block) => {
        $(#[$meta])*
        #[inline]
        $vis fn $name(level: $crate::kernel::SimdLevel $(, $arg: $ty)*) {
            use $crate::kernel::simd;
            #[inline(always)]
            fn generic<$S: simd::Simd>($s: $S $(, $arg: $ty)*) $body
            #[inline(never)]
            fn portable($($arg: $ty),*) {
                generic(simd::portable::Portable::<2> $(, $arg)*)
            }
            #[cfg(target_arch = "x86_64")]
            #[target_feature(enable = "avx2,fma")]
            fn avx2($($arg: $ty),*) {
                generic(simd::avx2::Avx2::new() $(, $arg)*)
            }
            #[cfg(target_arch = "x86_64")]
            #[target_feature(enable = "avx2,fma,avx512f,avx512dq")]
            fn avx512($($arg: $ty),*) {
                generic(simd::avx512::Avx512::new() $(, $arg)*)
            }
            match level.isa() {
                simd::Isa::Portable => portable($($arg),*),
                #[cfg(test)]
                simd::Isa::EightLanes => generic(simd::portable::Portable::<8> $(, $arg)*),
                // SAFETY: a `SimdLevel` is only made once its features have been detected.
                #[cfg(target_arch = "x86_64")]
                simd::Isa::Avx2 => unsafe { avx2($($arg),*) },
                // SAFETY: as above.
                #[cfg(target_arch = "x86_64")]
                simd::Isa::Avx512 => unsafe { avx512($($arg),*) },
            }
        }
    };
}
pub(super) use vectorised;

/// Defines methods of [`Simd`] whose bodies are intrinsics.
#[cfg(target_arch = "x86_64")]
macro_rules! intrinsics {
    ($(fn $name:ident($($arg:ident: $ty:ty),*) $(-> $result:ty)? $body:block)*) => {$(
        #[inline(always)]
        fn $name(self $(, $arg: $ty)*) $(-> $result)? {
            // SAFETY: `self` proves that the instructions exist, and a masked access stays in its slice.
            unsafe { $body }
        }
    )*};
}
#[cfg(target_arch = "x86_64")]
use intrinsics;
