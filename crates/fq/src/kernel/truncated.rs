//! Van der Hoeven's truncated transform: the first n values determine a polynomial of n coefficients, so the
//! cost follows the length instead of jumping at each power of two. All lengths are multiples of 64.

use super::ntt::{Ntt, SMALLEST, radix2};
use super::simd::vectorised;

impl Ntt {
    /// The first `wanted` values of block `j`, whose coefficients past `given` are zero and need not be written.
    pub(super) fn forward_truncated(
        &self,
        data: &mut [f64],
        j: usize,
        given: usize,
        wanted: usize,
    ) {
        let (size, half) = (data.len(), data.len() / 2);
        if wanted == size && (4 * given > 3 * size || size == SMALLEST) {
            data[given..].fill(0.0);
            return self.forward(data, j);
        }
        let (low, high) = data.split_at_mut(half);
        let overlap = given.saturating_sub(half);
        let given = given.min(half);
        if wanted > half {
            high[overlap..given].copy_from_slice(&low[overlap..given]);
        }
        split(
            self.level,
            self,
            self.twiddles.forward[j],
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

    /// `data` holds `known` values and then the remaining coefficients, scaled as the result will be.
    ///
    /// With L = low + w·high and R = low − w·high the two residues, any two of low, high, L, R give the others.
    fn complete(&self, data: &mut [f64], j: usize, known: usize) {
        let (size, half) = (data.len(), data.len() / 2);
        if known == size {
            return self.inverse(data, j);
        }
        let (low, high) = data.split_at_mut(half);
        let w = self.twiddles.forward[j];
        if known >= half {
            let known = known - half;
            self.inverse(low, 2 * j);
            right_from_left(self.level, self, w, &mut low[known..], &mut high[known..]);
            if known > 0 {
                self.complete(high, 2 * j + 1, known);
                join(
                    self.level,
                    self,
                    self.twiddles.inverse[j],
                    &mut low[..known],
                    &mut high[..known],
                );
            }
        } else {
            left_from_halves(self.level, self, w, &mut low[known..], &high[known..]);
            self.complete(low, 2 * j, known);
            low_from_left(self.level, self, w, &mut low[..known], &high[..known]);
        }
    }
}

vectorised! {
    fn split<S>(s, ntt: &Ntt, w: f64, low: &mut [f64], high: &mut [f64]) {
        radix2::<S, true>(s, ntt.modulus(s), w, low, high);
    }
}

vectorised! {
    fn join<S>(s, ntt: &Ntt, w: f64, low: &mut [f64], high: &mut [f64]) {
        radix2::<S, false>(s, ntt.modulus(s), w, low, high);
    }
}

vectorised! {
    /// (L, high) to (low, R).
    fn right_from_left<S>(s, ntt: &Ntt, w: f64, low: &mut [f64], high: &mut [f64]) {
        let (m, w) = (ntt.modulus(s), s.fsplat(w));
        for (low, high) in low.chunks_exact_mut(S::LANES).zip(high.chunks_exact_mut(S::LANES)) {
            let left = s.reduce(s.fload(low), m);
            let right = s.fsub(left, s.mul_mod(s.fload(high), w, m));
            s.fstore(low, s.fadd(left, right));
            s.fstore(high, right);
        }
    }
}

vectorised! {
    /// low to L.
    fn left_from_halves<S>(s, ntt: &Ntt, w: f64, low: &mut [f64], high: &[f64]) {
        let (m, w, half) = (ntt.modulus(s), s.fsplat(w), s.fsplat((1.0 - ntt.prime.value) / 2.0));
        for (low, high) in low.chunks_exact_mut(S::LANES).zip(high.chunks_exact(S::LANES)) {
            s.fstore(low, s.mul_mod(s.fadd(s.fload(low), s.mul_mod(s.fload(high), w, m)), half, m));
        }
    }
}

vectorised! {
    /// L to low.
    fn low_from_left<S>(s, ntt: &Ntt, w: f64, low: &mut [f64], high: &[f64]) {
        let (m, w) = (ntt.modulus(s), s.fsplat(w));
        for (low, high) in low.chunks_exact_mut(S::LANES).zip(high.chunks_exact(S::LANES)) {
            let left = s.fload(low);
            s.fstore(low, s.reduce(s.fsub(s.fadd(left, left), s.mul_mod(s.fload(high), w, m)), m));
        }
    }
}
