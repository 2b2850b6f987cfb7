use fq::Fq;
use fqt::{Place, limits};
use proptest::prelude::*;
use qf_apps::{Answer, Error, Form, Impossibility, form_with_invariants};
use qf_global::invariants;
use qf_testkit::text::{places, poly, rng, value};
use qf_testkit::{any_sampler, cases};

use crate::support::*;

type Prescribed = Result<Answer<Form<Fq>, Impossibility<Fq>>, Error>;

fn prescribe(dimension: usize, discriminant: &str, hasse_places: &[&str]) -> Prescribed {
    form_with_invariants(
        dimension,
        &value(7, discriminant),
        &places(7, hasse_places),
        &mut rng(),
    )
}

proptest! {
    #![proptest_config(cases(128))]

    #[test]
    fn the_invariants_of_any_form_can_be_prescribed(
        mut s in any_sampler(),
        n in 1..9usize,
        h in 0..4usize,
    ) {
        let given = invariants(&s.diagonal(n, h), &mut s.rng)?;
        let discriminant = given.discriminant().into();
        let answer = form_with_invariants(n, &discriminant, &given.hasse_places(), &mut s.rng)?;
        let form = answer.witness().unwrap();
        assert!(form.is_diagonal() && form.dimension() == n);
        assert_eq!(invariants(&form, &mut s.rng)?, given);
    }
}

#[test]
fn the_discriminant_is_taken_modulo_squares() {
    let form = prescribe(3, "4t^3/(t + 1)", &[])
        .unwrap()
        .witness()
        .unwrap();
    assert_eq!(
        invariants(&form, &mut rng()).unwrap().discriminant(),
        poly(7, "t^2 + t")
    );
}

#[test]
fn an_odd_number_of_places_is_impossible() {
    assert_eq!(
        prescribe(4, "t", &["t"]),
        Ok(Answer::No(Impossibility::OddNumberOfPlaces))
    );
}

#[test]
fn a_place_that_is_listed_twice_counts_once() {
    assert_eq!(
        prescribe(4, "t", &["t", "t"]),
        Ok(Answer::No(Impossibility::OddNumberOfPlaces))
    );
}

/// Lines have no Hasse invariant, and there is only one plane of discriminant 1.
#[test]
fn only_below_dimension_3_can_a_local_form_be_missing() {
    let reason = |n| prescribe(n, "1", &["infinity", "t"]).unwrap().reason();
    for n in 0..3 {
        assert_eq!(reason(n), Some(Impossibility::Local(Place::Infinity)));
    }
    assert_eq!(reason(3), None);
}

#[test]
fn dimension_0_has_only_the_discriminant_1() {
    assert_eq!(
        prescribe(0, "1", &[])
            .unwrap()
            .witness()
            .unwrap()
            .dimension(),
        0
    );
    assert!(!prescribe(0, "t", &[]).unwrap().is_yes());
}

#[test]
fn an_impossibility_reads_as_a_sentence() {
    let odd = Impossibility::<Fq>::OddNumberOfPlaces;
    assert_eq!(odd.to_string(), "the number of places is odd");
    let local = Impossibility::<Fq>::Local(Place::Infinity);
    assert_eq!(
        local.to_string(),
        "no form has these invariants at infinity"
    );
}

#[test]
fn the_discriminant_zero_is_refused() {
    assert_eq!(prescribe(3, "0", &[]), Err(fqt::Error::Zero.into()));
}

#[test]
fn the_dimension_may_reach_its_limit_but_not_pass_it() {
    assert!(prescribe(limits::DIMENSION, "t", &[]).unwrap().is_yes());
    let too_large = fqt::Error::TooLarge(limits::DIMENSION as u64);
    assert_eq!(
        prescribe(limits::DIMENSION + 1, "t", &[]),
        Err(too_large.into())
    );
}

#[test]
fn a_place_of_another_field_is_refused() {
    let refused = form_with_invariants(
        3,
        &value(7, "1"),
        &places(5, &["infinity", "t"]),
        &mut rng(),
    );
    assert_eq!(refused.err(), field_mismatch());
}
