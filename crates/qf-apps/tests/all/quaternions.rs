//! The arithmetic of an algebra (a, b).

use std::array::from_fn;
use std::collections::HashSet;

use proptest::prelude::*;
use qf_apps::quaternion::{Quaternion, QuaternionAlgebra};
use qf_testkit::text::{value, values};
use qf_testkit::{Sampler, any_sampler, cases};

use crate::support::*;

fn any_three(s: &mut Sampler, h: usize) -> [Quaternion<Base>; 3] {
    let algebra = any_algebra(s, h);
    from_fn(|_| algebra.element(from_fn(|_| s.value(h))).unwrap())
}

/// An element of (t, t + 1) over GF(7).
fn quaternion(coordinates: [&str; 4]) -> Quaternion<Base> {
    algebra(7, "t", "t + 1")
        .element(values(7, coordinates))
        .unwrap()
}

proptest! {
    #![proptest_config(cases(32))]

    #[test]
    fn the_algebra_is_a_ring(mut s in any_sampler(), h in 0..2usize) {
        let [x, y, z] = any_three(&mut s, h);
        assert_eq!((&x * &y) * &z, &x * (&y * &z));
        assert_eq!(&x * (&y + &z), &x * &y + &x * &z);
        assert_eq!(&x - &y, x + -y);
    }

    #[test]
    fn conjugation_reverses_products(mut s in any_sampler(), h in 0..2usize) {
        let [x, y, _] = any_three(&mut s, h);
        assert_eq!((&x * &y).conjugate(), y.conjugate() * x.conjugate());
    }

    #[test]
    fn trace_and_norm_give_the_characteristic_polynomial(mut s in any_sampler(), h in 0..2usize) {
        let [x, _, _] = any_three(&mut s, h);
        let norm = scalar(x.algebra(), &x.reduced_norm());
        assert!((&x * &x - x.scale(&x.reduced_trace()) + norm).is_zero());
    }

    #[test]
    fn an_element_of_non_zero_norm_has_an_inverse(mut s in any_sampler(), h in 0..2usize) {
        let [x, _, _] = any_three(&mut s, h);
        prop_assume!(!x.reduced_norm().is_zero());
        assert_eq!(x.inv().unwrap() * &x, x.algebra().basis()[0]);
    }
}

#[test]
fn the_generators_obey_their_relations() {
    let algebra = algebra(7, "t", "t + 1");
    let [_, i, j, k] = algebra.basis();
    assert_eq!(algebra.parameters(), values(7, ["t", "t + 1"]).each_ref());
    assert_eq!(&i * &i, quaternion(["t", "0", "0", "0"]));
    assert_eq!(&j * &j, quaternion(["t + 1", "0", "0", "0"]));
    assert_eq!((&i * &j, &j * &i), (k.clone(), -k));
}

#[test]
fn an_element_keeps_its_coordinates() {
    let x = quaternion(["1", "2", "3", "t"]);
    assert_eq!(*x.coordinates(), values(7, ["1", "2", "3", "t"]));
    assert_eq!(x.conjugate(), quaternion(["1", "-2", "-3", "-t"]));
    assert_eq!(
        x.scale(&value(7, "t")),
        quaternion(["t", "2t", "3t", "t^2"])
    );
}

#[test]
fn zero_and_zero_divisors_have_no_inverse() {
    let zero = quaternion(["0", "0", "0", "0"]);
    assert!(zero.is_zero() && zero.inv().is_none());
    let [one, i, _, _] = algebra(7, "1", "t").basis();
    let divisor = one + i;
    assert!(!divisor.is_zero() && divisor.inv().is_none());
}

#[test]
fn a_parameter_must_not_be_zero() {
    for [a, b] in [values(7, ["0", "t"]), values(7, ["t", "0"])] {
        assert_eq!(QuaternionAlgebra::new(a, b), Err(fqt::Error::Zero.into()));
    }
}

#[test]
fn parameters_of_two_fields_are_refused() {
    assert_eq!(
        QuaternionAlgebra::new(value(7, "t"), value(5, "t")).err(),
        field_mismatch()
    );
    let [a, b] = ["t", "t + 1"].map(|d| extension(7, d).root());
    assert_eq!(QuaternionAlgebra::new(a, b).err(), field_mismatch());
}

#[test]
fn a_coordinate_of_another_field_is_refused() {
    let mut coordinates = values(7, ["1", "1", "1", "1"]);
    coordinates[3] = value(5, "1");
    assert_eq!(
        algebra(7, "t", "t").element(coordinates).err(),
        field_mismatch()
    );
}

#[test]
fn an_element_is_shown_as_a_sum() {
    let x = quaternion(["t", "t + 1", "0", "1"]);
    assert_eq!(x.to_string(), "t + (t + 1)*i + k");
    assert_eq!(format!("{x:?}"), "t + (t + 1)*i + k");
    assert_eq!(quaternion(["0", "0", "0", "0"]).to_string(), "0");
}

#[test]
fn an_algebra_is_shown_by_its_parameters() {
    let algebra = algebra(7, "t", "t + 1");
    assert_eq!(algebra.to_string(), "(t, t + 1)");
    assert_eq!(format!("{algebra:?}"), "QuaternionAlgebra(t, t + 1)");
}

#[test]
fn equal_elements_are_one_key() {
    let bases = ["t", "t", "t + 1"].map(|a| algebra(7, a, "t").basis());
    assert_eq!(HashSet::<_>::from_iter(bases.as_flattened()).len(), 8);
}

#[test]
#[should_panic(expected = "different algebras")]
fn operators_panic_on_another_algebra() {
    let _ = &algebra(7, "t", "t").basis()[1] * &algebra(7, "t", "3").basis()[1];
}

#[test]
#[should_panic(expected = "different fields")]
fn scale_panics_on_another_field() {
    quaternion(["0", "0", "0", "0"]).scale(&value(5, "0"));
}
