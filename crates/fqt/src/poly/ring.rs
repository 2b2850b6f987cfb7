//! The ring operations.

use std::ops::{Add, Div, Mul, Neg, Rem, Sub};

use fq::{Field, dense};
use fq_notation::fold_balanced;

use super::Poly;
use crate::Error;

impl<F: Field> Poly<F> {
    /// c times this.
    pub fn scale(&self, c: &F::Elem) -> Self {
        self.with(dense::scaled(&self.field, c, &self.coefficients))
    }

    /// t^k times this.
    pub fn shift(&self, k: usize) -> Self {
        self.with(
            std::iter::repeat_n(self.field.zero(), k)
                .chain(self.coefficients.iter().cloned())
                .collect(),
        )
    }

    /// The monic multiple, or zero.
    pub fn monic(&self) -> Self {
        self.with(dense::monic(&self.field, self.coefficients.clone()))
    }

    /// A power, with 0^0 = 1.
    pub fn pow(&self, exponent: usize) -> Self {
        self.with(dense::pow(&self.field, &self.coefficients, exponent as u64))
    }

    /// The derivative.
    pub fn derivative(&self) -> Self {
        self.with(dense::derivative(&self.field, &self.coefficients))
    }

    /// The value at a point.
    pub fn evaluate(&self, point: &F::Elem) -> F::Elem {
        let f = &self.field;
        self.coefficients
            .iter()
            .rev()
            .fold(f.zero(), |value, c| f.add(&f.mul(&value, point), c))
    }

    /// The quotient and the remainder.
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self), Error> {
        if self.field != divisor.field {
            return Err(Error::FieldMismatch);
        }
        if divisor.is_zero() {
            return Err(Error::DivisionByZero);
        }
        let (quotient, remainder) = dense::div_rem(
            &self.field,
            self.coefficients.clone(),
            &divisor.coefficients,
        );
        Ok((self.with(quotient), self.with(remainder)))
    }

    /// The quotient, if the divisor is not zero and leaves no remainder.
    pub fn exact_div(&self, divisor: &Self) -> Option<Self> {
        self.div_rem(divisor)
            .ok()
            .filter(|(_, remainder)| remainder.is_zero())
            .map(|(quotient, _)| quotient)
    }

    /// The product of any number of polynomials, in a balanced tree.
    pub fn product(field: &F, factors: impl IntoIterator<Item = Self>) -> Self {
        fold_balanced(factors, |a, b| a * b).unwrap_or_else(|| Self::one(field))
    }

    /// Σ a·b.
    pub fn dot<'a>(field: &F, pairs: impl IntoIterator<Item = (&'a Self, &'a Self)>) -> Self {
        let mut sum = Vec::new();
        for (a, b) in pairs
            .into_iter()
            .filter(|(a, b)| !a.is_zero() && !b.is_zero())
        {
            let len = a.height() + b.height() + 1;
            dense::pad(field, &mut sum, len);
            dense::add_product(
                a.common_field(b),
                &mut sum[..len],
                &a.coefficients,
                &b.coefficients,
                0,
            );
        }
        Self::new(field, sum)
    }
}

impl<F: Field> Add for &Poly<F> {
    type Output = Poly<F>;

    fn add(self, other: Self) -> Poly<F> {
        let (long, short) = if self.degree() >= other.degree() {
            (self, other)
        } else {
            (other, self)
        };
        let mut sum = long.coefficients.clone();
        dense::add(self.common_field(other), &mut sum, &short.coefficients);
        self.with(sum)
    }
}

impl<F: Field> Sub for &Poly<F> {
    type Output = Poly<F>;

    fn sub(self, other: Self) -> Poly<F> {
        self.with(dense::difference(
            self.common_field(other),
            &self.coefficients,
            &other.coefficients,
        ))
    }
}

impl<F: Field> Mul for &Poly<F> {
    type Output = Poly<F>;

    fn mul(self, other: Self) -> Poly<F> {
        self.with(dense::mul(
            self.common_field(other),
            &self.coefficients,
            &other.coefficients,
        ))
    }
}

impl<F: Field> Div for &Poly<F> {
    type Output = Poly<F>;

    fn div(self, divisor: Self) -> Poly<F> {
        assert!(!divisor.is_zero(), "{}", Error::DivisionByZero);
        self.with(dense::quotient(
            self.common_field(divisor),
            &self.coefficients,
            &divisor.coefficients,
        ))
    }
}

impl<F: Field> Rem for &Poly<F> {
    type Output = Poly<F>;

    fn rem(self, divisor: Self) -> Poly<F> {
        assert!(!divisor.is_zero(), "{}", Error::DivisionByZero);
        self.with(dense::rem(
            self.common_field(divisor),
            &self.coefficients,
            &divisor.coefficients,
        ))
    }
}

impl<F: Field> Neg for &Poly<F> {
    type Output = Poly<F>;

    fn neg(self) -> Poly<F> {
        self.with(dense::negated(&self.field, &self.coefficients))
    }
}

crate::ring_operators!(F: Field, Poly<F>);
crate::owned_operators!(F: Field, Poly<F>; Div div DivAssign div_assign, Rem rem RemAssign rem_assign);
