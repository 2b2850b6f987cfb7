//! Cassels' descent: from any zero to one of degree at most (n − 1)⌊h/2⌋.
//!
//! Let x be a primitive zero of degree m, attained at x_k. The directions w = x_k·y − y_k·x, for
//! polynomial y, form a lattice of rank n − 1 whose shortest vector has degree at most
//! m − m/(n − 1). The line through x in that direction meets the quadric again in
//! (Q(w)·x − 2B(x, w)·w)/x_k², which is smaller than x while m is above the bound.

use fq::Field;
use fqt::{Poly, PolyMatrix};
use qf_local::Form;

use crate::error::{Error, check};
use crate::zeros::is_non_trivial_zero;

/// A primitive zero of degree at most (n − 1)⌊h/2⌋, from any non-trivial one. Here h is the degree
/// of the Gram matrix once its denominators are cleared.
///
/// ```
/// use qf_global::{Form, fq::Fp, fqt::Poly, shrink_zero};
/// let f = Fp::new(7)?;
/// let form = Form::parse(&f, "x^2 + y^2 - z^2")?;
/// let large = ["t^8 - 1", "2t^4", "t^8 + 1"].map(|x| Poly::parse(&f, x).unwrap());
/// assert!(shrink_zero(&form, &large)?.iter().all(Poly::is_constant));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn shrink_zero<F: Field>(form: &Form<F>, zero: &[Poly<F>]) -> Result<Vec<Poly<F>>, Error> {
    if !is_non_trivial_zero(form, zero)? {
        return Err(Error::NotAZero);
    }
    descend(form, zero.to_vec())
}

/// [`shrink_zero`] for a vector that is known to be a non-trivial zero.
pub(crate) fn descend<F: Field>(
    form: &Form<F>,
    mut zero: Vec<Poly<F>>,
) -> Result<Vec<Poly<F>>, Error> {
    Poly::make_primitive(&mut zero);
    // Clearing denominators only raises the degrees of the numerators.
    let heights = form.nonzero_entries().map(|(_, x)| x.numerator().height());
    let least_bound = (form.dimension() - 1) * (heights.max().unwrap_or(0) / 2);
    if zero.iter().all(|x| x.height() <= least_bound) {
        return Ok(zero);
    }

    let cleared = form.cleared();
    let gram = cleared.numerator();
    let bound = (form.dimension() - 1) * (gram.height() / 2);
    let mut x = PolyMatrix::from_rows(form.field(), vec![zero])?;
    while x.height() > bound {
        fq::checkpoint();
        let _stage = tracing::info_span!("descent", degree = x.height()).entered();
        let next = smaller_zero(gram, &x)?;
        let is_smaller = next.height() < x.height() && !next.is_zero();
        check(is_smaller, "a smaller zero")?;
        x = next;
    }
    Ok(x.row(0).to_vec())
}

/// One step, from a primitive row x to another.
fn smaller_zero<F: Field>(gram: &PolyMatrix<F>, x: &PolyMatrix<F>) -> Result<PolyMatrix<F>, Error> {
    let w = directions(x)?.select_rows([0]);
    let products = &w * gram * w.stack(x).transpose();
    let q_w = &products[(0, 0)];
    let b_wx = &products[(0, 1)];
    let next = if products.is_zero() {
        // The whole line lies on the quadric, so take its shortest point.
        x.stack(&w).saturation().select_rows([0])
    } else {
        x.scale(q_w) - w.scale(&(b_wx + b_wx))
    };
    // This is what divides by x_k².
    Ok(next.primitive_rows())
}

/// For a primitive row x: a reduced basis of the directions w, shortest first.
pub fn directions<F: Field>(x: &PolyMatrix<F>) -> Result<PolyMatrix<F>, Error> {
    let f = x.field();
    let n = x.ncols();
    let x = x.row(0);
    let k = (0..n).max_by_key(|&k| x[k].degree()).unwrap_or(0);
    // Row i is w for y = e_i, up to sign: x_k·e_i if i ≠ k, and x − x_k·e_k if i = k.
    let mut generators = vec![vec![Poly::zero(f); n]; n];
    for i in (0..n).filter(|&i| i != k) {
        generators[i][i] = x[k].clone();
        generators[k][i] = x[i].clone();
    }
    Ok(PolyMatrix::from_rows(f, generators)?.reduced_basis(&vec![0; n])?)
}
