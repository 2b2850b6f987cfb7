//! F\[x\]/(m) for any finite field F: both GF(p^k) and the residue field at a prime of F_q\[t\].

mod sqrt;

use std::cmp::Ordering;
use std::fmt;
use std::sync::{Arc, OnceLock};

use num_bigint::BigUint;
use rand::Rng;

use crate::dense::{self, Frobenius, Modulus};
use crate::field::Sealed;
use crate::kernel::{Plan, Spectrum};
use crate::tuning::Cutoffs;
use crate::{Character, Error, Field, text};

/// The field F\[x\]/(m), of any degree over any field F.
///
/// ```
/// use fq::{Extension, Field, Fp};
/// let f = Fp::new(7)?;
/// let k = Extension::new(&f, vec![f.one(), f.zero(), f.one()])?; // x² + 1
/// assert_eq!(k.format(&k.sqrt(&k.int(-1)).unwrap()), "a");
/// # Ok::<(), fq::Error>(())
/// ```
#[derive(Clone)]
pub struct Extension<F: Field>(Arc<Inner<F>>);

struct Inner<F: Field> {
    frobenius: Frobenius<F>,
    non_square: OnceLock<Vec<F::Elem>>,
    has_agreed_generator: bool,
}

/// An element of an [`Extension`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ExtensionElem<E>(Vec<E>);

impl<E> ExtensionElem<E> {
    /// The coefficients on 1, x, x², …, without leading zeros.
    pub fn coefficients(&self) -> &[E] {
        &self.0
    }

    /// The same coefficients, by value.
    pub fn into_coefficients(self) -> Vec<E> {
        self.0
    }
}

type Elem<F> = ExtensionElem<<F as Field>::Elem>;

impl<F: Field> Extension<F> {
    /// The extension by a root of the polynomial with these coefficients, the constant one first.
    pub fn new(base: &F, modulus: Vec<F::Elem>) -> Result<Self, Error> {
        let modulus = dense::monic(base, dense::trimmed(base, modulus));
        let field = (modulus.len() > 1).then(|| Self::with_irreducible(base, modulus));
        field
            .filter(|field| dense::is_irreducible(&field.0.frobenius))
            .ok_or(Error::ReducibleModulus)
    }

    /// For a modulus that is known to be monic and irreducible.
    #[doc(hidden)]
    pub fn with_irreducible(base: &F, modulus: Vec<F::Elem>) -> Self {
        Self::build(base, modulus, true)
    }

    pub(crate) fn build(base: &F, modulus: Vec<F::Elem>, has_agreed_generator: bool) -> Self {
        let frobenius = Frobenius::new(Modulus::for_products(base, modulus), None);
        Self(Arc::new(Inner {
            frobenius,
            non_square: OnceLock::new(),
            has_agreed_generator,
        }))
    }

    fn ring(&self) -> &Modulus<F> {
        self.0.frobenius.modulus()
    }

    /// F.
    pub fn base(&self) -> &F {
        self.ring().field()
    }

    /// The coefficients of the monic modulus, the constant one first.
    pub fn modulus(&self) -> &[F::Elem] {
        self.ring().poly()
    }

    /// The degree over F.
    pub fn relative_degree(&self) -> usize {
        self.ring().degree()
    }

    /// The class of the polynomial with these coefficients, the constant one first.
    pub fn residue(&self, coefficients: Vec<F::Elem>) -> Elem<F> {
        if coefficients.len() > 4 * self.relative_degree() {
            return ExtensionElem(
                dense::div_rem(
                    self.base(),
                    dense::trimmed(self.base(), coefficients),
                    self.modulus(),
                )
                .1,
            );
        }
        ExtensionElem(self.ring().reduce(coefficients))
    }

    /// An element of F.
    pub fn embed(&self, c: F::Elem) -> Elem<F> {
        ExtensionElem(dense::trimmed(self.base(), vec![c]))
    }

