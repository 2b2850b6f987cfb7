//! Text to tokens. Typographic and LaTeX spellings end here: `−`, `\cdot` and `t²` leave as `-`, `*`, `t^2`.

use std::collections::HashMap;

use crate::error::{ParseError, Span};
use crate::limits;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Integer,
    /// An index into the [`NameTable`].
    Name(u32),
    Plus,
    Minus,
    Times,
    Divide,
    Caret,
    /// One of `( [ { <`.
    Open(u8),
    /// Holds the opening bracket that it matches.
    Close(u8),
    Comma,
    Semicolon,
    Equals,
    /// PARI's `Mod`.
    Mod,
    /// LaTeX's `\frac`.
    Frac,
    /// A word such as `Mat` or `diagonal_matrix` that wraps a list.
    Constructor(Listing),
}

/// What the list in a constructor holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Listing {
    Matrix,
    Diagonal,
    /// The lower triangle of a symmetric matrix, row by row.
    Symmetric,
}

/// The white space before a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Gap {
    None,
    Space,
    Line,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub(crate) kind: Kind,
    pub(crate) gap: Gap,
    pub(crate) span: Span,
}

impl Kind {
    pub(crate) fn ends_operand(self) -> bool {
        matches!(
            self,
            Kind::Integer | Kind::Name(_) | Kind::Close(b'(' | b'{')
        )
    }

    pub(crate) fn starts_operand(self) -> bool {
        matches!(
            self,
            Kind::Integer | Kind::Name(_) | Kind::Open(b'(' | b'{') | Kind::Mod | Kind::Frac
        )
    }
}

/// The distinct names of a text, each with its first occurrence.
#[derive(Clone, Debug, Default)]
pub(crate) struct NameTable {
    pub(crate) entries: Vec<(String, Span)>,
    index: HashMap<String, u32>,
}

impl NameTable {
    fn intern(&mut self, name: &str, span: Span) -> u32 {
        if let Some(i) = self
            .entries
            .iter()
            .take(4)
            .position(|(known, _)| known == name)
        {
            return i as u32;
        }
        if let Some(&i) = self.index.get(name) {
            return i;
        }
        let i = self.entries.len() as u32;
        if i >= 4 {
            self.index.insert(name.into(), i);
        }
        self.entries.push((name.into(), span));
        i
    }
}

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";

/// The Greek letters from α to ω, as they are spelt out.
pub const GREEK: [&str; 25] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa",
    "lambda", "mu", "nu", "xi", "omicron", "pi", "rho", "varsigma", "sigma", "tau", "upsilon",
    "phi", "chi", "psi", "omega",
];

fn raised_digit(c: char, digits: &str) -> Option<char> {
    if c.is_ascii() {
        return None;
    }
    digits
        .chars()
        .position(|digit| digit == c)
        .map(|i| (b'0' + i as u8) as char)
}

/// The ASCII digits of an integer token, which may be raised or wrapped over lines.
pub(crate) fn digits(token: &str) -> std::borrow::Cow<'_, str> {
    if token.bytes().all(|byte| byte.is_ascii_digit()) {
        return token.into();
    }
    let plain = |c: char| {
        if c.is_ascii_digit() {
            Some(c)
        } else {
            raised_digit(c, SUPERSCRIPTS)
        }
    };
    token.chars().filter_map(plain).collect()
}

/// The tokens of `text[from..]`, with balanced brackets.
pub(crate) fn tokenize(
    text: &str,
    from: usize,
    names: &mut NameTable,
) -> Result<Vec<Token>, ParseError> {
    if text.len() > limits::TEXT_BYTES {
        return Err(ParseError::limit(format!(
            "the text is past the limit of {} bytes",
            limits::TEXT_BYTES
        )));
    }
    let mut lexer = Lexer {
        text,
        at: from,
        start: from,
        gap: Gap::None,
        is_latex: false,
        tokens: Vec::new(),
        names,
    };
    while let Some(c) = lexer.rest().chars().next() {
        lexer.start = lexer.at;
        lexer.at += c.len_utf8();
        lexer.token(c)?;
    }
    check_brackets(&lexer.tokens)?;
    Ok(lexer.tokens)
}

