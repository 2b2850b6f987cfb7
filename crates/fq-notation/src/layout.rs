//! Cuts the tokens of a form into entries: a list, a matrix in one of several layouts, or one polynomial.

use std::ops::Range;

use crate::error::{ParseError, Span};
use crate::lexer::{Gap, Kind, Listing, Token};
use crate::limits::DIMENSION;
use crate::source::Shape;

/// The tokens of one entry, and a place to point at if there are none.
pub(crate) type Entry<'a> = (&'a [Token], Span);

pub(crate) type Rows<'a> = Vec<Vec<Entry<'a>>>;

/// The shape of the form in `text`, and its entries.
pub(crate) fn cut<'a>(text: &str, tokens: &'a [Token]) -> Result<(Shape, Rows<'a>), ParseError> {
    let tokens = without_label(text, trim_end(tokens, Kind::Semicolon))?;
    let Some(first) = tokens.first() else {
        return Err(ParseError::syntax("the form is empty"));
    };
    match (first.kind, inside(tokens), inside(&tokens[1..])) {
        (Kind::Constructor(listing), _, Some(arguments)) => {
            constructor(text, arguments, listing, first.span)
        }
        // Oscar puts the ring before the bracket.
        (Kind::Name(_), _, Some(entries))
            if opens_row(&tokens[1]) && has(entries, Kind::Semicolon) =>
        {
            bracketed(entries, first.span)
        }
        (Kind::Open(b'<'), Some(entries), _) => list(entries, first.span),
        (Kind::Open(b'<'), None, _) if let Some(next) = outermost(tokens).nth(1) => Err(
            ParseError::syntax("expected nothing after the list; write all entries in one")
                .at(tokens[next].span),
        ),
        (Kind::Open(b'['), Some(entries), _) => bracketed(entries, first.span),
        (Kind::Open(b'['), None, _) => bracketed_rows(tokens),
        (Kind::Open(b'('), Some(entries), _) if entries.first().is_some_and(opens_row) => {
            cut(text, entries)
        }
        (Kind::Open(b'('), Some(entries), _) if has(entries, Kind::Comma) => {
            list(entries, first.span)
        }
        _ => bare(text, tokens),
    }
}

/// Drops `G =` or `Q(x, y) =`, where that name does not occur again and is no usual unknown.
fn without_label<'a>(text: &str, tokens: &'a [Token]) -> Result<&'a [Token], ParseError> {
    let Some(at) = outermost(tokens)
        .take(3)
        .find(|&i| tokens[i].kind == Kind::Equals)
    else {
        return Ok(tokens);
    };
    let (
        [
            name @ Token {
                kind: Kind::Name(_),
                ..
            },
            call @ ..,
        ],
        rest,
    ) = (&tokens[..at], &tokens[at + 1..])
    else {
        return Ok(tokens);
    };
    let arguments = inside(call).unwrap_or(call);
    let occurs = |name: &Token| rest.iter().any(|token| token.kind == name.kind);
    let is_call = call.is_empty()
        || call[0].kind == Kind::Open(b'(')
            && arguments.len() <= 2 * DIMENSION
            && arguments
                .iter()
                .all(|token| matches!(token.kind, Kind::Name(_) | Kind::Comma));
    if !is_call
        || occurs(name)
        || !call.is_empty() && text[Range::from(name.span)].starts_with(['x', 'y', 'z', 'w'])
    {
        return Ok(tokens);
    }
    // One argument may be the vector of all unknowns.
    match arguments
        .iter()
        .find(|argument| arguments.len() > 1 && argument.kind != Kind::Comma && !occurs(argument))
    {
        Some(absent) => Err(ParseError::ambiguous(
            "this unknown does not occur; drop it, or add 0 times its square",
        )
        .at(absent.span)),
        None => Ok(rest),
    }
}

fn opens_row(token: &Token) -> bool {
    token.kind == Kind::Open(b'[')
}

fn trim_end(mut tokens: &[Token], kind: Kind) -> &[Token] {
    while let [rest @ .., last] = tokens
        && last.kind == kind
    {
        tokens = rest;
    }
    tokens
}

/// The indices of the tokens outside all brackets, the opening brackets among them.
fn outermost(tokens: &[Token]) -> impl Iterator<Item = usize> {
    let mut depth = 0;
    (0..tokens.len()).filter(move |&i| {
        let outside = depth == 0;
        match tokens[i].kind {
            Kind::Open(_) => depth += 1,
            Kind::Close(_) => depth -= 1,
            _ => {}
        }
        outside
    })
}

fn has(tokens: &[Token], kind: Kind) -> bool {
    outermost(tokens).any(|i| tokens[i].kind == kind)
}

/// What one pair of brackets holds, if it encloses all of `tokens`.
fn inside(tokens: &[Token]) -> Option<&[Token]> {
    let enclosed =
        matches!(tokens.first()?.kind, Kind::Open(_)) && outermost(tokens).nth(1).is_none();
    enclosed.then(|| &tokens[1..tokens.len() - 1])
}

