use fq::{Fq, Matrix, SimdLevel};
use fqt::{Place, Poly, PrimeSet};
use proptest::prelude::*;
use qf_global::splitting::PrimeDegree;
use qf_global::{Answer, Form, Isotropy, Method, find_zero, find_zero_with};
use qf_testkit::text::{field, form, place, polys, rng};
use qf_testkit::{Sampler, all_vectors, any_sampler, cases};

use crate::support::*;

const METHODS: [Method; 2] = [Method::Lattice, Method::Splitting(PrimeDegree::Lowest)];

fn by_both_methods(form: &Form<Fq>) -> [Isotropy<Fq>; 2] {
    METHODS.map(|method| find_zero_with(form, method, &mut PrimeSet::new(), &mut rng()).unwrap())
}

fn assert_is_right_and_small(form: &Form<Fq>, answer: &Isotropy<Fq>) {
    assert_is_right(form, answer);
    if let Answer::Yes(zero) = answer {
        assert_is_small(form, zero, form.dimension().min(5));
    }
}

proptest! {
    #![proptest_config(cases(192))]

    #[test]
    fn the_lattice_method_gives_a_small_zero_or_a_place(
        mut s in any_sampler(),
        n in 1..8usize,
        h in 0..5usize,
    ) {
        let form = s.form(n, h);
        assert_is_right_and_small(&form, &find_zero(&form, &mut s.rng)?);
    }
}

proptest! {
    #![proptest_config(cases(64))]

    #[test]
    fn the_splitting_method_gives_a_small_zero_or_a_place(
        mut s in any_sampler(),
        n in 1..7usize,
        h in 0..2usize,
    ) {
        let form = s.form(n, h);
        let answer = find_zero_with(&form, METHODS[1], &mut PrimeSet::new(), &mut s.rng)?;
        assert_is_right_and_small(&form, &answer);
    }
}

/// Cassels' bound makes the search complete.
#[test]
fn tiny_forms_agree_with_brute_force() {
    let mut s = Sampler::new("3");
    let mut verdicts = Vec::new();
    for (n, h, rounds) in [(2, 3, 30), (2, 5, 30), (3, 1, 30), (4, 1, 30), (3, 2, 4)] {
        for _ in 0..rounds {
            let entries = Matrix::from_fn(n, n, |i, j| {
                if i + s.below(2) >= j {
                    s.poly(h)
                } else {
                    Poly::zero(&s.f)
                }
            });
            let gram = Matrix::from_fn(n, n, |i, j| entries[(i.min(j), i.max(j))].clone());
            let form = Form::from_gram(&s.f, &gram).unwrap();
            let has_zero = all_vectors(&s.f, n, (n - 1) * (h / 2))
                .skip(1)
                .any(|x| form.evaluate(&x).unwrap().is_zero());
            assert_eq!(
                find_zero(&form, &mut s.rng).unwrap().is_yes(),
                has_zero,
                "{form:?}"
            );
            verdicts.push(has_zero);
        }
    }
    assert!(verdicts.contains(&true) && verdicts.contains(&false));
}

#[test]
fn large_degrees_are_solved() {
    for (q, h) in [("3", 150), ("65537", 120), ("2^61 - 1", 90), ("9", 70)] {
        let mut s = Sampler::new(q);
        for n in [4, 5] {
            let entries = (0..n).map(|i| Poly::random(&s.f, h - i, &mut s.rng));
            let form = Form::diagonal(&s.f, entries).unwrap();
            assert_is_right_and_small(&form, &find_zero(&form, &mut s.rng).unwrap());
        }
    }
}

#[test]
fn a_form_in_no_variable_or_one_is_anisotropic() {
    let empty = Form::diagonal(&field(7), Vec::<Poly<Fq>>::new()).unwrap();
    for form in [empty, form(7, "<t>")] {
        let no = Answer::No(Place::Infinity);
        assert_eq!(by_both_methods(&form), [no.clone(), no]);
    }
}

#[test]
fn a_zero_on_the_diagonal_gives_a_unit_vector() {
    for answer in by_both_methods(&form(7, "[[t, 1, 0], [1, 0, 0], [0, 0, 1]]")) {
        assert_eq!(answer.witness().unwrap(), polys(7, ["0", "1", "0"]));
    }
}

#[test]
fn a_degenerate_form_has_a_zero_in_its_radical() {
    for answer in by_both_methods(&form(7, "[[1, t], [t, t^2]]")) {
        assert_eq!(answer.witness().unwrap(), polys(7, ["t", "-1"]));
    }
}

#[test]
fn a_binary_form_is_solved_without_factoring() {
    let form = form(7, "(x + t*y)*((t + 1)*x + (t^2 + 3)*y)");
    let mut known = PrimeSet::new();
    let answer = find_zero_with(&form, Method::Lattice, &mut known, &mut rng()).unwrap();
    assert_is_zero(&form, &answer.witness().unwrap());
    assert_eq!(known, PrimeSet::new());
}

#[test]
fn the_place_is_one_of_the_whole_form_and_not_of_a_subform() {
    for answer in by_both_methods(&form(5, "<1, -2, t^21*(t + 1)>")) {
        assert_eq!(answer, Answer::No(place(5, "t")));
    }
}

#[test]
fn the_primes_that_are_found_become_known() {
    let mut known = known_t(7);
    let form = form(7, "<1, t + 1, -t - 2>");
    assert!(
        find_zero_with(&form, Method::Lattice, &mut known, &mut rng())
            .unwrap()
            .is_yes()
    );
    let primes: Vec<_> = known.iter().map(|prime| prime.poly().clone()).collect();
    assert_eq!(primes, polys(7, ["t", "t + 1", "t + 2"]));
}

#[test]
fn known_primes_of_another_field_are_refused() {
    for method in METHODS {
        let refused = find_zero_with(&form(7, "<1, -1>"), method, &mut known_t(5), &mut rng());
        assert_eq!(refused.err(), field_mismatch());
    }
}

#[test]
fn both_methods_can_be_cancelled() {
    let form = form(7, "<1, t, t + 1, 3t^2 + 1>");
    for method in METHODS {
        let work = || find_zero_with(&form, method, &mut PrimeSet::new(), &mut rng());
        assert!(can_be_cancelled(work));
    }
}

/// The levels differ in their cut-offs too.
#[test]
fn zeros_do_not_depend_on_the_instruction_set() {
    for (p, h) in [(3, 64), (3, 150), (65537, 100), ((1 << 61) - 1, 70)] {
        for seed in 0..4 {
            let zero = |level| {
                let f = field(p).with_simd(level);
                let rng = &mut fq::seeded_rng(seed);
                let form = Form::diagonal(&f, (0..5).map(|_| Poly::random(&f, h, rng))).unwrap();
                find_zero(&form, rng).unwrap().witness().unwrap()
            };
            let zeros: Vec<_> = SimdLevel::available().into_iter().map(zero).collect();
            assert!(
                zeros.iter().all(|zero| *zero == zeros[0]),
                "p = {p}, h = {h}"
            );
        }
    }
}
