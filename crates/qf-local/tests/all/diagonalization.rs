//! Orthogonal bases.

use fqt::{Poly, PolyMatrix};
use proptest::prelude::*;
use qf_local::Form;
use qf_testkit::cases;
use qf_testkit::text::{field, form, values};

use crate::{any_form, matrix};

#[test]
fn a_diagonal_form_keeps_its_basis() {
    let found = form(7, "<t, 0, 2/t>").diagonalize();
    assert_eq!(found.diagonal, values(7, ["t", "0", "2/t"]));
    assert_eq!(found.transform, PolyMatrix::identity(&field(7), 3));
}

#[test]
fn a_zero_diagonal_starts_from_a_sum_of_two_vectors() {
    let found = form(7, "[[0, t], [t, 0]]").diagonalize();
    assert_eq!(found.diagonal, values(7, ["2*t", "-2*t"]));
    assert_eq!(found.transform, matrix("1, -1; 1, 1"));
}

#[test]
fn the_value_of_least_degree_is_split_off_first() {
    let found = form(7, "[[t^2, 1], [1, 1]]").diagonalize();
    assert_eq!(found.diagonal, values(7, ["t^2 - 1", "1"]));
}

proptest! {
    #![proptest_config(cases(64))]

    #[test]
    fn the_transform_takes_the_form_to_its_diagonal(form in any_form()) {
        let found = form.diagonalize();
        prop_assert_eq!(found.transform.rank(), form.dimension());
        let diagonal = Form::diagonal(form.field(), found.diagonal);
        prop_assert_eq!(form.transform(&found.transform), diagonal);
    }

    #[test]
    fn the_columns_are_primitive(form in any_form()) {
        let columns = form.diagonalize().transform.transpose();
        prop_assert!(columns.rows().all(|column| Poly::content(form.field(), column).is_one()));
    }

    #[test]
    fn the_degree_is_at_most_nh_after_clearing_denominators(form in any_form()) {
        let h = form.cleared().numerator().height();
        prop_assert!(form.diagonalize().transform.height() <= form.dimension() * h);
    }
}
