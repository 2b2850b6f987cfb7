//! How factoring tells a `tracing` subscriber where it is.
//!
//! All happens in a span called "factoring". An event at the level `TRACE` names a `step`, and says
//! how many of its `total` parts are `done`. The count starts again with each step.

use fq::Field;
use tracing::span::EnteredSpan;

use crate::Poly;

/// A polynomial of fewer bits is factored before anyone could read a report.
const REPORTED_BITS: u64 = 1 << 11;

/// Enters the span for factoring of this total degree.
pub(crate) fn stage(degree: usize) -> EnteredSpan {
    tracing::info_span!("factoring", degree).entered()
}

/// The reports on the work for one polynomial.
#[derive(Clone, Copy)]
pub(super) struct Progress {
    /// Whether anyone listens, and the work is long enough to tell of.
    is_reported: bool,
}

impl Progress {
    pub(super) fn of<F: Field>(poly: &Poly<F>) -> Self {
        let bits = || poly.height() as u64 * poly.field().order().bits();
        Self {
            is_reported: tracing::event_enabled!(tracing::Level::TRACE) && bits() >= REPORTED_BITS,
        }
    }

    /// Reports, and stops here if the computation has been cancelled.
    pub(super) fn reach(self, step: &'static str, done: usize, total: usize) {
        fq::checkpoint();
        if self.is_reported {
            tracing::trace!(step, done, total);
        }
    }
}
