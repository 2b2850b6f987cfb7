//! A script that defines the field, the input and the answer, and checks the witness.

use super::dialects::Dialect;
use super::expression::rewrite;
use super::join;
use crate::report::{Item, Report};
use crate::request::Op;

pub(super) fn render(report: &Report, dialect: &Dialect) -> String {
    let script = Script { report, dialect };
    let (variable, generator) = (
        script.name(report.names.variable()),
        script.name(report.names.generator()),
    );
    let fill = |template: &str| {
        let modulus = report
            .modulus
            .as_deref()
            .map_or(String::new(), |modulus| script.expression(modulus));
        let filled = template
            .replace("{p}", &report.order.prime().to_string())
            .replace("{k}", &report.order.exponent().to_string());
        filled
            .replace("{t}", &variable)
            .replace("{a}", &generator)
            .replace("{modulus}", &modulus)
    };
    let mut lines = vec![
        fill(if report.modulus.is_some() {
            dialect.extension_field
        } else {
            dialect.prime_field
        }),
        fill(dialect.function_field),
    ];
    for (whose, unknowns) in [
        ("form", &report.unknowns),
        ("target", &report.target_unknowns),
    ] {
        lines.extend(unknowns.iter().map(|names| {
            format!(
                "{} The unknowns of the {whose} are {}.",
                dialect.comment,
                names.join(", ")
            )
        }));
    }
    for (key, item) in report.question.iter().chain(&report.answer) {
        match item {
            Item::Record(items) => lines.extend(
                items
                    .iter()
                    .map(|(part, item)| script.assignment(&format!("{key}_{part}"), item)),
            ),
            _ => lines.push(script.assignment(variable_for(key), item)),
        }
        if *key == "extension" {
            lines.push(dialect.quadratic_extension.into());
        }
    }
    let (definitions, checks) = checks(report);
    lines.extend(
        definitions
            .iter()
            .map(|(name, item)| script.assignment(name, item)),
    );
    lines.extend(
        dialect
            .helpers
            .iter()
            .filter(|(name, _)| {
                checks
                    .iter()
                    .any(|check| check.contains(&format!("{name}(")))
            })
            .map(|helper| helper.1.into()),
    );
    lines.extend((!checks.is_empty()).then(|| {
        dialect.check.replace(
            "{}",
            &checks.join(dialect.and).replace("==", dialect.equals),
        )
    }));
    lines.join("\n") + "\n"
}

/// No variable of a script is a single letter or ends in an underscore, which leaves those to the user.
fn variable_for(key: &str) -> &str {
    match key {
        "a" => "i_square",
        "b" => "j_square",
        "i" => "i_image",
        "j" => "j_image",
        "vector" => "solution",
        _ => key,
    }
}

