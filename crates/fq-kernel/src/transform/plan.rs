//! The length and the primes of a transform, and the way through it.

use smallvec::SmallVec;

use super::ntt::{CACHED, Ntt, SMALLEST};
use super::primes::{CAPACITY_BITS, Prime, prime};
use super::spectrum::Spectrum;
use super::words::WordLift;
use super::{crt, integers, pairs, pointwise, words};
use crate::{Modulus, SimdLevel};

/// How products of a given length are transformed.
///
/// A spectrum made with one plan also serves any shorter plan with the same coefficients and
/// weight. A plan takes at most 2^32 points. In long transforms it calls its `checkpoint` now and
/// then, which may unwind to stop the work.
///
/// ```
/// use fq_kernel::{Modulus, Plan, SimdLevel};
/// let plan = Plan::for_words(SimdLevel::detect(), &Modulus::new(7).unwrap(), 3, 2, || ());
/// let a = plan.forward_words(&[1, 2], 2);
/// let b = plan.forward_words(&[3, 4], 2);
/// let mut product = [0; 3];
/// plan.backward_words(plan.multiply(&[(&a, &b)]), 0, 3, &mut product);
/// assert_eq!(product, [3, 3, 1]);
/// ```
#[derive(Clone, Debug)]
pub struct Plan {
    level: SimdLevel,
    /// A power of two.
    size: usize,
    /// The values kept; if all, products wrap round.
    points: usize,
    primes: usize,
    /// Integer polynomials that make up one polynomial. Plane `c·primes + i` of a spectrum is
    /// component c modulo prime i.
    components: usize,
    /// Places taken by one coefficient.
    spread: usize,
    /// Whether a point holds [two places](pairs).
    is_paired: bool,
    /// The way back, if the coefficients are words.
    lift: Option<WordLift>,
    checkpoint: fn(),
}

impl Plan {
    /// A plan for products of `len` integer coefficients, each below 2^bits in size, for bits up to
    /// 17,000.
    pub fn for_integers(level: SimdLevel, len: usize, bits: f64, checkpoint: fn()) -> Self {
        let size = len.next_power_of_two().max(SMALLEST);
        // Truncation goes by sixteenths, and does not pay for less than two of them.
        let points = len.max(1).next_multiple_of((size / 16).max(SMALLEST));
        Self {
            level,
            size,
            points: if 8 * points > 7 * size { size } else { points },
            primes: Self::primes_for(bits),
            components: 1,
            spread: 1,
            is_paired: false,
            lift: None,
            checkpoint,
        }
    }

    /// A plan for products of `len` coefficients, each a sum of at most `weight` ≤ 2^48 products of
    /// residues.
    pub fn for_words(
        level: SimdLevel,
        modulus: &Modulus,
        len: usize,
        weight: usize,
        checkpoint: fn(),
    ) -> Self {
        let largest = words::largest_lift(modulus.value()) as f64;
        let bits = (largest * largest * weight.max(1) as f64).log2();
        let is_paired = bits < pairs::DIGIT_BITS;
        let points = if is_paired { len.div_ceil(2) } else { len };
        let plan = Self::for_integers(level, points, bits, checkpoint);
        Self {
            is_paired,
            lift: Some(WordLift::new(modulus, plan.primes, plan.size)),
            ..plan
        }
    }

    /// The number of primes that determine an integer below 2^bits in size, of either sign.
    pub fn primes_for(bits: f64) -> usize {
        ((bits + 1.0) / CAPACITY_BITS) as usize + 1
    }

    /// The number of [transform primes](crate::transform_prime) in use.
    pub fn primes(&self) -> usize {
        self.primes
    }

    /// The same plan, for a caller who spreads each coefficient over this many places, a power of
    /// two. Only [`cycle`](Self::cycle) changes.
    pub fn with_spread(self, places: usize) -> Self {
        Self {
            spread: self.spread * places,
            ..self
        }
    }

    /// The same plan for words, where a polynomial is Σ a_c(t)·y^c with this many components a_c,
    /// at least one. A product has 2·components − 1.
    pub fn with_components(self, components: usize) -> Self {
        Self { components, ..self }
    }

    /// If the plan was made for a power of two, products are taken modulo t^cycle − 1.
    #[inline]
    pub fn cycle(&self) -> usize {
        (self.size << usize::from(self.is_paired)) / self.spread
    }

    /// Transforms the components of a polynomial, which follow one another and have `len` residues
    /// each, at most as many as the plan was made for.
    ///
    /// # Panics
    /// If the plan is not for words.
    pub fn forward_words(&self, components: &[u64], len: usize) -> Spectrum {
        let p = self.word_lift().modulus.value();
        let points = if self.is_paired { len.div_ceil(2) } else { len };
        self.forward(points, |c, prime, to| {
            let from = &components[c * len..][..len];
            if self.is_paired {
                pairs::load(self.level, p, from, to);
            } else {
                words::load(self.level, p, from, prime, to);
            }
        })
    }

    /// Transforms a polynomial whose coefficients are integers below 2^bits, each given by its
    /// words, least first.
    pub fn forward_integers(&self, coefficients: &[&[u64]], bits: usize) -> Spectrum {
        let width = coefficients.len().next_multiple_of(SMALLEST);
        let digits = integers::digit_rows(coefficients, bits, width, self.checkpoint);
        self.forward(coefficients.len(), |_, prime, to| {
            integers::load(self.level, &digits, prime, to);
        })
    }

