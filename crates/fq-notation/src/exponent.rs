//! Exponents, which are integers and not elements of a field: `t^11`, `t^-1`, `t^((3^2 - 1)/2)`.

use std::ops::Range;

use crate::error::ParseError;
use crate::spelling::digits;
use crate::token::{Bracket, Kind, Token};

/// Reads the exponent that begins at `tokens[at]`, which is not the first token, and returns it
/// with the position of the token after it.
pub(crate) fn read(text: &str, tokens: &[Token], at: usize) -> Result<(i128, usize), ParseError> {
    // Nearly every exponent is a few plain digits.
    if let Some(token) = tokens.get(at).filter(|token| token.kind == Kind::Integer)
        && let Ok(value) = text[Range::from(token.span)].parse::<u64>()
    {
        return Ok((value.into(), at + 1));
    }
    let mut reader = Exponent { text, tokens, at };
    let value = reader.signed(Exponent::atom)?;
    reader.in_range(Some(value).filter(|value| value.unsigned_abs() <= u64::MAX.into()))?;
    Ok((value, reader.at))
}

struct Exponent<'a> {
    text: &'a str,
    tokens: &'a [Token],
    at: usize,
}

type Integer = Result<i128, ParseError>;

impl Exponent<'_> {
    fn eat(&mut self, kind: Kind) -> bool {
        let is_next = self
            .tokens
            .get(self.at)
            .is_some_and(|token| token.kind == kind);
        self.at += usize::from(is_next);
        is_next
    }

    fn refuse(&self, message: &str) -> Integer {
        let token = self
            .tokens
            .get(self.at)
            .unwrap_or(&self.tokens[self.at - 1]);
        Err(ParseError::syntax(message).at(token.span))
    }

    fn in_range(&self, value: Option<i128>) -> Integer {
        value.ok_or_else(|| {
            ParseError::limit("the exponent is past the limit of 2^64 - 1")
                .at(self.tokens[self.at - 1].span)
        })
    }

    fn sum(&mut self) -> Integer {
        let mut sum = self.product()?;
        while let Some(Kind::Plus | Kind::Minus) = self.tokens.get(self.at).map(|token| token.kind)
        {
            let term = self.product()?;
            sum = self.in_range(sum.checked_add(term))?;
        }
        Ok(sum)
    }

    fn product(&mut self) -> Integer {
        let mut product = self.signed(Self::power)?;
        loop {
            if self.eat(Kind::Times) {
                let factor = self.signed(Self::power)?;
                product = self.in_range(product.checked_mul(factor))?;
            } else if self.eat(Kind::Divide) {
                let divisor = self.signed(Self::power)?;
                if product.checked_rem(divisor) != Some(0) {
                    return self.refuse("the exponent is not an integer");
                }
                product /= divisor;
            } else {
                return Ok(product);
            }
        }
    }

    fn signed(&mut self, operand: fn(&mut Self) -> Integer) -> Integer {
        let mut sign = 1;
        loop {
            if self.eat(Kind::Minus) {
                sign = -sign;
            } else if !self.eat(Kind::Plus) {
                let value = operand(self)?;
                return self.in_range(value.checked_mul(sign));
            }
        }
    }

    fn power(&mut self) -> Integer {
        let base = self.atom()?;
        if !self.eat(Kind::Caret) {
            return Ok(base);
        }
        let exponent = self.signed(Self::atom)?;
        if exponent < 0 {
            return self.refuse("the exponent is not an integer");
        }
        self.in_range(
            u32::try_from(exponent)
                .ok()
                .and_then(|e| base.checked_pow(e)),
        )
    }

    fn atom(&mut self) -> Integer {
        if self.eat(Kind::Integer) {
            let written = &self.text[Range::from(self.tokens[self.at - 1].span)];
            let value: Option<u64> = digits(written).parse().ok();
            return self.in_range(value.map(i128::from));
        }
        for bracket in [Bracket::Round, Bracket::Curly] {
            if self.eat(Kind::Open(bracket)) {
                let value = self.sum()?;
                if self.eat(Kind::Close(bracket)) {
                    return Ok(value);
                }
                return self.refuse("expected the end of the integer exponent");
            }
        }
        self.refuse("expected an integer exponent")
    }
}
