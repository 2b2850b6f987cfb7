//! The constants for integers of one size, and the way through the kernels.

use std::ops::Range;

use super::primes::{PRIME_BITS, PRIMES, PrimeTable, modulus};
use super::products::Product;
use super::storage::{Residues, Table};
use super::{conversions, products};
use crate::SimdLevel;

/// Sums of products of integers, through their residues modulo small [primes](Self::primes) q_i.
///
/// If M is the product of the primes, a result is x = Σ y_i·M/q_i − k·M for small *weights* y_i
/// and k. What comes back is Σ y_i·c_i + k·c, for *cofactors* c_i and c of the caller's choice. So
/// if those are M/q_i and −M modulo p, it is a number congruent to x and below 2^35·p.
#[derive(Debug)]
pub struct ResidueSystem {
    primes: PrimeTable,
    /// Row j is 2^(32(j+2)) modulo each prime.
    places: Table,
    /// The digits of the cofactors.
    cofactors: Table,
}

impl ResidueSystem {
    /// The most bits in an integer.
    pub const BITS: usize = 32 * conversions::MOST_DIGITS;
    /// The most products in one result.
    pub const TERMS: usize = products::TERMS;

    /// The primes for integers below 2^bits.
    ///
    /// # Panics
    /// If `bits` is well above [`BITS`](Self::BITS).
    pub fn primes(bits: usize) -> &'static [u64] {
        // A result is to be below M/2, and M is above half of 2^(28·count).
        let needed = 2 * bits + Self::TERMS.ilog2() as usize + 2;
        &PRIMES[..needed.div_ceil(PRIME_BITS as usize)]
    }

    /// For integers of 1 to [`BITS`](Self::BITS) bits. There is a cofactor for each prime and then
    /// one for k, each of as many words as an integer, least first.
    pub fn new(bits: usize, cofactors: &[u64]) -> Self {
        let primes = Self::primes(bits);
        let words = bits.div_ceil(64);
        assert_eq!(cofactors.len(), (primes.len() + 1) * words);
        let digits = 2 * words;
        let mut places = Table::zeros(digits, primes.len());
        for (i, &q) in primes.iter().enumerate() {
            let modulus = modulus(q);
            let mut place = modulus.pow(2, 64);
            for j in 0..digits {
                places.set(j, i, place);
                place = modulus.reduce(place << 32);
            }
        }
        Self {
            primes: PrimeTable::new(primes.len()),
            places,
            cofactors: digit_table(primes.len() + 1, digits, cofactors.chunks(words)),
        }
    }

    /// The residues of `len` integers, each given by all its words. They serve only the same level.
    #[inline]
    pub fn residues<'a>(
        &self,
        level: SimdLevel,
        len: usize,
        integers: impl Iterator<Item = &'a [u64]>,
    ) -> Residues {
        let digits = digit_table(len, self.places.rows, integers);
        let mut residues = Residues::default();
        conversions::to_residues(level, &self.primes, &self.places, &digits, &mut residues);
        residues
    }

    /// The coefficients with these degrees of a sum of products, each as one word more than an
    /// integer has.
    pub fn convolve(&self, level: SimdLevel, sum: &[Product], degrees: Range<usize>) -> Vec<u64> {
        let mut weights = Table::new(degrees.len(), self.cofactors.rows);
        products::convolve(level, &self.primes, sum, degrees.start, &mut weights);
        self.combine(level, weights)
    }

    /// The entries of a·b for matrices stored by rows, where `b` has `inner` ≥ 1 rows, each as one
    /// word more than an integer has.
    pub fn mat_mul(&self, level: SimdLevel, a: &Residues, b: &Residues, inner: usize) -> Vec<u64> {
        let entries = (a.len() / inner) * (b.len() / inner);
        let mut weights = Table::new(entries, self.cofactors.rows);
        products::mat_mul(level, &self.primes, a, b, inner, &mut weights);
        self.combine(level, weights)
    }

    fn combine(&self, level: SimdLevel, mut weights: Table) -> Vec<u64> {
        let mut out = vec![0; weights.rows * (self.cofactors.columns / 2 + 1)];
        conversions::from_weights(level, &mut weights, &self.cofactors, &mut out);
        out
    }
}

/// A row of this many digits of 32 bits for each of `len` integers.
#[inline]
fn digit_table<'a>(len: usize, digits: usize, integers: impl Iterator<Item = &'a [u64]>) -> Table {
    let mut table = Table::new(len, digits);
    let stride = table.stride;
    let (rows, padding) = table.words_mut().split_at_mut(len * stride);
    padding.fill(0);
    for (row, words) in rows.chunks_exact_mut(stride).zip(integers) {
        for (pair, &word) in row.chunks_exact_mut(2).zip(words) {
            pair[0] = word & u64::from(u32::MAX);
            pair[1] = word >> 32;
        }
    }
    table
}
