//! The primes q_i just below 2^28, and Montgomery's reduction by one of them in each lane.

use std::sync::LazyLock;

use super::storage::Table;
use crate::Modulus;
use crate::simd::Simd;

pub(super) const PRIME_BITS: u32 = 28;
/// Enough for integers of 1024 bits, squared and summed.
pub(super) const COUNT: usize = 74;

/// From the largest, 2^28 − 57, down. All are within 2^11 of 2^28.
pub(super) static PRIMES: LazyLock<Vec<u64>> = LazyLock::new(|| {
    let odd_numbers = (1..1 << (PRIME_BITS - 1)).rev().map(|n| 2 * n + 1);
    // The least strong pseudoprime to these bases is above 2^31.
    let is_prime = |&n: &u64| [2, 3, 5, 7].iter().all(|&a| is_strong_probable_prime(n, a));
    odd_numbers.filter(is_prime).take(COUNT).collect()
});

fn is_strong_probable_prime(n: u64, base: u64) -> bool {
    let modulus = modulus(n);
    let twos = (n - 1).trailing_zeros();
    let first = modulus.pow(base, n >> twos);
    let squares = std::iter::successors(Some(first), |&x| Some(modulus.mul(x, x)));
    first == 1 || squares.take(twos as usize).any(|x| x == n - 1)
}

pub(super) fn modulus(q: u64) -> Modulus {
    Modulus::new(q).expect("the primes are odd")
}

/// The constants of the first few primes, one column for each.
#[derive(Debug)]
pub(super) struct PrimeTable(Table);

impl PrimeTable {
    pub(super) fn new(count: usize) -> Self {
        let mut table = Table::zeros(4, count);
        for (i, &q) in PRIMES[..count].iter().enumerate() {
            let modulus = modulus(q);
            let others = PRIMES[..count].iter().filter(|&&other| other != q);
            let cofactor = others.fold(1, |c, &other| modulus.mul(c, modulus.reduce(other)));
            let inverse = modulus.inverse(cofactor).expect("the primes are distinct");
            // A weight is reduced twice.
            let scale = modulus.mul(inverse, modulus.pow(2, 64));
            // q·x ≡ −1 modulo 2^32 when q·x + 1 = y·2^32, where y is the inverse of 2^32 modulo q.
            let radix_inverse = modulus.pow(q.div_ceil(2), 32);
            table.set(0, i, q);
            table.set(1, i, ((radix_inverse << 32) - 1) / q);
            table.set(2, i, scale);
            table.set(3, i, modulus.reduce(scale << 32));
        }
        Self(table)
    }

    /// The primes of one vector. Lanes past the last prime hold zeros, and so will their results.
    #[inline(always)]
    pub(super) fn group<S: Simd>(&self, s: S, group: usize) -> PrimeGroup<S> {
        PrimeGroup {
            s,
            q: self.0.vector(s, 0, group),
            negated_inverse: self.0.vector(s, 1, group),
            low_scale: self.0.vector(s, 2, group),
            high_scale: self.0.vector(s, 3, group),
        }
    }
}

/// A prime q in each lane.
#[derive(Clone, Copy)]
pub(super) struct PrimeGroup<S: Simd> {
    s: S,
    q: S::U,
    /// −1/q modulo 2^32.
    negated_inverse: S::U,
    /// 2^64·q/M and 2^96·q/M modulo q, where M is the product of the primes in use.
    low_scale: S::U,
    high_scale: S::U,
}

impl<S: Simd> PrimeGroup<S> {
    /// A residue of x/2^32 that is at most q + x/2^32, for x < 2^63.
    #[inline(always)]
    pub(super) fn reduce(&self, x: S::U) -> S::U {
        let s = self.s;
        let multiple = s.mul32(s.mul32(x, self.negated_inverse), self.q);
        s.shift_right(s.add(x, multiple), 32)
    }

    /// The *weight* of any word x: a residue of x·q/M that is at most q.
    #[inline(always)]
    pub(super) fn weight(&self, x: S::U) -> S::U {
        let s = self.s;
        let high = s.mul32(s.shift_right(x, 32), self.high_scale);
        self.reduce(self.reduce(s.add(s.mul32(x, self.low_scale), high)))
    }
}
