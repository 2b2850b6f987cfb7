//! Elements and values of another field are caught wherever they enter, even zeros and ones.

use fqt::fq::{Field, Fq, FqElem, Matrix};
use fqt::{Error, Modulus, Place, Poly, PolyMatrix, Prime, PrimeSet, RatFunc, RatMatrix};

use crate::kit::{gf, matrix, poly, poly_over, prime, rng, value, values};

/// An element that GF(7) does not contain.
fn element() -> FqElem {
    gf(101).int(7)
}

fn foreign(text: &str) -> Poly<Fq> {
    poly_over(101, text)
}

fn foreign_value(text: &str) -> RatFunc<Fq> {
    foreign(text).into()
}

fn foreign_prime(text: &str) -> Prime<Fq> {
    Prime::new(&foreign(text)).unwrap()
}

fn foreign_matrix(rows: usize, columns: usize) -> PolyMatrix<Fq> {
    PolyMatrix::zero(&gf(101), rows, columns)
}

fn modulus() -> Modulus<Fq> {
    Modulus::new(&poly("t^2")).unwrap()
}

macro_rules! panics {
    ($message:literal: $($name:ident: $call:expr;)*) => {$(
        #[test]
        #[should_panic(expected = $message)]
        fn $name() {
            let _ = $call;
        }
    )*};
}

macro_rules! refuses {
    ($($name:ident: $call:expr;)*) => {$(
        #[test]
        fn $name() {
            assert_eq!($call.err(), Some(Error::FieldMismatch));
        }
    )*};
}

panics! { "the element belongs to another field":
    new_panics: Poly::new(&gf(7), vec![gf(7).one(), element()]);
    new_panics_on_another_kind_of_field: Poly::new(&gf(7), vec![gf(9).one()]);
    constant_panics: Poly::constant(&gf(7), element());
    scale_panics: poly("0").scale(&element());
    evaluate_panics: poly("0").evaluate(&element());
    a_constant_matrix_panics:
        PolyMatrix::constant(&gf(7), &Matrix::from_fn(1, 1, |_, _| element()));
    lift_panics_on_a_foreign_coefficient: prime("t").lift(foreign_prime("t").reduce(&foreign("7")));
    lift_panics_on_a_long_residue: prime("t").lift(prime("t^2 + 1").reduce(&poly("t")));
    a_foreign_unit_panics: foreign("7").factor(&mut rng()).unwrap().value(&gf(7));
}

