//! Square roots in a prime field, by Tonelli and Shanks.

use std::cmp::Ordering;

use crate::Field;

/// The square root of a ≠ 0, where p − 1 = 2^twos·m with m odd, `power` = a^((m−1)/2), and `root` has order 2^twos.
///
/// Throughout, x² = a·error, and each round lowers the order of the error.
pub(crate) fn sqrt<F: Field>(
    f: &F,
    a: &F::Elem,
    power: F::Elem,
    mut root: F::Elem,
    mut twos: u64,
) -> Option<F::Elem> {
    let (mut x, one) = (f.mul(a, &power), f.one());
    let mut error = f.mul(&x, &power);
    while error != one {
        let mut squared = error.clone();
        let order = (1..twos).find(|_| {
            squared = f.mul(&squared, &squared);
            squared == one
        })?;
        let correction = (order + 1..twos).fold(root, |c, _| f.mul(&c, &c));
        x = f.mul(&x, &correction);
        (root, twos) = (f.mul(&correction, &correction), order);
        error = f.mul(&error, &root);
    }
    Some(smaller_sign(f, x))
}

/// The smaller of ±x.
pub(crate) fn smaller_sign<F: Field>(f: &F, x: F::Elem) -> F::Elem {
    let negated = f.neg(&x);
    if f.compare(&negated, &x) == Ordering::Less {
        negated
    } else {
        x
    }
}
