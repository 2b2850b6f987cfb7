//! The reply of the batch protocol.

use serde::ser::{Serialize, SerializeMap, Serializer};
use serde_json::Value;

use crate::report::{Item, Report};

impl Serialize for Item {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Truth(truth) => truth.serialize(out),
            Self::Integer(n) => n.serialize(out),
            Self::Sentence(text) | Self::Scalar(text) | Self::Place(text) => text.serialize(out),
            Self::Vector(entries) | Self::Diagonal(entries) => entries.serialize(out),
            Self::Matrix(rows) => rows.serialize(out),
            Self::List(items) => items.serialize(out),
            Self::Record(items) => out.collect_map(items.iter().map(|(key, item)| (key, item))),
        }
    }
}

struct Reply<'a>(Option<&'a Value>, &'a Report);

impl Serialize for Reply<'_> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let (Self(id, report), mut map) = (self, out.serialize_map(None)?);
        id.iter().try_for_each(|id| map.serialize_entry("id", id))?;
        report
            .answer
            .iter()
            .try_for_each(|(key, item)| map.serialize_entry(key, item))?;
        report
            .unknowns
            .iter()
            .try_for_each(|unknowns| map.serialize_entry("unknowns", unknowns))?;
        report
            .target_unknowns
            .iter()
            .try_for_each(|unknowns| map.serialize_entry("target_unknowns", unknowns))?;
        if report.names.variable() != "t" {
            map.serialize_entry("var", report.names.variable())?;
        }
        report
            .modulus
            .iter()
            .try_for_each(|modulus| map.serialize_entry("modulus", modulus))?;
        map.serialize_entry("seconds", &report.seconds)?;
        map.end()
    }
}

/// One line.
pub(crate) fn reply(id: Option<&Value>, report: &Report) -> String {
    serde_json::to_string(&Reply(id, report)).expect("every key is a string") + "\n"
}
