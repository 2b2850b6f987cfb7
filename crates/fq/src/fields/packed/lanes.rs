//! Products in GF(p^k) for a small p and a large k, with a coordinate in each 16-bit lane.
//!
//! The loops over lanes have constant lengths, so the compiler turns them into the vector
//! instructions that every 64-bit processor has.

use std::iter::successors;

use super::layout::{Layout, SmallFqElem};
use crate::FpElem;
use crate::tuning::LANES_DEGREE;

/// The lanes for the most coordinates that a word holds.
const MOST: usize = 24;

/// The constants for these products.
#[derive(Clone)]
pub(super) struct Lanes {
    layout: Layout,
    p: u16,
    /// ⌊2^16/p⌋.
    reciprocal: u16,
    /// So many products can be added to residues before a lane overflows.
    batch: usize,
    /// Entry j·p + c is c·x^(k+j), modulo the modulus, for j < k − 1.
    overflow: Vec<SmallFqElem>,
}

impl Lanes {
    /// `None` unless k is large and a lane holds a product. `overflow` is that of the planes.
    pub(super) fn new(p: u64, layout: Layout, overflow: &[FpElem]) -> Option<Self> {
        let k = layout.k;
        if k < LANES_DEGREE {
            return None;
        }
        let batch = (u64::from(u16::MAX) - p) / (k as u64 * (p - 1).pow(2));
        let multiples = |j: usize| {
            let power = layout.pack((0..k).map(|i| overflow[i * (k - 1) + j]));
            successors(Some(SmallFqElem(0)), move |&sum| {
                Some(layout.add(sum, power))
            })
            .take(p as usize)
        };
        (batch > 0).then(|| Self {
            layout,
            p: p as u16,
            reciprocal: ((1 << 16) / p) as u16,
            batch: batch as usize,
            overflow: (0..k - 1).flat_map(multiples).collect(),
        })
    }

    /// a·x.
    #[inline]
    pub(super) fn times_generator(&self, a: SmallFqElem) -> SmallFqElem {
        let layout = &self.layout;
        let top = layout.coordinate(a, layout.k - 1).0;
        let rest = a.0 ^ (top << (layout.bits() - layout.width));
        layout.add(
            SmallFqElem(rest << layout.width),
            self.overflow[top as usize],
        )
    }

    /// Σ a·b.
    pub(super) fn dot(&self, pairs: &mut dyn Iterator<Item = [SmallFqElem; 2]>) -> SmallFqElem {
        match self.layout.k {
            ..=8 => self.dot_in::<8, 16>(pairs),
            9..=16 => self.dot_in::<16, 32>(pairs),
            _ => self.dot_in::<MOST, 48>(pairs),
        }
    }

    /// With N ≥ k lanes for an element, and `DOUBLE` = 2N for a product.
    fn dot_in<const N: usize, const DOUBLE: usize>(
        &self,
        pairs: &mut dyn Iterator<Item = [SmallFqElem; 2]>,
    ) -> SmallFqElem {
        let layout = &self.layout;
        let k = layout.k;
        let mut sum = [0; DOUBLE];
        // Each a in turn, between N zeros below and enough above.
        let mut padded = [0; 3 * MOST];
        let mut room = self.batch;
        for [a, b] in pairs {
            if room == 0 {
                sum = self.reduced(sum);
                room = self.batch;
            }
            room -= 1;
            for (lane, c) in padded[N..N + k].iter_mut().zip(layout.coordinates(a)) {
                *lane = c as u16;
            }
            for (j, c) in layout.coordinates(b).take(k).enumerate() {
                add_multiple(&mut sum, c as u16, &padded[N - j..]);
            }
        }

        let sum = self.reduced(sum);
        let mut product = layout.pack(sum[..k].iter().map(|&c| FpElem(c.into())));
        for (&c, multiples) in sum[k..]
            .iter()
            .zip(self.overflow.chunks_exact(self.p.into()))
        {
            product = layout.add(product, multiples[usize::from(c)]);
        }
        product
    }

    /// Each lane modulo p.
    #[inline(always)]
    fn reduced<const N: usize>(&self, mut lanes: [u16; N]) -> [u16; N] {
        for lane in &mut lanes {
            // Barrett's quotient is at most one too small.
            let quotient = ((u32::from(*lane) * u32::from(self.reciprocal)) >> 16) as u16;
            let r = lane.wrapping_sub(quotient.wrapping_mul(self.p));
            *lane = r.min(r.wrapping_sub(self.p));
        }
        lanes
    }
}

/// sum += c·x, for an x of at least N lanes.
#[inline(always)]
fn add_multiple<const N: usize>(sum: &mut [u16; N], c: u16, x: &[u16]) {
    let x = &x[..N];
    for i in 0..N {
        sum[i] = sum[i].wrapping_add(c.wrapping_mul(x[i]));
    }
}
