//! Binary forms, by the quadratic formula. Nothing is factored.

use fq::Field;
use fqt::{Poly, RatFunc};
use qf_local::Form;

/// A zero of a·x² + 2b·xy + c·y², which has one exactly when b² − ac is a square.
pub(crate) fn binary_zero<F: Field>(form: &Form<F>) -> Option<Vec<Poly<F>>> {
    let f = form.field();
    let [a, b, c] = [(0, 0), (0, 1), (1, 1)].map(|(i, j)| form.entry(i, j));
    if a.is_zero() {
        return Some(vec![Poly::one(f), Poly::zero(f)]);
    }
    let root = (&b * &b - &a * c).sqrt()?;
    let (zero, _) = RatFunc::clear(f, &[root - b, a]);
    Some(zero)
}
