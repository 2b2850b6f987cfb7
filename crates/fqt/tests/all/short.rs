//! The methods for short polynomials, against those for any degree.

use fqt::fq::internal::short;
use fqt::fq::{Character, Fq};
use fqt::internal::inverse_sqrt;
use fqt::{Poly, Prime};
use proptest::prelude::*;

use crate::kit::{any_field, any_polys, any_rng, cases, fields, rng};

/// The distinct primes of a, by the stages that know no short cut.
fn primes_by_stages(a: &Poly<Fq>) -> Vec<Prime<Fq>> {
    let of_degree = |(product, degree): (Poly<Fq>, usize)| {
        product.equal_degree_factors(degree, &mut rng()).unwrap()
    };
    let products = a.distinct_degree_factors().unwrap();
    products.into_iter().flat_map(of_degree).collect()
}

fn primes(a: &Poly<Fq>) -> Vec<Prime<Fq>> {
    let factors = a.factor(&mut rng()).unwrap().factors;
    factors.into_iter().map(|(prime, _)| prime).collect()
}

#[test]
fn short_factoring_splits_primes_of_equal_degree() {
    for (f, mut rng) in fields() {
        for degree in 1..4 {
            let factors = (0..4).map(|_| Prime::random(&f, degree, &mut rng).unwrap());
            let a = Poly::product(&f, factors.map(|prime| prime.poly().clone()));
            assert_eq!(primes(&a), primes_by_stages(&a), "{a:?}");
        }
    }
}

/// Factoring hands t^q on to the residue fields, whose roots rest on it.
#[test]
fn a_prime_from_factoring_has_the_roots_of_a_new_one() {
    for (f, mut rng) in fields() {
        for found in primes(&Poly::random_monic(&f, short::DEGREE + 4, &mut rng)) {
            let square = Poly::random(&f, 5, &mut rng).pow(2);
            let new = Prime::new(found.poly()).unwrap();
            assert_eq!(found.sqrt(&square).unwrap(), new.sqrt(&square).unwrap());
        }
    }
}

proptest! {
    #![proptest_config(cases(96))]

    #[test]
    fn short_factoring_finds_the_primes_of_the_stages([a] in any_polys(1..short::DEGREE + 3)) {
        assert_eq!(primes(&a), primes_by_stages(&a));
    }

    #[test]
    fn the_short_symbol_is_the_character_of_the_resultant([a, b] in any_polys(0..14)) {
        let symbol = short::jacobi(a.field(), a.coefficients(), b.coefficients());
        assert_eq!(symbol, a.jacobi(&b)?);
    }

    #[test]
    fn exactly_the_non_zero_squares_have_inverse_roots(
        f in any_field(),
        degree in 1..short::DEGREE + 3,
        mut rng in any_rng(),
    ) {
        let prime = Prime::random(&f, degree, &mut rng)?;
        let a = Poly::random(&f, degree, &mut rng);
        let is_square = a.jacobi(prime.poly())? == Character::Square;
        let product = inverse_sqrt(&prime, &a).map(|x| &a * &x * &x % prime.poly());
        assert_eq!(product, is_square.then(|| Poly::one(&f)));
    }
}
