use fqt::fq::Field;
use fqt::fq::Fq;
use fqt::{Error, Poly, PolyMatrix};
use rand::Rng;

use crate::fields;

fn random(
    f: &Fq,
    rows: usize,
    columns: usize,
    degree: usize,
    rng: &mut impl Rng,
) -> PolyMatrix<Fq> {
    PolyMatrix::from_fn(f, rows, columns, |_, _| Poly::random(f, degree, rng))
}

fn laplace(a: &PolyMatrix<Fq>) -> Poly<Fq> {
    let n = a.nrows();
    let term = |j: usize| &a[(0, j)] * laplace(&a.select(1..n, (0..n).filter(|&k| k != j)));
    (0..n)
        .rev()
        .map(term)
        .reduce(|sum, term| term - sum)
        .unwrap_or_else(|| Poly::one(a.field()))
}

fn pivot(row: &[Poly<Fq>], shifts: &[i32]) -> Option<(i32, isize)> {
    row.iter()
        .zip(shifts)
        .zip(0..)
        .filter_map(|((a, shift), j)| Some((a.degree()? as i32 + shift, -j)))
        .max()
}

/// The pivots of a reduced basis, by Mulders and Storjohann's one step at a time.
fn naive_pivots(a: &PolyMatrix<Fq>, shifts: &[i32]) -> Vec<(i32, isize)> {
    let mut done: Vec<Option<Vec<Poly<Fq>>>> = vec![None; a.ncols()];
    for mut row in a.rows().map(<[_]>::to_vec) {
        while let Some(j) = pivot(&row, shifts).map(|pivot| pivot.1.unsigned_abs()) {
            let Some(other) = &mut done[j] else {
                done[j] = Some(row);
                break;
            };
            if other[j].degree() > row[j].degree() {
                std::mem::swap(other, &mut row);
            }
            let quotient = &row[j] / &other[j];
            row.iter_mut()
                .zip(other)
                .for_each(|(a, b)| *a -= &quotient * &*b);
        }
    }
    let mut pivots: Vec<_> = done
        .iter()
        .flatten()
        .filter_map(|row| pivot(row, shifts))
        .collect();
    pivots.sort();
    pivots
}

#[test]
fn determinants_and_solutions() {
    for (f, mut rng) in fields() {
        for (n, degree) in [(0, 0), (1, 3), (2, 0), (3, 1), (4, 20), (5, 0), (5, 2)] {
            let (a, b) = (
                random(&f, n, n, degree, &mut rng),
                random(&f, n, 2, 3, &mut rng),
            );
            assert_eq!(a.determinant(), Ok(laplace(&a)));
            match a.solve(&b) {
                Ok(x) => assert_eq!(&a * x.numerator(), b.scale(x.denominator())),
                Err(error) => assert!(error == Error::Singular && laplace(&a).is_zero()),
            }
        }
    }
}

#[test]
fn reduced_bases_match_the_naive_algorithm() {
    for (f, mut rng) in fields().take(4) {
        for (rows, rank, columns, degree) in [
            (2, 1, 1, 70),
            (3, 3, 3, 4),
            (5, 3, 4, 25),
            (4, 3, 3, 50),
            (6, 2, 5, 1),
        ] {
            let a = random(&f, rows, rank, degree, &mut rng)
                * random(&f, rank, columns, degree / 2, &mut rng);
            for spread in [0, 3, 60] {
                let shifts: Vec<_> = (0..columns as i32)
                    .map(|j| spread * (j * j % 3 - 1))
                    .collect();
                let basis = a.reduced_basis(&shifts).unwrap();
                let pivots: Vec<_> = basis.rows().filter_map(|row| pivot(row, &shifts)).collect();
                assert_eq!(pivots, naive_pivots(&a, &shifts));
                assert_eq!(pivots, naive_pivots(&a.stack(&basis), &shifts));
            }
            let (lift, kernel) = a.row_basis();
            assert!(
                (&kernel * &a).is_zero()
                    && lift.nrows() == a.rank()
                    && a.left_kernel().nrows() == kernel.nrows()
            );
            assert_eq!(lift.stack(&kernel).determinant().unwrap().degree(), Some(0));
            let scaled = kernel.scale(&Poly::variable(&f)).saturation();
            assert_eq!(
                naive_pivots(&scaled, &vec![0; rows]),
                naive_pivots(&kernel, &vec![0; rows])
            );
        }
    }
}

#[test]
fn relations_have_the_index_of_their_moduli() {
    for (f, mut rng) in fields() {
        let t = Poly::variable(&f);
        // The last shifts make one unknown long, and its entry shares a factor with the largest modulus.
        for shifts in [[0, -9, 30, 2], [0, 0, 0, 0], [-40, 0, 1, 2], [0, 1, -40, 2]] {
            let moduli = [44, 6].map(|degree| Poly::random_monic(&f, degree, &mut rng) * &t);
            let a = PolyMatrix::identity(&f, 2).stack(&random(&f, 2, 2, 44, &mut rng).scale(&t));
            let basis = a.relation_basis(&moduli, &shifts).unwrap();
            assert!((&basis * &a).rows().all(|row| {
                row.iter()
                    .zip(&moduli)
                    .all(|(x, modulus)| (x % modulus).is_zero())
            }));
            assert_eq!(
                basis.determinant().unwrap().monic(),
                &moduli[0] * &moduli[1]
            );
            assert_eq!(basis.reduced_basis(&shifts), Ok(basis));
        }
    }
}

#[test]
fn long_reductions_find_the_rows_that_were_mixed() {
    for (f, mut rng) in fields() {
        let degree = f.cutoffs().rounds + 3;
        let short = random(&f, 3, 3, 2, &mut rng);
        let triangle = PolyMatrix::from_fn(&f, 3, 3, |i, j| {
            if i < j {
                Poly::random(&f, degree, &mut rng)
            } else {
                Poly::from_ints(&f, &[(i == j).into()])
            }
        });
        let reduced = (triangle.transpose() * triangle * &short)
            .reduced_basis(&[0; 3])
            .unwrap();
        assert_eq!(
            naive_pivots(&reduced, &[0; 3]),
            naive_pivots(&short, &[0; 3])
        );
        assert!(reduced.height() <= 2);
    }
}
