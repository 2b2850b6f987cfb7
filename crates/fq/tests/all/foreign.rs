//! An element of another field is caught where it enters.

use std::panic::{AssertUnwindSafe, catch_unwind};

use fq::{BigFp, BigUint, Extension, Field, SmallFq};

use crate::support::{FIELDS, field, fp, ints, rng};

fn assert_refused(name: &str, call: &dyn Fn()) {
    let panic = catch_unwind(AssertUnwindSafe(call)).expect_err(name);
    let message = panic.downcast_ref::<&str>();
    assert_eq!(
        message,
        Some(&"a field was given an element of another field"),
        "{name}"
    );
}

fn assert_every_method_refuses<F: Field>(f: &F, x: &F::Elem) {
    assert!(!f.contains(x));
    let one = &f.one();
    let calls: [(&str, &dyn Fn()); 25] = [
        ("coordinates", &|| _ = f.coordinates(x)),
        ("compare", &|| _ = f.compare(x, one)),
        ("compare", &|| _ = f.compare(one, x)),
        ("is_zero", &|| _ = f.is_zero(x)),
        ("add", &|| _ = f.add(x, one)),
        ("add", &|| _ = f.add(one, x)),
        ("sub", &|| _ = f.sub(x, one)),
        ("sub", &|| _ = f.sub(one, x)),
        ("neg", &|| _ = f.neg(x)),
        ("mul", &|| _ = f.mul(x, one)),
        ("mul", &|| _ = f.mul(one, x)),
        ("inv", &|| _ = f.inv(x)),
        ("div", &|| _ = f.div(x, &f.zero())),
        ("div", &|| _ = f.div(one, x)),
        ("dot", &|| _ = f.dot([(one, one), (x, one)])),
        ("dot", &|| _ = f.dot([(one, one), (one, x)])),
        ("pow", &|| _ = f.pow(x, 0)),
        ("pow_big", &|| _ = f.pow_big(x, &BigUint::ZERO)),
        ("character", &|| _ = f.character(x)),
        ("is_square", &|| _ = f.is_square(x)),
        ("sqrt", &|| _ = f.sqrt(x)),
        ("frobenius", &|| _ = f.frobenius(x)),
        ("norm", &|| _ = f.norm(x)),
        ("trace", &|| _ = f.trace(x)),
        ("format", &|| _ = f.format(x)),
    ];
    for (name, call) in calls {
        assert_refused(name, call);
    }
}

#[test]
fn every_method_refuses_an_element_of_a_larger_field() {
    for (own, other, text) in [
        ("7", "101", "100"),
        ("7", "101", "7"),
        ("9", "25", "4*a + 4"),
        ("25", "49", "5*a"),
        ("9", "27", "a^2"),
        ("3^12", "3^13", "a^12"),
        ("2^127 - 1", "2^255 - 19", "1"),
        ("3^30", "3^31", "a^30"),
        ("3^30", "5^30", "4*a"),
        ("(2^127 - 1)^2", "(2^255 - 19)^2", "1"),
    ] {
        assert_every_method_refuses(&field(own), &field(other).parse(text).unwrap());
    }
}

#[test]
fn every_method_refuses_an_element_of_another_representation() {
    let fields = ["7", "9", "25", "2^127 - 1", "3^30", "(2^127 - 1)^2"].map(field);
    for f in &fields {
        for other in fields.iter().filter(|&other| other != f) {
            assert_every_method_refuses(f, &other.one());
        }
    }
}

#[test]
fn the_bare_representations_refuse_too() {
    assert_every_method_refuses(&fp(7), &fp(101).int(100));
    let small = |order| field(order).as_small().unwrap().clone();
    assert_every_method_refuses(&small("9"), &small("25").parse("4*a + 4").unwrap());
}

#[test]
fn a_big_field_refuses_words_past_its_prime() {
    let big = |order| BigFp::new(field(order).characteristic()).unwrap();
    let f = big("2^64 + 13");
    let x = big("2^127 - 1").int(-1);
    assert!(!f.contains(&x));
    assert_refused("value", &|| _ = f.value(&x));
}

#[test]
fn constructors_and_embeddings_refuse_foreign_coefficients() {
    let f = fp(7);
    let k = Extension::new(&f, ints(&f, &[1, 0, 1])).unwrap();
    let g = fp(11);
    let foreign = ints(&g, &[9, 0, 1]);
    assert_refused("new", &|| _ = Extension::new(&f, foreign.clone()));
    assert_refused("new", &|| _ = SmallFq::new(&f, foreign.clone()));
    assert_refused("residue", &|| _ = k.residue(foreign.clone()));
    assert_refused("embed", &|| _ = k.embed(foreign[0]));
    let x = Extension::new(&g, ints(&g, &[1, 0, 1])).unwrap().int(9);
    assert_refused("relative_norm", &|| _ = k.relative_norm(&x));
    assert_refused("relative_trace", &|| _ = k.relative_trace(&x));
}

#[test]
fn a_field_contains_its_own_elements() {
    for f in FIELDS.iter() {
        let largest = f.with_coordinates(&vec![f.characteristic() - 1u8; f.degree()]);
        for a in [f.zero(), largest.unwrap(), f.random(&mut rng(1))] {
            assert!(f.contains(&a));
        }
    }
}
