//! Matrices over F_q(t) with one denominator, whose products need no gcds.

use std::ops::{Add, Mul, Neg, Sub};

use fq::{Field, Matrix};

use super::PolyMatrix;
use crate::{Error, Poly, RatFunc};

/// A polynomial matrix over a common denominator, not always in lowest terms. Operators behave as for [`PolyMatrix`].
#[derive(Clone, Debug)]
pub struct RatMatrix<F: Field> {
    pub(super) numerator: PolyMatrix<F>,
    pub(super) denominator: Poly<F>,
}

impl<F: Field> RatMatrix<F> {
    /// A matrix over a non-zero polynomial.
    pub fn new(numerator: PolyMatrix<F>, denominator: Poly<F>) -> Result<Self, Error> {
        RatFunc::new(Poly::one(numerator.field()), denominator.clone())?;
        Ok(Self {
            numerator,
            denominator,
        })
    }

    /// The matrix with these entries.
    pub fn from_matrix(field: &F, entries: &Matrix<RatFunc<F>>) -> Result<Self, Error> {
        if entries.entries().iter().any(|entry| entry.field() != field) {
            return Err(Error::FieldMismatch);
        }
        let (numerators, denominator) = RatFunc::clear(field, entries.entries());
        let numerator = PolyMatrix::from_entries(
            field,
            entries.nrows(),
            entries.ncols(),
            &mut numerators.into_iter(),
        );
        Ok(Self {
            numerator,
            denominator,
        })
    }

    /// The numerator.
    pub fn numerator(&self) -> &PolyMatrix<F> {
        &self.numerator
    }

    /// The denominator.
    pub fn denominator(&self) -> &Poly<F> {
        &self.denominator
    }

    /// The numerator over a multiple of the denominator.
    fn numerator_over(&self, multiple: &Poly<F>) -> PolyMatrix<F> {
        self.numerator.scale(&(multiple / &self.denominator))
    }

    /// The entries, each in lowest terms.
    pub fn to_matrix(&self) -> Matrix<RatFunc<F>> {
        self.numerator
            .map(|entry| RatFunc::cancelled(entry.clone(), self.denominator.clone()))
    }

    /// The transpose.
    pub fn transpose(&self) -> Self {
        Self {
            numerator: self.numerator.transpose(),
            denominator: self.denominator.clone(),
        }
    }

    /// The same matrix over its least denominator.
    pub fn cancelled(self) -> Self {
        let common = Poly::content(
            self.numerator.field(),
            self.numerator.entries().iter().chain([&self.denominator]),
        );
        let common = common.scale(&self.denominator.leading_coefficient());
        Self {
            numerator: self
                .numerator
                .with(self.numerator.map(|entry| entry / &common)),
            denominator: self.denominator / common,
        }
    }
}

impl<F: Field> From<PolyMatrix<F>> for RatMatrix<F> {
    fn from(numerator: PolyMatrix<F>) -> Self {
        Self {
            denominator: Poly::one(numerator.field()),
            numerator,
        }
    }
}

impl<F: Field> Add for &RatMatrix<F> {
    type Output = RatMatrix<F>;

    fn add(self, other: Self) -> RatMatrix<F> {
        let denominator = self.denominator.lcm(&other.denominator);
        RatMatrix {
            numerator: self.numerator_over(&denominator) + other.numerator_over(&denominator),
            denominator,
        }
    }
}

impl<F: Field> Sub for &RatMatrix<F> {
    type Output = RatMatrix<F>;

    fn sub(self, other: Self) -> RatMatrix<F> {
        self + -other
    }
}

impl<F: Field> Mul for &RatMatrix<F> {
    type Output = RatMatrix<F>;

    fn mul(self, other: Self) -> RatMatrix<F> {
        RatMatrix {
            numerator: &self.numerator * &other.numerator,
            denominator: &self.denominator * &other.denominator,
        }
    }
}

impl<F: Field> Neg for &RatMatrix<F> {
    type Output = RatMatrix<F>;

    fn neg(self) -> RatMatrix<F> {
        RatMatrix {
            numerator: -&self.numerator,
            denominator: self.denominator.clone(),
        }
    }
}

crate::ring_operators!(F: Field, RatMatrix<F>);
