//! The half-gcd: the divisions whose quotients have total degree at most k depend only on the top 2k + 1
//! coefficients, so they can be found in two halves at the cost of O(log k) products.

use std::ops::Range;

use super::euclid::{Ledger, Pair, step};
use super::matrix_product;
use crate::Field;

/// A 2 × 2 matrix by columns: the cofactors of a, and those of b.
pub(super) type Matrix<F> = [Pair<F>; 2];

/// The matrix of the divisions whose divisors have degree at least deg a − k, for deg a ≥ deg b.
pub(super) fn reduction<F: Field>(
    f: &F,
    a: &[F::Elem],
    b: &[F::Elem],
    k: usize,
    ledger: &mut Option<Ledger<F>>,
) -> Matrix<F> {
    let cut = a.len().saturating_sub(2 * k + 1);
    let mut pair = [a[cut..].to_vec(), b.get(cut..).unwrap_or(&[]).to_vec()];
    let shortest = pair[0].len().saturating_sub(k).max(1);
    if k < f.cutoffs().half_gcd || pair[1].len() < shortest {
        let mut matrix = [[vec![f.one()], Vec::new()], [Vec::new(), vec![f.one()]]];
        while pair[1].len() >= shortest {
            step(f, &mut pair, &mut matrix, ledger);
        }
        return matrix;
    }
    let mut first = reduction(f, &pair[0], &pair[1], k / 2, ledger);
    // The degree has dropped by that of the matrix, and as many coefficients at the bottom no longer count.
    let dropped = first[1][1].len() - 1;
    let skipped = if pair[0].len() > 2 * k { dropped } else { 0 };
    let shortest = shortest - skipped;
    pair = apply(f, &first, &pair, skipped..pair[0].len() - dropped);
    if pair[1].len() >= shortest {
        step(f, &mut pair, &mut first, ledger);
    }
    if pair[1].len() < shortest {
        return first;
    }
    let second = reduction(f, &pair[0], &pair[1], pair[0].len() - shortest, ledger);
    let right = [&first[0][0][..], &first[1][0], &first[0][1], &first[1][1]];
    let mut entries = matrix_product(f, &by_rows::<F>(&second), &right, 2, 0..usize::MAX);
    [[0, 2], [1, 3]].map(|column| column.map(|i| std::mem::take(&mut entries[i])))
}

fn by_rows<F: Field>(m: &Matrix<F>) -> [&[F::Elem]; 4] {
    [&m[0][0], &m[1][0], &m[0][1], &m[1][1]]
}

/// The coefficients in `range` of matrix·pair.
pub(super) fn apply<F: Field>(
    f: &F,
    matrix: &Matrix<F>,
    pair: &Pair<F>,
    range: Range<usize>,
) -> Pair<F> {
    let mut entries = matrix_product(f, &by_rows::<F>(matrix), &[&pair[0], &pair[1]], 2, range);
    [0, 1].map(|i| std::mem::take(&mut entries[i]))
}

/// By rows, a matrix of constant determinant that takes (a, b), deg a ≥ deg b, to consecutive remainders (c, d)
/// with deg c ≥ ⌈deg a / 2⌉ > deg d.
pub fn half_gcd<F: Field>(f: &F, a: &[F::Elem], b: &[F::Elem]) -> [Vec<F::Elem>; 4] {
    by_rows::<F>(&reduction(
        f,
        a,
        b,
        a.len().saturating_sub(1) / 2,
        &mut None,
    ))
    .map(<[_]>::to_vec)
}
