//! Long computations reach a checkpoint, and what they were filling in stays usable.

use fq::{Cancellation, Field, Fq, Matrix};
use fqt::Prime;
use qf_local::lattice::EmbeddedLattice;
use qf_local::{FiniteForm, Form};
use qf_testkit::text::{field, form, poly, polys, rng};

/// Whether work that is cancelled just as it starts notices that.
fn stops<T>(work: impl FnOnce() -> T) -> bool {
    let cancellation = Cancellation::new();
    let outcome = cancellation.run(|| {
        cancellation.cancel();
        work()
    });
    outcome.is_err()
}

fn example() -> Form<Fq> {
    form(7, "[[t, t], [t, t^3]]")
}

#[test]
fn diagonalisation_stops() {
    let form = example();
    assert!(stops(|| form.diagonalize()));
}

#[test]
fn evaluation_stops() {
    let form = example();
    let x = polys(7, ["1", "t"]);
    assert!(stops(|| form.evaluate(&x)));
}

#[test]
fn the_reduction_at_infinity_stops() {
    let form = example();
    assert!(stops(|| EmbeddedLattice::new(&form)));
}

#[test]
fn a_jordan_splitting_stops() {
    let embedded = EmbeddedLattice::new(&example());
    let prime = Prime::new(&poly(7, "t")).unwrap();
    embedded.lattice().determinant();
    assert!(stops(|| embedded.lattice().jordan_vectors(&prime)));
}

#[test]
fn finite_forms_stop() {
    let f = field(7);
    let gram = Matrix::from_fn(2, 2, |_, _| f.one());
    let form = FiniteForm::from_gram(&f, &gram).unwrap();
    assert!(stops(|| FiniteForm::from_gram(&f, &gram)));
    assert!(stops(|| form.isotropic_subspace(&mut rng())));
}

#[test]
fn a_cancelled_determinant_is_computed_again() {
    let embedded = EmbeddedLattice::new(&example());
    assert!(stops(|| embedded.lattice().determinant()));
    assert_eq!(*embedded.lattice().determinant(), poly(7, "t^4 - t^2"));
}
