//! The one trait of all finite fields.

use std::cmp::Ordering;
use std::fmt::Debug;
use std::hash::Hash;
use std::ops::Mul;

use num_bigint::BigUint;
use rand::Rng;

use crate::kernel::{Plan, Spectrum};
use crate::tuning::Cutoffs;
use crate::{ParseError, naive, text};

/// The quadratic character of an element.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Character {
    /// The element is zero.
    Zero,
    /// A non-zero square.
    Square,
    /// Not a square.
    NonSquare,
}

impl Character {
    /// 0, 1 or −1.
    pub fn sign(self) -> i8 {
        match self {
            Self::Zero => 0,
            Self::Square => 1,
            Self::NonSquare => -1,
        }
    }
}

impl Mul for Character {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        match (self, other) {
            (Self::Zero, _) | (_, Self::Zero) => Self::Zero,
            _ if self == other => Self::Square,
            _ => Self::NonSquare,
        }
    }
}

/// Only this crate defines fields.
pub trait Sealed {}

/// A finite field of odd order.
///
/// The field is a value, cheap to clone, and does the arithmetic. Its elements are plain data that do not know
/// their field: give an element only to the field that made it, or to an equal one.
///
/// ```
/// use fq::{Field, Fp};
/// let f = Fp::new(7)?;
/// let two = f.int(2);
/// assert_eq!(f.sqrt(&two), Some(f.int(3)));
/// assert_eq!(f.inv(&two), Some(f.int(4)));
/// # Ok::<(), fq::Error>(())
/// ```
pub trait Field: Sealed + Clone + Debug + Eq + Hash + Send + Sync + 'static {
    /// An element.
    type Elem: Clone + Debug + Eq + Hash + Send + Sync + 'static;

    /// The prime p.
    fn characteristic(&self) -> BigUint;
    /// The degree over F_p.
    fn degree(&self) -> usize;
    /// The number of elements.
    fn order(&self) -> BigUint {
        self.characteristic().pow(self.degree() as u32)
    }

    /// Whether this is GF(p), or GF(p^k) with the Conway polynomial as its modulus, so that its
    /// generator is the one of Magma, Sage and Oscar.
    fn is_conway(&self) -> bool {
        self.degree() == 1
    }
    /// False if [`Fq::new`](crate::Fq::new) knew no Conway polynomial and chose a modulus of its
    /// own, so that the name of the generator may mean another element to the user.
    fn has_agreed_generator(&self) -> bool {
        true
    }
    /// Whether `a` is the data of an element of this field.
    ///
    /// An element does not know its field: the 3 of GF(101) passes for the 3 of GF(7), but its 100
    /// is refused.
    fn contains(&self, a: &Self::Elem) -> bool;

    /// 0.
    fn zero(&self) -> Self::Elem;
    /// 1.
    fn one(&self) -> Self::Elem;
    /// The image of an integer.
    fn int(&self, n: i64) -> Self::Elem;
    /// The generator of each extension from F_p up to this field: none for a prime field, one for GF(p^k).
    fn generators(&self) -> Vec<Self::Elem>;
    /// The [`degree`](Self::degree) coordinates over F_p, on the powers of the generators.
    fn coordinates(&self, a: &Self::Elem) -> Vec<BigUint>;
    /// The element with these coordinates, each taken modulo p. `None` if there are more than the degree.
    fn with_coordinates(&self, coordinates: &[BigUint]) -> Option<Self::Elem>;
    /// A uniformly random element.
    fn random(&self, rng: &mut impl Rng) -> Self::Elem;
    /// The order of [`elements`](Self::elements): by coordinates, the last one first.
    fn compare(&self, a: &Self::Elem, b: &Self::Elem) -> Ordering;

    /// The element whose coordinates are the digits of `index` in base p. `None` from the order on.
    fn element(&self, mut index: u64) -> Option<Self::Elem> {
        let Ok(p) = u64::try_from(self.characteristic()) else {
            return self.with_coordinates(&[index.into()]);
        };
        let mut digits = Vec::new();
        while index > 0 {
            digits.push((index % p).into());
            index /= p;
        }
        self.with_coordinates(&digits)
    }

    /// Every element, from 0 and 1 on.
    fn elements(&self) -> impl Iterator<Item = Self::Elem> {
        (0..=u64::MAX).map_while(|index| self.element(index))
    }

    /// Whether a = 0.
    fn is_zero(&self, a: &Self::Elem) -> bool;
    /// a + b.
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    /// a − b.
    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    /// −a.
    #[inline]
    fn neg(&self, a: &Self::Elem) -> Self::Elem {
        self.sub(&self.zero(), a)
    }
    /// a·b.
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    /// 1/a, unless a = 0.
    fn inv(&self, a: &Self::Elem) -> Option<Self::Elem>;
    /// a/b, unless b = 0.
    fn div(&self, a: &Self::Elem, b: &Self::Elem) -> Option<Self::Elem> {
        Some(self.mul(a, &self.inv(b)?))
    }
    /// Σ a·b, with one reduction where the field allows.
    fn dot<'a>(
        &self,
        pairs: impl IntoIterator<Item = (&'a Self::Elem, &'a Self::Elem)>,
    ) -> Self::Elem {
        pairs
            .into_iter()
            .fold(self.zero(), |sum, (a, b)| self.add(&sum, &self.mul(a, b)))
    }

    /// a^exponent, with 0^0 = 1.
    #[inline]
    fn pow(&self, a: &Self::Elem, exponent: u64) -> Self::Elem {
        naive::pow(self, a, (64 - exponent.leading_zeros()).into(), |bit| {
            exponent >> bit & 1 == 1
        })
    }
    /// [`pow`](Self::pow) for an exponent of any size.
    fn pow_big(&self, a: &Self::Elem, exponent: &BigUint) -> Self::Elem {
        naive::pow(self, a, exponent.bits(), |bit| exponent.bit(bit))
    }

    /// The quadratic character.
    fn character(&self, a: &Self::Elem) -> Character;
    /// Whether a is a square; 0 is one.
    fn is_square(&self, a: &Self::Elem) -> bool {
        self.character(a) != Character::NonSquare
    }
    /// The smaller square root in the order of [`compare`](Self::compare), if there is one.
    fn sqrt(&self, a: &Self::Elem) -> Option<Self::Elem>;
    /// A non-square, always the same one.
    fn non_square(&self) -> Self::Elem;

    /// a^p.
    fn frobenius(&self, a: &Self::Elem) -> Self::Elem {
        if self.degree() == 1 {
            a.clone()
        } else {
            self.pow_big(a, &self.characteristic())
        }
    }
    /// The norm down to F_p, as an element of this field.
    fn norm(&self, a: &Self::Elem) -> Self::Elem;
    /// The trace down to F_p, as an element of this field.
    fn trace(&self, a: &Self::Elem) -> Self::Elem;

    /// Reads an expression such as `(a + 1)^2/3`. The generators are called `a`, `b`, and so on.
    fn parse(&self, text: &str) -> Result<Self::Elem, ParseError> {
        text::parse_element(self, text)
    }
    /// The text that [`parse`](Self::parse) reads back, such as `2*a + 1`.
    fn format(&self, a: &Self::Elem) -> String {
        let mut out = String::new();
        self.write(&mut out, a, &text::generator_names("a"));
        out
    }

    // What follows is the interface between a field and the polynomial algorithms. It is not public API.

    /// Appends the text of `a`, with these names for the generators.
    #[doc(hidden)]
    fn write(&self, out: &mut String, a: &Self::Elem, names: &[&str]);
    /// out += x, as far as `x` goes.
    #[doc(hidden)]
    fn add_slice(&self, out: &mut [Self::Elem], x: &[Self::Elem]) {
        naive::add_slice(self, out, x);
    }
    /// out −= x, as far as `x` goes.
    #[doc(hidden)]
    fn sub_slice(&self, out: &mut [Self::Elem], x: &[Self::Elem]) {
        naive::sub_slice(self, out, x);
    }
    /// out += c·x, as far as both go.
    #[doc(hidden)]
    fn axpy(&self, out: &mut [Self::Elem], c: &Self::Elem, x: &[Self::Elem]) {
        naive::axpy(self, out, c, x);
    }
    /// out = s·out + (c0 + c1·t)·x for `scalars` = (s, c0, c1), cut to the length of `out`.
    #[doc(hidden)]
    fn eliminate(&self, out: &mut [Self::Elem], scalars: &[Self::Elem; 3], x: &[Self::Elem]) {
        naive::eliminate(self, out, scalars, x);
    }
    /// Adds the coefficients of a·b from degree `skip` on to `out`, in quadratic time.
    #[doc(hidden)]
    fn convolve(&self, out: &mut [Self::Elem], a: &[Self::Elem], b: &[Self::Elem], skip: usize) {
        naive::convolve(self, out, a, b, skip);
    }
    /// Turns the top of a dividend into its quotient by b, and the bottom, `rest`, into the remainder unless it is
    /// empty. It takes quadratic time.
    #[doc(hidden)]
    fn divide(&self, rest: &mut [Self::Elem], q: &mut [Self::Elem], b: &[Self::Elem]) {
        naive::quotient(self, q, b);
        naive::remainder(self, rest, q, b);
    }
    /// out += a·b for non-empty matrices stored by rows, where `b` has `inner` rows.
    #[doc(hidden)]
    fn mat_mul(&self, out: &mut [Self::Elem], a: &[Self::Elem], b: &[Self::Elem], inner: usize) {
        naive::mat_mul(self, out, a, b, inner);
    }
    /// A plan for products of `len` coefficients, each a sum of at most `weight` products.
    #[doc(hidden)]
    fn plan(&self, len: usize, weight: usize) -> Plan;
    /// Transforms at most as many coefficients as the plan was made for.
    #[doc(hidden)]
    fn forward(&self, plan: &Plan, a: &[Self::Elem]) -> Spectrum;
    /// The `len` coefficients of a product from degree `start` on.
    #[doc(hidden)]
    fn backward(&self, plan: &Plan, product: Spectrum, start: usize, len: usize)
    -> Vec<Self::Elem>;
    #[doc(hidden)]
    fn cutoffs(&self) -> Cutoffs;
}
