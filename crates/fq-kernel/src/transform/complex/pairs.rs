//! Two coefficients to a double, for tiny moduli, which halves the length of a transform.
//!
//! Place i holds c_2i + B·c_(2i+1). A place of a product is then d₀ + B·d₁ + B²·d₂, where d₁ is an
//! odd coefficient and an even one is d₀ plus the d₂ of the place before. The base B is an odd
//! multiple of p that is more than twice the size of any coefficient of the product.

use crate::Modulus;
use crate::simd::{FloatModulus, ROUNDER, Simd, vectorised};

vectorised!(
    /// Writes the places of the residues `from`, centred, and pads with zeros.
    pub(super) fn load<S: Simd>(s: S, p: u64, base: f64, from: &[u64], to: &mut [f64]) {
        let vectors = from.chunks_exact(2 * S::LANES);
        let rest = vectors.remainder();
        let (used, padding) = to.split_at_mut((from.len() - rest.len()) / 2);
        for (from, to) in vectors.zip(used.chunks_exact_mut(S::LANES)) {
            s.fstore(to, places(s, p, base, from));
        }
        padding.fill(0.0);
        if !rest.is_empty() {
            s.fstore(padding, places(s, p, base, rest));
        }
    }
);

/// Those of up to two vectors of residues.
#[inline(always)]
fn places<S: Simd>(s: S, p: u64, base: f64, from: &[u64]) -> S::F {
    let first = s.load(from);
    let second = s.load(from.get(S::LANES..).unwrap_or(&[]));
    let (even, odd) = s.unzip(s.centred(first, p), s.centred(second, p));
    s.fma(odd, s.fsplat(base), even)
}

vectorised!(
    /// Writes the coefficients from `start` on of the product whose places are the integers nearest
    /// to `scale` times `plane`.
    pub(super) fn lift<S: Simd>(
        s: S,
        modulus: &Modulus,
        base: f64,
        scale: f64,
        plane: &[f64],
        start: usize,
        out: &mut [u64],
    ) {
        let first = start.div_ceil(2);
        // The last place wraps round with the opposite sign.
        let place_before = match first.checked_sub(1) {
            Some(i) => plane[i],
            None => -plane[plane.len() - 1],
        };
        let mut reader = Reader {
            s,
            scale: s.fsplat(scale),
            over_base: s.fsplat(base.recip()),
            modulus: s.modulus(modulus.value() as f64, modulus.float_reciprocal()),
            starts_odd: start % 2 == 1,
            before: [s.fsplat(0.0); 3],
        };
        reader.before = reader.quotients(s.fsplat(place_before));

        let (whole, rest) = out.split_at_mut(out.len() / (2 * S::LANES) * (2 * S::LANES));
        let (places, last_places) = plane[first..].split_at(whole.len() / 2);
        let vectors = whole.chunks_exact_mut(2 * S::LANES);
        for (out, places) in vectors.zip(places.chunks_exact(S::LANES)) {
            reader.write_next(s.fload(places), out);
        }
        if !rest.is_empty() {
            reader.write_next(s.fload_padded(last_places), rest);
        }
    }
);

/// Reads a product, a vector of places at a time.
struct Reader<S: Simd> {
    s: S,
    scale: S::F,
    over_base: S::F,
    modulus: FloatModulus<S>,
    starts_odd: bool,
    /// The quotients of the vector before.
    before: [S::F; 3],
}

impl<S: Simd> Reader<S> {
    /// The rounded quotients of the places by 1, B and B². Modulo p they are d₀, d₁ and d₂.
    #[inline(always)]
    fn quotients(&self, places: S::F) -> [S::F; 3] {
        let whole = self.s.round_product(places, self.scale);
        let upper = self.s.round_product(whole, self.over_base);
        [whole, upper, self.s.round_product(upper, self.over_base)]
    }

    /// Writes up to two vectors of coefficients.
    #[inline(always)]
    fn write_next(&mut self, places: S::F, out: &mut [u64]) {
        let s = self.s;
        let d = self.quotients(places);
        let even = s.fadd(d[0], delayed(s, self.before[2], d[2]));
        let (low, high) = if self.starts_odd {
            s.zip(delayed(s, self.before[1], d[1]), even)
        } else {
            s.zip(even, d[1])
        };
        let rounder = s.fsplat(ROUNDER);
        s.store(out, s.least_residues(s.fadd(low, rounder), self.modulus));
        if let Some(out) = out.get_mut(S::LANES..) {
            s.store(out, s.least_residues(s.fadd(high, rounder), self.modulus));
        }
        self.before = d;
    }
}

/// Each lane takes the value of the one before it.
#[inline(always)]
fn delayed<S: Simd>(s: S, before: S::F, x: S::F) -> S::F {
    s.as_float(s.shift_lanes(s.as_bits(before), s.as_bits(x)))
}
