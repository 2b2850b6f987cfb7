//! What factoring tells a `tracing` subscriber.

use std::fmt::Debug;
use std::sync::{Arc, LazyLock, Mutex};

use fqt::fq::Fq;
use fqt::{Poly, PrimeSet};
use tracing::field::{Field, Visit};
use tracing::subscriber::{DefaultGuard, NoSubscriber};
use tracing::{Dispatch, Event, Subscriber};
use tracing_subscriber::layer::{Context, Layer, SubscriberExt};
use tracing_subscriber::registry::LookupSpan;

use crate::kit::{poly, poly_over, rng};

/// Sets the subscriber of this thread.
pub(crate) fn listen(subscriber: impl Subscriber + Send + Sync) -> DefaultGuard {
    // While there is only one subscriber, `tracing` lets a thread without it switch an event off
    // for all threads. So keep a second.
    static SECOND: LazyLock<Dispatch> = LazyLock::new(|| Dispatch::new(NoSubscriber::new()));
    LazyLock::force(&SECOND);
    tracing::subscriber::set_default(subscriber)
}

#[derive(Debug, Default)]
struct Report {
    spans: Vec<&'static str>,
    step: String,
    done: u64,
    total: u64,
}

impl Visit for Report {
    fn record_u64(&mut self, field: &Field, value: u64) {
        match field.name() {
            "done" => self.done = value,
            "total" => self.total = value,
            name => panic!("an unknown field {name}"),
        }
    }

    fn record_str(&mut self, field: &Field, value: &str) {
        assert_eq!(field.name(), "step");
        self.step = value.to_owned();
    }

    fn record_debug(&mut self, field: &Field, _: &dyn Debug) {
        panic!("an unknown field {field}");
    }
}

struct Recorder(Arc<Mutex<Vec<Report>>>);

impl<S: Subscriber + for<'a> LookupSpan<'a>> Layer<S> for Recorder {
    fn on_event(&self, event: &Event<'_>, context: Context<'_, S>) {
        let mut report = Report::default();
        event.record(&mut report);
        let spans = context.event_scope(event).into_iter().flatten();
        report.spans = spans.map(|span| span.name()).collect();
        self.0.lock().unwrap().push(report);
    }
}

fn reports<T>(work: impl FnOnce() -> T) -> Vec<Report> {
    let reports = Arc::default();
    let _subscriber = listen(tracing_subscriber::registry().with(Recorder(Arc::clone(&reports))));
    work();
    std::mem::take(&mut reports.lock().unwrap())
}

fn long() -> Poly<Fq> {
    poly_over(65539, "t^200 + t + 3")
}

#[test]
fn the_first_power_and_the_baby_steps_are_counted_one_by_one() {
    let reports = reports(|| long().factor(&mut rng()));
    let steps: Vec<_> = reports.chunk_by(|a, b| a.step == b.step).collect();
    let names: Vec<_> = steps.iter().map(|step| step[0].step.as_str()).collect();
    assert_eq!(names[..3], ["squarings", "baby steps", "degrees"]);
    for step in &steps[..2] {
        assert!(step.iter().map(|report| report.done).eq(0..step[0].total));
    }
    assert!(steps[2].is_sorted_by(|a, b| a.done < b.done));
}

#[test]
fn the_primes_of_one_degree_are_counted() {
    let reports = reports(|| poly_over(65537, "t^128 - 1").roots(&mut rng()));
    assert_eq!(reports.len(), 127);
    assert!(
        reports
            .iter()
            .all(|report| report.step == "primes" && report.total == 128)
    );
    assert!(reports.is_sorted_by_key(|report| report.done));
}

#[test]
fn every_way_to_factor_reports_in_one_span_called_factoring() {
    let a = long();
    for reports in [
        reports(|| a.factor(&mut rng())),
        reports(|| a.distinct_degree_factors()),
        reports(|| fqt::RatFunc::from(a.clone()).factor(&mut rng())),
        reports(|| PrimeSet::new().include([&a], &mut rng())),
    ] {
        assert!(!reports.is_empty());
        assert!(reports.iter().all(|report| report.spans == ["factoring"]));
    }
}

#[test]
fn a_short_polynomial_is_factored_in_silence() {
    assert!(reports(|| poly("t^30 + t + 3").factor(&mut rng())).is_empty());
}

#[test]
fn listening_changes_no_result() {
    let unheard = long().factor(&mut rng());
    reports(|| assert_eq!(long().factor(&mut rng()), unheard));
}
