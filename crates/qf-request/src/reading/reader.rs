//! The inputs as values over one field.

use fq::{Field, Matrix};
use fq_notation::internal::Cells;
use fqt::{Notation, ParseError, Place, RatFunc, Source};
use qf_apps::{Form, QuadraticElem, QuadraticField, Scalar};
use qf_local::{ConicReading, Equation};

use super::sources::Sources;
use crate::error::Error;

/// The names of the unknowns, if a form was a polynomial.
type Unknowns = Option<Vec<String>>;

/// F_q(t) or a quadratic extension, as the home of the scalars that are read.
pub(crate) trait ScalarField<F: Field> {
    type Scalar: Scalar<Constants = F>;

    fn values(
        &self,
        notation: &Notation<F>,
        source: &Source,
    ) -> Result<Vec<Self::Scalar>, ParseError>;
}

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
}

pub(crate) struct Reader<'a, F: Field> {
    notation: Notation<F>,
    sources: &'a Sources,
}

impl<'a, F: Field> Reader<'a, F> {
    pub(super) fn new(notation: Notation<F>, sources: &'a Sources) -> Self {
        Self { notation, sources }
    }

    fn read<T>(
        &self,
        key: &str,
        read: impl FnOnce(&Notation<F>, &Source) -> Result<T, ParseError>,
    ) -> Result<T, Error> {
        let parsed = self.sources.first(key)?;
        read(&self.notation, &parsed.source).map_err(|error| parsed.refusal(&error))
    }

    pub(crate) fn form(&self, key: &str) -> Result<(Form<F>, Unknowns), Error> {
        self.read(key, Form::read)
    }

    pub(crate) fn equation(&self, key: &str) -> Result<Equation<F>, Error> {
        self.read(key, Form::read_equation)
    }

    pub(crate) fn conic(&self, key: &str) -> Result<ConicReading<Form<F>>, Error> {
        self.read(key, Form::read_conic)
    }

    pub(crate) fn form_over(
        &self,
        field: &QuadraticField<F>,
        key: &str,
    ) -> Result<(Matrix<QuadraticElem<F>>, Unknowns), Error> {
        self.read(key, |notation, source| field.read_form(notation, source))
    }

    pub(crate) fn conic_over(
        &self,
        field: &QuadraticField<F>,
        key: &str,
    ) -> Result<ConicReading<Matrix<QuadraticElem<F>>>, Error> {
        self.read(key, |notation, source| field.read_conic(notation, source))
    }

    pub(crate) fn places(&self, key: &str) -> Result<Vec<Place<F>>, Error> {
        self.read(key, Notation::read_places)
    }

    pub(crate) fn radicand(&self, key: &str) -> Result<RatFunc<F>, Error> {
        self.read(key, Notation::radicand)
    }

    /// All scalars of an input.
    pub(crate) fn scalars<K: ScalarField<F>>(
        &self,
        field: &K,
        key: &str,
    ) -> Result<Vec<K::Scalar>, Error> {
        let mut scalars = Vec::new();
        for parsed in self.sources.of(key) {
            let values = field.values(&self.notation, &parsed.source);
            scalars.extend(values.map_err(|error| parsed.refusal(&error))?);
        }
        Ok(scalars)
    }

    /// The parameters of an algebra, from the inputs `a` and `b`, or both from `a`.
    pub(crate) fn parameters<K: ScalarField<F>>(&self, field: &K) -> Result<[K::Scalar; 2], Error> {
        let mut parameters = self.non_zero(field, "a")?;
        if parameters.len() == 1 {
            parameters.extend(self.non_zero(field, "b")?);
        }
        Ok([parameters[0].clone(), parameters[1].clone()])
    }

    /// The scalars of an input, none of which may be zero.
    pub(crate) fn non_zero<K: ScalarField<F>>(
        &self,
        field: &K,
        key: &str,
    ) -> Result<Vec<K::Scalar>, Error> {
        self.read(key, |notation, source| {
            let values = field.values(notation, source)?;
            match source
                .cells()
                .zip(&values)
                .find(|(_, value)| value.is_zero())
            {
                Some((cell, _)) => {
                    let cause = "the value is zero in this field, and must not be";
                    Err(ParseError::value(cause).at(cell.span()))
                }
                None => Ok(values),
            }
        })
    }
}
