//! A division algebra with chosen ramification, and an extension that splits it.

use qf_apps::fq::{Fp, seeded_rng};
use qf_apps::fqt::{Place, RatFunc};
use qf_apps::quaternion::QuaternionAlgebra;
use qf_apps::{QuadraticField, Scalar};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let f = Fp::new(5)?;
    let rng = &mut seeded_rng(0);
    let places = [Place::parse(&f, "t")?, Place::parse(&f, "t^2 + 2")?];
    let algebra = QuaternionAlgebra::with_ramification(&f, &places, rng)?
        .witness()
        .ok_or("an odd number of places")?;
    println!("{algebra} ramifies at {:?}", algebra.ramified_places(rng)?);

    let k = QuadraticField::new(RatFunc::parse(&f, "t^3 + 2t")?)?;
    let [a, b] = algebra.parameters().map(|c| k.root().embed(c.clone()));
    let extended = QuaternionAlgebra::new(a, b)?;
    let found = extended
        .split(rng)?
        .witness()
        .ok_or("still a division algebra")?;
    println!(
        "with s^2 = {}, a zero divisor is {}",
        k.radicand(),
        extended.element(found.zero_divisor)?
    );
    Ok(())
}
