//! Gives what `qf` writes for other systems to those systems.

mod algebra_systems;
mod questions;
mod tex;

use crate::shell::{Outcome, Scratch, build_qf};

pub(crate) fn check() -> Outcome {
    let qf = build_qf()?;
    let scratch = Scratch::new()?;
    tex::check(&qf, &scratch.0)?;
    algebra_systems::check(&qf, &scratch.0)
}
