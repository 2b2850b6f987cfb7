//! The primes found so far, so that nothing is factored twice.

use std::collections::BTreeSet;
use std::fmt;

use fq::Field;
use rand::Rng;

use crate::error::{assert_same_field, check_same_field};
use crate::factor::progress;
use crate::parallel::parallel_map;
use crate::{Error, Poly, Prime};

/// A growing set of primes over one field.
///
/// ```
/// use fqt::{Poly, PrimeSet, fq::Fp};
/// let f = Fp::new(7)?;
/// let rng = &mut fq::seeded_rng(0);
/// let mut known = PrimeSet::new();
/// known.include([&Poly::parse(&f, "t^2 - 1")?], rng)?;
/// // Only the cofactor t is new.
/// assert_eq!(known.include([&Poly::parse(&f, "t^2 + t")?], rng)?.len(), 2);
/// assert_eq!(known.iter().count(), 3);
/// # Ok::<(), fqt::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct PrimeSet<F: Field>(BTreeSet<Prime<F>>);

impl<F: Field> PrimeSet<F> {
    /// The empty set.
    pub fn new() -> Self {
        Self(BTreeSet::new())
    }

    /// The primes in increasing order.
    pub fn iter(&self) -> impl Iterator<Item = &Prime<F>> {
        self.0.iter()
    }

    /// Refuses a field other than that of the primes. The empty set suits every field.
    pub fn check_field(&self, field: &F) -> Result<(), Error> {
        match self.0.first() {
            Some(prime) => check_same_field(prime.poly().field(), field),
            None => Ok(()),
        }
    }

    /// Adds the primes of these non-zero polynomials, and returns them in increasing order.
    ///
    /// Only what neither a known prime nor an earlier polynomial accounts for is factored. An error
    /// or a cancellation leaves the set as it was.
    pub fn include<'a>(
        &mut self,
        polys: impl IntoIterator<Item = &'a Poly<F>>,
        rng: &mut impl Rng,
    ) -> Result<Vec<Prime<F>>, Error> {
        let mut field = self.0.first().map(|prime| prime.poly().field());
        let mut found = BTreeSet::new();
        // Coprime to each other and to the known primes.
        let mut cofactors = Vec::new();
        for poly in polys {
            if poly.is_zero() {
                return Err(Error::Zero);
            }
            check_same_field(*field.get_or_insert(poly.field()), poly.field())?;
            let cofactor = self.remove_known_primes(poly, &mut found)?;
            let cofactor = cofactors.iter().fold(cofactor, coprime_part);
            if !cofactor.is_constant() {
                cofactors.push(cofactor);
            }
        }

        if !cofactors.is_empty() {
            let new = primes_of_each(&cofactors, rng)?;
            self.0.extend(new.iter().cloned());
            found.extend(new);
        }
        Ok(found.into_iter().collect())
    }

    /// What is left of `poly` without the primes of this set. Those that divide it join `found`.
    fn remove_known_primes(
        &self,
        poly: &Poly<F>,
        found: &mut BTreeSet<Prime<F>>,
    ) -> Result<Poly<F>, Error> {
        let mut rest = poly.clone();
        for prime in &self.0 {
            // The primes are ordered by degree.
            if prime.degree() > rest.height() {
                break;
            }
            fq::checkpoint();
            let (exponent, cofactor) = prime.remove(&rest)?;
            if exponent > 0 {
                found.insert(prime.clone());
            }
            rest = cofactor;
        }
        Ok(rest)
    }
}

/// The greatest divisor of a ≠ 0 that is coprime to b.
fn coprime_part<F: Field>(mut a: Poly<F>, b: &Poly<F>) -> Poly<F> {
    fq::checkpoint();
    let mut common = a.gcd(b);
    while !common.is_one() {
        a /= &common;
        // Squaring removes a high power in few steps.
        common = a.gcd(&common.pow(2));
    }
    a
}

/// Factors polynomials side by side.
fn primes_of_each<F: Field>(polys: &[Poly<F>], rng: &mut impl Rng) -> Result<Vec<Prime<F>>, Error> {
    let degree = polys.iter().map(Poly::height).sum();
    let _stage = progress::stage(degree);
    let mut primes = Vec::new();
    for factors in parallel_map(polys, degree, rng, |poly, rng| poly.prime_powers(rng)) {
        primes.extend(factors?.into_iter().map(|(prime, _)| prime));
    }
    Ok(primes)
}

impl<F: Field> Default for PrimeSet<F> {
    fn default() -> Self {
        Self::new()
    }
}

/// Panics on a prime over another field.
impl<F: Field> Extend<Prime<F>> for PrimeSet<F> {
    #[track_caller]
    fn extend<I: IntoIterator<Item = Prime<F>>>(&mut self, primes: I) {
        for prime in primes {
            if let Some(known) = self.0.first() {
                assert_same_field(known.poly().field(), prime.poly().field());
            }
            self.0.insert(prime);
        }
    }
}

impl<F: Field> fmt::Debug for PrimeSet<F> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(out)
    }
}
