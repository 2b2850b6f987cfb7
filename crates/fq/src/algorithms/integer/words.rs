//! Integers as slices of words, least first.

use num_bigint::BigUint;
use smallvec::SmallVec;

/// The words of an integer; on the heap only past 256 bits.
pub(crate) type Words = SmallVec<[u64; 4]>;

pub(crate) fn to_integer(words: &[u64]) -> BigUint {
    let halves = |&word: &u64| [word as u32, (word >> 32) as u32];
    BigUint::new(words.iter().flat_map(halves).collect())
}

pub(super) fn to_words(n: &BigUint, len: usize) -> Words {
    let mut words: Words = n.iter_u64_digits().collect();
    words.resize(len, 0);
    words
}

/// a < b, for equal lengths.
#[inline(always)]
pub(super) fn is_less(a: &[u64], b: &[u64]) -> bool {
    a.iter().rev().lt(b.iter().rev())
}

/// a += b; returns the carry.
#[inline(always)]
pub(super) fn add(a: &mut [u64], b: &[u64]) -> bool {
    let mut carry = false;
    for (a, &b) in a.iter_mut().zip(b) {
        (*a, carry) = a.carrying_add(b, carry);
    }
    carry
}

/// a −= b; returns the borrow.
#[inline(always)]
pub(super) fn subtract(a: &mut [u64], b: &[u64]) -> bool {
    let mut borrow = false;
    for (a, &b) in a.iter_mut().zip(b) {
        (*a, borrow) = a.borrowing_sub(b, borrow);
    }
    borrow
}
