//! Checks that several files use.

use fq::{Cancellation, Fq};
use fqt::{Poly, Prime, PrimeSet};
use qf_global::{Answer, Error, Form, Isotropy};
use qf_testkit::text::poly;

pub(crate) fn field_mismatch() -> Option<Error> {
    Some(fqt::Error::FieldMismatch.into())
}

pub(crate) fn diagonal(entries: &[Poly<Fq>]) -> Form<Fq> {
    Form::diagonal(entries[0].field(), entries.to_vec()).unwrap()
}

/// The set of just the prime t, over the field of order q.
pub(crate) fn known_t(q: u64) -> PrimeSet<Fq> {
    let mut known = PrimeSet::new();
    known.extend([Prime::new(&poly(q, "t")).unwrap()]);
    known
}

pub(crate) fn assert_is_zero(form: &Form<Fq>, x: &[Poly<Fq>]) {
    assert!(form.evaluate(x).unwrap().is_zero(), "{x:?} for {form:?}");
    assert!(x.iter().any(|x| !x.is_zero()), "{form:?}");
}

/// The answer is a zero, or a place where there is none.
pub(crate) fn assert_is_right(form: &Form<Fq>, answer: &Isotropy<Fq>) {
    match answer {
        Answer::Yes(zero) => assert_is_zero(form, zero),
        Answer::No(place) => assert_eq!(form.is_locally_isotropic(place), Ok(false), "{form:?}"),
    }
}

/// The vector is primitive, and within Cassels' bound for n variables.
pub(crate) fn assert_is_small(form: &Form<Fq>, x: &[Poly<Fq>], n: usize) {
    let bound = (n - 1) * (form.cleared().numerator().height() / 2);
    assert!(Poly::content(form.field(), x).is_one(), "{x:?}");
    assert!(x.iter().all(|x| x.height() <= bound), "{x:?} for {form:?}");
}

/// Whether the work stops when it is cancelled just after it has begun.
pub(crate) fn can_be_cancelled<T>(work: impl FnOnce() -> T) -> bool {
    let cancellation = Cancellation::new();
    let outcome = cancellation.run(|| {
        cancellation.cancel();
        work()
    });
    outcome.is_err()
}
