//! Factoring, and each of its stages.

use fqt::fq::{Field, Fq};
use fqt::{Error, Poly, Prime};
use proptest::prelude::*;

use crate::kit::{
    any_field, any_polys, any_rng, cases, gf, int, poly, poly_over, prime, rng, value,
};

/// Distinct primes in increasing order, with exponents. Degrees and exponents repeat.
fn any_prime_powers() -> impl Strategy<Value = Vec<(Prime<Fq>, i64)>> {
    let shapes = prop::collection::vec((1usize..9, prop_oneof![Just(1), 1i64..11]), 1..8);
    (any_field(), shapes, any_rng()).prop_map(|(f, shapes, mut rng)| {
        let plant = |(degree, exponent)| (Prime::random(&f, degree, &mut rng).unwrap(), exponent);
        let mut powers: Vec<_> = shapes.into_iter().map(plant).collect();
        powers.sort();
        powers.dedup_by_key(|(prime, _)| prime.clone());
        powers
    })
}

fn multiply(powers: &[(Prime<Fq>, i64)]) -> Poly<Fq> {
    let power = |(prime, exponent): &(Prime<Fq>, i64)| prime.poly().pow(*exponent as usize);
    powers.iter().map(power).product::<Option<_>>().unwrap()
}

/// For each key in increasing order, the product of the primes that have it.
fn grouped(
    powers: &[(Prime<Fq>, i64)],
    key: fn(&(Prime<Fq>, i64)) -> usize,
) -> Vec<(Poly<Fq>, usize)> {
    let mut powers = powers.to_vec();
    powers.sort_by_key(key);
    let product = |group: &[(Prime<Fq>, i64)]| {
        let product: Option<_> = group.iter().map(|(prime, _)| prime.poly()).product();
        (product.unwrap(), key(&group[0]))
    };
    powers
        .chunk_by(|a, b| key(a) == key(b))
        .map(product)
        .collect()
}

/// Every monic polynomial of this degree over GF(3).
fn all_monic(degree: u32) -> impl Iterator<Item = Poly<Fq>> {
    let f = gf(3);
    (0..3i64.pow(degree)).map(move |index| {
        let digits = (0..degree).map(|i| index / 3i64.pow(i));
        Poly::from_ints(&f, &Vec::from_iter(digits.chain([1])))
    })
}

/// Gauss's count of the primes of some degrees over GF(3).
const PRIME_COUNTS: [(u32, usize); 5] = [(1, 3), (2, 3), (3, 8), (4, 18), (6, 116)];

#[test]
fn a_constant_is_its_own_unit() {
    let found = poly("3").factor(&mut rng()).unwrap();
    assert_eq!((found.unit, found.factors), (int(3), vec![]));
}

#[test]
fn a_constant_has_no_parts_and_no_roots() {
    let a = poly("3");
    assert_eq!(a.square_free_factors(), Ok(vec![]));
    assert_eq!(a.distinct_degree_factors(), Ok(vec![]));
    assert_eq!(a.roots(&mut rng()), Ok(vec![]));
}

#[test]
fn every_stage_refuses_zero() {
    let zero = poly("0");
    assert_eq!(zero.factor(&mut rng()), Err(Error::Zero));
    assert_eq!(zero.square_free_factors(), Err(Error::Zero));
    assert_eq!(zero.square_free_part(), Err(Error::Zero));
    assert_eq!(zero.distinct_degree_factors(), Err(Error::Zero));
    assert_eq!(zero.equal_degree_factors(1, &mut rng()), Err(Error::Zero));
    assert_eq!(zero.roots(&mut rng()), Err(Error::Zero));
    assert_eq!(value("0").factor(&mut rng()), Err(Error::Zero));
}

#[test]
fn a_denominator_gives_negative_exponents() {
    let x = value("3*(t + 1)^2/t^3");
    let found = x.factor(&mut rng()).unwrap();
    assert_eq!(found.unit, int(3));
    assert_eq!(found.factors, [(prime("t"), -3), (prime("t + 1"), 2)]);
    assert_eq!(found.value(&gf(7)), x);
}

#[test]
fn exponents_of_several_digits_in_base_p_are_put_together() {
    let parts = [
        ("t + a", 2),
        ("t + 1", 3),
        ("t", 5),
        ("t + a + 1", 9),
        ("t + 2", 14),
    ];
    let parts = parts.map(|(text, exponent)| (poly_over(9, text), exponent));
    let a = Poly::product(
        &gf(9),
        parts.iter().map(|(part, exponent)| part.pow(*exponent)),
    );
    assert_eq!(a.square_free_factors().unwrap(), parts);
}

