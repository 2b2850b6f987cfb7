//! Making forms, evaluating them, and changing the basis.

use std::rc::Rc;

use fq::{Fp, Fq, Matrix};
use fqt::{Notation, Poly, RatFunc, RatMatrix};
use proptest::prelude::*;
use qf_local::{Error, Form};
use qf_testkit::text::{field, form, poly, polys, value, values};
use qf_testkit::{any_sampler, cases};

use crate::{any_form, hash, matrix};

const WRONG_SIZE: Error = Error::Arithmetic(fqt::Error::DimensionMismatch);

fn example() -> Form<Fq> {
    form(7, "[[1, t, 0], [t, 0, 2], [0, 2, 1/t]]")
}

fn empty() -> Form<Fq> {
    Form::diagonal(&field(7), polys(7, [])).unwrap()
}

#[test]
fn diagonal_keeps_zeros_as_variables() {
    let form = Form::diagonal(&field(7), polys(7, ["t", "0"])).unwrap();
    assert_eq!(form.dimension(), 2);
    assert_eq!(form.to_string(), "<t, 0>");
}

#[test]
fn from_gram_takes_polynomials_or_fractions() {
    let gram = matrix("1, t; t, 0");
    let expected = Ok(form(7, "[[1, t], [t, 0]]"));
    assert_eq!(Form::from_gram(&field(7), &gram), expected);
    assert_eq!(Form::from_gram(&field(7), &gram.to_rational()), expected);
}

#[test]
fn from_gram_refuses_a_matrix_that_is_not_symmetric() {
    for gram in ["1, t; 0, 1", "1, 1"].map(matrix) {
        assert_eq!(Form::from_gram(&field(7), &gram), Err(Error::NotSymmetric));
    }
}

#[test]
fn the_empty_form_has_a_field_and_the_determinant_one() {
    assert_eq!(*empty().field(), field(7));
    assert_eq!((empty().dimension(), empty().rank()), (0, 0));
    assert_eq!(empty().determinant(), value(7, "1"));
}

#[test]
fn entries_are_symmetric_and_zero_outside() {
    let entries = [(0, 1), (1, 0), (1, 1), (0, 9)].map(|(i, j)| example().entry(i, j));
    assert_eq!(entries, values(7, ["t", "t", "0", "0"]));
}

#[test]
fn nonzero_entries_are_the_upper_triangle_by_rows() {
    let form = example();
    let entries = format!("{:?}", Vec::from_iter(form.nonzero_entries()));
    assert_eq!(
        entries,
        "[((0, 0), 1), ((0, 1), t), ((1, 2), 2), ((2, 2), 1/t)]"
    );
}

#[test]
fn the_gram_matrix_has_every_entry() {
    assert_eq!(
        example().gram_matrix().to_string(),
        "[[1, t, 0], [t, 0, 2], [0, 2, 1/t]]"
    );
}

#[test]
fn cleared_has_the_least_denominator() {
    let cleared = form(7, "<1/t, 1/t^2>").cleared();
    assert_eq!(*cleared.numerator(), matrix("t, 0; 0, 1"));
    assert_eq!(*cleared.denominator(), poly(7, "t^2"));
}

#[test]
fn a_diagonal_form_has_no_cross_terms() {
    assert!(form(7, "[[1, 0], [0, t]]").is_diagonal());
    assert!(!example().is_diagonal());
}

#[test]
fn evaluate_counts_a_cross_term_twice() {
    let found = example().evaluate(&polys(7, ["1", "1", "t"]));
    assert_eq!(found, Ok(value(7, "1 + 2*t + 4*t + t")));
}

#[test]
fn vectors_must_have_the_dimension_of_the_form() {
    let short = polys(7, ["1"]);
    let right = polys(7, ["1"; 3]);
    assert_eq!(example().evaluate(&short), Err(WRONG_SIZE));
    assert_eq!(example().inner_product(&short, &right), Err(WRONG_SIZE));
    assert_eq!(example().inner_product(&right, &short), Err(WRONG_SIZE));
}

#[test]
fn transform_takes_each_kind_of_matrix() {
    let form = form(7, "<1, t>");
    let b = matrix("t; 1");
    let expected = Form::diagonal(&field(7), [poly(7, "t^2 + t")]);
    assert_eq!(form.transform(&b), expected);
    assert_eq!(form.transform(&b.to_rational()), expected);
    assert_eq!(form.transform(&&Rc::new(b.to_rational())), expected);
    assert_eq!(form.transform(&RatMatrix::from(b)), expected);
}

#[test]
fn transform_infers_the_type_of_the_entries() {
    let moved = form(7, "<1, t>").transform(&Matrix::from_fn(2, 1, |_, _| poly(7, "1").into()));
    assert_eq!(moved.unwrap().to_string(), "<t + 1>");
}

#[test]
fn transform_needs_a_row_for_each_variable() {
    assert_eq!(example().transform(&matrix("1, 0, 0")), Err(WRONG_SIZE));
}

