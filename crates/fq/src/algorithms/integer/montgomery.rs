//! Residues modulo an odd p of n words, whose sums of products are reduced once by Montgomery's
//! method.
//!
//! The *form* of x is x·R modulo p, in 0..p. The radix is R = 2^(64(n+1)), a word more than p
//! needs, so that a sum of up to 2^64 products comes out below 2p.

use num_bigint::BigUint;
use smallvec::{SmallVec, smallvec};

use crate::cancellation::checkpoint_after;

/// The words of an integer, least first; on the heap only past 256 bits.
pub(crate) type Words = SmallVec<[u64; 4]>;

pub(crate) fn to_integer(words: &[u64]) -> BigUint {
    let halves = |&word: &u64| [word as u32, (word >> 32) as u32];
    BigUint::new(words.iter().flat_map(halves).collect())
}

fn to_words(n: &BigUint, len: usize) -> Words {
    let mut words: Words = n.iter_u64_digits().collect();
    words.resize(len, 0);
    words
}

/// The sum of the partial products of one weight.
#[derive(Clone, Copy, Default)]
struct Column {
    sum: u128,
    carries: u64,
}

impl Column {
    #[inline(always)]
    fn add(&mut self, x: u128) {
        let carried;
        (self.sum, carried) = self.sum.overflowing_add(x);
        self.carries += u64::from(carried);
    }

    /// All but the lowest word.
    #[inline(always)]
    fn high(self) -> u128 {
        (self.sum >> 64) | (u128::from(self.carries) << 64)
    }
}

/// The arithmetic of forms modulo p.
pub(crate) struct Montgomery {
    p: Words,
    /// −1/p modulo 2^64.
    negated_inverse: u64,
    /// R² modulo p.
    radix_squared: Words,
}

/// Calls `$method` with n and 2n + 1 empty columns. For the common sizes n is a constant, so that
/// the loops unroll.
macro_rules! unrolled {
    ($self:ident.$method:ident($pairs:expr)) => {
        match $self.len() {
            2 => $self.$method(2, &mut [Column::default(); 5], $pairs),
            3 => $self.$method(3, &mut [Column::default(); 7], $pairs),
            4 => $self.$method(4, &mut [Column::default(); 9], $pairs),
            n => $self.$method(n, &mut vec![Column::default(); 2 * n + 1], $pairs),
        }
    };
}

impl Montgomery {
    pub(crate) fn new(p: &BigUint) -> Self {
        let n = p.bits().div_ceil(64) as usize;
        let radix_squared = (BigUint::from(1u8) << (2 * 64 * (n + 1))) % p;
        let p = to_words(p, n);
        // An odd number is its own inverse modulo 8, and each of Newton's steps doubles the bits.
        let mut inverse = p[0];
        for _ in 0..5 {
            inverse = inverse.wrapping_mul(2u64.wrapping_sub(p[0].wrapping_mul(inverse)));
        }
        Self {
            p,
            negated_inverse: inverse.wrapping_neg(),
            radix_squared: to_words(&radix_squared, n),
        }
    }

