//! The number-theoretic transform of a block of 2^k ≥ 64 points, in doubles.
//!
//! A residue is any integer of a few times p in size. The forward transform takes residues up to 4p and leaves
//! them below 1.5p, in an order that depends on the vector width. The inverse takes residues up to p, leaves them
//! below 1.5p, and multiplies by the length. Within these bounds every product meets the terms of `mul_mod`.

use super::SimdLevel;
use super::primes::{Prime, Twiddles};
use super::simd::{Modulus, Simd, vectorised};

/// The least length of a transform.
pub(super) const SMALLEST: usize = 64;
/// A block of this many points stays in the first-level cache through all its layers.
const CACHED: usize = 2048;
/// Pairs of vectors that go through the last layers together, to hide the latency of a product.
const PAIRS: usize = 4;

/// A prime and its roots.
#[derive(Clone, Copy)]
pub(super) struct Ntt {
    pub(super) level: SimdLevel,
    pub(super) prime: &'static Prime,
    pub(super) twiddles: &'static Twiddles,
}

impl Ntt {
    /// Transforms `data`, which is block `j` of its layer.
    pub(super) fn forward(&self, data: &mut [f64], j: usize) {
        if data.len() <= CACHED {
            return forward_block(self.level, self, data, j);
        }
        forward_pass(self.level, self, data, j);
        for (i, quarter) in data.chunks_exact_mut(data.len() / 4).enumerate() {
            self.forward(quarter, 4 * j + i);
        }
    }

    /// Undoes [`forward`](Self::forward), up to the factor `data.len()`.
    pub(super) fn inverse(&self, data: &mut [f64], j: usize) {
        if data.len() <= CACHED {
            return inverse_block(self.level, self, data, j);
        }
        for (i, quarter) in data.chunks_exact_mut(data.len() / 4).enumerate() {
            self.inverse(quarter, 4 * j + i);
        }
        inverse_pass(self.level, self, data, j);
    }

    #[inline(always)]
    pub(super) fn modulus<S: Simd>(&self, s: S) -> Modulus<S> {
        s.modulus(self.prime.value, self.prime.reciprocal)
    }
}

vectorised! {
    fn forward_pass<S>(s, ntt: &Ntt, data: &mut [f64], j: usize) {
        radix4::<S, true>(s, ntt.modulus(s), &ntt.twiddles.forward, data, data.len(), j);
    }
}

vectorised! {
    fn inverse_pass<S>(s, ntt: &Ntt, data: &mut [f64], j: usize) {
        radix4::<S, false>(s, ntt.modulus(s), &ntt.twiddles.inverse, data, data.len(), j);
    }
}

vectorised! {
    fn forward_block<S>(s, ntt: &Ntt, data: &mut [f64], j: usize) {
        let (m, w) = (ntt.modulus(s), &ntt.twiddles.forward[..]);
        let (mut size, mut first) = (data.len(), j);
        if (size / S::LANES).ilog2() % 2 == 1 {
            let (low, high) = data.split_at_mut(size / 2);
            radix2::<S, true>(s, m, w[j], low, high);
            (size, first) = (size / 2, 2 * j);
        }
        while size > S::LANES {
            radix4::<S, true>(s, m, w, data, size, first);
            (size, first) = (size / 4, 4 * first);
        }
        within_vectors::<S, true>(s, m, w, data, first);
    }
}

vectorised! {
    fn inverse_block<S>(s, ntt: &Ntt, data: &mut [f64], j: usize) {
        let (m, w) = (ntt.modulus(s), &ntt.twiddles.inverse[..]);
        let (mut size, mut first) = (S::LANES, j * data.len() / S::LANES);
        within_vectors::<S, false>(s, m, w, data, first);
        while 4 * size <= data.len() {
            (size, first) = (4 * size, first / 4);
            radix4::<S, false>(s, m, w, data, size, first);
        }
        if size < data.len() {
            let (low, high) = data.split_at_mut(size);
            radix2::<S, false>(s, m, w[j], low, high);
        }
    }
}

/// (x, y) to (x + wy, x − wy), or back to (x + y, w(x − y)) with the inverse root.
#[inline(always)]
fn butterfly<S: Simd, const FORWARD: bool>(
    s: S,
    m: Modulus<S>,
    w: S::F,
    x: S::F,
    y: S::F,
) -> (S::F, S::F) {
    if FORWARD {
        let t = s.mul_mod(y, w, m);
        (s.fadd(x, t), s.fsub(x, t))
    } else {
        (s.fadd(x, y), s.mul_mod(s.fsub(x, y), w, m))
    }
}

/// A butterfly that also reduces the one operand or result that no product does.
#[inline(always)]
fn reducing_butterfly<S: Simd, const FORWARD: bool>(
    s: S,
    m: Modulus<S>,
    w: S::F,
    x: S::F,
    y: S::F,
) -> (S::F, S::F) {
    let (x, y) = butterfly::<S, FORWARD>(s, m, w, if FORWARD { s.reduce(x, m) } else { x }, y);
    (if FORWARD { x } else { s.reduce(x, m) }, y)
}

