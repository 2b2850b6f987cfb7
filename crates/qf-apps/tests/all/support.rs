//! Inputs over quadratic extensions, and checks that several files use.

use fq::{Field, Fq, Matrix};
use fqt::{Poly, RatFunc};
use qf_apps::quaternion::{Presentation, Quaternion, QuaternionAlgebra};
use qf_apps::{Error, QuadraticElem, QuadraticField, Scalar};
use qf_testkit::Sampler;
use qf_testkit::text::value;

pub(crate) type Base = RatFunc<Fq>;
pub(crate) type Extended = QuadraticElem<Fq>;

pub(crate) fn field_mismatch() -> Option<Error> {
    Some(fqt::Error::FieldMismatch.into())
}

/// The extension of F_q(t) by a root of d.
pub(crate) fn extension(q: u64, d: &str) -> QuadraticField<Fq> {
    QuadraticField::new(value(q, d)).unwrap()
}

/// A constant extension, one by a radicand with a square factor, or one by a fraction.
pub(crate) fn any_extension(s: &mut Sampler) -> QuadraticField<Fq> {
    let d = match s.below(3) {
        0 => Poly::constant(&s.f, s.f.non_square()).into(),
        1 => RatFunc::parse(&s.f, "t^2*(t^3 + t + 1)").unwrap(),
        _ => RatFunc::parse(&s.f, "(t + 1)/t").unwrap(),
    };
    QuadraticField::new(d).unwrap()
}

/// An element outside the base field.
pub(crate) fn any_element(s: &mut Sampler, k: &QuadraticField<Fq>) -> Extended {
    k.element(s.poly(1).into(), s.poly(1).into()).unwrap()
}

pub(crate) fn elements<const N: usize>(k: &QuadraticField<Fq>, texts: [&str; N]) -> [Extended; N] {
    texts.map(|text| k.parse(text).unwrap())
}

/// The algebra (a, b) over an extension.
pub(crate) fn algebra_over(
    k: &QuadraticField<Fq>,
    a: &str,
    b: &str,
) -> QuaternionAlgebra<Extended> {
    let [a, b] = elements(k, [a, b]);
    QuaternionAlgebra::new(a, b).unwrap()
}

/// xᵀGx, term by term.
pub(crate) fn evaluate<S: Scalar>(gram: &Matrix<S>, x: &[S]) -> S {
    let mut sum = x[0].embed_int(0);
    for i in 0..x.len() {
        for j in 0..x.len() {
            sum = sum + &(gram[(i, j)].clone() * &x[i] * &x[j]);
        }
    }
    sum
}

/// c as a quaternion.
pub(crate) fn scalar<S: Scalar>(algebra: &QuaternionAlgebra<S>, c: &S) -> Quaternion<S> {
    algebra.basis()[0].scale(c)
}

pub(crate) fn assert_presents<S: Scalar>(algebra: &QuaternionAlgebra<S>, found: &Presentation<S>) {
    let Presentation { i, j, squares, .. } = found;
    assert_eq!(i * i, scalar(algebra, &squares[0]));
    assert_eq!(j * j, scalar(algebra, &squares[1]));
    assert_eq!(i * j, -(j * i));
    assert!((i * j).inv().is_some());
}
