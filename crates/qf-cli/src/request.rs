//! A question whose keys and syntax have been checked.

use fqt::{Notation, ParseError, Source};
use qf_global::Method;
use qf_global::splitting::PrimeDegree;
use serde_json::Value;

use crate::failure::Failure;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Op {
    Solve,
    Invariants,
    Hilbert,
    Ramified,
    Factor,
    Witt,
    Isometry,
    Represent,
    Parametrize,
    Split,
    Link,
    Isomorphism,
}

/// Each operation with its inputs.
const OPERATIONS: [(&str, Op, &[&str]); 12] = [
    ("solve", Op::Solve, &["form"]),
    ("invariants", Op::Invariants, &["form"]),
    ("hilbert", Op::Hilbert, &["a", "b", "place"]),
    ("ramified", Op::Ramified, &["a", "b"]),
    ("factor", Op::Factor, &["value"]),
    ("witt", Op::Witt, &["form"]),
    ("isometry", Op::Isometry, &["form", "target"]),
    ("represent", Op::Represent, &["form", "value"]),
    ("parametrize", Op::Parametrize, &["form"]),
    ("split", Op::Split, &["a", "b"]),
    ("link", Op::Link, &["first", "second"]),
    ("isomorphism", Op::Isomorphism, &["first", "second"]),
];

const OPTIONS: [&str; 9] = [
    "op",
    "id",
    "field",
    "modulus",
    "var",
    "generator",
    "seed",
    "method",
    "prime_degree",
];

pub(crate) struct Request {
    pub(crate) op: Op,
    pub(crate) field: String,
    pub(crate) modulus: Option<String>,
    pub(crate) var: Option<String>,
    pub(crate) generator: Option<String>,
    pub(crate) seed: u64,
    pub(crate) method: Method,
    /// The texts of all inputs, in order. The place at infinity has none.
    pub(crate) inputs: Vec<Input>,
}

/// One text.
pub(crate) struct Input {
    pub(crate) key: &'static str,
    /// The key, with the position in a list.
    label: String,
    pub(crate) source: Source,
}

impl Input {
    pub(crate) fn refusal(&self, error: &ParseError) -> Failure {
        Failure::in_text(error, &self.label, self.source.text())
    }
}

impl Request {
    pub(crate) fn new(keys: Vec<(String, Value)>) -> Result<Self, Failure> {
        let get = |key: &str| {
            keys.iter()
                .find(|(name, value)| name == key && !value.is_null())
                .map(|entry| &entry.1)
        };
        let option = |key: &str| {
            get(key)
                .map(|value| text(key, value).map(str::to_owned))
                .transpose()
        };
        let name = option("op")?.ok_or_else(|| Failure::refused("the key `op` is missing"))?;
        let Some(&(_, op, inputs)) = OPERATIONS.iter().find(|known| known.0 == name) else {
            return Err(Failure::refused(format!(
                "unknown op `{name:.40}`; there are {}",
                OPERATIONS.map(|known| known.0).join(", ")
            )));
        };
        let mut inputs = if op == Op::Split && get("structure").is_some() {
            &["structure"]
        } else {
            inputs
        }
        .to_vec();
        inputs.extend(
            (op == Op::Split && keys.iter().any(|(key, _)| key == "extension"))
                .then_some("extension"),
        );
        for (at, (key, _)) in keys.iter().enumerate() {
            if inputs.contains(&"structure") && ["a", "b"].contains(&&**key) {
                return Err(Failure::refused("give either `structure`, or `a` and `b`"));
            }
            if !OPTIONS.contains(&&**key) && !inputs.contains(&&**key) {
                return Err(Failure::refused(format!(
                    "unknown key `{key:.40}`; `{name}` takes {}",
                    inputs.join(", ")
                )));
            }
            if keys[..at].iter().any(|(earlier, _)| earlier == key) {
                return Err(Failure::refused(format!("`{key}` is given twice")));
            }
        }
        let choice = |key: &str, [first, second]: [&str; 2]| match option(key)? {
            Some(word) if word != first && word != second => Err(Failure::refused(format!(
                "unknown {key} `{word:.40}`; there are {first} and {second}"
            ))),
            word => Ok(word.as_deref() == Some(second)),
        };
        let degree = if choice("prime_degree", ["lowest", "proven"])? {
            PrimeDegree::Proven
        } else {
            PrimeDegree::Lowest
        };
        let seed = option("seed")?.map_or(Ok(0), |seed| seed.parse());
        let mut request = Self {
            op,
            field: option("field")?.ok_or_else(|| {
                Failure::refused("the field is missing; give its order with -q, or the key `field`")
            })?,
            modulus: option("modulus")?,
            var: option("var")?,
            generator: option("generator")?,
            seed: seed
                .map_err(|_| Failure::refused("the seed must be an integer from 0 to 2^64 - 1"))?,
            method: if choice("method", ["lattice", "splitting"])? {
                Method::Splitting(degree)
            } else {
                Method::Lattice
            },
            inputs: Vec::new(),
        };
        for key in inputs {
            match (key, get(key)) {
                ("extension", None) => {}
                (_, None) => return Err(Failure::refused(format!("the input `{key}` is missing"))),
                ("form" | "target", Some(value)) => request.inputs.push(Input {
                    key,
                    label: key.into(),
                    source: form(key, value)?,
                }),
                ("first" | "second", Some(value)) => request.read(key, key.into(), value, &[2])?,
                ("structure", Some(value)) => request.read(key, key.into(), value, &[4, 4, 4])?,
                (_, Some(value)) => request.read(key, key.into(), value, &[])?,
            }
        }
        Ok(request)
    }

