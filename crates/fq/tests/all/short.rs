//! The ring modulo a short polynomial, against the one for any degree.

use fq::internal::dense::{self, Modulus};
use fq::internal::short::{self, Ring};
use fq::{BigUint, Character, Field, Fq};

use crate::support::{Poly, Rng, field, fp, ints, on_every_field, random, rng};

/// Runs a check with a ring of each kind of degree, the same modulus in general form, and a residue.
fn on_every_ring(f: &Fq, rng: &mut Rng, check: impl Fn(&Ring<Fq>, &Modulus<Fq>, &Poly)) {
    for n in [2, 3, 8, 9, short::DEGREE] {
        let poly = dense::monic(f, random(f, n + 1, rng));
        let a = random(f, n, rng);
        check(&Ring::new(f, &poly), &Modulus::new(f, poly.clone()), &a);
    }
}

#[test]
fn a_residue_lifts_to_the_remainder() {
    on_every_field(|f, rng| {
        on_every_ring(f, rng, |ring, modulus, a| {
            for a in [a[..1].to_vec(), a.clone(), dense::mul(f, a, a)] {
                assert_eq!(ring.lift(&ring.residue(&a)), modulus.reduce(a));
            }
        });
    });
}

#[test]
fn short_powers_are_the_general_ones() {
    on_every_field(|f, rng| {
        on_every_ring(f, rng, |ring, modulus, a| {
            for exponent in [1u128, 2, 11, (1 << 64) + 1].map(BigUint::from) {
                let power = ring.lift(&ring.pow(a, &exponent));
                assert_eq!(power, modulus.pow(a, &exponent));
            }
        });
    });
}

#[test]
fn an_orbit_sum_adds_twisted_powers_of_frobenius() {
    let f = &field("7");
    on_every_ring(f, &mut rng(1), |ring, modulus, a| {
        let twisted = |y: &Poly| modulus.mul(a, &modulus.pow(y, &f.order()));
        let mut sum = Vec::new();
        for term in std::iter::successors(Some(modulus.variable()), |y| Some(twisted(y))).take(3) {
            dense::add(f, &mut sum, &term);
        }
        let found = ring.orbit_sum(&ring.frobenius_matrix(a), &ring.monomial(1), 3);
        assert_eq!(ring.lift(&found), sum);
    });
}

#[test]
fn the_short_symbol_is_the_character_of_the_resultant() {
    on_every_field(|f, rng| {
        for (m, n) in (1..6).flat_map(|m| (2..6).map(move |n| (m, n))) {
            let a = random(f, m, rng);
            let b = random(f, n, rng);
            let resultant = dense::resultant(f, &dense::monic(f, b.clone()), &a);
            assert_eq!(short::jacobi(f, &a, &b), f.character(&resultant));
        }
    });
}

#[test]
fn just_the_squares_modulo_a_prime_have_inverse_roots() {
    let f = fp(3);
    for prime in [&[1, 1][..], &[1, 0, 1], &[1, 2, 0, 1]].map(|prime| ints(&f, prime)) {
        let modulus = Modulus::new(&f, prime.clone());
        for n in 1..3i64.pow(modulus.degree() as u32) {
            let a = dense::trimmed(&f, ints(&f, &[n, n / 3, n / 9]));
            let is_square = short::jacobi(&f, &a, &prime) == Character::Square;
            let root = short::inverse_sqrt(&f, &prime, &a);
            let product = root.map(|x| modulus.mul(&a, &modulus.mul(&x, &x)));
            assert_eq!(product, is_square.then(|| vec![f.one()]));
        }
    }
}
