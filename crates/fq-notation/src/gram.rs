//! The Gram matrix of the form that a source denotes, over any scalars.

use std::ops::Range;

use crate::error::ParseError;
use crate::names::{fresh_unknown, unknowns};
use crate::program::{Algebra, Cell};
use crate::quadric::{Coefficients, ONE, Quadratics};
use crate::source::{Cells, Source};
use crate::syntax::Shape;

/// A symmetric matrix G, for the form xᵀGx.
#[derive(Clone, Debug)]
pub struct Gram<S> {
    /// The number of rows.
    pub dimension: usize,
    /// The non-zero entries (i, j) with i ≤ j.
    pub entries: Vec<((usize, usize), S)>,
    /// The names of the unknowns, if the form was written as a polynomial.
    pub unknowns: Option<Vec<String>>,
}

/// A polynomial xᵀGx + 2·Σ b_i·x_i + c. A list or a matrix has neither b nor c.
#[derive(Clone, Debug)]
pub struct Quadric<S> {
    gram: Gram<S>,
    /// The non-zero b_i.
    linear: Vec<(usize, S)>,
    /// c, unless it is zero.
    constant: Option<S>,
    /// Whether it was written as an equation with no quadratic term on the left.
    is_reversed: bool,
    /// Whether the text declares a number of unknowns, and so a form.
    is_declared_form: bool,
    /// The declared variable, if Sage gives its name to an unknown of every conic too.
    shadowed: Option<String>,
    /// A name for one more unknown.
    fresh_unknown: String,
    span: Range<usize>,
}

impl<S: Clone + PartialEq> Quadric<S> {
    /// Evaluates a source that the budget of the scalars has admitted.
    pub fn read<A: Coefficients<Scalar = S>>(
        source: &Source,
        scalars: &mut A,
    ) -> Result<Self, ParseError> {
        let is_one_value = source.syntax.blocks.is_empty() && source.len() == 1;
        if source.syntax.is_polynomial() || is_one_value {
            return Self::read_polynomial(source, scalars);
        }
        if source.syntax.blocks.is_empty() {
            return Err(ParseError::syntax("a form is needed here").at(0..source.text().len()));
        }
        Ok(Self::of_gram(read_blocks(source, scalars)?))
    }

    /// The polynomial with these parts. A name for which `is_scalar` holds is no unknown.
    pub fn of_polynomial(
        gram: Gram<S>,
        linear: Vec<(usize, S)>,
        constant: Option<S>,
        is_scalar: impl Fn(&str) -> bool,
    ) -> Self {
        let names = gram.unknowns.as_deref().unwrap_or_default();
        Self {
            fresh_unknown: fresh_unknown(names, is_scalar),
            linear,
            constant,
            ..Self::of_gram(gram)
        }
    }

    /// The form with this matrix.
    pub fn of_gram(gram: Gram<S>) -> Self {
        Self {
            gram,
            linear: Vec::new(),
            constant: None,
            is_reversed: false,
            is_declared_form: false,
            shadowed: None,
            fresh_unknown: String::new(),
            span: 0..0,
        }
    }

    fn read_polynomial<A: Coefficients<Scalar = S>>(
        source: &Source,
        scalars: &mut A,
    ) -> Result<Self, ParseError> {
        let sides: Vec<Cell> = source.cells().take(source.len()).collect();
        let span = sides[0].span().start..sides[sides.len() - 1].span().end;
        let names = unknowns(source, |name| scalars.knows(name))?;
        if names.is_empty() {
            let message = "a quadratic polynomial needs unknowns such as x and y; write a \
                           diagonal form as <a, b, c>";
            return Err(ParseError::value(message).at(span));
        }
        let mut algebra = Quadratics {
            budget: scalars.budget(),
            scalars,
            unknowns: names.iter().map(String::as_str).zip(0..).collect(),
            hint: &hint(&names),
        };
        let mut terms = sides[0].evaluate(&mut algebra)?;
        let is_reversed = terms.iter().all(|(monomial, _)| monomial[0].is_none());
        if let Some(right) = sides.get(1) {
            let right = right.evaluate(&mut algebra)?;
            let negated = algebra.negate(right)?;
            terms = algebra
                .sum([terms, negated].into_iter())
                .map_err(|error| error.at(span.clone()))?;
        }
        let Quadratics {
            scalars,
            mut budget,
            ..
        } = algebra;

        let mut entries = Vec::new();
        let mut linear = Vec::new();
        let mut constant = None;
        for (monomial, value) in terms {
            if scalars.is_zero(&value) {
                continue;
            }
            budget
                .charge(scalars.size(&value) as i128)
                .map_err(|error| error.at(span.clone()))?;
            let value = scalars.finish(value);
            match monomial {
                ONE => constant = Some(value),
                [Some(i), Some(j)] if i == j => entries.push(((i, j), value)),
                [Some(i), Some(j)] => entries.push(((i, j), scalars.halve(value))),
                [None, Some(i)] | [Some(i), None] => linear.push((i, scalars.halve(value))),
            }
        }
        Ok(Self {
            linear,
            constant,
            is_reversed,
            is_declared_form: source.declarations().dimension().is_some(),
            shadowed: source
                .declarations()
                .variable()
                .filter(|name| ["x", "y", "z"].contains(name))
                .map(Into::into),
            fresh_unknown: fresh_unknown(&names, |name| scalars.knows(name)),
            span,
            gram: Gram {
                dimension: names.len(),
                entries,
                unknowns: Some(names),
            },
        })
    }

