//! The grammar of one expression.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = signed { ("*" | "/" | nothing) signed }
//! signed  = { "+" | "-" } atom [ "^" exponent ]
//! atom    = integer | name | "(" sum ")" | "{" sum "}" | "\frac" "{" sum "}" "{" sum "}" | "Mod" "(" sum "," sum ")"
//! ```
//!
//! A product may be left implicit only where no reader would take it for something else.

use crate::error::{ParseError, Span};
use crate::lexer::{Gap, Kind, Token};
use crate::program::{Instruction, Op};

/// Where an expression stands, which decides what white space between two operands can mean.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Setting {
    /// By itself: a space can only be a product.
    Alone,
    /// By itself, and it may be an equation.
    Equation,
    /// In a list: a space may be a forgotten comma.
    Entry,
}

/// Appends the program of `tokens`. `near` locates the complaint when there are none.
pub(crate) fn compile(
    tokens: &[Token],
    near: Span,
    setting: Setting,
    program: &mut Vec<Instruction>,
) -> Result<Span, ParseError> {
    let (Some(first), Some(last)) = (tokens.first(), tokens.last()) else {
        return Err(ParseError::syntax("a value is empty").at(near));
    };
    let span = first.span.to(last.span);
    let mut parser = Parser {
        tokens,
        at: 0,
        program,
    };
    parser.sum(setting)?;
    if setting == Setting::Equation && parser.eat(Kind::Equals) {
        parser.sum(setting)?;
        parser.emit(Op::Negate, span);
        parser.emit(Op::Sum(2), span);
    }
    if parser.at < tokens.len() {
        Err(parser.expected("an operator"))
    } else {
        Ok(span)
    }
}

struct Parser<'a> {
    tokens: &'a [Token],
    at: usize,
    program: &'a mut Vec<Instruction>,
}

