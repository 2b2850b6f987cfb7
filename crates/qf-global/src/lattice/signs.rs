//! A polynomial with prescribed signs, made of small primes.
//!
//! A *sign* is a homomorphism from the non-zero polynomials to F_2, such as a Legendre symbol or a
//! Hilbert symbol with a fixed second entry. To prescribe n signs is a linear system, whose
//! unknowns say which factors to take. The signs of primes are evenly spread, so a few more than n
//! factors nearly always solve it. To find a single prime with those signs would take 2ⁿ tries.

use fq::Field;
use fqt::{Poly, Prime};
use rand::Rng;

use crate::Error;
use crate::bits::{BitSpan, BitVector};
use crate::small_primes::small_primes;

/// A polynomial, with primes of it that need not be found again.
pub(super) struct FactoredPoly<F: Field> {
    pub(super) poly: Poly<F>,
    pub(super) primes: Vec<Prime<F>>,
}

impl<F: Field> FactoredPoly<F> {
    /// A constant, which has no primes.
    fn constant(field: &F, c: F::Elem) -> Self {
        let poly = Poly::constant(field, c);
        let primes = Vec::new();
        Self { poly, primes }
    }

    fn prime(prime: Prime<F>) -> Self {
        let poly = prime.poly().clone();
        let primes = vec![prime];
        Self { poly, primes }
    }

    fn product(field: &F, factors: Vec<Self>) -> Self {
        let poly = Poly::product(field, factors.iter().map(|factor| factor.poly.clone()));
        let primes = factors
            .into_iter()
            .flat_map(|factor| factor.primes)
            .collect();
        Self { poly, primes }
    }
}

/// A product of small usable primes, and perhaps the non-square constant, whose `signs` are the
/// `wanted` ones. There must be one.
pub(super) fn prescribe<F: Field>(
    field: &F,
    wanted: &[bool],
    signs: impl Fn(&Poly<F>) -> Result<BitVector, Error>,
    is_usable: impl Fn(&Prime<F>) -> bool,
    rng: &mut impl Rng,
) -> Result<FactoredPoly<F>, Error> {
    // About half of all primes are usable, and until the system is solved about half of those or
    // more enlarge the span. The bound is far beyond that, and is there for a broken generator.
    let max_degree = 64 + wanted.len().pow(2) / 64;
    let primes = small_primes(field, max_degree, rng).filter(is_usable);
    let constant = std::iter::once_with(|| FactoredPoly::constant(field, field.non_square()));
    let mut candidates = constant.chain(primes.map(FactoredPoly::prime));

    let wanted: BitVector = wanted.iter().copied().collect();
    let mut span = BitSpan::default();
    let mut factors = Vec::new();
    loop {
        if let Some(chosen) = span.combination_for(&wanted) {
            let numbered = factors.into_iter().enumerate();
            let chosen = numbered.filter_map(|(i, factor)| chosen.get(i).then_some(factor));
            return Ok(FactoredPoly::product(field, chosen.collect()));
        }
        let factor = candidates
            .next()
            .ok_or(Error::Internal("small primes with every pattern of signs"))?;
        if span.insert(signs(&factor.poly)?) {
            factors.push(factor);
        }
    }
}