    /// n, the number of words.
    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.p.len()
    }

    /// Whether these words are a form.
    #[inline]
    pub(crate) fn contains(&self, a: &[u64]) -> bool {
        a.len() == self.len() && is_less(a, &self.p)
    }

    /// The n words of x < p, as it is.
    pub(crate) fn words_of(&self, x: &BigUint) -> Words {
        to_words(x, self.len())
    }

    #[inline]
    pub(crate) fn zero(&self) -> Words {
        smallvec![0; self.len()]
    }

    /// The form of x < p.
    pub(crate) fn residue(&self, x: &BigUint) -> Words {
        self.mul(&self.words_of(x), &self.radix_squared)
    }

    /// The form of any word.
    pub(crate) fn word_residue(&self, x: u64) -> Words {
        self.scale(x, &self.radix_squared)
    }

    /// The x in 0..p whose form is a.
    pub(crate) fn value(&self, a: &[u64]) -> Words {
        self.scale(1, a)
    }

    /// x·a/R modulo p.
    fn scale(&self, x: u64, a: &[u64]) -> Words {
        self.combine(std::iter::once((x, a)))
    }

    /// a·b/R modulo p, the form of the product.
    pub(crate) fn mul(&self, a: &[u64], b: &[u64]) -> Words {
        self.dot(std::iter::once((a, b)))
    }

    /// Σ a·b/R modulo p.
    #[inline]
    pub(crate) fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a [u64], &'a [u64])>) -> Words {
        unrolled!(self.dot_with(pairs))
    }

    /// Σ x·a/R modulo p, where each x is one word.
    #[inline]
    pub(crate) fn combine<'a>(&self, pairs: impl Iterator<Item = (u64, &'a [u64])>) -> Words {
        unrolled!(self.combine_with(pairs))
    }

    #[inline(always)]
    fn dot_with<'a>(
        &self,
        n: usize,
        columns: &mut [Column],
        pairs: impl Iterator<Item = (&'a [u64], &'a [u64])>,
    ) -> Words {
        for (a, b) in pairs {
            checkpoint_if_wide(n);
            for (i, &a) in a[..n].iter().enumerate() {
                add_row(&mut columns[i..], a, &b[..n]);
            }
        }
        self.reduce(n, columns)
    }

    #[inline(always)]
    fn combine_with<'a>(
        &self,
        n: usize,
        columns: &mut [Column],
        pairs: impl Iterator<Item = (u64, &'a [u64])>,
    ) -> Words {
        checkpoint_if_wide(n);
        for (x, a) in pairs {
            add_row(columns, x, &a[..n]);
        }
        self.reduce(n, columns)
    }

    /// The integer in `columns`, divided by R modulo p.
    #[inline(always)]
    fn reduce(&self, n: usize, columns: &mut [Column]) -> Words {
        let p = &self.p[..n];
        let mut carry = 0;
        // Multiples of p clear the lowest n + 1 words.
        for i in 0..=n {
            columns[i].add(carry);
            let multiple = (columns[i].sum as u64).wrapping_mul(self.negated_inverse);
            add_row(&mut columns[i..], multiple, p);
            carry = columns[i].high();
        }
        let mut out: Words = smallvec![0; n];
        for (out, column) in out[..n].iter_mut().zip(&mut columns[n + 1..]) {
            column.add(carry);
            *out = column.sum as u64;
            carry = column.high();
        }
        if carry != 0 || !is_less(&out[..n], p) {
            subtract(&mut out[..n], p);
        }
        out
    }

    /// a += b modulo p.
    #[inline]
    pub(crate) fn add_to(&self, a: &mut [u64], b: &[u64]) {
        let carried = add(a, b);
        if carried || !is_less(a, &self.p) {
            subtract(a, &self.p);
        }
    }

    /// a −= b modulo p.
    #[inline]
    pub(crate) fn subtract_from(&self, a: &mut [u64], b: &[u64]) {
        let borrowed = subtract(a, b);
        if borrowed {
            add(a, &self.p);
        }
    }
}

/// Products of many words are slow enough to count, and those of a few too quick.
#[inline(always)]
fn checkpoint_if_wide(n: usize) {
    if n > 8 {
        checkpoint_after(n * n);
    }
}

/// columns += x·b.
#[inline(always)]
fn add_row(columns: &mut [Column], x: u64, b: &[u64]) {
    for (column, &b) in columns.iter_mut().zip(b) {
        column.add(u128::from(x) * u128::from(b));
    }
}

/// a < b, for equal lengths.
#[inline(always)]
fn is_less(a: &[u64], b: &[u64]) -> bool {
    a.iter().rev().lt(b.iter().rev())
}

/// a += b; returns the carry.
#[inline(always)]
fn add(a: &mut [u64], b: &[u64]) -> bool {
    let mut carry = false;
    for (a, &b) in a.iter_mut().zip(b) {
        (*a, carry) = a.carrying_add(b, carry);
    }
    carry
}

/// a −= b; returns the borrow.
#[inline(always)]
fn subtract(a: &mut [u64], b: &[u64]) -> bool {
    let mut borrow = false;
    for (a, &b) in a.iter_mut().zip(b) {
        (*a, borrow) = a.borrowing_sub(b, borrow);
    }
    borrow
}
