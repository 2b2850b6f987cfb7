//! The four square classes of a completion, and the Hilbert symbol.
//!
//! In odd characteristic a unit is a square exactly when its residue is, so a class is the parity of the valuation
//! and the character of the residue.

use std::ops::Mul;

use fq::{Character, Field};
use fqt::{Place, Poly, RatFunc};

use crate::Error;

/// The class of u·π^v modulo squares at a place, where π is its monic prime or 1/t. The default is that of 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct SquareClass {
    /// Whether v is odd.
    pub odd_valuation: bool,
    /// Whether the residue of u is not a square.
    pub non_square_unit: bool,
}

impl SquareClass {
    /// The class of x ≠ 0.
    pub fn of<F: Field>(x: &RatFunc<F>, place: &Place<F>) -> Result<Self, Error> {
        let numerator = Self::of_poly(x.numerator(), place)?;
        Ok(if x.as_poly().is_some() {
            numerator
        } else {
            numerator * Self::of_poly(x.denominator(), place)?
        })
    }

    /// The class of a polynomial a ≠ 0.
    pub fn of_poly<F: Field>(a: &Poly<F>, place: &Place<F>) -> Result<Self, Error> {
        let (valuation, character) = match place {
            Place::Infinity => (
                a.degree().ok_or(fqt::Error::Zero)?,
                a.field().character(&a.leading_coefficient()),
            ),
            Place::Finite(prime) => prime
                .leading_term(a)
                .map(|(valuation, digit)| (valuation, prime.character(&digit)))?,
        };
        Ok(Self {
            odd_valuation: valuation % 2 == 1,
            non_square_unit: character == Character::NonSquare,
        })
    }

    /// The class of −1.
    pub fn minus_one<F: Field>(field: &F, place: &Place<F>) -> Self {
        Self {
            odd_valuation: false,
            non_square_unit: place.degree() % 2 == 1 && !field.is_square(&field.int(-1)),
        }
    }

    /// Whether this is the class of 1.
    pub fn is_square(self) -> bool {
        self == Self::default()
    }

    /// The Hilbert symbol of two classes at a place where −1 has the class `minus_one`.
    pub fn symbol(self, other: Self, minus_one: Self) -> i8 {
        let crossed = (self.odd_valuation & other.non_square_unit)
            ^ (other.odd_valuation & self.non_square_unit);
        if crossed ^ (self.odd_valuation & other.odd_valuation & minus_one.non_square_unit) {
            -1
        } else {
            1
        }
    }
}

impl Mul for SquareClass {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self {
            odd_valuation: self.odd_valuation != other.odd_valuation,
            non_square_unit: self.non_square_unit != other.non_square_unit,
        }
    }
}

/// Whether x ≠ 0 is a square in the completion at a place.
pub fn is_local_square<F: Field>(x: &RatFunc<F>, place: &Place<F>) -> Result<bool, Error> {
    Ok(SquareClass::of(x, place)?.is_square())
}

/// 1 if ax² + by² = z² has a non-zero solution in the completion, and −1 if not. Neither a nor b may be zero.
///
/// ```
/// use qf_local::{fq::Fp, fqt::{Place, RatFunc}, hilbert_symbol};
/// let f = Fp::new(5)?;
/// assert_eq!(hilbert_symbol(&RatFunc::int(&f, 2), &RatFunc::parse(&f, "t")?, &Place::Infinity)?, -1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn hilbert_symbol<F: Field>(
    a: &RatFunc<F>,
    b: &RatFunc<F>,
    place: &Place<F>,
) -> Result<i8, Error> {
    if a.field() != b.field() {
        return Err(fqt::Error::FieldMismatch.into());
    }
    Ok(SquareClass::of(a, place)?.symbol(
        SquareClass::of(b, place)?,
        SquareClass::minus_one(a.field(), place),
    ))
}
