//! One line with a clock, the current stage and its progress.
//!
//! The computation only notes its stage. A thread of its own draws the line, so the clock runs even
//! through a long step.

use std::io::{self, IsTerminal};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use super::activity::Activity;

/// Quicker work shows nothing.
const QUIET: Duration = Duration::from_millis(400);
const TICK: Duration = Duration::from_millis(100);

#[derive(Clone)]
pub(super) struct StatusLine {
    bar: ProgressBar,
    activity: Activity,
    shares_terminal: bool,
}

impl StatusLine {
    pub(super) fn start(activity: Activity) -> Self {
        let style = ProgressStyle::with_template("{spinner} {elapsed} {prefix}{wide_msg}")
            .unwrap_or_else(|_| ProgressStyle::default_spinner());
        let status = Self {
            bar: ProgressBar::with_draw_target(None, ProgressDrawTarget::hidden())
                .with_style(style),
            activity,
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
            // With no stage open, we wait for input and draw nothing.
            let Some(message) = self.activity.message() else {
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
}