struct Lexer<'a> {
    text: &'a str,
    at: usize,
    start: usize,
    gap: Gap,
    /// Whether a LaTeX list or matrix has begun. White space means nothing there.
    is_latex: bool,
    tokens: Vec<Token>,
    names: &'a mut NameTable,
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn span(&self) -> Span {
        Span::new(self.start, self.at)
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.at += if found { prefix.len() } else { 0 };
        found
    }

    fn eat_while(&mut self, keep: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|c| !keep(c)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    fn push(&mut self, kind: Kind) {
        let gap = std::mem::replace(&mut self.gap, Gap::None);
        self.tokens.push(Token {
            kind,
            gap: if self.is_latex { Gap::None } else { gap },
            span: self.span(),
        });
    }

    fn push_name(&mut self, name: &str) {
        let index = self.names.intern(name, self.span());
        self.push(Kind::Name(index));
    }

    fn error(&self, message: impl Into<String>) -> Result<(), ParseError> {
        Err(ParseError::syntax(message).at(self.span()))
    }

    fn token(&mut self, c: char) -> Result<(), ParseError> {
        match c {
            '\n' | '\r' | '\u{2028}' => self.gap = Gap::Line,
            '\u{feff}' | '\u{200b}' => {}
            // Quotes are what a spreadsheet puts round a cell.
            _ if c.is_whitespace() || c == '"' => self.gap = self.gap.max(Gap::Space),
            '#' => _ = self.eat_while(|c| c != '\n' && c != '\r'),
            '0'..='9' => return self.integer(),
            'a'..='z' | 'A'..='Z' => {
                self.eat_while(|c| c.is_ascii_alphabetic());
                return self.name(&self.text[self.start..self.at]);
            }
            'α'..='ω' => return self.name(GREEK[c as usize - 'α' as usize]),
            '$' if self.rest().starts_with('.') => return self.name("$"),
            '$' => {}
            '.' if self.ends_sentence(self.start) => {}
            '%' if self.tokens.is_empty() && !self.eat_while(|c| c.is_ascii_digit()).is_empty() => {
                // PARI's history label, as in `%3 = `.
                self.eat_while(|c| c == ' ');
                self.eat("=");
            }
            '\\' => return self.command(),
            '+' => self.push(Kind::Plus),
            '-' | '−' | '–' | '‐' | '‑' => self.push(Kind::Minus),
            '*' if self.eat("*") => self.push(Kind::Caret),
            '*' | '·' | '⋅' | '×' | '∗' => self.push(Kind::Times),
            '/' => {
                self.eat("/");
                self.push(Kind::Divide);
            }
            '^' => self.push(Kind::Caret),
            '(' | '[' | '{' | '<' => self.push(Kind::Open(c as u8)),
            '⟨' | '〈' => self.push(Kind::Open(b'<')),
            ')' => self.push(Kind::Close(b'(')),
            ']' => self.push(Kind::Close(b'[')),
            '}' => self.push(Kind::Close(b'{')),
            '>' | '⟩' | '〉' => self.push(Kind::Close(b'<')),
            ',' | '&' => self.push(Kind::Comma),
            ';' => self.push(Kind::Semicolon),
            '=' => {
                self.eat("=");
                self.push(Kind::Equals);
            }
            ':' if self.eat("=") => self.push(Kind::Equals),
            _ if c == '⁻' || raised_digit(c, SUPERSCRIPTS).is_some() => {
                self.push(Kind::Caret);
                if c == '⁻' {
                    self.push(Kind::Minus);
                }
                if self
                    .eat_while(|c| raised_digit(c, SUPERSCRIPTS).is_some())
                    .is_empty()
                    && c == '⁻'
                {
                    return self.error("expected an exponent after `⁻`");
                }
                self.push(Kind::Integer);
            }
            _ => return self.error(format!("unexpected character {c:?}")),
        }
        Ok(())
    }

    /// Whether the text from here on is a full stop.
    fn ends_sentence(&self, at: usize) -> bool {
        self.text[at..]
            .strip_prefix('.')
            .is_some_and(|rest| rest.chars().all(|c| c.is_whitespace() || c == '$'))
    }

    fn integer(&mut self) -> Result<(), ParseError> {
        self.eat_while(|c| c.is_ascii_digit());
        // Magma breaks a long integer with a backslash.
        while self.eat("\\\n") || self.eat("\\\r\n") {
            self.eat_while(|c| c == ' ');
            self.eat_while(|c| c.is_ascii_digit());
        }
        let after = self.rest().as_bytes();
        if matches!(
            after,
            [b'.', ..] | [b'e' | b'E', b'0'..=b'9', ..] | [b'E', b'+' | b'-', b'0'..=b'9', ..]
        ) && !self.ends_sentence(self.at)
        {
            self.at += 1;
            self.eat_while(|c| c.is_ascii_digit());
            let number = &self.text[self.start..self.at];
            return self.error(format!(
                "`{number:.40}` is a decimal number; write an integer or a fraction"
            ));
        }
        self.push(Kind::Integer);
        Ok(())
    }

    /// A name is letters and then an index: `x`, `x2`, `x_2`, `x_{12}`, `x₂`, or Magma's `F.1`.
    fn name(&mut self, stem: &str) -> Result<(), ParseError> {
        let mut name = std::borrow::Cow::Borrowed(stem);
        loop {
            let plain = self.eat_while(|c| c.is_ascii_digit());
            let lowered = self.eat_while(|c| raised_digit(c, SUBSCRIPTS).is_some());
            if !plain.is_empty() || !lowered.is_empty() {
                name.to_mut().push_str(plain);
                name.to_mut()
                    .extend(lowered.chars().filter_map(|c| raised_digit(c, SUBSCRIPTS)));
            } else if self.eat("_") {
                let braced = self.eat("{");
                let index = match self.eat_while(|c| c.is_ascii_digit()) {
                    "" => self.eat_while(|c| c.is_ascii_alphabetic()),
                    number => number,
                };
                if index.is_empty() || braced && !self.eat("}") {
                    return self.error("expected an index such as `_1` or `_{12}`");
                }
                name = format!("{name}_{index}").into();
            } else if matches!(self.rest().as_bytes(), [b'.', b'0'..=b'9', ..]) && self.eat(".") {
                name.to_mut().push('.');
            } else {
                break;
            }
            if name.len() > 64 {
                return self.error("a name has at most 64 characters");
            }
        }
        match &*name {
            "Mod" => self.push(Kind::Mod),
            "Mat" | "Matrix" | "matrix" => self.push(Kind::Constructor(Listing::Matrix)),
            "SymmetricMatrix" => self.push(Kind::Constructor(Listing::Symmetric)),
            "matdiagonal" | "diagonal_matrix" | "DiagonalMatrix" | "diag" => {
                self.push(Kind::Constructor(Listing::Diagonal));
            }
            name => self.push_name(name),
        }
        Ok(())
    }

    fn command(&mut self) -> Result<(), ParseError> {
        let word = self.eat_while(|c| c.is_ascii_alphabetic());
        self.is_latex |= word == "langle" || word == "begin";
        match word {
            "" if self.eat("\\") => self.push(Kind::Semicolon),
            "" if self.eat("*") => self.push(Kind::Times),
            "" if [",", ";", "!", " ", "(", ")", "[", "]"]
                .iter()
                .any(|next| self.eat(next)) => {}
            "left" | "right" | "big" | "Big" | "bigl" | "bigr" | "displaystyle" => {}
            "cdot" | "times" => self.push(Kind::Times),
            "frac" | "dfrac" | "tfrac" => self.push(Kind::Frac),
            "langle" => self.push(Kind::Open(b'<')),
            "rangle" => self.push(Kind::Close(b'<')),
            "begin" | "end" => {
                if self.eat("{array}") {
                    if word == "begin" && self.eat("{") {
                        self.eat_while(|c| c.is_ascii_alphabetic());
                        self.eat("}");
                    }
                } else if !["{pmatrix}", "{bmatrix}", "{matrix}"]
                    .iter()
                    .any(|name| self.eat(name))
                {
                    return self.error("expected a pmatrix, bmatrix, matrix or array environment");
                }
                self.push(if word == "begin" {
                    Kind::Open(b'[')
                } else {
                    Kind::Close(b'[')
                });
            }
            word if GREEK.contains(&word) => return self.name(word),
            word => return self.error(format!("unknown LaTeX command `\\{word:.40}`")),
        }
        Ok(())
    }
}

fn check_brackets(tokens: &[Token]) -> Result<(), ParseError> {
    let unclosed = |bracket: u8, token: &Token| {
        let closing = if bracket == b'(' { b')' } else { bracket + 2 } as char;
        ParseError::syntax(format!("this bracket is not closed; expected `{closing}`"))
            .at(token.span)
    };
    let mut open: Vec<(u8, &Token)> = Vec::new();
    for token in tokens {
        match token.kind {
            Kind::Open(_) if open.len() == limits::NESTING => {
                let message = format!("brackets are nested past the limit of {}", limits::NESTING);
                return Err(ParseError::limit(message).at(token.span));
            }
            Kind::Open(bracket) => open.push((bracket, token)),
            Kind::Close(bracket) => match open.pop() {
                Some((expected, _)) if expected == bracket => {}
                Some((expected, opening)) => return Err(unclosed(expected, opening)),
                None => {
                    return Err(ParseError::syntax("this bracket closes nothing").at(token.span));
                }
            },
            _ => {}
        }
    }
    open.pop()
        .map_or(Ok(()), |(bracket, token)| Err(unclosed(bracket, token)))
}
