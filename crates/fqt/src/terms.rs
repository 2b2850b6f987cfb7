//! The values of expressions. Monomials stay sparse until they are summed, so that reading a polynomial takes time
//! linear in its text. Not public API.

use fq::{Field, dense};
use fq_notation::{Algebra, fold_balanced};

use crate::{Names, ParseError, Poly, RatFunc};

/// An element of F_q(t) on its way from text.
#[derive(Clone, Debug)]
pub enum Term<F: Field> {
    /// c·t^k.
    Monomial(F::Elem, i64),
    /// Anything.
    Dense(Box<RatFunc<F>>),
}

impl<F: Field> From<RatFunc<F>> for Term<F> {
    fn from(value: RatFunc<F>) -> Self {
        Self::Dense(Box::new(value))
    }
}

/// Evaluates expressions that a `Budget` has admitted.
#[derive(Debug)]
pub struct Terms<'a, F: Field> {
    pub(crate) field: &'a F,
    pub(crate) names: &'a Names,
    pub(crate) generators: Vec<F::Elem>,
}

impl<F: Field> Terms<'_, F> {
    /// The value of a term.
    pub fn finish(&self, term: Term<F>) -> RatFunc<F> {
        match term {
            Term::Dense(value) => *value,
            Term::Monomial(c, k) => self.laurent(vec![c], k),
        }
    }

    /// t^low times the polynomial with these coefficients.
    fn laurent(&self, coefficients: Vec<F::Elem>, low: i64) -> RatFunc<F> {
        let poly = Poly::new(self.field, coefficients);
        match usize::try_from(low) {
            Ok(0) => poly.into(),
            Ok(k) => poly.shift(k).into(),
            Err(_) => RatFunc::cancelled(
                poly,
                Poly::one(self.field).shift(low.unsigned_abs() as usize),
            ),
        }
    }

    /// Whether a term is zero.
    pub fn is_zero(&self, term: &Term<F>) -> bool {
        match term {
            Term::Monomial(c, _) => self.field.is_zero(c),
            Term::Dense(value) => value.is_zero(),
        }
    }
}

impl<F: Field> Algebra for Terms<'_, F> {
    type Value = Term<F>;

    fn integer(&mut self, digits: &str) -> Result<Term<F>, ParseError> {
        Ok(Term::Monomial(fq::read_integer(self.field, digits), 0))
    }

    fn name(&mut self, name: &str) -> Result<Term<F>, ParseError> {
        if name == self.names.variable() {
            return Ok(Term::Monomial(self.field.one(), 1));
        }
        let mut generators = fq::generator_names(self.names.generator())
            .into_iter()
            .zip(&self.generators);
        let found = generators
            .find(|(known, _)| *known == name)
            .map(|(_, a)| Term::Monomial(a.clone(), 0));
        found.ok_or_else(|| {
            ParseError::value(format!(
                "unknown name `{name}`: the variable is `{}`",
                self.names.variable()
            ))
        })
    }

    fn negate(&mut self, term: Term<F>) -> Result<Term<F>, ParseError> {
        Ok(match term {
            Term::Monomial(c, k) => Term::Monomial(self.field.neg(&c), k),
            Term::Dense(value) => (-*value).into(),
        })
    }

    fn invert(&mut self, term: Term<F>) -> Result<Term<F>, ParseError> {
        let inverse = match term {
            Term::Monomial(c, k) => self.field.inv(&c).map(|c| Term::Monomial(c, -k)),
            Term::Dense(value) => value.inv().map(Term::from),
        };
        inverse.ok_or_else(|| ParseError::value("division by zero in this field"))
    }

    fn power(&mut self, term: Term<F>, exponent: u64) -> Result<Term<F>, ParseError> {
        Ok(match term {
            Term::Monomial(c, k) if c == self.field.one() => {
                Term::Monomial(c, k.wrapping_mul(exponent as i64))
            }
            Term::Monomial(c, k) => Term::Monomial(
                self.field.pow(&c, exponent),
                k.wrapping_mul(exponent as i64),
            ),
            Term::Dense(value) => value.pow(exponent as usize).into(),
        })
    }

    fn sum(&mut self, terms: impl Iterator<Item = Term<F>>) -> Result<Term<F>, ParseError> {
        let (f, mut monomials, mut others) = (
            self.field,
            Vec::with_capacity(terms.size_hint().0),
            Vec::new(),
        );
        for term in terms {
            match term {
                Term::Monomial(c, k) => monomials.push((c, k)),
                Term::Dense(value) => others.push(*value),
            }
        }
        let degrees = || monomials.iter().map(|monomial| monomial.1);
        if let Some((low, high)) = degrees().min().zip(degrees().max()) {
            let mut sum = vec![f.zero(); (high - low) as usize + 1];
            monomials
                .iter()
                .for_each(|(c, k)| sum[(k - low) as usize] = f.add(&sum[(k - low) as usize], c));
            if low == high && others.is_empty() {
                return Ok(Term::Monomial(sum.swap_remove(0), low));
            }
            others.push(self.laurent(dense::trimmed(f, sum), low));
        }
        Ok(fold_balanced(others, |a, b| a + b).map_or(Term::Monomial(f.zero(), 0), Term::from))
    }

    fn product(&mut self, factors: impl Iterator<Item = Term<F>>) -> Result<Term<F>, ParseError> {
        let (mut c, mut k, mut others) = (self.field.one(), 0, Vec::new());
        for factor in factors {
            match factor {
                Term::Monomial(d, l) => (c, k) = (self.field.mul(&c, &d), k + l),
                Term::Dense(value) => others.push(*value),
            }
        }
        Ok(match fold_balanced(others, |a, b| a * b) {
            None => Term::Monomial(c, k),
            Some(value) if k == 0 && c == self.field.one() => value.into(),
            Some(value) => (value * self.laurent(vec![c], k)).into(),
        })
    }

    fn vanishes(&mut self, term: Term<F>) -> bool {
        self.is_zero(&term)
    }
}
