//! A Lagrangian of a hyperbolic form M, from a reduced basis of a unimodular lattice.
//!
//! That lattice is its own dual, so in the coordinates z = xM it consists of the polynomial rows whose product with
//! each generator is a polynomial: a relation module. Reduce it for the norm max(2 deg z_i − w_i). The inner product
//! of two rows is a polynomial of degree at most the mean of their norms. So rows of negative norm are totally
//! isotropic, and those of norm 0 carry a constant form, whose Lagrangian over F_q supplies the rest.

use fq::{Field, Matrix};
use fqt::{Poly, PolyMatrix};
use qf_local::FiniteForm;
use rand::Rng;

use super::FactoredLattice;
use crate::{Error, check};

impl<F: Field> FactoredLattice<F> {
    /// For a hyperbolic form, the rows z of a Lagrangian, shortest first.
    pub fn lagrangian(&self, rng: &mut impl Rng) -> Result<PolyMatrix<F>, Error> {
        let (f, n) = (self.lattice.field(), self.lattice.rank());
        let (generators, denominators) = self.glue(rng);
        let _stage = tracing::info_span!("lattice reduction", dimension = n).entered();
        let weights: Vec<_> = self
            .lattice
            .blocks()
            .flat_map(|(_, block)| &block.weights)
            .copied()
            .collect();
        // A pivot goes to the first column on a tie, so columns with half a degree more come first.
        let (mut order, mut position): (Vec<_>, _) = ((0..n).collect(), vec![0; n]);
        order.sort_by_key(|&i| weights[i] % 2 == 0);
        order
            .iter()
            .enumerate()
            .for_each(|(at, &i)| position[i] = at);
        let shifts: Vec<_> = order
            .iter()
            .map(|&i| (-weights[i]).div_euclid(2) as i32)
            .collect();
        let basis = generators
            .select_rows(order)
            .relation_basis(&denominators, &shifts)?
            .select_columns(position);

        let norm = |i: usize| {
            basis
                .row(i)
                .iter()
                .zip(&weights)
                .filter_map(|(z, w)| Some(2 * z.degree()? as i64 - w))
                .max()
        };
        let [negative, level] = [std::cmp::Ordering::Less, std::cmp::Ordering::Equal]
            .map(|sign| basis.select_rows((0..n).filter(|&i| norm(i).cmp(&Some(0)) == sign)));
        let zeros = FiniteForm::from_gram(f, &self.constant_form(&level))?.isotropic_subspace(rng);
        check(
            2 * (negative.nrows() + zeros.len()) == n,
            "a Lagrangian of half the dimension",
        )?;
        Ok(negative.stack(
            &(PolyMatrix::from_fn(f, zeros.len(), level.nrows(), |i, j| {
                Poly::constant(f, zeros[i][j].clone())
            }) * level),
        ))
    }

    /// The Gram matrix of rows of norm 0, which only depends on their leading terms.
    fn constant_form(&self, rows: &PolyMatrix<F>) -> Matrix<F::Elem> {
        let (f, count) = (self.lattice.field(), rows.nrows());
        let mut gram = Matrix::from_fn(count, count, |_, _| f.zero());
        for (first, block) in self.lattice.blocks() {
            let top = |(z, &w): (&Poly<F>, &i64)| {
                if w >= 0 && w % 2 == 0 {
                    z.coefficient(w as usize / 2)
                } else {
                    f.zero()
                }
            };
            let tops: Vec<Vec<_>> = rows
                .rows()
                .map(|row| row[first..].iter().zip(&block.weights).map(top).collect())
                .collect();
            // The inverse of the leading matrix is Σ b·bᵀ/Q(b) over its orthogonal basis.
            for (value, b) in block.leading.values().iter().zip(block.leading.basis()) {
                let along: Vec<_> = tops.iter().map(|top| f.dot(top.iter().zip(b))).collect();
                for (i, c) in along.iter().enumerate().filter(|(_, c)| !f.is_zero(c)) {
                    f.axpy(
                        gram.row_mut(i),
                        &f.div(c, value).unwrap_or_else(|| f.zero()),
                        &along,
                    );
                }
            }
        }
        gram
    }
}
