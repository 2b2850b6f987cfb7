//! Integers of several words on their way into a transform, as digits that doubles hold exactly.

use super::primes::Prime;
use crate::simd::vectorised;

const DIGIT_BITS: usize = 48;

/// Row d holds digit d of each integer, padded with zeros to `width`. The integers are words, least
/// first, and below 2^bits.
pub(super) fn digit_rows(
    integers: &[&[u64]],
    bits: usize,
    width: usize,
    checkpoint: fn(),
) -> Vec<f64> {
    let rows = bits.div_ceil(DIGIT_BITS);
    let mut digits = vec![0.0; rows * width];
    for (i, words) in integers.iter().enumerate() {
        if i % 1024 == 1023 {
            checkpoint();
        }
        let word = |k: usize| u128::from(words.get(k).copied().unwrap_or(0));
        for row in 0..rows {
            let bit = DIGIT_BITS * row;
            let two_words = (word(bit / 64 + 1) << 64) | word(bit / 64);
            let digit = (two_words >> (bit % 64)) as i64 & ((1 << DIGIT_BITS) - 1);
            digits[row * width + i] = digit as f64;
        }
    }
    digits
}

vectorised!(
    /// Writes residues below 1.5p, by Horner's rule on rows of digits that are as long as `to`.
    pub(super) fn load<S: Simd>(s: S, digit_rows: &[f64], prime: &Prime, to: &mut [f64]) {
        let m = prime.splat(s);
        let radix = s.fsplat((1u64 << DIGIT_BITS) as f64);
        to.fill(0.0);
        for row in digit_rows.chunks_exact(to.len().max(1)).rev() {
            let digits = row.chunks_exact(S::LANES);
            for (to, digit) in to.chunks_exact_mut(S::LANES).zip(digits) {
                s.fstore(to, s.fadd(s.mul_mod(s.fload(to), radix, m), s.fload(digit)));
            }
        }
    }
);
