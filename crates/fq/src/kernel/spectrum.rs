//! Transformed polynomials, and the plan that fixes their length and primes.

use std::cell::RefCell;
use std::ops::Range;

use smallvec::SmallVec;

use super::SimdLevel;
use super::crt::WordLift;
use super::ntt::{Ntt, SMALLEST};
use super::primes::{CAPACITY_BITS, Prime, prime};
use super::simd::vectorised;

/// How products of a given length are transformed.
///
/// A spectrum made with one plan also serves any shorter plan with the same weight.
#[derive(Clone, Debug)]
pub struct Plan {
    pub(crate) level: SimdLevel,
    /// A power of two.
    pub(crate) size: usize,
    /// The values kept; if all, products wrap round.
    pub(super) points: usize,
    pub(crate) primes: usize,
    /// Integer polynomials that make up one polynomial over the field.
    components: usize,
    /// Points taken by one coefficient.
    spread: usize,
    /// Whether a point holds [two coefficients](super::pairs) over F_p.
    pub(super) is_paired: bool,
    pub(super) lift: WordLift,
}

impl Plan {
    /// A plan for `len` integers below 2^bits in size.
    pub(crate) fn new(level: SimdLevel, len: usize, bits: f64) -> Self {
        let size = len.next_power_of_two().max(SMALLEST);
        let points = len.max(1).next_multiple_of((size / 16).max(SMALLEST));
        let points = if 8 * points > 7 * size { size } else { points };
        let primes = ((bits + 1.0) / CAPACITY_BITS) as usize + 1;
        Self {
            level,
            size,
            points,
            primes,
            components: 1,
            spread: 1,
            is_paired: false,
            lift: WordLift::default(),
        }
    }

    /// The same plan, for coefficients that take `spread` places each.
    pub(crate) fn spread(self, spread: usize) -> Self {
        Self {
            spread: self.spread * spread,
            ..self
        }
    }

    /// The same plan, for coefficients that are transformed coordinate by coordinate.
    pub(crate) fn components(self, components: usize) -> Self {
        Self { components, ..self }
    }

    /// If the plan was made for a power of two, products are taken modulo x^cycle − 1.
    pub fn cycle(&self) -> usize {
        (self.size << usize::from(self.is_paired)) / self.spread
    }

    fn ntt(&self, plane: usize) -> Ntt {
        let prime = prime(plane % self.primes);
        Ntt {
            level: self.level,
            prime,
            twiddles: prime.twiddles(self.size),
        }
    }

    /// Room for this many integer polynomials; plane `c·primes + i` is component c modulo prime i.
    fn blank(&self, components: usize) -> Spectrum {
        Spectrum::new(components * self.primes, self.size)
    }

    /// The residues that [`forward`](Self::forward) asks for, for `len` coefficients.
    pub(crate) fn padded(len: usize) -> usize {
        len.next_multiple_of(SMALLEST)
    }

    /// Transforms a polynomial of `len` coefficients. `load` writes the residues of one component
    /// modulo one prime, padded with zeros, each below 4p.
    pub(crate) fn forward(
        &self,
        len: usize,
        mut load: impl FnMut(usize, &Prime, &mut [f64]),
    ) -> Spectrum {
        let (mut spectrum, given) = (self.blank(self.components), Self::padded(len));
        for plane in 0..spectrum.planes {
            let (ntt, data) = (self.ntt(plane), spectrum.plane_mut(plane));
            load(plane / self.primes, ntt.prime, &mut data[..given]);
            ntt.forward_truncated(data, 0, given, self.points);
        }
        spectrum
    }

    /// Turns each plane of a product into `size` times its coefficients.
    pub(crate) fn inverse(&self, spectrum: &mut Spectrum) {
        for plane in 0..spectrum.planes {
            self.ntt(plane)
                .inverse_truncated(&mut spectrum.plane_mut(plane)[..self.size], self.points);
        }
    }

    /// Σ a·b over `terms`. Components multiply as the coefficients of a polynomial do.
    pub fn multiply(&self, terms: &[(&Spectrum, &Spectrum)]) -> Spectrum {
        let components = self.components;
        let mut product = self.blank(2 * components - 1);
        let mut pairs: SmallVec<[(&[f64], &[f64]); 8]> = SmallVec::new();
        for plane in 0..product.planes {
            let (c, i) = (plane / self.primes, plane % self.primes);
            pairs.clear();
            for left in (c + 1).saturating_sub(components)..components.min(c + 1) {
                let (left, right) = (left * self.primes + i, (c - left) * self.primes + i);
                pairs.extend(terms.iter().map(|(a, b)| (a.plane(left), b.plane(right))));
            }
            sum_of_products(
                self.level,
                prime(i),
                &mut product.plane_mut(plane)[..self.points],
                &pairs,
            );
        }
        product
    }

    /// a·b, in the place of `a` where it fits, which spares the cache.
    pub fn multiply_in_place(&self, mut a: Spectrum, b: &Spectrum) -> Spectrum {
        if self.components > 1 {
            return self.multiply(&[(&a, b)]);
        }
        for plane in 0..a.planes {
            scale(
                self.level,
                prime(plane),
                &mut a.plane_mut(plane)[..self.points],
                b.plane(plane),
            );
        }
        a
    }

