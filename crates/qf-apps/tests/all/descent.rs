use fq::Fq;
use proptest::prelude::*;
use qf_apps::quaternion::{Descent, Presentation, QuaternionAlgebra};
use qf_apps::{Answer, Error, Scalar};
use qf_testkit::text::{places, rng};
use qf_testkit::{any_sampler, cases};

use crate::support::*;

/// The generators of a subalgebra, once they are seen to be that.
fn generators(algebra: &QuaternionAlgebra<Extended>, found: Descent<Fq>) -> Presentation<Extended> {
    let Descent::Subalgebra(small, generators) = found else {
        panic!("{found:?} is no subalgebra");
    };
    assert_presents(algebra, &generators);
    let like = &generators.squares[0];
    assert_eq!(
        generators.squares,
        small.parameters().map(|c| like.embed(c.clone()))
    );
    *generators
}

fn assert_descends(algebra: &QuaternionAlgebra<Extended>, found: Descent<Fq>) {
    if let Descent::ZeroDivisor(x) = found {
        assert!(!x.is_zero() && (&*x * &*x).is_zero());
    } else {
        generators(algebra, found);
    }
}

proptest! {
    #![proptest_config(cases(32))]

    #[test]
    fn a_split_algebra_descends(mut s in any_sampler()) {
        let k = any_extension(&mut s);
        let [a, x, y] = [(); 3].map(|()| any_element(&mut s, &k));
        let norm = &x * &x - &a * &y * &y;
        prop_assume!(!norm.is_zero());
        let algebra = QuaternionAlgebra::new(a, norm)?;
        assert_descends(&algebra, algebra.descend(&mut s.rng)?.witness().unwrap());
    }

    #[test]
    fn an_algebra_from_the_base_field_descends(mut s in any_sampler(), h in 0..3usize) {
        let k = any_extension(&mut s);
        let [x, y] = [(); 2].map(|()| any_element(&mut s, &k));
        let a = x.embed(s.value(h)) * &x * &x;
        let b = y.embed(s.value(h)) * &y * &y;
        let algebra = QuaternionAlgebra::new(a, b)?;
        assert_descends(&algebra, algebra.descend(&mut s.rng)?.witness().unwrap());
    }

    /// For a in the base field, the corestriction of (a, b) is (a, N(b)).
    #[test]
    fn the_reason_is_the_ramification_of_the_corestriction(mut s in any_sampler(), h in 0..3usize) {
        let k = any_extension(&mut s);
        let a = s.value(h);
        let b = any_element(&mut s, &k);
        let expected = qf_global::ramified_places(&a, &b.norm(), &mut s.rng)?;
        let algebra = QuaternionAlgebra::new(b.embed(a), b)?;
        assert_eq!(algebra.descend(&mut s.rng)?.reason().unwrap_or_default(), expected);
    }

    #[test]
    fn descend_with_keeps_u_or_has_the_reason_of_descend(mut s in any_sampler(), h in 0..3usize) {
        let k = any_extension(&mut s);
        let algebra = QuaternionAlgebra::new(k.root().embed(s.value(h)), any_element(&mut s, &k))?;
        // A conjugate of i has the same square, and three coordinates.
        let g = algebra.element([(); 4].map(|()| any_element(&mut s, &k)))?;
        prop_assume!(g.inv().is_some());
        let u = &g * &algebra.basis()[1] * g.inv().unwrap();
        match algebra.descend_with(&u, &mut s.rng)? {
            Answer::Yes(found) => assert_eq!(generators(&algebra, found).i, u),
            Answer::No(places) => assert_eq!(algebra.descend(&mut s.rng)?.reason(), Some(places)),
        }
    }
}

/// The corestriction of (2, 1 + s) is (2, 1 − t).
#[test]
fn an_algebra_with_a_ramified_corestriction_does_not_descend() {
    let algebra = algebra_over(&extension(5, "t"), "2", "1 + s");
    let u = &algebra.basis()[1];
    let reason = Some(places(5, &["infinity", "t - 1"]));
    assert_eq!(algebra.descend(&mut rng()).unwrap().reason(), reason);
    assert_eq!(
        algebra.descend_with(u, &mut rng()).unwrap().reason(),
        reason
    );
}

#[test]
fn descend_with_finds_a_partner_for_i() {
    let algebra = algebra_over(&extension(7, "t^3 + 1"), "t", "t^2 + 1 + s");
    let u = &algebra.basis()[1];
    let found = algebra.descend_with(u, &mut rng()).unwrap();
    assert_eq!(generators(&algebra, found.witness().unwrap()).i, *u);
}

/// Then some of what anticommutes with u has square 0, and will not do.
#[test]
fn descend_with_finds_a_partner_when_the_square_of_u_has_a_root() {
    for (q, d) in [(3, "t"), (5, "2"), (7, "t^3 + 1")] {
        for a in ["1", d] {
            for b in ["s", "t + s", "t^2*s + t + 1", "t^5*s + t + 2"] {
                let algebra = algebra_over(&extension(q, d), a, b);
                let u = &algebra.basis()[1];
                let found = algebra.descend_with(u, &mut rng()).unwrap();
                assert_eq!(generators(&algebra, found.witness().unwrap()).i, *u);
            }
        }
    }
}

#[test]
fn descend_with_returns_a_nilpotent_u() {
    let k = extension(7, "t");
    let algebra = algebra_over(&k, "s", "-s");
    let u = algebra.element(elements(&k, ["0", "1", "1", "0"])).unwrap();
    let found = algebra.descend_with(&u, &mut rng());
    assert_eq!(found, Ok(Answer::Yes(Descent::ZeroDivisor(Box::new(u)))));
}

fn refusal(coordinates: [&str; 4]) -> Option<Error> {
    let k = extension(7, "t");
    let algebra = algebra_over(&k, "t + 1", "s");
    let u = algebra.element(elements(&k, coordinates)).unwrap();
    algebra.descend_with(&u, &mut rng()).err()
}

#[test]
fn descend_with_refuses_zero() {
    assert_eq!(refusal(["0", "0", "0", "0"]), Some(fqt::Error::Zero.into()));
}

#[test]
fn descend_with_refuses_a_quaternion_that_is_not_pure() {
    assert_eq!(refusal(["1", "0", "0", "0"]), Some(Error::NotPure));
}

#[test]
fn descend_with_refuses_a_square_outside_the_base_field() {
    assert_eq!(
        refusal(["0", "0", "1", "0"]),
        Some(Error::SquareOutsideBase)
    );
}

#[test]
fn descend_with_refuses_a_quaternion_of_another_algebra() {
    let k = extension(7, "t");
    let u = &algebra_over(&k, "t + 2", "s").basis()[1];
    let refused = algebra_over(&k, "t + 1", "s").descend_with(u, &mut rng());
    assert_eq!(refused, Err(Error::AlgebraMismatch));
}
