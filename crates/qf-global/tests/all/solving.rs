use fq::Fq;
use fqt::{Poly, PrimeSet};
use qf_global::splitting::{self, PrimeDegree};
use qf_global::{
    Answer, Error, Form, Isotropy, Method, find_zero, find_zero_with, invariants, obstruction,
    shrink_zero,
};
use qf_testkit::{Sampler, all_vectors, samplers};

fn assert_is_right(form: &Form<Fq>, answer: &Isotropy<Fq>) {
    match answer {
        Answer::Yes(zero) => {
            let bound = (form.dimension().min(5) - 1) * (form.cleared().numerator().height() / 2);
            assert!(
                form.evaluate(zero).unwrap().is_zero()
                    && Poly::content(form.field(), zero).is_one()
            );
            assert!(
                zero.iter().all(|x| x.height() <= bound),
                "{zero:?} for {form:?}"
            );
        }
        Answer::No(place) => assert_eq!(form.is_locally_isotropic(place), Ok(false), "{form:?}"),
    }
}

#[test]
fn the_methods_agree_and_their_zeros_are_small() {
    for mut s in samplers() {
        for n in [1, 2, 3, 3, 4, 4, 4, 5, 7].into_iter().cycle().take(27) {
            let form = s.form(n, if n < 4 { 4 } else { 1 });
            let is_isotropic = obstruction(&form, &mut s.rng).unwrap().is_none();
            for method in [Method::Lattice, Method::Splitting(PrimeDegree::Lowest)] {
                let answer =
                    find_zero_with(&form, method, &mut PrimeSet::new(), &mut s.rng).unwrap();
                assert_is_right(&form, &answer);
                assert_eq!(answer.is_yes(), is_isotropic, "{form:?}");
            }
        }
    }
}

/// Cassels' bound makes the search complete.
#[test]
fn tiny_forms_agree_with_brute_force() {
    let (mut s, mut seen) = (Sampler::new("3"), [0; 2]);
    for (n, h) in [(2, 3), (2, 5), (3, 1), (4, 1)]
        .into_iter()
        .cycle()
        .take(120)
        .chain([(3, 2); 4])
    {
        let entries = fq::Matrix::from_fn(n, n, |i, j| {
            if i + s.below(2) >= j {
                s.poly(h)
            } else {
                Poly::zero(&s.f)
            }
        });
        let form = Form::from_gram(
            &s.f,
            &fq::Matrix::from_fn(n, n, |i, j| entries[(i.min(j), i.max(j))].clone()),
        )
        .unwrap();
        let found = all_vectors(&s.f, n, (n - 1) * (h / 2))
            .skip(1)
            .any(|x| form.evaluate(&x).unwrap().is_zero());
        assert_eq!(
            find_zero(&form, &mut s.rng).unwrap().is_yes(),
            found,
            "{form:?}"
        );
        seen[usize::from(found)] += 1;
    }
    assert!(seen[0] > 0 && seen[1] > 0);
}

#[test]
fn large_degrees_are_solved() {
    for (q, h) in [("3", 150), ("65537", 120), ("2^61 - 1", 90), ("9", 70)] {
        let mut s = Sampler::new(q);
        for n in [4, 5] {
            let form = Form::diagonal(&s.f, (0..n).map(|i| Poly::random(&s.f, h - i, &mut s.rng)))
                .unwrap();
            assert_is_right(&form, &find_zero(&form, &mut s.rng).unwrap());
        }
    }
}

#[test]
fn descent_shrinks_a_large_zero() {
    for mut s in samplers().take(5) {
        let form = s.diagonal(5, 2);
        let raw =
            splitting::solve(&form, PrimeDegree::Proven, &mut PrimeSet::new(), &mut s.rng).unwrap();
        assert_is_right(
            &form,
            &Answer::Yes(shrink_zero(&form, &raw.witness().unwrap()).unwrap()),
        );
        assert_eq!(
            shrink_zero(&form, &vec![Poly::zero(&s.f); 5]),
            Err(Error::NotAZero)
        );
    }
}

#[test]
fn invariants_do_not_depend_on_the_basis() {
    for mut s in samplers() {
        for n in (1..=5).cycle().take(15) {
            let form = s.form(n, 2);
            let found = invariants(&form, &mut s.rng).unwrap();
            assert_eq!(
                invariants(&s.disguise(&form), &mut s.rng).as_ref(),
                Ok(&found),
                "{form:?}"
            );
            assert!(
                found.hasse_places().len().is_multiple_of(2)
                    && found.determinant().is_square_free()
            );
            for place in s.places(&form.diagonalize().diagonal) {
                assert_eq!(
                    found.at(&place),
                    form.at(&place).map_err(Error::from),
                    "{form:?} at {place}"
                );
            }
        }
    }
}

/// The levels differ in their cut-offs too.
#[test]
fn zeros_do_not_depend_on_the_instruction_set() {
    for (p, h) in [(3, 64), (3, 150), (65537, 100), ((1 << 61) - 1, 70)] {
        for seed in 0..4 {
            let zero = |level| {
                let (f, rng) = (
                    fq::Fp::new(p).unwrap().with_simd(level),
                    &mut fq::seeded_rng(seed),
                );
                let form = Form::diagonal(&f, (0..5).map(|_| Poly::random(&f, h, rng))).unwrap();
                find_zero(&form, rng).unwrap()
            };
            let zeros = Vec::from_iter(fq::SimdLevel::available().into_iter().map(zero));
            assert!(
                zeros.iter().all(|zero| zero.is_yes() && *zero == zeros[0]),
                "p = {p}, h = {h}"
            );
        }
    }
}
