//! Factors a polynomial, and takes a square root modulo each of its primes that has one.

use fqt::Poly;
use fqt::fq::{Fp, seeded_rng};

fn main() -> Result<(), fqt::Error> {
    let f = Fp::new(65537)?;
    let a = Poly::parse(&f, "t^12 - t^5 + 3")?;
    let t = Poly::variable(&f);
    for (prime, exponent) in a.factor(&mut seeded_rng(0))?.factors {
        println!(
            "({prime})^{exponent}, where t has the root {:?}",
            prime.sqrt(&t)
        );
    }
    Ok(())
}
