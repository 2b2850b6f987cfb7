//! Two coefficients to a point, for tiny moduli, which halves the length of a transform.
//!
//! Point i holds c_2i + B·c_(2i+1). A point of a product is then d₀ + B·d₁ + B²·d₂, where d₁ is an
//! odd coefficient and an even one is d₀ plus the d₂ of the point before. One prime is enough.

use super::primes::prime;
use super::words::WordLift;
use crate::simd::{FloatModulus, Simd, vectorised};

/// Coefficients of a product must be below 2 to this power in size, which is B/2.
pub(super) const DIGIT_BITS: f64 = 15.0;
const BASE: f64 = 65536.0;

vectorised!(
    /// Writes the points of the residues `from`, centred, and pads with zeros.
    pub(super) fn load<S: Simd>(s: S, p: u64, from: &[u64], to: &mut [f64]) {
        let (used, padding) = to.split_at_mut(from.len().div_ceil(2).next_multiple_of(S::LANES));
        let points = used.chunks_exact_mut(S::LANES);
        for (from, to) in from.chunks(2 * S::LANES).zip(points) {
            let first = s.load(from);
            let second = s.load(from.get(S::LANES..).unwrap_or(&[]));
            let (even, odd) = s.unzip(s.centred(first, p), s.centred(second, p));
            s.fstore(to, s.fma(odd, s.fsplat(BASE), even));
        }
        padding.fill(0.0);
    }
);

vectorised!(
    /// Writes the coefficients from `start` on of an inverse transform of `size` points, of which
    /// all but these first `points` are zero.
    pub(super) fn lift<S: Simd>(
        s: S,
        constants: &WordLift,
        points: &[f64],
        size: usize,
        start: usize,
        out: &mut [u64],
    ) {
        let m = prime(0).splat(s);
        let scale = constants.scales[0];
        let p = constants.modulus.value();
        let target = s.modulus(p as f64, constants.modulus.float_reciprocal());
        let first = start.div_ceil(2);
        // A cyclic product wraps round from its last point.
        let point_before = *points.get((first + size - 1) % size).unwrap_or(&0.0);
        let mut before = digits(s, m, s.fsplat(point_before), scale);
        for (i, out) in out.chunks_mut(2 * S::LANES).enumerate() {
            let d = digits(s, m, s.fload_padded(&points[first + i * S::LANES..]), scale);
            let even = s.fadd(d[0], delayed(s, before[2], d[2]));
            let (low, high) = if start.is_multiple_of(2) {
                s.zip(even, d[1])
            } else {
                s.zip(delayed(s, before[1], d[1]), even)
            };
            s.store(out, residues(s, low, target, p));
            if let Some(out) = out.get_mut(S::LANES..) {
                s.store(out, residues(s, high, target, p));
            }
            before = d;
        }
    }
);

/// d₀, d₁ and d₂ of the points that are `scale` times these.
#[inline(always)]
fn digits<S: Simd>(s: S, m: FloatModulus<S>, points: S::F, scale: f64) -> [S::F; 3] {
    let base = s.modulus(BASE, BASE.recip());
    // A point is below a quarter of the prime, and `mul_mod` leaves nothing as large as its other
    // residues.
    let whole = s.mul_mod(points, s.fsplat(scale), m);
    let upper = s.round_product(whole, base.reciprocal);
    let top = s.round_product(upper, base.reciprocal);
    [
        s.fnma(upper, base.value, whole),
        s.fnma(top, base.value, upper),
        top,
    ]
}

/// Each lane takes the value of the one before it.
#[inline(always)]
fn delayed<S: Simd>(s: S, before: S::F, x: S::F) -> S::F {
    s.as_float(s.shift_lanes(s.as_bits(before), s.as_bits(x)))
}

#[inline(always)]
fn residues<S: Simd>(s: S, x: S::F, target: FloatModulus<S>, p: u64) -> S::U {
    s.lift_negative(s.to_integer(s.reduce(x, target)), s.splat(p))
}
