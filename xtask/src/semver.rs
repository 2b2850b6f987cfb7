//! Compares the API of the libraries with that of the last release.

use crate::shell::{Outcome, cargo, require, run};

/// The commit of the last release.
const RELEASE: &str = "73445a5";
/// The libraries that it has.
const RELEASED: [&str; 6] = [
    "fq-notation",
    "fq",
    "fqt",
    "qf-local",
    "qf-global",
    "qf-apps",
];

pub(crate) fn check() -> Outcome {
    require(
        &mut cargo("semver-checks --version"),
        "cargo install --locked cargo-semver-checks",
    )?;
    // Whatever the version numbers say, items may only be added.
    run(cargo("semver-checks --release-type minor --baseline-rev")
        .arg(RELEASE)
        .args(RELEASED.map(|name| format!("--package={name}"))))
}
