//! Between coefficients and their residues modulo the transform primes P_i.
//!
//! The way back is the explicit Chinese remainder theorem. With M = ∏ P_i and y_i ≡ x·(M/P_i)⁻¹ modulo P_i,
//! x = Σ y_i·M/P_i − k·M, and since |x| < M/2 the integer k is the nearest one to Σ y_i/P_i. The sum can be taken
//! modulo p term by term.

use std::sync::OnceLock;

use super::primes::{COUNT, Prime, prime};
use super::simd::{Simd, vectorised};
use super::sums::{words, words_mut};
use super::{Plan, SimdLevel, Spectrum, pairs};
use crate::{Field, Fp, FpElem};

/// Below this a modulus can itself be handled in doubles.
const NARROW: u64 = 1 << 49;
/// Word-size coefficients never need more primes than this.
const WORD_PRIMES: usize = 4;

/// The constants that take residues back to a word-size prime field.
#[derive(Clone, Debug, Default)]
pub(super) struct WordLift {
    /// (size·M/P_i)⁻¹ modulo P_i.
    pub(super) scales: [f64; WORD_PRIMES],
    /// M/P_i modulo p and then −M modulo p, centred.
    cofactors: [i64; WORD_PRIMES + 1],
}

/// (size·M/P_i)⁻¹ modulo P_i, for each prime of the plan.
fn scales(plan: &Plan) -> impl Iterator<Item = f64> {
    static INVERSES: [OnceLock<Vec<FpElem>>; COUNT + 1] = [const { OnceLock::new() }; _];
    let inverses = INVERSES[plan.primes].get_or_init(|| {
        let inverse = |i: usize| {
            let f = prime(i).field;
            let others = (0..plan.primes)
                .filter(|&j| j != i)
                .map(|j| f.residue(prime(j).field.modulus()));
            f.inv(&others.fold(f.one(), |a, b| f.mul(&a, &b)))
                .expect("the primes are distinct")
        };
        (0..plan.primes).map(inverse).collect()
    });
    inverses.iter().enumerate().map(|(i, inverse)| {
        let f = &prime(i).field;
        prime(i).centred(f.mul(inverse, &f.neg(&FpElem(f.modulus() >> plan.size.ilog2()))))
    })
}

/// A plan for `len` coefficients, each a sum of at most `weight` products.
pub(crate) fn word_plan(field: &Fp, level: SimdLevel, len: usize, weight: usize) -> Plan {
    let largest = if field.modulus() < NARROW {
        field.modulus() / 2
    } else {
        field.modulus()
    } as f64;
    let bits = (largest * largest * weight.max(1) as f64).log2();
    let is_paired = bits < pairs::DIGIT_BITS;
    let mut plan = Plan::new(level, if is_paired { len.div_ceil(2) } else { len }, bits);
    (plan.is_paired, plan.lift) = (is_paired, WordLift::new(field, &plan));
    plan
}

/// Transforms the components of a polynomial, which follow one another and have `len` coefficients each.
pub(crate) fn forward_words(
    field: &Fp,
    plan: &Plan,
    components: &[FpElem],
    len: usize,
) -> Spectrum {
    let (p, component) = (field.modulus(), |i: usize| &components[i * len..][..len]);
    if plan.is_paired {
        plan.forward(len.div_ceil(2), |i, _, to| {
            pairs::load(plan.level, p, component(i), to)
        })
    } else {
        plan.forward(len, |i, prime, to| {
            load_words(plan.level, p, component(i), prime, to)
        })
    }
}

impl WordLift {
    fn new(field: &Fp, plan: &Plan) -> Self {
        let mut lift = Self::default();
        lift.scales
            .iter_mut()
            .zip(scales(plan))
            .for_each(|(to, scale)| *to = scale);
        for i in 0..=plan.primes {
            let others = (0..plan.primes)
                .filter(|&j| j != i)
                .map(|j| field.residue(prime(j).field.modulus()));
            let product = others.fold(field.one(), |a, b| field.mul(&a, &b));
            lift.cofactors[i] = field.centred(if i == plan.primes {
                field.neg(&product)
            } else {
                product
            });
        }
        lift
    }
}

