//! Kernels and relation modules, from a reduced basis of (A | I).
//!
//! Once the columns of A weigh enough, the rows whose pivots lie outside A are zero there, and are a reduced basis
//! of the kernel. The weight is raised until that is so; each reduction starts from the last.

use crate::tuning::CRAMER_ROWS;
use fq::Field;

use super::PolyMatrix;
use super::reduction::pivot;
use crate::{Error, Modulus, Poly};

impl<F: Field> PolyMatrix<F> {
    /// A reduced basis of the rows x with x·self = 0, by increasing degree.
    pub fn left_kernel(&self) -> Self {
        let (m, n) = (self.nrows(), self.ncols());
        if m == n + 1 && m <= CRAMER_ROWS {
            let minor = |i: usize| {
                self.select_rows((0..m).filter(|&k| k != i))
                    .determinant()
                    .unwrap_or_else(|_| Poly::zero(&self.field))
            };
            let minors = Self::from_fn(&self.field, 1, m, |_, i| {
                if i % 2 == 0 { minor(i) } else { -minor(i) }
            });
            if !minors.is_zero() {
                return minors.primitive_rows();
            }
        }
        self.row_basis().1
    }

    /// (U, K), together a unimodular matrix, such that U·self is a reduced basis of the row module and K is a
    /// reduced basis of the [left kernel](Self::left_kernel).
    pub fn row_basis(&self) -> (Self, Self) {
        let m = self.nrows();
        let expected = self.height() * self.ncols() / m.saturating_sub(self.ncols()).max(1);
        self.eliminate(
            &Self::identity(&self.field, m),
            &vec![0; m],
            expected as i64 + 1,
        )
    }

    /// A [reduced basis](Self::reduced_basis) of the rows x such that entry j of x·self is a multiple of `moduli[j]`.
    pub fn relation_basis(&self, moduli: &[Poly<F>], shifts: &[i32]) -> Result<Self, Error> {
        let (f, m, shifts) = (
            &self.field,
            self.nrows(),
            self.widened(shifts, self.nrows())?,
        );
        if moduli.len() != self.ncols() {
            return Err(Error::DimensionMismatch);
        }
        if moduli.iter().any(|modulus| modulus.field() != f) {
            return Err(Error::FieldMismatch);
        }
        let total =
            shifts.iter().sum::<i64>() + moduli.iter().map(Poly::height).sum::<usize>() as i64;
        let mean = total / m.max(1) as i64;
        let (rows, carried) = self
            .with_one_unknown_solved(moduli, &shifts, mean)
            .unwrap_or_else(|| {
                (
                    self.stack(&Self::diagonal(f, moduli)),
                    Self::identity(f, m).stack(&Self::zero(f, moduli.len(), m)),
                )
            });
        Ok(rows.eliminate(&carried, &shifts, mean + 2).1)
    }

    /// Other generators for (self | I) and the moduli, in which the largest congruence is solved for the unknown that
    /// may be longest. That unknown is then a remainder, and the reduction is shorter by twice its degree.
    fn with_one_unknown_solved(
        &self,
        moduli: &[Poly<F>],
        shifts: &[i64],
        mean: i64,
    ) -> Option<(Self, Self)> {
        let (f, m, n) = (&self.field, self.nrows(), self.ncols());
        let (r, j) = (
            (0..m).min_by_key(|&i| shifts[i])?,
            (0..n).max_by_key(|&j| moduli[j].degree())?,
        );
        if 3 * (mean - shifts[r]) < moduli[j].height() as i64 || moduli.iter().any(Poly::is_zero) {
            return None;
        }
        let (common, inverse, _) = self[(r, j)].xgcd(&moduli[j]);
        let period = &moduli[j] / &common;
        let prepared = Modulus::new(&period).ok()?;
        let carried = Self::from_fn(f, m + n, m, |i, k| match () {
            _ if k != r => Poly::from_ints(f, &[(i == k).into()]),
            _ if i == r => inverse.clone(),
            _ if i < m => -prepared.mul(&(&self[(i, j)] / &common), &inverse),
            _ if i == m + j => period.clone(),
            _ => Poly::zero(f),
        });
        let rows = Self::from_fn(f, m + n, n, |i, k| match () {
            _ if i >= m && i != m + j => {
                if i == m + k {
                    moduli[k].clone()
                } else {
                    Poly::zero(f)
                }
            }
            _ if k == j && i == r => common.clone(),
            _ if k == j => {
                if i < m {
                    &self[(i, j)] % &common
                } else {
                    Poly::zero(f)
                }
            }
            _ => {
                Poly::dot(f, carried.row(i).iter().zip(self.rows().map(|row| &row[k]))) % &moduli[k]
            }
        });
        Some((rows, carried))
    }

    /// A reduced basis of all the polynomial rows in the span of these over F_q(t).
    pub fn saturation(&self) -> Self {
        if self.nrows() == 1 && !self.is_zero() {
            return self.clone().primitive_rows();
        }
        self.transpose().left_kernel().transpose().left_kernel()
    }

    /// The carried parts of a reduced basis of (self | carried): where the first part is not zero, and where it is.
    fn eliminate(&self, carried: &Self, shifts: &[i64], mut weight: i64) -> (Self, Self) {
        let (n, mut rows) = (self.ncols(), self.augment(carried));
        let mut step = (self.height() / self.nrows().max(1)) as i64 + 2;
        loop {
            let shifts: Vec<_> = std::iter::repeat_n(weight, n)
                .chain(shifts.iter().copied())
                .collect();
            rows = rows.reduce(&shifts);
            let (image, kernel): (Vec<_>, Vec<_>) =
                (0..rows.nrows()).partition(|&i| rows.row(i)[..n].iter().any(|a| !a.is_zero()));
            if image
                .iter()
                .all(|&i| pivot(rows.row(i), &shifts).is_some_and(|(_, j)| j < n))
            {
                return (
                    rows.select(image, n..rows.ncols()),
                    rows.select(kernel, n..rows.ncols()),
                );
            }
            (weight, step) = (weight + step, 2 * step);
        }
    }
}
