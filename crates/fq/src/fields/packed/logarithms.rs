//! Tables of logarithms, for fields whose packed elements have at most 16 bits.

use std::hint::select_unpredictable;

use super::layout::SmallFqElem;

/// The powers of a primitive element g, and the way back.
pub(super) struct Logarithms {
    /// g^i for i below twice the number of units, so that a sum of logarithms needs no reduction.
    powers: Vec<u16>,
    /// By packed element; 0 for the zero.
    logarithms: Vec<u16>,
}

impl Logarithms {
    /// From the units g^0, g^1, …, which are below 2^bits.
    pub(super) fn new(units: impl Iterator<Item = SmallFqElem>, bits: u32) -> Self {
        let powers: Vec<u16> = units.map(|a| a.0 as u16).collect();
        let mut logarithms = vec![0; 1 << bits];
        for (i, &a) in powers.iter().enumerate() {
            logarithms[usize::from(a)] = i as u16;
        }
        Self {
            powers: powers.repeat(2),
            logarithms,
        }
    }

    /// g^i.
    #[inline]
    pub(super) fn power(&self, i: usize) -> SmallFqElem {
        SmallFqElem(self.powers[i].into())
    }

    /// The logarithm of a unit.
    #[inline]
    pub(super) fn log(&self, a: SmallFqElem) -> usize {
        self.logarithms[a.0 as usize].into()
    }

    #[inline]
    pub(super) fn mul(&self, a: SmallFqElem, b: SmallFqElem) -> SmallFqElem {
        let product = self.power(self.log(a) + self.log(b));
        SmallFqElem(select_unpredictable(a.0 == 0 || b.0 == 0, 0, product.0))
    }

    /// The inverse of a unit.
    pub(super) fn inverse(&self, a: SmallFqElem) -> SmallFqElem {
        let units = self.powers.len() / 2;
        self.power(units - self.log(a))
    }
}
