//! Linear systems of many rows and low degree, by long division of matrices.
//!
//! With d the determinant, Y = d·A⁻¹·B is a polynomial matrix. Once A is row reduced, the top
//! coefficients of its rows are an invertible matrix L, and the coefficients of Y follow from the
//! top down as those of a quotient do. Each takes one product of matrices over F_q.
//!
//! The columns of B are handled as rows, so that the products are wide even if B is narrow.

use fq::Field;

use super::PolyMatrix;
use super::popov::Popov;
use crate::Poly;

/// d·A⁻¹·B, for an invertible A and a multiple d of its determinant.
pub(super) fn long_division<F: Field>(
    a: &PolyMatrix<F>,
    b: &PolyMatrix<F>,
    d: &Poly<F>,
) -> PolyMatrix<F> {
    let f = a.field();
    let n = a.nrows();
    let width = b.ncols();
    let system = a.augment(b);
    let mut popov = Popov::new(&system, vec![0; n]);
    popov.eliminate();
    let system = popov.into_matrix();
    let a = system.select_columns(0..n);
    let b = system.select_columns(n..n + width).scale(d);

    let row_degree = |row: &[Poly<F>]| row.iter().map(Poly::height).max().unwrap_or(0);
    let degrees: Vec<_> = a.rows().map(row_degree).collect();
    let excess = |(row, degree): (&[Poly<F>], &usize)| row_degree(row).saturating_sub(*degree);
    let len = b.rows().zip(&degrees).map(excess).max().unwrap_or(0) + 1;
    let depth = a.height();

    // With A_j the coefficients j below the top of each row: Σ A_j·Y_(k+j) is the coefficient of
    // t^(k + degree) in each row of B.
    let transposed_layer = |j: usize| {
        let entry = |at: usize| match degrees[at % n].checked_sub(j) {
            Some(power) => a[(at % n, at / n)].coefficient(power),
            None => f.zero(),
        };
        Vec::from_iter((0..n * n).map(entry))
    };
    let inverse = inverse(f, transposed_layer(0), n);
    let lower_layers: Vec<_> = (1..=depth).flat_map(transposed_layer).collect();
    let minus_lower: Vec<_> = lower_layers.iter().map(|c| f.neg(c)).collect();
    let recurrence = product(f, &minus_lower, &inverse, n);

    // For each column of Y, its coefficients from Y_0 up, and then `depth` zero ones.
    let mut columns = vec![vec![f.zero(); (len + depth) * n]; width];
    let mut above = Vec::with_capacity(width * depth * n);
    for k in (0..len).rev() {
        fq::checkpoint();
        let entry = |at: usize| b[(at % n, at / n)].coefficient(k + degrees[at % n]);
        let layer = Vec::from_iter((0..width * n).map(entry));
        let mut layer = product(f, &layer, &inverse, n);
        if depth > 0 {
            above.clear();
            for column in &columns {
                above.extend_from_slice(&column[(k + 1) * n..][..depth * n]);
            }
            f.mat_mul(&mut layer, &above, &recurrence, depth * n);
        }
        for (column, found) in columns.iter_mut().zip(layer.chunks(n)) {
            column[k * n..][..n].clone_from_slice(found);
        }
    }
    PolyMatrix::from_fn_unchecked(f, n, width, |i, j| {
        let coefficients = columns[j][i..].iter().step_by(n).take(len);
        Poly::new_unchecked(f, coefficients.cloned().collect())
    })
}

/// a·b for a square b of order n. Matrices over F_q are stored by rows.
fn product<F: Field>(f: &F, a: &[F::Elem], b: &[F::Elem], n: usize) -> Vec<F::Elem> {
    let mut product = vec![f.zero(); a.len()];
    if !a.iter().all(|c| f.is_zero_unchecked(c)) {
        f.mat_mul(&mut product, a, b, n);
    }
    product
}

/// The inverse of an invertible matrix of order n, by Gauss and Jordan.
fn inverse<F: Field>(f: &F, a: Vec<F::Elem>, n: usize) -> Vec<F::Elem> {
    let augmented = |(i, row): (usize, &[F::Elem])| {
        let mut row = row.to_vec();
        row.resize(2 * n, f.zero());
        row[n + i] = f.one();
        row
    };
    let mut rows: Vec<_> = a.chunks(n).enumerate().map(augmented).collect();
    for k in 0..n {
        fq::checkpoint();
        let i = (k..n).find(|&i| !f.is_zero_unchecked(&rows[i][k]));
        rows.swap(k, i.expect("the matrix is invertible"));
        let unit = f.inv(&rows[k][k]).expect("the pivot is not zero");
        let mut pivot_row = vec![f.zero(); 2 * n];
        f.axpy(&mut pivot_row, &unit, &rows[k]);
        for row in &mut rows {
            let factor = f.neg(&row[k]);
            if !f.is_zero_unchecked(&factor) {
                f.axpy(&mut row[k..], &factor, &pivot_row[k..]);
            }
        }
        rows[k] = pivot_row;
    }
    rows.iter().flat_map(|row| &row[n..]).cloned().collect()
}
