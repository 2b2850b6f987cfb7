//! All points of a conic.

use qf_apps::fq::{Fp, seeded_rng};
use qf_apps::{Form, parametrize};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let form = Form::parse(&Fp::new(7)?, "t*x^2 + y^2 = (t + 1)*z^2")?;
    let conic = parametrize(&form, &mut seeded_rng(0))?
        .witness()
        .ok_or("the conic has no point")?;
    for (name, row) in ["x", "y", "z"].into_iter().zip(conic.matrix.rows()) {
        println!(
            "{name} = ({})*u^2 + ({})*u*v + ({})*v^2",
            row[0], row[1], row[2]
        );
    }
    Ok(())
}
