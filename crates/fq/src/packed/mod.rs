//! Extension fields whose elements fit in one word.
//!
//! Each coordinate has one bit more than p needs, so a sum is a few word operations for all of them at once.

mod planes;

use std::cmp::Ordering;
use std::sync::Arc;

use num_bigint::BigUint;
use rand::Rng;

use crate::field::Sealed;
use crate::integer::prime_divisors;
use crate::kernel::{Plan, Spectrum};
use crate::tonelli::smaller_sign;
use crate::tuning::{Cutoffs, TABLE_BITS};
use crate::{Character, Error, Extension, ExtensionElem, Field, Fp, FpElem, naive};

/// The most coordinates in a word: three bits each, for p = 3.
const MOST: usize = 21;

/// GF(p^k) with k·(1 + bits of p) ≤ 64, such as GF(9), GF(3^20) or GF(65537²): faster than the same [`Extension`].
///
/// ```
/// use fq::{Field, Fp, SmallFq, conway_polynomial};
/// let f3 = Fp::new(3)?;
/// let f9 = SmallFq::new(&f3, conway_polynomial(&f3, 2).unwrap())?;
/// assert_eq!(f9.format(&f9.parse("a^2")?), "a + 1");
/// # Ok::<(), fq::Error>(())
/// ```
#[derive(Clone)]
pub struct SmallFq(Arc<Inner>);

struct Inner {
    extension: Extension<Fp>,
    base: Fp,
    k: usize,
    width: u32,
    /// A 1 at the bottom of each coordinate.
    ones: u64,
    /// The k × (k − 1) matrix whose columns are x^k, …, x^(2k−2).
    overflow: Vec<FpElem>,
    tables: Option<Logarithms>,
}

/// For a primitive element g: `power[i]` = g^i up to twice the order, and `logarithm` by packed element.
struct Logarithms {
    power: Vec<u16>,
    logarithm: Vec<u16>,
}

/// An element of a [`SmallFq`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SmallFqElem(u64);

impl SmallFq {
    /// The extension by a root of the polynomial with these coefficients, the constant one first.
    pub fn new(base: &Fp, modulus: Vec<FpElem>) -> Result<Self, Error> {
        Self::pack_field(Extension::new(base, modulus)?).ok_or(Error::NotSmall)
    }

    pub(crate) fn pack_field(extension: Extension<Fp>) -> Option<Self> {
        let (base, k) = (*extension.base(), extension.relative_degree());
        let width = base.modulus().ilog2() + 2;
        if k * width as usize > 64 || width > 32 {
            return None;
        }
        let powers: Vec<_> = (k..2 * k - 1)
            .map(|i| extension.pow(&extension.generators()[0], i as u64))
            .collect();
        let entry = |row: usize, power: &ExtensionElem<FpElem>| {
            power
                .coefficients()
                .get(row)
                .copied()
                .unwrap_or(base.zero())
        };
        let overflow = (0..k)
            .flat_map(|row| powers.iter().map(move |power| entry(row, power)))
            .collect();
        let ones = (0..k as u32).map(|i| 1 << (i * width)).sum();
        let mut field = Self(Arc::new(Inner {
            extension,
            base,
            k,
            width,
            ones,
            overflow,
            tables: None,
        }));
        let tables = (k as u32 * width <= TABLE_BITS)
            .then(|| field.logarithms())
            .flatten();
        Arc::get_mut(&mut field.0)?.tables = tables;
        Some(field)
    }

    fn logarithms(&self) -> Option<Logarithms> {
        let units = self.0.base.modulus().pow(self.0.k as u32) - 1;
        let primes = prime_divisors(units);
        let g = self
            .elements()
            .skip(1)
            .find(|g| primes.iter().all(|r| self.pow(g, units / r) != self.one()))?;
        let powers = std::iter::successors(Some(self.one()), |a| Some(self.mul(a, &g)));
        let power: Vec<u16> = powers.take(units as usize).map(|a| a.0 as u16).collect();
        let mut logarithm = vec![0; 1 << (self.0.k as u32 * self.0.width - 1)];
        power
            .iter()
            .enumerate()
            .for_each(|(i, &a)| logarithm[usize::from(a)] = i as u16);
        Some(Logarithms {
            power: power.repeat(2),
            logarithm,
        })
    }

    /// F_p.
    pub fn base(&self) -> &Fp {
        &self.0.base
    }

    /// The coefficients of the monic modulus, the constant one first.
    pub fn modulus(&self) -> &[FpElem] {
        self.0.extension.modulus()
    }

    #[inline]
    fn coordinate(&self, a: SmallFqElem, i: usize) -> FpElem {
        FpElem(a.0 >> (i as u32 * self.0.width) & ((1 << self.0.width) - 1))
    }

