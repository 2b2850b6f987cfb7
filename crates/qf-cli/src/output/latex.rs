//! The question and the answer as an `align*` environment, for `amsmath` and `amssymb`.

use super::expression::{inside, parts};
use super::join;
use crate::report::{Item, Report};

pub(super) fn render(report: &Report) -> String {
    let order = report.order.exponent();
    let order = if order == 1 {
        report.order.prime().to_string()
    } else {
        format!("{}^{{{order}}}", report.order.prime())
    };
    let modulus = report.modulus.as_ref().map_or(String::new(), |modulus| {
        format!(", \\quad {} = 0", scalar(modulus))
    });
    let mut rows = vec![(
        "field",
        format!(
            "\\mathbb{{F}}_{{{order}}}({}){modulus}",
            name(report.names.variable())
        ),
    )];
    rows.extend(
        report
            .unknowns
            .as_ref()
            .map(|unknowns| ("unknowns", join(unknowns, ", ", |unknown| name(unknown)))),
    );
    let has_places = report.get("obstruction").or(report.get("places")).is_some();
    for (key, value) in report
        .question
        .iter()
        .chain(&report.answer)
        .filter(|(key, _)| *key != "reason" || !has_places)
    {
        rows.push((
            key,
            if *key == "extension" {
                format!("s^{{2}} = {}", item(value))
            } else {
                item(value)
            },
        ));
    }
    let rows = join(rows, " \\\\\n", |(key, value)| {
        format!("  \\text{{{}:}}\\quad & {value}", key.replace('_', " "))
    });
    format!("\\begin{{align*}}\n{rows}\n\\end{{align*}}\n")
}

fn item(value: &Item) -> String {
    let list = |entries: &[String]| join(entries, ",\\ ", |entry| scalar(entry));
    match value {
        Item::Truth(truth) => format!("\\text{{{}}}", if *truth { "yes" } else { "no" }),
        Item::Integer(n) => n.to_string(),
        Item::Sentence(text) => format!("\\text{{{text}}}"),
        Item::Place(text) if text == "infinity" => "\\infty".into(),
        Item::Scalar(text) | Item::Place(text) => scalar(text),
        Item::Vector(entries) => format!("\\left({}\\right)", list(entries)),
        Item::Diagonal(entries) => format!("\\left\\langle {} \\right\\rangle", list(entries)),
        // `pmatrix` stops at ten columns.
        Item::Matrix(rows) => {
            let body = join(rows, " \\\\ ", |row| {
                join(row, " & ", |entry| scalar(entry))
            });
            format!(
                "\\left(\\begin{{array}}{{{}}} {body} \\end{{array}}\\right)",
                "c".repeat(rows.first().map_or(0, Vec::len))
            )
        }
        Item::List(items) => format!("\\left[{}\\right]", join(items, ",\\ ", item)),
        Item::Record(items) => join(items, ",\\quad ", |(key, value)| {
            format!("\\text{{{key}}} = {}", item(value))
        }),
    }
}

fn scalar(text: &str) -> String {
    let factor = |factor: &str| match (inside(factor), factor.split_once('^')) {
        (Some(inner), _) => format!("\\left({}\\right)", scalar(inner)),
        (_, Some((base, exponent))) => format!("{}^{{{exponent}}}", name(base)),
        _ => name(factor),
    };
    let side = |side: &str| match parts(side, '*')[..] {
        [only] if let Some(inner) = inside(only) => scalar(inner),
        _ => scalar(side),
    };
    join(parts(text, '+'), " + ", |term| match parts(term, '/')[..] {
        [above, below] => format!("\\frac{{{}}}{{{}}}", side(above), side(below)),
        _ => join(parts(term, '*'), " ", factor),
    })
}

/// An integer, or a name with its index lowered.
fn name(text: &str) -> String {
    let (stem, index) = text.split_at(
        text.find(|c: char| !c.is_alphabetic())
            .unwrap_or(text.len()),
    );
    let stem = match stem.len() {
        0 => return text.into(),
        1 => stem.into(),
        _ if fq_notation::GREEK.contains(&stem) => format!("\\{stem}"),
        _ => format!("\\mathit{{{stem}}}"),
    };
    if index.is_empty() {
        stem
    } else {
        format!(
            "{stem}_{{{}}}",
            index.trim_start_matches('_').replace('_', "\\_")
        )
    }
}
