//! One type for every finite field of odd order, chosen from its order at run time.

use std::cmp::Ordering;
use std::str::FromStr;

use num_bigint::BigUint;
use rand::Rng;

use crate::algorithms::conway;
use crate::algorithms::first_irreducible::first_irreducible;
use crate::field::Sealed;
use crate::kernel::{Plan, Spectrum};
use crate::tuning::Cutoffs;
use crate::{
    BigFp, BigFpElem, Character, Error, Extension, ExtensionElem, Field, Fp, FpElem, PrimePower,
    SmallFq, SmallFqElem, conway_polynomial, text,
};

/// GF(q) for any odd q < 2^8192, in the best representation for that q.
///
/// Each operation first looks up the representation. Code that is generic in [`Field`] can skip that for the
/// common ones with [`as_fp`](Self::as_fp) and [`as_small`](Self::as_small).
///
/// ```
/// use fq::{Field, Fq};
/// let f: Fq = "3^5".parse()?;
/// assert_eq!(f.format(&f.parse("a^5")?), "a + 2");
/// let g = Fq::with_modulus(&"9".parse()?, "x^2 + 1")?;
/// assert_eq!(g.parse("a^2")?, g.int(-1));
/// # Ok::<(), fq::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Fq(Kind);

#[derive(Clone, PartialEq, Eq, Hash)]
enum Kind {
    Word(Fp),
    Small(SmallFq),
    Big(BigFp),
    OverWord(Extension<Fp>),
    OverBig(Extension<BigFp>),
}

/// An element of an [`Fq`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct FqElem(Value);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Value {
    Word(FpElem),
    Small(SmallFqElem),
    Big(BigFpElem),
    OverWord(ExtensionElem<FpElem>),
    OverBig(ExtensionElem<BigFpElem>),
}

/// An element of one of the representations.
trait Wrapped: Clone + 'static {
    fn wrap(self) -> FqElem;
    fn peel(a: &FqElem) -> &Self;
}

macro_rules! wrapped {
    ($($variant:ident: $elem:ty),*) => {$(
        impl Wrapped for $elem {
            #[inline]
            fn wrap(self) -> FqElem {
                FqElem(Value::$variant(self))
            }

            #[inline]
            fn peel(a: &FqElem) -> &Self {
                match &a.0 {
                    Value::$variant(a) => a,
                    _ => panic!("an element was given to a field that did not make it"),
                }
            }
        }
    )*};
}

wrapped!(Word: FpElem, Small: SmallFqElem, Big: BigFpElem, OverWord: ExtensionElem<FpElem>, OverBig: ExtensionElem<BigFpElem>);

fn peel<E: Wrapped>(a: &FqElem) -> &E {
    E::peel(a)
}

fn peel_all<E: Wrapped>(a: &[FqElem]) -> Vec<E> {
    a.iter().map(|a| E::peel(a).clone()).collect()
}

fn wrap_all<E: Wrapped>(a: Vec<E>) -> Vec<FqElem> {
    a.into_iter().map(E::wrap).collect()
}

fn in_place<E: Wrapped>(out: &mut [FqElem], change: impl FnOnce(&mut [E])) {
    let mut peeled = peel_all(out);
    change(&mut peeled);
    out.iter_mut()
        .zip(peeled)
        .for_each(|(out, a)| *out = a.wrap());
}

/// Evaluates `$body` with `$f` bound to the representation.
macro_rules! each {
    ($self:ident, $f:ident => $body:expr) => {
        match &$self.0 {
            Kind::Word($f) => $body,
            Kind::Small($f) => $body,
            Kind::Big($f) => $body,
            Kind::OverWord($f) => $body,
            Kind::OverBig($f) => $body,
        }
    };
}

impl Fq {
    /// The field of this order with the default modulus.
    ///
    /// That is the [Conway polynomial](conway_polynomial) where we know it, as
    /// [`is_conway`](Field::is_conway) tells. Otherwise it is the first irreducible x^k + g, the
    /// coefficients of g being the digits of 1, 2, 3, … in base min(p, 16).
    pub fn new(order: &PrimePower) -> Self {
        Self::conway(order).unwrap_or_else(|| Self::with_first_irreducible(order, false))
    }

    /// The field of this order as Magma, Sage and Oscar have it, if we know its Conway polynomial.
    pub fn conway(order: &PrimePower) -> Option<Self> {
        Self::with_modulus_from(order, conway_polynomial)
    }

