//! Bareiss's fraction-free elimination. After k steps every entry is a minor of order k + 1, so degrees grow
//! linearly and each division by the previous pivot is exact.

use fq::{Field, Matrix, dense};

use super::{PolyMatrix, RatMatrix};
use crate::{Error, Modulus, Poly};

/// An echelon form whose pivots are the leading minors.
struct Echelon<F: Field> {
    rows: Matrix<Poly<F>>,
    pivots: Vec<usize>,
    is_negated: bool,
}

/// Exact division by a fixed non-zero polynomial.
fn divider<F: Field>(divisor: &Poly<F>) -> impl Fn(&Poly<F>) -> Poly<F> + use<F> {
    let (prepared, divisor) = (Modulus::new(divisor).ok(), divisor.clone());
    move |a| {
        prepared
            .as_ref()
            .map_or_else(|| a / &divisor, |prepared| prepared.quotient(a))
    }
}

impl<F: Field> PolyMatrix<F> {
    /// Looks for pivots in the first `columns` columns.
    fn echelon(&self, columns: usize) -> Echelon<F> {
        let (f, width) = (&self.field, self.ncols());
        let (mut rows, mut pivots, mut is_negated) =
            (self.entries.clone(), Vec::<usize>::new(), false);
        for column in 0..columns {
            let k = pivots.len();
            tracing::trace!(done = column, total = columns);
            let candidates = (k..rows.nrows()).filter(|&i| !rows[(i, column)].is_zero());
            let Some(best) = candidates.min_by_key(|&i| rows[(i, column)].degree()) else {
                continue;
            };
            rows.swap_rows(k, best);
            is_negated ^= k != best;
            let divide = pivots
                .last()
                .filter(|_| k + 1 < rows.nrows())
                .map(|&previous| divider(&rows[(k - 1, previous)]));
            for i in k + 1..rows.nrows() {
                let factor = -std::mem::replace(&mut rows[(i, column)], Poly::zero(f));
                let both: Vec<_> = [i, k]
                    .iter()
                    .flat_map(|&i| &rows.row(i)[column + 1..])
                    .map(Poly::coefficients)
                    .collect();
                let combined = dense::matrix_product(
                    f,
                    &[rows[(k, column)].coefficients(), factor.coefficients()],
                    &both,
                    2,
                    0..usize::MAX,
                );
                for (j, entry) in (column + 1..width).zip(combined) {
                    let entry = Poly::new(f, entry);
                    rows[(i, j)] = divide
                        .as_ref()
                        .map(|divide| divide(&entry))
                        .unwrap_or(entry);
                }
            }
            pivots.push(column);
        }
        Echelon {
            rows,
            pivots,
            is_negated,
        }
    }

    /// The rank over F_q(t).
    pub fn rank(&self) -> usize {
        self.echelon(self.ncols()).pivots.len()
    }

    /// The determinant of a square matrix.
    pub fn determinant(&self) -> Result<Poly<F>, Error> {
        let n = self.nrows();
        if n != self.ncols() {
            return Err(Error::DimensionMismatch);
        }
        let Some(last) = n.checked_sub(1) else {
            return Ok(Poly::one(&self.field));
        };
        let Echelon {
            rows, is_negated, ..
        } = self.echelon(n);
        Ok(if is_negated {
            -&rows[(last, last)]
        } else {
            rows[(last, last)].clone()
        })
    }

    /// The X with self·X = right, for a square matrix. Its denominator is the determinant, up to sign.
    pub fn solve(&self, right: &Self) -> Result<RatMatrix<F>, Error> {
        let (f, n, count) = (&self.field, self.nrows(), right.ncols());
        if *f != right.field {
            return Err(Error::FieldMismatch);
        }
        if n != self.ncols() || n != right.nrows() {
            return Err(Error::DimensionMismatch);
        }
        let Echelon { rows, pivots, .. } = self.augment(right).echelon(n);
        if pivots.len() < n {
            return Err(Error::Singular);
        }
        let denominator = n
            .checked_sub(1)
            .map_or_else(|| Poly::one(f), |last| rows[(last, last)].clone());
        let mut solution = rows.select(0..n, n..n + count);
        for i in (0..n.saturating_sub(1)).rev() {
            let factors: Vec<_> = [denominator.clone()]
                .into_iter()
                .chain((i + 1..n).map(|j| -&rows[(i, j)]))
                .collect();
            let factors: Vec<_> = factors.iter().map(Poly::coefficients).collect();
            let known: Vec<_> = solution.entries()[i * count..]
                .iter()
                .map(Poly::coefficients)
                .collect();
            let divide = divider(&rows[(i, i)]);
            for (j, sum) in dense::matrix_product(f, &factors, &known, n - i, 0..usize::MAX)
                .into_iter()
                .enumerate()
            {
                solution[(i, j)] = divide(&Poly::new(f, sum));
            }
        }
        Ok(RatMatrix {
            numerator: self.with(solution),
            denominator,
        })
    }
}
