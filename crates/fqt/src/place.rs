//! The places of F_q(t).

use std::cmp::Ordering;

use fq::Field;

use crate::{Error, Prime, RatFunc};

/// A place of F_q(t). Infinity is ordered first.
///
/// ```
/// use fqt::{Place, RatFunc, fq::Fp};
/// let f = Fp::new(7)?;
/// let x = RatFunc::parse(&f, "t^3/(t + 1)")?;
/// assert_eq!(Place::parse(&f, "t")?.valuation(&x)?, 3);
/// assert_eq!(Place::Infinity.valuation(&x)?, -2);
/// # Ok::<(), fqt::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Place<F: Field> {
    /// The place with uniformiser 1/t.
    Infinity,
    /// The place of a prime, which is its uniformiser.
    Finite(Prime<F>),
}

impl<F: Field> Place<F> {
    /// The prime, unless this is infinity.
    pub fn prime(&self) -> Option<&Prime<F>> {
        match self {
            Self::Infinity => None,
            Self::Finite(prime) => Some(prime),
        }
    }

    /// The degree of the residue field over F_q.
    pub fn degree(&self) -> usize {
        self.prime().map_or(1, Prime::degree)
    }

    /// The order of vanishing of x ≠ 0.
    pub fn valuation(&self, x: &RatFunc<F>) -> Result<i64, Error> {
        match self {
            Self::Infinity => x.degree().map(|degree| -degree).ok_or(Error::Zero),
            Self::Finite(prime) => {
                let (zeros, _) = prime.leading_term(x.numerator())?;
                let (poles, _) = prime.leading_term(x.denominator())?;
                Ok(zeros as i64 - poles as i64)
            }
        }
    }
}

impl<F: Field> From<Prime<F>> for Place<F> {
    fn from(prime: Prime<F>) -> Self {
        Self::Finite(prime)
    }
}

impl<F: Field> Ord for Place<F> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.prime().cmp(&other.prime())
    }
}

impl<F: Field> PartialOrd for Place<F> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
