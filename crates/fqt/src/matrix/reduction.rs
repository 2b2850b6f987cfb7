//! Shifted reduced bases, in time quasi-linear in the degree.

use fq::Field;

use super::PolyMatrix;
use super::approximant::Rounds;
use crate::{Error, Poly};

/// The shifted degree of a non-zero row, and the first column that attains it.
pub(super) fn pivot<F: Field>(row: &[Poly<F>], shifts: &[i64]) -> Option<(i64, usize)> {
    let degrees = row
        .iter()
        .zip(shifts)
        .enumerate()
        .filter_map(|(j, (a, shift))| Some((a.degree()? as i64 + shift, j)));
    degrees.max_by_key(|&(degree, j)| (degree, std::cmp::Reverse(j)))
}

impl<F: Field> PolyMatrix<F> {
    /// A basis of the row module in shifted weak Popov form, by increasing degree.
    ///
    /// The degree of a row is the greatest deg a_j + `shifts[j]`, and its pivot the first column that attains it.
    /// The pivots differ, so no basis has smaller degrees. The work grows with the spread of the shifts.
    ///
    /// ```
    /// use fqt::{Poly, PolyMatrix, fq::Fp};
    /// let f = Fp::new(7)?;
    /// let t = Poly::variable(&f);
    /// let a = PolyMatrix::from_rows(&f, vec![vec![t.pow(9), t.pow(8) + Poly::one(&f)], vec![t.pow(2), t]])?;
    /// assert_eq!(a.reduced_basis(&[0, 0])?.height(), 2);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn reduced_basis(&self, shifts: &[i32]) -> Result<Self, Error> {
        Ok(self.clone().reduce(&self.widened(shifts, self.ncols())?))
    }

    pub(super) fn widened(&self, shifts: &[i32], count: usize) -> Result<Vec<i64>, Error> {
        (shifts.len() == count)
            .then(|| shifts.iter().map(|&shift| shift.into()).collect())
            .ok_or(Error::DimensionMismatch)
    }

    pub(super) fn reduce(mut self, shifts: &[i64]) -> Self {
        let floor = shifts.iter().copied().min().unwrap_or(0);
        loop {
            let mut pivots: Vec<_> = self
                .rows()
                .enumerate()
                .filter_map(|(i, row)| Some((pivot(row, shifts)?, i)))
                .collect();
            pivots.sort_by_key(|&((degree, j), _)| (degree, std::cmp::Reverse(j)));
            self = self.select_rows(pivots.iter().map(|pivot| pivot.1));
            let mut is_taken = vec![false; self.ncols()];
            if pivots
                .iter()
                .all(|&((_, j), _)| !std::mem::replace(&mut is_taken[j], true))
            {
                return self;
            }
            let bounds: Vec<_> = pivots.iter().map(|&((degree, _), _)| degree).collect();
            self = self.reducing_transform(shifts, &bounds, floor) * self;
        }
    }

    /// A unimodular matrix that lowers the degrees `bounds` of the rows, or separates their pivots.
    fn reducing_transform(&self, shifts: &[i64], bounds: &[i64], floor: i64) -> Self {
        let (f, m) = (&self.field, self.nrows());
        let spread = (bounds[m - 1] - floor) as usize;
        let precision = (2 * self.height() + 2).min(2 * spread + 2);
        let from_top = |i: usize, j: usize| {
            let entry = self[(i, j)].coefficients();
            match (bounds[i] - shifts[j] + 1 - entry.len() as i64) as usize {
                gap if entry.is_empty() || gap >= precision => Vec::new(),
                gap => std::iter::repeat_n(f.zero(), gap)
                    .chain(entry.iter().rev().cloned())
                    .take(precision)
                    .collect(),
            }
        };
        let series: Vec<_> = (0..m)
            .flat_map(|i| (0..self.ncols()).map(move |j| from_top(i, j)))
            .collect();
        let mut rounds = Rounds {
            field: f,
            bounds: bounds.to_vec(),
            floor,
            count: 0,
            is_reduced: false,
        };
        let transform = rounds.run(
            &series.iter().map(Vec::as_slice).collect::<Vec<_>>(),
            precision,
        );
        Self::from_fn(f, m, m, |i, j| {
            let (entry, top) = (
                &transform[i * m + j],
                rounds.count as i64 + rounds.bounds[i] - bounds[j],
            );
            let gap = if entry.is_empty() {
                0
            } else {
                (top + 1) as usize - entry.len()
            };
            Poly::new(
                f,
                std::iter::repeat_n(f.zero(), gap)
                    .chain(entry.iter().rev().cloned())
                    .collect(),
            )
        })
    }
}
