//! An expression as a postfix program, and its evaluation in any algebra.

use std::ops::Range;

use crate::error::{ParseError, Span};
use crate::lexer::digits;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Op {
    Integer,
    Name(u32),
    Negate,
    Invert,
    /// The exponent is the integer token at the instruction's `span`.
    Power,
    Sum(u32),
    Product(u32),
    /// `Mod(value, modulus)`.
    Residue,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Instruction {
    pub(crate) op: Op,
    pub(crate) span: Span,
}

/// Somewhere that expressions have values. The evaluator adds the position to an error.
pub trait Algebra {
    /// The values.
    type Value;
    /// An integer, from its decimal digits.
    fn integer(&mut self, digits: &str) -> Result<Self::Value, ParseError>;
    /// A name.
    fn name(&mut self, name: &str) -> Result<Self::Value, ParseError>;
    /// `-value`.
    fn negate(&mut self, value: Self::Value) -> Result<Self::Value, ParseError>;
    /// `1/value`.
    fn invert(&mut self, value: Self::Value) -> Result<Self::Value, ParseError>;
    /// `base^exponent`.
    fn power(&mut self, base: Self::Value, exponent: u64) -> Result<Self::Value, ParseError>;
    /// The sum of at least two terms.
    fn sum(&mut self, terms: impl Iterator<Item = Self::Value>) -> Result<Self::Value, ParseError>;
    /// The product of at least two factors.
    fn product(
        &mut self,
        factors: impl Iterator<Item = Self::Value>,
    ) -> Result<Self::Value, ParseError>;
    /// Whether a value may be the modulus of a `Mod`.
    fn vanishes(&mut self, value: Self::Value) -> bool;
}

/// One expression of a [`Source`](crate::Source).
#[derive(Clone, Copy, Debug)]
pub struct Cell<'a> {
    pub(crate) text: &'a str,
    pub(crate) names: &'a [(String, Span)],
    pub(crate) program: &'a [Instruction],
    pub(crate) span: Span,
}

impl Cell<'_> {
    /// Where the expression stands in its text.
    pub fn span(&self) -> Range<usize> {
        self.span.into()
    }

    /// The value in `algebra`.
    pub fn evaluate<A: Algebra>(&self, algebra: &mut A) -> Result<A::Value, ParseError> {
        const OPERAND: &str = "the parser emits operands before their operator";
        let mut stack: Vec<A::Value> = Vec::new();
        for &Instruction { op, span } in self.program {
            let number = || digits(&self.text[Range::from(span)]);
            let value = match op {
                Op::Integer => algebra.integer(&number()),
                Op::Name(index) => algebra.name(&self.names[index as usize].0),
                Op::Negate => algebra.negate(stack.pop().expect(OPERAND)),
                Op::Invert => algebra.invert(stack.pop().expect(OPERAND)),
                Op::Power => match number().parse() {
                    Ok(exponent) => algebra.power(stack.pop().expect(OPERAND), exponent),
                    Err(_) => Err(ParseError::limit(
                        "the exponent is past the limit of 2^64 - 1",
                    )),
                },
                Op::Sum(n) => algebra.sum(stack.drain(stack.len() - n as usize..)),
                Op::Product(n) => algebra.product(stack.drain(stack.len() - n as usize..)),
                Op::Residue if algebra.vanishes(stack.pop().expect(OPERAND)) => continue,
                Op::Residue => Err(ParseError::value(
                    "the modulus of this `Mod` is not that of the field",
                )),
            };
            stack.push(value.map_err(|error| error.at(span))?);
        }
        Ok(stack.pop().expect(OPERAND))
    }
}

/// Combines items in a balanced tree, so that many small operands never meet one large one in turn.
pub fn fold_balanced<T>(
    items: impl IntoIterator<Item = T>,
    mut combine: impl FnMut(T, T) -> T,
) -> Option<T> {
    let mut stack: Vec<T> = Vec::new();
    for (index, mut item) in items.into_iter().enumerate() {
        for _ in 0..index.trailing_ones() {
            item = combine(stack.pop()?, item);
        }
        stack.push(item);
    }
    stack
        .into_iter()
        .rev()
        .reduce(|right, left| combine(left, right))
}
