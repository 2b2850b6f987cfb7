//! A prepared modulus against plain division.

use fqt::fq::Fq;
use fqt::{Error, Modulus, Poly};
use proptest::prelude::*;

use crate::kit::{any_polys, cases, poly};

fn horner(outer: &Poly<Fq>, inner: &Poly<Fq>, modulus: &Poly<Fq>) -> Poly<Fq> {
    let f = outer.field();
    let mut value = Poly::zero(f);
    for c in outer.coefficients().iter().rev() {
        value = (value * inner + Poly::constant(f, c.clone())) % modulus;
    }
    value
}

fn modulus() -> Modulus<Fq> {
    Modulus::new(&poly("2*t^2 + 2")).unwrap()
}

#[test]
fn a_constant_is_no_modulus() {
    for text in ["0", "3"] {
        assert_eq!(
            Modulus::new(&poly(text)).err(),
            Some(Error::ConstantModulus)
        );
    }
}

#[test]
fn the_polynomial_is_kept_as_given() {
    assert_eq!(modulus().poly(), poly("2*t^2 + 2"));
}

#[test]
fn the_zeroth_power_is_one() {
    assert!(modulus().pow(&poly("0"), &0u8.into()).is_one());
}

#[test]
fn zero_composes_on_either_side() {
    assert!(modulus().compose(&poly("0"), &poly("t")).is_zero());
    assert_eq!(modulus().compose(&poly("t^5 + 3"), &poly("0")), poly("3"));
}

#[test]
fn debug_shows_the_polynomials() {
    let modulus = modulus();
    assert_eq!(format!("{modulus:?}"), "Modulus(2*t^2 + 2)");
    let composition = modulus.composition(&poly("t^3"), 1);
    assert_eq!(
        format!("{composition:?}"),
        "Composition(6*t modulo 2*t^2 + 2)"
    );
}

proptest! {
    #![proptest_config(cases(24))]

    #[test]
    fn reduce_and_quotient_are_those_of_division([a, b, m] in any_polys(1..150)) {
        let modulus = Modulus::new(&m).unwrap();
        let a = a * b;
        prop_assert_eq!(Ok((modulus.quotient(&a), modulus.reduce(&a))), a.div_rem(&m));
    }

    #[test]
    fn mul_is_the_remainder_of_the_product([a, b, m] in any_polys(1..150)) {
        prop_assert_eq!(Modulus::new(&m).unwrap().mul(&a, &b), a * b % m);
    }

    #[test]
    fn pow_is_the_remainder_of_the_power([a, m] in any_polys(1..30), exponent in 0usize..20) {
        let power = Modulus::new(&m).unwrap().pow(&a, &exponent.into());
        prop_assert_eq!(power, a.pow(exponent) % m);
    }

    #[test]
    fn compose_agrees_with_horner([outer, inner, m] in any_polys(1..40)) {
        let composed = Modulus::new(&m).unwrap().compose(&outer, &inner);
        prop_assert_eq!(composed, horner(&outer, &inner, &m));
    }

    #[test]
    fn a_composition_serves_many_times([a, b, inner, m] in any_polys(1..30), uses in 0usize..9) {
        let modulus = Modulus::new(&m).unwrap();
        let composition = modulus.composition(&inner, uses);
        for outer in [a, b] {
            prop_assert_eq!(composition.apply(&outer), horner(&outer, &inner, &m));
        }
    }
}
