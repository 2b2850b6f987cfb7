use std::collections::BTreeSet;

use fq::{BigUint, Fq};
use fqt::{Poly, limits};
use qf_global::Error;
use qf_global::splitting::PrimeClass;
use qf_testkit::text::{poly, rng};
use qf_testkit::{Sampler, all_vectors};

use crate::support::*;

fn class(q: u64, residue: &str, modulus: &str) -> PrimeClass<Fq> {
    PrimeClass::new(&poly(q, residue), &poly(q, modulus)).unwrap()
}

/// Calls a test with random classes, small degrees, and all the primes of that class and degree.
fn with_enumerated_classes(test: impl Fn(&PrimeClass<Fq>, usize, &[&Poly<Fq>])) {
    for (q, top) in [("3", 7), ("5", 4), ("9", 3)] {
        let mut s = Sampler::new(q);
        for degree in 1..=top {
            let leading = Poly::one(&s.f).shift(degree);
            let monic = all_vectors(&s.f, 1, degree - 1).map(|low| &leading + &low[0]);
            let primes: Vec<_> = monic.filter(Poly::is_irreducible).collect();
            for _ in 0..16 {
                if let Ok(class) = PrimeClass::new(&s.poly(3), &s.composite(2)) {
                    let is_member = |p: &&Poly<Fq>| *p % class.modulus() == *class.residue();
                    test(
                        &class,
                        degree,
                        &Vec::from_iter(primes.iter().filter(is_member)),
                    );
                }
            }
        }
    }
}

#[test]
fn the_true_count_is_within_the_error_bound() {
    with_enumerated_classes(|class, degree, members| {
        let count = class.count(degree, &mut rng()).unwrap();
        let exact = BigUint::from(members.len());
        assert!(exact <= &count.main_term + &count.error_bound, "{class:?}");
        assert!(count.main_term <= exact + &count.error_bound, "{class:?}");
    });
}

#[test]
fn a_small_class_yields_a_prime_if_it_has_one() {
    with_enumerated_classes(|class, degree, members| {
        match class.random_prime(degree, &mut rng()) {
            Ok(found) => assert!(members.contains(&found.prime.poly())),
            Err(error) => assert!(members.is_empty() && error == Error::NoPrime(degree)),
        }
    });
}

#[test]
fn the_residue_is_reduced_and_the_modulus_monic() {
    let class = class(7, "t^2 + t", "3t^2 + 3");
    assert_eq!(*class.residue(), poly(7, "t - 1"));
    assert_eq!(*class.modulus(), poly(7, "t^2 + 1"));
}

#[test]
fn a_class_must_be_coprime_to_its_modulus() {
    let refused = PrimeClass::new(&poly(7, "2t"), &poly(7, "t^2"));
    assert_eq!(refused, Err(fqt::Error::NotCoprime.into()));
}

#[test]
fn the_modulus_must_not_be_zero() {
    let refused = PrimeClass::new(&poly(7, "t"), &poly(7, "0"));
    assert_eq!(refused, Err(fqt::Error::DivisionByZero.into()));
}

#[test]
fn the_modulus_must_be_over_the_same_field() {
    assert_eq!(
        PrimeClass::new(&poly(7, "1"), &poly(5, "t")).err(),
        field_mismatch()
    );
}

/// Φ is (3² − 1)·3⁴ for (t² + 1)³, and 2 for t.
#[test]
fn the_count_follows_its_formulas() {
    let count = class(3, "1", "t*(t^2 + 1)^3")
        .count(20, &mut rng())
        .unwrap();
    assert_eq!(
        count.main_term,
        BigUint::from(3u64.pow(20) / (8 * 81 * 2 * 20))
    );
    assert_eq!(count.error_bound, BigUint::from(8 * 3u64.pow(10) / 20 + 1));
}

#[test]
fn there_is_no_prime_of_degree_0() {
    for class in [class(3, "1", "t"), class(3, "0", "1")] {
        let count = class.count(0, &mut rng()).unwrap();
        assert_eq!(
            (count.main_term, count.error_bound),
            (BigUint::ZERO, BigUint::ZERO)
        );
        assert_eq!(class.random_prime(0, &mut rng()), Err(Error::NoPrime(0)));
    }
}

#[test]
fn a_degree_past_the_limit_is_refused() {
    let class = class(3, "1", "t");
    let degree = limits::DEGREE as usize + 1;
    let too_large = Some(fqt::Error::TooLarge(limits::DEGREE).into());
    assert_eq!(class.count(degree, &mut rng()).err(), too_large);
    assert_eq!(class.random_prime(degree, &mut rng()).err(), too_large);
}

#[test]
fn below_the_modulus_only_a_monic_residue_can_be_the_prime() {
    let found = class(3, "t + 1", "t^3")
        .random_prime(1, &mut rng())
        .unwrap();
    assert_eq!(
        (found.prime.poly(), found.candidates),
        (&poly(3, "t + 1"), 1)
    );
    for (residue, degree) in [("t + 1", 2), ("2t + 1", 1), ("t^2 - 1", 2)] {
        let refused = class(3, residue, "t^3").random_prime(degree, &mut rng());
        assert_eq!(refused, Err(Error::NoPrime(degree)));
    }
}

#[test]
fn every_prime_of_a_small_class_turns_up() {
    let class = class(3, "0", "1");
    let rng = &mut rng();
    let primes: BTreeSet<_> = (0..100)
        .map(|_| class.random_prime(3, rng).unwrap().prime)
        .collect();
    assert_eq!(primes.len(), (27 - 3) / 3);
}

#[test]
fn a_large_class_is_sampled() {
    for q in [3, 9, 65537] {
        let class = class(q, "t + 1", "t^3");
        let prime = class.random_prime(30, &mut rng()).unwrap().prime;
        assert_eq!(prime.degree(), 30);
        assert_eq!(prime.poly() % class.modulus(), *class.residue());
    }
}

/// One polynomial of degree 12 in about 12 is prime.
#[test]
fn the_candidates_are_counted() {
    let class = class(5, "0", "1");
    let rng = &mut rng();
    let total: usize = (0..50)
        .map(|_| class.random_prime(12, rng).unwrap().candidates)
        .sum();
    assert!((6 * 50..24 * 50).contains(&total), "{total}");
}

#[test]
fn a_search_can_be_cancelled() {
    let class = class(3, "1", "t");
    assert!(can_be_cancelled(|| class.random_prime(2, &mut rng())));
}
