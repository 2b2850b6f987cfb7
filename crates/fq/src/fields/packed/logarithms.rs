//! Tables of logarithms, for fields whose packed elements have at most 16 bits.

use super::layout::{Layout, SmallFqElem};

/// The powers of a primitive element g, and the way back.
pub(super) struct Logarithms {
    /// g^i for i below twice the number of units, so that a sum of logarithms needs no reduction.
    /// Then zeros, on which every sum with the logarithm of the zero falls.
    powers: Vec<u16>,
    /// By packed element; for the zero, twice the number of units.
    logarithms: Vec<u16>,
}

impl Logarithms {
    /// From the units g^0, g^1, …, which are below 2^bits ≤ 2^15.
    pub(super) fn new(units: impl Iterator<Item = SmallFqElem>, bits: u32) -> Self {
        let units: Vec<u16> = units.map(|a| a.0 as u16).collect();
        let mut logarithms = vec![2 * units.len() as u16; 1 << bits];
        for (i, &a) in units.iter().enumerate() {
            logarithms[usize::from(a)] = i as u16;
        }
        let mut powers = units.repeat(2);
        powers.resize(4 * units.len() + 1, 0);
        Self { powers, logarithms }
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
        self.power(self.log(a) + self.log(b))
    }

    /// out += c·x, as far as both go.
    pub(super) fn axpy(
        &self,
        layout: Layout,
        out: &mut [SmallFqElem],
        c: SmallFqElem,
        x: &[SmallFqElem],
    ) {
        let multiples = &self.powers[self.log(c)..];
        for (out, &x) in out.iter_mut().zip(x) {
            *out = layout.add(*out, SmallFqElem(multiples[self.log(x)].into()));
        }
    }

    /// Σ a·b.
    #[inline]
    pub(super) fn dot(
        &self,
        layout: &Layout,
        pairs: impl Iterator<Item = [SmallFqElem; 2]>,
    ) -> SmallFqElem {
        let products = pairs.map(|[a, b]| self.mul(a, b));
        products.fold(SmallFqElem(0), |sum, product| layout.add(sum, product))
    }

    /// The inverse of a unit.
    pub(super) fn inverse(&self, a: SmallFqElem) -> SmallFqElem {
        let units = self.powers.len() / 4;
        self.power(units - self.log(a))
    }
}
