//! The little structure of a printed scalar that other syntaxes need.

use super::join;

/// Parsers recurse along a sum, so a longer one is bracketed.
const LONGEST_SUM: usize = 64;

/// The parts between the separators outside all parentheses.
pub(super) fn parts(text: &str, separator: char) -> Vec<&str> {
    let mut depth = 0;
    let is_separator = move |c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        c == separator && depth == 0
    };
    text.split(is_separator).map(str::trim).collect()
}

/// What stands inside a factor in parentheses.
pub(super) fn inside(factor: &str) -> Option<&str> {
    factor.strip_prefix('(')?.strip_suffix(')')
}

/// The same value with each name replaced, and with no long sums.
pub(super) fn rewrite(text: &str, name: &dyn Fn(&str) -> String) -> String {
    let factor = |factor: &str| match (inside(factor), factor.split_once('^')) {
        (Some(inner), _) => format!("({})", rewrite(inner, name)),
        (_, Some((base, exponent))) => format!("{}^{exponent}", name(base)),
        _ => name(factor),
    };
    let mut terms: Vec<_> = parts(text, '+')
        .into_iter()
        .map(|term| {
            join(parts(term, '/'), "/", |side| {
                join(parts(side, '*'), "*", factor)
            })
        })
        .collect();
    while terms.len() > LONGEST_SUM {
        terms = terms
            .chunks(LONGEST_SUM)
            .map(|group| format!("({})", group.join(" + ")))
            .collect();
    }
    terms.join(" + ")
}
