//! A Lagrangian of a hyperbolic form, from a reduced basis of a unimodular lattice U.
//!
//! U is its own dual: it consists of the vectors whose inner products with its generators are
//! polynomials. For the basis of the given lattice, that says that the dual coordinates z are
//! polynomials. For a glue vector g/m, it says that z·g ≡ 0 modulo m. So U is a module of
//! relations, and a reduced basis of it costs one call to [`PolyMatrix::relation_basis`]. `norm`
//! reads the Lagrangian off that.

use fq::{Field, Matrix};
use fqt::PolyMatrix;
use qf_local::lattice::Lattice;
use rand::Rng;

use super::FactoredLattice;
use super::glue::glue;
use super::norm::{isotropic_rows, reduced_basis};
use crate::error::{Error, check};

/// For a hyperbolic form: a basis of a Lagrangian in dual coordinates, shortest first.
pub fn lagrangian<F: Field>(
    factored: &FactoredLattice<F>,
    rng: &mut impl Rng,
) -> Result<PolyMatrix<F>, Error> {
    let lattice = &factored.lattice;
    let n = lattice.rank();
    let glue = glue(factored, rng);

    let _stage = tracing::info_span!("lattice reduction", dimension = n).entered();
    let weights = weights(lattice);
    let moduli: Vec<_> = glue.iter().map(|g| g.denominator.clone()).collect();
    let basis = reduced_basis(&weights, |order, shifts| {
        let entry = |i: usize, j: usize| glue[j].numerators[order[i]].clone();
        PolyMatrix::from_fn(lattice.field(), n, glue.len(), entry).relation_basis(&moduli, shifts)
    })?;
    let rows = isotropic_rows(&basis, &weights, |z| constant_gram(lattice, z), rng)?;
    check(2 * rows.nrows() == n, "a Lagrangian of half the dimension")?;
    Ok(rows)
}

/// The w_i.
fn weights<F: Field>(lattice: &Lattice<F>) -> Vec<i64> {
    let of_blocks = lattice.blocks().flat_map(|(_, block)| block.weights());
    of_blocks.copied().collect()
}

/// The inverse of the leading matrix, on these rows. That inverse is Σ bᵀb/Q(b), over an orthogonal
/// basis of the leading form of each block.
fn constant_gram<F: Field>(lattice: &Lattice<F>, rows: &Matrix<F::Elem>) -> Matrix<F::Elem> {
    let f = lattice.field();
    let mut gram = Matrix::from_fn(rows.nrows(), rows.nrows(), |_, _| f.zero());
    for (offset, block) in lattice.blocks() {
        let form = block.leading_form();
        for (b, value) in form.basis().iter().zip(form.values()) {
            fq::checkpoint();
            let along = |z: &[F::Elem]| f.dot_unchecked(z[offset..].iter().zip(b));
            let along_b: Vec<_> = rows.rows().map(along).collect();
            let inverse = f.inv(value).expect("a leading form is regular");
            for (i, c) in along_b.iter().enumerate() {
                if !f.is_zero(c) {
                    f.axpy(gram.row_mut(i), &f.mul(c, &inverse), &along_b);
                }
            }
        }
    }
    gram
}
