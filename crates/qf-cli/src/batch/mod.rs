//! JSON Lines in and out, in order and in bounded memory. Each worker takes the next line and answers it.

mod replies;

use std::fmt;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;
use std::process::ExitCode;
use std::sync::Mutex;

use fq::PrimePower;
use fq_notation::Decoder;
use fqt::limits::TEXT_BYTES;
use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::{Value, json};

use self::replies::Replies;
use crate::arguments::Options;
use crate::failure::Failure;
use crate::output::{Format, json};
use crate::request::Request;
use crate::{files, operations};

pub(crate) fn run(
    file: Option<&Path>,
    options: &Options,
    jobs: usize,
) -> Result<ExitCode, Failure> {
    if options.format.is_some_and(|format| format != Format::Json) {
        return Err(Failure::refused(
            "a batch is answered in JSON; --format is for single questions",
        ));
    }
    let file = file.map_or(Path::new("-"), |file| {
        file.to_str()
            .and_then(|name| name.strip_prefix('@'))
            .map_or(file, Path::new)
    });
    let input = BufReader::new(Decoder::new(files::open(file)?)?);
    let lines = Mutex::new(Lines {
        input,
        number: 0,
        index: 0,
    });
    let (replies, defaults) = (Replies::new()?, options.keys());
    let work = || {
        let outcome = std::iter::from_fn(|| lines.lock().ok()?.next()).try_for_each(|line| {
            let line = line?;
            let (reply, status) = answer(&line, &defaults);
            replies.deliver(line.index, reply, status)
        });
        outcome.unwrap_or_else(|error| replies.fail(error));
    };
    std::thread::scope(|scope| {
        (1..jobs).for_each(|_| _ = std::thread::Builder::new().spawn_scoped(scope, work));
        work();
    });
    Ok(replies.status()?.into())
}

struct Lines<R> {
    input: R,
    number: usize,
    index: usize,
}

struct Line {
    number: usize,
    /// Its position among the lines that are not blank.
    index: usize,
    /// `None` if it is too long.
    bytes: Option<Vec<u8>>,
}

impl<R: BufRead> Iterator for Lines<R> {
    type Item = io::Result<Line>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut bytes = Vec::new();
        while bytes.trim_ascii().is_empty() && bytes.len() <= TEXT_BYTES {
            bytes.clear();
            self.number += 1;
            match self
                .input
                .by_ref()
                .take(TEXT_BYTES as u64 + 1)
                .read_until(b'\n', &mut bytes)
            {
                Ok(0) => return None,
                Err(error) => return Some(Err(error)),
                // Files that were joined have a byte-order mark in the middle.
                Ok(_) if bytes.starts_with("\u{feff}".as_bytes()) => _ = bytes.drain(..3),
                Ok(_) => {}
            }
        }
        let fits = bytes.len() <= TEXT_BYTES || bytes.ends_with(b"\n");
        let skipped = if fits {
            Ok(0)
        } else {
            self.input.skip_until(b'\n')
        };
        self.index += 1;
        Some(skipped.map(|_| Line {
            number: self.number,
            index: self.index - 1,
            bytes: fits.then_some(bytes),
        }))
    }
}

/// The reply to a line, and its exit status.
fn answer(line: &Line, defaults: &[(String, Value)]) -> (String, u8) {
    let keys = line
        .bytes
        .as_deref()
        .ok_or_else(files::too_long)
        .and_then(keys);
    let id = keys
        .iter()
        .flatten()
        .find(|(key, _)| key == "id")
        .map_or(Value::Null, |(_, id)| id.clone());
    let report = keys.and_then(|mut keys| {
        let has = |key: &str| {
            keys.iter()
                .any(|(name, value)| name == key && !value.is_null())
        };
        // A modulus belongs to the field that it was given with.
        let is_other_field = || {
            order(defaults).is_some_and(|default| order(&keys).is_some_and(|own| own != default))
        };
        let missing: Vec<_> = defaults
            .iter()
            .filter(|(key, _)| !(has(key) || key == "modulus" && is_other_field()))
            .cloned()
            .collect();
        keys.retain(|(key, value)| !value.is_null() || missing.iter().all(|(name, _)| name != key));
        keys.extend(missing);
        operations::answer(&Request::new(keys)?, false)
    });
    match report {
        Ok(report) => (json::reply(Some(&id), &report), 0),
        Err(failure) => {
            let error = format!("line {}: {}", line.number, failure.one_line());
            (
                format!(
                    "{}\n",
                    json!({"id": id, "error": error, "line": line.number})
                ),
                failure.status(),
            )
        }
    }
}

fn order(keys: &[(String, Value)]) -> Option<PrimePower> {
    let value = &keys.iter().find(|(key, _)| key == "field")?.1;
    value
        .as_str()
        .map_or_else(|| value.to_string().parse(), str::parse)
        .ok()
}

/// The keys of an object, a repeated one as often as it occurs.
fn keys(line: &[u8]) -> Result<Vec<(String, Value)>, Failure> {
    struct Keys;

    impl<'de> Visitor<'de> for Keys {
        type Value = Vec<(String, Value)>;

        fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
            out.write_str("an object")
        }

        fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
            std::iter::from_fn(|| map.next_entry().transpose()).collect()
        }
    }

    let mut reader = serde_json::Deserializer::from_slice(line.trim_ascii_end());
    reader
        .deserialize_map(Keys)
        .and_then(|keys| reader.end().map(|()| keys))
        .map_err(|error| {
            Failure::refused(format!(
                "a request is one JSON object on one line, in UTF-8 or UTF-16: {}",
                error.to_string().replace("line 1 ", "")
            ))
        })
}
