//! The libraries' stages on standard error: a log with `-v`, and otherwise a line of progress if
//! that is a terminal.

mod activity;
mod fields;
mod log;
mod status;

use std::io::{self, IsTerminal};
use std::sync::OnceLock;

use tracing::subscriber::set_global_default;
use tracing_subscriber::layer::SubscriberExt;
use tracing_subscriber::registry::Registry;

pub use self::activity::Activity;
use self::log::Log;
use self::status::StatusLine;

static STATUS: OnceLock<StatusLine> = OnceLock::new();

pub(crate) fn start(is_verbose: bool) {
    if is_verbose {
        _ = set_global_default(Registry::default().with(Log));
    } else if io::stderr().is_terminal() {
        let activity = Activity::default();
        _ = tracing::dispatcher::set_global_default(activity.subscriber());
        _ = STATUS.set(StatusLine::start(activity));
    }
}

/// Clears the line of progress for good.
pub(crate) fn finish() {
    if let Some(status) = STATUS.get() {
        status.finish();
    }
}

/// Writes replies, of which there are now this many, without running into the line of progress.
pub(crate) fn between_lines<T>(count: usize, write: impl FnOnce() -> T) -> T {
    match STATUS.get() {
        Some(status) => status.between_lines(count, write),
        None => write(),
    }
}
