//! Expands an expression to a polynomial of degree at most 2 in its unknowns, over any scalars.

use std::collections::HashMap;

use crate::error::ParseError;
use crate::program::Algebra;
use crate::size::Budget;

/// An [`Algebra`] whose values can be the coefficients of a form.
pub trait Coefficients: Algebra<Value: Clone> {
    /// A value in its final shape.
    type Scalar: Clone + PartialEq;
    /// Whether the name has a value, and so is no unknown.
    fn knows(&self, name: &str) -> bool;
    /// Whether a value is zero.
    fn is_zero(&self, value: &Self::Value) -> bool;
    /// The number of constants that a value will be stored in.
    fn size(&self, value: &Self::Value) -> usize;
    /// A value in its final shape.
    fn finish(&self, value: Self::Value) -> Self::Scalar;
    /// Half of a scalar.
    fn halve(&self, scalar: Self::Scalar) -> Self::Scalar;
    /// A full budget for these scalars.
    fn budget(&self) -> Budget;
}

/// At most two unknowns, in increasing order.
pub(crate) type Monomial = [Option<usize>; 2];
pub(crate) const ONE: Monomial = [None; 2];

/// Terms with distinct monomials, in increasing order.
pub(crate) type Terms<A> = Vec<(Monomial, <A as Algebra>::Value)>;

/// Polynomials of degree at most 2 in the unknowns. Expanding them can build far more than the text
/// shows, so each step is charged before it is taken.
pub(crate) struct Quadratics<'a, A> {
    pub(crate) scalars: &'a mut A,
    pub(crate) budget: Budget,
    pub(crate) unknowns: HashMap<&'a str, usize>,
    /// The end of a refusal whose cause may be a name.
    pub(crate) hint: &'a str,
}

/// The value of a constant polynomial, or else the polynomial.
fn constant<V>(mut terms: Vec<(Monomial, V)>) -> Result<V, Vec<(Monomial, V)>> {
    if let [(ONE, _)] = terms[..] {
        Ok(terms.swap_remove(0).1)
    } else {
        Err(terms)
    }
}

impl<A: Coefficients> Quadratics<'_, A> {
    fn not_quadratic(&self, cause: &str) -> ParseError {
        ParseError::value(format!(
            "the polynomial is not quadratic: {cause}{}",
            self.hint
        ))
    }

    /// The room that some terms take, counted in constants.
    fn room(&self, terms: &Terms<A>) -> i128 {
        // A product of two terms takes about eight constants more than its coefficient does.
        const OVERHEAD: usize = 4;
        terms
            .iter()
            .map(|(_, value)| (self.scalars.size(value) + OVERHEAD) as i128)
            .sum()
    }

    fn multiply(&mut self, a: &Terms<A>, b: &Terms<A>) -> Result<Terms<A>, ParseError> {
        if a.len() * b.len() > 1 {
            self.budget
                .charge(self.room(a) * b.len() as i128 + self.room(b) * a.len() as i128)?;
        }
        let mut products = Vec::with_capacity(a.len() * b.len());
        for (left, x) in a {
            for (right, y) in b {
                let mut unknowns = [left[0], left[1], right[0], right[1]];
                unknowns.sort_unstable();
                let [None, None, i, j] = unknowns else {
                    return Err(self.not_quadratic("this has degree above 2"));
                };
                products.push((
                    [i, j],
                    self.scalars.product([x.clone(), y.clone()].into_iter())?,
                ));
            }
        }
        self.collect(products)
    }

    /// Adds up the terms that have the same monomial.
    fn collect(&mut self, mut terms: Terms<A>) -> Result<Terms<A>, ParseError> {
        if terms.len() == 1 {
            return Ok(terms);
        }
        terms.sort_by_key(|term| term.0);
        let mut terms = terms.into_iter().peekable();
        let mut collected = Vec::new();
        while let Some((monomial, first)) = terms.next() {
            let mut alike = Vec::new();
            while let Some((_, next)) = terms.next_if(|term| term.0 == monomial) {
                alike.push(next);
            }
            if alike.is_empty() {
                collected.push((monomial, first));
                continue;
            }
            alike.push(first);
            let largest = alike.iter().map(|value| self.scalars.size(value)).max();
            self.budget.charge(largest.unwrap_or(0) as i128)?;
            collected.push((monomial, self.scalars.sum(alike.into_iter())?));
        }
        Ok(collected)
    }
}

impl<A: Coefficients> Algebra for Quadratics<'_, A> {
    type Value = Terms<A>;

    fn integer(&mut self, digits: &str) -> Result<Terms<A>, ParseError> {
        Ok(vec![(ONE, self.scalars.integer(digits)?)])
    }

    fn name(&mut self, name: &str) -> Result<Terms<A>, ParseError> {
        let term = if self.scalars.knows(name) {
            (ONE, self.scalars.name(name)?)
        } else {
            (
                [None, Some(self.unknowns[name])],
                self.scalars.integer("1")?,
            )
        };
        Ok(vec![term])
    }

    fn negate(&mut self, terms: Terms<A>) -> Result<Terms<A>, ParseError> {
        let negated = terms
            .into_iter()
            .map(|(monomial, value)| Ok((monomial, self.scalars.negate(value)?)));
        negated.collect()
    }

    fn invert(&mut self, terms: Terms<A>) -> Result<Terms<A>, ParseError> {
        let value = constant(terms).map_err(|_| self.not_quadratic("it divides by an unknown"))?;
        Ok(vec![(ONE, self.scalars.invert(value)?)])
    }

    fn power(&mut self, base: Terms<A>, exponent: u64) -> Result<Terms<A>, ParseError> {
        match (constant(base), exponent) {
            (Ok(value), _) => Ok(vec![(ONE, self.scalars.power(value, exponent)?)]),
            (_, 0) => self.integer("1"),
            (Err(base), 1) => Ok(base),
            (Err(base), 2) => self.multiply(&base, &base),
            _ => Err(self.not_quadratic("this has degree above 2")),
        }
    }

    fn sum(&mut self, summands: impl Iterator<Item = Terms<A>>) -> Result<Terms<A>, ParseError> {
        self.collect(summands.flatten().collect())
    }

    fn product(&mut self, factors: impl Iterator<Item = Terms<A>>) -> Result<Terms<A>, ParseError> {
        let mut constants = Vec::new();
        let mut others = Vec::new();
        for factor in factors {
            match constant(factor) {
                Ok(value) => constants.push(value),
                Err(terms) => others.push(terms),
            }
        }
        let mut product = vec![(ONE, self.scalars.product(constants.into_iter())?)];
        for factor in &others {
            product = self.multiply(&product, factor)?;
        }
        Ok(product)
    }
}
