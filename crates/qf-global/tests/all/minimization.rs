use fq::{Character, Field, Fq};
use fqt::{Poly, Prime, PrimeSet};
use proptest::prelude::*;
use qf_global::splitting::{Minimized, minimize};
use qf_global::{Answer, Error, find_zero};
use qf_testkit::text::{poly, polys, rng};
use qf_testkit::{any_sampler, cases};

use crate::support::*;

fn try_minimize(a: &[Poly<Fq>]) -> Result<Answer<Minimized<Fq>, Prime<Fq>>, Error> {
    minimize(a, &mut PrimeSet::new(), &mut rng())
}

pub(crate) fn minimized(a: &[Poly<Fq>]) -> Minimized<Fq> {
    try_minimize(a).unwrap().witness().unwrap()
}

fn assert_is_minimized(form: &Minimized<Fq>) {
    let b = form.coefficients();
    let f = b[0].field();
    assert!(b.iter().all(Poly::is_square_free));
    let parts = Poly::product(f, b.to_vec()).square_free_factors().unwrap();
    assert!(parts.iter().all(|(_, exponent)| *exponent < 3));
    if b.len() == 5 {
        return;
    }
    for prime in form.primes() {
        let units: Vec<_> = b
            .iter()
            .filter(|&b| !(b % prime.poly()).is_zero())
            .collect();
        if let [x, y] = units[..] {
            assert_eq!(prime.character(&-(x * y)), Character::Square, "{form:?}");
        }
    }
    let squares = b.iter().filter(|b| f.is_square(&b.leading_coefficient()));
    assert!(squares.count() >= 2);
}

proptest! {
    #![proptest_config(cases(192))]

    #[test]
    fn it_meets_its_conditions_or_names_a_prime(
        mut s in any_sampler(),
        n in 4..6usize,
        h in 0..4usize,
    ) {
        let a: Vec<_> = (0..n).map(|_| s.composite(h)).collect();
        match try_minimize(&a)? {
            Answer::Yes(form) => assert_is_minimized(&form),
            Answer::No(prime) => assert!(!diagonal(&a).is_locally_isotropic(&prime.into())?),
        }
    }

    #[test]
    fn its_parts_describe_the_change(mut s in any_sampler(), n in 4..6usize, h in 0..4usize) {
        let a: Vec<_> = (0..n).map(|_| s.composite(h)).collect();
        if let Answer::Yes(form) = try_minimize(&a)? {
            let b = form.coefficients();
            for i in 0..n {
                assert_eq!(form.multiplier() * &a[i], &b[i] * form.roots()[i].pow(2));
            }
            assert_eq!(form.primes(), PrimeSet::new().include(b, &mut s.rng)?);
        }
    }

    #[test]
    fn a_zero_is_carried_back(mut s in any_sampler(), h in 0..3usize) {
        let a = [(); 5].map(|()| s.composite(h));
        let form = minimized(&a);
        let zero = find_zero(&diagonal(form.coefficients()), &mut s.rng)?.witness().unwrap();
        assert_is_zero(&diagonal(&a), &form.carry_back(&zero)?);
    }
}

#[test]
fn a_minimized_form_is_left_alone() {
    let four = polys(5, ["1", "-1", "2t", "3t"]);
    assert_eq!(minimized(&four).coefficients(), four);
    let five = polys(5, ["2", "2", "2t", "2t", "2t + 2"]);
    assert_eq!(minimized(&five).coefficients(), five);
}

#[test]
fn a_prime_of_every_coefficient_disappears() {
    let form = minimized(&polys(5, ["t", "t", "t", "t^3"]));
    assert_eq!(form.coefficients(), polys(5, ["1", "1", "1", "1"]));
    assert!(form.primes().is_empty());
}

#[test]
fn a_prime_moves_to_the_anisotropic_pair() {
    let form = minimized(&polys(5, ["1", "-2", "t", "-t"]));
    assert_eq!(form.coefficients(), polys(5, ["t", "-2t", "1", "-1"]));
}

#[test]
fn two_anisotropic_pairs_name_their_prime() {
    let prime = try_minimize(&polys(5, ["1", "-2", "t", "-2t"]))
        .unwrap()
        .reason();
    assert_eq!(*prime.unwrap().poly(), poly(5, "t"));
}

#[test]
fn only_four_or_five_coefficients_are_taken() {
    for found in [0, 3, 6] {
        let expected = "4 or 5";
        let refused = try_minimize(&vec![poly(5, "1"); found]);
        assert_eq!(refused, Err(Error::Dimension { expected, found }));
    }
}

#[test]
fn a_zero_coefficient_is_refused() {
    let refused = try_minimize(&polys(5, ["1", "0", "t", "t"]));
    assert_eq!(refused, Err(fqt::Error::Zero.into()));
}

#[test]
fn coefficients_or_primes_of_another_field_are_refused() {
    let mut a = polys(5, ["1", "1", "1", "1"]);
    assert_eq!(
        minimize(&a, &mut known_t(7), &mut rng()).err(),
        field_mismatch()
    );
    a[3] = poly(7, "1");
    assert_eq!(try_minimize(&a).err(), field_mismatch());
}

#[test]
fn carry_back_refuses_what_is_no_non_trivial_zero() {
    let form = minimized(&polys(5, ["1", "-1", "t", "t"]));
    for x in [["0", "0", "0", "0"], ["1", "0", "0", "0"]] {
        assert_eq!(form.carry_back(&polys(5, x)), Err(Error::NotAZero));
    }
}
