//! The way from residues to complex spectra and back.
//!
//! Plane `c·digits + i` of a spectrum is digit i of component c. A product has 2·digits − 1 planes
//! to a component.

use smallvec::SmallVec;

use super::fft::Fft;
use super::layout::{Layout, Packing};
use super::pointwise::{self, BATCH, MOST_DIGITS, Planes};
use super::roots::Schedule;
use super::{digits, pairs};
use crate::transform::spectrum::Spectrum;
use crate::{Modulus, SimdLevel};

/// Planes of more points than this each reach a checkpoint.
const QUICK: usize = 1024;

/// Products of word polynomials modulo t^n + 1.
#[derive(Clone, Debug)]
pub(crate) struct ComplexTransform {
    level: SimdLevel,
    modulus: Modulus,
    layout: Layout,
    checkpoint: fn(),
}

impl ComplexTransform {
    /// For n ≥ `len`, if products of this weight can be exact.
    #[inline]
    pub(crate) fn new(
        level: SimdLevel,
        modulus: &Modulus,
        len: usize,
        weight: usize,
        checkpoint: fn(),
    ) -> Option<Self> {
        if !modulus.has_spare_bit() {
            return None;
        }
        let layout = Layout::new(modulus.value(), len, weight)?;
        // Leaves are transposed in squares.
        let fits_level = layout.points & (level.lanes().pow(2) - 1) == 0;
        Some(Self {
            level: if fits_level { level } else { level.narrower() },
            modulus: *modulus,
            layout,
            checkpoint,
        })
    }

    /// n.
    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.layout.len()
    }

    /// The planes of one component.
    #[inline]
    pub(crate) fn digits(&self) -> usize {
        self.layout.digits()
    }

    /// The doubles in a plane.
    #[inline]
    pub(crate) fn size(&self) -> usize {
        2 * self.layout.points
    }

    /// Transforms `count` components of `len` residues each.
    pub(crate) fn forward(&self, components: &[u64], count: usize, len: usize) -> Spectrum {
        let p = self.modulus.value();
        let fft = self.fft();
        let mut spectrum = self.blank(count * self.digits());
        for c in 0..count {
            let from = &components[c * len..][..len];
            for i in 0..self.digits() {
                self.checkpoint_if_long();
                let plane = spectrum.plane_mut(c * self.digits() + i);
                match &self.layout.packing {
                    Packing::Pairs(base) => pairs::load(self.level, p, *base, from, plane),
                    Packing::Digits(digits) => digits::load(self.level, p, digits, i, from, plane),
                }
                fft.forward(plane);
            }
        }
        spectrum
    }

    /// Σ a·b over `terms`, which have `count` components each.
    pub(crate) fn multiply(&self, terms: &[(&Spectrum, &Spectrum)], count: usize) -> Spectrum {
        let digits = self.digits();
        let width = 2 * digits - 1;
        let mut product = self.blank((2 * count - 1) * width);
        let mut factors: SmallVec<[(&[f64], &[f64]); 8]> = SmallVec::new();
        for c in 0..2 * count - 1 {
            // Component c of a·b is the sum of a_j·b_(c−j).
            factors.clear();
            for j in (c + 1).saturating_sub(count)..count.min(c + 1) {
                for (a, b) in terms {
                    factors.push((a.run(j * digits, digits), b.run((c - j) * digits, digits)));
                }
            }
            self.sum_of_products(product.run_mut(c * width, width), &factors);
        }
        product
    }

    /// Long sums are formed in a tree, so that few roundings lie on the way of any one term.
    fn sum_of_products(&self, out: &mut [f64], factors: &[(&[f64], &[f64])]) {
        let digits = self.digits();
        if factors.len() * digits <= BATCH {
            self.checkpoint_if_long();
            let planes = Planes {
                digits,
                points: self.layout.points,
                stride: Spectrum::stride_for(self.size()),
            };
            return pointwise::sum_of_products(self.level, planes, out, factors);
        }
        let batch = BATCH / digits;
        let (first, second) = factors.split_at(factors.len().div_ceil(batch) / 2 * batch);
        self.sum_of_products(out, first);
        let mut other = self.blank(2 * digits - 1);
        let other = other.run_mut(0, 2 * digits - 1);
        self.sum_of_products(other, second);
        pointwise::add(self.level, out, other);
    }

    /// a·b for one component, in the place of `a` if that fits.
    pub(crate) fn multiply_in_place(&self, mut a: Spectrum, b: &Spectrum) -> Spectrum {
        if self.digits() > 1 {
            return self.multiply(&[(&a, b)], 1);
        }
        pointwise::multiply(self.level, a.plane_mut(0), b.plane(0));
        a
    }

    pub(crate) fn difference(&self, a: &Spectrum, b: &Spectrum) -> Spectrum {
        let mut difference = self.blank(a.planes());
        for i in 0..a.planes() {
            self.checkpoint_if_long();
            pointwise::subtract(self.level, difference.plane_mut(i), a.plane(i), b.plane(i));
        }
        difference
    }

    /// Writes the residues from degree `start` on of component c of a product, which is used up.
    pub(crate) fn backward(&self, product: &mut Spectrum, c: usize, start: usize, out: &mut [u64]) {
        let fft = self.fft();
        let width = 2 * self.digits() - 1;
        for i in 0..width {
            self.checkpoint_if_long();
            fft.inverse(product.plane_mut(c * width + i));
        }
        let modulus = &self.modulus;
        let scale = (self.layout.points as f64).recip();
        match &self.layout.packing {
            Packing::Pairs(base) => {
                let plane = product.plane(c);
                pairs::lift(self.level, modulus, *base, scale, plane, start, out);
            }
            Packing::Digits(digits) => {
                let mut planes = [&[][..]; 2 * MOST_DIGITS - 1];
                for i in 0..width {
                    planes[i] = &product.plane(c * width + i)[start..];
                }
                digits::lift(self.level, modulus, digits, scale, &planes, out);
            }
        }
    }

    fn fft(&self) -> Fft {
        let points = self.layout.points;
        Fft {
            level: self.level,
            points,
            schedule: Schedule::of(points, self.level.lanes()),
        }
    }

    fn blank(&self, planes: usize) -> Spectrum {
        Spectrum::new(planes, self.size(), self.checkpoint)
    }

    fn checkpoint_if_long(&self) {
        if self.layout.points > QUICK {
            (self.checkpoint)();
        }
    }
}
