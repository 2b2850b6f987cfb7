//! The answer for a person.

use super::join;
use crate::report::{Item, Report};
use crate::request::Op;

/// A longer input is shown by its two ends.
const LONGEST_INPUT: usize = 400;

pub(super) fn render(report: &Report) -> String {
    let (order, variable) = (&report.order, report.names.variable());
    let modulus = report
        .modulus
        .as_ref()
        .map_or(String::new(), |modulus| format!(", where {modulus} = 0"));
    let mut lines = vec![format!("field: GF({order})({variable}){modulus}")];
    for (key, item) in &report.question {
        let text = shortened(inline(item));
        lines.push(
            match (
                *key,
                if *key == "target" {
                    &report.target_unknowns
                } else {
                    &report.unknowns
                },
            ) {
                ("extension", _) => format!("extension: s^2 = {text}"),
                ("form" | "target", Some(unknowns)) => {
                    format!("{key}:  {text} in {}", shortened(unknowns.join(", ")))
                }
                _ => format!("{key}: {text}"),
            },
        );
    }
    for (key, item) in &report.answer {
        let label = key
            .replace('_', " ")
            .replace("witt", "Witt")
            .replace("hasse", "Hasse");
        match (*key, item) {
            ("obstruction", _) => {}
            ("places", _) if report.op == Op::Split => {}
            ("vector", Item::Vector(x)) => lines.extend(
                unknowns(report, x.len())
                    .iter()
                    .zip(x)
                    .map(|(name, x)| format!("  {name} = {x}")),
            ),
            ("parametrization", Item::Matrix(rows)) => {
                let names = unknowns(report, 3);
                let is_free = |name: &&str| {
                    ![variable, report.names.generator()].contains(name)
                        && names.iter().all(|taken| taken != name)
                };
                let free: Vec<_> = ["u", "v", "m", "n", "p", "r", "k"]
                    .into_iter()
                    .filter(is_free)
                    .collect();
                let monomials = [
                    format!("{}^2", free[0]),
                    free[..2].join("*"),
                    format!("{}^2", free[1]),
                ];
                lines.push(format!(
                    "all points, for ({} : {}) on the line:",
                    free[0], free[1]
                ));
                lines.extend(
                    names
                        .iter()
                        .zip(rows)
                        .map(|(name, row)| format!("  {name} = {}", combination(row, &monomials))),
                );
            }
            ("factors", Item::List(factors)) => {
                lines.push("factors:".into());
                lines.extend(factors.iter().map(|factor| format!("  {}", power(factor))));
            }
            ("matrices", Item::List(matrices)) => {
                let names = if report.get("structure").is_some() {
                    ["e0", "e1", "e2", "e3"]
                } else {
                    ["1", "i", "j", "ij"]
                };
                lines.extend(
                    names
                        .iter()
                        .zip(matrices)
                        .map(|(name, matrix)| format!("image of {name}: {}", inline(matrix))),
                );
            }
            (_, Item::Matrix(rows)) => {
                lines.push(format!("{label}:"));
                lines.extend(rows.iter().map(|row| format!("  [{}]", row.join(", "))));
            }
            (_, Item::Record(items)) => {
                lines.push(format!("in the {label}, on its i, j, ij:"));
                lines.extend(
                    items
                        .iter()
                        .map(|(key, item)| format!("  {key}: {}", inline(item))),
                );
            }
            ("i" | "j", _) => lines.push(format!(
                "image of {key}, on the second's i, j, ij: {}",
                inline(item)
            )),
            (_, Item::List(places)) => lines.push(format!(
                "{label}: {}",
                if places.is_empty() {
                    "none".into()
                } else {
                    join(places, ", ", inline)
                }
            )),
            _ => lines.push(format!("{label}: {}", inline(item))),
        }
    }
    lines.join("\n") + "\n"
}

fn inline(item: &Item) -> String {
    match item {
        Item::Truth(truth) => if *truth { "yes" } else { "no" }.into(),
        Item::Integer(n) => n.to_string(),
        Item::Sentence(text) | Item::Scalar(text) | Item::Place(text) => text.clone(),
        Item::Vector(entries) => format!("[{}]", entries.join(", ")),
        Item::Diagonal(entries) => format!("<{}>", entries.join(", ")),
        Item::Matrix(rows) => format!(
            "[{}]",
            join(rows, ", ", |row| format!("[{}]", row.join(", ")))
        ),
        Item::List(items) => format!("[{}]", join(items, ", ", inline)),
        Item::Record(items) => join(items, ", ", |(key, item)| {
            format!("{key}: {}", inline(item))
        }),
    }
}

fn shortened(text: String) -> String {
    if text.len() <= LONGEST_INPUT {
        return text;
    }
    let (head, tail) = (
        text.floor_char_boundary(LONGEST_INPUT / 2),
        text.floor_char_boundary(text.len() - LONGEST_INPUT / 4),
    );
    format!("{} ... {}", &text[..head], &text[tail..])
}

/// The user's unknowns, or x1, x2, … unless such a name is taken.
fn unknowns(report: &Report, n: usize) -> Vec<String> {
    let is_free = |letter: &char| {
        !report.names.variable().starts_with(*letter)
            && !report.names.generator().starts_with(*letter)
    };
    let letter = ['x', 'y', 'z'].into_iter().find(is_free).unwrap_or('x');
    report
        .unknowns
        .clone()
        .unwrap_or_else(|| (1..=n).map(|i| format!("{letter}{i}")).collect())
}

fn bracketed(text: &str) -> String {
    if text.contains('+') {
        format!("({text})")
    } else {
        text.into()
    }
}

fn combination(coefficients: &[String], monomials: &[String]) -> String {
    let terms = coefficients
        .iter()
        .zip(monomials)
        .filter(|(c, _)| *c != "0");
    join(terms, " + ", |(c, monomial)| {
        if c == "1" {
            monomial.clone()
        } else {
            format!("{}*{monomial}", bracketed(c))
        }
    })
}

fn power(factor: &Item) -> String {
    match factor {
        Item::List(pair) if inline(&pair[1]) == "1" => inline(&pair[0]),
        Item::List(pair) => format!("{}^{}", bracketed(&inline(&pair[0])), inline(&pair[1])),
        _ => inline(factor),
    }
}