/// One layer on the halves of a block.
#[inline(always)]
pub(super) fn radix2<S: Simd, const FORWARD: bool>(
    s: S,
    m: Modulus<S>,
    w: f64,
    low: &mut [f64],
    high: &mut [f64],
) {
    let w = s.fsplat(w);
    for (low, high) in low
        .chunks_exact_mut(S::LANES)
        .zip(high.chunks_exact_mut(S::LANES))
    {
        let (x, y) = reducing_butterfly::<S, FORWARD>(s, m, w, s.fload(low), s.fload(high));
        s.fstore(low, x);
        s.fstore(high, y);
    }
}

/// Two layers on each block of `size` points, the first of which has index `first`.
#[inline(always)]
fn radix4<S: Simd, const FORWARD: bool>(
    s: S,
    m: Modulus<S>,
    w: &[f64],
    data: &mut [f64],
    size: usize,
    first: usize,
) {
    let (quarter, blocks) = (size / 4, data.len() / size);
    assert!(quarter.is_multiple_of(S::LANES));
    let (outer, inner) = (
        &w[first..first + blocks],
        &w[2 * first..2 * (first + blocks)],
    );
    for ((block, &w), pair) in data
        .chunks_exact_mut(size)
        .zip(outer)
        .zip(inner.chunks_exact(2))
    {
        let (w, w0, w1) = (s.fsplat(w), s.fsplat(pair[0]), s.fsplat(pair[1]));
        for i in 0..quarter / S::LANES {
            // SAFETY: each access is one vector inside its quarter of `block`.
            unsafe {
                let at = block.as_mut_ptr().add(i * S::LANES);
                let at = [
                    at,
                    at.add(quarter),
                    at.add(2 * quarter),
                    at.add(3 * quarter),
                ];
                let mut x = [
                    s.fread(at[0]),
                    s.fread(at[1]),
                    s.fread(at[2]),
                    s.fread(at[3]),
                ];
                if !FORWARD {
                    (x[0], x[1]) = butterfly::<S, FORWARD>(s, m, w0, x[0], x[1]);
                    (x[2], x[3]) = butterfly::<S, FORWARD>(s, m, w1, x[2], x[3]);
                }
                (x[0], x[2]) = reducing_butterfly::<S, FORWARD>(s, m, w, x[0], x[2]);
                (x[1], x[3]) = butterfly::<S, FORWARD>(s, m, w, x[1], x[3]);
                if FORWARD {
                    (x[0], x[1]) = butterfly::<S, FORWARD>(s, m, w0, x[0], x[1]);
                    (x[2], x[3]) = butterfly::<S, FORWARD>(s, m, w1, x[2], x[3]);
                }
                for k in 0..4 {
                    s.fwrite(at[k], x[k]);
                }
            }
        }
    }
}

/// The layers whose blocks are shorter than two vectors; vector v of `data` is block `first + v`.
///
/// Interleaving two vectors lines up the halves of all their blocks, and doubles the number of blocks whose roots
/// repeat across the lanes, so every layer is one `zip` and one butterfly.
#[inline(always)]
fn within_vectors<S: Simd, const FORWARD: bool>(
    s: S,
    m: Modulus<S>,
    w: &[f64],
    data: &mut [f64],
    first: usize,
) {
    let layers = S::LANES.ilog2() as usize;
    assert!((first * S::LANES + data.len()) / 2 <= w.len());
    for (g, group) in data.chunks_exact_mut(2 * PAIRS * S::LANES).enumerate() {
        let mut x = [(m.value, m.value); PAIRS];
        for k in 0..PAIRS {
            x[k] = (
                s.fload(&group[2 * k * S::LANES..]),
                s.fload(&group[(2 * k + 1) * S::LANES..]),
            );
        }
        for step in 0..layers {
            let layer = if FORWARD { step } else { layers - 1 - step };
            for k in 0..PAIRS {
                let block = (first + 2 * (g * PAIRS + k)) << layer;
                // SAFETY: the last root read has an index below the asserted bound.
                let w = unsafe { s.read_repeated(w.as_ptr().add(block), 2 << layer) };
                let (a, b) = if FORWARD { s.zip(x[k].0, x[k].1) } else { x[k] };
                let (a, b) = if step == layers - 1 {
                    reducing_butterfly::<S, FORWARD>(s, m, w, a, b)
                } else {
                    butterfly::<S, FORWARD>(s, m, w, a, b)
                };
                x[k] = if FORWARD { (a, b) } else { s.unzip(a, b) };
            }
        }
        for k in 0..PAIRS {
            s.fstore(&mut group[2 * k * S::LANES..], x[k].0);
            s.fstore(&mut group[(2 * k + 1) * S::LANES..], x[k].1);
        }
    }
}
