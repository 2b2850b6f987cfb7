//! Arithmetic modulo a fixed polynomial.

use fq::{BigUint, Field, dense};

use crate::{Error, Poly};

/// A polynomial of positive degree, prepared for many reductions: it keeps its reciprocal and their transforms.
///
/// Operands may have any degree. They must belong to the field of the modulus, or the method panics.
///
/// ```
/// use fqt::{Modulus, Poly, fq::Fp};
/// let f = Fp::new(7)?;
/// let m = Modulus::new(&Poly::parse(&f, "t^3 + 2")?)?;
/// let image = m.pow(&Poly::variable(&f), &7u8.into());
/// assert_eq!(m.compose(&image, &image).to_string(), "2*t");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Modulus<F: Field>(dense::Modulus<F>);

/// The inner polynomial of many modular compositions, with its table of powers.
#[derive(Clone, Debug)]
pub struct Composition<'a, F: Field> {
    modulus: &'a Modulus<F>,
    composer: dense::Composer<F>,
    inner: Vec<F::Elem>,
}

impl<F: Field> Modulus<F> {
    /// Prepares a polynomial.
    pub fn new(poly: &Poly<F>) -> Result<Self, Error> {
        if poly.is_constant() {
            return Err(Error::ConstantModulus);
        }
        Ok(Self(dense::Modulus::new(
            poly.field(),
            poly.coefficients().to_vec(),
        )))
    }

    fn wrap(&self, coefficients: Vec<F::Elem>) -> Poly<F> {
        Poly::new(self.0.field(), coefficients)
    }

    #[track_caller]
    fn unwrap<'a>(&self, a: &'a Poly<F>) -> &'a [F::Elem] {
        assert!(a.field() == self.0.field(), "{}", Error::FieldMismatch);
        a.coefficients()
    }

    fn residue(&self, a: &Poly<F>) -> Vec<F::Elem> {
        self.0.reduce(self.unwrap(a).to_vec())
    }

    /// The polynomial.
    pub fn poly(&self) -> Poly<F> {
        self.wrap(self.0.poly().to_vec())
    }

    /// The remainder of a.
    pub fn reduce(&self, a: &Poly<F>) -> Poly<F> {
        self.wrap(self.residue(a))
    }

    /// The quotient of a.
    pub fn quotient(&self, a: &Poly<F>) -> Poly<F> {
        self.wrap(self.0.quotient(self.unwrap(a).to_vec()))
    }

    /// The remainder of a·b.
    pub fn mul(&self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        self.wrap(self.0.mul(self.unwrap(a), self.unwrap(b)))
    }

    /// The remainder of a power.
    pub fn pow(&self, a: &Poly<F>, exponent: &BigUint) -> Poly<F> {
        self.wrap(self.0.pow(&self.residue(a), exponent))
    }

    /// The remainder of outer(inner), by Brent and Kung's method.
    pub fn compose(&self, outer: &Poly<F>, inner: &Poly<F>) -> Poly<F> {
        self.composition(inner, 1).apply(outer)
    }

    /// Prepares `inner` for about this many compositions.
    pub fn composition(&self, inner: &Poly<F>, uses: usize) -> Composition<'_, F> {
        let inner = self.residue(inner);
        Composition {
            modulus: self,
            composer: dense::Composer::new(&self.0, &inner, uses),
            inner,
        }
    }
}

impl<F: Field> Composition<'_, F> {
    /// The remainder of outer(inner).
    pub fn apply(&self, outer: &Poly<F>) -> Poly<F> {
        let (modulus, mut value) = (&self.modulus.0, Vec::new());
        let mut stride = None;
        for block in self.modulus.unwrap(outer).chunks(modulus.degree()).rev() {
            if !value.is_empty() {
                value = modulus.mul(
                    &value,
                    stride
                        .get_or_insert_with(|| modulus.pow(&self.inner, &modulus.degree().into())),
                );
            }
            dense::add(
                modulus.field(),
                &mut value,
                &self.composer.compose(modulus, block),
            );
        }
        self.modulus.wrap(value)
    }
}
