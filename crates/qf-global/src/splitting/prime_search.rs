//! Primes in a residue class: Fact 16 of the paper.
//!
//! The monic members of degree N of the class of r modulo m are r + m·g, for g monic of degree
//! N − deg m. If there are few they are all tried, in random order, and otherwise a sample is.

use fq::{BigUint, Field};
use fqt::internal::check_degree;
use fqt::{Poly, Prime};
use rand::Rng;
use rand::seq::SliceRandom;

use crate::Error;
use crate::small_primes::{monic_by_index, monic_count};

/// Candidates tried for each unit of the degree N. About one in N is prime, and provably one in 3N
/// once N is four times the degree of the modulus.
const TRIES: u64 = 256;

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
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct PrimeClass<F: Field> {
    residue: Poly<F>,
    modulus: Poly<F>,
}

/// The result of a search.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct FoundPrime<F: Field> {
    /// The prime.
    pub prime: Prime<F>,
    /// The candidates tried, this one included.
    pub candidates: usize,
}

/// How many primes of degree N a class modulo m holds: within `error_bound` of `main_term`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct PrimeCount {
    /// q^N/(Φ(m)·N), rounded down.
    pub main_term: BigUint,
    /// (deg m + 1)·q^(N/2)/N, rounded down, plus 1 for the rounding.
    pub error_bound: BigUint,
}

impl<F: Field> PrimeClass<F> {
    /// The class of `residue`, which must be coprime to the non-zero `modulus`.
    pub fn new(residue: &Poly<F>, modulus: &Poly<F>) -> Result<Self, Error> {
        let (_, residue) = residue.div_rem(modulus)?;
        if !residue.gcd(modulus).is_one() {
            return Err(fqt::Error::NotCoprime.into());
        }
        let modulus = modulus.monic();
        Ok(Self { residue, modulus })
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
        let q = self.modulus.field().order();
        let power = |exponent: usize| q.pow(exponent as u32);

        // Φ(m), the number of units modulo m.
        let mut units = BigUint::from(1u8);
        for (prime, exponent) in self.modulus.factor(rng)?.factors {
            fq::checkpoint();
            units *= power(prime.degree()) - 1u8;
            units *= power(prime.degree() * (exponent as usize - 1));
        }
        let monic = power(degree);
        let squared_error = &monic * (self.modulus.height() + 1).pow(2);
        Ok(PrimeCount {
            main_term: monic / (units * degree),
            error_bound: squared_error.sqrt() / degree + 1u8,
        })
    }

    /// A uniformly random prime of this degree in the class.
    ///
    /// If the class has none, the error is [`Error::NoPrime`], or [`Error::SearchAbandoned`] when
    /// it has too many members to try them all.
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
        let mut candidates = 0;
        let mut failure = Error::NoPrime(0);
        for degree in degrees {
            match self.search_degree(degree, &mut candidates, rng) {
                Ok(prime) => return Ok(FoundPrime { prime, candidates }),
                Err(error) => failure = error,
            }
        }
        Err(failure)
    }

    /// A random prime of this degree. Each member that is tried is counted in `candidates`.
    fn search_degree(
        &self,
        degree: usize,
        candidates: &mut usize,
        rng: &mut impl Rng,
    ) -> Result<Prime<F>, Error> {
        let f = self.modulus.field();
        let Some(free) = degree.checked_sub(self.modulus.height()) else {
            // Below the degree of the modulus, the residue is the only member.
            if self.residue.degree() != Some(degree) || !self.residue.is_monic() {
                return Err(Error::NoPrime(degree));
            }
            *candidates += 1;
            return Prime::new(&self.residue).map_err(|_| Error::NoPrime(degree));
        };

        let sieve = Sieve::new(f, degree);
        let mut try_member = |attempt: u64, g: Poly<F>| {
            fq::checkpoint();
            // A prime is expected after about `degree` attempts.
            tracing::trace!(done = attempt.min(degree as u64), total = degree);
            *candidates += 1;
            sieve.prime(&(g * &self.modulus + &self.residue))
        };
        let members = monic_count(f, free);
        let bound = TRIES * degree.max(1) as u64;
        if members <= bound {
            let mut indices: Vec<_> = (0..members).collect();
            indices.shuffle(rng);
            (0..members)
                .zip(indices)
                .find_map(|(attempt, index)| try_member(attempt, monic_by_index(f, free, index)))
                .ok_or(Error::NoPrime(degree))
        } else {
            (0..bound)
                .find_map(|attempt| try_member(attempt, Poly::random_monic(f, free, rng)))
                .ok_or(Error::SearchAbandoned(degree))
        }
    }
}

/// A test of primality for polynomials of one degree, which looks for small factors first.
struct Sieve<F: Field> {
    /// t^(q^k) − t for k = 1, 2, …, which every prime of degree k divides. A gcd with it is cheap
    /// while it is at most half as long as a candidate.
    products: Vec<Poly<F>>,
}

impl<F: Field> Sieve<F> {
    fn new(field: &F, degree: usize) -> Self {
        let t = Poly::variable(field);
        let powers_of_q = (1..).map(|k| monic_count(field, k));
        let products = powers_of_q
            .take_while(|&power| power <= degree as u64 / 2)
            .map(|power| t.shift(power as usize - 1) - &t)
            .collect();
        Self { products }
    }

    /// The candidate as a prime, if it is one.
    fn prime(&self, candidate: &Poly<F>) -> Option<Prime<F>> {
        let mut products = self.products.iter();
        if products.all(|product| candidate.gcd(product).is_one()) {
            Prime::new(candidate).ok()
        } else {
            None
        }
    }
}