    fn refusal(&self, cause: &str) -> ParseError {
        let names = self.gram.unknowns.as_deref().unwrap_or_default();
        let hint = match self.shadowed.as_ref().filter(|_| self.is_declared_form) {
            Some(name) => format!(
                "; `{name}` is the variable, and cannot be an unknown as well: in Sage, build the \
                 conic with names='X,Y,Z'"
            ),
            None => hint(names),
        };
        ParseError::value(format!("{cause}{hint}")).at(self.span.clone())
    }

    fn check_no_linear_term(&self) -> Result<(), ParseError> {
        let (Some((i, _)), Some(names)) = (self.linear.first(), &self.gram.unknowns) else {
            return Ok(());
        };
        let name = &names[*i];
        let power = match name
            .strip_suffix('2')
            .filter(|_| self.gram.entries.is_empty())
        {
            Some(base) => format!(" (for a power, write `{base}^2`)"),
            None => String::new(),
        };
        Err(self.refusal(&format!(
            "the polynomial is not homogeneous: it has a linear term in `{name}`{power}"
        )))
    }

    /// The form, if the polynomial is homogeneous.
    pub fn into_form(self) -> Result<Gram<S>, ParseError> {
        self.check_no_linear_term()?;
        if self.constant.is_none() {
            return Ok(self.gram);
        }
        let cause = "the polynomial is not homogeneous: it has a term without unknowns";
        Err(if self.is_declared_form {
            self.refusal(cause)
        } else {
            self.refusal(&format!("{cause}; to solve Q(x) = c, use `represent`"))
        })
    }

    /// Q and c of the equation Q(x) = c, with no c if it is zero.
    pub fn into_equation(
        self,
        negate: impl Fn(S) -> S,
    ) -> Result<(Gram<S>, Option<S>), ParseError> {
        self.check_no_linear_term()?;
        let Some(constant) = self.constant.clone().filter(|_| !self.is_declared_form) else {
            return Ok((self.into_form()?, None));
        };
        if !self.is_reversed {
            return Ok((self.gram, Some(negate(constant))));
        }
        // The polynomial of `c = Q(x)` is c − Q(x).
        let entries = self
            .gram
            .entries
            .into_iter()
            .map(|(at, x)| (at, negate(x)))
            .collect();
        Ok((
            Gram {
                entries,
                ..self.gram
            },
            Some(constant),
        ))
    }

    /// The form, and whether it has been made by homogenising an affine conic with a third unknown.
    pub fn into_conic(mut self) -> Result<(Gram<S>, bool), ParseError> {
        let is_homogeneous = self.linear.is_empty() && self.constant.is_none();
        if is_homogeneous || self.is_declared_form {
            return Ok((self.into_form()?, false));
        }
        if self.gram.dimension != 2 || self.gram.entries.is_empty() {
            return Err(self.refusal(
                "the polynomial is not homogeneous, and an affine conic has degree 2 in two \
                 unknowns",
            ));
        }
        let last_column = self.linear.into_iter().chain(self.constant.map(|c| (2, c)));
        self.gram
            .entries
            .extend(last_column.map(|(i, x)| ((i, 2), x)));
        self.gram.dimension = 3;
        self.gram
            .unknowns
            .get_or_insert_default()
            .push(self.fresh_unknown);
        Ok((self.gram, true))
    }
}

fn hint(unknowns: &[String]) -> String {
    format!(
        "; its unknowns are taken to be {:.60} (see --var, --generator)",
        unknowns.join(", ")
    )
}

/// The orthogonal sum of the lists and matrices of a source.
fn read_blocks<A: Coefficients>(
    source: &Source,
    scalars: &mut A,
) -> Result<Gram<A::Scalar>, ParseError> {
    let mut cells = source.cells();
    let mut entries: Vec<((usize, usize), A::Scalar)> = Vec::new();
    let mut offset = 0;
    for block in &source.syntax.blocks {
        let first_entry = entries.len();
        for ((i, j), cell) in block.positions().zip(&mut cells) {
            let value = cell.evaluate(scalars)?;
            let is_doubled = block.is_doubled || block.shape == Shape::Coefficients && i != j;
            let mut entry = (!scalars.is_zero(&value)).then(|| scalars.finish(value));
            if is_doubled {
                entry = entry.map(|x| scalars.halve(x));
            }
            let position = (offset + i.min(j), offset + i.max(j));
            if block.shape != Shape::Matrix || i <= j {
                entries.extend(entry.map(|x| (position, x)));
                continue;
            }
            // The rows above have been stored in order.
            let above = &entries[first_entry..];
            let mirror = above.binary_search_by_key(&position, |known| known.0).ok();
            if entry.as_ref() != mirror.map(|index| &above[index].1) {
                let message = format!(
                    "the matrix is not symmetric: entry ({0}, {1}) differs from entry ({1}, {0})",
                    i + 1,
                    j + 1
                );
                return Err(ParseError::value(message).at(cell.span()));
            }
        }
        offset += block.dimension;
    }
    Ok(Gram {
        dimension: offset,
        entries,
        unknowns: None,
    })
}
