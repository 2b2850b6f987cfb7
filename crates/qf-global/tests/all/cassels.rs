use fq::Matrix;
use fqt::{Poly, RatFunc};
use proptest::prelude::*;
use qf_global::{Error, Form, find_zero, shrink_zero};
use qf_testkit::text::{form, polys};
use qf_testkit::{any_sampler, cases};

use crate::support::*;

proptest! {
    #![proptest_config(cases(48))]

    #[test]
    fn a_large_zero_shrinks_to_the_bound(mut s in any_sampler(), n in 5..8usize, h in 0..4usize) {
        let form = s.dense(n, h);
        let mut x = find_zero(&form, &mut s.rng)?.witness().unwrap();
        // The reflection in a large vector, up to a factor.
        let w: Vec<_> = (0..n).map(|_| s.poly(12)).collect();
        let q = form.evaluate(&w)?;
        let b = form.inner_product(&x, &w)? * RatFunc::int(&s.f, 2);
        prop_assume!(!q.is_zero());
        for (x, w) in x.iter_mut().zip(&w) {
            *x = q.numerator() * &*x - b.numerator() * w;
        }
        let small = shrink_zero(&form, &x)?;
        assert_is_zero(&form, &small);
        assert_is_small(&form, &small, n);
    }
}

#[test]
fn a_zero_at_the_bound_only_loses_its_content() {
    let form = form(7, "<1, -t^2 - 1, 1>");
    let shrunk = shrink_zero(&form, &polys(7, ["3t^2", "3t", "3t"]));
    assert_eq!(shrunk.unwrap(), polys(7, ["t", "1", "1"]));
}

#[test]
fn a_zero_just_above_the_bound_shrinks() {
    let form = form(7, "<1, -1, t, -t>");
    let shrunk = shrink_zero(&form, &polys(7, ["t + 1", "t - 1", "0", "2"])).unwrap();
    assert_is_zero(&form, &shrunk);
    assert_is_small(&form, &shrunk, 4);
}

#[test]
fn a_zero_shrinks_along_a_line_that_lies_on_the_quadric() {
    let x = polys(7, ["t^9 + 1", "t^8", "t^5 + t"]);
    let f = x[0].field();
    let zero_form = Form::from_gram(f, &Matrix::from_fn(3, 3, |_, _| Poly::zero(f))).unwrap();
    let shrunk = shrink_zero(&zero_form, &x).unwrap();
    assert_is_small(&zero_form, &shrunk, 3);
}

#[test]
fn what_is_no_non_trivial_zero_is_refused() {
    for x in [["0", "0"], ["1", "2"]] {
        assert_eq!(
            shrink_zero(&form(7, "<1, -1>"), &polys(7, x)),
            Err(Error::NotAZero)
        );
    }
}

#[test]
fn a_vector_of_another_length_is_refused() {
    let refused = shrink_zero(&form(7, "<1, -1>"), &polys(7, ["1"]));
    assert_eq!(refused, Err(fqt::Error::DimensionMismatch.into()));
}

#[test]
fn a_vector_over_another_field_is_refused() {
    let refused = shrink_zero(&form(7, "<1, -1>"), &polys(5, ["1", "1"]));
    assert_eq!(refused.err(), field_mismatch());
}

#[test]
fn the_descent_can_be_cancelled() {
    let form = form(7, "<1, 1, -1>");
    let x = polys(7, ["t^8 - 1", "2t^4", "t^8 + 1"]);
    assert!(can_be_cancelled(|| shrink_zero(&form, &x)));
}
