//! The transform primes, just below 2^49 and 1 modulo 2^32, with their roots of unity.

use std::sync::OnceLock;

use crate::{Field, Fp, FpElem};

/// The product of any n of the primes exceeds 2^(n·this).
pub(crate) const CAPACITY_BITS: f64 = 48.8;
/// Enough for coefficients of 8192 bits, squared and summed.
pub(super) const COUNT: usize = 352;
const TWO_ADICITY: usize = 32;

/// One transform prime.
#[derive(Debug)]
pub(crate) struct Prime {
    pub(crate) field: Fp,
    pub(super) value: f64,
    pub(super) reciprocal: f64,
    /// A root of unity of order 2^32.
    root: FpElem,
    twiddles: [OnceLock<Twiddles>; TWO_ADICITY + 1],
}

/// Block j of a transform holds a residue modulo x^m − w_j²; its halves, blocks 2j and 2j + 1 of the next
/// layer, hold the residues modulo x^(m/2) ∓ w_j. The w_j do not depend on the length of the transform.
#[derive(Debug)]
pub(super) struct Twiddles {
    pub(super) forward: Vec<f64>,
    pub(super) inverse: Vec<f64>,
}

/// The transform prime of this index, from the largest down.
pub(crate) fn prime(index: usize) -> &'static Prime {
    static PRIMES: [OnceLock<Box<Prime>>; COUNT] = [const { OnceLock::new() }; COUNT];
    PRIMES[index].get_or_init(|| {
        let above = index
            .checked_sub(1)
            .map_or(1 << 49, |previous| prime(previous).field.modulus());
        let mut candidates = (1..above >> TWO_ADICITY)
            .rev()
            .map(|k| (k << TWO_ADICITY) + 1);
        let field = candidates
            .find_map(|p| Fp::new(p).ok())
            .expect("there are thousands of such primes");
        let root = field.pow(&field.non_square(), field.modulus() >> TWO_ADICITY);
        let value = field.modulus() as f64;
        Box::new(Prime {
            field,
            value,
            reciprocal: value.recip(),
            root,
            twiddles: [const { OnceLock::new() }; _],
        })
    })
}

impl Prime {
    /// The residue of least size.
    pub(super) fn centred(&self, a: FpElem) -> f64 {
        self.field.centred(a) as f64
    }

    /// The roots for transforms of up to `size` points, a power of two.
    pub(super) fn twiddles(&self, size: usize) -> &Twiddles {
        let log = size.max(256).ilog2() as usize;
        self.twiddles[log].get_or_init(|| {
            let f = &self.field;
            let table = |root: FpElem| {
                let mut w = vec![f.one()];
                for k in 0..log - 1 {
                    let step = f.pow(&root, 1 << (TWO_ADICITY - 2 - k));
                    w.extend_from_within(..);
                    w[1 << k..].iter_mut().for_each(|x| *x = f.mul(x, &step));
                }
                w.into_iter().map(|x| self.centred(x)).collect()
            };
            Twiddles {
                forward: table(self.root),
                inverse: table(f.pow(&self.root, (1 << TWO_ADICITY) - 1)),
            }
        })
    }
}

#[test]
fn the_primes_hold_their_stated_capacity() {
    let smallest = (0..COUNT).map(|i| prime(i).value).fold(f64::MAX, f64::min);
    assert!(smallest.log2() > CAPACITY_BITS && prime(0).value < 2f64.powi(49));
}