    /// The field that [`new`](Self::new) gave in the first release, to read elements stored then.
    ///
    /// That release had no table of Conway polynomials, and used one only where it was quick to
    /// compute. The two fields are equal for prime orders and for all orders below 2^32.
    ///
    /// ```
    /// use fq::{Field, Fq};
    /// let former = Fq::with_former_modulus(&"7^12".parse()?);
    /// assert_eq!(former.format_modulus("x").unwrap(), "x^12 + x^2 + x + 2");
    /// assert!(!former.is_conway());
    /// # Ok::<(), fq::Error>(())
    /// ```
    pub fn with_former_modulus(order: &PrimePower) -> Self {
        Self::with_modulus_from(order, conway::search)
            .unwrap_or_else(|| Self::with_first_irreducible(order, true))
    }

    fn with_modulus_from(
        order: &PrimePower,
        source: fn(&Fp, usize) -> Option<Vec<FpElem>>,
    ) -> Option<Self> {
        let prime_field = Self::prime_field(order);
        if order.exponent() == 1 {
            return Some(prime_field);
        }
        let f = prime_field.as_fp()?;
        let modulus = source(f, order.exponent())?;
        Some(Self::over_word(Extension::with_irreducible(f, modulus)))
    }

    fn with_first_irreducible(order: &PrimePower, agreed: bool) -> Self {
        fn extend<F: Field>(f: &F, k: usize, agreed: bool) -> Extension<F> {
            Extension::build(f, first_irreducible(f, k), agreed)
        }
        match Self::prime_field(order).0 {
            Kind::Word(f) => Self::over_word(extend(&f, order.exponent(), agreed)),
            Kind::Big(f) => Self(Kind::OverBig(extend(&f, order.exponent(), agreed))),
            _ => unreachable!("a prime field is no extension"),
        }
    }

    /// The field of this order with the given modulus, a polynomial in any one name.
    pub fn with_modulus(order: &PrimePower, modulus: &str) -> Result<Self, Error> {
        let (f, expected) = (Self::prime_field(order), order.exponent());
        let modulus = text::parse_modulus(&f, modulus)?;
        match &f.0 {
            _ if modulus.len() != expected + 1 => Err(Error::ModulusDegree { expected }),
            Kind::Word(f) if expected > 1 => {
                Ok(Self::over_word(Extension::new(f, peel_all(&modulus))?))
            }
            Kind::Big(f) if expected > 1 => {
                Ok(Self(Kind::OverBig(Extension::new(f, peel_all(&modulus))?)))
            }
            _ => Ok(f),
        }
    }

    fn prime_field(order: &PrimePower) -> Self {
        let word = u64::try_from(order.prime())
            .ok()
            .and_then(|p| Fp::new(p).ok());
        Self(word.map_or_else(
            || Kind::Big(BigFp::with_prime(order.prime().clone())),
            Kind::Word,
        ))
    }

    fn over_word(field: Extension<Fp>) -> Self {
        Self(SmallFq::pack_field(field.clone()).map_or(Kind::OverWord(field), Kind::Small))
    }

    /// The representation, if it is a prime field of one word.
    pub fn as_fp(&self) -> Option<&Fp> {
        if let Kind::Word(f) = &self.0 {
            Some(f)
        } else {
            None
        }
    }

    /// The representation, if it is an extension whose elements fit in a word.
    pub fn as_small(&self) -> Option<&SmallFq> {
        if let Kind::Small(f) = &self.0 {
            Some(f)
        } else {
            None
        }
    }

    /// The modulus as a polynomial in `name`. A prime field has none.
    pub fn format_modulus(&self, name: &str) -> Option<String> {
        let mut out = String::new();
        match &self.0 {
            Kind::Word(_) | Kind::Big(_) => return None,
            Kind::Small(f) => text::write_polynomial(f.base(), &mut out, f.modulus(), name, &[]),
            Kind::OverWord(f) => text::write_polynomial(f.base(), &mut out, f.modulus(), name, &[]),
            Kind::OverBig(f) => text::write_polynomial(f.base(), &mut out, f.modulus(), name, &[]),
        }
        Some(out)
    }
}

/// Reads the order as a [`PrimePower`] does, and takes the default modulus.
impl FromStr for Fq {
    type Err = Error;

    fn from_str(order: &str) -> Result<Self, Error> {
        Ok(Self::new(&order.parse()?))
    }
}

impl std::fmt::Debug for Fq {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        each!(self, f => f.fmt(out))
    }
}

impl Sealed for Fq {}

