//! Rational functions.

use fqt::fq::Fq;
use fqt::{Error, Poly, RatFunc};
use proptest::prelude::*;

use crate::kit::{any_polys, cases, gf, hash, poly, value};

fn parts(x: &RatFunc<Fq>) -> [Poly<Fq>; 2] {
    [x.numerator().clone(), x.denominator().clone()]
}

/// Cancels with one gcd at the end, where the operators take short cuts.
fn quotient(numerator: Poly<Fq>, denominator: Poly<Fq>) -> RatFunc<Fq> {
    RatFunc::new(numerator, denominator).unwrap()
}

/// Two fractions a/b and c/d in which every pair of parts may well have a common factor.
fn any_fractions() -> impl Strategy<Value = [RatFunc<Fq>; 2]> {
    any_polys(0..3).prop_map(|[a, b, c, d, both, crossed]| {
        [
            quotient(a * &crossed, b * &both),
            quotient(c, d * both * crossed),
        ]
    })
}

#[test]
fn new_cancels_and_makes_the_denominator_monic() {
    let x = quotient(poly("t^2 - 1"), poly("2*t^2 + 2*t"));
    assert_eq!(parts(&x), ["4*t + 3", "t"].map(poly));
}

#[test]
fn zero_has_the_denominator_one() {
    assert_eq!(
        parts(&quotient(poly("0"), poly("2*t"))),
        ["0", "1"].map(poly)
    );
}

#[test]
fn new_refuses_the_denominator_zero() {
    assert_eq!(
        RatFunc::new(poly("1"), poly("0")),
        Err(Error::DivisionByZero)
    );
}

#[test]
fn constants_are_those_of_the_field() {
    let f = gf(7);
    let constants = [RatFunc::zero(&f), RatFunc::one(&f), RatFunc::int(&f, -1)];
    assert!(constants.iter().all(|x| *x.field() == f));
    assert_eq!(constants, ["0", "1", "6"].map(|text| poly(text).into()));
}

#[test]
fn only_a_polynomial_is_a_polynomial() {
    assert_eq!(value("t^2/(2*t)").as_poly(), Some(&poly("4*t")));
    assert_eq!(value("1/t").as_poly(), None);
}

#[test]
fn only_zero_is_zero() {
    assert!(value("0/t").is_zero());
    assert!(!value("1/t").is_zero());
}

#[test]
fn the_degree_is_a_difference() {
    assert_eq!(value("(t^2 + 1)/t^5").degree(), Some(-3));
    assert_eq!(value("0").degree(), None);
}

#[test]
fn the_height_is_the_greater_degree() {
    let heights = ["0", "(t + 1)/t^3", "t^2/(t + 1)"].map(|text| value(text).height());
    assert_eq!(heights, [0, 3, 2]);
}

#[test]
fn the_inverse_has_a_monic_denominator() {
    let inverse = value("2*t/(t + 1)").inv().unwrap();
    assert_eq!(parts(&inverse), ["4*t + 4", "t"].map(poly));
}

#[test]
fn zero_has_no_inverse() {
    assert_eq!(value("0").inv(), None);
}

#[test]
#[should_panic(expected = "division by zero")]
fn the_quotient_by_zero_panics() {
    let _ = value("t") / value("0");
}

#[test]
fn pow_raises_both_parts() {
    assert_eq!(parts(&value("2/t").pow(2)), ["4", "t^2"].map(poly));
    assert_eq!(value("0").pow(0), value("1"));
}

#[test]
fn sqrt_needs_both_parts_to_be_squares() {
    assert_eq!(value("4/t^2").sqrt(), Some(value("2/t")));
    assert_eq!(value("3/t^2").sqrt(), None);
    assert_eq!(value("4/t").sqrt(), None);
}

#[test]
fn clear_takes_the_least_common_denominator() {
    let values = ["1/t", "0", "2", "1/(t^2 + t)", "3/t"].map(value);
    let (numerators, denominator) = RatFunc::clear(&gf(7), &values);
    assert_eq!(denominator, poly("t^2 + t"));
    assert_eq!(
        numerators,
        ["t + 1", "0", "2*t^2 + 2*t", "1", "3*t + 3"].map(poly)
    );
}

#[test]
fn clearing_nothing_gives_the_denominator_one() {
    assert_eq!(RatFunc::clear(&gf(7), []), (vec![], poly("1")));
}

#[test]
fn a_sum_cancels_the_common_factor_of_the_denominators() {
    let sum = value("1/(t^2 + t)") + value("1/(t^2 - t)");
    assert_eq!(parts(&sum), ["2", "t^2 - 1"].map(poly));
}

#[test]
fn a_sum_over_one_denominator_cancels_too() {
    assert_eq!(
        parts(&(value("t/(t + 1)") + value("1/(t + 1)"))),
        ["1", "1"].map(poly)
    );
}

#[test]
fn a_product_with_zero_is_in_lowest_terms() {
    assert_eq!(parts(&(value("0") * value("1/t"))), ["0", "1"].map(poly));
}

#[test]
fn iterators_sum_and_multiply_into_an_option() {
    let values = ["1/t", "t", "2"].map(value);
    assert_eq!(values.iter().sum::<Option<_>>(), Some(value("(t + 1)^2/t")));
    assert_eq!(values.iter().product::<Option<_>>(), Some(value("2")));
    assert_eq!(values[..0].iter().sum::<Option<RatFunc<Fq>>>(), None);
}

#[test]
fn the_hash_follows_the_value() {
    assert_eq!(hash(&value("2/(2*t)")), hash(&value("1/t")));
    assert_ne!(hash(&value("1/t^2")), hash(&value("1/t")));
}

#[test]
fn display_and_debug_bracket_sums() {
    let x = value("(t + 1)/t");
    assert_eq!(format!("{x} {x:?}"), "(t + 1)/t (t + 1)/t");
}

proptest! {
    #![proptest_config(cases(48))]

    #[test]
    fn a_sum_is_that_of_the_fractions([x, y] in any_fractions()) {
        let [[a, b], [c, d]] = [&x, &y].map(parts);
        prop_assert_eq!(x + y, quotient(a * &d + c * &b, b * d));
    }

    #[test]
    fn a_product_is_that_of_the_fractions([x, y] in any_fractions()) {
        let [[a, b], [c, d]] = [&x, &y].map(parts);
        prop_assert_eq!(x * y, quotient(a * c, b * d));
    }

    #[test]
    fn subtraction_undoes_addition([x, y] in any_fractions()) {
        prop_assert_eq!(&x + &y - &y, x);
    }

    #[test]
    fn division_undoes_multiplication([x, y] in any_fractions()) {
        prop_assert_eq!(&x * &y / &y, x);
    }
}
