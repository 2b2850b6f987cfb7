//! Sums of three products modulo p, for three sizes of p.
//!
//! Each divides its sums by a fixed unit R, where that is cheaper than not to: Montgomery's
//! reduction needs no quotient, and Euclid's algorithm does not mind a constant factor.

use crate::bytes::ShortModulus;
use crate::simd::Simd;

/// What a run of Euclid's algorithm needs of its residues.
pub(super) trait Arithmetic {
    type Entry: Copy + Default + Eq + Into<u64>;
    /// The entries that are handled together.
    const WIDTH: usize;

    fn entry(residue: u64) -> Self::Entry;

    /// (x₀·y₀ + x₁·y₁)/R, for factors up to p.
    fn dot(&self, x: [u64; 2], y: [u64; 2]) -> u64;

    /// a_i = (s·a_i + c₀·b_i + c₁·b_(i−1))/R for `scalars` = (s, c₀, c₁), each up to p, and
    /// i < groups·WIDTH. It goes from the top down, because the next round waits only for the top.
    ///
    /// # Safety
    /// Those entries are readable, and those of `a` writable.
    unsafe fn combine(
        &self,
        a: *mut Self::Entry,
        b: *const Self::Entry,
        groups: usize,
        scalars: [u64; 3],
    );
}

/// For p < 128: 16-bit lanes, and R = 1.
pub(super) struct Tiny<S: Simd> {
    s: S,
    lanes: ShortModulus<S>,
    p: u64,
    /// ⌈2^32/p⌉, which divides exactly below 2^25.
    multiplier: u64,
}

impl<S: Simd> Tiny<S> {
    #[inline(always)]
    pub(super) fn new(s: S, p: u64) -> Self {
        Self {
            s,
            lanes: ShortModulus::new(s, p),
            p,
            multiplier: u64::from(u32::MAX / p as u32) + 1,
        }
    }
}

impl<S: Simd> Arithmetic for Tiny<S> {
    type Entry = u16;
    const WIDTH: usize = 2 * S::SHORTS;

    #[inline(always)]
    fn entry(residue: u64) -> u16 {
        residue as u16
    }

    #[inline(always)]
    fn dot(&self, x: [u64; 2], y: [u64; 2]) -> u64 {
        let sum = x[0] * y[0] + x[1] * y[1];
        sum - ((sum * self.multiplier) >> 32) * self.p
    }

    #[inline(always)]
    unsafe fn combine(&self, a: *mut u16, b: *const u16, groups: usize, scalars: [u64; 3]) {
        let s = self.s;
        let scale = s.splat16(scalars[0] as u16);
        let c0 = s.splat16(scalars[1] as u16);
        let c1 = s.splat16(scalars[2] as u16);
        for group in (0..groups).rev() {
            for i in [(2 * group + 1) * S::SHORTS, 2 * group * S::SHORTS] {
                // SAFETY: the caller's promise.
                unsafe {
                    let scaled = s.mul16(s.read16(a.add(i)), scale);
                    let level = s.mul16(s.read16(b.add(i)), c0);
                    let shifted = s.mul16(s.read16(b.add(i).sub(1)), c1);
                    s.write16(
                        a.add(i),
                        self.lanes.reduce(s.add(s.add(scaled, level), shifted)),
                    );
                }
            }
        }
    }
}

/// 1/p modulo 2^64, by Newton's iteration from the three bits in which p is its own inverse.
#[inline(always)]
fn inverse_of_odd(p: u64) -> u64 {
    let mut inverse = p;
    for _ in 0..5 {
        inverse = inverse.wrapping_mul(2u64.wrapping_sub(p.wrapping_mul(inverse)));
    }
    inverse
}

/// (n − m·p)/R for n < 1.5·p·R, from ⌊n/R⌋ and ⌊m·p/R⌋, where m·p ≡ n modulo R and m < R.
#[inline(always)]
fn montgomery_difference(high: u64, multiple: u64, p: u64) -> u64 {
    let difference = high.min(high.wrapping_sub(p)).wrapping_sub(multiple);
    difference.min(difference.wrapping_add(p))
}