    /// `load` writes the `len` points of one component modulo one prime, padded with zeros.
    fn forward(&self, len: usize, load: impl Fn(usize, &Prime, &mut [f64])) -> Spectrum {
        let mut spectrum = self.blank(self.components * self.primes);
        let given = len.next_multiple_of(SMALLEST);
        for plane in 0..spectrum.planes() {
            self.checkpoint_if_long();
            let ntt = self.ntt(plane);
            let data = spectrum.plane_mut(plane);
            load(plane / self.primes, ntt.prime, &mut data[..given]);
            ntt.forward_truncated(data, 0, given, self.points);
        }
        spectrum
    }

    /// Σ a·b over `terms`.
    pub fn multiply(&self, terms: &[(&Spectrum, &Spectrum)]) -> Spectrum {
        let mut product = self.blank((2 * self.components - 1) * self.primes);
        let mut factors: SmallVec<[(&[f64], &[f64]); 8]> = SmallVec::new();
        for plane in 0..product.planes() {
            self.checkpoint_if_long();
            let c = plane / self.primes;
            let i = plane % self.primes;
            // Component c of a·b is the sum of a_j·b_(c−j).
            factors.clear();
            for j in (c + 1).saturating_sub(self.components)..self.components.min(c + 1) {
                let left = j * self.primes + i;
                let right = (c - j) * self.primes + i;
                factors.extend(terms.iter().map(|(a, b)| (a.plane(left), b.plane(right))));
            }
            let out = &mut product.plane_mut(plane)[..self.points];
            pointwise::sum_of_products(self.level, prime(i), out, &factors);
        }
        product
    }

    /// a·b, in the place of `a` where it fits, which spares the cache.
    pub fn multiply_in_place(&self, mut a: Spectrum, b: &Spectrum) -> Spectrum {
        if self.components > 1 {
            return self.multiply(&[(&a, b)]);
        }
        for plane in 0..a.planes() {
            self.checkpoint_if_long();
            let out = &mut a.plane_mut(plane)[..self.points];
            pointwise::multiply(self.level, prime(plane), out, b.plane(plane));
        }
        a
    }

    /// The spectrum of a − b. It counts twice towards the weight of a product.
    pub fn difference(&self, a: &Spectrum, b: &Spectrum) -> Spectrum {
        let mut difference = self.blank(a.planes());
        for plane in 0..a.planes() {
            self.checkpoint_if_long();
            let prime = prime(plane % self.primes);
            let out = &mut difference.plane_mut(plane)[..self.points];
            pointwise::subtract(self.level, prime, out, a.plane(plane), b.plane(plane));
        }
        difference
    }

    /// Writes `len` residues of each component of a product, from degree `start` on, one component
    /// after another.
    ///
    /// # Panics
    /// If the plan is not for words.
    pub fn backward_words(&self, mut product: Spectrum, start: usize, len: usize, out: &mut [u64]) {
        let lift = self.word_lift();
        if len == 0 {
            return;
        }
        self.invert(&mut product);
        for c in 0..2 * self.components - 1 {
            self.checkpoint_if_long();
            let out = &mut out[c * len..][..len];
            if self.is_paired {
                let points = &product.plane(c)[..self.points];
                pairs::lift(self.level, lift, points, self.size, start, out);
                continue;
            }
            let mut planes = [&[][..]; words::MOST_PRIMES];
            for i in 0..self.primes {
                planes[i] = &product.plane(c * self.primes + i)[start..][..len];
            }
            if lift.modulus.has_spare_bit() {
                words::lift(self.level, lift, planes, out);
            } else {
                lift.combine(&self.weights(&planes[..self.primes]), out);
            }
        }
    }

    /// The `len` coefficients x of a product from degree `start` on, in the form
    /// x = Σ y_i·M/P_i − k·M, where M is the product of the primes P_i in use.
    ///
    /// The result is a row of y_i for each prime, and then a row of k.
    pub fn backward_integers(&self, mut product: Spectrum, start: usize, len: usize) -> Vec<u64> {
        self.invert(&mut product);
        let planes = (0..self.primes).map(|i| &product.plane(i)[start..][..len]);
        self.weights(&planes.collect::<SmallVec<[_; 16]>>())
    }

    fn weights(&self, planes: &[&[f64]]) -> Vec<u64> {
        crt::weights(self.level, self.size, planes, || self.checkpoint_if_long())
    }

    /// Turns each plane of a product into `size` times its coefficients.
    fn invert(&self, product: &mut Spectrum) {
        for plane in 0..product.planes() {
            let data = &mut product.plane_mut(plane)[..self.size];
            self.ntt(plane).inverse_truncated(data, self.points);
        }
    }

    fn ntt(&self, plane: usize) -> Ntt {
        let prime = prime(plane % self.primes);
        Ntt {
            level: self.level,
            prime,
            twiddles: prime.twiddles(self.size),
            checkpoint: self.checkpoint,
        }
    }

    fn blank(&self, planes: usize) -> Spectrum {
        Spectrum::new(planes, self.size, self.checkpoint)
    }

    fn word_lift(&self) -> &WordLift {
        self.lift.as_ref().expect("the plan must be for words")
    }

    fn checkpoint_if_long(&self) {
        if self.size > CACHED {
            (self.checkpoint)();
        }
    }
}
