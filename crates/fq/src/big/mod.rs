//! Prime fields of several words.

mod montgomery;

use std::cmp::Ordering;
use std::fmt::{self, Write};
use std::sync::{Arc, OnceLock};

use num_bigint::BigUint;
use rand::Rng;
use smallvec::smallvec;

use self::montgomery::{Montgomery, Words};
use crate::field::Sealed;
use crate::integer::is_prime;
use crate::kernel::{self, CAPACITY_BITS, Plan, Spectrum};
use crate::tuning::Cutoffs;
use crate::{Character, Error, Field, SimdLevel, limits, tonelli};

/// The field F_p for any odd prime p < 2^8192. Elements of up to 256 bits need no allocation.
///
/// ```
/// use fq::{BigFp, BigUint, Field};
/// let f = BigFp::new((BigUint::from(1u8) << 255) - 19u8)?;
/// let i = f.sqrt(&f.int(-1)).unwrap();
/// assert_eq!(f.pow(&i, 4), f.one());
/// # Ok::<(), fq::Error>(())
/// ```
#[derive(Clone)]
pub struct BigFp {
    inner: Arc<Inner>,
    level: SimdLevel,
}

struct Inner {
    p: BigUint,
    ring: Montgomery,
    one: BigFpElem,
    radix_squared: Words,
    /// The least non-square, and a generator of the elements whose order is a power of two.
    non_square: OnceLock<(BigFpElem, BigFpElem)>,
    /// M/P_i and then −M modulo p, for each number of transform primes from the least that a plan can have.
    cofactors: [OnceLock<Vec<Words>>; 4],
}

/// An element of a [`BigFp`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct BigFpElem(Words);

fn to_words(n: &BigUint, count: usize) -> Words {
    n.iter_u64_digits()
        .chain(std::iter::repeat(0))
        .take(count)
        .collect()
}

fn to_integer(words: &[u64]) -> BigUint {
    BigUint::new(
        words
            .iter()
            .flat_map(|&word| [word as u32, (word >> 32) as u32])
            .collect(),
    )
}

impl BigFp {
    /// The field of p elements.
    pub fn new(p: BigUint) -> Result<Self, Error> {
        match p.bits() {
            bits if bits > limits::FIELD_BITS => Err(Error::OrderTooLarge),
            _ if !is_prime(&p) => Err(Error::NotPrime),
            _ if !p.bit(0) => Err(Error::EvenOrder),
            _ => Ok(Self::with_prime(p)),
        }
    }

    pub(crate) fn with_prime(p: BigUint) -> Self {
        let n = p.bits().div_ceil(64) as usize;
        let radix_power =
            |k: usize| to_words(&((BigUint::from(1u8) << (64 * (n + 1) * k)) % &p), n);
        let (one, radix_squared) = (BigFpElem(radix_power(1)), radix_power(2));
        let ring = Montgomery::new(to_words(&p, n));
        let inner = Inner {
            p,
            ring,
            one,
            radix_squared,
            non_square: OnceLock::new(),
            cofactors: Default::default(),
        };
        Self {
            inner: Arc::new(inner),
            level: SimdLevel::detect(),
        }
    }

    /// The same field on another instruction set.
    pub fn with_simd(self, level: SimdLevel) -> Self {
        Self { level, ..self }
    }

    /// n modulo p.
    pub fn residue(&self, n: &BigUint) -> BigFpElem {
        let words = to_words(&(n % &self.inner.p), self.words());
        BigFpElem(
            self.inner
                .ring
                .dot([(&words[..], &self.inner.radix_squared[..])].into_iter()),
        )
    }

    /// The representative in 0..p.
    pub fn value(&self, a: &BigFpElem) -> BigUint {
        to_integer(&self.plain(a))
    }

    fn plain(&self, a: &BigFpElem) -> Words {
        self.inner.ring.combine([(1, &a.0[..])].into_iter())
    }

    fn words(&self) -> usize {
        self.inner.ring.p.len()
    }

    /// p − 1 = 2^twos·odd.
    fn twos(&self) -> u64 {
        (&self.inner.p - 1u8).trailing_zeros().unwrap_or(1)
    }

    fn non_square_and_root(&self) -> &(BigFpElem, BigFpElem) {
        self.inner.non_square.get_or_init(|| {
            let least = (2..)
                .map(|n| self.int(n))
                .find(|a| !self.is_square(a))
                .expect("half of all residues");
            let root = self.pow_big(&least, &(&self.inner.p >> self.twos()));
            (least, root)
        })
    }