    /// The norm down to F, which is a resultant.
    pub fn relative_norm(&self, a: &Elem<F>) -> F::Elem {
        dense::resultant(self.base(), self.modulus(), &a.0)
    }

    /// The trace down to F, which is the top coefficient of a·m′.
    pub fn relative_trace(&self, a: &Elem<F>) -> F::Elem {
        let product = self
            .ring()
            .mul(&a.0, &dense::derivative(self.base(), self.modulus()));
        product
            .get(self.relative_degree() - 1)
            .cloned()
            .unwrap_or_else(|| self.base().zero())
    }

    /// Polynomials over this field multiply as polynomials over F, with this many places to a coefficient:
    /// enough for a product, and a power of two so that cyclic products stay cyclic.
    fn stride(&self) -> usize {
        (2 * self.relative_degree() - 1).next_power_of_two()
    }
}

impl<F: Field> PartialEq for Extension<F> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || self.base() == other.base() && self.modulus() == other.modulus()
    }
}

impl<F: Field> Eq for Extension<F> {}

impl<F: Field> fmt::Debug for Extension<F> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut modulus = String::new();
        text::write_polynomial(
            self.base(),
            &mut modulus,
            self.modulus(),
            "x",
            &text::generator_names("a"),
        );
        write!(out, "{:?}[x]/({modulus})", self.base())
    }
}

impl<F: Field> std::hash::Hash for Extension<F> {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.base().hash(state);
        self.modulus().hash(state);
    }
}

impl<F: Field> Sealed for Extension<F> {}

impl<F: Field> Field for Extension<F> {
    type Elem = Elem<F>;

    fn characteristic(&self) -> BigUint {
        self.base().characteristic()
    }

    #[inline]
    fn contains(&self, a: &Elem<F>) -> bool {
        let base = self.base();
        a.0.len() <= self.relative_degree()
            && a.0.iter().all(|c| base.contains(c))
            && a.0.last().is_none_or(|c| !base.is_zero(c))
    }

    fn has_agreed_generator(&self) -> bool {
        self.0.has_agreed_generator && self.base().has_agreed_generator()
    }

    fn is_conway(&self) -> bool {
        let base = self.base();
        let Some(f) = u64::try_from(base.order())
            .ok()
            .and_then(|p| crate::Fp::new(p).ok())
        else {
            return false;
        };
        crate::conway_polynomial(&f, self.relative_degree()).is_some_and(|conway| {
            let coefficients = self.modulus().iter().flat_map(|c| base.coordinates(c));
            coefficients.eq(conway.iter().map(|c| c.value().into()))
        })
    }

    fn degree(&self) -> usize {
        self.base().degree() * self.relative_degree()
    }

    fn zero(&self) -> Elem<F> {
        ExtensionElem(Vec::new())
    }

    fn one(&self) -> Elem<F> {
        ExtensionElem(vec![self.base().one()])
    }

    fn int(&self, n: i64) -> Elem<F> {
        self.embed(self.base().int(n))
    }

    fn generators(&self) -> Vec<Elem<F>> {
        self.base()
            .generators()
            .into_iter()
            .map(|c| self.embed(c))
            .chain([ExtensionElem(self.ring().variable())])
            .collect()
    }

    fn coordinates(&self, a: &Elem<F>) -> Vec<BigUint> {
        self.ring()
            .padded(a.0.clone())
            .iter()
            .flat_map(|c| self.base().coordinates(c))
            .collect()
    }

    fn with_coordinates(&self, coordinates: &[BigUint]) -> Option<Elem<F>> {
        let chunks = (coordinates.len() <= self.degree())
            .then(|| coordinates.chunks(self.base().degree()))?;
        Some(
            self.residue(
                chunks
                    .map(|chunk| self.base().with_coordinates(chunk))
                    .collect::<Option<_>>()?,
            ),
        )
    }

