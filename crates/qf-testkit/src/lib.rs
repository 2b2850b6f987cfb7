//! Seeded inputs for the property tests of forms. They are small, so that coincidences are common.

use fq::{Field, Fq, Matrix};
use fqt::{Place, Poly, PrimeSet, RatFunc};
use qf_local::Form;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// A field, and a generator of things over it.
pub struct Sampler {
    /// The field.
    pub f: Fq,
    /// The generator.
    pub rng: ChaCha8Rng,
}

/// Fields of each kind, with q ≡ 1 and 3 modulo 4.
pub fn samplers() -> impl Iterator<Item = Sampler> {
    ["3", "5", "7", "9", "27", "65537", "2^89 - 1"]
        .into_iter()
        .map(Sampler::new)
}

impl Sampler {
    /// For the field of this order. `QF_TEST_SEED` chooses other inputs.
    pub fn new(order: &str) -> Self {
        let seed =
            std::env::var("QF_TEST_SEED").map_or(0, |seed| seed.parse().expect("an integer"));
        Self {
            f: order.parse().expect("an odd prime power"),
            rng: ChaCha8Rng::seed_from_u64(seed),
        }
    }

    /// A number below `bound`.
    pub fn below(&mut self, bound: usize) -> usize {
        self.rng.next_u32() as usize % bound
    }

    /// A non-zero polynomial of degree at most h.
    pub fn poly(&mut self, h: usize) -> Poly<Fq> {
        let degree = self.below(h + 1);
        Some(Poly::random(&self.f, degree, &mut self.rng))
            .filter(|a| !a.is_zero())
            .unwrap_or(Poly::one(&self.f))
    }

    /// A non-zero polynomial with several factors, some of them powers of t or t + 1.
    pub fn composite(&mut self, h: usize) -> Poly<Fq> {
        self.poly(h).shift(self.below(5) / 2) * Poly::from_ints(&self.f, &[1, 1]).pow(self.below(2))
    }

    /// A non-zero rational function.
    pub fn value(&mut self, h: usize) -> RatFunc<Fq> {
        RatFunc::from(self.composite(h)) / RatFunc::from(self.poly(h / 2))
    }

    /// A regular diagonal form.
    pub fn diagonal(&mut self, n: usize, h: usize) -> Form<Fq> {
        Form::diagonal(&self.f.clone(), (0..n).map(|_| self.composite(h))).expect("one field")
    }

    /// A form that may have cross terms, fractions, zeros on the diagonal or a radical.
    pub fn form(&mut self, n: usize, h: usize) -> Form<Fq> {
        let (kind, f) = (self.below(6), self.f.clone());
        let entries = Matrix::from_fn(n, n, |i, j| match kind {
            0 | 1 if i != j => RatFunc::zero(&f),
            2 if self.below(2) == 0 => RatFunc::zero(&f),
            1 | 2 => self.value(h),
            _ => self.poly(h).into(),
        });
        let form = Form::from_gram(
            &f,
            &Matrix::from_fn(n, n, |i, j| entries[(i.min(j), i.max(j))].clone()),
        );
        let form = form.expect("symmetric");
        if kind == 3 && n > 1 {
            let smaller = form.subform(&Vec::from_iter(1..n)).expect("in range");
            return smaller
                .transform(&Matrix::from_fn(n - 1, n, |_, _| self.poly(1).into()))
                .expect("it fits");
        }
        form
    }

    /// An invertible matrix, as a product of two triangular ones.
    pub fn basis(&mut self, n: usize) -> Matrix<RatFunc<Fq>> {
        let f = self.f.clone();
        let [lower, upper] =
            [1, 0].map(|h| {
                fqt::PolyMatrix::from_fn(&f, n, n, |i, j| {
                    if j <= i { self.poly(h) } else { Poly::zero(&f) }
                })
            });
        (lower * upper.transpose()).map(|a| a.clone().into())
    }

    /// The same form on another basis.
    pub fn disguise(&mut self, form: &Form<Fq>) -> Form<Fq> {
        form.transform(&self.basis(form.dimension()))
            .expect("it fits")
    }

    /// Infinity, and every prime of these values that are not zero.
    pub fn places<'a>(
        &mut self,
        values: impl IntoIterator<Item = &'a RatFunc<Fq>>,
    ) -> Vec<Place<Fq>> {
        let parts = values
            .into_iter()
            .filter(|x| !x.is_zero())
            .flat_map(|x| [x.numerator(), x.denominator()]);
        let primes = PrimeSet::new()
            .include(parts, &mut self.rng)
            .expect("not zero");
        [Place::Infinity]
            .into_iter()
            .chain(primes.into_iter().map(Place::from))
            .collect()
    }
}

/// Every vector of n polynomials of degree at most h, the zero vector first.
pub fn all_vectors(f: &Fq, n: usize, h: usize) -> impl Iterator<Item = Vec<Poly<Fq>>> {
    let elements: Vec<_> = f.elements().collect();
    let q = elements.len();
    (0..q.pow((n * (h + 1)) as u32)).map(move |index| {
        let digit = |at: usize| elements[index / q.pow(at as u32) % q].clone();
        (0..n)
            .map(|i| Poly::new(f, (0..=h).map(|k| digit(i * (h + 1) + k)).collect()))
            .collect()
    })
}

/// The programs in the manual run as tests.
#[cfg(doctest)]
#[doc = include_str!("../../../README.md")]
#[doc = include_str!("../../../docs/quaternions.md")]
struct Manual;
