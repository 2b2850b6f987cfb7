//! Lattices, their reduction at infinity and their Jordan splittings.

use fq::{Field, Fq, Matrix};
use fqt::{Poly, PolyMatrix, Prime, PrimeSet};
use proptest::prelude::*;
use qf_local::lattice::{EmbeddedLattice, JordanVector, Lattice};
use qf_local::{FiniteForm, Form};
use qf_testkit::text::{field, form, place, poly, polys, rng, value};
use qf_testkit::{any_sampler, cases};

use crate::{any_form, matrix};

fn embedded(text: &str) -> EmbeddedLattice<Fq> {
    EmbeddedLattice::new(&form(7, text))
}

fn lattice(text: &str) -> Lattice<Fq> {
    embedded(text).lattice().clone()
}

fn prime(text: &str) -> Prime<Fq> {
    Prime::new(&poly(7, text)).unwrap()
}

fn valuations(lattice: &Lattice<Fq>, prime: &Prime<Fq>) -> Vec<usize> {
    lattice
        .jordan_vectors(prime)
        .iter()
        .map(JordanVector::valuation)
        .collect()
}

/// The vectors as rows, in all the variables of the lattice.
fn as_rows(lattice: &Lattice<Fq>, vectors: &[JordanVector<Fq>]) -> PolyMatrix<Fq> {
    PolyMatrix::from_fn(lattice.field(), vectors.len(), lattice.rank(), |i, j| {
        let position = j.checked_sub(vectors[i].offset());
        let entry = position.and_then(|k| vectors[i].coordinates().get(k));
        entry
            .cloned()
            .unwrap_or_else(|| Poly::zero(lattice.field()))
    })
}

/// Checks all that is promised of Jordan vectors.
fn assert_jordan(lattice: &Lattice<Fq>, prime: &Prime<Fq>, vectors: &[JordanVector<Fq>]) {
    let (total, _) = prime.remove(lattice.determinant()).unwrap();
    assert_eq!(
        vectors.iter().map(JordanVector::valuation).sum::<usize>(),
        total
    );

    let rows = as_rows(lattice, vectors);
    let with_lattice = &rows * lattice.form().cleared().numerator();
    let with_each_other = &with_lattice * rows.transpose();
    let vanishes = |a: &Poly<Fq>, exponent: usize| (a % prime.poly().pow(exponent)).is_zero();
    for (i, vector) in vectors.iter().enumerate() {
        let v = vector.valuation();
        assert!(v > 0);
        assert_eq!(
            prime.leading_term(&with_each_other[(i, i)]),
            Ok((v, vector.unit().clone()))
        );
        assert!(with_lattice.row(i).iter().all(|a| vanishes(a, v)));
        let mut others = (0..vectors.len()).filter(|&j| j != i);
        assert!(others.all(|j| vanishes(&with_each_other[(i, j)], v + 1)));
    }
}

#[test]
fn each_class_of_linked_variables_is_a_block() {
    let lattice = lattice("[[1, 0, t, 0], [0, 0, 0, 0], [t, 0, 1, 0], [0, 0, 0, t]]");
    let blocks = lattice
        .blocks()
        .map(|(offset, block)| (offset, block.rank()));
    assert_eq!(Vec::from_iter(blocks), [(0, 2), (2, 0), (2, 1)]);
}

#[test]
fn the_dimension_counts_the_radical_and_the_rank_does_not() {
    let embedded = embedded("<1, 0, t>");
    assert_eq!((embedded.dimension(), embedded.lattice().rank()), (3, 2));
    assert_eq!(embedded.radical(), matrix("0, 1, 0"));
    assert!(embedded.determinant().is_zero());
}

#[test]
fn a_denominator_is_cleared_by_its_square() {
    let embedded = embedded("<1/t, 3>");
    assert_eq!(embedded.lattice().form(), form(7, "<t, 3>"));
    assert_eq!(embedded.lift(&matrix("1, 2")), matrix("t, 2"));
    assert_eq!(embedded.determinant(), value(7, "3/t"));
}

