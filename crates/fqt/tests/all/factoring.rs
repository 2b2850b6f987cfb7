use fqt::fq::{Field, Fp};
use fqt::{Poly, Prime, PrimeSet};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use crate::fields;

#[test]
fn planted_factors_come_back() {
    for (f, mut rng) in fields() {
        let plan = [
            (1, 1),
            (1, 3),
            (2, 9),
            (3, 1),
            (3, 1),
            (3, 4),
            (5, 1),
            (8, 1),
            (9, 1),
            (9, 1),
            (21, 1),
        ];
        let mut planted = plan
            .map(|(degree, exponent)| (Prime::random(&f, degree, &mut rng).unwrap(), exponent))
            .to_vec();
        planted.sort();
        planted.dedup_by_key(|factor| factor.0.clone());
        let a = Poly::product(
            &f,
            planted
                .iter()
                .map(|(prime, e)| prime.poly().pow(*e as usize)),
        )
        .scale(&f.int(2));
        let found = a.factor(&mut rng).unwrap();
        assert!(
            found.factors == planted && found.value(&f) == a.clone().into(),
            "{f:?}"
        );
        for (product, degree) in a.distinct_degree_factors().unwrap() {
            let primes: Vec<_> = planted
                .iter()
                .map(|factor| factor.0.clone())
                .filter(|prime| prime.degree() == degree)
                .collect();
            assert_eq!(
                product,
                Poly::product(&f, primes.iter().map(|prime| prime.poly().clone()))
            );
            assert_eq!(a.equal_degree_factors(degree, &mut rng).unwrap(), primes);
        }
        let (part, root) = a.square_free_part().unwrap();
        assert!(part.is_square_free() && part * root.pow(2) == a);
        let half = planted[0].0.poly() * planted[3].0.poly();
        assert_eq!(
            PrimeSet::new()
                .include([&half, &a], &mut rng)
                .unwrap()
                .len(),
            planted.len()
        );
    }
}

#[test]
fn long_polynomials_factor_into_irreducibles() {
    let rng = &mut ChaCha8Rng::seed_from_u64(0);
    for p in [3, 65537, (1 << 60) - 93] {
        let f = Fp::new(p).unwrap();
        for degree in (2..70).chain([130, 257, 400, 700]) {
            let a = Poly::random_monic(&f, degree, rng);
            let found = a.factor(rng).unwrap();
            assert!(
                found.value(&f) == a.into()
                    && found
                        .factors
                        .iter()
                        .all(|(prime, _)| prime.poly().is_irreducible())
            );
        }
    }
}

#[test]
fn irreducibles_and_roots_are_counted_right() {
    let (f, rng) = (Fp::new(3).unwrap(), &mut ChaCha8Rng::seed_from_u64(0));
    // Gauss's count of the primes of each degree.
    for (degree, count) in [(1, 3), (2, 3), (3, 8), (4, 18), (6, 116)] {
        let digits = |index: i64| {
            (0..degree)
                .map(move |i| index / 3i64.pow(i))
                .chain([1])
                .collect::<Vec<_>>()
        };
        let all = (0..3i64.pow(degree)).map(|index| Poly::from_ints(&f, &digits(index)));
        assert_eq!(all.clone().filter(Poly::is_irreducible).count(), count);
        for a in all {
            assert_eq!(
                a.roots(rng).unwrap(),
                f.elements()
                    .filter(|x| f.is_zero(&a.evaluate(x)))
                    .collect::<Vec<_>>()
            );
        }
        let t = Poly::variable(&f);
        let factors = (t.pow(3usize.pow(degree)) - &t)
            .factor(rng)
            .unwrap()
            .factors;
        assert_eq!(
            factors
                .iter()
                .filter(|(prime, _)| prime.degree() == degree as usize)
                .count(),
            count
        );
    }
}

#[test]
fn mixed_fields_and_huge_degrees_are_errors() {
    let ([f, g], rng) = (
        [3, 5].map(|p| fqt::fq::Fp::new(p).unwrap()),
        &mut fqt::fq::seeded_rng(0),
    );
    let mixed = fqt::PrimeSet::new().include([&Poly::variable(&f), &Poly::variable(&g)], rng);
    assert_eq!(mixed, Err(fqt::Error::FieldMismatch));
    assert_eq!(
        fqt::Prime::random(&f, usize::MAX, rng),
        Err(fqt::Error::TooLarge(fqt::limits::DEGREE))
    );
}
