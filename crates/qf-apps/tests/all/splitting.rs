use fq::Matrix;
use proptest::prelude::*;
use qf_apps::Scalar;
use qf_apps::quaternion::{MatrixRepresentation, QuaternionAlgebra, StructureConstants};
use qf_local::is_local_square;
use qf_testkit::text::{places, rng};
use qf_testkit::{any_sampler, cases};

use crate::support::*;

/// The matrix of the element with these coordinates.
fn image<S: Scalar>(found: &MatrixRepresentation<S>, x: &[S; 4]) -> Matrix<S> {
    Matrix::from_fn(2, 2, |i, j| {
        let terms = (0..4).map(|k| x[k].clone() * &found.matrices[k][(i, j)]);
        terms.reduce(|sum, term| sum + &term).unwrap()
    })
}

fn assert_is_isomorphism<S: Scalar>(table: &Table<S>, found: &MatrixRepresentation<S>) {
    for (a, products) in found.matrices.iter().zip(table) {
        for (b, product) in found.matrices.iter().zip(products) {
            assert_eq!(image(found, product), a * b);
        }
    }
    let z = image(found, &found.zero_divisor);
    assert!(z.entries().iter().any(|x| !x.is_zero()));
    assert_eq!(
        z[(0, 0)].clone() * &z[(1, 1)],
        z[(0, 1)].clone() * &z[(1, 0)]
    );
}

/// (a, x² − a·y²), which is split, unless the second parameter is zero.
fn split_algebra<S: Scalar>([a, x, y]: [S; 3]) -> Option<QuaternionAlgebra<S>> {
    let norm = x.clone() * &x - &(a.clone() * &y * &y);
    QuaternionAlgebra::new(a, norm).ok()
}

proptest! {
    #![proptest_config(cases(24))]

    #[test]
    fn a_split_algebra_on_any_basis_becomes_the_matrices(mut s in any_sampler(), h in 0..3usize) {
        let algebra = split_algebra([(); 3].map(|()| s.value(h)));
        prop_assume!(algebra.is_some());
        let table = disguise(&mut s, &table_of(&algebra.unwrap()));
        let found = StructureConstants::new(&table)?.split(&mut s.rng)?;
        assert_is_isomorphism(&table, &found.witness().unwrap());
    }

    #[test]
    fn the_reason_on_any_basis_is_all_the_ramified_places(mut s in any_sampler(), h in 0..3usize) {
        let algebra = any_algebra(&mut s, h);
        let table = disguise(&mut s, &table_of(&algebra));
        let reason = StructureConstants::new(&table)?.split(&mut s.rng)?.reason();
        assert_eq!(reason.unwrap_or_default(), algebra.ramified_places(&mut s.rng)?);
    }

    #[test]
    fn a_split_algebra_over_an_extension_becomes_the_matrices(mut s in any_sampler()) {
        let k = any_extension(&mut s);
        let algebra = split_algebra([(); 3].map(|()| any_element(&mut s, &k)));
        prop_assume!(algebra.is_some());
        let algebra = algebra.unwrap();
        assert_is_isomorphism(&table_of(&algebra), &algebra.split(&mut s.rng)?.witness().unwrap());
    }

    #[test]
    fn an_algebra_from_below_stays_ramified_where_the_place_splits(
        mut s in any_sampler(),
        h in 0..3usize,
    ) {
        let k = any_extension(&mut s);
        let below = any_algebra(&mut s, h);
        let mut places = below.ramified_places(&mut s.rng)?;
        places.retain(|place| is_local_square(k.radicand(), place).unwrap());
        let [a, b] = below.parameters().map(|c| {
            let x = any_element(&mut s, &k);
            x.embed(c.clone()) * &x * &x
        });
        let reason = QuaternionAlgebra::new(a, b)?.split(&mut s.rng)?.reason().unwrap_or_default();
        assert_eq!(reason.is_empty(), places.is_empty());
        assert!(reason.iter().all(|place| places.contains(place)));
    }
}

#[test]
fn a_division_algebra_names_its_ramified_places() {
    let reason = algebra(5, "2", "t").split(&mut rng()).unwrap().reason();
    assert_eq!(reason, Some(places(5, &["infinity", "t"])));
}

#[test]
fn an_extension_splits_a_division_algebra_that_it_embeds_in() {
    for d in ["2", "t", "t^3 + t"] {
        for (a, b) in [("2", "t"), ("2*s^2", "t"), ("2", "t*(s + 1)^2")] {
            let algebra = algebra_over(&extension(5, d), a, b);
            let found = algebra.split(&mut rng()).unwrap().witness().unwrap();
            assert_is_isomorphism(&table_of(&algebra), &found);
        }
    }
}

#[test]
fn a_table_over_an_extension_is_split_on_its_own_basis() {
    let algebra = algebra_over(&extension(5, "t^3 + t"), "s/t", "1 - s/t");
    let table = disguise(&mut qf_testkit::Sampler::new("5"), &table_of(&algebra));
    let found = StructureConstants::new(&table).unwrap().split(&mut rng());
    assert_is_isomorphism(&table, &found.unwrap().witness().unwrap());
}

#[test]
fn an_algebra_that_does_not_descend_is_not_split() {
    let algebra = algebra_over(&extension(5, "t"), "2", "1 + s");
    let reason = algebra.split(&mut rng()).unwrap().reason();
    assert_eq!(reason, Some(places(5, &["infinity", "t - 1"])));
}
