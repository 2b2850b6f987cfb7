//! Forms from text.

use std::collections::HashMap;

use fq::Field;
use fq_notation::{Algebra, Budget, Shape};
use fqt::terms::{Term, Terms};
use fqt::{NameRules, Names, Notation, ParseError, RatFunc, Source};

use super::{Form, upper};

impl<F: Field> Form<F> {
    /// Reads a diagonal `<a, b, c>`, a Gram matrix or a quadratic polynomial, inferring the names.
    pub fn parse(field: &F, text: &str) -> Result<Self, ParseError> {
        let source = Source::form(text)?;
        let names = Names::infer(&[&source], field.degree(), &NameRules::default())?;
        Ok(Self::read(&Notation::with_names(field, names), &source)?.0)
    }

    /// The form that a source denotes and, if that is a polynomial, the names of its unknowns in order.
    pub fn read(
        notation: &Notation<F>,
        source: &Source,
    ) -> Result<(Self, Option<Vec<String>>), ParseError> {
        notation.budget().admit(source)?;
        let (f, n, mut terms) = (notation.field(), source.dimension(), notation.terms());
        let (half, mut form) = (
            RatFunc::one(f) / RatFunc::int(f, 2),
            Self::from_upper(f, n, []),
        );
        let positions: Box<dyn Iterator<Item = (usize, usize)>> = match source.shape() {
            Shape::Value | Shape::Polynomial => {
                return Self::read_polynomial(notation, source, &half);
            }
            Shape::Diagonal => Box::new((0..n).map(|i| (i, i))),
            Shape::Matrix => Box::new((0..n * n).map(|at| (at / n, at % n))),
            Shape::Triangle => Box::new(upper(n)),
        };
        for ((i, j), cell) in positions.zip(source.cells()) {
            let x = cell.evaluate(&mut terms).map(|term| terms.finish(term))?;
            if i > j && x != form.entry(j, i) {
                let (i, j) = (i + 1, j + 1);
                let message = format!(
                    "the matrix is not symmetric: entry ({i}, {j}) differs from entry ({j}, {i})"
                );
                return Err(ParseError::value(message).at(cell.span()));
            }
            if i <= j && !x.is_zero() {
                form.entries.insert(
                    (i, j),
                    if i < j && source.shape() == Shape::Triangle {
                        x * &half
                    } else {
                        x
                    },
                );
            }
        }
        Ok((form, None))
    }

    fn read_polynomial(
        notation: &Notation<F>,
        source: &Source,
        half: &RatFunc<F>,
    ) -> Result<(Self, Option<Vec<String>>), ParseError> {
        let (names, cell) = (
            notation
                .names()
                .unknowns(source, notation.field().degree() > 1)?,
            source.cell(),
        );
        let refuse = |message: String| Err(ParseError::value(message).at(cell.span()));
        let hint = format!(
            "; its unknowns are taken to be {:.60} (see --var, --generator)",
            names.join(", ")
        );
        if names.is_empty() {
            return refuse(
                "a quadratic polynomial needs unknowns such as x and y; write a diagonal form as <a, b, c>"
                    .into(),
            );
        }
        let unknowns = names.iter().map(String::as_str).zip(0..).collect();
        let mut algebra = Quadratics {
            terms: notation.terms(),
            budget: notation.budget(),
            unknowns,
            hint: &hint,
        };
        let mut entries = Vec::new();
        for (monomial, term) in cell.evaluate(&mut algebra)? {
            match monomial {
                _ if algebra.terms.is_zero(&term) => {}
                [Some(i), Some(j)] => {
                    algebra
                        .budget
                        .charge(size(&term))
                        .map_err(|error| error.at(cell.span()))?;
                    let x = algebra.terms.finish(term);
                    entries.push(((i, j), if i == j { x } else { x * half }));
                }
                [_, Some(j)] => {
                    return refuse(format!(
                        "the polynomial is not homogeneous: it has a linear term in `{}`{hint}",
                        names[j]
                    ));
                }
                _ => {
                    return refuse(format!(
                        "the polynomial is not homogeneous: it has a term without unknowns{hint}"
                    ));
                }
            }
        }
        Ok((
            Self::from_upper(notation.field(), names.len(), entries),
            Some(names),
        ))
    }
}

/// At most two unknowns, in increasing order.
type Monomial = [Option<usize>; 2];
type Quadratic<F> = Vec<(Monomial, Term<F>)>;
const ONE: Monomial = [None; 2];

/// Polynomials of degree at most 2 in the unknowns. Expanding them can build far more than the text shows, so
/// each step is charged before it is taken.
struct Quadratics<'a, F: Field> {
    terms: Terms<'a, F>,
    budget: Budget,
    unknowns: HashMap<&'a str, usize>,
    /// The end of a refusal whose cause may be a name.
    hint: &'a str,
}

