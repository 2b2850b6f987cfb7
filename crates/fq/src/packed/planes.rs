//! Vectors over a packed field as k vectors over F_p, one for each coordinate, so that the kernels of F_p apply.

use super::{SmallFq, SmallFqElem};
use crate::kernel::{self, Plan, Spectrum};
use crate::tuning::packed_scalar_products;
use crate::{Field, FpElem};

impl SmallFq {
    pub(super) fn prefers_scalars(&self, products: usize) -> bool {
        products <= packed_scalar_products(self.0.k, self.0.tables.is_some())
    }

    /// For each row of `len` elements, its k planes.
    fn planes(&self, rows: &[SmallFqElem], len: usize) -> Vec<FpElem> {
        let (width, mut planes) = (self.0.width, Vec::with_capacity(rows.len() * self.0.k));
        for row in rows.chunks_exact(len.max(1)) {
            for shift in (0..self.0.k as u32).map(|i| i * width) {
                planes.extend(
                    row.iter()
                        .map(|a| FpElem(a.0 >> shift & ((1 << width) - 1))),
                );
            }
        }
        planes
    }

    /// Writes the elements whose k planes these are.
    fn gather(&self, out: &mut [SmallFqElem], planes: &[FpElem]) {
        let width = self.0.width;
        out.fill(self.zero());
        for plane in planes.chunks_exact(out.len()).rev() {
            out.iter_mut()
                .zip(plane)
                .for_each(|(out, c)| out.0 = out.0 << width | c.0);
        }
    }

    /// Writes the elements whose 2k − 1 planes these are, before reduction by the modulus.
    fn gather_product(&self, out: &mut [SmallFqElem], planes: &mut [FpElem]) {
        let (low, high) = planes.split_at_mut(self.0.k * out.len());
        if !high.is_empty() {
            self.0
                .base
                .mat_mul(low, &self.0.overflow, high, self.0.k - 1);
        }
        self.gather(out, low);
    }

    pub(super) fn convolve_planes(
        &self,
        out: &mut [SmallFqElem],
        a: &[SmallFqElem],
        b: &[SmallFqElem],
        skip: usize,
    ) {
        let (f, len) = (&self.0.base, out.len());
        let (left, right, mut product) = (
            self.planes(a, a.len()),
            self.planes(b, b.len()),
            self.planes(out, len),
        );
        product.resize((2 * self.0.k - 1) * len, f.zero());
        for (i, a) in left.chunks_exact(a.len()).enumerate() {
            for (j, b) in right.chunks_exact(b.len()).enumerate() {
                f.convolve(&mut product[(i + j) * len..][..len], a, b, skip);
            }
        }
        self.gather_product(out, &mut product);
    }

    /// Each entry of `a` becomes the k × k matrix by which it multiplies.
    pub(super) fn mat_mul_planes(
        &self,
        out: &mut [SmallFqElem],
        a: &[SmallFqElem],
        b: &[SmallFqElem],
        inner: usize,
    ) {
        let (k, columns, generator) = (self.0.k, b.len() / inner, SmallFqElem(1 << self.0.width));
        let mut multiples = Vec::with_capacity(a.len() * k);
        for &entry in a {
            multiples.push(entry);
            (1..k).for_each(|_| {
                multiples.push(self.mul(&multiples[multiples.len() - 1], &generator))
            });
        }
        let mut product = self.planes(out, columns);
        self.0.base.mat_mul(
            &mut product,
            &self.planes(&multiples, inner * k),
            &self.planes(b, columns),
            inner * k,
        );
        for (out, planes) in out
            .chunks_exact_mut(columns)
            .zip(product.chunks_exact(k * columns))
        {
            self.gather(out, planes);
        }
    }

    pub(super) fn forward_planes(&self, plan: &Plan, a: &[SmallFqElem]) -> Spectrum {
        kernel::forward_words(&self.0.base, plan, &self.planes(a, a.len()), a.len())
    }

    pub(super) fn backward_planes(
        &self,
        plan: &Plan,
        mut product: Spectrum,
        start: usize,
        len: usize,
    ) -> Vec<SmallFqElem> {
        let (f, mut out) = (&self.0.base, vec![self.zero(); len]);
        if len > 0 {
            plan.inverse(&mut product);
            let mut planes = vec![f.zero(); (2 * self.0.k - 1) * len];
            for (i, plane) in planes.chunks_exact_mut(len).enumerate() {
                kernel::lift_words(f, plan, &product, i, start, plane);
            }
            self.gather_product(&mut out, &mut planes);
        }
        out
    }
}
