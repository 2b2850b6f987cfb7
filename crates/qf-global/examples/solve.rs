//! A zero, and a place that forbids one.

use qf_global::fq::{Fq, seeded_rng};
use qf_global::{Answer, Form, find_zero};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let f: Fq = "9".parse()?;
    for text in [
        "x^2 + a*t*y^2 + (t^3 + 1)*z^2 - x*w + t*w^2",
        "<1, -a, t, -a*t>",
    ] {
        match find_zero(&Form::parse(&f, text)?, &mut seeded_rng(0))? {
            Answer::Yes(zero) => println!("{text} vanishes at {zero:?}"),
            Answer::No(place) => println!("{text} is anisotropic at {place}"),
        }
    }
    Ok(())
}