    #[inline]
    fn pack(&self, coordinates: impl DoubleEndedIterator<Item = FpElem>) -> SmallFqElem {
        SmallFqElem(
            coordinates
                .rev()
                .fold(0, |word, c| word << self.0.width | c.0),
        )
    }

    fn widen(&self, a: &SmallFqElem) -> ExtensionElem<FpElem> {
        self.0
            .extension
            .residue((0..self.0.k).map(|i| self.coordinate(*a, i)).collect())
    }

    fn narrow(&self, a: ExtensionElem<FpElem>) -> SmallFqElem {
        self.pack(a.coefficients().iter().copied())
    }

    /// Takes p from each coordinate, below 2p, that reaches it.
    #[inline]
    fn normalise(&self, sum: u64) -> SmallFqElem {
        let (p, top) = (self.0.base.modulus(), self.0.width - 1);
        let reached = (sum + self.0.ones * ((1 << top) - p)) >> top & self.0.ones;
        SmallFqElem(sum - reached * p)
    }

    /// The schoolbook product. Sums of k products fit in a word, because k·p² does.
    #[inline(always)]
    fn mul_coordinates(
        &self,
        k: usize,
        a: SmallFqElem,
        b: SmallFqElem,
        product: &mut [u64],
    ) -> SmallFqElem {
        let f = &self.0.base;
        for i in 0..k {
            for j in 0..k {
                product[i + j] += self.coordinate(a, i).0 * self.coordinate(b, j).0;
            }
        }
        product[k..2 * k - 1]
            .iter_mut()
            .for_each(|c| *c = f.residue(*c).0);
        self.pack((0..k).map(|i| {
            let folded = self.0.overflow[i * (k - 1)..][..k - 1]
                .iter()
                .zip(&product[k..])
                .map(|(x, c)| x.0 * c);
            f.residue(product[i] + folded.sum::<u64>())
        }))
    }

    /// The logarithm of a unit, if there are tables.
    #[inline]
    fn logarithm(&self, a: &SmallFqElem) -> Option<(&[u16], usize)> {
        let tables = self.0.tables.as_ref().filter(|_| a.0 != 0)?;
        Some((&tables.power, tables.logarithm[a.0 as usize].into()))
    }
}

impl PartialEq for SmallFq {
    fn eq(&self, other: &Self) -> bool {
        self.0.extension == other.0.extension
    }
}

impl Eq for SmallFq {}

impl std::fmt::Debug for SmallFq {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.extension.fmt(out)
    }
}

impl std::hash::Hash for SmallFq {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.0.extension.hash(state);
    }
}

impl Sealed for SmallFq {}

impl Field for SmallFq {
    type Elem = SmallFqElem;

    fn characteristic(&self) -> BigUint {
        self.0.base.characteristic()
    }

    #[inline]
    fn contains(&self, a: &SmallFqElem) -> bool {
        let top = self.0.width - 1;
        let digits = self.0.ones * ((1 << top) - 1);
        a.0 & !digits == 0 && self.normalise(a.0) == *a
    }

    fn has_agreed_generator(&self) -> bool {
        self.0.extension.has_agreed_generator()
    }

    fn is_conway(&self) -> bool {
        self.0.extension.is_conway()
    }

    fn degree(&self) -> usize {
        self.0.k
    }

    #[inline]
    fn zero(&self) -> SmallFqElem {
        SmallFqElem(0)
    }

    #[inline]
    fn one(&self) -> SmallFqElem {
        SmallFqElem(1)
    }

    fn int(&self, n: i64) -> SmallFqElem {
        SmallFqElem(self.0.base.int(n).0)
    }

    fn generators(&self) -> Vec<SmallFqElem> {
        self.0
            .extension
            .generators()
            .into_iter()
            .map(|a| self.narrow(a))
            .collect()
    }

    fn coordinates(&self, a: &SmallFqElem) -> Vec<BigUint> {
        self.0.extension.coordinates(&self.widen(a))
    }

    fn with_coordinates(&self, coordinates: &[BigUint]) -> Option<SmallFqElem> {
        self.0
            .extension
            .with_coordinates(coordinates)
            .map(|a| self.narrow(a))
    }

    fn random(&self, rng: &mut impl Rng) -> SmallFqElem {
        self.narrow(self.0.extension.random(rng))
    }

    fn compare(&self, a: &SmallFqElem, b: &SmallFqElem) -> Ordering {
        a.0.cmp(&b.0)
    }

    #[inline]
    fn is_zero(&self, a: &SmallFqElem) -> bool {
        a.0 == 0
    }

    #[inline]
    fn add(&self, a: &SmallFqElem, b: &SmallFqElem) -> SmallFqElem {
        self.normalise(a.0 + b.0)
    }

