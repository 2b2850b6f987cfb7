use fqt::Place;
use proptest::prelude::*;
use qf_apps::{Answer, represent};
use qf_local::SquareClass;
use qf_testkit::text::{form, rng, value};
use qf_testkit::{any_sampler, cases};

use crate::support::*;

fn assert_represents(q: u64, text: &str, wanted: &str) {
    let form = form(q, text);
    let x = represent(&form, &value(q, wanted), &mut rng()).unwrap();
    assert_eq!(form.evaluate(&x.witness().unwrap()), Ok(value(q, wanted)));
}

proptest! {
    #![proptest_config(cases(128))]

    #[test]
    fn a_value_is_taken_or_forbidden_at_a_place(
        mut s in any_sampler(),
        n in 1..6usize,
        h in 0..3usize,
    ) {
        let form = s.form(n, h);
        let value = s.value(h + 1);
        match represent(&form, &value, &mut s.rng)? {
            Answer::Yes(x) => assert_eq!(form.evaluate(&x)?, value),
            Answer::No(place) => {
                let minus_value = SquareClass::of(&-value, &place)?;
                assert!(!form.at(&place)?.with(minus_value).is_isotropic());
            }
        }
    }
}

#[test]
fn a_form_with_a_zero_takes_any_value() {
    assert_represents(7, "x*y", "(t^40 + 3)/(t + 1)");
    assert_represents(7, "<3, -3>", "t^40 + 3");
}

#[test]
fn a_degenerate_form_takes_the_values_of_its_regular_part() {
    assert_represents(7, "(x + t*y)^2/t + 0*z^2", "t/(t + 1)^2");
}

#[test]
fn the_zero_form_takes_no_value() {
    let answer = represent(&form(7, "<0, 0>"), &value(7, "1"), &mut rng());
    assert_eq!(answer, Ok(Answer::No(Place::Infinity)));
}

#[test]
fn the_value_zero_is_refused() {
    let refused = represent(&form(7, "<1, -1>"), &value(7, "0"), &mut rng());
    assert_eq!(refused, Err(fqt::Error::Zero.into()));
}

#[test]
fn a_value_of_another_field_is_refused() {
    let refused = represent(&form(7, "<1, -1>"), &value(5, "1"), &mut rng());
    assert_eq!(refused.err(), field_mismatch());
}
