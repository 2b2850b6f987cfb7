//! Elements of a quadratic extension from text.

use fq::Field;
use fq_notation::{Algebra, fold_balanced};
use fqt::terms::{Term, Terms};
use fqt::{Notation, ParseError, RatFunc, Source};

use super::{QuadraticElem, QuadraticField, ROOT};
use crate::Scalar;

impl<F: Field> QuadraticField<F> {
    /// Reads an expression in `t`, `s` and the generator `a`.
    pub fn parse(&self, text: &str) -> Result<QuadraticElem<F>, ParseError> {
        self.read(&Notation::new(self.0.field()), &Source::value(text)?)
    }

    /// The value of a source in other names; the root is still `s`.
    pub fn read(
        &self,
        notation: &Notation<F>,
        source: &Source,
    ) -> Result<QuadraticElem<F>, ParseError> {
        if notation.field() != self.0.field() {
            return Err(ParseError::value(fqt::Error::FieldMismatch.to_string()));
        }
        let mut budget = notation.budget();
        budget.weigh(ROOT, self.0.height().max(1) as u64);
        budget.admit(source)?;
        let mut algebra = Pairs {
            field: self,
            terms: notation.terms(),
        };
        source
            .single()?
            .evaluate(&mut algebra)
            .map(|pair| algebra.finish(pair))
    }
}

/// x, and y if s occurs.
type Pair<F> = (Term<F>, Option<Term<F>>);

struct Pairs<'a, F: Field> {
    field: &'a QuadraticField<F>,
    terms: Terms<'a, F>,
}

impl<F: Field> Pairs<'_, F> {
    fn finish(&self, (x, y): Pair<F>) -> QuadraticElem<F> {
        self.field.with(
            self.terms.finish(x),
            y.map_or_else(
                || RatFunc::zero(self.field.0.field()),
                |y| self.terms.finish(y),
            ),
        )
    }
}

fn pair<F: Field>(QuadraticElem { parts: [x, y], .. }: QuadraticElem<F>) -> Pair<F> {
    (x.into(), Some(y.into()))
}

impl<F: Field> Algebra for Pairs<'_, F> {
    type Value = Pair<F>;

    fn integer(&mut self, digits: &str) -> Result<Pair<F>, ParseError> {
        Ok((self.terms.integer(digits)?, None))
    }

    fn name(&mut self, name: &str) -> Result<Pair<F>, ParseError> {
        Ok(if name == ROOT {
            (self.terms.integer("0")?, Some(self.terms.integer("1")?))
        } else {
            (self.terms.name(name)?, None)
        })
    }

    fn negate(&mut self, (x, y): Pair<F>) -> Result<Pair<F>, ParseError> {
        Ok((
            self.terms.negate(x)?,
            y.map(|y| self.terms.negate(y)).transpose()?,
        ))
    }

    fn invert(&mut self, value: Pair<F>) -> Result<Pair<F>, ParseError> {
        match value {
            (x, None) => Ok((self.terms.invert(x)?, None)),
            _ => self
                .finish(value)
                .inv()
                .map(pair)
                .ok_or_else(|| ParseError::value("division by zero in this field")),
        }
    }

    fn power(&mut self, value: Pair<F>, exponent: u64) -> Result<Pair<F>, ParseError> {
        if value.1.is_none() {
            return Ok((self.terms.power(value.0, exponent)?, None));
        }
        let base = self.finish(value);
        let step = |power: QuadraticElem<F>, bit: u32| {
            if exponent >> bit & 1 == 1 {
                &power * &power * &base
            } else {
                &power * &power
            }
        };
        Ok(pair(
            (0..64 - exponent.leading_zeros())
                .rev()
                .fold(base.embed_int(1), step),
        ))
    }

    fn sum(&mut self, terms: impl Iterator<Item = Pair<F>>) -> Result<Pair<F>, ParseError> {
        let (x, y): (Vec<_>, Vec<_>) = terms.unzip();
        let y = y
            .iter()
            .any(Option::is_some)
            .then(|| self.terms.sum(y.into_iter().flatten()))
            .transpose()?;
        Ok((self.terms.sum(x.into_iter())?, y))
    }

    fn product(&mut self, factors: impl Iterator<Item = Pair<F>>) -> Result<Pair<F>, ParseError> {
        let (plain, others): (Vec<_>, Vec<_>) = factors.partition(|factor| factor.1.is_none());
        let scale = self
            .terms
            .product(plain.into_iter().map(|factor| factor.0))?;
        let Some((x, Some(y))) =
            fold_balanced(others, |a, b| pair(self.finish(a) * self.finish(b)))
        else {
            return Ok((scale, None));
        };
        Ok((
            self.terms.product([x, scale.clone()].into_iter())?,
            Some(self.terms.product([y, scale].into_iter())?),
        ))
    }

    fn vanishes(&mut self, value: Pair<F>) -> bool {
        self.finish(value).is_zero()
    }
}