    fn random(&self, rng: &mut impl Rng) -> Elem<F> {
        ExtensionElem(self.ring().random(rng))
    }

    fn compare(&self, a: &Elem<F>, b: &Elem<F>) -> Ordering {
        dense::compare(self.base(), &a.0, &b.0)
    }

    fn is_zero(&self, a: &Elem<F>) -> bool {
        a.0.is_empty()
    }

    fn add(&self, a: &Elem<F>, b: &Elem<F>) -> Elem<F> {
        let mut sum = a.0.clone();
        dense::add(self.base(), &mut sum, &b.0);
        ExtensionElem(sum)
    }

    fn sub(&self, a: &Elem<F>, b: &Elem<F>) -> Elem<F> {
        ExtensionElem(dense::difference(self.base(), &a.0, &b.0))
    }

    fn mul(&self, a: &Elem<F>, b: &Elem<F>) -> Elem<F> {
        ExtensionElem(self.ring().mul(&a.0, &b.0))
    }

    fn inv(&self, a: &Elem<F>) -> Option<Elem<F>> {
        dense::inverse(self.base(), &a.0, self.modulus()).map(ExtensionElem)
    }

    fn dot<'a>(&self, pairs: impl IntoIterator<Item = (&'a Elem<F>, &'a Elem<F>)>) -> Elem<F> {
        let mut sum = Vec::new();
        for (a, b) in pairs
            .into_iter()
            .filter(|(a, b)| !a.0.is_empty() && !b.0.is_empty())
        {
            let len = a.0.len() + b.0.len() - 1;
            dense::pad(self.base(), &mut sum, len);
            dense::add_product(self.base(), &mut sum[..len], &a.0, &b.0, 0);
        }
        self.residue(sum)
    }

    fn pow_big(&self, a: &Elem<F>, exponent: &BigUint) -> Elem<F> {
        ExtensionElem(self.ring().pow(&a.0, exponent))
    }

    fn character(&self, a: &Elem<F>) -> Character {
        self.base().character(&self.relative_norm(a))
    }

    fn sqrt(&self, a: &Elem<F>) -> Option<Elem<F>> {
        self.root_by_trace(a)
    }

    fn non_square(&self) -> Elem<F> {
        ExtensionElem(
            self.0
                .non_square
                .get_or_init(|| self.find_non_square().0)
                .clone(),
        )
    }

    fn norm(&self, a: &Elem<F>) -> Elem<F> {
        self.embed(self.base().norm(&self.relative_norm(a)))
    }

    fn trace(&self, a: &Elem<F>) -> Elem<F> {
        self.embed(self.base().trace(&self.relative_trace(a)))
    }

    fn write(&self, out: &mut String, a: &Elem<F>, names: &[&str]) {
        let name = names.get(self.base().generators().len()).unwrap_or(&"x");
        text::write_polynomial(self.base(), out, &a.0, name, names);
    }

    fn plan(&self, len: usize, weight: usize) -> Plan {
        self.base()
            .plan(len * self.stride(), weight * self.relative_degree())
            .spread(self.stride())
    }

    fn forward(&self, plan: &Plan, a: &[Elem<F>]) -> Spectrum {
        let mut flat = vec![self.base().zero(); a.len() * self.stride()];
        flat.chunks_exact_mut(self.stride())
            .zip(a)
            .for_each(|(to, a)| to[..a.0.len()].clone_from_slice(&a.0));
        self.base().forward(plan, &flat)
    }

    fn backward(&self, plan: &Plan, product: Spectrum, start: usize, len: usize) -> Vec<Elem<F>> {
        let flat = self
            .base()
            .backward(plan, product, start * self.stride(), len * self.stride());
        flat.chunks_exact(self.stride())
            .map(|c| self.residue(c.to_vec()))
            .collect()
    }

    fn cutoffs(&self) -> Cutoffs {
        Cutoffs::extension()
    }
}
