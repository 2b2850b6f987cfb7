//! From digits of 32 bits to residues, and from weights back to digits. Each is the product of a
//! table with a matrix of constants.

use super::primes::{PRIME_BITS, PrimeTable};
use super::storage::{BLOCK, Residues, Table};
use crate::simd::{Simd, vectorised};

/// So many products of 32 and 28 bits fit in a word.
const BATCH: usize = 16;
/// The digits of the longest integer.
pub(super) const MOST_DIGITS: usize = 32;

/// Sums low + 2^32·high, one for each row of a block.
struct Halves<S: Simd> {
    low: [S::U; BLOCK],
    high: [S::U; BLOCK],
}

/// Vector `group` of block·constants, for a block of rows that are `stride` words apart. Each half
/// is below 2^32 times the number of batches.
#[inline(always)]
fn block_product<S: Simd>(
    s: S,
    block: &[u64],
    stride: usize,
    constants: &Table,
    group: usize,
) -> Halves<S> {
    let terms = constants.rows;
    let column = &constants.words()[group * S::LANES..];
    assert!(terms <= stride && block.len() / BLOCK == stride);
    assert!((terms - 1) * constants.stride + S::LANES <= column.len());
    let zeros = [s.splat(0); BLOCK];
    let mut halves = Halves::<S> {
        low: zeros,
        high: zeros,
    };
    for first in (0..terms).step_by(BATCH) {
        let mut sums = zeros;
        for j in first..terms.min(first + BATCH) {
            // SAFETY: j < terms, so both accesses are within the asserted bounds.
            unsafe {
                let constant = s.read(column.as_ptr().add(j * constants.stride));
                for v in 0..BLOCK {
                    let scalar = s.splat(*block.get_unchecked(v * stride + j));
                    sums[v] = s.add(sums[v], s.mul32(scalar, constant));
                }
            }
        }
        for v in 0..BLOCK {
            halves.low[v] = s.add(halves.low[v], s.and(sums[v], s.splat(u32::MAX.into())));
            halves.high[v] = s.add(halves.high[v], s.shift_right(sums[v], 32));
        }
    }
    halves
}

vectorised!(
    /// The residues, below 2^28, of the integers that have the rows of `digits`. Row j of `places`
    /// is 2^(32(j+2)) modulo each prime.
    pub(super) fn to_residues<S: Simd>(
        s: S,
        primes: &PrimeTable,
        places: &Table,
        digits: &Table,
        out: &mut Residues,
    ) {
        let groups = places.columns.div_ceil(S::LANES);
        *out = Residues::new::<S>(digits.rows, groups);
        for group in 0..groups {
            let q = primes.group(s, group);
            let run = out.run_mut::<S>(group);
            // Rows of zeros complete the last block of digits, so this leaves nothing unwritten.
            let end = run.len() - BLOCK * S::LANES;
            run[..BLOCK * S::LANES].fill(0);
            run[end..].fill(0);
            let targets = run.chunks_exact_mut(BLOCK * S::LANES).skip(1);
            let blocks = digits.words().chunks_exact(BLOCK * digits.stride);
            for (to, block) in targets.zip(blocks) {
                let Halves { low, high } = block_product(s, block, digits.stride, places, group);
                for v in 0..BLOCK {
                    // With at most two batches this is at most q + 2.
                    let residue = q.reduce(s.add(q.reduce(low[v]), high[v]));
                    s.store(&mut to[v * S::LANES..], residue);
                }
            }
        }
    }
);

vectorised!(
    /// Completes each row of weights by its k, and writes the words of its product with `terms`,
    /// whose rows are digits. `out` has a word more for each integer than those digits fill.
    pub(super) fn from_weights<S: Simd>(s: S, weights: &mut Table, terms: &Table, out: &mut [u64]) {
        let count = terms.rows - 1;
        let Table { rows, stride, .. } = *weights;
        for row in weights.words_mut().chunks_exact_mut(stride).take(rows) {
            // Σ y_i/q_i is k plus at most a half, and Σ y_i/2^28 is less than that by under 2^−10.
            let sum = row[..count].iter().sum::<u64>();
            row[count] = (sum + (1 << (PRIME_BITS - 2))) >> PRIME_BITS;
        }

        let words = terms.columns / 2;
        let mut low = [[0; MOST_DIGITS]; BLOCK];
        let mut high = [[0; MOST_DIGITS]; BLOCK];
        let blocks = weights.words().chunks_exact(BLOCK * weights.stride);
        for (out, block) in out.chunks_mut(BLOCK * (words + 1)).zip(blocks) {
            for group in 0..terms.columns.div_ceil(S::LANES) {
                let halves = block_product(s, block, weights.stride, terms, group);
                for v in 0..BLOCK {
                    s.store(&mut low[v][group * S::LANES..][..S::LANES], halves.low[v]);
                    s.store(&mut high[v][group * S::LANES..][..S::LANES], halves.high[v]);
                }
            }
            for (v, out) in out.chunks_exact_mut(words + 1).enumerate() {
                carry(out, &low[v], &high[v]);
            }
        }
    }
);

/// The words of Σ (low_j + 2^32·high_j)·2^(32j), for small halves.
#[inline(always)]
fn carry(out: &mut [u64], low: &[u64], high: &[u64]) {
    let Some((last, out)) = out.split_last_mut() else {
        return;
    };
    let mut carried = 0;
    for (out, (low, high)) in out
        .iter_mut()
        .zip(low.chunks_exact(2).zip(high.chunks_exact(2)))
    {
        let lower = carried + low[0];
        let upper = (lower >> 32) + high[0] + low[1];
        *out = (upper << 32) | (lower & u64::from(u32::MAX));
        carried = (upper >> 32) + high[1];
    }
    *last = carried;
}
