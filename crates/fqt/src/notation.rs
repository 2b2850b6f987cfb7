//! Values to and from text, in the user's names.

use fq::Field;
use fq_notation::Budget;

use crate::terms::Terms;
use crate::{Names, ParseError, Place, Poly, Prime, RatFunc, Source};

/// A field with names for t and for its generator.
///
/// ```
/// use fqt::{NameRules, Names, Notation, Source, fq::{Field, Fq}};
/// let (f, source) = ("9".parse::<Fq>()?, Source::value("z2^2 t² − 1")?);
/// let notation = Notation::with_names(&f, Names::infer(&[&source], f.degree(), &NameRules::default())?);
/// assert_eq!(notation.format(&notation.value(&source)?), "(z2 + 1)*t^2 + 2");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Notation<F: Field> {
    field: F,
    names: Names,
}

impl<F: Field> Notation<F> {
    /// With the names `t` and `a`.
    pub fn new(field: &F) -> Self {
        Self::with_names(field, Names::default())
    }

    /// With other names.
    pub fn with_names(field: &F, names: Names) -> Self {
        Self {
            field: field.clone(),
            names,
        }
    }

    /// The field.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// The names.
    pub fn names(&self) -> &Names {
        &self.names
    }

    #[doc(hidden)]
    pub fn budget(&self) -> Budget {
        Budget::new(
            self.field.characteristic().bits() * self.field.degree() as u64,
            self.names.variable(),
        )
    }

    #[doc(hidden)]
    pub fn terms(&self) -> Terms<'_, F> {
        Terms {
            field: &self.field,
            names: &self.names,
            generators: self.field.generators(),
        }
    }

    /// The value of a source made by [`Source::value`].
    pub fn value(&self, source: &Source) -> Result<RatFunc<F>, ParseError> {
        let (cell, mut terms) = (source.single()?, self.terms());
        self.budget().admit(source)?;
        cell.evaluate(&mut terms).map(|term| terms.finish(term))
    }

    /// The same, for a value that must be a polynomial.
    pub fn poly(&self, source: &Source) -> Result<Poly<F>, ParseError> {
        let refusal = || {
            ParseError::value("a polynomial is needed here, not a fraction")
                .at(source.cell().span())
        };
        self.value(source)?.as_poly().cloned().ok_or_else(refusal)
    }

    /// The syntax of a place: `None` for infinity, in any of its usual spellings.
    #[doc(hidden)]
    pub fn place_source(text: &str) -> Result<Option<Source>, ParseError> {
        let word =
            text.trim_matches(|c: char| c.is_whitespace() || ['\u{feff}', '+', ';'].contains(&c));
        let is_infinite = ["infinity", "inf", "infty", "oo", "∞", "\\infty"]
            .iter()
            .any(|known| known.eq_ignore_ascii_case(word));
        (!is_infinite).then(|| Source::value(text)).transpose()
    }

    /// The place of a [`place_source`](Self::place_source).
    #[doc(hidden)]
    pub fn place(&self, source: Option<&Source>) -> Result<Place<F>, ParseError> {
        let Some(source) = source else {
            return Ok(Place::Infinity);
        };
        let refusal = || {
            ParseError::value("a place is an irreducible polynomial or `infinity`")
                .at(source.cell().span())
        };
        self.value(source)?
            .as_poly()
            .and_then(|poly| Prime::new(poly).ok())
            .map(Place::from)
            .ok_or_else(refusal)
    }

    /// Text with explicit `*` and `^`, which Sage, Magma and PARI/GP read too.
    pub fn format(&self, x: &RatFunc<F>) -> String {
        if let Some(poly) = x.as_poly() {
            return self.format_poly(poly);
        }
        let [numerator, denominator] = [x.numerator(), x.denominator()].map(|part| {
            let text = self.format_poly(part);
            if text.contains('+') {
                format!("({text})")
            } else {
                text
            }
        });
        format!("{numerator}/{denominator}")
    }

    /// [`format`](Self::format) for a polynomial.
    pub fn format_poly(&self, a: &Poly<F>) -> String {
        let (mut text, generators) = (String::new(), fq::generator_names(self.names.generator()));
        fq::write_polynomial(
            a.field(),
            &mut text,
            a.coefficients(),
            self.names.variable(),
            &generators,
        );
        text
    }

    /// The prime of a place, or `infinity`.
    pub fn format_place(&self, place: &Place<F>) -> String {
        place
            .prime()
            .map_or_else(|| place.to_string(), |prime| self.format_poly(prime.poly()))
    }
}

impl<F: Field> Poly<F> {
    /// Reads an expression in `t` and the generator `a`. [`Notation`] reads other names.
    pub fn parse(field: &F, text: &str) -> Result<Self, ParseError> {
        Notation::new(field).poly(&Source::value(text)?)
    }
}

impl<F: Field> RatFunc<F> {
    /// Reads an expression in `t` and the generator `a`. [`Notation`] reads other names.
    pub fn parse(field: &F, text: &str) -> Result<Self, ParseError> {
        Notation::new(field).value(&Source::value(text)?)
    }
}

impl<F: Field> Place<F> {
    /// Reads `infinity` or an irreducible polynomial in `t`.
    pub fn parse(field: &F, text: &str) -> Result<Self, ParseError> {
        Notation::new(field).place(Notation::<F>::place_source(text)?.as_ref())
    }
}
