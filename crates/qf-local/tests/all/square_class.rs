//! Square classes and the Hilbert symbol.

use fqt::RatFunc;
use proptest::prelude::*;
use qf_local::{Error, SquareClass, hilbert_symbol, is_local_square};
use qf_testkit::text::{field, place, poly, value};
use qf_testkit::{any_sampler, cases};

const ZERO: Error = Error::Arithmetic(fqt::Error::Zero);

/// 1, ε, π and επ.
pub(crate) fn classes() -> [SquareClass; 4] {
    [0, 1, 2, 3].map(|bits| SquareClass {
        odd_valuation: bits >= 2,
        non_square_unit: bits % 2 == 1,
    })
}

#[test]
fn a_class_at_a_prime_is_that_of_the_first_term() {
    let class = |x| SquareClass::of(&value(7, x), &place(7, "t")).unwrap();
    assert_eq!(
        ["t^2*(t + 2)", "1/(t + 3)", "1/t", "3*t^3"].map(class),
        classes()
    );
}

#[test]
fn a_class_at_infinity_is_that_of_the_leading_term() {
    let class = |a| SquareClass::of_poly(&poly(7, a), &place(7, "infinity")).unwrap();
    assert_eq!(["t^2 + 3", "3", "2*t + 3", "3*t^3"].map(class), classes());
}

#[test]
fn zero_has_no_class_and_no_symbol() {
    let zero = value(7, "0");
    let one = value(7, "1");
    for place in ["t", "infinity"].map(|text| place(7, text)) {
        assert_eq!(SquareClass::of(&zero, &place), Err(ZERO));
        assert_eq!(is_local_square(&zero, &place), Err(ZERO));
        assert_eq!(hilbert_symbol(&zero, &one, &place), Err(ZERO));
        assert_eq!(hilbert_symbol(&one, &zero, &place), Err(ZERO));
    }
}

#[test]
fn minus_one_is_a_non_square_for_odd_degree_and_q_three_modulo_four() {
    let [one, epsilon, ..] = classes();
    let class = |q, text| SquareClass::minus_one(&field(q), &place(q, text));
    assert_eq!([class(7, "infinity"), class(7, "t^3 + 2")], [epsilon; 2]);
    assert_eq!(
        [class(7, "t^2 + 1"), class(5, "t"), class(9, "t")],
        [one; 3]
    );
}

#[test]
fn only_the_default_class_is_a_square() {
    assert_eq!(
        classes().map(SquareClass::is_square),
        [true, false, false, false]
    );
}

#[test]
fn the_classes_are_kleins_four_group() {
    let classes = classes();
    for i in 0..4 {
        for j in 0..4 {
            assert_eq!(classes[i] * classes[j], classes[i ^ j]);
        }
    }
}

#[test]
fn the_table_of_symbols_depends_on_the_class_of_minus_one() {
    let [one, epsilon, ..] = classes();
    let table = |minus_one| classes().map(|a| classes().map(|b| a.symbol(b, minus_one)));
    assert_eq!(
        table(one),
        [[1, 1, 1, 1], [1, 1, -1, -1], [1, -1, 1, -1], [1, -1, -1, 1]]
    );
    assert_eq!(
        table(epsilon),
        [[1, 1, 1, 1], [1, 1, -1, -1], [1, -1, -1, 1], [1, -1, 1, -1]]
    );
}

#[test]
fn debug_names_the_classes() {
    assert_eq!(format!("{:?}", classes()), "[1, ε, π, επ]");
}

#[test]
fn a_local_square_need_not_be_a_square() {
    assert_eq!(
        is_local_square(&value(7, "t + 1"), &place(7, "t")),
        Ok(true)
    );
    assert_eq!(
        is_local_square(&value(7, "t + 1"), &place(7, "infinity")),
        Ok(false)
    );
}

proptest! {
    #![proptest_config(cases(48))]

    #[test]
    fn the_symbol_is_symmetric_and_multiplicative(mut s in any_sampler()) {
        let [a, b, c] = [5, 4, 2].map(|h| s.value(h));
        for place in s.places([&a, &b]) {
            let symbol = |a, b| hilbert_symbol(a, b, &place).unwrap();
            let product = &b * &c;
            prop_assert_eq!(symbol(&a, &product), symbol(&b, &a) * symbol(&a, &c));
        }
    }

    #[test]
    fn the_symbol_obeys_steinbergs_relations(mut s in any_sampler()) {
        let a = s.value(4);
        let complement = RatFunc::one(&s.f) - &a;
        prop_assume!(!complement.is_zero());
        for place in s.places([&a, &complement]) {
            prop_assert_eq!(hilbert_symbol(&a, &-&a, &place), Ok(1));
            prop_assert_eq!(hilbert_symbol(&a, &complement, &place), Ok(1));
        }
    }

    #[test]
    fn the_symbols_at_all_places_multiply_to_one(mut s in any_sampler()) {
        let [a, b] = [5, 4].map(|h| s.value(h));
        let symbols = s.places([&a, &b]).into_iter().map(|v| hilbert_symbol(&a, &b, &v).unwrap());
        prop_assert_eq!(symbols.product::<i8>(), 1);
    }
}
