//! A regular lattice whose basis shows the form at infinity.

use std::fmt;
use std::sync::OnceLock;

use fq::{Field, Matrix};
use fqt::internal::adjugate_times;
use fqt::{Poly, PolyMatrix, RatMatrix};

use super::reduction::leading_coefficient;
use crate::{FiniteForm, SquareClass};

/// A regular form G over F_q\[t\] that is reduced at infinity.
///
/// Its basis has [weights](Self::weights) w_i with deg G_ij ≤ (w_i + w_j)/2, and the coefficients
/// at these bounds make a regular [leading form](Self::leading_form) over F_q. So the basis is
/// orthogonal at infinity as far as norms go. The leading form is the sum of the two residue forms,
/// on the vectors of even and of odd weight.
#[derive(Clone)]
pub struct ReducedBlock<F: Field> {
    gram: PolyMatrix<F>,
    weights: Vec<i64>,
    leading: FiniteForm<F>,
    determinant: OnceLock<Poly<F>>,
}

impl<F: Field> ReducedBlock<F> {
    /// The block of a Gram matrix that is reduced for these weights.
    pub(super) fn new(gram: PolyMatrix<F>, weights: Vec<i64>) -> Self {
        let leading = Matrix::from_fn(weights.len(), weights.len(), |i, j| {
            leading_coefficient(&gram[(i, j)], weights[i] + weights[j])
        });
        Self {
            leading: FiniteForm::from_gram_unchecked(gram.field(), &leading),
            gram,
            weights,
            determinant: OnceLock::new(),
        }
    }

    /// The form ⟨a⟩, a ≠ 0.
    pub(super) fn line(a: Poly<F>) -> Self {
        Self {
            gram: PolyMatrix::diagonal(a.field(), std::slice::from_ref(&a)),
            weights: vec![a.height() as i64],
            leading: FiniteForm::diagonal_unchecked(a.field(), vec![a.leading_coefficient()]),
            determinant: OnceLock::from(a),
        }
    }

    pub(super) fn negated(&self) -> Self {
        Self::new(-&self.gram, self.weights.clone())
    }

    /// The Gram matrix G.
    pub fn gram(&self) -> &PolyMatrix<F> {
        &self.gram
    }

    /// The weights w_i. They may be negative, and add up to the degree of the determinant.
    pub fn weights(&self) -> &[i64] {
        &self.weights
    }

    /// The form whose entry (i, j) is the coefficient of t^((w_i + w_j)/2) in G_ij.
    pub fn leading_form(&self) -> &FiniteForm<F> {
        &self.leading
    }

    /// The dimension.
    pub fn rank(&self) -> usize {
        self.weights.len()
    }

    /// The determinant, which is computed once.
    pub fn determinant(&self) -> &Poly<F> {
        self.determinant.get_or_init(|| {
            let _stage = tracing::info_span!("determinant", dimension = self.rank()).entered();
            self.gram.determinant().expect("a Gram matrix is square")
        })
    }

    /// The rows x with x·G = z, over the determinant.
    pub(super) fn solve(&self, z: &PolyMatrix<F>) -> RatMatrix<F> {
        let numerator = if self.rank() <= 1 {
            z.clone()
        } else {
            // G is symmetric, so G·xᵀ = zᵀ.
            adjugate_times(&self.gram, self.determinant(), &z.transpose()).transpose()
        };
        RatMatrix::new(numerator, self.determinant().clone()).expect("a block is regular")
    }

    /// The classes of a diagonalisation at infinity. The leading form links only weights of one
    /// parity, so its orthogonal vector i has the parity of w_i.
    pub(super) fn classes_at_infinity(&self) -> impl Iterator<Item = SquareClass> {
        let values = self.weights.iter().zip(self.leading.values());
        values.map(|(weight, value)| SquareClass {
            odd_valuation: weight % 2 != 0,
            non_square_unit: !self.gram.field().is_square(value),
        })
    }
}

impl<F: Field> fmt::Debug for ReducedBlock<F> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("ReducedBlock")
            .field("gram", &self.gram)
            .field("weights", &self.weights)
            .finish()
    }
}
