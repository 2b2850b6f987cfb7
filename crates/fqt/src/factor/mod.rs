//! Factoring, in the three classical stages.

mod distinct_degree;
mod equal_degree;
mod square_free;

use fq::Field;
use fq::dense::{self, Frobenius, Modulus};
use rand::Rng;

use self::distinct_degree::distinct_degree;
use self::equal_degree::equal_degree;
use crate::{Error, Poly, Prime, RatFunc};

/// A non-zero rational function as a constant times powers of primes.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Factorization<F: Field> {
    /// The constant.
    pub unit: F::Elem,
    /// Distinct primes in increasing order, each with a non-zero exponent.
    pub factors: Vec<(Prime<F>, i64)>,
}

impl<F: Field> Factorization<F> {
    /// The product.
    pub fn value(&self, field: &F) -> RatFunc<F> {
        let part = |sign: i64| {
            let powers = self.factors.iter().filter(|(_, e)| e.signum() == sign);
            Poly::product(
                field,
                powers.map(|(prime, e)| prime.poly().pow(e.unsigned_abs() as usize)),
            )
        };
        RatFunc::from(part(1).scale(&self.unit)) / RatFunc::from(part(-1))
    }
}

impl<F: Field> Poly<F> {
    /// The factorization into primes. It does not depend on the random choices.
    ///
    /// ```
    /// use fqt::{Poly, fq::Fp};
    /// let a = Poly::parse(&Fp::new(3)?, "t^9 - t^3")?;
    /// let factors = a.factor(&mut fq::seeded_rng(0))?.factors;
    /// assert_eq!(format!("{factors:?}"), "[(t, 3), (t + 1, 3), (t + 2, 3)]");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn factor(&self, rng: &mut impl Rng) -> Result<Factorization<F>, Error> {
        let mut factors = Vec::new();
        for (part, exponent) in self.square_free_factors()? {
            let (image, products) = distinct_degree(&part);
            for (product, degree) in products {
                factors.extend(
                    equal_degree(product, degree, &image, rng)
                        .into_iter()
                        .map(|p| (p, exponent as i64)),
                );
            }
        }
        factors.sort_unstable();
        Ok(Factorization {
            unit: self.leading_coefficient(),
            factors,
        })
    }

    /// For each degree that occurs, in increasing order, the product of the distinct primes of that degree.
    pub fn distinct_degree_factors(&self) -> Result<Vec<(Self, usize)>, Error> {
        let radical = Self::product(
            self.field(),
            self.square_free_factors()?
                .into_iter()
                .map(|(part, _)| part),
        );
        Ok(distinct_degree(&radical).1)
    }

    /// The distinct primes of this degree, in increasing order.
    pub fn equal_degree_factors(
        &self,
        degree: usize,
        rng: &mut impl Rng,
    ) -> Result<Vec<Prime<F>>, Error> {
        if self.is_zero() {
            return Err(Error::Zero);
        }
        if degree == 0 || degree > self.height() {
            return Ok(Vec::new());
        }
        let frobenius = self.frobenius();
        // The primes of t^(q^d) − t are those whose degree divides d.
        let divisors: Vec<_> = (1..=degree)
            .rev()
            .filter(|&d| degree.is_multiple_of(d))
            .collect();
        let mut fixed = frobenius
            .images(&divisors)
            .into_iter()
            .map(|image| self.with(image) - Self::variable(self.field()));
        let all = fixed
            .next()
            .map_or_else(|| self.clone(), |fixed| self.gcd(&fixed));
        let product = fixed.fold(all, |product, smaller| &product / product.gcd(&smaller));
        let mut primes = equal_degree(
            product,
            degree,
            &self.with(frobenius.image(0).to_vec()),
            rng,
        );
        primes.sort_unstable();
        Ok(primes)
    }

    /// The distinct roots in the field, in the order of [`Field::compare`].
    pub fn roots(&self, rng: &mut impl Rng) -> Result<Vec<F::Elem>, Error> {
        let (f, primes) = (self.field(), self.equal_degree_factors(1, rng)?);
        let mut roots: Vec<_> = primes
            .iter()
            .map(|prime| f.neg(&prime.poly().coefficient(0)))
            .collect();
        roots.sort_by(|a, b| f.compare(a, b));
        Ok(roots)
    }

    /// Whether this has positive degree and no proper factor.
    pub fn is_irreducible(&self) -> bool {
        self.height() == 1 || !self.is_constant() && dense::is_irreducible(&self.frobenius())
    }

    fn frobenius(&self) -> Frobenius<F> {
        Frobenius::new(
            Modulus::for_products(self.field(), self.monic().into_coefficients()),
            None,
        )
    }
}

impl<F: Field> RatFunc<F> {
    /// The factorization, with negative exponents for the denominator.
    pub fn factor(&self, rng: &mut impl Rng) -> Result<Factorization<F>, Error> {
        let mut all = self.numerator().factor(rng)?;
        all.factors.extend(
            self.denominator()
                .factor(rng)?
                .factors
                .into_iter()
                .map(|(prime, e)| (prime, -e)),
        );
        all.factors.sort_unstable();
        Ok(all)
    }
}
