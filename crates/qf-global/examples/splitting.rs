//! Algorithm 1, one step at a time.

use qf_global::fq::{Fp, seeded_rng};
use qf_global::fqt::{Poly, PrimeSet};
use qf_global::splitting::{minimize, split};
use qf_global::{Form, find_zero};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let f = Fp::new(7)?;
    let rng = &mut seeded_rng(0);
    let a = [&[1][..], &[0, 0, 0, 1], &[1, 1], &[1, 0, 3]]
        .map(|coefficients| Poly::from_ints(&f, coefficients));
    let form = minimize(&a, &mut PrimeSet::new(), rng)?
        .witness()
        .ok_or("anisotropic at a prime")?;
    println!("minimized: {:?}", form.coefficients());

    let split = split(&form)?.witness().ok_or("anisotropic at infinity")?;
    let degree = 4 * form.coefficients().iter().map(Poly::height).sum::<usize>() + split.parity;
    println!(
        "about {} primes of degree {degree} will do",
        split.class.count(degree, rng)?.main_term
    );

    let prime = split.class.random_prime(degree, rng)?.prime;
    for half in split.halves(&form, prime.poly()) {
        let half = Form::diagonal(&f, half)?;
        println!("{half}: {:?}", find_zero(&half, rng)?);
    }
    Ok(())
}
