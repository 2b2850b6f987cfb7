//! Work on many moduli at once, against one modulus at a time.

use fqt::fq::Fq;
use fqt::internal::{factor_each, leading_terms, remainders};
use fqt::{Poly, Prime, PrimeSet};
use proptest::prelude::*;
use rand::Rng;

use crate::kit::{any_field, any_rng, cases, gf, rng};

/// Primes of degree up to 3. Over a small field some are equal.
fn primes(f: &Fq, count: usize, rng: &mut impl Rng) -> Vec<Prime<Fq>> {
    let prime = |i: usize| Prime::random(f, 1 + i % 3, rng).unwrap();
    (0..count).map(prime).collect()
}

/// A product of these primes, with random exponents below 6.
fn smooth(f: &Fq, primes: &[Prime<Fq>], rng: &mut impl Rng) -> Poly<Fq> {
    let power = |prime: &Prime<Fq>| prime.poly().pow(rng.next_u32() as usize % 6);
    Poly::product(f, primes.iter().map(power))
}

/// The third is compared with the product of the first two.
#[test]
fn long_coprime_polynomials_each_get_their_own_prime() {
    let f = gf(7);
    let primes = [40, 25, 20].map(|degree| Prime::random(&f, degree, &mut rng()).unwrap());
    let polys = primes.each_ref().map(Prime::poly);
    let found = factor_each(&mut PrimeSet::new(), &polys, &mut rng()).unwrap();
    assert_eq!(found, primes.map(|prime| vec![(prime, 1)]));
}

proptest! {
    #![proptest_config(cases(24))]

    #[test]
    fn the_tree_gives_each_remainder(
        f in any_field(),
        degree in 0usize..100,
        count in 0usize..80,
        mut rng in any_rng(),
    ) {
        let a = Poly::random(&f, degree, &mut rng);
        let moduli = Vec::from_iter((0..count).map(|i| Poly::random_monic(&f, i % 7, &mut rng)));
        let expected = Vec::from_iter(moduli.iter().map(|m| &a % m));
        assert_eq!(remainders(&a, &Vec::from_iter(&moduli)), expected);
    }

    #[test]
    fn the_tree_gives_each_leading_term(f in any_field(), count in 0usize..30, mut rng in any_rng()) {
        let primes = primes(&f, count, &mut rng);
        let a = smooth(&f, &primes, &mut rng);
        let expected = Vec::from_iter(primes.iter().map(|p| p.leading_term(&a).unwrap()));
        assert_eq!(leading_terms(&a, &Vec::from_iter(&primes)), expected);
    }

    #[test]
    fn polynomials_with_shared_and_known_primes_each_get_their_own(
        f in any_field(),
        count in 2usize..9,
        mut rng in any_rng(),
    ) {
        let primes = primes(&f, count, &mut rng);
        let polys = [0; 3].map(|_| smooth(&f, &primes, &mut rng));
        let mut known = PrimeSet::new();
        known.extend([primes[0].clone()]);
        let found = factor_each(&mut known, &polys.each_ref(), &mut rng)?;
        for (a, mut powers) in polys.iter().zip(found) {
            powers.sort();
            let factors = a.factor(&mut rng)?.factors.into_iter();
            assert_eq!(powers, Vec::from_iter(factors.map(|(p, e)| (p, e as usize))));
        }
    }
}
