use fqt::fq::{Character, Field, Fp, Fq};
use fqt::{Error, Modulus, Place, Poly, Prime, RatFunc};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::fields;

proptest! {
    #![proptest_config(ProptestConfig { cases: 6, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn polynomials_are_a_euclidean_ring(degrees in [0usize..90, 0..90, 1..40]) {
        for (f, mut rng) in fields() {
            let [a, b] = [0, 1].map(|i| Poly::random(&f, degrees[i], &mut rng));
            let c = Poly::random_monic(&f, degrees[2], &mut rng);
            assert_eq!((&a + &b) * &c, &a * &c - -&c * &b);
            assert_eq!(&a * &b * &c, &a * (&c * &b));
            let (q, r) = a.div_rem(&c).unwrap();
            assert!(r.degree() < c.degree() && q * &c + r == a);
            let (g, u, v) = (&a * &c).xgcd(&(&b * &c));
            assert!(g == a.gcd(&b) * &c && g == (u * &a + v * &b) * &c);
            assert_eq!(a.lcm(&b) * a.gcd(&b), (&a * &b).monic());
            assert_eq!(c.resultant(&(&a * &b)), f.mul(&c.resultant(&a), &c.resultant(&b)));
            assert_eq!(c.pow(2).sqrt(), Some(c.clone()));
            assert_eq!((c.pow(2) + Poly::one(&f)).sqrt(), None);
            let [top, bottom] = a.half_gcd(&c).map(|[u, v]| u * &a + v * &c);
            let half = Some(a.height().max(c.height()).div_ceil(2));
            assert!(top.degree() >= half && bottom.degree() < half && top.gcd(&bottom) == a.gcd(&c));
            let modulus = Modulus::new(&c).unwrap();
            let horner = a.coefficients().iter().rev().fold(Poly::zero(&f), |sum, x| (sum * &b + Poly::constant(&f, x.clone())) % &c);
            assert_eq!(modulus.compose(&a, &b), horner);
            assert_eq!(modulus.pow(&a, &5u8.into()), a.pow(5) % &c);
        }
    }

    #[test]
    fn rational_functions_are_a_field(degree in 1usize..6) {
        for (f, mut rng) in fields() {
            let mut monic = || Poly::random_monic(&f, degree, &mut rng);
            let [x, y, z] = [(); 3].map(|()| RatFunc::new(monic(), monic()).unwrap());
            assert_eq!((&x + &y) * &z, &x * &z + &z * &y);
            assert_eq!((&x - &y) / &z * &z + &y, x);
            assert_eq!(&x - &x, RatFunc::zero(&f));
            assert_eq!(x.pow(2).sqrt(), Some(x.clone()));
            let x = x * RatFunc::from(monic());
            let places = x.factor(&mut rng).unwrap().factors.into_iter().map(|(prime, _)| prime.into()).chain([Place::Infinity]);
            assert_eq!(places.map(|v: Place<Fq>| v.valuation(&x).unwrap() * v.degree() as i64).sum::<i64>(), 0);
        }
    }
}

#[test]
fn residue_fields_agree_with_euler_and_with_each_other() {
    for (f, mut rng) in fields() {
        let primes = [1, 2, 7].map(|degree| Prime::random(&f, degree, &mut rng).unwrap());
        for degree in [0, 1, 12, 13] {
            let (a, mut product) = (Poly::random(&f, degree, &mut rng), Character::Square);
            for prime in &primes {
                let euler = Modulus::new(prime.poly())
                    .unwrap()
                    .pow(&a, &(prime.residue_field().order() >> 1));
                assert_eq!(
                    euler,
                    Poly::from_ints(&f, &[prime.character(&a).sign().into()])
                );
                let square = prime.sqrt(&a).map(|root| root.pow(2) % prime.poly());
                assert_eq!(
                    square,
                    (prime.character(&a) != Character::NonSquare).then(|| &a % prime.poly())
                );
                product = product * prime.character(&a);
            }
            let modulus = Poly::product(&f, primes.iter().map(|prime| prime.poly().clone()));
            assert_eq!(a.jacobi(&modulus), Ok(product));
            assert_eq!(
                Poly::crt(
                    &f,
                    &primes
                        .each_ref()
                        .map(|prime| (a.clone(), prime.poly().clone()))
                ),
                Ok(a % modulus)
            );
        }
    }
}

#[test]
fn bad_operands_are_typed_errors() {
    let [f, g] = [7, 11].map(|p| Fp::new(p).unwrap());
    let (t, zero) = (Poly::variable(&f), Poly::zero(&f));
    assert_eq!(t.div_rem(&zero), Err(Error::DivisionByZero));
    assert_eq!(t.div_rem(&Poly::variable(&g)), Err(Error::FieldMismatch));
    assert_eq!(t.inverse_mod(&t.pow(2)), Err(Error::NotCoprime));
    assert_eq!(
        Poly::crt(&f, &[(zero.clone(), t.clone()), (zero.clone(), t.clone())]),
        Err(Error::NotCoprime)
    );
    assert_eq!(Prime::new(&t.pow(2)), Err(Error::NotIrreducible));
    assert_eq!(Modulus::new(&zero).err(), Some(Error::ConstantModulus));
    assert_eq!(zero.square_free_factors(), Err(Error::Zero));
}