    #[inline]
    fn sub(&self, a: &SmallFqElem, b: &SmallFqElem) -> SmallFqElem {
        self.normalise(a.0 + (self.0.ones * self.0.base.modulus() - b.0))
    }

    #[inline]
    fn mul(&self, a: &SmallFqElem, b: &SmallFqElem) -> SmallFqElem {
        match (&self.0.tables, self.0.k) {
            (Some(Logarithms { power, logarithm }), _) => {
                let product = power
                    [usize::from(logarithm[a.0 as usize]) + usize::from(logarithm[b.0 as usize])];
                SmallFqElem(std::hint::select_unpredictable(
                    a.0 == 0 || b.0 == 0,
                    0,
                    product.into(),
                ))
            }
            (None, 2) => self.mul_coordinates(2, *a, *b, &mut [0; 3]),
            (None, k) => self.mul_coordinates(k, *a, *b, &mut [0; 2 * MOST]),
        }
    }

    fn inv(&self, a: &SmallFqElem) -> Option<SmallFqElem> {
        match self.logarithm(a) {
            Some((power, i)) => Some(SmallFqElem(power[power.len() / 2 - i].into())),
            None => self.0.extension.inv(&self.widen(a)).map(|a| self.narrow(a)),
        }
    }

    fn character(&self, a: &SmallFqElem) -> Character {
        match self.logarithm(a) {
            Some((_, i)) => [Character::Square, Character::NonSquare][i % 2],
            None => self.0.extension.character(&self.widen(a)),
        }
    }

    fn sqrt(&self, a: &SmallFqElem) -> Option<SmallFqElem> {
        match self.logarithm(a) {
            Some((power, i)) => {
                (i % 2 == 0).then(|| smaller_sign(self, SmallFqElem(power[i / 2].into())))
            }
            None => self
                .0
                .extension
                .sqrt(&self.widen(a))
                .map(|a| self.narrow(a)),
        }
    }

    fn non_square(&self) -> SmallFqElem {
        self.narrow(self.0.extension.non_square())
    }

    fn norm(&self, a: &SmallFqElem) -> SmallFqElem {
        self.narrow(self.0.extension.norm(&self.widen(a)))
    }

    fn trace(&self, a: &SmallFqElem) -> SmallFqElem {
        self.narrow(self.0.extension.trace(&self.widen(a)))
    }

    fn write(&self, out: &mut String, a: &SmallFqElem, names: &[&str]) {
        self.0.extension.write(out, &self.widen(a), names);
    }

    fn axpy(&self, out: &mut [SmallFqElem], c: &SmallFqElem, x: &[SmallFqElem]) {
        let len = out.len().min(x.len());
        self.mat_mul(&mut out[..len], &[*c], &x[..len], 1);
    }

    fn eliminate(&self, out: &mut [SmallFqElem], scalars: &[SmallFqElem; 3], x: &[SmallFqElem]) {
        if self.prefers_scalars(3 * out.len()) {
            return naive::eliminate(self, out, scalars, x);
        }
        let (len, mut rows) = (out.len(), out.to_vec());
        for shift in 0..2 {
            rows.resize((shift + 1) * len + shift, self.zero());
            rows.extend(x.iter().take(len - shift));
            rows.resize((shift + 2) * len, self.zero());
        }
        out.fill(self.zero());
        self.mat_mul_planes(out, scalars, &rows, 3);
    }

    fn convolve(&self, out: &mut [SmallFqElem], a: &[SmallFqElem], b: &[SmallFqElem], skip: usize) {
        if self.prefers_scalars(a.len().min(b.len()) * out.len()) {
            naive::convolve(self, out, a, b, skip);
        } else {
            self.convolve_planes(out, a, b, skip);
        }
    }

    fn mat_mul(&self, out: &mut [SmallFqElem], a: &[SmallFqElem], b: &[SmallFqElem], inner: usize) {
        if self.prefers_scalars(inner * out.len()) {
            naive::mat_mul(self, out, a, b, inner);
        } else {
            self.mat_mul_planes(out, a, b, inner);
        }
    }

    fn plan(&self, len: usize, weight: usize) -> Plan {
        self.0
            .base
            .plan(len, weight * self.0.k)
            .components(self.0.k)
    }

    fn forward(&self, plan: &Plan, a: &[SmallFqElem]) -> Spectrum {
        self.forward_planes(plan, a)
    }

    fn backward(
        &self,
        plan: &Plan,
        product: Spectrum,
        start: usize,
        len: usize,
    ) -> Vec<SmallFqElem> {
        self.backward_planes(plan, product, start, len)
    }

    fn cutoffs(&self) -> Cutoffs {
        Cutoffs::packed(self.0.k)
    }
}
