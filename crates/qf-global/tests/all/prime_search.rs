use fq::{BigUint, Field};
use fqt::Poly;
use qf_global::Error;
use qf_global::splitting::PrimeClass;
use qf_testkit::{Sampler, all_vectors};

#[test]
fn counts_and_searches_agree_with_enumeration() {
    for (q, top) in [("3", 8), ("5", 5), ("9", 3)] {
        let mut s = Sampler::new(q);
        for degree in 1..=top {
            let monic =
                all_vectors(&s.f, 1, degree - 1).map(|low| Poly::one(&s.f).shift(degree) + &low[0]);
            let primes: Vec<_> = monic.filter(Poly::is_irreducible).collect();
            for _ in 0..16 {
                let Ok(class) = PrimeClass::new(&s.poly(3), &s.composite(2)) else {
                    continue;
                };
                let members: Vec<_> = primes
                    .iter()
                    .filter(|&p| p % class.modulus() == *class.residue())
                    .collect();
                let (count, exact) = (
                    class.count(degree, &mut s.rng).unwrap(),
                    BigUint::from(members.len()),
                );
                assert!(
                    exact <= &count.main_term + &count.error_bound
                        && count.main_term <= exact + &count.error_bound,
                    "{class:?}, degree {degree}"
                );
                match class.random_prime(degree, &mut s.rng) {
                    Ok(found) => assert!(members.contains(&found.prime.poly())),
                    Err(error) => assert!(
                        members.is_empty() && error == Error::NoPrime(degree),
                        "{class:?}"
                    ),
                }
            }
        }
    }
}

#[test]
fn a_class_must_be_coprime_to_a_non_zero_modulus() {
    let f = Sampler::new("7").f;
    let t = Poly::variable(&f);
    assert_eq!(
        PrimeClass::new(&t.scale(&f.int(2)), &t.pow(2)),
        Err(fqt::Error::NotCoprime.into())
    );
    assert_eq!(
        PrimeClass::new(&t, &Poly::zero(&f)),
        Err(fqt::Error::DivisionByZero.into())
    );
}