panics! { "the values belong to different fields":
    a_sum_panics: poly("t") + foreign("0");
    a_difference_panics: poly("t") - foreign("0");
    a_product_panics: poly("t") * foreign("1");
    a_quotient_panics: poly("t") / foreign("1");
    a_remainder_panics: poly("t") % foreign("1");
    a_comparison_panics: poly("t") < foreign("1");
    exact_div_panics: poly("t").exact_div(&foreign("1"));
    the_product_of_one_factor_panics: Poly::product(&gf(7), [foreign("t")]);
    the_sum_of_an_iterator_panics: [poly("t"), foreign("t")].iter().sum::<Option<Poly<Fq>>>();
    dot_panics_on_a_foreign_pair: Poly::dot(&gf(7), [(&foreign("t"), &foreign("t"))]);
    dot_panics_on_a_foreign_zero: Poly::dot(&gf(7), [(&poly("t"), &foreign("0"))]);
    gcd_panics: poly("t").gcd(&foreign("0"));
    lcm_panics: poly("0").lcm(&foreign("t"));
    xgcd_panics: poly("t").xgcd(&foreign("t"));
    half_gcd_panics: poly("1").half_gcd(&foreign("t"));
    resultant_panics: poly("t").resultant(&foreign("t"));
    content_panics_after_a_unit: Poly::content(&gf(7), &[poly("1"), foreign("t")]);
    make_primitive_panics_after_a_unit: Poly::make_primitive(&mut [poly("1"), foreign("t")]);
    make_primitive_panics_on_zeros: Poly::make_primitive(&mut [poly("0"), foreign("0")]);
    a_foreign_factorization_panics: foreign("t").factor(&mut rng()).unwrap().value(&gf(7));

    a_sum_of_fractions_panics: value("1/t") + foreign_value("0");
    a_product_of_fractions_panics: value("1/t") * foreign_value("1");
    a_quotient_of_fractions_panics: value("0") / foreign_value("1");
    clear_panics: RatFunc::clear(&gf(7), &[foreign_value("0")]);

    a_modulus_panics_in_reduce: modulus().reduce(&foreign("1"));
    a_modulus_panics_in_quotient: modulus().quotient(&foreign("1"));
    a_modulus_panics_in_mul: modulus().mul(&poly("1"), &foreign("1"));
    a_modulus_panics_in_pow: modulus().pow(&foreign("1"), &0u8.into());
    compose_panics_on_the_outer: modulus().compose(&foreign("0"), &poly("t"));
    compose_panics_on_the_inner: modulus().compose(&poly("0"), &foreign("t"));

    a_prime_panics_in_reduce: prime("t").reduce(&foreign("1"));
    a_prime_panics_in_character: prime("t").character(&foreign("1"));
    a_prime_panics_in_sqrt: prime("t").sqrt(&foreign("1"));
    a_prime_set_panics_in_extend: PrimeSet::new().extend([prime("t"), foreign_prime("t")]);

    from_fn_panics: PolyMatrix::from_fn(&gf(7), 1, 1, |_, _| foreign("0"));
    diagonal_panics: PolyMatrix::diagonal(&gf(7), &[foreign("0")]);
    stack_panics_on_no_rows: matrix("1").stack(&foreign_matrix(0, 1));
    augment_panics_on_no_columns: matrix("1").augment(&foreign_matrix(1, 0));
    scaling_a_matrix_by_one_panics: matrix("1").scale(&foreign("1"));
    a_sum_of_empty_matrices_panics: PolyMatrix::zero(&gf(7), 0, 0) + foreign_matrix(0, 0);
    a_product_of_matrices_panics: matrix("1") * foreign_matrix(1, 0);
    a_sum_of_rat_matrices_panics:
        RatMatrix::from(matrix("1")) + RatMatrix::from(foreign_matrix(1, 1));
    a_product_of_plain_matrices_panics: values("1/t") * &foreign_matrix(1, 1);
}

refuses! {
    div_rem_refuses: poly("t").div_rem(&foreign("0"));
    inverse_mod_refuses: poly("1").inverse_mod(&foreign("t"));
    jacobi_refuses: poly("1").jacobi(&foreign("1"));
    crt_refuses_a_congruence: Poly::crt(&gf(7), &[(foreign("1"), foreign("t"))]);
    crt_refuses_a_residue: Poly::crt(&gf(7), &[(foreign("1"), poly("t"))]);
    a_fraction_refuses: RatFunc::new(poly("1"), foreign("1"));
    remove_refuses: prime("t").remove(&foreign("1"));
    leading_term_refuses: prime("t").leading_term(&foreign("1"));
    valuation_refuses: Place::from(prime("t")).valuation(&foreign_value("1"));
    include_refuses_after_a_constant:
        PrimeSet::new().include(&[poly("1"), foreign("t")], &mut rng());
    from_rows_refuses: PolyMatrix::from_rows(&gf(7), vec![vec![foreign("0")]]);
    from_matrix_refuses: PolyMatrix::from_matrix(&gf(101), (*matrix("0")).clone());
    solve_refuses: matrix("1").solve(&foreign_matrix(1, 0));
    relation_basis_refuses: matrix("1").relation_basis(&[foreign("t")], &[0]);
    a_rat_matrix_refuses_a_denominator: RatMatrix::new(matrix("1"), foreign("1"));
    a_rat_matrix_refuses_an_entry: RatMatrix::from_matrix(&gf(101), &values("0"));
}

#[test]
fn include_refuses_another_field_than_that_of_its_primes() {
    let mut known = PrimeSet::new();
    known.extend([prime("t")]);
    assert_eq!(
        known.include(&[foreign("1")], &mut rng()),
        Err(Error::FieldMismatch)
    );
}

#[test]
fn rat_matrices_over_different_fields_are_unequal() {
    assert_ne!(
        RatMatrix::from(matrix("0")),
        RatMatrix::from(foreign_matrix(1, 1))
    );
}