    fn cofactors(&self, primes: usize) -> &[Words] {
        let fewest = ((2 * self.inner.p.bits()) as f64 / CAPACITY_BITS) as usize + 1;
        self.inner.cofactors[primes - fewest].get_or_init(|| {
            let (p, moduli) = (
                &self.inner.p,
                (0..primes).map(|i| kernel::prime(i).field.modulus()),
            );
            let product: BigUint = moduli.clone().map(BigUint::from).product();
            let residues = moduli
                .map(|prime| &product / prime % p)
                .chain([(p - &product % p) % p]);
            residues.map(|c| to_words(&c, self.words())).collect()
        })
    }
}

impl PartialEq for BigFp {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.inner, &other.inner) || self.inner.p == other.inner.p
    }
}

impl Eq for BigFp {}

impl fmt::Debug for BigFp {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "GF({})", self.inner.p)
    }
}

impl std::hash::Hash for BigFp {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.inner.p.hash(state);
    }
}

impl Sealed for BigFp {}

impl Field for BigFp {
    type Elem = BigFpElem;

    fn characteristic(&self) -> BigUint {
        self.inner.p.clone()
    }

    #[inline]
    fn contains(&self, a: &BigFpElem) -> bool {
        let p = &self.inner.ring.p;
        a.0.len() == p.len() && a.0.iter().rev().lt(p.iter().rev())
    }

    fn degree(&self) -> usize {
        1
    }

    fn zero(&self) -> BigFpElem {
        BigFpElem(smallvec![0; self.words()])
    }

    fn one(&self) -> BigFpElem {
        self.inner.one.clone()
    }

    fn int(&self, n: i64) -> BigFpElem {
        let size = BigFpElem(
            self.inner
                .ring
                .combine([(n.unsigned_abs(), &self.inner.radix_squared[..])].into_iter()),
        );
        if n < 0 { self.neg(&size) } else { size }
    }

    fn generators(&self) -> Vec<BigFpElem> {
        Vec::new()
    }

    fn coordinates(&self, a: &BigFpElem) -> Vec<BigUint> {
        vec![self.value(a)]
    }

    fn with_coordinates(&self, coordinates: &[BigUint]) -> Option<BigFpElem> {
        (coordinates.len() <= 1)
            .then(|| coordinates.first().map_or(self.zero(), |n| self.residue(n)))
    }

    fn random(&self, rng: &mut impl Rng) -> BigFpElem {
        // A word more than p has leaves a bias below 2^-64.
        let words: Vec<u64> = (0..=self.words()).map(|_| rng.next_u64()).collect();
        self.residue(&to_integer(&words))
    }

    fn compare(&self, a: &BigFpElem, b: &BigFpElem) -> Ordering {
        self.plain(a).iter().rev().cmp(self.plain(b).iter().rev())
    }

    #[inline]
    fn is_zero(&self, a: &BigFpElem) -> bool {
        a.0.iter().all(|&word| word == 0)
    }

    #[inline]
    fn add(&self, a: &BigFpElem, b: &BigFpElem) -> BigFpElem {
        let mut sum = Words::from_slice(&a.0);
        self.inner.ring.add_to(&mut sum, &b.0);
        BigFpElem(sum)
    }

    #[inline]
    fn sub(&self, a: &BigFpElem, b: &BigFpElem) -> BigFpElem {
        let mut difference = Words::from_slice(&a.0);
        self.inner.ring.subtract_from(&mut difference, &b.0);
        BigFpElem(difference)
    }

    fn mul(&self, a: &BigFpElem, b: &BigFpElem) -> BigFpElem {
        self.dot(std::iter::once((a, b)))
    }

    fn inv(&self, a: &BigFpElem) -> Option<BigFpElem> {
        Some(self.residue(&self.value(a).modinv(&self.inner.p)?))
    }

