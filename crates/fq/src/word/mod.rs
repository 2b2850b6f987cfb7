//! Prime fields of one word.

mod reduction;

use std::cmp::Ordering;
use std::fmt::{self, Write};

use num_bigint::BigUint;
use rand::Rng;

use crate::field::Sealed;
use crate::integer::is_word_prime;
use crate::kernel::{self, Plan, Spectrum, sums};
use crate::tuning::{Cutoffs, SCALAR_PRODUCTS};
use crate::{Character, Error, Field, SimdLevel, naive, tonelli};

/// The field F_p for an odd prime p < 2^64. This is the fastest field.
///
/// ```
/// use fq::{Field, Fp};
/// let f = Fp::new((1 << 61) - 1)?;
/// assert_eq!(f.pow(&f.int(2), 61).value(), 1);
/// assert!(Fp::new(91).is_err());
/// # Ok::<(), fq::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Fp {
    p: u64,
    /// ⌊2^64/p⌋.
    barrett: u64,
    /// ⌊(2^128 − 1)/d⌋ − 2^64, where d is p shifted up to fill the word.
    reciprocal: u64,
    float_reciprocal: f64,
    /// A generator of the elements whose order is a power of two, so a non-square.
    root: FpElem,
    shift: u32,
    level: SimdLevel,
}

/// An element of an [`Fp`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct FpElem(pub(crate) u64);

impl FpElem {
    /// The representative in 0..p.
    #[inline]
    pub fn value(self) -> u64 {
        self.0
    }
}

impl Fp {
    /// The field of p elements.
    pub fn new(p: u64) -> Result<Self, Error> {
        if !is_word_prime(p) {
            return Err(Error::NotPrime);
        }
        if p == 2 {
            return Err(Error::EvenOrder);
        }
        let shift = p.leading_zeros();
        let (barrett, reciprocal) = (u64::MAX / p, (u128::MAX / u128::from(p << shift)) as u64);
        let (float_reciprocal, level) = ((p as f64).recip(), SimdLevel::detect());
        let f = Self {
            p,
            barrett,
            reciprocal,
            float_reciprocal,
            root: FpElem(0),
            shift,
            level,
        };
        let non_square = (2..p)
            .map(FpElem)
            .find(|a| !f.is_square(a))
            .ok_or(Error::NotPrime)?;
        Ok(Self {
            root: f.pow(&non_square, p >> (p - 1).trailing_zeros()),
            ..f
        })
    }

    /// The same field on another instruction set.
    pub fn with_simd(self, level: SimdLevel) -> Self {
        Self { level, ..self }
    }

    /// p.
    #[inline]
    pub fn modulus(&self) -> u64 {
        self.p
    }

    #[inline]
    pub(crate) fn float_reciprocal(&self) -> f64 {
        self.float_reciprocal
    }

    /// The representative of least size.
    pub(crate) fn centred(&self, a: FpElem) -> i64 {
        if a.0 > self.p / 2 {
            a.0.wrapping_sub(self.p) as i64
        } else {
            a.0 as i64
        }
    }

    /// Whether work of this many products goes to the vector kernels, which need a spare bit for the sign.
    #[inline]
    fn vectorises(&self, products: usize) -> bool {
        products > SCALAR_PRODUCTS && self.shift > 0
    }
}

impl PartialEq for Fp {
    fn eq(&self, other: &Self) -> bool {
        self.p == other.p
    }
}

impl Eq for Fp {}

impl fmt::Debug for Fp {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "GF({})", self.p)
    }
}

impl std::hash::Hash for Fp {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.p.hash(state);
    }
}

impl Sealed for Fp {}

impl Field for Fp {
    type Elem = FpElem;

    fn characteristic(&self) -> BigUint {
        self.p.into()
    }

    #[inline]
    fn contains(&self, a: &FpElem) -> bool {
        a.0 < self.p
    }

    fn degree(&self) -> usize {
        1
    }

