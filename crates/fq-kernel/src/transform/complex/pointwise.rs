//! Arithmetic on planes of complex values, point by point.
//!
//! The planes of the digits of one polynomial follow one another at a fixed stride, and multiply as
//! the coefficients of polynomials do. The number of points is a multiple of four vectors.

use super::butterflies::Complex;
use crate::simd::{Simd, vectorised};

/// The most digits of a residue.
pub(super) const MOST_DIGITS: usize = 4;
/// The most products that [`sum_of_products`] may add into one value, for the bound on rounding.
pub(super) const BATCH: usize = 8;

/// Where the values of a polynomial lie.
#[derive(Clone, Copy)]
pub(super) struct Planes {
    pub(super) digits: usize,
    pub(super) points: usize,
    /// The doubles from one plane to the next.
    pub(super) stride: usize,
}

vectorised!(
    /// out = Σ a·b over `pairs`, which has 2·digits − 1 planes.
    pub(super) fn sum_of_products<S: Simd>(
        s: S,
        planes: Planes,
        out: &mut [f64],
        pairs: &[(&[f64], &[f64])],
    ) {
        match planes.digits {
            1 => sum_of::<S, 1, 4>(s, planes, out, pairs),
            2 => sum_of::<S, 2, 1>(s, planes, out, pairs),
            3 => sum_of::<S, 3, 1>(s, planes, out, pairs),
            _ => sum_of::<S, MOST_DIGITS, 1>(s, planes, out, pairs),
        }
    }
);

/// For `D` digits, with `V` vectors side by side.
#[inline(always)]
fn sum_of<S: Simd, const D: usize, const V: usize>(
    s: S,
    Planes { points, stride, .. }: Planes,
    out: &mut [f64],
    pairs: &[(&[f64], &[f64])],
) {
    assert!(2 * points <= stride && stride <= out.len() / (2 * D - 1));
    for (a, b) in pairs {
        assert!(a.len().min(b.len()) >= D * stride);
    }
    for block in 0..points / (V * S::LANES) {
        let first = block * V * S::LANES;
        let mut sums = [[Complex::splat(s, [0.0; 2]); 2 * MOST_DIGITS - 1]; V];
        for (a, b) in pairs {
            for v in 0..V {
                let at = first + v * S::LANES;
                for i in 0..D {
                    // SAFETY: the vector lies within the points, and the plane within the length.
                    let x = unsafe { Complex::read(s, a.as_ptr().add(i * stride + at), points) };
                    for j in 0..D {
                        // SAFETY: as above.
                        let y =
                            unsafe { Complex::read(s, b.as_ptr().add(j * stride + at), points) };
                        sums[v][i + j] = sums[v][i + j].plus_product(s, x, y);
                    }
                }
            }
        }
        for v in 0..V {
            for i in 0..2 * D - 1 {
                let at = i * stride + first + v * S::LANES;
                // SAFETY: as above.
                unsafe { sums[v][i].write(s, out.as_mut_ptr().add(at), points) };
            }
        }
    }
}

vectorised!(
    /// a = a·b, for single planes.
    pub(super) fn multiply<S: Simd>(s: S, a: &mut [f64], b: &[f64]) {
        assert!(a.len() == b.len());
        let points = a.len() / 2;
        for v in 0..points / S::LANES {
            // SAFETY: this is vector v of both halves of each plane.
            unsafe {
                let at = a.as_mut_ptr().add(v * S::LANES);
                let y = Complex::read(s, b.as_ptr().add(v * S::LANES), points);
                let product = Complex::read(s, at, points).times::<true>(s, y);
                product.write(s, at, points);
            }
        }
    }
);

vectorised!(
    /// out += a.
    pub(super) fn add<S: Simd>(s: S, out: &mut [f64], a: &[f64]) {
        for (out, a) in out.chunks_exact_mut(S::LANES).zip(a.chunks_exact(S::LANES)) {
            s.fstore(out, s.fadd(s.fload(out), s.fload(a)));
        }
    }
);

vectorised!(
    /// out = a − b.
    pub(super) fn subtract<S: Simd>(s: S, out: &mut [f64], a: &[f64], b: &[f64]) {
        let operands = a.chunks_exact(S::LANES).zip(b.chunks_exact(S::LANES));
        for (out, (a, b)) in out.chunks_exact_mut(S::LANES).zip(operands) {
            s.fstore(out, s.fsub(s.fload(a), s.fload(b)));
        }
    }
);
