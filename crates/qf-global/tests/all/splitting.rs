use fq::{Field, Fq};
use fqt::{Place, Poly, Prime, PrimeSet};
use proptest::prelude::*;
use qf_global::splitting::{PrimeDegree, minimize, solve, solve_quaternary, solve_quinary, split};
use qf_global::{Answer, find_zero, is_isotropic};
use qf_testkit::text::{form, place, poly, polys, rng};
use qf_testkit::{Sampler, any_sampler, cases};

use crate::minimization::minimized;
use crate::support::*;

fn any_degree() -> impl Strategy<Value = PrimeDegree> {
    prop::sample::select(&[PrimeDegree::Lowest, PrimeDegree::Proven])
}

proptest! {
    #![proptest_config(cases(48))]

    #[test]
    fn algorithm_1_gives_a_zero_or_a_place(
        mut s in any_sampler(),
        degree in any_degree(),
        h in 0..3usize,
    ) {
        let a = [(); 4].map(|()| s.composite(h));
        let answer = solve_quaternary(&a, degree, &mut PrimeSet::new(), &mut s.rng)?;
        assert_is_right(&diagonal(&a), &answer);
    }

    #[test]
    fn algorithm_2_gives_a_zero(mut s in any_sampler(), h in 0..3usize) {
        let a = [(); 5].map(|()| s.composite(h));
        let zero = solve_quinary(&a, PrimeDegree::Lowest, &mut PrimeSet::new(), &mut s.rng)?;
        assert_is_zero(&diagonal(&a), &zero);
    }

    #[test]
    fn solve_takes_any_form(mut s in any_sampler(), n in 1..7usize, h in 0..2usize) {
        let form = s.form(n, h);
        let answer = solve(&form, PrimeDegree::Lowest, &mut PrimeSet::new(), &mut s.rng)?;
        assert_is_right(&form, &answer);
    }
}

/// Coefficients whose square classes at infinity are the digits of `case` in base 4.
fn in_case_at_infinity(s: &mut Sampler, n: usize, case: usize) -> Vec<Poly<Fq>> {
    let entry = |i: usize| {
        let digit = case >> (2 * i) & 3;
        let monic = Poly::random_monic(&s.f, 1 + digit / 2, &mut s.rng);
        if digit % 2 == 1 {
            monic.scale(&s.f.non_square())
        } else {
            monic
        }
    };
    (0..n).map(entry).collect()
}

#[test]
fn both_halves_are_solvable_in_every_case_at_infinity() {
    for (q, n) in [("5", 4), ("7", 4), ("5", 5), ("7", 5)] {
        let mut s = Sampler::new(q);
        for case in 0..1 << (2 * n) {
            let a = in_case_at_infinity(&mut s, n, case);
            let Answer::Yes(form) = minimize(&a, &mut PrimeSet::new(), &mut s.rng).unwrap() else {
                continue;
            };
            let Answer::Yes(found) = split(&form).unwrap() else {
                assert_eq!(
                    diagonal(&a).is_locally_isotropic(&Place::Infinity),
                    Ok(false)
                );
                continue;
            };
            let degree = (found.class.modulus().height() + 4).next_multiple_of(2) + found.parity;
            let prime = found.class.random_prime(degree, &mut s.rng).unwrap().prime;
            for half in found.halves(&form, prime.poly()) {
                assert_eq!(
                    is_isotropic(&diagonal(&half), &mut s.rng),
                    Ok(true),
                    "{a:?}"
                );
            }
        }
    }
}

#[test]
fn a_split_collects_the_primes_of_both_coefficients_of_a_half() {
    let form = minimized(&polys(5, ["t", "t", "t + 1", "t + 1"]));
    let found = split(&form).unwrap().witness().unwrap();
    assert_eq!(found.permutation, [0, 1, 2, 3]);
    assert_eq!(found.factor, poly(5, "t^2 + t"));
    assert_eq!(*found.class.modulus(), poly(5, "t^2 + t"));
}

#[test]
fn the_halves_end_in_minus_the_common_value() {
    let form = minimized(&polys(5, ["t", "t", "1", "t + 1", "t + 2"]));
    let found = split(&form).unwrap().witness().unwrap();
    let [first, second] = found.halves(&form, &poly(5, "t + 3"));
    assert_eq!(first, polys(5, ["t", "t", "-t*(t + 3)"]));
    assert_eq!(second, polys(5, ["-1", "-t - 1", "-t - 2", "-t*(t + 3)"]));
}

