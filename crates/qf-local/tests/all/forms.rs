use fq::{Field, Matrix};
use fqt::{Poly, PolyMatrix, RatFunc};
use qf_local::{Error, FiniteForm, Form};
use qf_testkit::{Sampler, all_vectors, samplers};

#[test]
fn diagonalisation_is_an_isometry_of_small_degree() {
    for mut s in samplers() {
        for n in (1..=6).cycle().take(24) {
            let form = s.form(n, 2);
            let found = form.diagonalize();
            let b = found.transform.map(|a| RatFunc::from(a.clone()));
            assert_eq!(
                form.transform(&b),
                Form::diagonal(&s.f, found.diagonal.clone())
            );
            assert!(
                found.transform.height() <= n * form.cleared().numerator().height(),
                "{form:?}"
            );
            let change = RatFunc::from(found.transform.determinant().unwrap());
            let product = found.diagonal.iter().fold(RatFunc::one(&s.f), |a, b| a * b);
            assert!(
                !change.is_zero() && form.determinant() * change.pow(2) == product,
                "{form:?}"
            );
        }
    }
}

#[test]
fn the_radical_is_the_kernel_of_the_gram_matrix() {
    for mut s in samplers() {
        for n in (1..=6).cycle().take(24) {
            let form = s.form(n, 2);
            let (gram, radical) = (form.cleared().numerator().clone(), form.radical());
            assert!((&radical * &gram).is_zero(), "{form:?}");
            assert_eq!(
                (form.rank(), radical.rank()),
                (gram.rank(), n - gram.rank()),
                "{form:?}"
            );
        }
    }
}

#[test]
fn finite_forms_have_as_many_zeros_as_their_witt_index_says() {
    for (mut s, q) in [3usize, 5].map(|q| (Sampler::new(&q.to_string()), q)) {
        for n in (1..=4).cycle().take(40) {
            let (f, form) = (s.f.clone(), s.form(n, 0));
            let constants =
                Matrix::from_fn(n, n, |i, j| form.entry(i, j).numerator().coefficient(0));
            let (finite, gram) = (
                FiniteForm::from_gram(&f, &constants).unwrap(),
                PolyMatrix::constant(&f, &constants),
            );
            let (rank, index) = (finite.rank(), finite.witt_index());
            let form = Form::from_gram(&f, &gram).unwrap();
            let zeros = all_vectors(&f, n, 0)
                .filter(|x| form.evaluate(x).unwrap().is_zero())
                .count();
            let excess = if rank % 2 == 1 {
                0
            } else {
                (q - 1) * q.pow((n - rank / 2) as u32)
            };
            let expected = if 2 * index == rank {
                q.pow(n as u32) + excess
            } else {
                q.pow(n as u32) - excess
            };
            assert_eq!((rank, q * zeros), (gram.rank(), expected), "{form:?}");

            let rows = finite.isotropic_subspace(&mut s.rng);
            let rows = PolyMatrix::from_fn(&f, rows.len(), n, |i, j| {
                Poly::constant(&f, rows[i][j].clone())
            });
            assert!(
                rows.rank() == n - rank + index && (&rows * &gram * rows.transpose()).is_zero(),
                "{form:?}"
            );
        }
    }
}

#[test]
fn bad_arguments_are_errors() {
    let (f, other) = (Sampler::new("5").f, Sampler::new("7").f);
    let skew = Matrix::from_fn(2, 2, |i, _| RatFunc::int(&f, i as i64));
    assert_eq!(Form::from_gram(&f, &skew), Err(Error::NotSymmetric));
    assert!(FiniteForm::from_gram(&f, &Matrix::from_fn(1, 2, |_, _| f.one())).is_err());
    let (form, mismatch) = (
        Form::parse(&f, "<1, t>").unwrap(),
        Some(fqt::Error::FieldMismatch.into()),
    );
    assert_eq!(
        form.evaluate(&[Poly::one(&f)]),
        Err(fqt::Error::DimensionMismatch.into())
    );
    assert_eq!(
        form.evaluate(&[Poly::one(&f), Poly::one(&other)]).err(),
        mismatch
    );
    assert_eq!(
        form.at(&fqt::Place::parse(&other, "t").unwrap()).err(),
        mismatch
    );
    assert_eq!(Form::diagonal(&f, [Poly::one(&other)]).err(), mismatch);
}