#[test]
fn the_divisors_start_with_the_denominators_and_omit_constants() {
    let embedded = embedded("<t + 1, 3, (t + 2)/t>");
    assert!(
        embedded
            .divisors()
            .eq(&polys(7, ["t", "t + 1", "t^2 + 2*t"]))
    );
}

#[test]
#[should_panic(expected = "the dimensions do not match")]
fn lift_needs_rows_of_the_rank() {
    embedded("<1, 0>").lift(&matrix("1, 1"));
}

#[test]
fn reduction_finds_a_hidden_short_basis() {
    let lattice = lattice("[[1, t^5], [t^5, t^10 + 3*t]]");
    let (_, block) = lattice.blocks().next().unwrap();
    assert_eq!(*block.gram(), matrix("1, 0; 0, 3*t"));
    assert_eq!(block.weights(), [0, 1]);
    assert_eq!(
        block.leading_form().values(),
        [1, 3].map(|c| field(7).int(c))
    );
}

#[test]
fn from_diagonal_keeps_the_entries() {
    let lattice = Lattice::from_diagonal(&field(7), &polys(7, ["t^2", "3"])).unwrap();
    assert_eq!(*lattice.field(), field(7));
    assert_eq!(lattice.form(), form(7, "<t^2, 3>"));
    assert_eq!(*lattice.determinant(), poly(7, "3*t^2"));
}

#[test]
fn from_diagonal_refuses_zero() {
    let refused = Lattice::from_diagonal(&field(7), &polys(7, ["t", "0"]));
    assert_eq!(refused.err(), Some(fqt::Error::Zero.into()));
}

#[test]
fn minus_appends_the_negative() {
    let difference = lattice("<1, t>").minus(&lattice("[[0, t], [t, 0]]"));
    let expected = form(7, "<1, t>").direct_sum(&form(7, "[[0, -t], [-t, 0]]"));
    assert_eq!(Ok(difference.form()), expected);
}

#[test]
fn solve_needs_rows_of_the_rank() {
    assert_eq!(
        lattice("<1, t>").solve(&matrix("1")),
        Err(fqt::Error::DimensionMismatch)
    );
}

#[test]
fn a_unimodular_lattice_has_no_jordan_vectors() {
    assert_eq!(valuations(&lattice("[[t, 1], [1, t]]"), &prime("t")), []);
    assert_eq!(valuations(&lattice("<t, t + 1>"), &prime("t^2 + 1")), []);
}

#[test]
fn a_hyperbolic_plane_is_split_through_a_sum() {
    let lattice = lattice("[[0, t^2], [t^2, 0]]");
    assert_eq!(valuations(&lattice, &prime("t")), [2, 2]);
    assert_jordan(&lattice, &prime("t"), &lattice.jordan_vectors(&prime("t")));
}

#[test]
fn one_deep_valuation_needs_the_full_precision() {
    let lattice = lattice("[[1, 1, 1], [1, 2, 1], [1, 1, 1 + t^11]]");
    assert_eq!(valuations(&lattice, &prime("t")), [11]);
}

#[test]
fn negated_after_gives_the_vectors_of_a_difference() {
    let first = lattice("<1, 3, 3>");
    let second = lattice("<1, t, 2*t^3>");
    let vectors = second.jordan_vectors(&prime("t"));
    let moved = Vec::from_iter(vectors.into_iter().map(|vector| vector.negated_after(3)));
    assert_eq!(moved, first.minus(&second).jordan_vectors(&prime("t")));
}

#[test]
fn at_prime_reads_the_jordan_vectors() {
    let lattice = lattice("<3, t, t^2>");
    let local = lattice.at_prime(&prime("t"), &lattice.jordan_vectors(&prime("t")));
    assert_eq!(local, lattice.at(&place(7, "t")));
    assert_eq!((local.rank(), local.hasse_invariant()), (3, -1));
}

