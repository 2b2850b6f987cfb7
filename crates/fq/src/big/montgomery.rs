//! Sums of products of n-word integers, reduced once by Montgomery's method.
//!
//! The radix is R = 2^(64(n+1)), a word more than p needs, so that a sum of up to 2^64 products comes out below 2p.

use smallvec::{SmallVec, smallvec};

/// The words of an integer, least first; on the heap only past 256 bits.
pub(super) type Words = SmallVec<[u64; 4]>;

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

    #[inline(always)]
    fn high(self) -> u128 {
        self.sum >> 64 | u128::from(self.carries) << 64
    }
}

#[derive(Debug)]
pub(super) struct Montgomery {
    pub(super) p: Words,
    /// −1/p modulo 2^64.
    inverse: u64,
}

/// Calls `$method` with a number of words that is a constant for the common sizes, so that its loops unroll.
macro_rules! unrolled {
    ($self:ident.$method:ident($pairs:expr)) => {
        match $self.p.len() {
            2 => $self.$method(2, &mut [Column::default(); 5], $pairs),
            3 => $self.$method(3, &mut [Column::default(); 7], $pairs),
            4 => $self.$method(4, &mut [Column::default(); 9], $pairs),
            n => $self.$method(n, &mut vec![Column::default(); 2 * n + 1], $pairs),
        }
    };
}

impl Montgomery {
    pub(super) fn new(p: Words) -> Self {
        // Each Newton step doubles the number of right bits, from three.
        let inverse = (0..5).fold(p[0], |x, _| {
            x.wrapping_mul(2u64.wrapping_sub(p[0].wrapping_mul(x)))
        });
        Self {
            p,
            inverse: inverse.wrapping_neg(),
        }
    }

    /// Σ a·b / R modulo p.
    #[inline]
    pub(super) fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a [u64], &'a [u64])>) -> Words {
        unrolled!(self.dot_with(pairs))
    }

    /// Σ a·b / R modulo p, where each a is one word.
    #[inline]
    pub(super) fn combine<'a>(&self, pairs: impl Iterator<Item = (u64, &'a [u64])>) -> Words {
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
        for (a, b) in pairs {
            add_row(columns, a, &b[..n]);
        }
        self.reduce(n, columns)
    }

    #[inline(always)]
    fn reduce(&self, n: usize, columns: &mut [Column]) -> Words {
        let (p, mut carry) = (&self.p[..n], 0);
        for i in 0..=n {
            columns[i].add(carry);
            let multiple = (columns[i].sum as u64).wrapping_mul(self.inverse);
            add_row(&mut columns[i..], multiple, p);
            carry = columns[i].high();
        }
        let mut out: Words = smallvec![0; n];
        for (out, column) in out[..n].iter_mut().zip(&mut columns[n + 1..]) {
            column.add(carry);
            (*out, carry) = (column.sum as u64, column.high());
        }
        if carry != 0 || !out[..n].iter().rev().lt(p.iter().rev()) {
            subtract(&mut out[..n], p);
        }
        out
    }

    #[inline]
    pub(super) fn add_to(&self, a: &mut [u64], b: &[u64]) {
        if add(a, b) || !a.iter().rev().lt(self.p.iter().rev()) {
            subtract(a, &self.p);
        }
    }

    #[inline]
    pub(super) fn subtract_from(&self, a: &mut [u64], b: &[u64]) {
        if subtract(a, b) {
            add(a, &self.p);
        }
    }
}

#[inline(always)]
fn add_row(columns: &mut [Column], a: u64, b: &[u64]) {
    for (column, &b) in columns.iter_mut().zip(b) {
        column.add(u128::from(a) * u128::from(b));
    }
}

#[inline(always)]
fn add(a: &mut [u64], b: &[u64]) -> bool {
    let mut carry = false;
    a.iter_mut()
        .zip(b)
        .for_each(|(a, &b)| (*a, carry) = a.carrying_add(b, carry));
    carry
}

#[inline(always)]
fn subtract(a: &mut [u64], b: &[u64]) -> bool {
    let mut borrow = false;
    a.iter_mut()
        .zip(b)
        .for_each(|(a, &b)| (*a, borrow) = a.borrowing_sub(b, borrow));
    borrow
}