/// The representatives of least size, for a narrow p.
#[inline(always)]
pub(super) fn centred<S: Simd>(s: S, p: u64, x: S::U) -> S::F {
    let wrapped = s.lift_negative(s.sub(x, s.splat(p / 2 + 1)), s.splat(p));
    s.to_float(s.sub(wrapped, s.splat(p / 2)))
}

vectorised! {
    /// Writes the residues of `from` and pads with zeros. A narrow coefficient is centred, to save two bits.
    fn load_words<S>(s, p: u64, from: &[FpElem], prime: &Prime, to: &mut [f64]) {
        let (used, padding) = to.split_at_mut(from.len().next_multiple_of(S::LANES));
        let m = s.modulus(prime.value, prime.reciprocal);
        for (from, to) in words(from).chunks(S::LANES).zip(used.chunks_exact_mut(S::LANES)) {
            let x = s.load(from);
            let residue = if p < NARROW {
                centred(s, p, x)
            } else {
                let high = s.mul_mod(s.to_float(s.shift_right(x, 32)), s.fsplat((1u64 << 32) as f64), m);
                s.fadd(high, s.to_float(s.and(x, s.splat(u32::MAX.into()))))
            };
            s.fstore(to, residue);
        }
        padding.fill(0.0);
    }
}

vectorised! {
    /// Writes the residues of Σ digits[d]·2^(48d), where each row of `digits` is as long as `to`.
    pub(crate) fn load_limbs<S>(s, digits: &[f64], prime: &Prime, to: &mut [f64]) {
        let (m, radix) = (s.modulus(prime.value, prime.reciprocal), s.fsplat((1u64 << 48) as f64));
        to.fill(0.0);
        for row in digits.chunks_exact(to.len().max(1)).rev() {
            for (to, digit) in to.chunks_exact_mut(S::LANES).zip(row.chunks_exact(S::LANES)) {
                s.fstore(to, s.fadd(s.mul_mod(s.fload(to), radix, m), s.fload(digit)));
            }
        }
    }
}

/// For coefficients `start..start + len` of an inverted product: a row of y_i ≥ 0 for each prime, then a row of k.
pub(crate) fn crt_weights(
    plan: &Plan,
    spectrum: &Spectrum,
    component: usize,
    start: usize,
    len: usize,
) -> Vec<u64> {
    let mut weights = vec![0; (plan.primes + 1) * len];
    let mut fractions = vec![0.5; len];
    for (i, (row, scale)) in weights
        .chunks_exact_mut(len.max(1))
        .zip(scales(plan))
        .enumerate()
    {
        scale_plane(
            plan.level,
            prime(i),
            scale,
            &spectrum.plane(component * plan.primes + i)[start..][..len],
            row,
        );
        let reciprocal = prime(i).reciprocal;
        fractions
            .iter_mut()
            .zip(row)
            .for_each(|(sum, y)| *sum += *y as i64 as f64 * reciprocal);
    }
    weights[plan.primes * len..]
        .iter_mut()
        .zip(fractions)
        .for_each(|(k, sum)| *k = sum as u64);
    weights
}

/// Residues as words, for the partial loads at the end of a range.
pub(super) fn bits(residues: &[f64]) -> &[u64] {
    // SAFETY: the types have one size and alignment, and every bit pattern is a word.
    unsafe { std::slice::from_raw_parts(residues.as_ptr().cast(), residues.len()) }
}

vectorised! {
    fn scale_plane<S>(s, prime: &Prime, scale: f64, from: &[f64], to: &mut [u64]) {
        let m = s.modulus(prime.value, prime.reciprocal);
        for (from, to) in bits(from).chunks(S::LANES).zip(to.chunks_mut(S::LANES)) {
            let y = s.to_integer(s.mul_mod(s.as_float(s.load(from)), s.fsplat(scale), m));
            s.store(to, s.lift_negative(y, s.splat(prime.field.modulus())));
        }
    }
}