/// For p < 2^31: a word to a lane, and R = 2^32.
pub(super) struct Narrow<S: Simd> {
    s: S,
    p: u64,
    inverse: u32,
}

impl<S: Simd> Narrow<S> {
    #[inline(always)]
    pub(super) fn new(s: S, p: u64) -> Self {
        let inverse = inverse_of_odd(p) as u32;
        Self { s, p, inverse }
    }
}

impl<S: Simd> Arithmetic for Narrow<S> {
    type Entry = u64;
    const WIDTH: usize = 2 * S::LANES;

    #[inline(always)]
    fn entry(residue: u64) -> u64 {
        residue
    }

    #[inline(always)]
    fn dot(&self, x: [u64; 2], y: [u64; 2]) -> u64 {
        let sum = x[0]
            .wrapping_mul(y[0])
            .wrapping_add(x[1].wrapping_mul(y[1]));
        let multiple = u64::from((sum as u32).wrapping_mul(self.inverse)) * self.p;
        let difference = (sum >> 32).wrapping_sub(multiple >> 32);
        difference.min(difference.wrapping_add(self.p))
    }

    #[inline(always)]
    unsafe fn combine(&self, a: *mut u64, b: *const u64, groups: usize, scalars: [u64; 3]) {
        let s = self.s;
        let p = s.splat(self.p);
        let inverse = s.splat(self.inverse.into());
        let scale = s.splat(scalars[0]);
        let c0 = s.splat(scalars[1]);
        let c1 = s.splat(scalars[2]);
        for group in (0..groups).rev() {
            for i in [(2 * group + 1) * S::LANES, 2 * group * S::LANES] {
                // SAFETY: the caller's promise.
                let (x, y, z) =
                    unsafe { (s.read(a.add(i)), s.read(b.add(i)), s.read(b.add(i).sub(1))) };
                let sum = s.add(s.add(s.mul32(x, scale), s.mul32(y, c0)), s.mul32(z, c1));
                // As in `montgomery_difference`.
                let multiple = s.shift_right(s.mul32(s.mul32(sum, inverse), p), 32);
                let high = s.lift_negative32(s.sub(s.shift_right(sum, 32), p), p);
                // SAFETY: the caller's promise.
                unsafe { s.write(a.add(i), s.lift_negative32(s.sub(high, multiple), p)) };
            }
        }
    }
}

/// For p < 2^63: no vectors, which lack a full product of words, and R = 2^64.
pub(super) struct Wide {
    p: u64,
    inverse: u64,
}

impl Wide {
    #[inline(always)]
    pub(super) fn new(p: u64) -> Self {
        let inverse = inverse_of_odd(p);
        Self { p, inverse }
    }

    #[inline(always)]
    fn reduce(&self, n: u128) -> u64 {
        let multiple = product((n as u64).wrapping_mul(self.inverse), self.p);
        montgomery_difference((n >> 64) as u64, (multiple >> 64) as u64, self.p)
    }
}

#[inline(always)]
fn product(x: u64, y: u64) -> u128 {
    u128::from(x) * u128::from(y)
}

impl Arithmetic for Wide {
    type Entry = u64;
    const WIDTH: usize = 1;

    #[inline(always)]
    fn entry(residue: u64) -> u64 {
        residue
    }

    #[inline(always)]
    fn dot(&self, x: [u64; 2], y: [u64; 2]) -> u64 {
        self.reduce(product(x[0], y[0]).wrapping_add(product(x[1], y[1])))
    }

    #[inline(always)]
    unsafe fn combine(&self, a: *mut u64, b: *const u64, groups: usize, [s, c0, c1]: [u64; 3]) {
        for i in (0..groups).rev() {
            // SAFETY: the caller's promise.
            unsafe {
                let of_b = product(*b.add(i), c0).wrapping_add(product(*b.add(i).sub(1), c1));
                *a.add(i) = self.reduce(of_b.wrapping_add(product(*a.add(i), s)));
            }
        }
    }
}
