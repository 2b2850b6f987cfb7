use fq::{Character, Field, Fq};
use fqt::{Place, Poly, PrimeSet};
use qf_global::splitting::{
    Minimized, PrimeDegree, minimize, solve_quaternary, solve_quinary, split,
};
use qf_global::{Answer, Error, Form, find_zero, is_isotropic};
use qf_testkit::{Sampler, samplers};

fn diagonal(entries: &[Poly<Fq>]) -> Form<Fq> {
    Form::diagonal(entries[0].field(), entries.to_vec()).unwrap()
}

fn assert_is_minimized(form: &Minimized<Fq>) {
    let (b, f) = (form.coefficients(), form.multiplier().field());
    assert!(b.iter().all(Poly::is_square_free));
    assert!(
        Poly::product(f, b.to_vec())
            .square_free_factors()
            .unwrap()
            .iter()
            .all(|part| part.1 < 3)
    );
    if b.len() == 4 {
        for prime in form.primes() {
            if let [x, y] = Vec::from_iter(b.iter().filter(|&b| !(b % prime.poly()).is_zero()))[..]
            {
                assert_eq!(prime.character(&-(x * y)), Character::Square, "{form:?}");
            }
        }
        assert!(
            b.iter()
                .filter(|b| f.is_square(&b.leading_coefficient()))
                .count()
                >= 2
        );
    }
}

#[test]
fn minimization_meets_its_four_conditions_or_names_a_prime() {
    let mut refused = 0;
    for mut s in samplers() {
        for n in [4, 4, 5].into_iter().cycle().take(45) {
            let a: Vec<_> = (0..n).map(|_| s.composite(3)).collect();
            match minimize(&a, &mut PrimeSet::new(), &mut s.rng).unwrap() {
                Answer::No(prime) => {
                    assert_eq!(diagonal(&a).is_locally_isotropic(&prime.into()), Ok(false));
                    refused += 1;
                }
                Answer::Yes(form) => {
                    assert_is_minimized(&form);
                    let (b, r) = (form.coefficients(), form.roots());
                    assert!((0..n).all(|i| form.multiplier() * &a[i] == &b[i] * r[i].pow(2)));
                    if let Answer::Yes(zero) = find_zero(&diagonal(b), &mut s.rng).unwrap() {
                        assert!(
                            diagonal(&a)
                                .evaluate(&form.carry_back(&zero).unwrap())
                                .unwrap()
                                .is_zero()
                        );
                    }
                }
            }
        }
        let error = minimize(&[s.poly(1)], &mut PrimeSet::new(), &mut s.rng);
        assert!(matches!(error, Err(Error::Dimension { found: 1, .. })));
    }
    assert!(refused > 0);
}

/// A case is the parity of the degree and the character of the leading coefficient, for each coefficient.
#[test]
fn both_halves_are_solvable_in_every_case_at_infinity() {
    for (q, n) in [("5", 4), ("7", 4), ("5", 5), ("7", 5)] {
        let mut s = Sampler::new(q);
        for case in 0..1 << (2 * n) {
            let entry = |i: usize| {
                let unit = if case >> (2 * i) & 1 == 1 {
                    s.f.non_square()
                } else {
                    s.f.one()
                };
                Poly::random_monic(&s.f, 1 + (case >> (2 * i + 1) & 1), &mut s.rng).scale(&unit)
            };
            let a: Vec<_> = (0..n).map(entry).collect();
            let Answer::Yes(form) = minimize(&a, &mut PrimeSet::new(), &mut s.rng).unwrap() else {
                continue;
            };
            let found = split(&form).unwrap();
            assert_eq!(
                diagonal(&a).is_locally_isotropic(&Place::Infinity),
                Ok(found.is_yes()),
                "{a:?}"
            );
            let Answer::Yes(found) = found else { continue };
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
fn algorithm_1_decides_with_either_degree() {
    for mut s in samplers().take(6) {
        for degree in [PrimeDegree::Lowest, PrimeDegree::Proven]
            .into_iter()
            .cycle()
            .take(16)
        {
            let a = [0; 4].map(|_| s.composite(2));
            match solve_quaternary(&a, degree, &mut PrimeSet::new(), &mut s.rng).unwrap() {
                Answer::Yes(x) => {
                    assert!(
                        diagonal(&a).evaluate(&x).unwrap().is_zero()
                            && x.iter().any(|x| !x.is_zero())
                    )
                }
                Answer::No(place) => {
                    assert_eq!(diagonal(&a).is_locally_isotropic(&place), Ok(false))
                }
            }
        }
    }
}

/// A subform can be anisotropic at a prime that divides two of its coefficients, so each coefficient is given the
/// primes of its two neighbours in a cycle.
#[test]
fn algorithm_2_solves_forms_with_no_isotropic_subform() {
    for q in ["5", "7"] {
        let (mut s, mut reached) = (Sampler::new(q), 0);
        for _ in 0..20_000 {
            let primes = [0; 5]
                .map(|_| fqt::Prime::random(&s.f.clone(), 1 + s.below(2), &mut s.rng).unwrap());
            let a =
                [0, 1, 2, 3, 4].map(|i| s.poly(1) * primes[i].poly() * primes[(i + 1) % 5].poly());
            let mut subforms = (0..5).map(|i| diagonal(&[&a[..i], &a[i + 1..]].concat()));
            if subforms.all(|form| !is_isotropic(&form, &mut s.rng).unwrap()) {
                let x = solve_quinary(&a, PrimeDegree::Lowest, &mut PrimeSet::new(), &mut s.rng)
                    .unwrap();
                assert!(
                    diagonal(&a).evaluate(&x).unwrap().is_zero() && x.iter().all(|x| !x.is_zero())
                );
                assert!(find_zero(&diagonal(&a), &mut s.rng).unwrap().is_yes());
                reached += 1;
            }
            if reached == 3 {
                break;
            }
        }
        assert_eq!(reached, 3);
    }
}
