//! Sets of known primes.

use fqt::fq::Fq;
use fqt::{Error, PrimeSet};

use crate::kit::{gf, poly, prime, rng};

fn set(primes: &[&str]) -> PrimeSet<Fq> {
    let mut set = PrimeSet::new();
    set.extend(primes.iter().copied().map(prime));
    set
}

#[test]
fn a_new_set_is_empty() {
    assert_eq!(PrimeSet::<Fq>::new().iter().count(), 0);
    assert_eq!(PrimeSet::default(), set(&[]));
}

#[test]
fn extend_keeps_each_prime_once_and_in_order() {
    let set = set(&["t^2 + 1", "t", "2*t"]);
    assert!(set.iter().eq(&["t", "t^2 + 1"].map(prime)));
}

#[test]
fn debug_lists_the_primes() {
    assert_eq!(format!("{:?}", set(&["t + 1", "t"])), "{t, t + 1}");
}

#[test]
fn include_returns_the_primes_of_its_polynomials_only() {
    let mut known = set(&["t", "t + 3", "t^3 + 2"]);
    let found = known.include(&[poly("t^2*(t^2 + 1)"), poly("5")], &mut rng());
    assert_eq!(found.unwrap(), ["t", "t^2 + 1"].map(prime));
    assert_eq!(known, set(&["t", "t + 3", "t^2 + 1", "t^3 + 2"]));
}

#[test]
fn include_handles_powers_of_shared_factors() {
    let polys = ["t*(t + 1)", "t^9*(t + 1)^2*(t + 2)"].map(poly);
    let found = PrimeSet::new().include(&polys, &mut rng());
    assert_eq!(found.unwrap(), ["t", "t + 1", "t + 2"].map(prime));
}

#[test]
fn known_primes_cost_no_random_choice() {
    let mut used = rng();
    let mut known = set(&["t", "t + 1", "t^2 + 1"]);
    known
        .include(&[poly("t^3*(t + 1)*(t^2 + 1)")], &mut used)
        .unwrap();
    assert_eq!(used, rng());
}

#[test]
fn include_refuses_zero_and_changes_nothing() {
    let mut known = set(&["t"]);
    let found = known.include(&[poly("t + 1"), poly("0")], &mut rng());
    assert_eq!(found, Err(Error::Zero));
    assert_eq!(known, set(&["t"]));
}

#[test]
fn check_field_accepts_only_the_field_of_the_primes() {
    assert_eq!(set(&["t"]).check_field(&gf(7)), Ok(()));
    assert_eq!(set(&["t"]).check_field(&gf(5)), Err(Error::FieldMismatch));
}

#[test]
fn the_empty_set_suits_every_field() {
    assert_eq!(set(&[]).check_field(&gf(5)), Ok(()));
}
