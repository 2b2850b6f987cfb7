//! An isometry, and an invariant that forbids one.

use qf_apps::fq::{Fp, seeded_rng};
use qf_apps::{Answer, Form, isometry};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let f = Fp::new(5)?;
    let form = Form::parse(&f, "<1, t>")?;
    for target in ["<t + 1, t^2 + t>", "<2, 2t>"] {
        match isometry(&form, &Form::parse(&f, target)?, &mut seeded_rng(0))? {
            Answer::Yes(transform) => println!("{target}: {transform}"),
            Answer::No(difference) => println!("{target}: {difference}"),
        }
    }
    Ok(())
}
