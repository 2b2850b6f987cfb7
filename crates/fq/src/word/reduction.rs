//! Integers modulo one word: remainders without a division instruction, inverses and Legendre symbols.

use std::hint::select_unpredictable;

use super::{Fp, FpElem};
use crate::Character;

impl Fp {
    /// n modulo p.
    #[inline]
    pub fn residue(&self, n: u64) -> FpElem {
        // Barrett's quotient is at most one too small.
        let r = n - ((u128::from(n) * u128::from(self.barrett)) >> 64) as u64 * self.p;
        FpElem(r.min(r.wrapping_sub(self.p)))
    }

    /// n modulo p.
    #[inline]
    pub(crate) fn reduce_wide(&self, n: u128) -> FpElem {
        let (high, low) = ((n >> 64) as u64, n as u64);
        if high == 0 {
            return self.residue(low);
        }
        let high = if high < self.p {
            high
        } else {
            self.residue(high).0
        };
        self.reduce_shifted((u128::from(high) << 64 | u128::from(low)) << self.shift)
    }

    /// n/2^shift modulo p, for a quotient below 2^64: Möller and Granlund's division by a reciprocal.
    #[inline]
    pub(super) fn reduce_shifted(&self, n: u128) -> FpElem {
        let divisor = self.p << self.shift;
        let estimate = (u128::from(self.reciprocal) * (n >> 64)).wrapping_add(n);
        let r = (n as u64).wrapping_sub(
            ((estimate >> 64) as u64)
                .wrapping_add(1)
                .wrapping_mul(divisor),
        );
        let r = select_unpredictable(r > estimate as u64, r.wrapping_add(divisor), r);
        FpElem(r.min(r.wrapping_sub(divisor)) >> self.shift)
    }

    /// Euclid's algorithm, keeping the sizes of the cofactors, whose signs alternate.
    pub(super) fn invert(&self, a: FpElem) -> Option<FpElem> {
        let (mut r, mut cofactor, mut negative) = ((self.p, a.0), (0, 1), false);
        while r.1 > 1 {
            cofactor = (cofactor.1, cofactor.0 + r.0 / r.1 * cofactor.1);
            (r, negative) = ((r.1, r.0 % r.1), !negative);
        }
        (r.1 == 1).then(|| {
            FpElem(if negative {
                self.p - cofactor.1
            } else {
                cofactor.1
            })
        })
    }

    /// By quadratic reciprocity, with subtractions and shifts.
    pub(super) fn legendre(&self, a: FpElem) -> Character {
        let (mut a, mut n, mut sign) = (a.0, self.p, 0);
        while a != 0 {
            let twos = a.trailing_zeros();
            a >>= twos;
            sign ^= u64::from(twos) & (n >> 1 ^ n >> 2);
            sign ^= u64::from(a < n) & (a & n) >> 1;
            (a, n) = (a.abs_diff(n), a.min(n));
        }
        match (n, sign & 1) {
            (1, 0) => Character::Square,
            (1, _) => Character::NonSquare,
            _ => Character::Zero,
        }
    }
}
