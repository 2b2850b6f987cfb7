//! Cassels' descent: from any zero to one of degree at most (n − 1)⌊h/2⌋.
//!
//! Let x be a primitive zero of degree m, attained at x_k. The directions w = x_k·y − y_k·x, for polynomial y, form a
//! lattice of rank n − 1 whose shortest vector has degree at most m − m/(n − 1). The line through x in that direction
//! meets the quadric again in (Q(w)·x − 2B(x, w)·w)/x_k², which is smaller than x while m is above the bound.

use fq::Field;
use fqt::{Poly, PolyMatrix};
use qf_local::Form;

use crate::{Error, check};

/// A primitive zero of degree at most (n − 1)⌊h/2⌋, from any non-trivial one. Here h is the degree of the Gram
/// matrix once its denominators are cleared.
pub fn shrink_zero<F: Field>(form: &Form<F>, zero: &[Poly<F>]) -> Result<Vec<Poly<F>>, Error> {
    if !form.evaluate(zero)?.is_zero() || zero.iter().all(Poly::is_zero) {
        return Err(Error::NotAZero);
    }
    descend(form, zero.to_vec())
}

pub(crate) fn descend<F: Field>(form: &Form<F>, zero: Vec<Poly<F>>) -> Result<Vec<Poly<F>>, Error> {
    let gram = form.cleared().numerator().clone();
    let bound = (form.dimension() - 1) * (gram.height() / 2);
    let mut x = PolyMatrix::from_rows(form.field(), vec![zero])?.primitive_rows();
    while x.height() > bound {
        let _stage = tracing::info_span!("descent", degree = x.height()).entered();
        let w = directions(&x)?.select_rows([0]);
        let values = &w * &gram * w.stack(&x).transpose();
        let next = match values.is_zero() {
            true => x.stack(&w).saturation().select_rows([0]),
            false => x.scale(&values[(0, 0)]) - w.scale(&(&values[(0, 1)] + &values[(0, 1)])),
        };
        let next = next.primitive_rows();
        check(
            next.height() < x.height() && !next.is_zero(),
            "a smaller zero",
        )?;
        x = next;
    }
    Ok(x.row(0).to_vec())
}

/// For a primitive row x: a reduced basis of the directions w.
pub fn directions<F: Field>(x: &PolyMatrix<F>) -> Result<PolyMatrix<F>, Error> {
    let (f, n, x) = (x.field(), x.ncols(), x.row(0));
    let k = (0..n).max_by_key(|&k| x[k].degree()).unwrap_or(0);
    let generators = PolyMatrix::from_fn(f, n, n, |i, j| match () {
        _ if j == k => Poly::zero(f),
        _ if i == k => x[j].clone(),
        _ if i == j => x[k].clone(),
        _ => Poly::zero(f),
    });
    Ok(generators.reduced_basis(&vec![0; n])?)
}
