//! Monic irreducible polynomials and their residue fields.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use fq::{Character, Extension, ExtensionElem, Field, dense};
use rand::Rng;

use crate::{Error, Poly, limits};

/// A monic irreducible polynomial. Clones share its residue field.
///
/// ```
/// use fqt::{Poly, Prime, fq::Fp};
/// let f = Fp::new(7)?;
/// let p = Prime::new(&Poly::parse(&f, "t^2 + 1")?)?;
/// assert_eq!(p.sqrt(&Poly::parse(&f, "-1")?), Some(Poly::variable(&f)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Prime<F: Field>(Arc<(Poly<F>, OnceLock<Extension<F>>)>);

impl<F: Field> Prime<F> {
    /// The prime that an irreducible polynomial generates.
    pub fn new(poly: &Poly<F>) -> Result<Self, Error> {
        poly.is_irreducible()
            .then(|| Self::with_irreducible(poly.monic()))
            .ok_or(Error::NotIrreducible)
    }

    pub(crate) fn with_irreducible(poly: Poly<F>) -> Self {
        Self(Arc::new((poly, OnceLock::new())))
    }

    /// A uniformly random prime of this positive degree.
    pub fn random(field: &F, degree: usize, rng: &mut impl Rng) -> Result<Self, Error> {
        if degree as u64 > limits::DEGREE {
            return Err(Error::TooLarge(limits::DEGREE));
        }
        let rng = &mut fq::seeded_rng(rng.next_u64());
        // More than one candidate in 2·degree is prime.
        (0..256 * degree)
            .find_map(|_| Self::new(&Poly::random_monic(field, degree, rng)).ok())
            .ok_or(Error::NotIrreducible)
    }

    /// The polynomial.
    pub fn poly(&self) -> &Poly<F> {
        &self.0.0
    }

    /// Its degree.
    pub fn degree(&self) -> usize {
        self.poly().height()
    }

    /// F_q\[t\] modulo this prime.
    pub fn residue_field(&self) -> &Extension<F> {
        self.0.1.get_or_init(|| {
            Extension::with_irreducible(self.poly().field(), self.poly().coefficients().to_vec())
        })
    }

    /// The class of a polynomial in the residue field.
    pub fn reduce(&self, a: &Poly<F>) -> ExtensionElem<F::Elem> {
        self.poly().common_field(a);
        self.residue_field().residue(a.coefficients().to_vec())
    }

    /// The polynomial of least degree in a class.
    pub fn lift(&self, a: ExtensionElem<F::Elem>) -> Poly<F> {
        self.poly().with(a.into_coefficients())
    }

    /// The Legendre symbol, from a resultant.
    pub fn character(&self, a: &Poly<F>) -> Character {
        let f = self.poly().common_field(a);
        f.character(&match (self.poly().coefficients(), a.coefficients()) {
            ([c, _], _) => a.evaluate(&f.neg(c)),
            (_, [c]) => f.pow(c, 2 - self.degree() as u64 % 2),
            (prime, a) => dense::resultant(f, prime, a),
        })
    }

    /// A square root modulo this prime, if there is one.
    pub fn sqrt(&self, a: &Poly<F>) -> Option<Poly<F>> {
        self.residue_field()
            .sqrt(&self.reduce(a))
            .map(|root| self.lift(root))
    }

    /// The exponent of this prime in a ≠ 0, and the cofactor.
    pub fn remove(&self, a: &Poly<F>) -> Result<(usize, Poly<F>), Error> {
        let (exponent, _) = self.leading_term(a)?;
        Ok((
            exponent,
            if exponent == 0 {
                a.clone()
            } else {
                a / self.poly().pow(exponent)
            },
        ))
    }

    /// The first term of the expansion of a ≠ 0 in powers of this prime: its exponent and its digit.
    pub fn leading_term(&self, a: &Poly<F>) -> Result<(usize, Poly<F>), Error> {
        match () {
            _ if a.field() != self.poly().field() => Err(Error::FieldMismatch),
            _ if a.is_zero() => Err(Error::Zero),
            _ => leading_term(a, self.poly()),
        }
    }
}

/// Squares the base each time, so that a large exponent takes few divisions.
fn leading_term<F: Field>(a: &Poly<F>, base: &Poly<F>) -> Result<(usize, Poly<F>), Error> {
    let digit = a % base;
    if !digit.is_zero() {
        return Ok((0, digit));
    }
    let square = base.pow(2);
    let (pairs, digits) = match a % &square {
        digits if digits.is_zero() => {
            leading_term(&(a / &square), &square).map(|(pairs, digits)| (pairs + 1, digits))?
        }
        digits => (0, digits),
    };
    let (high, low) = digits.div_rem(base)?;
    Ok(if low.is_zero() {
        (2 * pairs + 1, high)
    } else {
        (2 * pairs, low)
    })
}

impl<F: Field> PartialEq for Prime<F> {
    fn eq(&self, other: &Self) -> bool {
        self.poly() == other.poly()
    }
}

impl<F: Field> Eq for Prime<F> {}

impl<F: Field> Ord for Prime<F> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.poly().cmp(other.poly())
    }
}

impl<F: Field> PartialOrd for Prime<F> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<F: Field> Hash for Prime<F> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.poly().hash(state);
    }
}

impl<F: Field> fmt::Display for Prime<F> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self.poly(), out)
    }
}

impl<F: Field> fmt::Debug for Prime<F> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}
