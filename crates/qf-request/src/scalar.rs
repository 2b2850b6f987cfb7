//! A scalar of any field, so that reports and formats are compiled once.

use std::fmt;
use std::sync::Arc;

use fq::{BigUint, Field};
use fqt::{Notation, Poly, RatFunc};

/// An element of F_q, as its coordinates over F_p on 1, a, a², …
pub type Coordinates = Vec<BigUint>;

/// An element of F_q(t) in lowest terms. Coefficients run from the constant one up.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fraction {
    /// The numerator, which has no coefficients if it is zero.
    pub numerator: Vec<Coordinates>,
    /// The monic denominator.
    pub denominator: Vec<Coordinates>,
}

/// An element of F_q(t) or of a quadratic extension. It prints in the names of its request.
#[derive(Clone)]
pub struct Scalar(Arc<dyn AnyScalar>);

impl Scalar {
    pub(crate) fn new<S>(value: S, notation: &Arc<Notation<S::Constants>>) -> Self
    where
        S: qf_apps::Scalar + Send + Sync + 'static,
    {
        let notation = notation.clone();
        Self(Arc::new(Named { value, notation }))
    }

    /// The element x of F_q(t), or the x and y of x + y·s.
    pub fn parts(&self) -> Vec<Fraction> {
        self.0.parts()
    }

    /// The greatest degree of a numerator or denominator.
    pub fn height(&self) -> usize {
        self.0.height()
    }
}

/// With explicit `*` and `^`, and residues from 0 to p − 1.
impl fmt::Display for Scalar {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0.text())
    }
}

impl fmt::Debug for Scalar {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

/// What formats ask of a scalar.
trait AnyScalar: Send + Sync {
    fn text(&self) -> String;
    fn parts(&self) -> Vec<Fraction>;
    fn height(&self) -> usize;
}

/// A value with the names to print it in.
struct Named<S: qf_apps::Scalar> {
    value: S,
    notation: Arc<Notation<S::Constants>>,
}

impl<S: qf_apps::Scalar + Send + Sync> AnyScalar for Named<S> {
    fn text(&self) -> String {
        self.value.format(&self.notation)
    }

    fn parts(&self) -> Vec<Fraction> {
        let fraction = |x: &RatFunc<S::Constants>| Fraction {
            numerator: coordinates(x.numerator()),
            denominator: coordinates(x.denominator()),
        };
        self.value.parts().iter().map(fraction).collect()
    }

    fn height(&self) -> usize {
        let heights = self.value.parts().iter().map(RatFunc::height);
        heights.max().unwrap_or(0)
    }
}

fn coordinates<F: Field>(a: &Poly<F>) -> Vec<Coordinates> {
    let coefficients = a.coefficients().iter();
    coefficients.map(|c| a.field().coordinates(c)).collect()
}
