//! Minimization.
//!
//! Multiplying the form by a prime, and dropping squares, exchanges the coefficients that it divides with those
//! that it does not. So each prime can be made to divide at most two, and in four variables the right two.

use fq::Field;
use fqt::{Place, Poly, Prime, PrimeSet};
use qf_local::SquareClass;
use rand::Rng;

use crate::{Answer, Error};

/// A diagonal form ⟨b_i⟩ with multiplier·a_i = b_i·r_i², where ⟨a_i⟩ was given.
///
/// The b_i are square-free and their product is cube-free. In four variables also: if a prime divides exactly two,
/// minus the product of the other two is a square modulo it; and at least two leading coefficients are squares.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Minimized<F: Field> {
    coefficients: Vec<Poly<F>>,
    multiplier: Poly<F>,
    roots: Vec<Poly<F>>,
    primes: Vec<Prime<F>>,
}

impl<F: Field> Minimized<F> {
    /// The b_i.
    pub fn coefficients(&self) -> &[Poly<F>] {
        &self.coefficients
    }

    /// What the form was multiplied by.
    pub fn multiplier(&self) -> &Poly<F> {
        &self.multiplier
    }

    /// The r_i: the substitution is x_i = y_i/r_i.
    pub fn roots(&self) -> &[Poly<F>] {
        &self.roots
    }

    /// The primes of the b_i, in increasing order.
    pub fn primes(&self) -> &[Prime<F>] {
        &self.primes
    }

    /// A zero of the given form, from one of the minimized form.
    pub fn carry_back(&self, zero: &[Poly<F>]) -> Result<Vec<Poly<F>>, Error> {
        let f = self.multiplier.field();
        if !qf_local::Form::diagonal(f, self.coefficients.clone())?
            .evaluate(zero)?
            .is_zero()
            || zero.iter().all(Poly::is_zero)
        {
            return Err(Error::NotAZero);
        }
        let common = self
            .roots
            .iter()
            .fold(Poly::one(f), |common, root| common.lcm(root));
        Ok(zero
            .iter()
            .zip(&self.roots)
            .map(|(y, root)| y * (&common / root))
            .collect())
    }
}

/// Minimizes a diagonal form with four or five non-zero coefficients, or finds a prime where it is anisotropic.
pub fn minimize<F: Field>(
    coefficients: &[Poly<F>],
    known: &mut PrimeSet<F>,
    rng: &mut impl Rng,
) -> Result<Answer<Minimized<F>, Prime<F>>, Error> {
    let n = coefficients.len();
    if n != 4 && n != 5 {
        return Err(Error::Dimension {
            expected: "4 or 5",
            found: n,
        });
    }
    let f = coefficients[0].field();
    if coefficients
        .iter()
        .chain(known.iter().take(1).map(Prime::poly))
        .any(|a| a.field() != f)
    {
        return Err(fqt::Error::FieldMismatch.into());
    }
    let square_free = coefficients
        .iter()
        .map(|a| Ok(a.square_free_part()?.0))
        .collect::<Result<Vec<_>, Error>>()?;
    let (mut multiplier, mut primes) = (Poly::one(f), Vec::new());
    for prime in known.include(&square_free, rng)? {
        let place = Place::from(prime.clone());
        let classes = square_free
            .iter()
            .map(|a| SquareClass::of_poly(a, &place))
            .collect::<Result<Vec<_>, _>>()?;
        let (divided, others): (Vec<_>, Vec<_>) =
            classes.into_iter().partition(|class| class.odd_valuation);
        let is_hyperbolic = |pair: &[SquareClass]| {
            (pair[0] * pair[1] * SquareClass::minus_one(f, &place)).is_square()
        };
        let is_wrong_pair = n == 4 && divided.len() == 2 && !is_hyperbolic(&others);
        if is_wrong_pair && !is_hyperbolic(&divided) {
            return Ok(Answer::No(prime));
        }
        if is_wrong_pair || divided.len() > 2 {
            multiplier *= prime.poly();
        }
        primes.extend((!others.is_empty()).then_some(prime));
    }
    if n == 4
        && coefficients
            .iter()
            .filter(|a| f.is_square(&a.leading_coefficient()))
            .count()
            < 2
    {
        multiplier = multiplier.scale(&f.non_square());
    }
    let (coefficients, roots) = coefficients
        .iter()
        .map(|a| (a * &multiplier).square_free_part())
        .collect::<Result<_, _>>()?;
    Ok(Answer::Yes(Minimized {
        coefficients,
        multiplier,
        roots,
        primes,
    }))
}
