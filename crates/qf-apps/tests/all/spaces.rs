use fq::Field;
use fqt::{Place, Poly, RatFunc, RatMatrix};
use qf_apps::*;
use qf_global::invariants;
use qf_testkit::{Sampler, samplers};

#[test]
fn witt_decompositions_and_isotropic_subspaces_are_maximal() {
    for mut s in samplers() {
        for n in (1..=7).cycle().take(14) {
            let form = s.form(n, 2);
            let witt = witt_decomposition(&form, &mut s.rng).unwrap();
            assert_eq!(
                form.transform(&witt.transform),
                Ok(witt.standard_form(&s.f).unwrap())
            );
            assert_eq!(
                RatMatrix::from_matrix(&s.f, &witt.transform)
                    .unwrap()
                    .numerator()
                    .rank(),
                n
            );
            let part = Form::diagonal(&s.f, witt.anisotropic.clone()).unwrap();
            assert!(
                part.dimension() == 0 || !qf_global::is_isotropic(&part, &mut s.rng).unwrap(),
                "{form:?}"
            );
            assert_eq!(is_witt_equivalent(&form, &part, &mut s.rng), Ok(true));
            assert_eq!(
                is_hyperbolic(&form, &mut s.rng),
                Ok(2 * witt.witt_index == n)
            );

            let basis = isotropic_subspace(&form, &mut s.rng).unwrap();
            assert!((&basis * form.cleared().numerator() * basis.transpose()).is_zero());
            assert_eq!(
                [basis.rank(), basis.nrows()],
                [witt.witt_index + witt.radical_dimension; 2],
                "{form:?}"
            );
            let degree = |row: &[Poly<_>]| row.iter().map(Poly::height).max().unwrap();
            let tops = fqt::PolyMatrix::from_fn(&s.f, basis.nrows(), n, |i, j| {
                Poly::constant(&s.f, basis[(i, j)].coefficient(degree(basis.row(i))))
            });
            assert_eq!(tops.rank(), basis.nrows(), "{form:?} has no reduced basis");
        }
    }
}

#[test]
fn isometries_are_found_or_refuted() {
    for mut s in samplers() {
        for n in (1..=5).cycle().take(15) {
            let form = s.form(n, 2);
            let target = s.disguise(&form);
            let b = isometry(&form, &target, &mut s.rng)
                .unwrap()
                .witness()
                .unwrap();
            assert_eq!(form.transform(&b), Ok(target));
            assert_eq!(
                RatMatrix::from_matrix(&s.f, &b).unwrap().numerator().rank(),
                n
            );

            let scaled = form.scale(&s.value(1)).unwrap();
            let [here, there] = [&form, &scaled].map(|form| invariants(form, &mut s.rng).unwrap());
            match difference(&form, &scaled, &mut s.rng).unwrap() {
                None => {
                    assert!(isometry(&form, &scaled, &mut s.rng).unwrap().is_yes() && here == there)
                }
                Some(Difference::HasseInvariant(place)) => {
                    assert_ne!(form.at(&place), scaled.at(&place))
                }
                Some(other) => {
                    assert!(
                        other == Difference::Discriminant
                            && here.determinant() != there.determinant()
                    )
                }
            }
        }
    }
    let mut s = Sampler::new("3");
    let [line, plane, degenerate] =
        ["<1>", "<1, t>", "<1, 0>"].map(|text| Form::parse(&s.f, text).unwrap());
    assert_eq!(
        difference(&line, &plane, &mut s.rng),
        Ok(Some(Difference::Dimension(1, 2)))
    );
    assert_eq!(
        difference(&plane, &degenerate, &mut s.rng),
        Ok(Some(Difference::Rank(2, 1)))
    );
    assert_eq!(is_witt_equivalent(&line, &plane, &mut s.rng), Ok(false));
}

#[test]
fn values_are_represented_or_forbidden_at_a_place() {
    for mut s in samplers() {
        for n in (1..=5).cycle().take(20) {
            let (form, value) = (s.form(n, 2), s.value(3));
            match represent(&form, &value, &mut s.rng).unwrap() {
                Answer::Yes(x) => assert_eq!(form.evaluate(&x), Ok(value)),
                Answer::No(place) => {
                    let minus_value = qf_local::SquareClass::of(&-value, &place).unwrap();
                    assert!(
                        !form.at(&place).unwrap().with(minus_value).is_isotropic(),
                        "{form:?}"
                    );
                }
            }
        }
    }
}

#[test]
fn the_invariants_of_any_form_can_be_prescribed() {
    for mut s in samplers() {
        for n in (1..=7).cycle().take(21) {
            let given = invariants(&s.diagonal(n, 3), &mut s.rng).unwrap();
            let (discriminant, mut places) = (given.discriminant().into(), given.hasse_places());
            let form = form_with_invariants(n, &discriminant, &places, &mut s.rng)
                .unwrap()
                .witness()
                .unwrap();
            assert_eq!(
                (form.dimension(), invariants(&form, &mut s.rng)),
                (n, Ok(given))
            );
            if places.pop().is_some() {
                let odd = form_with_invariants(n, &discriminant, &places, &mut s.rng);
                assert_eq!(odd, Ok(Answer::No(Impossibility::OddNumberOfPlaces)));
            }
        }
        // Lines have no Hasse invariant, and there is only one plane of discriminant 1.
        let (one, places) = (
            RatFunc::one(&s.f),
            [Place::Infinity, Place::parse(&s.f, "t").unwrap()],
        );
        for n in 0..=3 {
            let reason = form_with_invariants(n, &one, &places, &mut s.rng)
                .unwrap()
                .reason();
            assert_eq!(
                reason,
                (n < 3).then_some(Impossibility::Local(Place::Infinity))
            );
        }
    }
}

#[test]
fn parametrizations_are_small_and_cover_the_conic() {
    for mut s in samplers() {
        for _ in 0..6 {
            let [a, b, x, y] = [0; 4].map(|_| s.poly(2));
            let c = -(&a * x.pow(2) + &b * y.pow(2));
            let form = s.disguise(&Form::diagonal(&s.f, [a, b, c]).unwrap());
            if form.rank() < 3 {
                assert_eq!(parametrize(&form, &mut s.rng), Err(Error::Degenerate));
                continue;
            }
            let matrix = parametrize(&form, &mut s.rng)
                .unwrap()
                .witness()
                .unwrap()
                .matrix;
            let (u, v) = (s.poly(2), s.poly(2));
            let monomials = [u.pow(2), &u * &v, v.pow(2)];
            let point = Vec::from_iter(
                matrix
                    .rows()
                    .map(|row| Poly::dot(&s.f, row.iter().zip(&monomials))),
            );
            // An invertible matrix takes the conic of the monomials onto a conic.
            assert!(form.evaluate(&point).unwrap().is_zero() && matrix.rank() == 3);
            assert!(
                matrix.height() <= 2 * form.cleared().numerator().height(),
                "{form:?}"
            );
        }
        let empty = Form::diagonal(
            &s.f,
            [
                Poly::one(&s.f),
                -Poly::constant(&s.f, s.f.non_square()),
                Poly::variable(&s.f),
            ],
        );
        assert_eq!(
            parametrize(&empty.unwrap(), &mut s.rng),
            Ok(Answer::No(Place::Infinity))
        );
    }
}
