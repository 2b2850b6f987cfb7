//! Arithmetic modulo a fixed polynomial.

use std::fmt;

use fq::internal::dense;
use fq::{BigUint, Field};

use crate::error::assert_same_field;
use crate::{Error, Poly};

/// A polynomial of positive degree, prepared for many reductions: it keeps its reciprocal and their
/// transforms.
///
/// Operands may have any degree. They must belong to the field of the modulus, or the method
/// panics.
///
/// ```
/// use fqt::{Modulus, Poly, fq::Fp};
/// let f = Fp::new(7)?;
/// let m = Modulus::new(&Poly::parse(&f, "t^3 + 2")?)?;
/// let image = m.pow(&Poly::variable(&f), &7u8.into());
/// assert_eq!(m.compose(&image, &image).to_string(), "2*t");
/// # Ok::<(), fqt::Error>(())
/// ```
#[derive(Clone)]
pub struct Modulus<F: Field>(dense::Modulus<F>);

/// The inner polynomial of many modular compositions, with its table of powers.
#[derive(Clone)]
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
        let coefficients = poly.coefficients().to_vec();
        Ok(Self(dense::Modulus::new(poly.field(), coefficients)))
    }

    fn poly_with(&self, coefficients: Vec<F::Elem>) -> Poly<F> {
        Poly::new_unchecked(self.0.field(), coefficients)
    }

    /// The coefficients of an operand, which must belong to the field.
    fn operand<'a>(&self, a: &'a Poly<F>) -> &'a [F::Elem] {
        assert_same_field(self.0.field(), a.field());
        a.coefficients()
    }

    fn residue(&self, a: &Poly<F>) -> Vec<F::Elem> {
        self.0.reduce(self.operand(a).to_vec())
    }

    /// The polynomial.
    pub fn poly(&self) -> Poly<F> {
        self.poly_with(self.0.poly().to_vec())
    }

    /// The remainder of a.
    pub fn reduce(&self, a: &Poly<F>) -> Poly<F> {
        self.poly_with(self.residue(a))
    }

    /// The quotient of a.
    pub fn quotient(&self, a: &Poly<F>) -> Poly<F> {
        self.poly_with(self.0.quotient(self.operand(a).to_vec()))
    }

    /// The remainder of a·b.
    pub fn mul(&self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        self.poly_with(self.0.mul(self.operand(a), self.operand(b)))
    }

    /// The remainder of a power.
    pub fn pow(&self, a: &Poly<F>, exponent: &BigUint) -> Poly<F> {
        self.poly_with(self.0.pow(&self.residue(a), exponent))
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
        let modulus = &self.modulus.0;
        let n = modulus.degree();
        // The table serves n coefficients at a time. Horner's rule in inner^n joins the blocks.
        let mut stride = None;
        let mut value = Vec::new();
        for block in self.modulus.operand(outer).chunks(n).rev() {
            fq::checkpoint();
            if !value.is_empty() {
                let stride = stride.get_or_insert_with(|| modulus.pow(&self.inner, &n.into()));
                value = modulus.mul(&value, stride);
            }
            let term = self.composer.compose(modulus, block);
            dense::add(modulus.field(), &mut value, &term);
        }
        self.modulus.poly_with(value)
    }
}

impl<F: Field> fmt::Debug for Modulus<F> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Modulus({})", self.poly())
    }
}

impl<F: Field> fmt::Debug for Composition<'_, F> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let inner = self.modulus.poly_with(self.inner.clone());
        write!(out, "Composition({inner} modulo {})", self.modulus.poly())
    }
}