/// The pieces between separators.
fn split(tokens: &[Token], separator: Kind, mut near: Span) -> Vec<Entry<'_>> {
    let (mut pieces, mut start) = (Vec::new(), 0);
    for i in outermost(tokens).filter(|&i| tokens[i].kind == separator) {
        near = tokens[i].span;
        pieces.push((&tokens[start..i], near));
        start = i + 1;
    }
    pieces.push((&tokens[start..], near));
    pieces
}

/// The pieces that begin where `starts` says.
fn split_before(tokens: &[Token], starts: impl Fn(usize) -> bool) -> Vec<Entry<'_>> {
    let cuts: Vec<usize> = outermost(tokens)
        .filter(|&i| i == 0 || starts(i))
        .chain([tokens.len()])
        .collect();
    cuts.windows(2)
        .map(|pair| (&tokens[pair[0]..pair[1]], tokens[pair[0]].span))
        .collect()
}

/// Entries set apart by white space alone. A sign begins an entry if it hugs its operand: `t -3`, not `t - 3`.
fn split_at_spaces(tokens: &[Token]) -> Vec<Entry<'_>> {
    split_before(tokens, |i| {
        let hugs = tokens.get(i + 1).is_some_and(|next| next.gap == Gap::None);
        let begins = tokens[i].kind.starts_operand() || tokens[i].kind == Kind::Minus && hugs;
        tokens[i].gap != Gap::None && tokens[i - 1].kind.ends_operand() && begins
    })
}

fn row(tokens: &[Token], near: Span) -> Vec<Entry<'_>> {
    if has(tokens, Kind::Comma) {
        split(trim_end(tokens, Kind::Comma), Kind::Comma, near)
    } else {
        split_at_spaces(tokens)
    }
}

fn list(tokens: &[Token], near: Span) -> Result<(Shape, Rows<'_>), ParseError> {
    if tokens.is_empty() {
        return Err(ParseError::syntax("the form is empty").at(near));
    }
    if !has(tokens, Kind::Comma)
        && let [_, (_, second), ..] = split_at_spaces(tokens)[..]
    {
        return Err(
            ParseError::ambiguous("this may be one entry or several; write commas or `*`")
                .at(second),
        );
    }
    Ok((
        Shape::Diagonal,
        vec![split(trim_end(tokens, Kind::Comma), Kind::Comma, near)],
    ))
}

/// The contents of one `[…]`: rows in brackets, rows between semicolons, or a diagonal.
fn bracketed(tokens: &[Token], near: Span) -> Result<(Shape, Rows<'_>), ParseError> {
    if tokens.first().is_some_and(opens_row) {
        bracketed_rows(tokens)
    } else if has(tokens, Kind::Semicolon) {
        let rows = split(trim_end(tokens, Kind::Semicolon), Kind::Semicolon, near);
        Ok((
            Shape::Matrix,
            rows.into_iter()
                .map(|(tokens, near)| row(tokens, near))
                .collect(),
        ))
    } else {
        list(tokens, near)
    }
}

/// `[…] […]`, with or without commas. Stars below the diagonal mark Sage's triangle of coefficients.
fn bracketed_rows(tokens: &[Token]) -> Result<(Shape, Rows<'_>), ParseError> {
    let (mut rows, mut stars) = (Vec::new(), Vec::new());
    for (piece, near) in split_before(tokens, |i| opens_row(&tokens[i])) {
        let Some(entries) = inside(trim_end(piece, Kind::Comma)) else {
            let stray = outermost(piece)
                .map(|i| piece[i])
                .skip(1)
                .find(|token| token.kind != Kind::Comma);
            return Err(
                ParseError::syntax("expected a row in brackets").at(stray.map_or(near, |t| t.span))
            );
        };
        let count = entries
            .iter()
            .take_while(|token| token.kind == Kind::Times)
            .count();
        stars.push((count, near));
        rows.push(row(&entries[count..], near));
    }
    if stars.iter().all(|&(count, _)| count == 0) {
        return Ok((Shape::Matrix, rows));
    }
    match stars
        .iter()
        .enumerate()
        .find(|&(i, &(count, _))| count != i)
    {
        Some((i, &(_, near))) => {
            Err(ParseError::syntax(format!("row {} should begin with {i} stars", i + 1)).at(near))
        }
        None => Ok((Shape::Triangle, rows)),
    }
}

