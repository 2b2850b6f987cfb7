//! The methods for matrices of many rows, against the definitions and against Bareiss.

use fqt::fq::Fq;
use fqt::internal::adjugate_times;
use fqt::{Poly, PolyMatrix};
use proptest::prelude::*;
use rand::Rng;

use crate::kit::{any_field, any_rng, cases, gf, random_matrix, rng};

/// A matrix with one entry in `sparsity` filled, whose first row is longer than the others.
fn uneven(f: &Fq, size: [usize; 2], sparsity: u32, rng: &mut impl Rng) -> PolyMatrix<Fq> {
    PolyMatrix::from_fn(f, size[0], size[1], |i, _| {
        if rng.next_u32().is_multiple_of(sparsity) {
            Poly::random(f, if i == 0 { 9 } else { i % 3 }, rng)
        } else {
            Poly::zero(f)
        }
    })
}

fn by_definition(a: &PolyMatrix<Fq>, b: &PolyMatrix<Fq>) -> PolyMatrix<Fq> {
    PolyMatrix::from_fn(a.field(), a.nrows(), b.ncols(), |i, j| {
        Poly::dot(a.field(), a.row(i).iter().zip(b.rows().map(|row| &row[j])))
    })
}

/// The determinant, from that of a multiple whose degree is too high for any method but Bareiss's.
fn by_bareiss(a: &PolyMatrix<Fq>) -> Poly<Fq> {
    let power = Poly::variable(a.field()).pow(8 * a.nrows());
    let first = a.select_rows([0]).scale(&power);
    let scaled = first.stack(&a.select_rows(1..a.nrows()));
    scaled.determinant().unwrap() / power
}

#[test]
fn a_product_by_layers_spans_several_batches() {
    let [a, b] = [[90, 8], [8, 3]].map(|size| uneven(&gf(7), size, 1, &mut rng()));
    assert_eq!(&a * &b, by_definition(&a, &b));
}

#[test]
fn a_constant_system_is_solved() {
    let f = gf(65537);
    let a = PolyMatrix::from_fn(&f, 5, 5, |i, j| {
        Poly::from_ints(&f, &[(i as i64 + 1).pow(j as u32)])
    });
    let right = random_matrix(&f, 5, 2, 3, &mut rng());
    let solution = a.solve(&right).unwrap();
    assert_eq!(
        &a * solution.numerator(),
        right.scale(solution.denominator())
    );
}

proptest! {
    #![proptest_config(cases(48))]

    #[test]
    fn a_sparse_or_short_product_is_that_of_rows_and_columns(
        f in any_field(),
        [m, inner, n] in [0usize..8, 5..12, 0..8],
        sparsity in 1u32..6,
        mut rng in any_rng(),
    ) {
        let a = uneven(&f, [m, inner], sparsity, &mut rng);
        let b = uneven(&f, [n, inner], sparsity, &mut rng).transpose();
        assert_eq!(&a * &b, by_definition(&a, &b));
    }

    #[test]
    fn a_determinant_by_row_reduction_is_that_of_bareiss(
        f in any_field(),
        n in 3usize..8,
        sparsity in 1u32..3,
        mut rng in any_rng(),
    ) {
        let a = uneven(&f, [n, n], sparsity, &mut rng);
        assert_eq!(a.determinant()?, by_bareiss(&a));
    }

    #[test]
    fn the_matrix_times_its_adjugate_is_the_determinant(
        f in any_field(),
        n in 2usize..8,
        degree in 0usize..30,
        mut rng in any_rng(),
    ) {
        let a = uneven(&f, [n, n], 1, &mut rng);
        let right = random_matrix(&f, n, 2, degree, &mut rng);
        let determinant = a.determinant()?;
        prop_assume!(!determinant.is_zero());
        assert_eq!(&a * adjugate_times(&a, &determinant, &right), right.scale(&determinant));
    }
}
