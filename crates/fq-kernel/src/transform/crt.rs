//! The explicit Chinese remainder theorem, for the first n transform primes P_i.
//!
//! With M = ∏ P_i and y_i ≡ x·(M/P_i)⁻¹ modulo P_i, we have x = Σ y_i·M/P_i − k·M, and since
//! |x| < M/2 the integer k is the nearest one to Σ y_i/P_i. The sum can be taken modulo any p term
//! by term. We call the y_i and k the *weights* of x.

use std::sync::OnceLock;

use super::primes::{COUNT, Prime, prime, transform_prime};
use crate::simd::vectorised;
use crate::{Modulus, SimdLevel};

/// M/P_i modulo `modulus`; for i = n, M itself.
pub(super) fn cofactor(modulus: &Modulus, n: usize, i: usize) -> u64 {
    let others = (0..n).filter(|&j| j != i).map(transform_prime);
    others.fold(1, |product, other| {
        modulus.mul(product, modulus.reduce(other))
    })
}

/// (size·M/P_i)⁻¹ modulo each P_i, centred: it takes what an inverse transform of `size` points
/// leaves to y_i.
pub(super) fn scales(n: usize, size: usize) -> impl Iterator<Item = f64> {
    static INVERSES: [OnceLock<Vec<u64>>; COUNT + 1] = [const { OnceLock::new() }; _];
    let inverses = INVERSES[n].get_or_init(|| {
        let inverse = |i| {
            let modulus = &prime(i).modulus;
            modulus.inverse(cofactor(modulus, n, i))
        };
        let inverses: Option<_> = (0..n).map(inverse).collect();
        inverses.expect("the primes are distinct")
    });
    inverses.iter().enumerate().map(move |(i, &inverse)| {
        let prime = prime(i);
        let modulus = &prime.modulus;
        // The size divides P − 1, so its inverse is −(P − 1)/size.
        let size_inverse = modulus.neg(modulus.value() >> size.ilog2());
        prime.centred(modulus.mul(inverse, size_inverse))
    })
}

/// A row of y_i ≥ 0 for each prime, then a row of k. `planes` are equally long parts of inverse
/// transforms of `size` points, one for each prime.
pub(super) fn weights(
    level: SimdLevel,
    size: usize,
    planes: &[&[f64]],
    checkpoint: impl Fn(),
) -> Vec<u64> {
    let n = planes.len();
    let len = planes[0].len();
    let mut weights = vec![0; (n + 1) * len];
    // Starting from a half makes truncation round.
    let mut fractions = vec![0.5; len];
    for (i, scale) in scales(n, size).enumerate() {
        checkpoint();
        let row = &mut weights[i * len..][..len];
        scale_plane(level, prime(i), scale, planes[i], row);
        let reciprocal = prime(i).reciprocal;
        for (fraction, &mut y) in fractions.iter_mut().zip(row) {
            *fraction += y as i64 as f64 * reciprocal;
        }
    }
    for (k, fraction) in weights[n * len..].iter_mut().zip(fractions) {
        *k = fraction as u64;
    }
    weights
}

vectorised!(
    /// to = scale·from, as residues in 0..P.
    fn scale_plane<S: Simd>(s: S, prime: &Prime, scale: f64, from: &[f64], to: &mut [u64]) {
        let m = prime.splat(s);
        let p = s.splat(prime.modulus.value());
        for (from, to) in from.chunks(S::LANES).zip(to.chunks_mut(S::LANES)) {
            let y = s.mul_mod(s.fload_padded(from), s.fsplat(scale), m);
            s.store(to, s.lift_negative(s.to_integer(y), p));
        }
    }
);
