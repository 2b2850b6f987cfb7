//! A Witt decomposition, and a maximal totally isotropic subspace.

use qf_apps::fq::{Fp, seeded_rng};
use qf_apps::{Form, isotropic_subspace, witt_decomposition};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let f = Fp::new(7)?;
    let rng = &mut seeded_rng(0);
    let form = Form::parse(&f, "<1, t, t + 1, 3t^2 + 1, 1/t, 0>")?;
    let witt = witt_decomposition(&form, rng)?;
    println!(
        "{} planes, anisotropic part {:?}",
        witt.witt_index, witt.anisotropic
    );
    for row in isotropic_subspace(&form, rng)?.rows() {
        println!("isotropic: {row:?}");
    }
    Ok(())
}
