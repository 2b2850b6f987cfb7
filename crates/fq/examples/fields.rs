//! Square roots, norms and traces in fields of every kind.

use fq::{Field, Fq, seeded_rng};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    for order in ["65537", "3^5", "2^255 - 19", "(2^61 - 1)^3"] {
        let f: Fq = order.parse()?;
        let x = f.random(&mut seeded_rng(0));
        let root = f.sqrt(&f.mul(&x, &x)).ok_or("a square has a root")?;
        println!(
            "GF({order}): x = {}, |x| = {}",
            f.format(&x),
            f.format(&root)
        );
        println!(
            "  norm {}, trace {}",
            f.format(&f.norm(&x)),
            f.format(&f.trace(&x))
        );
    }
    Ok(())
}