#[test]
#[should_panic(expected = "different fields")]
fn halves_panics_on_a_form_over_another_field() {
    let [form, other] = [5, 7].map(|q| minimized(&polys(q, ["1", "-1", "t", "t + 1"])));
    let found = split(&form).unwrap().witness().unwrap();
    found.halves(&other, &poly(5, "t + 3"));
}

#[test]
fn algorithm_1_names_a_prime_or_infinity() {
    let cases = [
        (["1", "-2", "t", "-2t"], "t"),
        (["1", "-2", "t", "-2t - 2"], "infinity"),
    ];
    for (a, expected) in cases {
        let known = &mut PrimeSet::new();
        let answer = solve_quaternary(&polys(5, a), PrimeDegree::Lowest, known, &mut rng());
        assert_eq!(answer, Ok(Answer::No(place(5, expected))));
    }
}

#[test]
fn constant_coefficients_have_a_constant_zero() {
    let a = polys(7, ["1", "1", "1", "1"]);
    let answer = solve_quaternary(&a, PrimeDegree::Proven, &mut PrimeSet::new(), &mut rng());
    let zero = answer.unwrap().witness().unwrap();
    assert_is_zero(&diagonal(&a), &zero);
    assert!(zero.iter().all(Poly::is_constant));
}

#[test]
fn a_hyperbolic_pair_of_variables_is_used_as_it_is() {
    let a = polys(7, ["1", "t", "t + 1", "-t"]);
    let answer = solve_quaternary(&a, PrimeDegree::Proven, &mut PrimeSet::new(), &mut rng());
    let zero = answer.unwrap().witness().unwrap();
    assert_eq!(
        Vec::from_iter(zero.iter().map(Poly::is_zero)),
        [true, false, true, false]
    );
}

/// The prime that was searched for is the largest that becomes known.
#[test]
fn the_proven_degree_is_4d_and_the_lowest_is_near_d() {
    for a in [
        ["1", "t", "t + 1", "3t^2 + 1"],
        ["t", "t + 2", "t + 1", "t^3 + 2"],
    ] {
        let a = polys(7, a);
        let form = minimized(&a);
        let d: usize = form.coefficients().iter().map(Poly::height).sum();
        let parity = split(&form).unwrap().witness().unwrap().parity;
        let searched = |degree| {
            let mut known = PrimeSet::new();
            assert!(
                solve_quaternary(&a, degree, &mut known, &mut rng())
                    .unwrap()
                    .is_yes()
            );
            known.iter().map(Prime::degree).max().unwrap()
        };
        assert_eq!(searched(PrimeDegree::Proven), 4 * d + parity);
        assert!(searched(PrimeDegree::Lowest) <= d + 3);
    }
}

#[test]
fn solve_refuses_known_primes_of_another_field() {
    let refused = solve(
        &form(7, "<0>"),
        PrimeDegree::Lowest,
        &mut known_t(5),
        &mut rng(),
    );
    assert_eq!(refused.err(), field_mismatch());
}

/// Five coefficients of which no four have a zero. A subform can be anisotropic at a prime that
/// divides two of its coefficients, so each is given the primes of its two neighbours in a cycle.
fn without_isotropic_subform(s: &mut Sampler) -> Option<[Poly<Fq>; 5]> {
    let f = s.f.clone();
    let primes = [(); 5].map(|()| Prime::random(&f, 1 + s.below(2), &mut s.rng).unwrap());
    let a = [0, 1, 2, 3, 4].map(|i| s.poly(1) * primes[i].poly() * primes[(i + 1) % 5].poly());
    let mut subforms = (0..5).map(|i| diagonal(&[&a[..i], &a[i + 1..]].concat()));
    let has_none = subforms.all(|form| !is_isotropic(&form, &mut s.rng).unwrap());
    has_none.then_some(a)
}

#[test]
fn both_methods_solve_forms_with_no_isotropic_subform() {
    for q in ["5", "7"] {
        let mut s = Sampler::new(q);
        let examples = (0..20_000).filter_map(|_| without_isotropic_subform(&mut s));
        let examples: Vec<_> = examples.take(3).collect();
        assert_eq!(examples.len(), 3);
        for a in examples {
            let form = diagonal(&a);
            let zero = solve_quinary(&a, PrimeDegree::Lowest, &mut PrimeSet::new(), &mut s.rng);
            assert_is_zero(&form, &zero.unwrap());
            assert_is_zero(
                &form,
                &find_zero(&form, &mut s.rng).unwrap().witness().unwrap(),
            );
        }
    }
}
