//! A line for each stage as it ends, with its time, indented by its depth.

use std::io::{self, Write};
use std::time::Instant;

use tracing::span::{Attributes, Id};
use tracing::{Event, Level, Subscriber};
use tracing_subscriber::layer::{Context, Layer};
use tracing_subscriber::registry::LookupSpan;

use super::fields::Fields;

/// The width of the column of times, with its unit.
const TIME_COLUMN: usize = 13;

pub(super) struct Log;

/// What is kept of a stage until it ends.
struct Stage {
    start: Instant,
    fields: Fields,
}

impl<S: Subscriber + for<'a> LookupSpan<'a>> Layer<S> for Log {
    fn on_new_span(&self, attributes: &Attributes<'_>, id: &Id, context: Context<'_, S>) {
        let mut fields = Fields::default();
        attributes.record(&mut fields);
        if let Some(span) = context.span(id) {
            let start = Instant::now();
            span.extensions_mut().insert(Stage { start, fields });
        }
    }

    fn on_event(&self, event: &Event<'_>, context: Context<'_, S>) {
        if *event.metadata().level() > Level::INFO {
            return;
        }
        let mut fields = Fields::default();
        event.record(&mut fields);
        let depth = context.event_scope(event).map_or(0, Iterator::count);
        let indent = " ".repeat(TIME_COLUMN + 2 * depth);
        _ = writeln!(io::stderr(), "{indent}{}", fields.text);
    }

    fn on_close(&self, id: Id, context: Context<'_, S>) {
        let Some(span) = context.span(&id) else {
            return;
        };
        if let Some(Stage { start, fields }) = span.extensions().get() {
            let time = start.elapsed().as_secs_f64() * 1e3;
            let indent = "  ".repeat(span.scope().count());
            _ = writeln!(
                io::stderr(),
                "{time:10.3} ms{indent}{}{}",
                span.name(),
                fields.text
            );
        }
    }
}