#[test]
fn subform_keeps_the_order_and_the_repetitions_given() {
    assert_eq!(
        example().subform(&[2, 1]),
        Ok(form(7, "[[1/t, 2], [2, 0]]"))
    );
    assert_eq!(example().subform(&[0, 0]), Ok(form(7, "[[1, 1], [1, 1]]")));
    assert_eq!(example().subform(&[]), Ok(empty()));
}

#[test]
fn subform_refuses_a_variable_that_is_not_there() {
    assert_eq!(example().subform(&[3]), Err(WRONG_SIZE));
}

#[test]
fn direct_sum_puts_the_other_variables_last() {
    let sum = form(7, "<3>").direct_sum(&form(7, "[[0, t], [t, 1]]"));
    assert_eq!(sum, Ok(form(7, "[[3, 0, 0], [0, 0, t], [0, t, 1]]")));
}

#[test]
fn scale_multiplies_each_entry() {
    assert_eq!(
        form(7, "<1, t>").scale(&value(7, "1/t")),
        Ok(form(7, "<1/t, 1>"))
    );
}

#[test]
fn scaling_by_zero_leaves_no_entry() {
    assert_eq!(example().scale(&value(7, "0")), Ok(form(7, "<0, 0, 0>")));
}

#[test]
fn format_writes_a_diagonal_or_the_rows() {
    let notation = Notation::new(&field(7));
    assert_eq!(form(7, "<1, t>").format(&notation), "<1, t>");
    assert_eq!(
        example().format(&notation),
        "[[1, t, 0], [t, 0, 2], [0, 2, 1/t]]"
    );
}

#[test]
fn debug_names_the_field() {
    assert_eq!(format!("{:?}", form(7, "<1, t>")), "<1, t> over GF(7)");
}

#[test]
fn the_hash_follows_the_gram_matrix() {
    assert_eq!(hash(&form(7, "<1, t>")), hash(&form(7, "[[8, 0], [0, t]]")));
    assert_ne!(hash(&form(7, "<1, t>")), hash(&form(7, "<1, t, 0>")));
}

#[test]
fn the_radical_undoes_the_clearing_of_denominators() {
    assert_eq!(form(7, "[[1/t, 1], [1, t]]").radical(), matrix("t, -1"));
}

#[test]
fn the_errors_of_the_crates_below_convert() {
    let rank = |p: u64, text: &str| -> Result<usize, Error> {
        Ok(Form::parse(&Fp::new(p)?, text)?.rank())
    };
    assert_eq!(
        rank(15, "<1>"),
        Err(fqt::Error::Field(fq::Error::NotPrime).into())
    );
    assert!(matches!(
        rank(7, "<1"),
        Err(Error::Arithmetic(fqt::Error::Parse(_)))
    ));
    let timeout = fq::Cancelled::Timeout;
    assert_eq!(Error::from(timeout), fqt::Error::Cancelled(timeout).into());
}

proptest! {
    #![proptest_config(cases(48))]

    #[test]
    fn the_inner_product_is_the_sum_over_all_entries(mut s in any_sampler(), n in 1usize..5) {
        let form = s.form(n, 2);
        let [x, y] = [(); 2].map(|()| Vec::from_iter((0..n).map(|_| s.value(2))));
        let mut sum = RatFunc::zero(&s.f);
        for i in 0..n {
            for j in 0..n {
                sum += &x[i] * form.entry(i, j) * &y[j];
            }
        }
        prop_assert_eq!(form.inner_product(&x, &y), Ok(sum));
    }

    #[test]
    fn transform_is_the_product_of_three_matrices(
        mut s in any_sampler(),
        [n, m] in [1usize..4, 1..4],
    ) {
        let form = s.form(n, 2);
        let b = Matrix::from_fn(n, m, |_, _| s.value(2));
        let product = b.transpose() * form.gram_matrix() * &b;
        prop_assert_eq!(form.transform(&b).unwrap().gram_matrix(), product);
    }

    #[test]
    fn the_determinant_is_that_of_the_gram_matrix(form in any_form()) {
        let gram = form.cleared();
        let numerator = gram.numerator().determinant().unwrap();
        let denominator = gram.denominator().pow(form.dimension());
        prop_assert_eq!(Ok(form.determinant()), RatFunc::new(numerator, denominator));
    }

    #[test]
    fn the_rank_is_that_of_the_gram_matrix(form in any_form()) {
        prop_assert_eq!(form.rank(), form.cleared().numerator().rank());
    }

    #[test]
    fn the_radical_is_a_primitive_basis_of_the_kernel(form in any_form()) {
        let radical = form.radical();
        let nullity = form.dimension() - form.rank();
        prop_assert!((&radical * form.cleared().numerator()).is_zero());
        prop_assert_eq!((radical.nrows(), radical.rank()), (nullity, nullity));
        prop_assert!(radical.rows().all(|row| Poly::content(form.field(), row).is_one()));
    }
}
