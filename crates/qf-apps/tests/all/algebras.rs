//! Questions about algebras over F_q(t).

use fqt::{Place, RatFunc};
use proptest::prelude::*;
use qf_apps::quaternion::QuaternionAlgebra;
use qf_apps::{Answer, Impossibility, QuadraticField};
use qf_local::is_local_square;
use qf_testkit::text::{field, place, places, rng};
use qf_testkit::{any_sampler, cases};

use crate::support::*;

fn assert_links(first: &QuaternionAlgebra<Base>, second: &QuaternionAlgebra<Base>) {
    let [here, there] = first.link(second, &mut rng()).unwrap();
    assert_presents(first, &here);
    assert_presents(second, &there);
    assert_eq!(here.squares[0], there.squares[0]);
}

proptest! {
    #![proptest_config(cases(48))]

    #[test]
    fn the_ramification_of_any_algebra_can_be_prescribed(mut s in any_sampler(), h in 0..3usize) {
        let places = any_algebra(&mut s, h).ramified_places(&mut s.rng)?;
        let twin = QuaternionAlgebra::with_ramification(&s.f, &places, &mut s.rng)?;
        assert_eq!(twin.witness().unwrap().ramified_places(&mut s.rng)?, places);
    }

    #[test]
    fn an_isomorphism_finds_the_generators_in_the_target(mut s in any_sampler(), h in 0..3usize) {
        let algebra = any_algebra(&mut s, h);
        let places = algebra.ramified_places(&mut s.rng)?;
        let twin = QuaternionAlgebra::with_ramification(&s.f, &places, &mut s.rng)?;
        let twin = twin.witness().unwrap();
        let found = algebra.isomorphism(&twin, &mut s.rng)?.witness().unwrap();
        assert_presents(&twin, &found);
        assert_eq!(found.squares.each_ref(), algebra.parameters());
    }

    #[test]
    fn ramification_decides_isomorphism(mut s in any_sampler(), h in 0..3usize) {
        let [first, second] = [(); 2].map(|()| any_algebra(&mut s, h));
        let here = first.ramified_places(&mut s.rng)?;
        let there = second.ramified_places(&mut s.rng)?;
        match first.isomorphism(&second, &mut s.rng)? {
            Answer::Yes(_) => assert_eq!(here, there),
            Answer::No(place) => assert_ne!(here.contains(&place), there.contains(&place)),
        }
    }

    #[test]
    fn any_two_algebras_are_linked(mut s in any_sampler(), h in 0..3usize, split: [bool; 2]) {
        let [first, second] = split.map(|is_split| {
            let a = if is_split { RatFunc::one(&s.f) } else { s.value(h) };
            QuaternionAlgebra::new(a, s.value(h)).unwrap()
        });
        assert_links(&first, &second);
    }

    #[test]
    fn an_extension_embeds_unless_a_ramified_place_splits_in_it(
        mut s in any_sampler(),
        h in 0..3usize,
    ) {
        let algebra = any_algebra(&mut s, h);
        let d = s.value(3);
        prop_assume!(d.sqrt().is_none());
        match algebra.embed(&QuadraticField::new(d.clone())?, &mut s.rng)? {
            Answer::Yes(x) => assert_eq!(&x * &x, scalar(&algebra, &d)),
            Answer::No(place) => {
                assert!(algebra.ramified_places(&mut s.rng)?.contains(&place));
                assert!(is_local_square(&d, &place)?);
            }
        }
    }
}

#[test]
fn the_ramified_places_are_in_increasing_order() {
    let found = algebra(5, "2", "t*(t + 1)*(t + 2)").ramified_places(&mut rng());
    assert_eq!(found, Ok(places(5, &["infinity", "t", "t + 1", "t + 2"])));
}

#[test]
fn no_ramification_gives_a_split_algebra() {
    let found = QuaternionAlgebra::with_ramification(&field(5), &[], &mut rng()).unwrap();
    assert!(found.witness().unwrap().split(&mut rng()).unwrap().is_yes());
}

#[test]
fn no_algebra_ramifies_at_one_place() {
    let found = QuaternionAlgebra::with_ramification(&field(5), &[Place::Infinity], &mut rng());
    assert_eq!(found, Ok(Answer::No(Impossibility::OddNumberOfPlaces)));
}

#[test]
fn a_ramified_place_that_splits_forbids_an_embedding() {
    let found = algebra(5, "2", "t").embed(&extension(5, "t + 1"), &mut rng());
    assert_eq!(found, Ok(Answer::No(place(5, "t"))));
}

/// The first zero that is found lies in the split algebra alone.
#[test]
fn a_split_algebra_is_linked_to_a_much_larger_one_in_either_order() {
    let split = algebra(5, "1", "1");
    let large = algebra(5, "t^30 + t + 1", "t^31 + 2");
    assert_links(&split, &large);
    assert_links(&large, &split);
}

#[test]
fn values_of_another_field_are_refused() {
    let [here, there] = [5, 7].map(|q| algebra(q, "3", "t"));
    assert_eq!(here.isomorphism(&there, &mut rng()).err(), field_mismatch());
    assert_eq!(here.link(&there, &mut rng()).err(), field_mismatch());
    assert_eq!(
        here.embed(&extension(7, "t"), &mut rng()).err(),
        field_mismatch()
    );
    let places = places(7, &["infinity", "t"]);
    let found = QuaternionAlgebra::with_ramification(&field(5), &places, &mut rng());
    assert_eq!(found.err(), field_mismatch());
}
