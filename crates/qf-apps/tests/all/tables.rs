//! Algebras that are given by structure constants.

use std::array::from_fn;

use fqt::RatFunc;
use proptest::prelude::*;
use qf_apps::Error;
use qf_apps::quaternion::StructureConstants;
use qf_testkit::text::{field, value, values};
use qf_testkit::{any_sampler, cases, samplers};

use crate::support::*;

/// The 2 × 2 matrices on the basis E₀₀, E₀₁, E₁₀, E₁₁.
fn matrix_units(i: usize, j: usize, k: usize) -> bool {
    i % 2 == j / 2 && k == i / 2 * 2 + j % 2
}

fn table(f: &fq::Fq, is_one: impl Fn(usize, usize, usize) -> bool) -> Table<Base> {
    from_fn(|i| from_fn(|j| from_fn(|k| RatFunc::int(f, is_one(i, j, k).into()))))
}

/// A table of zeros and ones is refused with this error, on its own basis and on random ones.
fn assert_refused(is_one: impl Fn(usize, usize, usize) -> bool, error: Error) {
    for mut s in samplers().take(4) {
        let plain = table(&s.f, &is_one);
        for table in [disguise(&mut s, &plain), plain] {
            assert_eq!(StructureConstants::new(&table).err(), Some(error.clone()));
        }
    }
}

proptest! {
    #![proptest_config(cases(24))]

    #[test]
    fn one_is_the_unit_on_any_basis(mut s in any_sampler(), h in 0..3usize) {
        let table = table_of(&any_algebra(&mut s, h));
        let given = StructureConstants::new(&disguise(&mut s, &table))?;
        let x = from_fn(|_| s.value(1));
        assert_eq!(given.mul(&given.one(), &x), x);
        assert_eq!(given.mul(&x, &given.one()), x);
    }

    #[test]
    fn the_table_of_an_algebra_multiplies_as_it_does(mut s in any_sampler(), h in 0..3usize) {
        let algebra = any_algebra(&mut s, h);
        let [x, y] = from_fn(|_| algebra.element(from_fn(|_| s.value(1))).unwrap());
        let product = StructureConstants::from(&algebra).mul(x.coordinates(), y.coordinates());
        assert_eq!(product, *(x * y).coordinates());
    }

    #[test]
    fn a_quaternion_basis_has_the_table_of_its_algebra(mut s in any_sampler(), h in 0..3usize) {
        let table = table_of(&any_algebra(&mut s, h));
        let given = StructureConstants::new(&disguise(&mut s, &table))?;
        let (algebra, [one, i, j, k]) = given.quaternion_basis()?;
        let [a, b] = algebra.parameters();
        assert_eq!(one, given.one());
        assert_eq!(given.mul(&i, &i), one.clone().map(|x| x * a));
        assert_eq!(given.mul(&j, &j), one.map(|x| x * b));
        assert_eq!(given.mul(&i, &j), k);
        assert_eq!(given.mul(&j, &i), k.map(|x| -x));
    }
}

#[test]
fn the_basis_need_not_contain_the_unit() {
    let matrices = StructureConstants::new(&table(&field(7), matrix_units)).unwrap();
    assert_eq!(matrices.one(), values(7, ["1", "0", "0", "1"]));
}

/// On the basis 1, E₀₁, E₁₀, and a third element of square 0.
#[test]
fn a_quaternion_basis_is_found_when_every_pure_basis_element_is_nilpotent() {
    let algebra = algebra(7, "1", "-1");
    let rows = [
        ["1", "0", "0", "0"],
        ["0", "1", "1", "0"],
        ["0", "1", "-1", "0"],
        ["0", "0", "1", "1"],
    ];
    let basis = rows.map(|row| algebra.element(values(7, row)).unwrap());
    let on_basis = |[w, x, y, z]: [Base; 4]| {
        let half = value(7, "1/2");
        [w, (&x + &y - &z) * &half, (x - y + &z) * half, z]
    };
    let table = from_fn(|i| from_fn(|j| on_basis((&basis[i] * &basis[j]).coordinates().clone())));
    assert!(
        StructureConstants::new(&table)
            .unwrap()
            .quaternion_basis()
            .is_ok()
    );
}

#[test]
fn a_table_that_is_not_associative_is_refused_with_the_first_triple() {
    let damaged = table(&field(7), |i, j, k| {
        matrix_units(i, j, k) || (i, j, k) == (1, 2, 3)
    });
    assert_eq!(
        StructureConstants::new(&damaged).err(),
        Some(Error::NotAssociative(0, 1, 2))
    );
}

#[test]
fn the_zero_table_has_no_unit() {
    assert_refused(|_, _, _| false, Error::NoUnit);
}

#[test]
fn a_unit_on_one_side_is_no_unit() {
    assert_refused(|i, j, k| i == 0 && j == k, Error::NoUnit);
    assert_refused(|i, j, k| j == 0 && i == k, Error::NoUnit);
}

#[test]
fn a_product_of_fields_is_not_central_simple() {
    assert_refused(|i, j, k| i == j && j == k, Error::NotCentralSimple);
}

#[test]
fn a_truncated_polynomial_ring_is_not_central_simple() {
    assert_refused(|i, j, k| i + j == k, Error::NotCentralSimple);
}

#[test]
fn triangular_matrices_times_a_field_are_not_central_simple() {
    let is_one = |i, j, k| {
        if [i, j, k].contains(&2) {
            [i, j, k] == [2; 3]
        } else {
            matrix_units(i, j, k)
        }
    };
    assert_refused(is_one, Error::NotCentralSimple);
}

#[test]
fn a_table_over_two_fields_is_refused() {
    let mut table = table(&field(7), matrix_units);
    table[3][2][1] = value(5, "0");
    assert_eq!(StructureConstants::new(&table).err(), field_mismatch());
}

#[test]
fn debug_shows_the_table_as_it_was_given() {
    let table = table_of(&algebra(7, "1/t", "t + 1"));
    let shown = format!("{:?}", StructureConstants::new(&table).unwrap());
    assert_eq!(shown, format!("StructureConstants({table:?})"));
}

#[test]
#[should_panic(expected = "different fields")]
fn mul_panics_on_one_coordinate_from_another_extension() {
    let given = StructureConstants::from(&algebra_over(&extension(7, "t"), "s", "t"));
    let mut x = given.one();
    x[2] = extension(7, "t + 1").root();
    given.mul(&given.one(), &x);
}
