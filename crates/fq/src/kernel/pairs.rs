//! Two coefficients to a point, for tiny primes, which halves the length of a transform.
//!
//! Point i holds c_2i + B·c_(2i+1). A point of a product is then d₀ + B·d₁ + B²·d₂, where d₁ is an odd coefficient
//! and an even one is d₀ plus the d₂ of the point before.

use super::crt::{bits, centred};
use super::primes::prime;
use super::simd::{Modulus, Simd, vectorised};
use super::sums::{words, words_mut};
use super::{Plan, Spectrum};
use crate::FpElem;

/// Coefficients of a product must be below 2 to this power in size, which is B/2.
pub(super) const DIGIT_BITS: f64 = 15.0;
const BASE: f64 = 65536.0;

vectorised! {
    /// Writes the points of `from` and pads with zeros.
    pub(super) fn load<S>(s, p: u64, from: &[FpElem], to: &mut [f64]) {
        let (used, padding) = to.split_at_mut(from.len().div_ceil(2).next_multiple_of(S::LANES));
        for (from, to) in words(from).chunks(2 * S::LANES).zip(used.chunks_exact_mut(S::LANES)) {
            let (first, second) = (s.load(from), s.load(from.get(S::LANES..).unwrap_or(&[])));
            let (even, odd) = s.unzip(centred(s, p, first), centred(s, p, second));
            s.fstore(to, s.fma(odd, s.fsplat(BASE), even));
        }
        padding.fill(0.0);
    }
}

#[inline(always)]
fn digits<S: Simd>(s: S, m: Modulus<S>, point: S::F, scale: f64) -> [S::F; 3] {
    let base = s.modulus(BASE, BASE.recip());
    // The point is below a quarter of the prime, and its other residues are larger than `mul_mod` leaves any.
    let whole = s.mul_mod(point, s.fsplat(scale), m);
    let upper = s.round_product(whole, base.reciprocal);
    let top = s.round_product(upper, base.reciprocal);
    [
        s.fnma(upper, base.value, whole),
        s.fnma(top, base.value, upper),
        top,
    ]
}

vectorised! {
    /// Writes the coefficients from `start` on of one component of an inverted product.
    pub(super) fn lift<S>(s, p: u64, plan: &Plan, product: &Spectrum, component: usize, start: usize, out: &mut [FpElem]) {
        let (points, first, scale) = (&product.plane(component)[..plan.points], start.div_ceil(2), plan.lift.scales[0]);
        let point_before = points.get((first + plan.size - 1) % plan.size).copied().unwrap_or(0.0);
        let (m, target) = (s.modulus(prime(0).value, prime(0).reciprocal), s.modulus(p as f64, (p as f64).recip()));
        let mut before = digits(s, m, s.fsplat(point_before), scale);
        for (i, out) in words_mut(out).chunks_mut(2 * S::LANES).enumerate() {
            let d = digits(s, m, s.as_float(s.load(bits(&points[first + i * S::LANES..]))), scale);
            let even = s.fadd(d[0], s.as_float(s.shift_lanes(s.as_bits(before[2]), s.as_bits(d[2]))));
            let (low, high) = match start % 2 {
                0 => s.zip(even, d[1]),
                _ => s.zip(s.as_float(s.shift_lanes(s.as_bits(before[1]), s.as_bits(d[1]))), even),
            };
            s.store(out, s.lift_negative(s.to_integer(s.reduce(low, target)), s.splat(p)));
            if let Some(out) = out.get_mut(S::LANES..) {
                s.store(out, s.lift_negative(s.to_integer(s.reduce(high, target)), s.splat(p)));
            }
            before = d;
        }
    }
}