impl Parser<'_> {
    fn peek(&self) -> Option<Kind> {
        self.tokens.get(self.at).map(|token| token.kind)
    }

    fn eat(&mut self, kind: Kind) -> bool {
        let found = self.peek() == Some(kind);
        self.at += usize::from(found);
        found
    }

    fn expect(&mut self, kind: Kind, what: &str) -> Result<(), ParseError> {
        if self.eat(kind) {
            Ok(())
        } else {
            Err(self.expected(what))
        }
    }

    fn expected(&self, what: &str) -> ParseError {
        match self.tokens.get(self.at) {
            Some(token) => ParseError::syntax(format!("expected {what} here")).at(token.span),
            None => ParseError::syntax(format!("expected {what} after this"))
                .at(self.since(self.at - 1)),
        }
    }

    fn since(&self, start: usize) -> Span {
        self.tokens[start].span.to(self.tokens[self.at - 1].span)
    }

    fn emit(&mut self, op: Op, span: Span) {
        self.program.push(Instruction { op, span });
    }

    fn sum(&mut self, setting: Setting) -> Result<(), ParseError> {
        let (start, mut terms) = (self.at, 0);
        while terms == 0 || matches!(self.peek(), Some(Kind::Plus | Kind::Minus)) {
            if let [
                sign @ Token {
                    kind: Kind::Minus,
                    gap: Gap::Line,
                    ..
                },
                Token { gap: Gap::None, .. },
                ..,
            ] = &self.tokens[self.at..]
                && terms > 0
                && setting == Setting::Entry
            {
                return Err(ParseError::ambiguous("this line may continue the entry or begin a row; end rows with `;`, or put a space after the sign").at(sign.span));
            }
            self.product(setting)?;
            terms += 1;
        }
        if terms > 1 {
            self.emit(Op::Sum(terms), self.since(start));
        }
        Ok(())
    }

    fn product(&mut self, setting: Setting) -> Result<(), ParseError> {
        let (start, mut factors, mut divided) = (self.at, 1, false);
        self.signed()?;
        loop {
            if self.peek().is_some_and(Kind::starts_operand) {
                self.check_implicit_product(setting, divided)?;
            } else if matches!(self.peek(), Some(Kind::Times | Kind::Divide)) {
                divided = self.peek() == Some(Kind::Divide);
                self.at += 1;
            } else {
                break;
            }
            let operand = self.at;
            self.signed()?;
            if divided {
                self.emit(Op::Invert, self.since(operand));
            }
            factors += 1;
        }
        if factors > 1 {
            self.emit(Op::Product(factors), self.since(start));
        }
        Ok(())
    }

    fn check_implicit_product(&self, setting: Setting, divided: bool) -> Result<(), ParseError> {
        let (left, right) = (self.tokens[self.at - 1], self.tokens[self.at]);
        let is_exponent = self.at >= 2 && self.tokens[self.at - 2].kind == Kind::Caret;
        let after_coefficient =
            left.kind == Kind::Integer && !is_exponent && right.gap == Gap::Space;
        let doubt = if divided {
            "this may multiply the fraction or its denominator; write `*` or add parentheses"
        } else if matches!(
            (left.kind, &self.tokens[self.at + 1..]),
            (
                Kind::Name(_),
                [
                    Token {
                        kind: Kind::Name(_),
                        ..
                    },
                    Token {
                        kind: Kind::Close(b'('),
                        ..
                    },
                    ..
                ]
            )
        ) && right.kind == Kind::Open(b'(')
        {
            "this may be a product or the value of a function; write `*`, or the function's formula"
        } else if right.kind == Kind::Integer {
            "an operator or a comma is missing before this number"
        } else if right.kind == Kind::Frac && left.kind == Kind::Integer && !is_exponent {
            "this may be a product or a mixed fraction; write `\\cdot` or `+`"
        } else if right.gap == Gap::Line
            || setting == Setting::Entry && right.gap == Gap::Space && !after_coefficient
        {
            "this may be a product or two entries; write `*` or a comma"
        } else {
            return Ok(());
        };
        Err(ParseError::ambiguous(doubt).at(left.span.to(right.span)))
    }

    fn signs(&mut self) -> bool {
        let mut negative = false;
        while let Some(sign @ (Kind::Plus | Kind::Minus)) = self.peek() {
            negative ^= sign == Kind::Minus;
            self.at += 1;
        }
        negative
    }

    fn signed(&mut self) -> Result<(), ParseError> {
        let start = self.at;
        let negative = self.signs();
        self.atom()?;
        if self.eat(Kind::Caret) {
            self.exponent(start)?;
            if self.eat(Kind::Caret) {
                return Err(
                    ParseError::ambiguous("a power of a power needs parentheses")
                        .at(self.since(start)),
                );
            }
        }
        if negative {
            self.emit(Op::Negate, self.since(start));
        }
        Ok(())
    }

    fn exponent(&mut self, base: usize) -> Result<(), ParseError> {
        let bracket = [b'(', b'{']
            .into_iter()
            .find(|&bracket| self.eat(Kind::Open(bracket)));
        let negative = self.signs();
        self.expect(Kind::Integer, "an integer exponent")?;
        self.emit(Op::Power, self.since(self.at - 1));
        if let Some(bracket) = bracket {
            self.expect(Kind::Close(bracket), "the end of the integer exponent")?;
        }
        if negative {
            self.emit(Op::Invert, self.since(base));
        }
        Ok(())
    }

    fn group(&mut self, bracket: u8) -> Result<(), ParseError> {
        self.expect(Kind::Open(bracket), "`{`")?;
        self.sum(Setting::Alone)?;
        self.expect(Kind::Close(bracket), "an operator or the closing bracket")
    }

    fn atom(&mut self) -> Result<(), ParseError> {
        let start = self.at;
        match self.peek() {
            Some(Kind::Open(bracket @ (b'(' | b'{'))) => return self.group(bracket),
            Some(kind) if kind.starts_operand() => self.at += 1,
            _ => return Err(self.expected("a number, a name or `(`")),
        }
        let op = match self.tokens[start].kind {
            Kind::Name(index) => Op::Name(index),
            Kind::Frac => {
                self.group(b'{')?;
                let denominator = self.at;
                self.group(b'{')?;
                self.emit(Op::Invert, self.since(denominator));
                Op::Product(2)
            }
            Kind::Mod => {
                self.expect(Kind::Open(b'('), "`(`")?;
                self.sum(Setting::Alone)?;
                self.expect(Kind::Comma, "a comma and the modulus")?;
                self.sum(Setting::Alone)?;
                self.expect(Kind::Close(b'('), "`)`")?;
                Op::Residue
            }
            _ => Op::Integer,
        };
        self.emit(op, self.since(start));
        Ok(())
    }
}
