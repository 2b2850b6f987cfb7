//! Forms over a completion.

use fqt::{Poly, RatFunc};
use proptest::prelude::*;
use qf_local::{Form, LocalForm, SquareClass};
use qf_testkit::text::{field, form, place};
use qf_testkit::{all_vectors, any_sampler, cases};

use crate::hash;
use crate::square_class::classes;

/// Every diagonal of at most five classes, with each class that −1 can have.
fn all_diagonals() -> impl Iterator<Item = (SquareClass, Vec<SquareClass>)> {
    let of_length = |n: u32| {
        let diagonal = move |index: usize| (0..n).map(move |i| classes()[index >> (2 * i) & 3]);
        (0..4usize.pow(n)).map(diagonal).map(Vec::from_iter)
    };
    let diagonals = (0..=5).flat_map(of_length);
    diagonals.flat_map(|diagonal| [0, 1].map(|i| (classes()[i], diagonal.clone())))
}

fn product(classes: &[SquareClass]) -> SquareClass {
    classes.iter().fold(SquareClass::default(), |a, &b| a * b)
}

fn at_t(q: u64, text: &str) -> LocalForm {
    form(q, text).at(&place(q, "t")).unwrap()
}

#[test]
fn a_diagonal_form_has_the_rank_and_determinant_of_its_entries() {
    for (minus_one, entries) in all_diagonals() {
        let form = LocalForm::diagonal(minus_one, entries.clone());
        assert_eq!(form.minus_one(), minus_one);
        assert_eq!(form.rank(), entries.len());
        assert_eq!(form.determinant(), product(&entries));
    }
}

#[test]
fn the_discriminant_has_a_sign_for_each_pair_of_variables() {
    for (minus_one, entries) in all_diagonals() {
        let pairs = (0..entries.len()).sum();
        let expected = product(&entries) * product(&vec![minus_one; pairs]);
        assert_eq!(
            LocalForm::diagonal(minus_one, entries).discriminant(),
            expected
        );
    }
}

#[test]
fn the_hasse_invariant_is_the_product_over_all_pairs() {
    for (minus_one, entries) in all_diagonals() {
        let mut expected = 1;
        for (j, &b) in entries.iter().enumerate() {
            for a in &entries[..j] {
                expected *= a.symbol(b, minus_one);
            }
        }
        assert_eq!(
            LocalForm::diagonal(minus_one, entries).hasse_invariant(),
            expected
        );
    }
}

#[test]
fn a_hyperbolic_plane_leaves_the_anisotropic_dimension() {
    for (minus_one, entries) in all_diagonals() {
        let form = LocalForm::diagonal(minus_one, entries);
        for a in classes() {
            let larger = form.with(a).with(a * minus_one);
            assert!(larger.is_isotropic());
            assert_eq!(larger.anisotropic_dimension(), form.anisotropic_dimension());
        }
    }
}

#[test]
fn the_parts_of_the_quaternion_norm_form_are_anisotropic() {
    for (n, text) in (1..).zip(["<t>", "<1, -3>", "<1, -3, t>", "<1, -3, t, -3*t>"]) {
        assert_eq!(at_t(7, text).anisotropic_dimension(), n);
        assert!(!at_t(7, text).is_isotropic());
    }
}

#[test]
fn with_invariants_finds_exactly_the_forms_that_exist() {
    let forms = all_diagonals().map(|(minus_one, entries)| LocalForm::diagonal(minus_one, entries));
    let forms: Vec<_> = forms.collect();
    let summary = |form: &LocalForm| (*form, form.anisotropic_dimension());
    for &minus_one in &classes()[..2] {
        for rank in 0..=5 {
            for (determinant, hasse) in classes()
                .into_iter()
                .flat_map(|d| [(d, 1), (d, -1), (d, 0)])
            {
                let expected = forms.iter().find(|form| {
                    (form.minus_one(), form.rank()) == (minus_one, rank)
                        && (form.determinant(), form.hasse_invariant()) == (determinant, hasse)
                });
                let found = LocalForm::with_invariants(minus_one, rank, determinant, hasse);
                assert_eq!(found.as_ref().map(summary), expected.map(summary));
            }
        }
    }
}

#[test]
fn isometric_forms_are_equal_and_hash_alike() {
    assert_eq!(at_t(7, "<1, -1>"), at_t(7, "<t, -t>"));
    assert_eq!(hash(&at_t(7, "<1, -1>")), hash(&at_t(7, "<t, -t>")));
}

#[test]
fn each_invariant_tells_forms_apart() {
    for other in ["<1, t, 1>", "<1, 1>", "<2, 2*t>"] {
        assert_ne!(at_t(5, "<1, t>"), at_t(5, other));
        assert_ne!(hash(&at_t(5, "<1, t>")), hash(&at_t(5, other)));
    }
}

#[test]
fn debug_shows_the_invariants() {
    let text = format!("{:?}", at_t(5, "<2, t>"));
    assert_eq!(
        text,
        "LocalForm { rank: 2, determinant: επ, hasse_invariant: -1 }"
    );
}

#[test]
fn at_gives_the_regular_part() {
    assert_eq!(at_t(7, "<1, 0, t>"), at_t(7, "<1, t>"));
}

#[test]
fn a_degenerate_form_is_isotropic_everywhere() {
    assert_eq!(
        form(7, "<1, 0>").is_locally_isotropic(&place(7, "t")),
        Ok(true)
    );
}

proptest! {
    #![proptest_config(cases(40))]

    /// With valuations 0 and 1 only, a primitive zero modulo t² lifts to the completion.
    #[test]
    fn isotropy_agrees_with_a_search_modulo_t_squared(
        entries in prop::collection::vec((1i64..3, 0i64..3, 0usize..2), 2..5),
    ) {
        let f = field(3);
        let at_t = place(3, "t");
        let entry = |&(unit, next, valuation)| Poly::from_ints(&f, &[unit, next]).shift(valuation);
        let form = Form::diagonal(&f, entries.iter().map(entry)).unwrap();
        let valuation = |x: RatFunc<_>| at_t.valuation(&x).unwrap_or(2);
        let mut primitive = all_vectors(&f, entries.len(), 1)
            .filter(|x| x.iter().any(|x| valuation(x.clone().into()) == 0));
        let has_zero = primitive.any(|x| valuation(form.evaluate(&x).unwrap()) > 1);
        prop_assert_eq!(form.is_locally_isotropic(&at_t), Ok(has_zero));
    }

    #[test]
    fn a_form_at_a_place_is_that_of_any_diagonalisation(mut s in any_sampler(), n in 1usize..6) {
        let form = s.form(n, 2);
        let disguised = s.disguise(&form);
        let mut diagonal = form.diagonalize().diagonal;
        diagonal.retain(|a| !a.is_zero());
        for place in s.places(&diagonal) {
            let classes = diagonal.iter().map(|a| SquareClass::of(a, &place).unwrap());
            let expected = LocalForm::diagonal(SquareClass::minus_one(&s.f, &place), classes);
            prop_assert_eq!(form.at(&place), Ok(expected));
            prop_assert_eq!(disguised.at(&place), Ok(expected));
        }
    }
}
