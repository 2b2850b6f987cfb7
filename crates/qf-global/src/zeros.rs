//! What both methods do with a zero: test it, and extend it from a subform.

use fq::Field;
use fqt::Poly;
use qf_local::Form;

use crate::Error;

/// Whether x is not the zero vector and Q(x) = 0.
pub(crate) fn is_non_trivial_zero<F: Field>(form: &Form<F>, x: &[Poly<F>]) -> Result<bool, Error> {
    Ok(form.evaluate(x)?.is_zero() && !x.iter().all(Poly::is_zero))
}

/// The vector of this dimension with these values at these variables, and 0 at the others.
pub(crate) fn extend_by_zeros<F: Field>(
    field: &F,
    dimension: usize,
    variables: &[usize],
    values: impl IntoIterator<Item = Poly<F>>,
) -> Vec<Poly<F>> {
    let mut x = vec![Poly::zero(field); dimension];
    for (&i, value) in variables.iter().zip(values) {
        x[i] = value;
    }
    x
}