    /// Reads nested lists of these lengths, given as JSON or as text.
    fn read(
        &mut self,
        key: &'static str,
        label: String,
        value: &Value,
        lengths: &[usize],
    ) -> Result<(), Failure> {
        let Some((&length, inner)) = lengths.split_first() else {
            let text = match text(&label, value)?.split_once('=') {
                Some((square, radicand)) if key == "extension" && square.trim() == "s^2" => {
                    radicand
                }
                _ => text(&label, value)?,
            };
            let source = if key == "place" {
                Notation::<fq::Fp>::place_source(text)
            } else {
                Source::value(text).map(Some)
            };
            let source = source.map_err(|error| Failure::in_text(&error, &label, text))?;
            self.inputs
                .extend(source.map(|source| Input { key, label, source }));
            return Ok(());
        };
        let items = value.as_array().cloned().or_else(|| {
            Some(
                list_items(value.as_str()?)
                    .into_iter()
                    .map(Value::from)
                    .collect(),
            )
        });
        let items = items.filter(|items| items.len() == length).ok_or_else(|| {
            Failure::refused(format!("`{label}` must be a list of {length} entries"))
        })?;
        items
            .iter()
            .enumerate()
            .try_for_each(|(i, item)| self.read(key, format!("{label}[{i}]"), item, inner))
    }

    pub(crate) fn inputs(&self, key: &str) -> impl Iterator<Item = &Input> {
        self.inputs.iter().filter(move |input| input.key == key)
    }
}

/// A string, or the digits of an integer.
fn text<'a>(label: &str, value: &'a Value) -> Result<&'a str, Failure> {
    match value {
        Value::String(text) => Ok(text),
        Value::Number(number) if !number.as_str().contains(['.', 'e', 'E']) => Ok(number.as_str()),
        Value::Number(number) => Err(Failure::refused(format!(
            "`{label}` has the decimal number {:.40}; use integers and fractions",
            number.as_str()
        ))),
        _ => Err(Failure::refused(format!(
            "`{label}` must be a string or an integer here"
        ))),
    }
}

fn form(key: &str, value: &Value) -> Result<Source, Failure> {
    let Some(items) = value.as_array() else {
        let text = text(key, value)?;
        return Source::form(text).map_err(|error| Failure::in_text(&error, key, text));
    };
    let rows: Option<Vec<_>> = items.iter().map(Value::as_array).collect();
    let (is_matrix, rows) = rows.map_or((false, vec![items]), |rows| (true, rows));
    let rows = rows
        .iter()
        .map(|row| row.iter().map(|entry| text(key, entry)).collect())
        .collect::<Result<Vec<Vec<_>>, _>>()?;
    if is_matrix {
        Source::matrix(&rows)
    } else {
        Source::diagonal(&rows[0])
    }
    .map_err(|error| {
        let (at, n) = (error.source_index(), items.len().max(1));
        let label = if is_matrix {
            format!("{key}[{}][{}]", at / n, at % n)
        } else {
            format!("{key}[{at}]")
        };
        match rows.iter().flatten().nth(at) {
            Some(text) if !error.span().is_empty() || text.trim().is_empty() => {
                Failure::in_text(&error, &label, text)
            }
            _ => Failure::refused(format!("{key}: {error}")),
        }
    })
}

/// The entries of `[a, b]`, `(a, b)`, `<a, b>` or `a, b`, without their quotes.
pub(crate) fn list_items(text: &str) -> Vec<&str> {
    let split = |text| {
        let mut depth = 0i64;
        let items = str::split(text, move |c| {
            depth += i64::from("[(<{⟨".contains(c)) - i64::from("])>}⟩".contains(c));
            c == ',' && depth == 0
        });
        items
            .map(|item| item.trim().trim_matches(['"', '\'']))
            .collect::<Vec<_>>()
    };
    let text = text.trim().trim_end_matches(';');
    let inner = text
        .strip_prefix(['[', '(', '<', '⟨'])
        .and_then(|rest| rest.strip_suffix([']', ')', '>', '⟩']));
    match (split(text), inner) {
        (items, Some(inner)) if items.len() == 1 => split(inner),
        (items, _) => items,
    }
}
