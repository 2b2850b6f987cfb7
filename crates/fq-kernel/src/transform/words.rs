//! Residues modulo a word p on their way into a transform, and back by the [`crt`].

use super::crt;
use super::primes::{Prime, prime};
use crate::Modulus;
use crate::simd::{Simd, vectorised};

/// Below this a modulus can itself be handled in doubles.
const NARROW: u64 = 1 << 49;
/// Products of words never need more primes than this.
pub(super) const MOST_PRIMES: usize = 4;

/// A bound on the size of the integers that stand for residues.
pub(super) fn largest_lift(p: u64) -> u64 {
    if p < NARROW { p / 2 } else { p }
}

vectorised!(
    /// Writes residues below 4P and pads with zeros. A narrow coefficient is centred, which saves
    /// two bits in a product.
    pub(super) fn load<S: Simd>(s: S, p: u64, from: &[u64], prime: &Prime, to: &mut [f64]) {
        let (used, padding) = to.split_at_mut(from.len().next_multiple_of(S::LANES));
        let m = prime.splat(s);
        for (from, to) in from.chunks(S::LANES).zip(used.chunks_exact_mut(S::LANES)) {
            let x = s.load(from);
            let residue = if p < NARROW {
                s.centred(x, p)
            } else {
                let high = s.to_float(s.shift_right(x, 32));
                let low = s.to_float(s.and(x, s.splat(u32::MAX.into())));
                s.fadd(s.mul_mod(high, s.fsplat((1u64 << 32) as f64), m), low)
            };
            s.fstore(to, residue);
        }
        padding.fill(0.0);
    }
);

/// The constants that take inverse transforms back to residues modulo p.
#[derive(Clone, Debug)]
pub(super) struct WordLift {
    pub(super) modulus: Modulus,
    primes: usize,
    /// See [`crt::scales`].
    pub(super) scales: [f64; MOST_PRIMES],
    /// M/P_i for each prime and then −M, modulo p.
    cofactors: [u64; MOST_PRIMES + 1],
}

impl WordLift {
    /// For transforms of `size` points modulo this many primes.
    pub(super) fn new(modulus: &Modulus, primes: usize, size: usize) -> Self {
        let mut scales = [0.0; MOST_PRIMES];
        let mut cofactors = [0; MOST_PRIMES + 1];
        for (i, scale) in crt::scales(primes, size).enumerate() {
            scales[i] = scale;
            cofactors[i] = crt::cofactor(modulus, primes, i);
        }
        cofactors[primes] = modulus.neg(crt::cofactor(modulus, primes, primes));
        Self {
            modulus: *modulus,
            primes,
            scales,
            cofactors,
        }
    }

    /// The residues with these [`crt::weights`]. This serves a p that has no spare bit.
    pub(super) fn combine(&self, weights: &[u64], out: &mut [u64]) {
        let len = out.len();
        for (i, out) in out.iter_mut().enumerate() {
            let term = |j: usize| u128::from(self.cofactors[j]) * u128::from(weights[j * len + i]);
            *out = self.modulus.reduce_wide((0..=self.primes).map(term).sum());
        }
    }
}

vectorised!(
    /// The residues modulo p < 2^63 whose inverse transforms are `planes`, one for each prime.
    pub(super) fn lift<S: Simd>(
        s: S,
        constants: &WordLift,
        planes: [&[f64]; MOST_PRIMES],
        out: &mut [u64],
    ) {
        // A wide p needs at least three primes, and a narrow one at most three.
        match (constants.primes, constants.modulus.value() < NARROW) {
            (1, _) => lift_from::<S, 1, true>(s, constants, planes, out),
            (2, true) => lift_from::<S, 2, true>(s, constants, planes, out),
            (3, true) => lift_from::<S, 3, true>(s, constants, planes, out),
            (3, false) => lift_from::<S, 3, false>(s, constants, planes, out),
            _ => lift_from::<S, 4, false>(s, constants, planes, out),
        }
    }
);

#[inline(always)]
fn lift_from<S: Simd, const N: usize, const IS_NARROW: bool>(
    s: S,
    constants: &WordLift,
    planes: [&[f64]; MOST_PRIMES],
    out: &mut [u64],
) {
    let p = constants.modulus.value();
    let reciprocal = constants.modulus.float_reciprocal();
    let target = s.modulus(p as f64, reciprocal);
    let scales = constants.scales;
    let mut moduli = [target; N];
    for i in 0..N {
        moduli[i] = prime(i).splat(s);
    }
    let mut cofactors = [0; MOST_PRIMES + 1];
    for i in 0..=N {
        cofactors[i] = constants.modulus.centred(constants.cofactors[i]);
    }

    for (index, out) in out.chunks_mut(S::LANES).enumerate() {
        // The weights: y_0, …, y_(N−1) and then k.
        let mut y = [target.value; MOST_PRIMES + 1];
        let mut fraction = s.fsplat(0.0);
        for i in 0..N {
            let x = s.fload_padded(&planes[i][index * S::LANES..]);
            y[i] = s.mul_mod(x, s.fsplat(scales[i]), moduli[i]);
            fraction = s.fma(y[i], moduli[i].reciprocal, fraction);
        }
        y[N] = s.round_product(fraction, s.fsplat(1.0));

        let signed = if N == 1 {
            s.to_integer(s.reduce(s.reduce(y[0], moduli[0]), target))
        } else if IS_NARROW {
            let mut sum = s.fsplat(0.0);
            for i in 0..N + 1 {
                sum = s.fadd(sum, s.mul_mod(y[i], s.fsplat(cofactors[i] as f64), target));
            }
            s.to_integer(s.reduce(sum, target))
        } else {
            // Doubles give the quotient by p to within 0.8, and words the sum modulo 2^64.
            let mut quotient = s.fsplat(0.0);
            let mut sum = s.splat(0);
            for i in 0..N + 1 {
                quotient = s.fma(y[i], s.fsplat(cofactors[i] as f64 * reciprocal), quotient);
                let term = s.mul_low(s.to_integer(y[i]), s.splat(cofactors[i] as u64));
                sum = s.add(sum, term);
            }
            s.sub(sum, s.mul_low(s.to_integer(quotient), s.splat(p)))
        };
        s.store(out, s.lift_negative(signed, s.splat(p)));
    }
}
