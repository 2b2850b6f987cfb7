//! The fields of a span or an event.

use std::fmt::{self, Write};

use tracing::field::{Field, Visit};

/// An event of progress has `done` and `total`, and may have `step`.
#[derive(Default)]
pub(super) struct Fields {
    /// The message and all other fields.
    pub(super) text: String,
    pub(super) step: Option<String>,
    pub(super) done: u64,
    pub(super) total: u64,
}

impl Visit for Fields {
    fn record_u64(&mut self, field: &Field, value: u64) {
        match field.name() {
            "done" => self.done = value,
            "total" => self.total = value,
            _ => self.record_debug(field, &value),
        }
    }

    fn record_str(&mut self, field: &Field, value: &str) {
        match field.name() {
            "step" => self.step = Some(value.into()),
            _ => self.record_debug(field, &value),
        }
    }

    fn record_debug(&mut self, field: &Field, value: &dyn fmt::Debug) {
        _ = match field.name() {
            "message" => write!(self.text, "{value:?}"),
            name => write!(self.text, ", {name} {value:?}"),
        };
    }
}
