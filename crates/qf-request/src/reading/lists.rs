//! Lists that are given as one text.

/// The entries of `[a, b]`, `(a, b)`, `<a, b>` or `a, b`, without their quotes.
pub(super) fn list_items(text: &str) -> Vec<&str> {
    let text = text.trim().trim_end_matches(';');
    let items = at_outer_commas(text);
    let inner = text
        .strip_prefix(['[', '(', '<', '⟨'])
        .and_then(|rest| rest.strip_suffix([']', ')', '>', '⟩']));
    match inner {
        Some(inner) if items.len() == 1 => at_outer_commas(inner),
        _ => items,
    }
}

fn at_outer_commas(text: &str) -> Vec<&str> {
    let mut depth = 0i64;
    let is_outer_comma = move |c| {
        depth += i64::from("[(<{⟨".contains(c)) - i64::from("])>}⟩".contains(c));
        c == ',' && depth == 0
    };
    let items = text.split(is_outer_comma);
    items
        .map(|item| item.trim().trim_matches(['"', '\'']))
        .collect()
}

/// The two parameters of an algebra, if the text holds both.
pub(crate) fn pair(text: &str) -> Option<[String; 2]> {
    let [a, b] = list_items(text)[..] else {
        return None;
    };
    Some([a.into(), b.into()])
}

/// Whether a text is meant as structure constants: it is a list of lists.
pub(crate) fn is_table(text: &str) -> bool {
    let after_bracket = text.trim_start().strip_prefix('[');
    after_bracket.is_some_and(|rest| rest.trim_start().starts_with('['))
}
