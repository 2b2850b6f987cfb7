//! A Lagrangian of a hyperbolic form, from a reduced basis of a unimodular lattice U.
//!
//! U is its own dual: it consists of the vectors whose inner products with its generators are
//! polynomials. For the basis of the given lattice, that says that the dual coordinates z are
//! polynomials. For a glue vector g/m, it says that z·g ≡ 0 modulo m. So U is a module of
//! relations, and a reduced basis of it costs one call to [`PolyMatrix::relation_basis`].
//!
//! The given lattice is reduced at infinity. Its Gram matrix M has weights w_i with
//! deg M_ij ≤ (w_i + w_j)/2, and the coefficients at those bounds are an invertible *leading
//! matrix*. Hence deg (M⁻¹)_ij ≤ −(w_i + w_j)/2. Give z the *norm* max(2·deg z_i − w_i). Then the
//! inner product z·M⁻¹·z′ᵀ has degree at most the mean of the two norms, and in U it is a
//! polynomial. So:
//!
//! - a row of negative norm is orthogonal to all rows of norm at most 0, itself included;
//! - the rows of norm 0 have constant inner products, a form over F_q.
//!
//! A basis is *reduced* if its norms are as small as they can be. Its dual basis is then reduced
//! too, with the opposite norms. Since U is its own dual, the norms lie symmetrically about 0. So
//! the k rows of negative norm account for k hyperbolic planes, and the constant form for the other
//! n − 2k dimensions. That is hyperbolic over F, and so over F_q, because a constant form gains no
//! zeros from t. A Lagrangian of it completes ours.

use fq::{Field, Matrix};
use fqt::{Poly, PolyMatrix};
use qf_local::FiniteForm;
use qf_local::lattice::Lattice;
use rand::Rng;

use super::FactoredLattice;
use super::glue::{GlueVector, glue};
use crate::error::{Error, check};

/// For a hyperbolic form: a basis of a Lagrangian in dual coordinates, shortest first.
pub fn lagrangian<F: Field>(
    factored: &FactoredLattice<F>,
    rng: &mut impl Rng,
) -> Result<PolyMatrix<F>, Error> {
    let lattice = &factored.lattice;
    let f = lattice.field();
    let n = lattice.rank();
    let glue = glue(factored, rng);

    let _stage = tracing::info_span!("lattice reduction", dimension = n).entered();
    let weights = weights(lattice);
    let basis = reduced_basis(f, &glue, &weights)?;
    let norms: Vec<_> = basis.rows().map(|z| norm(z, &weights)).collect();
    let negative = basis.select_rows((0..n).filter(|&i| norms[i] < 0));
    let of_norm_zero = basis.select_rows((0..n).filter(|&i| norms[i] == 0));

    let constant_form = FiniteForm::from_gram(f, &constant_gram(lattice, &of_norm_zero))?;
    let zeros = constant_form.isotropic_subspace(rng);
    let is_half = 2 * (negative.nrows() + zeros.len()) == n;
    check(is_half, "a Lagrangian of half the dimension")?;
    let zeros = PolyMatrix::from_fn(f, zeros.len(), of_norm_zero.nrows(), |i, j| {
        Poly::constant(f, zeros[i][j].clone())
    });
    Ok(negative.stack(&(zeros * of_norm_zero)))
}

/// The w_i.
fn weights<F: Field>(lattice: &Lattice<F>) -> Vec<i64> {
    let of_blocks = lattice.blocks().flat_map(|(_, block)| block.weights());
    of_blocks.copied().collect()
}

/// max(2·deg z_i − w_i).
fn norm<F: Field>(z: &[Poly<F>], weights: &[i64]) -> i64 {
    let term = |(z, w): (&Poly<F>, &i64)| Some(2 * z.degree()? as i64 - w);
    let terms = z.iter().zip(weights).filter_map(term);
    terms.max().unwrap_or(i64::MIN)
}

/// A basis of U in dual coordinates that is reduced for the norm.
///
/// Half the norm is the degree with column i shifted by −w_i/2, but shifts must be integers. So
/// they are rounded down, and the columns that lose a half by that are put first. A reduced basis
/// gives a tie between columns to the first, which is just what the lost half would have done.
fn reduced_basis<F: Field>(
    f: &F,
    glue: &[GlueVector<F>],
    weights: &[i64],
) -> Result<PolyMatrix<F>, Error> {
    let n = weights.len();
    let mut order: Vec<_> = (0..n).collect();
    order.sort_by_key(|&i| weights[i] % 2 == 0);
    let shift = |&i: &usize| (-weights[i]).div_euclid(2) as i32;
    let shifts: Vec<_> = order.iter().map(shift).collect();

    let columns = PolyMatrix::from_fn(f, n, glue.len(), |i, j| {
        glue[j].numerators[order[i]].clone()
    });
    let moduli: Vec<_> = glue.iter().map(|g| g.denominator.clone()).collect();
    let basis = columns.relation_basis(&moduli, &shifts)?;

    let mut position = vec![0; n];
    for (at, &i) in order.iter().enumerate() {
        position[i] = at;
    }
    Ok(basis.select_columns(position))
}

/// The Gram matrix of rows of norm 0.
///
/// Only the terms of z·M⁻¹·z′ᵀ of the highest possible degree, 0, can survive. They come from the
/// leading coefficients of z and z′ and the inverse of the leading matrix. That inverse is
/// Σ bᵀb/Q(b), over an orthogonal basis of the leading form of each block.
fn constant_gram<F: Field>(lattice: &Lattice<F>, rows: &PolyMatrix<F>) -> Matrix<F::Elem> {
    let f = lattice.field();
    let mut gram = Matrix::from_fn(rows.nrows(), rows.nrows(), |_, _| f.zero());
    for (offset, block) in lattice.blocks() {
        let leading: Vec<_> = rows
            .rows()
            .map(|z| leading_coefficients(&z[offset..], block.weights()))
            .collect();
        let form = block.leading_form();
        for (b, value) in form.basis().iter().zip(form.values()) {
            fq::checkpoint();
            let along_b: Vec<_> = leading.iter().map(|z| f.dot(z.iter().zip(b))).collect();
            for (i, c) in along_b.iter().enumerate() {
                if !f.is_zero(c) {
                    let factor = f.div(c, value).expect("a leading form is regular");
                    f.axpy(gram.row_mut(i), &factor, &along_b);
                }
            }
        }
    }
    gram
}

/// For a row of norm 0: the coefficients of t^(w_i/2), which are 0 if there is no such power.
fn leading_coefficients<F: Field>(z: &[Poly<F>], weights: &[i64]) -> Vec<F::Elem> {
    let coefficient = |(z, &w): (&Poly<F>, &i64)| {
        if w >= 0 && w % 2 == 0 {
            z.coefficient(w as usize / 2)
        } else {
            z.field().zero()
        }
    };
    z.iter().zip(weights).map(coefficient).collect()
}
