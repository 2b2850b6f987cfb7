//! What both methods do with a zero: test it, and extend it from a subform.

use fq::Field;
use fqt::Poly;
use qf_local::Form;

use crate::Error;

/// Whether x is not the zero vector and Q(x) = 0.
pub(crate) fn is_non_trivial_zero<F: Field>(form: &Form<F>, x: &[Poly<F>]) -> Result<bool, Error> {
    let f = form.field();
    let fits = x.len() == form.dimension() && x.iter().all(|x| x.field() == f);
    let is_integral = form.nonzero_entries().all(|(_, a)| a.as_poly().is_some());
    let is_zero = if fits && is_integral && form.is_diagonal() {
        // This spares the conversions to fractions, which would outweigh a small check.
        let squares: Vec<_> = x.iter().map(|x| x * x).collect();
        let entries = form.nonzero_entries();
        Poly::dot(f, entries.map(|((i, _), a)| (a.numerator(), &squares[i]))).is_zero()
    } else {
        form.evaluate(x)?.is_zero()
    };
    Ok(is_zero && !x.iter().all(Poly::is_zero))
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