/// Writes the coefficients from `start` on of one component of an inverted product.
pub(crate) fn lift_words(
    field: &Fp,
    plan: &Plan,
    spectrum: &Spectrum,
    component: usize,
    start: usize,
    out: &mut [FpElem],
) {
    let (p, len) = (field.modulus(), out.len());
    if plan.is_paired {
        return pairs::lift(plan.level, p, plan, spectrum, component, start, out);
    }
    if p >> 63 == 0 {
        let plane = |i: usize| {
            bits(&spectrum.plane(component * plan.primes + i.min(plan.primes - 1))[start..][..len])
        };
        return lift_vectors(
            plan.level,
            p,
            plan,
            std::array::from_fn(plane),
            words_mut(out),
        );
    }
    let weights = crt_weights(plan, spectrum, component, start, len);
    let cofactors = plan.lift.cofactors.map(|c| u128::from(field.int(c).0));
    for (i, out) in out.iter_mut().enumerate() {
        *out = field.reduce_wide(
            (0..=plan.primes)
                .map(|j| cofactors[j] * u128::from(weights[j * len + i]))
                .sum(),
        );
    }
}

vectorised! {
    fn lift_vectors<S>(s, p: u64, plan: &Plan, planes: [&[u64]; WORD_PRIMES], out: &mut [u64]) {
        match (plan.primes, p < NARROW) {
            (1, _) => lift::<S, 1, true>(s, p, &plan.lift, planes, out),
            (2, true) => lift::<S, 2, true>(s, p, &plan.lift, planes, out),
            (3, true) => lift::<S, 3, true>(s, p, &plan.lift, planes, out),
            (3, false) => lift::<S, 3, false>(s, p, &plan.lift, planes, out),
            _ => lift::<S, 4, false>(s, p, &plan.lift, planes, out),
        }
    }
}

/// For a wide p the quotient by p is estimated in doubles, to within 0.8, and the remainder taken modulo 2^64.
#[inline(always)]
fn lift<S: Simd, const N: usize, const IS_NARROW: bool>(
    s: S,
    p: u64,
    constants: &WordLift,
    planes: [&[u64]; WORD_PRIMES],
    out: &mut [u64],
) {
    let reciprocal = (p as f64).recip();
    let target = s.modulus(p as f64, reciprocal);
    let mut moduli = [target; N];
    for i in 0..N {
        moduli[i] = s.modulus(prime(i).value, prime(i).reciprocal);
    }
    let WordLift { scales, cofactors } = constants.clone();
    for (index, out) in out.chunks_mut(S::LANES).enumerate() {
        let (mut y, mut fraction) = ([target.value; WORD_PRIMES + 1], s.fsplat(0.0));
        for i in 0..N {
            y[i] = s.mul_mod(
                s.as_float(s.load(&planes[i][index * S::LANES..])),
                s.fsplat(scales[i]),
                moduli[i],
            );
            fraction = s.fma(y[i], moduli[i].reciprocal, fraction);
        }
        y[N] = s.round_product(fraction, s.fsplat(1.0));
        let (mut sum, mut low) = (s.fsplat(0.0), s.splat(0));
        if N == 1 {
            sum = s.reduce(y[0], moduli[0]);
        } else {
            for i in 0..=N {
                if IS_NARROW {
                    sum = s.fadd(sum, s.mul_mod(y[i], s.fsplat(cofactors[i] as f64), target));
                } else {
                    sum = s.fma(y[i], s.fsplat(cofactors[i] as f64 * reciprocal), sum);
                    low = s.add(
                        low,
                        s.mul_low(s.to_integer(y[i]), s.splat(cofactors[i] as u64)),
                    );
                }
            }
        }
        let signed = if IS_NARROW {
            s.to_integer(s.reduce(sum, target))
        } else {
            s.sub(low, s.mul_low(s.to_integer(sum), s.splat(p)))
        };
        s.store(out, s.lift_negative(signed, s.splat(p)));
    }
}
