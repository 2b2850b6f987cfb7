use fq::Fq;
use fqt::Place;
use proptest::prelude::*;
use qf_global::{is_isotropic, obstruction};
use qf_testkit::text::{form, place, rng};
use qf_testkit::{any_sampler, cases};

fn obstruction_of(q: u64, text: &str) -> Option<Place<Fq>> {
    obstruction(&form(q, text), &mut rng()).unwrap()
}

proptest! {
    #![proptest_config(cases(192))]

    #[test]
    fn an_obstruction_is_found_if_there_is_one(
        mut s in any_sampler(),
        n in 1..5usize,
        h in 0..4usize,
    ) {
        let form = s.form(n, h);
        let places = s.places(&form.diagonalize().diagonal);
        match obstruction(&form, &mut s.rng)? {
            Some(place) => assert!(!form.is_locally_isotropic(&place)?),
            None => for place in &places {
                assert!(form.is_locally_isotropic(place)?);
            },
        }
    }
}

#[test]
fn five_variables_have_no_obstruction() {
    assert_eq!(obstruction_of(5, "<1, -2, t, -2t, t + 1>"), None);
}

#[test]
fn a_degenerate_form_has_no_obstruction() {
    assert_eq!(obstruction_of(5, "<1, -2, 0>"), None);
}

#[test]
fn infinity_is_tried_first() {
    assert_eq!(obstruction_of(5, "<1, -2, t, -2t>"), Some(Place::Infinity));
}

#[test]
fn a_binary_form_is_obstructed_at_a_prime_of_odd_exponent() {
    let found = obstruction_of(5, "<1, -(t + 1)^2*(t^2 + 2)>");
    assert_eq!(found, Some(place(5, "t^2 + 2")));
}

#[test]
fn a_ternary_form_is_obstructed_at_its_first_bad_prime() {
    assert_eq!(obstruction_of(5, "<1, -2, t*(t + 1)>"), Some(place(5, "t")));
}

#[test]
fn a_quaternary_form_is_obstructed_at_a_prime_of_even_exponent() {
    let found = obstruction_of(5, "<1, -2, t*(t + 1), -2t*(t + 1)>");
    assert_eq!(found, Some(place(5, "t")));
}

#[test]
fn is_isotropic_says_whether_there_is_no_obstruction() {
    assert_eq!(is_isotropic(&form(5, "<1, -4, t>"), &mut rng()), Ok(true));
    assert_eq!(is_isotropic(&form(5, "<1, -2, t>"), &mut rng()), Ok(false));
}