/// The coefficients of a term once it is dense.
fn size<F: Field>(term: &Term<F>) -> i128 {
    1 + match term {
        Term::Monomial(_, k) => k.unsigned_abs().into(),
        Term::Dense(x) => (x.numerator().height() + x.denominator().height()) as i128,
    }
}

fn constant<F: Field>(mut value: Quadratic<F>) -> Result<Term<F>, Quadratic<F>> {
    if let [(ONE, _)] = value[..] {
        Ok(value.swap_remove(0).1)
    } else {
        Err(value)
    }
}

impl<F: Field> Quadratics<'_, F> {
    fn not_quadratic(&self, cause: &str) -> ParseError {
        ParseError::value(format!(
            "the polynomial is not quadratic: {cause}{}",
            self.hint
        ))
    }

    fn multiply(&mut self, a: Quadratic<F>, b: &Quadratic<F>) -> Result<Quadratic<F>, ParseError> {
        // A term takes as much room as about this many coefficients.
        const OVERHEAD: i128 = 8;
        let total = |value: &Quadratic<F>| {
            value
                .iter()
                .map(|(_, term)| size(term) + OVERHEAD / 2)
                .sum::<i128>()
        };
        if a.len() * b.len() > 1 {
            self.budget
                .charge(total(&a) * b.len() as i128 + total(b) * a.len() as i128)?;
        }
        let mut products = Vec::with_capacity(a.len() * b.len());
        for ((left, x), (right, y)) in a.iter().flat_map(|x| b.iter().map(move |y| (x, y))) {
            let mut all = [left[0], left[1], right[0], right[1]];
            all.sort_unstable();
            let [None, None, i, j] = all else {
                return Err(self.not_quadratic("this has degree above 2"));
            };
            products.push((
                [i, j],
                self.terms.product([x.clone(), y.clone()].into_iter())?,
            ));
        }
        self.sum(std::iter::once(products))
    }
}

impl<F: Field> Algebra for Quadratics<'_, F> {
    type Value = Quadratic<F>;

    fn integer(&mut self, digits: &str) -> Result<Self::Value, ParseError> {
        Ok(vec![(ONE, self.terms.integer(digits)?)])
    }

    fn name(&mut self, name: &str) -> Result<Self::Value, ParseError> {
        Ok(vec![match self.unknowns.get(name) {
            Some(&i) => ([None, Some(i)], self.terms.integer("1")?),
            None => (ONE, self.terms.name(name)?),
        }])
    }

    fn negate(&mut self, value: Self::Value) -> Result<Self::Value, ParseError> {
        value
            .into_iter()
            .map(|(monomial, term)| Ok((monomial, self.terms.negate(term)?)))
            .collect()
    }

    fn invert(&mut self, value: Self::Value) -> Result<Self::Value, ParseError> {
        let term = constant(value).map_err(|_| self.not_quadratic("it divides by an unknown"))?;
        Ok(vec![(ONE, self.terms.invert(term)?)])
    }

    fn power(&mut self, base: Self::Value, exponent: u64) -> Result<Self::Value, ParseError> {
        match (constant(base), exponent) {
            (Ok(term), _) => Ok(vec![(ONE, self.terms.power(term, exponent)?)]),
            (_, 0) => self.integer("1"),
            (Err(base), 1) => Ok(base),
            (Err(base), 2) => self.multiply(base.clone(), &base),
            _ => Err(self.not_quadratic("this has degree above 2")),
        }
    }

    fn sum(
        &mut self,
        values: impl Iterator<Item = Self::Value>,
    ) -> Result<Self::Value, ParseError> {
        let mut all: Vec<_> = values.flatten().collect();
        all.sort_by_key(|term| term.0);
        let (mut all, mut sum) = (all.into_iter().peekable(), Vec::new());
        while let Some((monomial, first)) = all.next() {
            let mut like: Vec<_> = std::iter::from_fn(|| all.next_if(|term| term.0 == monomial))
                .map(|term| term.1)
                .collect();
            if like.is_empty() {
                sum.push((monomial, first));
                continue;
            }
            like.push(first);
            self.budget
                .charge(like.iter().map(size).max().unwrap_or(0))?;
            sum.push((monomial, self.terms.sum(like.into_iter())?));
        }
        Ok(sum)
    }

    fn product(
        &mut self,
        factors: impl Iterator<Item = Self::Value>,
    ) -> Result<Self::Value, ParseError> {
        let (mut constants, mut others) = (Vec::new(), Vec::new());
        factors.for_each(|factor| {
            constant(factor).map_or_else(|other| others.push(other), |term| constants.push(term))
        });
        let product = vec![(ONE, self.terms.product(constants.into_iter())?)];
        others
            .iter()
            .try_fold(product, |product, factor| self.multiply(product, factor))
    }

    fn vanishes(&mut self, value: Self::Value) -> bool {
        value.iter().all(|(_, term)| self.terms.is_zero(term))
    }
}
