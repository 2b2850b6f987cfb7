//! F_q(t) or a quadratic extension, as the home of the scalars that are read.

use fq::Field;
use fqt::{Notation, ParseError, RatFunc, Source};
use qf_apps::{QuadraticElem, QuadraticField, Scalar};

pub(crate) trait ScalarField<F: Field> {
    type Scalar: Scalar<Constants = F>;

    fn values(
        &self,
        notation: &Notation<F>,
        source: &Source,
    ) -> Result<Vec<Self::Scalar>, ParseError>;

    /// The scalar x or x + y·s, or why this field has none.
    fn with_parts(&self, parts: Vec<RatFunc<F>>) -> Result<Self::Scalar, &'static str>;
}

const NO_SCALAR: &str = "a scalar has one part, or two in a quadratic extension";

/// F_q(t) itself.
pub(crate) struct FunctionField;

impl<F: Field> ScalarField<F> for FunctionField {
    type Scalar = RatFunc<F>;

    fn values(
        &self,
        notation: &Notation<F>,
        source: &Source,
    ) -> Result<Vec<RatFunc<F>>, ParseError> {
        notation.values(source)
    }

    fn with_parts(&self, mut parts: Vec<RatFunc<F>>) -> Result<RatFunc<F>, &'static str> {
        match parts.len() {
            1 => Ok(parts.remove(0)),
            2 => Err("this is over a quadratic extension, and must be over F_q(t) itself"),
            _ => Err(NO_SCALAR),
        }
    }
}

impl<F: Field> ScalarField<F> for QuadraticField<F> {
    type Scalar = QuadraticElem<F>;

    fn values(
        &self,
        notation: &Notation<F>,
        source: &Source,
    ) -> Result<Vec<Self::Scalar>, ParseError> {
        self.read_values(notation, source)
    }

    fn with_parts(&self, parts: Vec<RatFunc<F>>) -> Result<Self::Scalar, &'static str> {
        let root = self.root();
        match &parts[..] {
            [x] => Ok(root.embed(x.clone())),
            [x, y] => Ok(root.embed(y.clone()) * &root + &root.embed(x.clone())),
            _ => Err(NO_SCALAR),
        }
    }
}
