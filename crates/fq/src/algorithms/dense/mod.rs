//! Polynomials as bare coefficient vectors, least degree first and with no leading zero.
//!
//! Extension fields are built on these algorithms and `fqt` gives them types, so they live here, once.
//! This module is not public API.

mod composition;
mod division;
mod euclid;
mod frobenius;
mod half_gcd;
mod irreducible;
mod modulus;
mod product;

pub use composition::Composer;
pub use division::{div_rem, quotient, reciprocal, rem};
pub use euclid::{gcd, inverse, resultant, xgcd};
pub use frobenius::{Frobenius, FrobeniusPower};
pub use half_gcd::half_gcd;
pub use irreducible::is_irreducible;
pub use modulus::{Modulus, Multiplier};
pub use product::{add_product, matrix_product, mul, pow, window};

use crate::Field;

/// Drops leading zeros.
#[inline]
pub fn trim<F: Field>(f: &F, a: &mut Vec<F::Elem>) {
    while a.pop_if(|c| f.is_zero(c)).is_some() {}
}

/// Without leading zeros.
#[inline]
pub fn trimmed<F: Field>(f: &F, mut a: Vec<F::Elem>) -> Vec<F::Elem> {
    trim(f, &mut a);
    a
}

/// Pads with zeros to at least `len` coefficients.
#[inline]
pub fn pad<F: Field>(f: &F, a: &mut Vec<F::Elem>, len: usize) {
    if a.len() < len {
        a.resize(len, f.zero());
    }
}

/// a += b.
pub fn add<F: Field>(f: &F, a: &mut Vec<F::Elem>, b: &[F::Elem]) {
    pad(f, a, b.len());
    f.add_slice(a, b);
    trim(f, a);
}

/// a −= b.
pub fn sub<F: Field>(f: &F, a: &mut Vec<F::Elem>, b: &[F::Elem]) {
    pad(f, a, b.len());
    f.sub_slice(a, b);
    trim(f, a);
}

/// a − b.
pub fn difference<F: Field>(f: &F, a: &[F::Elem], b: &[F::Elem]) -> Vec<F::Elem> {
    let mut difference = a.to_vec();
    sub(f, &mut difference, b);
    difference
}

/// −a.
pub fn negated<F: Field>(f: &F, a: &[F::Elem]) -> Vec<F::Elem> {
    difference(f, &[], a)
}

/// c·a.
pub fn scaled<F: Field>(f: &F, c: &F::Elem, a: &[F::Elem]) -> Vec<F::Elem> {
    if f.is_zero(c) {
        return Vec::new();
    }
    let mut out = vec![f.zero(); a.len()];
    f.axpy(&mut out, c, a);
    out
}

/// The inverse of the leading coefficient of a ≠ 0.
pub fn leading_inverse<F: Field>(f: &F, a: &[F::Elem]) -> F::Elem {
    match a.last() {
        Some(c) if *c == f.one() => f.one(),
        c => c
            .and_then(|c| f.inv(c))
            .expect("a non-zero polynomial has a non-zero leading coefficient"),
    }
}

/// The monic multiple of `a`, or zero.
pub fn monic<F: Field>(f: &F, a: Vec<F::Elem>) -> Vec<F::Elem> {
    match &a[..] {
        [_] => vec![f.one()],
        [.., c] if *c != f.one() => scaled(f, &leading_inverse(f, &a), &a),
        _ => a,
    }
}

/// The derivative.
pub fn derivative<F: Field>(f: &F, a: &[F::Elem]) -> Vec<F::Elem> {
    trimmed(
        f,
        a.iter()
            .enumerate()
            .skip(1)
            .map(|(i, c)| f.mul(&f.int(i as i64), c))
            .collect(),
    )
}

/// The top `count` coefficients, or all of them.
fn top<T>(a: &[T], count: usize) -> &[T] {
    &a[a.len().saturating_sub(count)..]
}

/// By degree, then by coefficients from the top.
pub fn compare<F: Field>(f: &F, a: &[F::Elem], b: &[F::Elem]) -> std::cmp::Ordering {
    let first_difference = || {
        a.iter()
            .zip(b)
            .rev()
            .find(|(x, y)| x != y)
            .map(|(x, y)| f.compare(x, y))
    };
    a.len()
        .cmp(&b.len())
        .then_with(|| first_difference().unwrap_or(std::cmp::Ordering::Equal))
}
