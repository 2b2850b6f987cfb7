//! Equal-degree factoring through the trace.
//!
//! Modulo each prime of degree d, the trace T of a random residue is a random element of F_q. It costs O(log d)
//! compositions, and the characters of T + c, for random constants c, then tell apart the primes where it differs.

use fq::Field;
use fq::dense::{Frobenius, Modulus};
use rand::Rng;

use crate::{Poly, Prime};

/// A try separates two given primes with probability at least 4/9.
const TRIES: usize = 1024;

/// The primes of a monic product of distinct primes of this degree. `image` is t^q modulo a multiple of it.
pub(super) fn equal_degree<F: Field>(
    product: Poly<F>,
    degree: usize,
    image: &Poly<F>,
    rng: &mut impl Rng,
) -> Vec<Prime<F>> {
    if product.height() == degree {
        return vec![Prime::with_irreducible(product)];
    }
    // The tries must be independent even if the caller's generator is poor.
    let (f, rng) = (image.field(), &mut fq::seeded_rng(rng.next_u64()));
    let (mut pending, mut primes) = (vec![(product, Poly::zero(f))], Vec::new());
    while let Some((product, trace)) = pending.pop() {
        if product.height() <= degree {
            primes.extend((!product.is_one()).then(|| Prime::with_irreducible(product)));
            continue;
        }
        let modulus = Modulus::for_products(f, product.coefficients().to_vec());
        let frobenius = Frobenius::new(
            modulus,
            (degree > 1).then(|| (image % &product).into_coefficients()),
        );
        let (modulus, half, mut trace) = (frobenius.modulus(), f.order() >> 1, trace % &product);
        let factor = (0..TRIES).find_map(|_| {
            if trace.is_constant() {
                trace = product.with(frobenius.orbit_sum(
                    &mut Vec::new(),
                    &modulus.random(rng),
                    degree,
                ));
            }
            let character =
                product.with(modulus.pow((&trace + Poly::random(f, 0, rng)).coefficients(), &half));
            Some(product.gcd(&(character - Poly::one(f))))
                .filter(|factor| !factor.is_one() && *factor != product)
        });
        let factor = factor.expect("one of so many tries separates two primes");
        pending.extend([(product / &factor, trace.clone()), (factor, trace)]);
    }
    primes
}
