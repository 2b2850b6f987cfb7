//! Schoolbook products of residues, a block of results at a time. Each result has at most [`TERMS`]
//! terms, and is left as a row of weights.

use super::primes::PrimeTable;
use super::storage::{BLOCK, Residues, Table};
use crate::simd::{Simd, vectorised};

/// So many products of residues fit in a word.
pub(super) const TERMS: usize = 256;

/// The product of two polynomials, and perhaps of t as well. A square, where both are one and the
/// same, takes half the time.
#[derive(Clone, Copy, Debug)]
pub struct Product<'a> {
    /// The two polynomials.
    pub factors: [&'a Residues; 2],
    /// Whether there is a factor t.
    pub is_shifted: bool,
}

/// sums_v += Σ_j a_j·b_(first + j·step + v), where `a` and `b` are lists of vectors.
#[inline(always)]
fn add_terms<S: Simd>(
    s: S,
    sums: &mut [S::U; BLOCK],
    a: &[u64],
    b: &[u64],
    first: usize,
    step: isize,
) {
    let Some(last_term) = (a.len() / S::LANES).checked_sub(1) else {
        return;
    };
    let span = step.checked_mul(last_term as isize);
    let last = span.and_then(|span| first.checked_add_signed(span));
    let room = (b.len() / S::LANES + 1).saturating_sub(BLOCK);
    assert!(first < room && last.is_some_and(|last| last < room));
    let mut block = b.as_ptr().wrapping_add(first * S::LANES);
    for a in a.chunks_exact(S::LANES) {
        let a = s.load(a);
        for v in 0..BLOCK {
            // SAFETY: the first block and the last are within `b`, and this one lies between them.
            let b = unsafe { s.read(block.add(v * S::LANES)) };
            sums[v] = s.add(sums[v], s.mul32(a, b));
        }
        block = block.wrapping_offset(step.wrapping_mul(S::LANES as isize));
    }
}

/// The vectors of the integers `from..to` of a run.
#[inline(always)]
fn part<S: Simd>(run: &[u64], from: usize, to: usize) -> &[u64] {
    &run[(BLOCK + from) * S::LANES..(BLOCK + to) * S::LANES]
}

/// Adds a block of coefficients of t·a·b, from this degree on.
#[inline(always)]
fn add_product<S: Simd>(
    s: S,
    sums: &mut [S::U; BLOCK],
    [a, b]: [&Residues; 2],
    group: usize,
    degree: usize,
) {
    let from = degree.saturating_sub(b.len());
    let to = a.len().min(degree + BLOCK - 1);
    if from < to {
        let a = part::<S>(a.run::<S>(group), from, to);
        add_terms(s, sums, a, b.run::<S>(group), BLOCK - 1 + degree - from, -1);
    }
}

/// Adds a block of coefficients of t·a², with most products computed once and doubled.
#[inline(always)]
fn add_square<S: Simd>(s: S, sums: &mut [S::U; BLOCK], a: &Residues, group: usize, degree: usize) {
    let run = a.run::<S>(group);
    // Below the middle, a_i meets only coefficients of higher degree than its own.
    let middle = degree / 2;
    if middle >= a.len() {
        return;
    }
    let from = degree.saturating_sub(a.len()).min(middle);
    let mut once = [s.splat(0); BLOCK];
    add_terms(
        s,
        &mut once,
        part::<S>(run, from, middle),
        run,
        BLOCK - 1 + degree - from,
        -1,
    );

    // What is left is the square of the part from the middle on.
    let rest = part::<S>(run, middle, middle + BLOCK);
    let mut x = [s.splat(0); BLOCK];
    for v in 0..BLOCK {
        sums[v] = s.add(sums[v], s.add(once[v], once[v]));
        x[v] = s.load(&rest[v * S::LANES..]);
    }
    for i in 0..BLOCK {
        for j in 0..BLOCK - i {
            let product = s.mul32(x[i], x[j]);
            if degree % 2 == 1 {
                sums[i + j] = s.add(sums[i + j], product);
            } else if i + j + 1 < BLOCK {
                sums[i + j + 1] = s.add(sums[i + j + 1], product);
            }
        }
    }
}

vectorised!(
    /// The coefficients of a sum of products from degree `skip` on.
    pub(super) fn convolve<S: Simd>(
        s: S,
        primes: &PrimeTable,
        products: &[Product],
        skip: usize,
        out: &mut Table,
    ) {
        for group in 0..(out.columns - 1).div_ceil(S::LANES) {
            let q = primes.group(s, group);
            let wanted = out.rows;
            let mut rows = out.column_mut::<S>(group);
            for first in (skip..skip + wanted).step_by(BLOCK) {
                let mut sums = [s.splat(0); BLOCK];
                for &Product {
                    factors: [a, b],
                    is_shifted,
                } in products
                {
                    let degree = first + usize::from(!is_shifted);
                    if std::ptr::eq(a, b) {
                        add_square(s, &mut sums, a, group, degree);
                    } else {
                        add_product(s, &mut sums, [a, b], group, degree);
                    }
                }
                for v in 0..BLOCK {
                    if let Some(row) = rows.next() {
                        s.store(&mut row[..S::LANES], q.weight(sums[v]));
                    }
                }
            }
        }
    }
);

vectorised!(
    /// The product of matrices stored by rows, where `b` has `inner` rows.
    pub(super) fn mat_mul<S: Simd>(
        s: S,
        primes: &PrimeTable,
        a: &Residues,
        b: &Residues,
        inner: usize,
        out: &mut Table,
    ) {
        let columns = b.len() / inner;
        for group in 0..(out.columns - 1).div_ceil(S::LANES) {
            let q = primes.group(s, group);
            let right = b.run::<S>(group);
            let mut rows = out.column_mut::<S>(group);
            for i in 0..a.len() / inner {
                let row = part::<S>(a.run::<S>(group), i * inner, (i + 1) * inner);
                for j in (0..columns).step_by(BLOCK) {
                    let mut sums = [s.splat(0); BLOCK];
                    add_terms(s, &mut sums, row, right, BLOCK + j, columns as isize);
                    for v in 0..BLOCK {
                        if j + v < columns
                            && let Some(row) = rows.next()
                        {
                            s.store(&mut row[..S::LANES], q.weight(sums[v]));
                        }
                    }
                }
            }
        }
    }
);