#[test]
fn square_free_means_no_repeated_prime() {
    let answers = ["3", "t^2 + t", "0", "t^3 + t^2", "t^7 + 1"].map(|a| poly(a).is_square_free());
    assert_eq!(answers, [true, true, false, false, false]);
}

#[test]
fn the_square_free_part_keeps_the_unit() {
    let parts = poly("3*t^5*(t + 1)^2").square_free_part();
    assert_eq!(parts, Ok((poly("3*t"), poly("t^2*(t + 1)"))));
}

#[test]
fn no_prime_has_degree_zero_or_more_than_the_polynomial() {
    for degree in [0, 3, usize::MAX] {
        assert_eq!(
            poly("t^2 + 1").equal_degree_factors(degree, &mut rng()),
            Ok(vec![])
        );
    }
}

#[test]
fn constants_are_not_irreducible() {
    assert!(!poly("0").is_irreducible());
    assert!(!poly("3").is_irreducible());
}

#[test]
fn as_many_polynomials_are_irreducible_as_gauss_counts() {
    for (degree, count) in PRIME_COUNTS {
        assert_eq!(
            all_monic(degree).filter(Poly::is_irreducible).count(),
            count
        );
    }
}

#[test]
fn the_polynomial_of_a_finite_field_has_every_prime_of_its_degree() {
    for (degree, count) in PRIME_COUNTS {
        let a = poly_over(3, &format!("t^{} - t", 3u32.pow(degree)));
        let factors = a.factor(&mut rng()).unwrap().factors;
        let top = factors
            .iter()
            .filter(|(prime, _)| prime.degree() == degree as usize);
        assert_eq!(top.count(), count);
    }
}

#[test]
fn roots_are_those_that_a_search_finds() {
    let f = gf(3);
    for a in (1..=4).flat_map(all_monic) {
        let expected = f.elements().filter(|x| f.is_zero(&a.evaluate(x)));
        assert_eq!(a.roots(&mut rng()), Ok(expected.collect()));
    }
}

/// From one degree at a time, through a single group of giant steps, to a modulus that shrinks.
#[test]
fn polynomials_on_both_sides_of_each_cut_off_factor_into_primes() {
    let rng = &mut rng();
    for f in [3, 65537, (1 << 60) - 93].map(gf) {
        for degree in (2..70).chain([130, 257, 400, 700]) {
            let a = Poly::random_monic(&f, degree, rng);
            let found = a.factor(rng).unwrap();
            assert!(
                found
                    .factors
                    .iter()
                    .all(|(prime, _)| prime.poly().is_irreducible())
            );
            assert_eq!(found.value(&f), a.into());
        }
    }
}

#[test]
fn two_primes_of_nearly_half_the_degree_are_told_apart() {
    let rng = &mut rng();
    for degree in 8..40 {
        for other in [degree, degree + 1] {
            let mut planted = [degree, other].map(|d| (Prime::random(&gf(5), d, rng).unwrap(), 1));
            planted.sort();
            assert_eq!(multiply(&planted).factor(rng).unwrap().factors, planted);
        }
    }
}

proptest! {
    #![proptest_config(cases(16))]

    #[test]
    fn planted_primes_come_back(planted in any_prime_powers(), mut rng in any_rng()) {
        prop_assert_eq!(multiply(&planted).factor(&mut rng).unwrap().factors, planted);
    }

    #[test]
    fn square_free_factors_group_by_exponent(planted in any_prime_powers()) {
        let expected = grouped(&planted, |(_, exponent)| *exponent as usize);
        prop_assert_eq!(multiply(&planted).square_free_factors(), Ok(expected));
    }

    #[test]
    fn distinct_degree_factors_group_by_degree(planted in any_prime_powers()) {
        let expected = grouped(&planted, |(prime, _)| prime.degree());
        prop_assert_eq!(multiply(&planted).distinct_degree_factors(), Ok(expected));
    }

    #[test]
    fn equal_degree_factors_leave_out_the_other_degrees(planted in any_prime_powers()) {
        let a = multiply(&planted);
        for degree in [1, 4, 6] {
            let primes = planted.iter().map(|(prime, _)| prime.clone());
            let expected = primes.filter(|prime| prime.degree() == degree).collect();
            prop_assert_eq!(a.equal_degree_factors(degree, &mut rng()), Ok(expected));
        }
    }

    #[test]
    fn a_factorization_multiplies_back([a] in any_polys(0..25)) {
        prop_assert_eq!(a.factor(&mut rng()).unwrap().value(a.field()), a.into());
    }
}