    fn order(&self) -> BigUint {
        self.p.into()
    }

    #[inline]
    fn zero(&self) -> FpElem {
        FpElem(0)
    }

    #[inline]
    fn one(&self) -> FpElem {
        FpElem(1)
    }

    #[inline]
    fn int(&self, n: i64) -> FpElem {
        let size = self.residue(n.unsigned_abs());
        if n < 0 { self.neg(&size) } else { size }
    }

    fn generators(&self) -> Vec<FpElem> {
        Vec::new()
    }

    fn coordinates(&self, a: &FpElem) -> Vec<BigUint> {
        vec![a.0.into()]
    }

    fn with_coordinates(&self, coordinates: &[BigUint]) -> Option<FpElem> {
        let append =
            |high: FpElem, low: u64| self.reduce_wide(u128::from(high.0) << 64 | u128::from(low));
        let digits = coordinates.iter().flat_map(|n| n.iter_u64_digits().rev());
        (coordinates.len() <= 1).then(|| digits.fold(FpElem(0), append))
    }

    fn element(&self, index: u64) -> Option<FpElem> {
        (index < self.p).then_some(FpElem(index))
    }

    fn random(&self, rng: &mut impl Rng) -> FpElem {
        // The bias is below 2^-64.
        self.reduce_wide(u128::from(rng.next_u64()) << 64 | u128::from(rng.next_u64()))
    }

    fn compare(&self, a: &FpElem, b: &FpElem) -> Ordering {
        a.0.cmp(&b.0)
    }

    #[inline]
    fn is_zero(&self, a: &FpElem) -> bool {
        a.0 == 0
    }

    #[inline]
    fn add(&self, a: &FpElem, b: &FpElem) -> FpElem {
        self.sub(a, &FpElem(self.p.wrapping_sub(b.0)))
    }

    #[inline]
    fn sub(&self, a: &FpElem, b: &FpElem) -> FpElem {
        let (difference, borrowed) = a.0.overflowing_sub(b.0);
        FpElem(std::hint::select_unpredictable(
            borrowed,
            difference.wrapping_add(self.p),
            difference,
        ))
    }

    #[inline]
    fn mul(&self, a: &FpElem, b: &FpElem) -> FpElem {
        if self.shift >= 32 {
            return self.residue(a.0.wrapping_mul(b.0));
        }
        self.reduce_shifted(u128::from(a.0 << self.shift) * u128::from(b.0))
    }

    fn inv(&self, a: &FpElem) -> Option<FpElem> {
        self.invert(*a)
    }

