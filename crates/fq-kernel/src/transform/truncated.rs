//! Van der Hoeven's truncated transform.
//!
//! The first n values determine a polynomial of n coefficients, so the cost follows the length
//! instead of jumping at each power of two. All lengths are multiples of 64.
//!
//! A block low + x^m·high has the residues L = low + w·high and R = low − w·high, and any two of
//! low, high, L and R give the others. On the way back a block is scaled by its length, so L and R
//! carry half the factor that low and high do.

use super::ntt::{Butterflies, Ntt, SMALLEST};
use crate::simd::vectorised;

impl Ntt {
    /// The first `wanted` values of block `j`, whose coefficients past `given` are zero and need
    /// not be written.
    pub(super) fn forward_truncated(
        &self,
        data: &mut [f64],
        j: usize,
        given: usize,
        wanted: usize,
    ) {
        let size = data.len();
        if wanted == size && (4 * given > 3 * size || size == SMALLEST) {
            data[given..].fill(0.0);
            return self.forward(data, j);
        }
        let half = size / 2;
        let (low, high) = data.split_at_mut(half);
        let overlap = given.saturating_sub(half);
        let given = given.min(half);
        if wanted > half {
            // Where high is zero, L = R = low.
            high[overlap..given].copy_from_slice(&low[overlap..given]);
        }
        split(
            self.level,
            self,
            j,
            &mut low[..overlap],
            &mut high[..overlap],
        );
        self.forward_truncated(low, 2 * j, given, wanted.min(half));
        if wanted > half {
            self.forward_truncated(high, 2 * j + 1, given, wanted - half);
        }
    }

    /// From the first `known` values of block 0, the `known` coefficients times `data.len()`.
    pub(super) fn inverse_truncated(&self, data: &mut [f64], known: usize) {
        data[known..].fill(0.0);
        self.complete(data, 0, known);
    }

    /// `data` holds `known` values and then the remaining coefficients, scaled as the result will
    /// be.
    fn complete(&self, data: &mut [f64], j: usize, known: usize) {
        if known == data.len() {
            return self.inverse(data, j);
        }
        let half = data.len() / 2;
        let (low, high) = data.split_at_mut(half);
        if known >= half {
            let known = known - half;
            self.inverse(low, 2 * j);
            right_from_left(self.level, self, j, &mut low[known..], &mut high[known..]);
            if known > 0 {
                self.complete(high, 2 * j + 1, known);
                join(self.level, self, j, &mut low[..known], &mut high[..known]);
            }
        } else {
            left_from_halves(self.level, self, j, &mut low[known..], &high[known..]);
            self.complete(low, 2 * j, known);
            low_from_left(self.level, self, j, &mut low[..known], &high[..known]);
        }
    }
}

vectorised!(
    /// (low, high) to (L, R).
    fn split<S: Simd>(s: S, ntt: &Ntt, j: usize, low: &mut [f64], high: &mut [f64]) {
        Butterflies::<S, true>::new(s, ntt).radix2(low, high, j);
    }
);

vectorised!(
    /// (L, R) to (low, high).
    fn join<S: Simd>(s: S, ntt: &Ntt, j: usize, low: &mut [f64], high: &mut [f64]) {
        Butterflies::<S, false>::new(s, ntt).radix2(low, high, j);
    }
);

vectorised!(
    /// (L, high) to (low, R).
    fn right_from_left<S: Simd>(s: S, ntt: &Ntt, j: usize, low: &mut [f64], high: &mut [f64]) {
        let m = ntt.prime.splat(s);
        let w = s.fsplat(ntt.twiddles.forward[j]);
        let highs = high.chunks_exact_mut(S::LANES);
        for (low, high) in low.chunks_exact_mut(S::LANES).zip(highs) {
            let left = s.reduce(s.fload(low), m);
            let right = s.fsub(left, s.mul_mod(s.fload(high), w, m));
            s.fstore(low, s.fadd(left, right));
            s.fstore(high, right);
        }
    }
);

vectorised!(
    /// (low, high) to (L, high).
    fn left_from_halves<S: Simd>(s: S, ntt: &Ntt, j: usize, low: &mut [f64], high: &[f64]) {
        let m = ntt.prime.splat(s);
        let w = s.fsplat(ntt.twiddles.forward[j]);
        let one_half = s.fsplat((1.0 - ntt.prime.value) / 2.0);
        let highs = high.chunks_exact(S::LANES);
        for (low, high) in low.chunks_exact_mut(S::LANES).zip(highs) {
            let twice_left = s.fadd(s.fload(low), s.mul_mod(s.fload(high), w, m));
            s.fstore(low, s.mul_mod(twice_left, one_half, m));
        }
    }
);

vectorised!(
    /// (L, high) to (low, high).
    fn low_from_left<S: Simd>(s: S, ntt: &Ntt, j: usize, low: &mut [f64], high: &[f64]) {
        let m = ntt.prime.splat(s);
        let w = s.fsplat(ntt.twiddles.forward[j]);
        let highs = high.chunks_exact(S::LANES);
        for (low, high) in low.chunks_exact_mut(S::LANES).zip(highs) {
            let left = s.fload(low);
            let difference = s.fsub(s.fadd(left, left), s.mul_mod(s.fload(high), w, m));
            s.fstore(low, s.reduce(difference, m));
        }
    }
);
