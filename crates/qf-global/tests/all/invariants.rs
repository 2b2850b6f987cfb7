use std::hash::{BuildHasher, RandomState};

use fq::{Field, Fq};
use fqt::{Place, Poly};
use proptest::prelude::*;
use qf_global::{Invariants, invariants, ramified_places};
use qf_local::hilbert_symbol;
use qf_testkit::text::{field, form, place, places, poly, rng, value};
use qf_testkit::{any_sampler, cases};

use crate::support::*;

fn of(q: u64, text: &str) -> Invariants<Fq> {
    invariants(&form(q, text), &mut rng()).unwrap()
}

proptest! {
    #![proptest_config(cases(64))]

    #[test]
    fn they_do_not_depend_on_the_basis(mut s in any_sampler(), n in 1..6usize, h in 0..3usize) {
        let form = s.form(n, h);
        let found = invariants(&form, &mut s.rng)?;
        let again = invariants(&s.disguise(&form), &mut s.rng)?;
        assert_eq!(found, again);
        let hasher = RandomState::new();
        assert_eq!(hasher.hash_one(found), hasher.hash_one(again));
    }

    #[test]
    fn they_obey_reciprocity(mut s in any_sampler(), n in 1..6usize, h in 0..3usize) {
        let found = invariants(&s.form(n, h), &mut s.rng)?;
        assert!(found.hasse_places().len().is_multiple_of(2));
    }

    #[test]
    fn the_determinant_is_reduced_modulo_squares(
        mut s in any_sampler(),
        n in 1..5usize,
        h in 0..3usize,
    ) {
        let form = s.diagonal(n, h);
        let found = invariants(&form, &mut s.rng)?;
        assert!(found.determinant().is_square_free());
        assert!((form.determinant().numerator() * found.determinant()).sqrt().is_some());
    }

    #[test]
    fn at_gives_the_local_form_anywhere(mut s in any_sampler(), n in 1..6usize, h in 0..3usize) {
        let form = s.form(n, h);
        let found = invariants(&form, &mut s.rng)?;
        let mut values = form.diagonalize().diagonal;
        values.push(s.value(3));
        for place in s.places(&values) {
            assert_eq!(found.at(&place)?, form.at(&place)?, "at {place}");
        }
    }

    #[test]
    fn ramified_places_are_those_of_symbol_minus_one(mut s in any_sampler(), h in 0..4usize) {
        let [a, b] = [s.value(h), s.value(h)];
        let mut expected = s.places([&a, &b]);
        expected.retain(|place| hilbert_symbol(&a, &b, place) == Ok(-1));
        assert_eq!(ramified_places(&a, &b, &mut s.rng)?, expected);
    }
}

#[test]
fn the_rank_leaves_out_the_radical() {
    assert_eq!(of(7, "<1, 0, t>").rank(), 2);
}

#[test]
fn the_zero_form_has_trivial_invariants() {
    let found = of(7, "<0, 0>");
    assert_eq!((found.rank(), found.witt_index()), (0, 0));
    assert!(found.discriminant().is_one() && found.hasse_places().is_empty());
    assert_eq!(found.at(&place(7, "t")).unwrap().rank(), 0);
}

#[test]
fn the_leading_coefficient_is_one_or_the_non_square_of_the_field() {
    assert_eq!(*of(7, "<2t^3>").determinant(), poly(7, "t"));
    let f = field(7);
    assert_eq!(
        *of(7, "<5t^2>").determinant(),
        Poly::constant(&f, f.non_square())
    );
}

#[test]
fn the_discriminant_changes_sign_in_ranks_2_and_3() {
    let forms = ["<1>", "<1, 1>", "<1, 1, 1>", "<1, 1, 1, 1>"];
    assert_eq!(
        forms.map(|text| of(7, text).discriminant().is_one()),
        [true, false, false, true]
    );
}

#[test]
fn the_hasse_places_are_in_increasing_order() {
    assert_eq!(
        of(5, "<2, t^3 + 2t>").hasse_places(),
        places(5, &["infinity", "t"])
    );
    assert_eq!(
        of(5, "<2, t^2 + t>").hasse_places(),
        places(5, &["t", "t + 1"])
    );
}

#[test]
fn the_anisotropic_part_has_any_dimension_up_to_4() {
    let parts = ["1, -1", "1", "1, -2", "1, -2, t", "1, -2, t, -2t"];
    let found = parts.map(|part| of(5, &format!("<t, -t, 1, -1, {part}>")));
    assert_eq!(
        found.each_ref().map(Invariants::anisotropic_dimension),
        [0, 1, 2, 3, 4]
    );
    assert_eq!(
        found.each_ref().map(Invariants::witt_index),
        [3, 2, 2, 2, 2]
    );
}

#[test]
fn the_obstruction_is_the_first_anisotropic_place() {
    assert_eq!(of(5, "<1, -2, t>").obstruction(), Some(Place::Infinity));
    assert_eq!(of(5, "<1, -2, t^2 + t>").obstruction(), Some(place(5, "t")));
    assert_eq!(of(5, "<1, -1, t>").obstruction(), None);
}

#[test]
fn each_invariant_tells_classes_apart_and_enters_the_hash() {
    let hasher = RandomState::new();
    for other in ["<1, t, 1>", "<1, t + 1>", "<2, 2t>"] {
        assert_ne!(of(5, "<1, t>"), of(5, other));
        assert_ne!(
            hasher.hash_one(of(5, "<1, t>")),
            hasher.hash_one(of(5, other))
        );
    }
}

#[test]
fn classes_over_different_fields_differ() {
    assert_ne!(of(5, "<2, t>"), of(13, "<2, t>"));
}

#[test]
fn debug_shows_the_invariants() {
    assert_eq!(
        format!("{:?}", of(5, "<2, t, 1, -1>")),
        "Invariants { rank: 4, discriminant: 2*t, hasse_places: [infinity, t], witt_index: 1 }"
    );
}

#[test]
fn at_refuses_a_place_of_another_field() {
    assert_eq!(of(5, "<1, t>").at(&place(7, "t")).err(), field_mismatch());
}

#[test]
fn ramified_places_refuses_zero() {
    let refused = ramified_places(&value(5, "t"), &value(5, "0"), &mut rng());
    assert_eq!(refused, Err(fqt::Error::Zero.into()));
}

#[test]
fn ramified_places_refuses_two_fields() {
    let refused = ramified_places(&value(5, "t"), &value(7, "t"), &mut rng());
    assert_eq!(refused.err(), field_mismatch());
}

#[test]
fn finding_them_can_be_cancelled() {
    let form = form(5, "<2, t>");
    assert!(can_be_cancelled(|| invariants(&form, &mut rng())));
}