#[test]
#[should_panic(expected = "not those of this lattice")]
fn at_prime_needs_all_the_vectors() {
    lattice("<t, t>").at_prime(&prime("t"), &lattice("<t, 1>").jordan_vectors(&prime("t")));
}

#[test]
#[should_panic(expected = "not those of this lattice")]
fn at_prime_takes_no_more_vectors_than_the_rank() {
    lattice("<t^2>").at_prime(&prime("t"), &lattice("<t, t>").jordan_vectors(&prime("t")));
}

#[test]
fn debug_shows_the_forms() {
    let embedded = embedded("<1/t, 0>");
    let expected = "EmbeddedLattice { lattice: Lattice(<t> over GF(7)), basis: [[t, 0]] }";
    assert_eq!(format!("{embedded:?}"), expected);
    let (_, block) = embedded.lattice().blocks().next().unwrap();
    assert_eq!(
        format!("{block:?}"),
        "ReducedBlock { gram: [[t]], weights: [1] }"
    );
}

proptest! {
    #![proptest_config(cases(48))]

    #[test]
    fn the_lifted_basis_has_the_gram_matrix_of_the_lattice(form in any_form()) {
        let embedded = EmbeddedLattice::new(&form);
        let lattice = embedded.lattice();
        let basis = embedded.lift(&PolyMatrix::identity(form.field(), lattice.rank()));
        prop_assert_eq!(form.transform(&basis.transpose()), Ok(lattice.form()));
        prop_assert_eq!(basis.stack(&embedded.radical()).rank(), form.dimension());
    }

    #[test]
    fn every_block_is_reduced(form in any_form()) {
        for (_, block) in EmbeddedLattice::new(&form).lattice().blocks() {
            let w = block.weights();
            let leading = Matrix::from_fn(block.rank(), block.rank(), |i, j| {
                let entry = &block.gram()[(i, j)];
                let twice_degree = entry.degree().map(|degree| 2 * degree as i64);
                assert!(twice_degree <= Some(w[i] + w[j]));
                if twice_degree == Some(w[i] + w[j]) {
                    entry.leading_coefficient()
                } else {
                    form.field().zero()
                }
            });
            let leading = FiniteForm::from_gram(form.field(), &leading).unwrap();
            prop_assert_eq!(block.leading_form().values(), leading.values());
            prop_assert_eq!(leading.rank(), block.rank());
            prop_assert_eq!(w.iter().sum::<i64>(), block.determinant().height() as i64);
        }
    }

    #[test]
    fn lift_dual_is_solve_and_then_lift(form in any_form()) {
        let embedded = EmbeddedLattice::new(&form);
        let z = PolyMatrix::identity(form.field(), embedded.lattice().rank());
        let x = embedded.lattice().solve(&z)?;
        let expected = fqt::RatMatrix::new(embedded.lift(x.numerator()), x.denominator().clone())?;
        assert_eq!(embedded.lift_dual(&z.into())?, expected.to_matrix());
    }

    #[test]
    fn solve_inverts_the_gram_matrix(mut s in any_sampler(), n in 1usize..5) {
        let embedded = EmbeddedLattice::new(&s.form(n, 2));
        let lattice = embedded.lattice();
        let z = PolyMatrix::from_fn(lattice.field(), 2, lattice.rank(), |_, _| s.poly(2));
        prop_assert_eq!(lattice.solve(&z).unwrap() * lattice.form().cleared(), z.into());
    }

    #[test]
    fn jordan_vectors_are_orthogonal_and_account_for_the_determinant(
        mut s in any_sampler(),
        n in 1usize..5,
    ) {
        let line = Form::diagonal(&s.f.clone(), [s.composite(1)]).unwrap();
        let form = s.form(n, 1);
        let form = line.direct_sum(&s.disguise(&form)).unwrap();
        let embedded = EmbeddedLattice::new(&form);
        let lattice = embedded.lattice();
        for prime in PrimeSet::new().include(embedded.divisors(), &mut rng()).unwrap() {
            assert_jordan(lattice, &prime, &lattice.jordan_vectors(&prime));
        }
    }
}