/// `Mat(…)`, `matrix(K, […])`, `Matrix(K, 2, 2, […])`: a ring and the size may come before the list.
fn constructor<'a>(
    text: &str,
    arguments: &'a [Token],
    listing: Listing,
    near: Span,
) -> Result<(Shape, Rows<'a>), ParseError> {
    let refuse = |message: &str| Err(ParseError::syntax(message).at(near));
    let pieces = split(arguments, Kind::Comma, near);
    let ((last, _), before) = (pieces[pieces.len() - 1], &pieces[..pieces.len() - 1]);
    let Some(entries) = inside(last).filter(|_| opens_row(&last[0])) else {
        return if listing == Listing::Diagonal || before.is_empty() {
            list(arguments, near)
        } else {
            refuse("expected a list in brackets")
        };
    };
    let has_ring = matches!(
        before,
        [
            (
                [Token {
                    kind: Kind::Name(_),
                    ..
                }],
                _
            ),
            ..
        ]
    );
    let size = |(tokens, _): &Entry| match tokens {
        [only] => text[Range::from(only.span)].parse::<usize>().ok(),
        _ => None,
    };
    let Some(sizes) = before[usize::from(has_ring)..]
        .iter()
        .map(size)
        .collect::<Option<Vec<_>>>()
    else {
        return refuse("only the name of a ring and the size may come before the list");
    };
    let (shape, rows) = bracketed(entries, near)?;
    let (flat, count) = (&rows[0], rows[0].len());
    let (shape, rows) = match (listing, shape) {
        (Listing::Diagonal, Shape::Diagonal) | (Listing::Matrix, Shape::Matrix) => (shape, rows),
        (Listing::Matrix, Shape::Diagonal) if count == 1 || !sizes.is_empty() => (
            Shape::Matrix,
            flat.chunks(count.isqrt()).map(<[_]>::to_vec).collect(),
        ),
        (Listing::Symmetric, Shape::Diagonal)
            if let n = (2 * count).isqrt()
                && n * (n + 1) == 2 * count =>
        {
            let entry = |i: usize, j: usize| flat[i.max(j) * (i.max(j) + 1) / 2 + i.min(j)];
            (
                Shape::Matrix,
                (0..n)
                    .map(|i| (0..n).map(|j| entry(i, j)).collect())
                    .collect(),
            )
        }
        (Listing::Matrix, _) => return refuse("expected the list of the rows of a square matrix"),
        (Listing::Diagonal, _) => return refuse("expected the list of the diagonal"),
        (Listing::Symmetric, _) => return refuse("expected the entries of a lower triangle"),
    };
    if sizes.iter().any(|&size| size != rows[0].len()) {
        return refuse("the size is not that of a square matrix with these entries");
    }
    Ok((shape, rows))
}

/// No outer brackets: a list, a table with a row on each line, or a polynomial.
fn bare<'a>(text: &str, tokens: &'a [Token]) -> Result<(Shape, Rows<'a>), ParseError> {
    let near = tokens[0].span;
    let mut lines = split_before(tokens, |i| tokens[i].gap == Gap::Line);
    let separator = match (has(tokens, Kind::Comma), has(tokens, Kind::Semicolon)) {
        (true, true) => return bracketed(tokens, near),
        (true, false) => Kind::Comma,
        (false, true) => Kind::Semicolon,
        (false, false) => {
            let continued = |&(line, _): &Entry| {
                let spaced_minus = matches!(line, [first, next, ..] if first.kind == Kind::Minus && next.gap != Gap::None);
                let opens =
                    line[0].kind.starts_operand() || line[0].kind == Kind::Minus && !spaced_minus;
                !opens || !line[line.len() - 1].kind.ends_operand()
            };
            let signed = lines[1..]
                .iter()
                .all(|(line, _)| line[0].kind == Kind::Minus);
            let mut names = tokens.iter().filter(|token| {
                matches!(token.kind, Kind::Name(_)) && &text[Range::from(token.span)] != "t"
            });
            let has_unknowns = names
                .next()
                .is_some_and(|first| names.any(|other| other.kind != first.kind));
            if signed && (lines.len() == 1 || has_unknowns) || lines.iter().any(continued) {
                return Ok((Shape::Polynomial, vec![vec![(tokens, near)]]));
            }
            return Ok(table(
                lines
                    .iter()
                    .map(|(line, _)| split_at_spaces(line))
                    .collect(),
            ));
        }
    };
    lines.retain(|(line, _)| !trim_end(line, separator).is_empty());
    let runs_on = |(line, _): &Entry| line[line.len() - 1].kind == Kind::Comma;
    if let [wrapped @ .., last] = &lines[..]
        && separator == Kind::Comma
        && wrapped.iter().all(runs_on)
        && !runs_on(last)
    {
        return list(tokens, near);
    }
    Ok(table(
        lines
            .iter()
            .map(|&(line, near)| split(trim_end(line, separator), separator, near))
            .collect(),
    ))
}

/// One row or one column is a diagonal.
fn table(rows: Rows<'_>) -> (Shape, Rows<'_>) {
    if rows.len() <= 1 || rows.iter().all(|row| row.len() == 1) {
        (Shape::Diagonal, vec![rows.concat()])
    } else {
        (Shape::Matrix, rows)
    }
}
