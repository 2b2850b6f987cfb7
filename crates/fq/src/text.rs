//! Elements and moduli to and from text.

use std::fmt::Write;

use fq_notation::{Algebra, Budget, Source, fold_balanced};

use crate::{Field, ParseError, dense};

/// The names of the generators of a tower, from the bottom.
pub fn generator_names(first: &str) -> [&str; 8] {
    [first, "b", "c", "d", "e", "f", "g", "h"]
}

/// The image of a string of ASCII digits.
pub fn read_integer<F: Field>(f: &F, digits: &str) -> F::Elem {
    let value = |chunk: &[u8]| {
        f.int(
            chunk
                .iter()
                .fold(0, |n, digit| 10 * n + i64::from(digit - b'0')),
        )
    };
    let chunks = digits.as_bytes().rchunks(18).rev().map(value);
    chunks
        .reduce(|n, chunk| f.add(&f.mul(&n, &f.int(10i64.pow(18))), &chunk))
        .unwrap_or_else(|| f.zero())
}

/// Appends `3*t^2 + (a + 1)*t + 1`.
pub fn write_polynomial<F: Field>(
    f: &F,
    out: &mut String,
    coefficients: &[F::Elem],
    variable: &str,
    names: &[&str],
) {
    let (begin, one) = (out.len(), f.one());
    for (i, c) in coefficients
        .iter()
        .enumerate()
        .rev()
        .filter(|(_, c)| !f.is_zero(c))
    {
        if out.len() > begin {
            out.push_str(" + ");
        }
        if i == 0 || *c != one {
            let start = out.len();
            f.write(out, c, names);
            if i > 0 && out[start..].contains('+') {
                out.insert(start, '(');
                out.push(')');
            }
            out.push_str(if i > 0 { "*" } else { "" });
        }
        out.push_str(if i > 0 { variable } else { "" });
        if i > 1 {
            _ = write!(out, "^{i}");
        }
    }
    if out.len() == begin {
        out.push('0');
    }
}

pub(crate) fn parse_element<F: Field>(f: &F, text: &str) -> Result<F::Elem, ParseError> {
    let named = generator_names("a")
        .into_iter()
        .zip(f.generators())
        .map(|(name, a)| (name, vec![a]))
        .collect();
    let value = Source::value(text)?
        .cell()
        .evaluate(&mut Polynomials { f, named })?;
    Ok(value.into_iter().next().unwrap_or_else(|| f.zero()))
}

/// The coefficients of a polynomial in any one name, over a prime field.
pub(crate) fn parse_modulus<F: Field>(f: &F, text: &str) -> Result<Vec<F::Elem>, ParseError> {
    let source = Source::value(text)?;
    let name = source.names().next().map_or("a", |(name, _)| name);
    Budget::new(f.order().bits(), name).admit(&source)?;
    source.cell().evaluate(&mut Polynomials {
        f,
        named: vec![(name, vec![f.zero(), f.one()])],
    })
}

/// Dense polynomials, with division by constants only.
struct Polynomials<'a, F: Field> {
    f: &'a F,
    named: Vec<(&'a str, Vec<F::Elem>)>,
}

impl<F: Field> Algebra for Polynomials<'_, F> {
    type Value = Vec<F::Elem>;

    fn integer(&mut self, digits: &str) -> Result<Self::Value, ParseError> {
        Ok(dense::trimmed(self.f, vec![read_integer(self.f, digits)]))
    }

    fn name(&mut self, name: &str) -> Result<Self::Value, ParseError> {
        let found = self.named.iter().find(|(known, _)| *known == name);
        found
            .map(|(_, value)| value.clone())
            .ok_or_else(|| ParseError::value(format!("unknown name `{name}`")))
    }

    fn negate(&mut self, value: Self::Value) -> Result<Self::Value, ParseError> {
        Ok(dense::negated(self.f, &value))
    }

    fn invert(&mut self, value: Self::Value) -> Result<Self::Value, ParseError> {
        match &value[..] {
            [] => Err(ParseError::value("division by zero")),
            [c] => Ok(self.f.inv(c).into_iter().collect()),
            _ => Err(ParseError::value("a modulus must be a polynomial")),
        }
    }

    fn power(&mut self, base: Self::Value, exponent: u64) -> Result<Self::Value, ParseError> {
        // Monomials are free in the budget but stored densely here.
        if (base.len().saturating_sub(1) as u64).saturating_mul(exponent)
            > crate::limits::FIELD_BITS
        {
            return Err(ParseError::limit(crate::Error::OrderTooLarge.to_string()));
        }
        Ok(dense::pow(self.f, &base, exponent))
    }

    fn sum(&mut self, terms: impl Iterator<Item = Self::Value>) -> Result<Self::Value, ParseError> {
        Ok(terms.fold(Vec::new(), |mut sum, term| {
            dense::add(self.f, &mut sum, &term);
            sum
        }))
    }

    fn product(
        &mut self,
        factors: impl Iterator<Item = Self::Value>,
    ) -> Result<Self::Value, ParseError> {
        Ok(fold_balanced(factors, |a, b| dense::mul(self.f, &a, &b)).unwrap_or_default())
    }

    fn vanishes(&mut self, value: Self::Value) -> bool {
        value.is_empty()
    }
}