    /// The spectrum of a − b. It counts twice towards the weight of a product.
    pub fn difference(&self, a: &Spectrum, b: &Spectrum) -> Spectrum {
        let mut out = Spectrum::new(a.planes, self.size);
        for plane in 0..a.planes {
            let to = &mut out.plane_mut(plane)[..self.points];
            subtract(
                self.level,
                prime(plane % self.primes),
                to,
                a.plane(plane),
                b.plane(plane),
            );
        }
        out
    }
}

/// One cache line.
#[derive(Clone, Copy, Debug)]
#[repr(C, align(64))]
struct Line([f64; 8]);

/// A polynomial as its values modulo several primes.
#[derive(Clone, Debug)]
pub struct Spectrum {
    lines: Vec<Line>,
    planes: usize,
    /// Lines from one plane to the next: one more than a plane needs, so that planes fall in different cache sets.
    stride: usize,
}

/// Buffers of up to 2^POOLED lines are kept for reuse, which spares the allocator and the zeroing.
const POOLED: usize = 17;
/// Each size keeps about this many lines, and at least four buffers.
const POOL_LINES: usize = 1 << 14;

thread_local! {
    static POOL: RefCell<[Vec<Vec<Line>>; POOLED + 1]> = const { RefCell::new([const { Vec::new() }; _]) };
}

impl Spectrum {
    fn new(planes: usize, size: usize) -> Self {
        let stride = size / 8 + 1;
        let needed = planes * stride;
        let reuse = |pool: &RefCell<[Vec<Vec<Line>>; _]>| {
            pool.borrow_mut().get_mut(needed.ilog2() as usize)?.pop()
        };
        let mut lines = POOL.try_with(reuse).ok().flatten().unwrap_or_default();
        if lines.len() < needed {
            lines = vec![Line([0.0; 8]); needed];
        }
        Self {
            lines,
            planes,
            stride,
        }
    }

    fn lines(&self, plane: usize) -> Range<usize> {
        plane * self.stride..(plane + 1) * self.stride - 1
    }

    pub(crate) fn plane(&self, plane: usize) -> &[f64] {
        let lines = &self.lines[self.lines(plane)];
        // SAFETY: a `Line` is eight doubles and no padding.
        unsafe { std::slice::from_raw_parts(lines.as_ptr().cast(), 8 * lines.len()) }
    }

    fn plane_mut(&mut self, plane: usize) -> &mut [f64] {
        let range = self.lines(plane);
        let lines = &mut self.lines[range];
        // SAFETY: as in `plane`.
        unsafe { std::slice::from_raw_parts_mut(lines.as_mut_ptr().cast(), 8 * lines.len()) }
    }
}

impl Drop for Spectrum {
    fn drop(&mut self) {
        let class = self.lines.len().ilog2() as usize;
        // While the thread is ending there is no pool, and the buffer is simply freed.
        let _ = POOL.try_with(|pool| {
            if let Some(shelf) = pool.borrow_mut().get_mut(class)
                && shelf.len() < (POOL_LINES >> class).max(4)
            {
                shelf.push(std::mem::take(&mut self.lines));
            }
        });
    }
}

vectorised! {
    /// Operands are below 1.5p, so each product is below 0.8p and eight of them add exactly.
    fn sum_of_products<S>(s, prime: &Prime, out: &mut [f64], pairs: &[(&[f64], &[f64])]) {
        let m = s.modulus(prime.value, prime.reciprocal);
        let width = 8 * S::LANES;
        for (block, out) in out.chunks_exact_mut(width).enumerate() {
            let mut sums = [s.fsplat(0.0); 8];
            for batch in pairs.chunks(8) {
                for (a, b) in batch {
                    let (a, b) = (&a[block * width..][..width], &b[block * width..][..width]);
                    for k in 0..8 {
                        let product = s.mul_mod(s.fload(&a[k * S::LANES..]), s.fload(&b[k * S::LANES..]), m);
                        sums[k] = s.fadd(sums[k], product);
                    }
                }
                for k in 0..8 {
                    sums[k] = s.reduce(sums[k], m);
                }
            }
            for k in 0..8 {
                s.fstore(&mut out[k * S::LANES..], sums[k]);
            }
        }
    }
}

vectorised! {
    fn subtract<S>(s, prime: &Prime, out: &mut [f64], a: &[f64], b: &[f64]) {
        let m = s.modulus(prime.value, prime.reciprocal);
        for (out, (a, b)) in out.chunks_exact_mut(S::LANES).zip(a.chunks_exact(S::LANES).zip(b.chunks_exact(S::LANES))) {
            s.fstore(out, s.reduce(s.fsub(s.fload(a), s.fload(b)), m));
        }
    }
}

vectorised! {
    fn scale<S>(s, prime: &Prime, a: &mut [f64], b: &[f64]) {
        let m = s.modulus(prime.value, prime.reciprocal);
        for (a, b) in a.chunks_exact_mut(S::LANES).zip(b.chunks_exact(S::LANES)) {
            s.fstore(a, s.mul_mod(s.fload(a), s.fload(b), m));
        }
    }
}
