//! Arithmetic on planes of values, point by point. Operands are below 1.5p in size, and results
//! below p. Lengths are multiples of 64.

use super::primes::Prime;
use crate::simd::vectorised;

/// Each product is below 0.8p, so this many of them and one residue add exactly.
const BATCH: usize = 8;
/// Vectors summed side by side.
const WIDE: usize = 8;

vectorised!(
    /// out = Σ a·b over `pairs`.
    pub(super) fn sum_of_products<S: Simd>(
        s: S,
        prime: &Prime,
        out: &mut [f64],
        pairs: &[(&[f64], &[f64])],
    ) {
        let m = prime.splat(s);
        let width = WIDE * S::LANES;
        for (block, out) in out.chunks_exact_mut(width).enumerate() {
            let mut sums = [s.fsplat(0.0); WIDE];
            for batch in pairs.chunks(BATCH) {
                for (a, b) in batch {
                    let a = &a[block * width..][..width];
                    let b = &b[block * width..][..width];
                    for v in 0..WIDE {
                        let at = v * S::LANES;
                        let product = s.mul_mod(s.fload(&a[at..]), s.fload(&b[at..]), m);
                        sums[v] = s.fadd(sums[v], product);
                    }
                }
                for v in 0..WIDE {
                    sums[v] = s.reduce(sums[v], m);
                }
            }
            for v in 0..WIDE {
                s.fstore(&mut out[v * S::LANES..], sums[v]);
            }
        }
    }
);

vectorised!(
    /// out = a − b.
    pub(super) fn subtract<S: Simd>(s: S, prime: &Prime, out: &mut [f64], a: &[f64], b: &[f64]) {
        let m = prime.splat(s);
        let operands = a.chunks_exact(S::LANES).zip(b.chunks_exact(S::LANES));
        for (out, (a, b)) in out.chunks_exact_mut(S::LANES).zip(operands) {
            s.fstore(out, s.reduce(s.fsub(s.fload(a), s.fload(b)), m));
        }
    }
);

vectorised!(
    /// a = a·b.
    pub(super) fn multiply<S: Simd>(s: S, prime: &Prime, a: &mut [f64], b: &[f64]) {
        let m = prime.splat(s);
        for (a, b) in a.chunks_exact_mut(S::LANES).zip(b.chunks_exact(S::LANES)) {
            s.fstore(a, s.mul_mod(s.fload(a), s.fload(b), m));
        }
    }
);
