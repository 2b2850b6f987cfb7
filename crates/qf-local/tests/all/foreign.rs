//! Elements and values of another field are caught wherever they enter, even zeros.

use fq::{Field, Fq, Matrix};
use fqt::{Notation, Prime};
use qf_local::lattice::{EmbeddedLattice, Lattice};
use qf_local::{Error, FiniteForm, Form, SquareClass, hilbert_symbol, is_local_square};
use qf_testkit::text::{field, form, place, poly, polys, value};

use crate::matrix;

/// A form over GF(5). All that is given to it below is over GF(7).
fn line() -> Form<Fq> {
    form(5, "<1>")
}

fn lattice(q: u64) -> Lattice<Fq> {
    Lattice::from_diagonal(&field(q), &[]).unwrap()
}

fn prime() -> Prime<Fq> {
    Prime::new(&poly(7, "t")).unwrap()
}

macro_rules! refuses {
    ($($name:ident: $call:expr;)*) => {$(
        #[test]
        fn $name() {
            assert_eq!($call.err(), Some(Error::Arithmetic(fqt::Error::FieldMismatch)));
        }
    )*};
}

macro_rules! panics {
    ($($name:ident: $call:expr;)*) => {$(
        #[test]
        #[should_panic(expected = "the values belong to different fields")]
        fn $name() {
            let _ = $call;
        }
    )*};
}

refuses! {
    diagonal_refuses: Form::diagonal(&field(5), polys(7, ["0"]));
    from_gram_refuses: Form::from_gram(&field(5), &matrix("0"));
    from_gram_refuses_an_entry_below_the_diagonal:
        Form::from_gram(&field(5), &Matrix::from_fn(2, 2, |i, j| {
            poly(if i > j { 7 } else { 5 }, "1")
        }));
    evaluate_refuses: line().evaluate(&polys(7, ["0"]));
    inner_product_refuses: line().inner_product(&polys(5, ["0"]), &polys(7, ["0"]));
    transform_refuses: line().transform(&matrix("0"));
    direct_sum_refuses: line().direct_sum(&form(7, "<0>"));
    scale_refuses: line().scale(&value(7, "0"));
    at_refuses: line().at(&place(7, "t"));
    is_locally_isotropic_refuses: line().is_locally_isotropic(&place(7, "t"));
    a_square_class_refuses: SquareClass::of(&value(5, "1"), &place(7, "t"));
    is_local_square_refuses: is_local_square(&value(5, "1"), &place(7, "t"));
    the_symbol_refuses_a_value:
        hilbert_symbol(&value(5, "1"), &value(7, "1"), &place(5, "infinity"));
    the_symbol_refuses_a_place: hilbert_symbol(&value(5, "1"), &value(5, "1"), &place(7, "t"));
    a_diagonal_lattice_refuses: Lattice::from_diagonal(&field(5), &polys(7, ["1"]));
    solve_refuses: lattice(5).solve(&matrix("1")).map_err(Error::from);
}

panics! {
    format_panics: line().format(&Notation::new(&field(7)));
    the_class_of_minus_one_panics: SquareClass::minus_one(&field(5), &place(7, "t"));
    minus_panics: lattice(5).minus(&lattice(7));
    jordan_vectors_panics: lattice(5).jordan_vectors(&prime());
    a_lattice_at_a_place_panics: lattice(5).at(&place(7, "t"));
    at_prime_panics: lattice(5).at_prime(&prime(), &[]);
    lift_panics: EmbeddedLattice::new(&line()).lift(&matrix("1"));
}

#[test]
#[should_panic(expected = "the element belongs to another field")]
fn a_diagonal_finite_form_panics() {
    FiniteForm::diagonal(&field(5), vec![field(7).int(6)]);
}

#[test]
fn a_finite_gram_matrix_is_refused() {
    let gram = Matrix::from_fn(1, 1, |_, _| field(7).int(6));
    let refusal = Some(fqt::Error::ForeignElement.into());
    assert_eq!(FiniteForm::from_gram(&field(5), &gram).err(), refusal);
}
