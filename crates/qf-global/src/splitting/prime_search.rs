//! Primes in a residue class.

use fq::{BigUint, Field};
use fqt::{Poly, Prime, limits};
use rand::Rng;
use rand::seq::SliceRandom;

use crate::Error;

/// Candidates tried for each unit of degree. About one in N is prime, and provably one in 3N once N is four times
/// the degree of the modulus.
const TRIES: usize = 256;

/// A residue class that is coprime to its modulus.
///
/// ```
/// use qf_global::{fq::Fp, fqt::Poly, splitting::PrimeClass};
/// let f = Fp::new(3)?;
/// let class = PrimeClass::new(&Poly::parse(&f, "t + 2")?, &Poly::parse(&f, "t^3")?)?;
/// let found = class.random_prime(40, &mut fq::seeded_rng(0))?;
/// assert_eq!(found.prime.poly() % class.modulus(), *class.residue());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PrimeClass<F: Field> {
    residue: Poly<F>,
    modulus: Poly<F>,
}

/// The result of a search.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FoundPrime<F: Field> {
    /// The prime.
    pub prime: Prime<F>,
    /// The candidates tried, this one included.
    pub candidates: usize,
}

/// How many primes of degree N a class modulo m holds: within `error_bound` of `main_term`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PrimeCount {
    /// q^N/(Φ(m)·N), rounded down.
    pub main_term: BigUint,
    /// (deg m + 1)·q^(N/2)/N, rounded down, plus 1 for the rounding.
    pub error_bound: BigUint,
}

/// The monic polynomial whose other coefficients are the digits of `index` in base q.
pub(crate) fn monic_by_index<F: Field>(field: &F, degree: usize, index: u64) -> Poly<F> {
    let q = u64::try_from(field.order()).unwrap_or(u64::MAX);
    let digits = std::iter::successors(Some(index), |rest| Some(rest / q))
        .filter_map(|rest| field.element(rest % q));
    Poly::new(field, digits.take(degree).chain([field.one()]).collect())
}

fn check_degree(degree: usize) -> Result<(), fqt::Error> {
    if degree as u64 > limits::DEGREE {
        Err(fqt::Error::TooLarge(limits::DEGREE))
    } else {
        Ok(())
    }
}

impl<F: Field> PrimeClass<F> {
    /// The class of `residue`.
    pub fn new(residue: &Poly<F>, modulus: &Poly<F>) -> Result<Self, Error> {
        let residue = residue.div_rem(modulus)?.1;
        if residue.gcd(modulus).is_one() {
            Ok(Self {
                residue,
                modulus: modulus.monic(),
            })
        } else {
            Err(fqt::Error::NotCoprime.into())
        }
    }

    /// The member of least degree.
    pub fn residue(&self) -> &Poly<F> {
        &self.residue
    }

    /// The monic modulus.
    pub fn modulus(&self) -> &Poly<F> {
        &self.modulus
    }

    /// Wan's estimate of the number of primes of this degree. It factors the modulus.
    pub fn count(&self, degree: usize, rng: &mut impl Rng) -> Result<PrimeCount, Error> {
        check_degree(degree)?;
        if degree == 0 {
            return Ok(PrimeCount {
                main_term: BigUint::ZERO,
                error_bound: BigUint::ZERO,
            });
        }
        let (q, factors) = (
            self.modulus.field().order(),
            self.modulus.factor(rng)?.factors,
        );
        let power = |exponent: usize| q.pow(exponent as u32);
        let units: BigUint = factors
            .iter()
            .map(|(p, e)| (power(p.degree()) - 1u8) * power(p.degree() * (*e as usize - 1)))
            .product();
        let error_bound =
            (power(degree) * (self.modulus.height() + 1).pow(2)).sqrt() / degree + 1u8;
        Ok(PrimeCount {
            main_term: power(degree) / (units * degree),
            error_bound,
        })
    }

    /// A uniformly random prime of this degree in the class.
    pub fn random_prime(&self, degree: usize, rng: &mut impl Rng) -> Result<FoundPrime<F>, Error> {
        check_degree(degree)?;
        self.search([degree], rng)
    }

    /// A random prime of the first of these degrees that yields one.
    pub(super) fn search(
        &self,
        degrees: impl IntoIterator<Item = usize>,
        rng: &mut impl Rng,
    ) -> Result<FoundPrime<F>, Error> {
        let _stage = tracing::info_span!("prime search").entered();
        let (f, mut candidates, mut error) = (self.modulus.field(), 0, Error::NoPrime(0));
        let (q, t) = (
            usize::try_from(f.order()).unwrap_or(usize::MAX),
            Poly::variable(f),
        );
        for degree in degrees {
            let (free, bound) = (
                degree.checked_sub(self.modulus.height()),
                TRIES.saturating_mul(degree),
            );
            let count = match free {
                Some(free) => q.saturating_pow(free.min(64) as u32),
                None => {
                    usize::from(self.residue.degree() == Some(degree) && self.residue.is_monic())
                }
            };
            let mut order: Vec<_> = (0..if count <= bound { count as u64 } else { 0 }).collect();
            order.shuffle(rng);
            error = if count <= bound {
                Error::NoPrime(degree)
            } else {
                Error::SearchAbandoned(degree)
            };
            // t^(q^k) − t holds all primes of degree k, and a gcd with it is cheap while it is short.
            let lengths = std::iter::successors(Some(q), |n| n.checked_mul(q))
                .take_while(|&n| n <= degree / 2 && count > 0);
            let sieves: Vec<_> = lengths.map(|n| t.shift(n - 1) - &t).collect();
            for attempt in 0..count.min(bound) {
                tracing::trace!(done = attempt.min(degree), total = degree);
                let quotient = match (free, order.get(attempt)) {
                    (None, _) => Poly::zero(f),
                    (Some(free), Some(&index)) => monic_by_index(f, free, index),
                    (Some(free), None) => Poly::random_monic(f, free, rng),
                };
                let candidate = quotient * &self.modulus + &self.residue;
                candidates += 1;
                if sieves.iter().all(|sieve| candidate.gcd(sieve).is_one())
                    && let Ok(prime) = Prime::new(&candidate)
                {
                    return Ok(FoundPrime { prime, candidates });
                }
            }
        }
        Err(error)
    }
}
