//! A vector over GF(p^k) as k vectors over F_p, its *planes*, one for each coordinate. The kernels
//! of F_p then apply.

use fq_kernel::{Plan, Spectrum};

use super::layout::{Layout, MOST_COORDINATES, SmallFqElem};
use crate::cancellation::checkpoint_after;
use crate::field::Hooks;
use crate::{Extension, Field, Fp, FpElem};

/// The products of a packed field, computed on coordinates.
#[derive(Clone)]
pub(super) struct Coordinates {
    base: Fp,
    pub(super) layout: Layout,
    /// The k × (k − 1) matrix whose columns are x^k, …, x^(2k−2), modulo the modulus.
    overflow: Vec<FpElem>,
}

impl Coordinates {
    pub(super) fn new(field: &Extension<Fp>, layout: Layout) -> Self {
        let k = layout.k;
        let x = &field.generators()[0];
        let mut overflow = vec![FpElem(0); k * (k - 1)];
        for column in 0..k - 1 {
            let power = field.pow(x, (k + column) as u64);
            for (row, &c) in power.coefficients().iter().enumerate() {
                overflow[row * (k - 1) + column] = c;
            }
        }
        Self {
            base: *field.base(),
            layout,
            overflow,
        }
    }

    /// a·b.
    #[inline]
    pub(super) fn mul(&self, a: SmallFqElem, b: SmallFqElem) -> SmallFqElem {
        match self.layout.k {
            2 => self.schoolbook(2, a, b, &mut [0; 3]),
            _ => self.mul_of_any_degree(a, b),
        }
    }

    fn mul_of_any_degree(&self, a: SmallFqElem, b: SmallFqElem) -> SmallFqElem {
        self.schoolbook(self.layout.k, a, b, &mut [0; 2 * MOST_COORDINATES])
    }

    /// `product` is room for 2k − 1 sums. Each has fewer than 2k terms, and 2k·p² fits in a word.
    #[inline(always)]
    fn schoolbook(
        &self,
        k: usize,
        a: SmallFqElem,
        b: SmallFqElem,
        product: &mut [u64],
    ) -> SmallFqElem {
        let layout = &self.layout;
        for i in 0..k {
            for j in 0..k {
                product[i + j] += layout.coordinate(a, i).0 * layout.coordinate(b, j).0;
            }
        }
        for high in &mut product[k..2 * k - 1] {
            *high = self.base.residue(*high).0;
        }
        layout.pack((0..k).map(|i| {
            let row = &self.overflow[i * (k - 1)..][..k - 1];
            let folded: u64 = row.iter().zip(&product[k..]).map(|(x, c)| x.0 * c).sum();
            self.base.residue(product[i] + folded)
        }))
    }

    /// For each row of `len` elements, its k planes.
    fn planes(&self, rows: &[SmallFqElem], len: usize) -> Vec<FpElem> {
        let layout = self.layout;
        let mut planes = Vec::with_capacity(rows.len() * layout.k);
        for row in rows.chunks_exact(len.max(1)) {
            for i in 0..layout.k {
                planes.extend(row.iter().map(|&a| layout.coordinate(a, i)));
            }
        }
        planes
    }

    /// Writes the elements, at least one, whose k planes these are.
    fn gather(&self, out: &mut [SmallFqElem], planes: &[FpElem]) {
        let width = self.layout.width;
        out.fill(SmallFqElem(0));
        for plane in planes.chunks_exact(out.len()).rev() {
            for (out, c) in out.iter_mut().zip(plane) {
                out.0 = (out.0 << width) | c.0;
            }
        }
    }

    /// Writes the elements whose 2k − 1 planes these are, before reduction by the modulus.
    fn gather_product(&self, out: &mut [SmallFqElem], planes: &mut [FpElem]) {
        let k = self.layout.k;
        let (low, high) = planes.split_at_mut(k * out.len());
        if !high.is_empty() {
            self.base.mat_mul(low, &self.overflow, high, k - 1);
        }
        self.gather(out, low);
    }

    /// [`Hooks::convolve`], for slices that are not empty.
    pub(super) fn convolve(
        &self,
        out: &mut [SmallFqElem],
        a: &[SmallFqElem],
        b: &[SmallFqElem],
        skip: usize,
    ) {
        let len = out.len();
        let left = self.planes(a, a.len());
        let right = self.planes(b, b.len());
        let mut product = self.planes(out, len);
        product.resize((2 * self.layout.k - 1) * len, FpElem(0));
        for (i, a) in left.chunks_exact(a.len()).enumerate() {
            for (j, b) in right.chunks_exact(b.len()).enumerate() {
                checkpoint_after(len);
                let plane = &mut product[(i + j) * len..][..len];
                self.base.convolve(plane, a, b, skip);
            }
        }
        self.gather_product(out, &mut product);
    }

    /// [`Hooks::mat_mul`]. Each entry c of the left factor stands for the k × k matrix by which it
    /// multiplies, and `multiples` holds its columns: c, c·x, …, c·x^(k−1).
    pub(super) fn mat_mul(
        &self,
        out: &mut [SmallFqElem],
        multiples: &[SmallFqElem],
        b: &[SmallFqElem],
        inner: usize,
    ) {
        let k = self.layout.k;
        let columns = b.len() / inner;
        let left = self.planes(multiples, inner * k);
        let right = self.planes(b, columns);
        let mut product = self.planes(out, columns);
        self.base.mat_mul(&mut product, &left, &right, inner * k);
        let rows = product.chunks_exact(k * columns);
        for (out, planes) in out.chunks_exact_mut(columns).zip(rows) {
            self.gather(out, planes);
        }
    }

    pub(super) fn forward(&self, plan: &Plan, a: &[SmallFqElem]) -> Spectrum {
        Fp::forward_components(plan, &self.planes(a, a.len()), a.len())
    }

    pub(super) fn backward(
        &self,
        plan: &Plan,
        product: Spectrum,
        start: usize,
        len: usize,
    ) -> Vec<SmallFqElem> {
        let mut out = vec![SmallFqElem(0); len];
        if len > 0 {
            let count = 2 * self.layout.k - 1;
            let mut planes = Fp::backward_components(plan, product, count, start, len);
            self.gather_product(&mut out, &mut planes);
        }
        out
    }
}
