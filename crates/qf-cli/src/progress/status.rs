//! One line with a clock, the current stage and its progress.
//!
//! The computation only notes its stage. A thread of its own draws the line, so the clock runs even
//! through a long step.

use std::io::{self, IsTerminal};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use tracing::span::{Attributes, Id};
use tracing::{Event, Subscriber};
use tracing_subscriber::layer::{Context, Layer};
use tracing_subscriber::registry::LookupSpan;

use super::fields::Fields;

/// Quicker work shows nothing.
const QUIET: Duration = Duration::from_millis(400);
const TICK: Duration = Duration::from_millis(100);

#[derive(Clone)]
pub(super) struct StatusLine {
    bar: ProgressBar,
    activity: Arc<Mutex<Activity>>,
    shares_terminal: bool,
}

#[derive(Default)]
struct Activity {
    /// The stages that have begun and not ended. With none, we wait for input and draw nothing.
    open_stages: usize,
    stage: &'static str,
    progress: String,
}

impl StatusLine {
    pub(super) fn start() -> Self {
        let style = ProgressStyle::with_template("{spinner} {elapsed} {prefix}{wide_msg}")
            .unwrap_or_else(|_| ProgressStyle::default_spinner());
        let status = Self {
            bar: ProgressBar::with_draw_target(None, ProgressDrawTarget::hidden())
                .with_style(style),
            activity: Arc::default(),
            shares_terminal: io::stdout().is_terminal(),
        };
        let drawn = status.clone();
        // Without the thread there is no line, and the answer comes all the same.
        _ = std::thread::Builder::new().spawn(move || drawn.keep_drawing());
        status
    }

    fn keep_drawing(&self) {
        let mut was_busy_for = Duration::ZERO;
        while !self.bar.is_finished() {
            std::thread::sleep(TICK);
            let Some(message) = self.with_activity(|activity| activity.message()) else {
                continue;
            };
            was_busy_for += TICK;
            if was_busy_for >= QUIET {
                if self.bar.is_hidden() {
                    self.bar.set_draw_target(ProgressDrawTarget::stderr());
                }
                self.bar.set_message(message);
                self.bar.tick();
            }
        }
    }

    pub(super) fn finish(&self) {
        self.bar.finish_and_clear();
    }

    pub(super) fn between_lines<T>(&self, count: usize, write: impl FnOnce() -> T) -> T {
        self.bar.set_prefix(format!("{count} answered, "));
        if self.shares_terminal {
            self.bar.suspend(write)
        } else {
            write()
        }
    }

    fn with_activity<T>(&self, change: impl FnOnce(&mut Activity) -> T) -> T {
        change(&mut self.activity.lock().unwrap_or_else(PoisonError::into_inner))
    }
}

impl Activity {
    fn enter(&mut self, stage: &'static str) {
        // The span of the whole computation is named for the log.
        self.stage = if stage == "total" { "working" } else { stage };
        self.progress.clear();
    }

    fn message(&self) -> Option<String> {
        (self.open_stages > 0).then(|| format!("{}{}", self.stage, self.progress))
    }
}

impl<S: Subscriber + for<'a> LookupSpan<'a>> Layer<S> for StatusLine {
    fn on_new_span(&self, attributes: &Attributes<'_>, _: &Id, _: Context<'_, S>) {
        self.with_activity(|activity| {
            activity.open_stages += 1;
            activity.enter(attributes.metadata().name());
        });
    }

    fn on_event(&self, event: &Event<'_>, context: Context<'_, S>) {
        let mut fields = Fields::default();
        event.record(&mut fields);
        let Fields { done, total, .. } = fields;
        let progress = match fields.step {
            _ if total == 0 => return,
            Some(step) => format!(": {step} {done}/{total}"),
            None => format!(" {}%", 100 * done / total),
        };
        let stage = context
            .event_span(event)
            .map_or("total", |span| span.name());
        self.with_activity(|activity| {
            activity.enter(stage);
            activity.progress = progress;
        });
    }

    fn on_close(&self, id: Id, context: Context<'_, S>) {
        let parent = context.span(&id).and_then(|span| span.parent());
        self.with_activity(|activity| {
            activity.open_stages -= 1;
            activity.enter(parent.map_or("total", |span| span.name()));
        });
    }
}
