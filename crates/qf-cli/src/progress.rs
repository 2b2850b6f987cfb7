//! The libraries' stages on standard error: a log with `-v`, else a line of progress if that is a terminal.

use std::fmt::{self, Write as _};
use std::io::{self, IsTerminal, Write};
use std::sync::OnceLock;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use tracing::field::{Field, Visit};
use tracing::span::{Attributes, Id};
use tracing::{Event, Level, Subscriber};
use tracing_subscriber::layer::{Context, Layer, SubscriberExt};
use tracing_subscriber::registry::{LookupSpan, Registry};

/// Quicker work shows nothing.
const QUIET: Duration = Duration::from_millis(400);

static BAR: OnceLock<ProgressBar> = OnceLock::new();

pub(crate) fn start(verbose: bool) {
    if verbose {
        _ = tracing::subscriber::set_global_default(Registry::default().with(Log));
    } else if io::stderr().is_terminal() {
        let style = ProgressStyle::with_template("{spinner} {elapsed} {prefix}{wide_msg}")
            .unwrap_or_else(|_| ProgressStyle::default_spinner());
        let bar = BAR.get_or_init(|| {
            ProgressBar::with_draw_target(None, ProgressDrawTarget::hidden()).with_style(style)
        });
        _ = tracing::subscriber::set_global_default(Registry::default().with(Status(bar)));
    }
}

pub(crate) fn finish() {
    if let Some(bar) = BAR.get() {
        bar.finish_and_clear();
    }
}

/// Writes replies, of which there are now this many, without running into the progress line.
pub(crate) fn between_lines<T>(count: usize, write: impl FnOnce() -> T) -> T {
    static SHARES_TERMINAL: OnceLock<bool> = OnceLock::new();
    let Some(bar) = BAR.get() else { return write() };
    bar.set_prefix(format!("{count} answered, "));
    if *SHARES_TERMINAL.get_or_init(|| io::stdout().is_terminal()) {
        bar.suspend(write)
    } else {
        write()
    }
}

/// The fields of a span or an event.
#[derive(Default)]
struct Fields {
    text: String,
    done: u64,
    total: u64,
}

impl Visit for Fields {
    fn record_u64(&mut self, field: &Field, value: u64) {
        match field.name() {
            "done" => self.done = value,
            "total" => self.total = value,
            _ => self.record_debug(field, &value),
        }
    }

    fn record_debug(&mut self, field: &Field, value: &dyn fmt::Debug) {
        _ = if field.name() == "message" {
            write!(self.text, "{value:?}")
        } else {
            write!(self.text, ", {field} {value:?}")
        };
    }
}

struct Log;

impl<S: Subscriber + for<'a> LookupSpan<'a>> Layer<S> for Log {
    fn on_new_span(&self, attributes: &Attributes<'_>, id: &Id, context: Context<'_, S>) {
        let mut fields = Fields::default();
        attributes.record(&mut fields);
        if let Some(span) = context.span(id) {
            span.extensions_mut().insert((Instant::now(), fields));
        }
    }

    fn on_event(&self, event: &Event<'_>, context: Context<'_, S>) {
        if *event.metadata().level() <= Level::INFO {
            let (mut fields, depth) = (
                Fields::default(),
                context.event_scope(event).map_or(0, Iterator::count),
            );
            event.record(&mut fields);
            _ = writeln!(io::stderr(), "{:1$}{2}", "", 13 + 2 * depth, fields.text);
        }
    }

    fn on_close(&self, id: Id, context: Context<'_, S>) {
        let Some(span) = context.span(&id) else {
            return;
        };
        if let Some((start, fields)) = span.extensions().get::<(Instant, Fields)>() {
            let (time, indent) = (
                start.elapsed().as_secs_f64() * 1e3,
                "  ".repeat(span.scope().count()),
            );
            _ = writeln!(
                io::stderr(),
                "{time:10.3} ms{indent}{}{}",
                span.name(),
                fields.text
            );
        }
    }
}

struct Status(&'static ProgressBar);

impl Status {
    fn show(&self, stage: &str, progress: &str) {
        if self.0.elapsed() > QUIET {
            if self.0.is_hidden() {
                self.0.set_draw_target(ProgressDrawTarget::stderr());
            }
            self.0.set_message(format!("{stage}{progress}"));
            self.0.tick();
        }
    }
}

impl<S: Subscriber + for<'a> LookupSpan<'a>> Layer<S> for Status {
    fn on_new_span(&self, attributes: &Attributes<'_>, _: &Id, _: Context<'_, S>) {
        self.show(attributes.metadata().name(), "");
    }

    fn on_event(&self, event: &Event<'_>, context: Context<'_, S>) {
        let mut fields = Fields::default();
        event.record(&mut fields);
        if let Some(percent) = (100 * fields.done).checked_div(fields.total) {
            let stage = context
                .event_span(event)
                .map(|span| span.name())
                .filter(|&name| name != "total");
            self.show(stage.unwrap_or("working"), &format!(" {percent}%"));
        }
    }
}