/// What the checks need besides the question and the answer, and the checks.
fn checks(report: &Report) -> (Vec<(&'static str, Item)>, Vec<String>) {
    let presentation = |algebra: &str, [i, j]: [&str; 2], [a, b]: [&str; 2]| {
        [(i, i, a), (j, j, b), (i, j, "0")]
            .map(|(x, y, value)| format!("bilinear(pure_form({algebra}), {x}, {y}) == {value}"))
            .to_vec()
    };
    let texts = |checks: &[&str]| checks.iter().map(|&check| check.to_owned()).collect();
    let zero = [
        "is_nonzero(solution)",
        "bilinear(form, solution, solution) == 0",
    ];
    let checks = match report.op {
        _ if report.get("reason").is_some() => Vec::new(),
        Op::Invariants | Op::Hilbert | Op::Ramified => Vec::new(),
        Op::Solve => texts(&zero),
        Op::Factor => texts(&["unit * multiplied_out(factors) == value"]),
        Op::Witt | Op::Isometry => texts(&[
            "is_invertible(transform)",
            "congruent(form, transform) == target",
        ]),
        Op::Represent => texts(&["bilinear(form, solution, solution) == value"]),
        Op::Parametrize => texts(&[
            zero[0],
            zero[1],
            "is_invertible(parametrization)",
            "lies_on_conic(form, parametrization)",
        ]),
        Op::Split => texts(&[
            "is_representation(structure, matrices)",
            "has_rank_one(zero_divisor, matrices)",
        ]),
        Op::Link => ["first", "second"]
            .iter()
            .flat_map(|side| {
                presentation(
                    side,
                    [&format!("{side}_i"), &format!("{side}_j")],
                    ["common", &format!("{side}_partner")],
                )
            })
            .collect(),
        Op::Isomorphism => presentation(
            "second",
            ["i_image", "j_image"],
            ["head(first)", "tail(first)"],
        ),
    };
    let definition = match (
        report.get("witt_index"),
        report.get("anisotropic"),
        report.get("transform"),
    ) {
        (Some(&Item::Integer(index)), Some(Item::Diagonal(rest)), Some(Item::Matrix(rows))) => {
            Some((
                "target",
                standard_form(2 * index as usize, rest, rows.len()),
            ))
        }
        _ => (report.get("matrices").is_some() && report.get("structure").is_none())
            .then(|| ("structure", quaternion_table())),
    };
    (definition.into_iter().collect(), checks)
}

fn standard_form(planes: usize, anisotropic: &[String], n: usize) -> Item {
    let entry = |i: usize, j: usize| match i.checked_sub(planes).and_then(|k| anisotropic.get(k)) {
        Some(value) if i == j => value.clone(),
        _ => u8::from(i < planes && i ^ 1 == j).to_string(),
    };
    Item::Matrix(
        (0..n)
            .map(|i| (0..n).map(|j| entry(i, j)).collect())
            .collect(),
    )
}

fn quaternion_table() -> Item {
    let entry = |m: usize, n: usize, k: usize| match k == m ^ n {
        true => format!(
            "{}{}",
            if m >= 2 && n % 2 == 1 { "-" } else { "" },
            ["1", "i_square", "j_square", "i_square*j_square"][m & n]
        ),
        false => "0".into(),
    };
    Item::List(
        (0..4)
            .map(|m| {
                Item::Matrix(
                    (0..4)
                        .map(|n| (0..4).map(|k| entry(m, n, k)).collect())
                        .collect(),
                )
            })
            .collect(),
    )
}

struct Script<'a> {
    report: &'a Report,
    dialect: &'a Dialect,
}

impl Script<'_> {
    /// A user's name that might be a keyword or a function, such as `lambda`, `theta` or `I`, gets an underscore.
    fn name(&self, name: &str) -> String {
        let is_users =
            [self.report.names.variable(), self.report.names.generator()].contains(&name);
        let is_safe = name.chars().skip(1).all(|c| c.is_ascii_digit() || c == '_')
            && !["I", "O"].contains(&name);
        if is_users && !is_safe {
            format!("{name}_")
        } else {
            name.into()
        }
    }

    fn expression(&self, text: &str) -> String {
        rewrite(text, &|name| self.name(name))
    }

    fn assignment(&self, name: &str, item: &Item) -> String {
        self.dialect
            .assignment
            .replace("{name}", name)
            .replace("{}", &self.item(item))
    }

    fn item(&self, item: &Item) -> String {
        let (dialect, list) = (self.dialect, |entries: &[String]| {
            join(entries, ", ", |entry| self.expression(entry))
        });
        let (template, body) = match item {
            Item::Truth(truth) => ("{}", dialect.truths[usize::from(*truth)].into()),
            Item::Integer(n) => ("{}", n.to_string()),
            Item::Sentence(text) => ("\"{}\"", text.clone()),
            Item::Place(text) if text == "infinity" => ("{}", dialect.infinity.into()),
            Item::Scalar(text) | Item::Place(text) => (dialect.scalar, self.expression(text)),
            Item::Vector(entries) => (dialect.vector, list(entries)),
            Item::Diagonal(entries) => (dialect.diagonal, list(entries)),
            Item::Matrix(rows) => (
                dialect.matrix,
                join(rows, dialect.row_separator, |row| list(row)),
            ),
            Item::List(items) => (dialect.list, join(items, ", ", |item| self.item(item))),
            Item::Record(items) => (dialect.list, join(items, ", ", |(_, item)| self.item(item))),
        };
        template.replace("{}", &body)
    }
}