    #[inline]
    fn dot<'a>(&self, pairs: impl IntoIterator<Item = (&'a FpElem, &'a FpElem)>) -> FpElem {
        let (mut sum, mut carries) = (0u128, 0u64);
        for (a, b) in pairs {
            let carried;
            (sum, carried) = sum.overflowing_add(u128::from(a.0) * u128::from(b.0));
            carries += u64::from(carried);
        }
        if carries > 0 {
            let high = self.reduce_wide(u128::from(carries) << 64 | sum >> 64);
            sum = u128::from(high.0) << 64 | u128::from(sum as u64);
        }
        self.reduce_wide(sum)
    }

    fn character(&self, a: &FpElem) -> Character {
        self.legendre(*a)
    }

    fn sqrt(&self, a: &FpElem) -> Option<FpElem> {
        let twos = (self.p - 1).trailing_zeros();
        if a.0 == 0 {
            Some(*a)
        } else {
            tonelli::sqrt(
                self,
                a,
                self.pow(a, self.p >> twos >> 1),
                self.root,
                twos.into(),
            )
        }
    }

    fn non_square(&self) -> FpElem {
        (2..self.p)
            .map(FpElem)
            .find(|a| !self.is_square(a))
            .unwrap_or(self.root)
    }

    fn norm(&self, a: &FpElem) -> FpElem {
        *a
    }

    fn trace(&self, a: &FpElem) -> FpElem {
        *a
    }

    fn write(&self, out: &mut String, a: &FpElem, _: &[&str]) {
        _ = write!(out, "{}", a.0);
    }

    #[inline]
    fn add_slice(&self, out: &mut [FpElem], x: &[FpElem]) {
        if self.vectorises(x.len()) {
            sums::add(self.level, self.p, out, x, false)
        } else {
            naive::add_slice(self, out, x)
        }
    }

    #[inline]
    fn sub_slice(&self, out: &mut [FpElem], x: &[FpElem]) {
        if self.vectorises(x.len()) {
            sums::add(self.level, self.p, out, x, true)
        } else {
            naive::sub_slice(self, out, x)
        }
    }

    #[inline]
    fn axpy(&self, out: &mut [FpElem], c: &FpElem, x: &[FpElem]) {
        if self.vectorises(2 * x.len()) {
            sums::axpy(self.level, self, out, *c, x)
        } else {
            naive::axpy(self, out, c, x)
        }
    }

    #[inline]
    fn eliminate(&self, out: &mut [FpElem], scalars: &[FpElem; 3], x: &[FpElem]) {
        if self.vectorises(3 * out.len()) {
            sums::eliminate(self.level, self, out, scalars, x);
        } else {
            naive::eliminate(self, out, scalars, x);
        }
    }

    fn convolve(&self, out: &mut [FpElem], a: &[FpElem], b: &[FpElem], skip: usize) {
        let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        if !self.vectorises(a.len() * out.len()) {
            return naive::convolve(self, out, a, b, skip);
        }
        for (i, a) in a.chunks(sums::TERMS).enumerate() {
            for (j, b) in b.chunks(2 * sums::TERMS).enumerate() {
                let offset = (i + 2 * j) * sums::TERMS;
                let (from, to) = (
                    offset.max(skip),
                    (offset + a.len() + b.len() - 1).min(skip + out.len()),
                );
                if from < to {
                    sums::convolve(
                        self.level,
                        self,
                        &mut out[from - skip..to - skip],
                        a,
                        b,
                        from - offset,
                    );
                }
            }
        }
    }

    fn divide(&self, rest: &mut [FpElem], q: &mut [FpElem], b: &[FpElem]) {
        if !self.vectorises(q.len()) || q.len() > sums::TERMS {
            naive::quotient(self, q, b);
        } else if rest.is_empty() || b.len() > sums::TERMS {
            sums::divide(
                self.level,
                self,
                &mut [],
                q,
                &b[b.len().saturating_sub(q.len())..],
            );
        } else {
            return sums::divide(self.level, self, rest, q, b);
        }
        if !rest.is_empty() {
            naive::remainder(self, rest, q, b);
        }
    }

    fn mat_mul(&self, out: &mut [FpElem], a: &[FpElem], b: &[FpElem], inner: usize) {
        if !self.vectorises(out.len() * inner) {
            return naive::mat_mul(self, out, a, b, inner);
        }
        let columns = b.len() / inner;
        for (i, b) in b.chunks(sums::TERMS * columns).enumerate() {
            sums::mat_mul(
                self.level,
                self,
                out,
                a,
                b,
                [inner, i * sums::TERMS, columns],
            );
        }
    }

    fn plan(&self, len: usize, weight: usize) -> Plan {
        kernel::word_plan(self, self.level, len, weight)
    }

    fn forward(&self, plan: &Plan, a: &[FpElem]) -> Spectrum {
        kernel::forward_words(self, plan, a, a.len())
    }

    fn backward(
        &self,
        plan: &Plan,
        mut product: Spectrum,
        start: usize,
        len: usize,
    ) -> Vec<FpElem> {
        plan.inverse(&mut product);
        let mut out = vec![FpElem(0); len];
        kernel::lift_words(self, plan, &product, 0, start, &mut out);
        out
    }

    #[inline]
    fn cutoffs(&self) -> Cutoffs {
        Cutoffs::word(self.p, self.level)
    }
}