/// Defines each method as the same call on the representation.
macro_rules! delegate {
    ($(fn $name:ident($($arg:ident: $ty:ty),*) $(-> $result:ty)? = $f:ident => $body:expr;)*) => {$(
        fn $name(&self $(, $arg: $ty)*) $(-> $result)? {
            each!(self, $f => $body)
        }
    )*};
}

impl Field for Fq {
    type Elem = FqElem;

    delegate! {
        fn characteristic() -> BigUint = f => f.characteristic();
        fn degree() -> usize = f => f.degree();
        fn has_agreed_generator() -> bool = f => f.has_agreed_generator();
        fn is_conway() -> bool = f => f.is_conway();
        fn zero() -> FqElem = f => f.zero().wrap();
        fn one() -> FqElem = f => f.one().wrap();
        fn int(n: i64) -> FqElem = f => f.int(n).wrap();
        fn generators() -> Vec<FqElem> = f => wrap_all(f.generators());
        fn coordinates(a: &FqElem) -> Vec<BigUint> = f => f.coordinates(peel(a));
        fn with_coordinates(c: &[BigUint]) -> Option<FqElem> = f => f.with_coordinates(c).map(Wrapped::wrap);
        fn random(rng: &mut impl Rng) -> FqElem = f => f.random(rng).wrap();
        fn compare(a: &FqElem, b: &FqElem) -> Ordering = f => f.compare(peel(a), peel(b));
        fn is_zero(a: &FqElem) -> bool = f => f.is_zero(peel(a));
        fn add(a: &FqElem, b: &FqElem) -> FqElem = f => f.add(peel(a), peel(b)).wrap();
        fn sub(a: &FqElem, b: &FqElem) -> FqElem = f => f.sub(peel(a), peel(b)).wrap();
        fn mul(a: &FqElem, b: &FqElem) -> FqElem = f => f.mul(peel(a), peel(b)).wrap();
        fn inv(a: &FqElem) -> Option<FqElem> = f => f.inv(peel(a)).map(Wrapped::wrap);
        fn character(a: &FqElem) -> Character = f => f.character(peel(a));
        fn sqrt(a: &FqElem) -> Option<FqElem> = f => f.sqrt(peel(a)).map(Wrapped::wrap);
        fn non_square() -> FqElem = f => f.non_square().wrap();
        fn norm(a: &FqElem) -> FqElem = f => f.norm(peel(a)).wrap();
        fn trace(a: &FqElem) -> FqElem = f => f.trace(peel(a)).wrap();
        fn write(out: &mut String, a: &FqElem, names: &[&str]) = f => f.write(out, peel(a), names);
        fn convolve(out: &mut [FqElem], a: &[FqElem], b: &[FqElem], skip: usize) =
            f => in_place(out, |out| f.convolve(out, &peel_all(a), &peel_all(b), skip));
        fn divide(rest: &mut [FqElem], q: &mut [FqElem], b: &[FqElem]) =
            f => in_place(rest, |rest| in_place(q, |q| f.divide(rest, q, &peel_all(b))));
        fn mat_mul(out: &mut [FqElem], a: &[FqElem], b: &[FqElem], inner: usize) =
            f => in_place(out, |out| f.mat_mul(out, &peel_all(a), &peel_all(b), inner));
        fn plan(len: usize, weight: usize) -> Plan = f => f.plan(len, weight);
        fn forward(plan: &Plan, a: &[FqElem]) -> Spectrum = f => f.forward(plan, &peel_all(a));
        fn backward(plan: &Plan, product: Spectrum, start: usize, len: usize) -> Vec<FqElem> =
            f => wrap_all(f.backward(plan, product, start, len));
        fn cutoffs() -> Cutoffs = f => f.cutoffs();
    }

    fn contains(&self, a: &FqElem) -> bool {
        match (&self.0, &a.0) {
            (Kind::Word(f), Value::Word(a)) => f.contains(a),
            (Kind::Small(f), Value::Small(a)) => f.contains(a),
            (Kind::Big(f), Value::Big(a)) => f.contains(a),
            (Kind::OverWord(f), Value::OverWord(a)) => f.contains(a),
            (Kind::OverBig(f), Value::OverBig(a)) => f.contains(a),
            _ => false,
        }
    }

    fn dot<'a>(&self, pairs: impl IntoIterator<Item = (&'a FqElem, &'a FqElem)>) -> FqElem {
        each!(self, f => f.dot(pairs.into_iter().map(|(a, b)| (peel(a), peel(b)))).wrap())
    }
}
