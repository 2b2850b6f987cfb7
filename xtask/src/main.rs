//! Benchmarks and checks that need more than cargo.

mod bench;
mod install;
mod scripts;
mod shell;

use std::process::ExitCode;

const USAGE: &str = "\
cargo xtask bench [NAME]                 the benchmarks, or those whose name contains NAME
cargo xtask bench --peers [PATTERN...]   us beside FLINT, NTL and Sage; with no pattern, rewrites docs/performance.md
cargo xtask scripts                      Sage and PARI/GP confirm the scripts that qf writes
cargo xtask install                      qf installs from git and from packages; fq and fqt stand alone";

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let outcome = match &Vec::from_iter(arguments.iter().map(String::as_str))[..] {
        ["bench", "--peers", patterns @ ..] => bench::peers(patterns),
        ["bench", name @ ..] => bench::own(name),
        ["scripts"] => scripts::check(),
        ["install"] => install::check(),
        _ => Err(USAGE.into()),
    };
    outcome
        .map_err(|error| eprintln!("{error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
