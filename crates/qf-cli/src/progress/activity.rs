//! What the libraries are doing now, as their spans and events tell it.

use std::sync::{Arc, Mutex, PoisonError};

use tracing::span::{Attributes, Id};
use tracing::{Dispatch, Event, Subscriber};
use tracing_subscriber::layer::{Context, Layer, SubscriberExt};
use tracing_subscriber::registry::{LookupSpan, Registry};

use super::fields::Fields;

/// The current stage and its progress. The computation only notes them, and another thread may
/// look at any time.
#[derive(Clone, Default)]
pub struct Activity(Arc<Mutex<State>>);

#[derive(Default)]
struct State {
    /// The stages that have begun and not ended.
    open_stages: usize,
    stage: &'static str,
    progress: String,
}

impl Activity {
    /// The subscriber to compute under.
    pub fn subscriber(&self) -> Dispatch {
        Registry::default().with(self.clone()).into()
    }

    /// Such as "factoring: giant steps 3/20", unless no stage is open.
    pub fn message(&self) -> Option<String> {
        self.with_state(|state| {
            (state.open_stages > 0).then(|| format!("{}{}", state.stage, state.progress))
        })
    }

    fn with_state<T>(&self, change: impl FnOnce(&mut State) -> T) -> T {
        change(&mut self.0.lock().unwrap_or_else(PoisonError::into_inner))
    }
}

impl State {
    fn enter(&mut self, stage: &'static str) {
        // The span of the whole computation is named for the log.
        self.stage = if stage == "total" { "working" } else { stage };
        self.progress.clear();
    }
}

impl<S: Subscriber + for<'a> LookupSpan<'a>> Layer<S> for Activity {
    fn on_new_span(&self, attributes: &Attributes<'_>, _: &Id, _: Context<'_, S>) {
        self.with_state(|state| {
            state.open_stages += 1;
            state.enter(attributes.metadata().name());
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
        self.with_state(|state| {
            state.enter(stage);
            state.progress = progress;
        });
    }

    fn on_close(&self, id: Id, context: Context<'_, S>) {
        let parent = context.span(&id).and_then(|span| span.parent());
        self.with_state(|state| {
            state.open_stages -= 1;
            state.enter(parent.map_or("total", |span| span.name()));
        });
    }
}
