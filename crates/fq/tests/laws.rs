//! The laws of a finite field, for every kind of field.

use fq::{BigUint, Character, Error, Extension, Field, Fp, Fq, PrimePower, conway_polynomial};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

const ORDERS: [&str; 16] = [
    "3",
    "5",
    "17",
    "65537",
    "2^61 - 1",
    "2^64 - 2^32 + 1",
    "2^64 - 59",
    "2^127 - 1",
    "2^255 - 19",
    "9",
    "3^5",
    "3^20",
    "3^40",
    "65537^2",
    "(2^61 - 1)^3",
    "(2^127 - 1)^2",
];

fn check_laws<F: Field>(f: &F, seed: u64) {
    let rng = &mut ChaCha8Rng::seed_from_u64(seed);
    let [a, b, c] = [(); 3].map(|()| f.random(rng));
    assert_eq!(f.add(&f.add(&a, &b), &c), f.add(&a, &f.add(&c, &b)));
    assert_eq!(f.mul(&f.mul(&a, &b), &c), f.mul(&a, &f.mul(&c, &b)));
    assert_eq!(
        f.mul(&a, &f.sub(&b, &c)),
        f.add(&f.mul(&a, &b), &f.neg(&f.mul(&a, &c)))
    );
    assert_eq!(
        f.inv(&a).map(|inverse| f.mul(&a, &inverse)),
        (!f.is_zero(&a)).then(|| f.one())
    );
    assert_eq!(f.pow_big(&a, &f.order()), a);
    assert_eq!(
        f.pow_big(&a, &(f.order() >> 1)),
        f.int(f.character(&a).sign().into())
    );
    assert_eq!(f.character(&f.non_square()), Character::NonSquare);
    assert_eq!(
        f.sqrt(&a).map(|root| f.mul(&root, &root)),
        f.is_square(&a).then(|| a.clone())
    );
    assert_eq!(
        f.sqrt(&f.mul(&a, &a)),
        [a.clone(), f.neg(&a)]
            .into_iter()
            .min_by(|x, y| f.compare(x, y))
    );
    let conjugates =
        || std::iter::successors(Some(a.clone()), |x| Some(f.frobenius(x))).take(f.degree());
    assert_eq!(f.norm(&a), conjugates().fold(f.one(), |x, y| f.mul(&x, &y)));
    assert_eq!(
        f.trace(&a),
        conjugates().fold(f.zero(), |x, y| f.add(&x, &y))
    );
    assert_eq!(f.parse(&f.format(&a)).as_ref(), Ok(&a));
    assert_eq!(f.with_coordinates(&f.coordinates(&a)), Some(a));
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 8, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn every_kind_of_field_obeys_the_laws(seed: u64) {
        static FIELDS: std::sync::LazyLock<[Fq; 16]> = std::sync::LazyLock::new(|| ORDERS.map(|q| q.parse().unwrap()));
        FIELDS.iter().for_each(|f| check_laws(f, seed));
    }

    #[test]
    fn so_does_a_tower(seed: u64) {
        let f: Fq = "9".parse().unwrap();
        check_laws(&Extension::new(&f, vec![f.non_square(), f.zero(), f.one()]).unwrap(), seed);
    }
}

#[test]
fn a_small_field_lists_each_element_once_and_in_order() {
    for q in [3, 9, 13, 125] {
        let f: Fq = q.to_string().parse().unwrap();
        let all: Vec<_> = f.elements().collect();
        assert!(all.len() == q && all.is_sorted_by(|a, b| f.compare(a, b).is_lt()));
        assert_eq!(
            all.iter().filter(|a| f.sqrt(a).is_some()).count(),
            q.div_ceil(2)
        );
    }
}

#[test]
fn conway_polynomials_are_the_published_ones() {
    let known: [(u64, &[u64]); 6] = [
        (3, &[2, 2, 1]),
        (3, &[1, 2, 0, 1]),
        (3, &[2, 2, 1, 0, 2, 0, 1]),
        (5, &[2, 4, 4, 0, 1]),
        (7, &[4, 0, 6, 1]),
        (11, &[2, 7, 1]),
    ];
    for (p, coefficients) in known {
        let found = conway_polynomial(&Fp::new(p).unwrap(), coefficients.len() - 1).unwrap();
        assert_eq!(
            found.iter().map(|c| c.value()).collect::<Vec<_>>(),
            coefficients
        );
    }
}

#[test]
fn bad_fields_are_typed_errors() {
    let order = |text: &str| text.parse::<PrimePower>();
    assert_eq!(order("16").err(), Some(Error::EvenOrder));
    assert_eq!(order("45").err(), Some(Error::NotPrimePower));
    assert_eq!(order("3215031751").err(), Some(Error::NotPrimePower));
    assert!(
        order("3^100000000")
            .unwrap_err()
            .to_string()
            .contains("limit")
    );
    assert_eq!(Fp::new(91).err(), Some(Error::NotPrime));
    assert_eq!(
        Fq::with_modulus(&order("9").unwrap(), "a^2 + 2").err(),
        Some(Error::ReducibleModulus)
    );
    assert_eq!(
        Fq::with_modulus(&order("27").unwrap(), "a^2 + 1").err(),
        Some(Error::ModulusDegree { expected: 3 })
    );
    assert_eq!(order("GF(3^2)").unwrap().prime(), &BigUint::from(3u8));
}
