//! The transform primes, just below 2^49 and 1 modulo 2^32, with their roots of unity.

use std::sync::OnceLock;

use crate::Modulus;
use crate::simd::{FloatModulus, Simd};

/// The product of any n of the primes exceeds 2^(n·this).
pub(crate) const CAPACITY_BITS: f64 = 48.8;
/// Enough for coefficients of 8192 bits, squared and summed.
pub(crate) const COUNT: usize = 352;
const TWO_ADICITY: usize = 32;

/// One transform prime.
#[derive(Debug)]
pub(super) struct Prime {
    pub(super) modulus: Modulus,
    pub(super) value: f64,
    pub(super) reciprocal: f64,
    /// A root of unity of order 2^32.
    root: u64,
    /// By the logarithm of the length of the transform.
    twiddles: [OnceLock<Twiddles>; TWO_ADICITY + 1],
}

/// The roots w_j of a transform, centred, and their inverses.
///
/// Block j holds a residue modulo x^m − w_j²; its halves, blocks 2j and 2j + 1 of the next layer,
/// hold the residues modulo x^(m/2) ∓ w_j. The w_j do not depend on the length of the transform.
#[derive(Debug)]
pub(super) struct Twiddles {
    pub(super) forward: Vec<f64>,
    pub(super) inverse: Vec<f64>,
}

/// The transform prime P_i, counted from the largest down.
///
/// # Panics
/// If i ≥ 352.
pub fn transform_prime(i: usize) -> u64 {
    prime(i).modulus.value()
}

pub(super) fn prime(index: usize) -> &'static Prime {
    static PRIMES: [OnceLock<Box<Prime>>; COUNT] = [const { OnceLock::new() }; COUNT];
    PRIMES[index].get_or_init(|| {
        let above = index.checked_sub(1).map_or(1 << 49, transform_prime);
        let mut multiples = (1..above >> TWO_ADICITY).rev();
        let found = multiples.find_map(|k| Prime::new((k << TWO_ADICITY) + 1));
        Box::new(found.expect("there are thousands of such primes"))
    })
}

impl Prime {
    /// For p = k·2^32 + 1 with k < 2^32. By Proth's theorem, p is prime if a^((p−1)/2) = −1 for
    /// some a; by Euler's criterion, it is not if such a power is other than ±1.
    fn new(p: u64) -> Option<Self> {
        let modulus = Modulus::new(p)?;
        let non_square = (2..p).find(|&a| modulus.pow(a, p / 2) != 1)?;
        (modulus.pow(non_square, p / 2) == p - 1).then(|| Self {
            modulus,
            value: p as f64,
            reciprocal: modulus.float_reciprocal(),
            root: modulus.pow(non_square, p >> TWO_ADICITY),
            twiddles: [const { OnceLock::new() }; _],
        })
    }

    /// The prime in every lane.
    #[inline(always)]
    pub(super) fn splat<S: Simd>(&self, s: S) -> FloatModulus<S> {
        s.modulus(self.value, self.reciprocal)
    }

    /// The integer of least size with the residue a.
    pub(super) fn centred(&self, a: u64) -> f64 {
        self.modulus.centred(a) as f64
    }

    /// The roots for transforms of up to `size` points, a power of two.
    pub(super) fn twiddles(&self, size: usize) -> &Twiddles {
        let log = size.max(256).ilog2() as usize;
        self.twiddles[log].get_or_init(|| {
            let inverse_root = self.modulus.pow(self.root, (1 << TWO_ADICITY) - 1);
            Twiddles {
                forward: self.powers_in_bit_reversed_order(self.root, log - 1),
                inverse: self.powers_in_bit_reversed_order(inverse_root, log - 1),
            }
        })
    }

    /// w_j for j < 2^bits: bit k of j contributes the power of `root` that has order 2^(k+2).
    fn powers_in_bit_reversed_order(&self, root: u64, bits: usize) -> Vec<f64> {
        let mut w = vec![1];
        for k in 0..bits {
            let step = self.modulus.pow(root, 1 << (TWO_ADICITY - 2 - k));
            w.extend_from_within(..);
            for x in &mut w[1 << k..] {
                *x = self.modulus.mul(*x, step);
            }
        }
        w.into_iter().map(|x| self.centred(x)).collect()
    }
}
