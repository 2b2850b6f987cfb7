//! Forms over a finite field.

use fq::{Field, Fq, FqElem, Matrix};
use fqt::{Poly, PolyMatrix};
use proptest::prelude::*;
use qf_local::{Error, FiniteForm, Form};
use qf_testkit::text::{field, rng};
use qf_testkit::{Sampler, all_vectors, any_sampler, cases};

fn diagonal(q: u64, values: &[i64]) -> FiniteForm<Fq> {
    let f = field(q);
    FiniteForm::diagonal(&f, values.iter().map(|&c| f.int(c)).collect())
}

/// A random form, and its Gram matrix as one of constant polynomials.
fn sample(s: &mut Sampler, n: usize) -> (FiniteForm<Fq>, PolyMatrix<Fq>) {
    let form = s.form(n, 0);
    let gram = Matrix::from_fn(n, n, |i, j| form.entry(i, j).numerator().coefficient(0));
    (
        FiniteForm::from_gram(&s.f, &gram).unwrap(),
        PolyMatrix::constant(&s.f, &gram),
    )
}

fn as_rows(f: &Fq, vectors: &[Vec<FqElem>], n: usize) -> PolyMatrix<Fq> {
    PolyMatrix::from_fn(f, vectors.len(), n, |i, j| {
        Poly::constant(f, vectors[i][j].clone())
    })
}

#[test]
fn a_diagonal_form_has_the_standard_basis() {
    let f = field(7);
    let form = diagonal(7, &[3, 0]);
    assert_eq!(form.values(), [f.int(3), f.zero()]);
    assert_eq!(form.basis(), [[f.one(), f.zero()], [f.zero(), f.one()]]);
}

#[test]
fn the_rank_leaves_out_the_radical() {
    assert_eq!(diagonal(7, &[3, 0, 1]).rank(), 2);
}

#[test]
fn the_empty_form_has_no_plane_and_no_zero() {
    assert_eq!(diagonal(7, &[]).witt_index(), 0);
    assert!(diagonal(7, &[]).isotropic_subspace(&mut rng()).is_empty());
}

#[test]
fn the_witt_index_of_a_sum_of_squares_depends_on_q_modulo_four() {
    let indices = |q| [1, 2, 3, 4, 5, 6].map(|n| diagonal(q, &vec![1; n]).witt_index());
    assert_eq!(indices(5), [0, 1, 1, 2, 2, 3]);
    assert_eq!(indices(7), [0, 0, 1, 2, 2, 2]);
}

#[test]
fn from_gram_refuses_a_matrix_that_is_not_symmetric() {
    let f = field(7);
    let gram = Matrix::from_fn(2, 2, |i, _| f.int(i as i64));
    assert_eq!(
        FiniteForm::from_gram(&f, &gram).err(),
        Some(Error::NotSymmetric)
    );
}

#[test]
fn an_isotropic_sum_is_passed_over_for_the_difference() {
    let f = field(7);
    let gram = Matrix::from_fn(2, 2, |i, j| f.int([[-2, 1], [1, 0]][i][j]));
    let form = FiniteForm::from_gram(&f, &gram).unwrap();
    assert_eq!(form.basis()[1], [f.int(-1), f.one()]);
    assert_eq!(form.rank(), 2);
}

#[test]
fn debug_shows_the_values_and_the_field() {
    assert_eq!(format!("{:?}", diagonal(7, &[3, 0])), "<3, 0> over GF(7)");
}

proptest! {
    #![proptest_config(cases(64))]

    #[test]
    fn the_basis_is_orthogonal_and_has_the_values(mut s in any_sampler(), n in 1usize..7) {
        let (form, gram) = sample(&mut s, n);
        let basis = as_rows(&s.f, form.basis(), n);
        let values = Vec::from_iter(form.values().iter().map(|c| Poly::constant(&s.f, c.clone())));
        prop_assert_eq!(basis.rank(), n);
        prop_assert_eq!(&basis * gram * basis.transpose(), PolyMatrix::diagonal(&s.f, &values));
    }

    #[test]
    fn the_isotropic_subspace_is_maximal(mut s in any_sampler(), n in 1usize..8) {
        let (form, gram) = sample(&mut s, n);
        let zeros = as_rows(&s.f, &form.isotropic_subspace(&mut s.rng), n);
        let dimension = n - form.rank() + form.witt_index();
        prop_assert_eq!((zeros.nrows(), zeros.rank()), (dimension, dimension));
        prop_assert!((&zeros * gram * zeros.transpose()).is_zero());
    }

    /// A form of odd rank has q^(n−1) zeros. One of rank 2m has (q − 1)·q^(n−m−1) more if it is
    /// hyperbolic, and as many fewer if not.
    #[test]
    fn the_witt_index_tells_the_number_of_zeros(
        q in prop::sample::select(vec![3i64, 5]),
        n in 1u32..5,
        seed: u64,
    ) {
        let mut s = Sampler::with_seed(&q.to_string(), seed);
        let (finite, gram) = sample(&mut s, n as usize);
        let form = Form::from_gram(&s.f, &gram).unwrap();
        let vectors = all_vectors(&s.f, n as usize, 0);
        let zeros = vectors.filter(|x| form.evaluate(x).unwrap().is_zero());
        let m = finite.rank() as u32 / 2;
        let sign = match finite.rank() - 2 * finite.witt_index() {
            0 => 1,
            1 => 0,
            _ => -1,
        };
        prop_assert_eq!(zeros.count() as i64, q.pow(n - 1) + sign * (q - 1) * q.pow(n - m - 1));
    }
}
