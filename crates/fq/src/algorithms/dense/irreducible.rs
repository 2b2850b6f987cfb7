//! The irreducibility test: a sieve for small factors, then Rabin's criterion.
//!
//! A random polynomial has no factor of degree up to d with probability about 1/(1.8·d), so the sieve rejects most
//! at little cost. What is left is irreducible when t^(q^n) = t and no t^(q^(n/r)) − t, r prime, shares a factor.

use super::{Frobenius, FrobeniusPower, difference, gcd};
use crate::Field;
use crate::integer::prime_divisors;

/// Whether the modulus is irreducible.
pub fn is_irreducible<F: Field>(frobenius: &Frobenius<F>) -> bool {
    let modulus = frobenius.modulus();
    let (f, n, t) = (modulus.field(), modulus.degree(), modulus.variable());
    let is_unit = |a: &[F::Elem]| gcd(f, modulus.poly().to_vec(), a.to_vec()).len() == 1;
    if n == 1 {
        return true;
    }
    let mut power = frobenius.image(0).to_vec();
    if !is_unit(&difference(f, &power, &t)) {
        return false;
    }
    let sieved = (n / 2).min(2 * n.ilog2() as usize);
    let (mut sigma, mut product) = (None::<std::sync::Arc<FrobeniusPower<F>>>, vec![f.one()]);
    for degree in 2..=sieved {
        power = sigma
            .get_or_insert_with(|| frobenius.map(0))
            .apply(modulus, &power);
        product = modulus.mul(&product, &difference(f, &power, &t));
        if (degree == 4 || degree == sieved)
            && !is_unit(&std::mem::replace(&mut product, vec![f.one()]))
        {
            return false;
        }
    }
    if sieved == n / 2 {
        return true;
    }
    let maximal = prime_divisors(n as u64)
        .into_iter()
        .map(|r| n / r as usize)
        .filter(|&d| d > sieved);
    let images = frobenius.images(&[n].into_iter().chain(maximal).collect::<Vec<_>>());
    images[0] == t
        && is_unit(&images[1..].iter().fold(product, |a, image| {
            modulus.mul(&a, &difference(f, image, &t))
        }))
}
