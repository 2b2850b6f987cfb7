//! Cuts a run of tokens, whose brackets are balanced, at places outside all brackets.

use crate::error::Span;
use crate::token::{Gap, Kind, Token};

/// Some tokens, and a place to point at if there are none.
#[derive(Clone, Copy)]
pub(crate) struct Piece<'a> {
    pub(crate) tokens: &'a [Token],
    pub(crate) near: Span,
}

impl<'a> Piece<'a> {
    pub(crate) fn is_empty(self) -> bool {
        self.tokens.is_empty()
    }

    pub(crate) fn first(self) -> Option<Kind> {
        self.tokens.first().map(|token| token.kind)
    }

    pub(crate) fn last(self) -> Option<Kind> {
        self.tokens.last().map(|token| token.kind)
    }

    fn with(self, tokens: &'a [Token]) -> Self {
        Self { tokens, ..self }
    }

    /// The indices of the tokens outside all brackets, the opening brackets among them.
    pub(crate) fn outermost(self) -> impl Iterator<Item = usize> {
        let mut depth = 0;
        (0..self.tokens.len()).filter(move |&i| {
            let is_outside = depth == 0;
            match self.tokens[i].kind {
                Kind::Open(_) => depth += 1,
                Kind::Close(_) => depth -= 1,
                _ => {}
            }
            is_outside
        })
    }

    /// Whether a token of this kind stands outside all brackets.
    pub(crate) fn has(self, kind: Kind) -> bool {
        self.outermost().any(|i| self.tokens[i].kind == kind)
    }

    /// What one pair of brackets holds, if it encloses everything.
    pub(crate) fn inside(self) -> Option<Self> {
        let [open, inner @ .., close] = self.tokens else {
            return None;
        };
        let is_enclosed = matches!((open.kind, close.kind), (Kind::Open(_), Kind::Close(_)))
            && self.outermost().nth(1).is_none();
        is_enclosed.then_some(Self {
            tokens: inner,
            near: open.span,
        })
    }

    pub(crate) fn trim_start(self, kind: Kind) -> Self {
        let count = self
            .tokens
            .iter()
            .take_while(|token| token.kind == kind)
            .count();
        self.with(&self.tokens[count..])
    }

    pub(crate) fn trim_end(self, kind: Kind) -> Self {
        let count = self
            .tokens
            .iter()
            .rev()
            .take_while(|token| token.kind == kind)
            .count();
        self.with(&self.tokens[..self.tokens.len() - count])
    }

    /// The pieces between separators.
    pub(crate) fn split(self, separator: Kind) -> Vec<Self> {
        let mut pieces = Vec::new();
        let mut start = 0;
        let mut near = self.near;
        for i in self
            .outermost()
            .filter(|&i| self.tokens[i].kind == separator)
        {
            near = self.tokens[i].span;
            let tokens = &self.tokens[start..i];
            pieces.push(Self { tokens, near });
            start = i + 1;
        }
        let tokens = &self.tokens[start..];
        pieces.push(Self { tokens, near });
        pieces
    }

    /// The pieces between separators, where the last may have separators after it too.
    pub(crate) fn items(self, separator: Kind) -> Vec<Self> {
        self.trim_end(separator).split(separator)
    }

    /// The pieces that begin at the first token and at each index that `starts` accepts.
    pub(crate) fn split_before(self, starts: impl Fn(usize) -> bool) -> Vec<Self> {
        let mut cuts: Vec<usize> = self.outermost().filter(|&i| i == 0 || starts(i)).collect();
        cuts.push(self.tokens.len());
        let piece = |pair: &[usize]| Self {
            tokens: &self.tokens[pair[0]..pair[1]],
            near: self.tokens[pair[0]].span,
        };
        cuts.windows(2).map(piece).collect()
    }

    pub(crate) fn lines(self) -> Vec<Self> {
        self.split_before(|i| self.tokens[i].gap == Gap::Line)
    }

    /// Entries set apart by white space alone.
    pub(crate) fn split_at_spaces(self) -> Vec<Self> {
        self.split_before(|i| {
            self.tokens[i].gap != Gap::None
                && self.tokens[i - 1].kind.ends_operand()
                && can_begin_entry(&self.tokens[i..])
        })
    }
}

/// Whether an entry can begin with these tokens. A sign begins one if it hugs its operand: `t -3`
/// is two entries, and `t - 3` is one.
pub(crate) fn can_begin_entry(tokens: &[Token]) -> bool {
    match tokens {
        [sign, next, ..] if sign.kind == Kind::Minus => next.gap == Gap::None,
        [first, ..] => first.kind.starts_operand(),
        [] => false,
    }
}
