use std::collections::HashSet;

use fq::Matrix;
use fqt::Notation;
use proptest::prelude::*;
use qf_apps::{Error, QuadraticField, Scalar};
use qf_testkit::text::{field, value, values};
use qf_testkit::{any_sampler, cases};

use crate::support::*;

proptest! {
    #![proptest_config(cases(48))]

    #[test]
    fn the_extension_is_a_field(mut s in any_sampler()) {
        let k = any_extension(&mut s);
        let [x, y, z] = [(); 3].map(|()| any_element(&mut s, &k));
        assert_eq!((&x * &y) * &z, &x * (&y * &z));
        assert_eq!(&x * (&y + &z), &x * &y + &z * &x);
        assert_eq!(&x - &y, &x + -&y);
        assert_eq!(&x / &y * &y, x);
    }

    #[test]
    fn norm_and_trace_come_from_the_conjugate(mut s in any_sampler()) {
        let k = any_extension(&mut s);
        let x = any_element(&mut s, &k);
        assert_eq!(x.embed(x.norm()), &x * x.conjugate());
        assert_eq!(x.embed(x.trace()), &x + x.conjugate());
    }

    #[test]
    fn the_base_field_acts_on_each_part(mut s in any_sampler()) {
        let k = any_extension(&mut s);
        let x = any_element(&mut s, &k);
        let c = s.value(2);
        let expected = k.element(&c * &x.parts()[0], &c * &x.parts()[1])?;
        assert_eq!(x.embed(c.clone()) * &x, expected);
        assert_eq!(&x * x.embed(c), expected);
    }

    #[test]
    fn an_element_reads_back_from_its_text(mut s in any_sampler()) {
        let k = any_extension(&mut s);
        let x = any_element(&mut s, &k) / any_element(&mut s, &k);
        assert_eq!(k.parse(&x.to_string())?, x);
    }
}

#[test]
fn the_root_squares_to_the_radicand() {
    let k = extension(7, "(t + 1)/t");
    assert_eq!(*k.radicand(), value(7, "(t + 1)/t"));
    assert_eq!(k.root() * k.root(), k.root().embed(k.radicand().clone()));
}

#[test]
fn a_square_gives_no_extension() {
    for d in ["0", "2", "4t^2/(t + 1)^2"] {
        assert_eq!(
            QuadraticField::new(value(7, d)),
            Err(Error::SquareExtension)
        );
    }
}

#[test]
fn an_element_has_its_parts_and_its_field() {
    let k = extension(7, "t");
    let x = k.element(value(7, "t"), value(7, "3")).unwrap();
    assert_eq!(x.parts(), values(7, ["t", "3"]));
    assert_eq!(*x.field(), k);
}

#[test]
fn parts_over_another_field_are_refused() {
    let k = extension(7, "t");
    assert_eq!(
        k.element(value(5, "1"), value(7, "1")).err(),
        field_mismatch()
    );
    assert_eq!(
        k.element(value(7, "1"), value(5, "1")).err(),
        field_mismatch()
    );
}

#[test]
fn only_zero_has_no_inverse() {
    let [zero, t, inverse, root] = elements(&extension(7, "t"), ["0", "t", "1/t", "s"]);
    assert!(zero.is_zero() && !root.is_zero());
    assert_eq!(zero.inv(), None);
    assert_eq!(t.inv(), Some(inverse));
}

#[test]
fn text_leaves_out_zeros_and_ones_and_brackets_sums() {
    let texts = ["0", "s", "t", "3*s", "t + (t + 1)*s", "(1/t)*s"];
    assert_eq!(
        elements(&extension(7, "t"), texts).map(|x| x.to_string()),
        texts
    );
}

#[test]
fn debug_shows_an_element_as_text_and_a_field_as_its_equation() {
    let k = extension(7, "t^3 + 1");
    assert_eq!(format!("{:?}", k.parse("s + t").unwrap()), "t + s");
    assert_eq!(
        format!("{k:?}"),
        format!("s^2 = t^3 + 1 over {:?}", field(7))
    );
}

#[test]
fn equal_elements_are_one_key() {
    let mut keys = HashSet::from(elements(&extension(7, "t"), ["s", "t/s", "s + 1"]));
    keys.insert(extension(7, "t").root());
    keys.insert(extension(7, "t + 1").root());
    assert_eq!(keys.len(), 3);
}

#[test]
fn matrices_over_an_extension_multiply() {
    let k = extension(7, "t");
    let row = Matrix::from_rows(vec![elements(&k, ["s", "1", "t"]).into()]).unwrap();
    let product = &row * row.transpose();
    assert_eq!(product.entries(), elements(&k, ["t^2 + t + 1"]));
}

#[test]
fn a_rational_function_is_a_scalar_with_one_part() {
    let x = value(7, "t + 1");
    assert_eq!(x.parts(), values(7, ["t + 1"]));
    assert_eq!(x.embed(value(7, "t")), value(7, "t"));
    assert_eq!(x.embed_int(-1), value(7, "6"));
    assert_eq!(Scalar::inv(&x), Some(value(7, "1/(t + 1)")));
    assert_eq!(x.format(&Notation::new(&field(7))), "t + 1");
}

#[test]
#[should_panic(expected = "different fields")]
fn operators_panic_on_another_extension() {
    let _ = extension(7, "t").root() + extension(7, "t + 1").root();
}

#[test]
#[should_panic(expected = "division by zero")]
fn division_by_zero_panics() {
    let [x, zero] = elements(&extension(7, "t"), ["s", "0"]);
    let _ = x / zero;
}

#[test]
#[should_panic(expected = "different fields")]
fn an_extension_does_not_embed_a_value_of_another_field() {
    extension(7, "t").root().embed(value(5, "t"));
}

#[test]
#[should_panic(expected = "different fields")]
fn the_base_field_does_not_embed_a_value_of_another_field() {
    value(7, "t").embed(value(5, "t"));
}