    fn dot<'a>(
        &self,
        pairs: impl IntoIterator<Item = (&'a BigFpElem, &'a BigFpElem)>,
    ) -> BigFpElem {
        BigFpElem(
            self.inner
                .ring
                .dot(pairs.into_iter().map(|(a, b)| (&a.0[..], &b.0[..]))),
        )
    }

    /// By quadratic reciprocity. The Montgomery radix is a square, so it can stay in.
    fn character(&self, a: &BigFpElem) -> Character {
        let (mut a, mut n, mut negative) = (to_integer(&a.0), self.inner.p.clone(), false);
        while let Some(twos) = a.trailing_zeros() {
            a >>= twos;
            negative ^= twos % 2 == 1 && n.bit(1) != n.bit(2);
            if a < n {
                negative ^= a.bit(1) && n.bit(1);
                std::mem::swap(&mut a, &mut n);
            }
            a -= &n;
        }
        match (n.bits(), negative) {
            (1, false) => Character::Square,
            (1, true) => Character::NonSquare,
            _ => Character::Zero,
        }
    }

    fn sqrt(&self, a: &BigFpElem) -> Option<BigFpElem> {
        if self.is_zero(a) {
            return Some(a.clone());
        }
        let power = self.pow_big(a, &(&self.inner.p >> (self.twos() + 1)));
        tonelli::sqrt(
            self,
            a,
            power,
            self.non_square_and_root().1.clone(),
            self.twos(),
        )
    }

    fn non_square(&self) -> BigFpElem {
        self.non_square_and_root().0.clone()
    }

    fn norm(&self, a: &BigFpElem) -> BigFpElem {
        a.clone()
    }

    fn trace(&self, a: &BigFpElem) -> BigFpElem {
        a.clone()
    }

    fn write(&self, out: &mut String, a: &BigFpElem, _: &[&str]) {
        _ = write!(out, "{}", self.value(a));
    }

    /// A square needs each product of two coefficients only once.
    fn convolve(&self, out: &mut [BigFpElem], a: &[BigFpElem], b: &[BigFpElem], skip: usize) {
        let doubled =
            std::ptr::eq(a, b).then(|| a.iter().map(|c| self.add(c, c)).collect::<Vec<_>>());
        for (k, out) in (skip..).zip(out) {
            let first = (k + 1).saturating_sub(b.len());
            let sum = match &doubled {
                Some(doubled) => self.dot(
                    (first..=k / 2)
                        .map(|i| (if 2 * i < k { &doubled[i] } else { &a[i] }, &a[k - i])),
                ),
                None => self.dot((first..a.len().min(k + 1)).map(|i| (&a[i], &b[k - i]))),
            };
            self.inner.ring.add_to(&mut out.0, &sum.0);
        }
    }

    fn plan(&self, len: usize, weight: usize) -> Plan {
        Plan::new(
            self.level,
            len,
            (2 * self.inner.p.bits()) as f64 + (weight.max(1) as f64).log2(),
        )
    }

    fn forward(&self, plan: &Plan, a: &[BigFpElem]) -> Spectrum {
        let (rows, width) = (
            self.inner.p.bits().div_ceil(48) as usize,
            Plan::padded(a.len()),
        );
        let mut digits = vec![0.0; rows * width];
        for (i, a) in a.iter().enumerate() {
            let word = |k: usize| u128::from(a.0.get(k).copied().unwrap_or(0));
            for row in 0..rows {
                let (k, shift) = (48 * row / 64, 48 * row % 64);
                digits[row * width + i] =
                    (((word(k + 1) << 64 | word(k)) >> shift) as i64 & ((1 << 48) - 1)) as f64;
            }
        }
        plan.forward(a.len(), |_, prime, to| {
            kernel::load_limbs(plan.level, &digits, prime, to)
        })
    }

    /// A product of Montgomery forms has the radix twice, and the reduction in `combine` takes one out.
    fn backward(
        &self,
        plan: &Plan,
        mut product: Spectrum,
        start: usize,
        len: usize,
    ) -> Vec<BigFpElem> {
        plan.inverse(&mut product);
        let (weights, cofactors) = (
            kernel::crt_weights(plan, &product, 0, start, len),
            self.cofactors(plan.primes),
        );
        let terms = |i: usize| {
            cofactors
                .iter()
                .enumerate()
                .map(move |(j, c)| (j * len + i, &c[..]))
        };
        (0..len)
            .map(|i| {
                BigFpElem(
                    self.inner
                        .ring
                        .combine(terms(i).map(|(at, c)| (weights[at], c))),
                )
            })
            .collect()
    }

    fn cutoffs(&self) -> Cutoffs {
        Cutoffs::multiword()
    }
}
