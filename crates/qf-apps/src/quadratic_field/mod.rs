//! Quadratic extensions of F_q(t).

mod reading;

use std::fmt;
use std::ops::{Add, Div, Mul, Neg, Sub};
use std::sync::Arc;

use fq::{Field, Matrix};
use fqt::{Notation, Place, RatFunc};
use qf_global::Answer;

use rand::Rng;

use crate::scalar::{NormZero, Sealed};
use crate::{Error, Scalar, ternary};

/// The name of √d in text.
pub(crate) const ROOT: &str = "s";

/// The field K = F_q(t)(s) with s² = d, for any non-square d.
///
/// ```
/// use qf_apps::{QuadraticField, fq::Fp, fqt::RatFunc};
/// let k = QuadraticField::new(RatFunc::parse(&Fp::new(7)?, "t^3 + 1")?)?;
/// assert_eq!(k.parse("1/(s + 1)")?.to_string(), "6/t^3 + (1/t^3)*s");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct QuadraticField<F: Field>(Arc<RatFunc<F>>);

/// An element x + y·s of a [`QuadraticField`]. Operators behave as for [`Poly`](fqt::Poly).
#[derive(Clone, PartialEq, Eq)]
pub struct QuadraticElem<F: Field> {
    parts: [RatFunc<F>; 2],
    field: QuadraticField<F>,
}

/// A non-trivial zero over a quadratic extension, or places of F_q(t) above each of which there is none somewhere.
pub type TernaryZero<F> = Answer<Vec<QuadraticElem<F>>, Vec<Place<F>>>;

impl<F: Field> QuadraticField<F> {
    /// The extension by a root of d.
    pub fn new(d: RatFunc<F>) -> Result<Self, Error> {
        if d.sqrt().is_some() {
            Err(Error::SquareExtension)
        } else {
            Ok(Self(Arc::new(d)))
        }
    }

    /// d.
    pub fn radicand(&self) -> &RatFunc<F> {
        &self.0
    }

    /// x + y·s.
    pub fn element(&self, x: RatFunc<F>, y: RatFunc<F>) -> Result<QuadraticElem<F>, Error> {
        let f = self.0.field();
        if x.field() == f && y.field() == f {
            Ok(self.with(x, y))
        } else {
            Err(fqt::Error::FieldMismatch.into())
        }
    }

    fn with(&self, x: RatFunc<F>, y: RatFunc<F>) -> QuadraticElem<F> {
        QuadraticElem {
            parts: [x, y],
            field: self.clone(),
        }
    }

    /// s.
    pub fn root(&self) -> QuadraticElem<F> {
        self.with(RatFunc::zero(self.0.field()), RatFunc::one(self.0.field()))
    }

    /// Solves the ternary form over this field with the given Gram matrix.
    pub fn ternary_zero(
        &self,
        gram: &Matrix<QuadraticElem<F>>,
        rng: &mut impl Rng,
    ) -> Result<TernaryZero<F>, Error> {
        if !gram.is_symmetric() {
            return Err(qf_local::Error::NotSymmetric.into());
        }
        if gram.nrows() != 3 {
            return Err(qf_global::Error::Dimension {
                expected: "3",
                found: gram.nrows(),
            }
            .into());
        }
        if gram.entries().iter().any(|entry| entry.field != *self) {
            return Err(fqt::Error::FieldMismatch.into());
        }
        ternary::zero(gram, rng)
    }
}

impl<F: Field> QuadraticElem<F> {
    /// The field.
    pub fn field(&self) -> &QuadraticField<F> {
        &self.field
    }

    /// x − y·s.
    pub fn conjugate(&self) -> Self {
        self.field.with(self.parts[0].clone(), -&self.parts[1])
    }

    /// x² − d·y².
    pub fn norm(&self) -> RatFunc<F> {
        self.parts[0].pow(2) - self.parts[1].pow(2) * self.field.radicand()
    }

    /// 2x.
    pub fn trace(&self) -> RatFunc<F> {
        &self.parts[0] + &self.parts[0]
    }

    #[track_caller]
    fn common_field(&self, other: &Self) -> &QuadraticField<F> {
        assert!(self.field == other.field, "{}", fqt::Error::FieldMismatch);
        &self.field
    }
}

impl<F: Field> Sealed for QuadraticElem<F> {}

impl<F: Field> Scalar for QuadraticElem<F> {
    type Constants = F;

    fn embed(&self, x: RatFunc<F>) -> Self {
        self.field.with(x, RatFunc::zero(self.parts[0].field()))
    }

    fn parts(&self) -> &[RatFunc<F>] {
        &self.parts
    }

    fn has_field_of(&self, other: &Self) -> bool {
        self.field == other.field
    }

    fn inv(&self) -> Option<Self> {
        if self.parts[1].is_zero() {
            return Some(self.embed(self.parts[0].inv()?));
        }
        Some(self.conjugate() * self.embed(self.norm().inv()?))
    }

    fn format(&self, notation: &Notation<F>) -> String {
        crate::quaternion::format_sum([(&self.parts[0], ""), (&self.parts[1], ROOT)], notation)
    }

    fn with_parts(&self, parts: &[RatFunc<F>]) -> Self {
        self.field.with(parts[0].clone(), parts[1].clone())
    }

    fn zero_of_norm(pure: &Matrix<Self>, rng: &mut impl Rng) -> Result<NormZero<Self>, Error> {
        ternary::over_extension(pure, rng)
    }
}

impl<F: Field> Add for &QuadraticElem<F> {
    type Output = QuadraticElem<F>;

    fn add(self, other: Self) -> QuadraticElem<F> {
        self.common_field(other).with(
            &self.parts[0] + &other.parts[0],
            &self.parts[1] + &other.parts[1],
        )
    }
}

impl<F: Field> Sub for &QuadraticElem<F> {
    type Output = QuadraticElem<F>;

    fn sub(self, other: Self) -> QuadraticElem<F> {
        self.common_field(other).with(
            &self.parts[0] - &other.parts[0],
            &self.parts[1] - &other.parts[1],
        )
    }
}

impl<F: Field> Mul for &QuadraticElem<F> {
    type Output = QuadraticElem<F>;

    fn mul(self, other: Self) -> QuadraticElem<F> {
        let (field, [x, y], [u, v]) = (self.common_field(other), &self.parts, &other.parts);
        match (y.is_zero(), v.is_zero()) {
            (true, _) => field.with(x * u, x * v),
            (_, true) => field.with(x * u, y * u),
            _ => field.with(x * u + y * v * field.radicand(), x * v + y * u),
        }
    }
}

impl<F: Field> Div for &QuadraticElem<F> {
    type Output = QuadraticElem<F>;

    fn div(self, divisor: Self) -> QuadraticElem<F> {
        Mul::mul(
            self,
            divisor
                .inv()
                .unwrap_or_else(|| panic!("{}", fqt::Error::DivisionByZero)),
        )
    }
}

impl<F: Field> Neg for &QuadraticElem<F> {
    type Output = QuadraticElem<F>;

    fn neg(self) -> QuadraticElem<F> {
        self.field.with(-&self.parts[0], -&self.parts[1])
    }
}

fqt::ring_operators!(F: Field, QuadraticElem<F>);
fqt::owned_operators!(F: Field, QuadraticElem<F>; Div div DivAssign div_assign);

impl<F: Field> fmt::Display for QuadraticElem<F> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(&self.format(&Notation::new(self.parts[0].field())))
    }
}

impl<F: Field> fmt::Debug for QuadraticElem<F> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}
