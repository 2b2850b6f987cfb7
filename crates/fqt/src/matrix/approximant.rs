//! The rounds of row reduction, as an approximant basis after Giorgi, Jeannerod and Villard.
//!
//! Rows are written from the top down, as series in x = 1/t, and each has a bound on its degree. A round eliminates
//! among the constant terms, lower bounds first. A row that loses its constant term drops by one; the others are
//! multiplied by x, and then all are divided by x. So k rounds depend on k coefficients only, and split in two.

use fq::{Field, dense};

/// A matrix of series, by rows.
pub(super) type Series<F> = Vec<Vec<<F as Field>::Elem>>;

/// The state of a reduction.
pub(super) struct Rounds<'a, F: Field> {
    pub(super) field: &'a F,
    pub(super) bounds: Vec<i64>,
    /// A row whose bound is below this is zero.
    pub(super) floor: i64,
    /// The rounds in which some row dropped.
    pub(super) count: usize,
    /// Whether a round dropped no row: then the pivots differ.
    pub(super) is_reduced: bool,
}

fn slices<E>(series: &[Vec<E>], precision: usize) -> Vec<&[E]> {
    series
        .iter()
        .map(|entry| &entry[..entry.len().min(precision)])
        .collect()
}

impl<F: Field> Rounds<'_, F> {
    /// The square matrix that carries out up to `precision` rounds on `rows`.
    pub(super) fn run(&mut self, rows: &[&[F::Elem]], precision: usize) -> Series<F> {
        if precision <= self.field.cutoffs().rounds {
            return self.one_by_one(rows, precision);
        }
        let (f, m, half) = (self.field, self.bounds.len(), precision / 2);
        let top: Vec<_> = rows
            .iter()
            .map(|entry| &entry[..entry.len().min(half)])
            .collect();
        let first = self.run(&top, half);
        if self.is_reduced {
            return first;
        }
        // Terms that the first half cannot lift to degree `half` play no further part.
        let skip = half.saturating_sub(first.iter().map(Vec::len).max().unwrap_or(0));
        let tails: Vec<_> = rows
            .iter()
            .map(|entry| entry.get(skip..).unwrap_or(&[]))
            .collect();
        let (width, first) = (rows.len() / m, slices(&first, usize::MAX));
        let live: Vec<_> = (0..width)
            .filter(|&j| (0..m).any(|i| !tails[i * width + j].is_empty()))
            .collect();
        let tails: Vec<_> = tails
            .chunks(width.max(1))
            .flat_map(|row| live.iter().map(|&j| row[j]))
            .collect();
        let rest = dense::matrix_product(f, &first, &tails, m, half - skip..precision - skip);
        let second = self.run(&slices(&rest, precision - half), precision - half);
        dense::matrix_product(f, &slices(&second, usize::MAX), &first, m, 0..usize::MAX)
    }

    /// Each row is stored coefficient by coefficient, so that a row operation is one vector operation.
    fn one_by_one(&mut self, rows: &[&[F::Elem]], precision: usize) -> Series<F> {
        let (f, m) = (self.field, self.bounds.len());
        let columns = rows.len() / m;
        let live: Vec<_> = (0..columns)
            .filter(|&j| (0..m).any(|i| rows[i * columns + j].iter().any(|c| !f.is_zero(c))))
            .collect();
        let width = live.len();
        let flatten = |i: usize| {
            let mut row = Row {
                terms: vec![f.zero(); precision * width],
                start: 0,
                transform: vec![f.zero(); m],
            };
            for (at, &j) in live.iter().enumerate() {
                row.terms[at..]
                    .iter_mut()
                    .step_by(width)
                    .zip(rows[i * columns + j])
                    .for_each(|(to, c)| *to = c.clone());
            }
            row.transform[i] = f.one();
            row
        };
        let mut rows: Vec<Row<F>> = (0..m).map(flatten).collect();
        let (mut order, mut dropped) = (Vec::from_iter(0..m), vec![false; m]);
        // For each column, the row whose pivot it is, and minus the inverse of that pivot.
        let mut owners: Vec<Option<(usize, F::Elem)>> = vec![None; width];
        for left in (1..=precision).rev() {
            // Ties must not depend on earlier rounds, or the result would depend on where the recursion stops.
            order.sort_by_key(|&i| (self.bounds[i], i));
            owners.fill(None);
            for &i in &order {
                dropped[i] = self.bounds[i] >= self.floor;
                for j in 0..width {
                    let c = rows[i].terms[rows[i].start + j].clone();
                    match &owners[j] {
                        _ if f.is_zero(&c) => {}
                        Some((owner, inverse)) => {
                            let [row, owner] = rows
                                .get_disjoint_mut([i, *owner])
                                .expect("a row owns a column only after its turn");
                            row.add_multiple(f, &f.mul(&c, inverse), owner, left * width);
                        }
                        None => {
                            (owners[j], dropped[i]) =
                                (f.inv(&f.neg(&c)).map(|inverse| (i, inverse)), false);
                            break;
                        }
                    }
                }
            }
            if !dropped.contains(&true) {
                self.is_reduced = true;
                break;
            }
            self.count += 1;
            for (i, row) in rows.iter_mut().enumerate() {
                if dropped[i] {
                    (self.bounds[i], row.start) = (self.bounds[i] - 1, row.start + width);
                } else {
                    row.transform.splice(..0, std::iter::repeat_n(f.zero(), m));
                }
            }
        }
        let entry = |row: &Row<F>, j: usize| {
            dense::trimmed(f, row.transform[j..].iter().step_by(m).cloned().collect())
        };
        rows.iter()
            .flat_map(|row| (0..m).map(move |j| entry(row, j)))
            .collect()
    }
}

struct Row<F: Field> {
    terms: Vec<F::Elem>,
    /// Where the constant terms are.
    start: usize,
    transform: Vec<F::Elem>,
}

impl<F: Field> Row<F> {
    fn add_multiple(&mut self, f: &F, c: &F::Elem, other: &Self, len: usize) {
        f.axpy(
            &mut self.terms[self.start..][..len],
            c,
            &other.terms[other.start..][..len],
        );
        dense::pad(f, &mut self.transform, other.transform.len());
        f.axpy(&mut self.transform, c, &other.transform);
    }
}
