//! Measures the strength of the tests on a seeded sample of mutants.
//!
//! A mutant counts as caught only if the tests of its own crate fail or hang. The sources are changed
//! in place, and restored after each mutant.

use std::fs;

use crate::shell::{LIBRARIES, Outcome, cargo, output, require, target};

/// About a quarter do not compile, so this leaves more than 200.
const DEFAULT_COUNT: usize = 300;
const REQUIRED_PERCENT: usize = 95;

pub(crate) fn check(arguments: &[&str]) -> Outcome {
    let first_option = arguments.iter().position(|word| word.starts_with('-'));
    let (numbers, options) = arguments.split_at(first_option.unwrap_or(arguments.len()));
    let count = numbers
        .first()
        .map_or(Ok(DEFAULT_COUNT), |text| text.parse())?;
    let seed = numbers.get(1).map_or(Ok(0), |text| text.parse())?;
    require(
        &mut cargo("mutants --version"),
        "cargo install --locked cargo-mutants",
    )?;

    let all = output(mutants_of_libraries().arg("--list"))?;
    let mut sample: Vec<_> = all.lines().filter(|name| can_run_here(name)).collect();
    sample.sort_by_cached_key(|name| rank(seed, name));
    sample.truncate(count);
    leave_out(&all, &sample)?;

    let status = mutants_of_libraries()
        .args(["--in-place", "--iterate", "--cargo-arg=--tests", "--output"])
        .arg(target())
        .args(options)
        // Without debug information each mutant builds faster.
        .env("CARGO_PROFILE_DEV_DEBUG", "false")
        .status()?;
    // The statuses 2 and 3 mean that some mutants survived, or hung.
    if !matches!(status.code(), Some(0 | 2 | 3)) {
        return Err(format!("cargo mutants: {status}").into());
    }
    judge()
}

fn mutants_of_libraries() -> std::process::Command {
    let mut command = cargo("mutants --colors=never");
    command.args(LIBRARIES.map(|name| format!("--package={name}")));
    command
}

/// No test can catch a mutant in code for instructions that this processor lacks.
fn can_run_here(mutant: &str) -> bool {
    #[cfg(target_arch = "x86_64")]
    let levels = [
        ("avx2.rs", is_x86_feature_detected!("avx2")),
        ("avx512.rs", is_x86_feature_detected!("avx512f")),
        ("neon.rs", false),
    ];
    #[cfg(not(target_arch = "x86_64"))]
    let levels = [
        ("avx2.rs", false),
        ("avx512.rs", false),
        ("neon.rs", cfg!(target_arch = "aarch64")),
    ];
    levels
        .iter()
        .all(|&(file, is_present)| is_present || !mutant.contains(file))
}

/// A mutant's place in a random order, by FNV-1a. It does not depend on which others there are.
fn rank(seed: u64, name: &str) -> u64 {
    let mut hash: u64 = 0xcbf2_9ce4_8422_2325;
    for byte in name.bytes().chain(seed.to_le_bytes()) {
        hash = (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    }
    hash
}

/// Records the mutants outside the sample as dealt with, so that `--iterate` skips them. A filter
/// by name would not do: it lets every deletion of a struct's field through.
fn leave_out(all: &str, sample: &[&str]) -> Outcome {
    let results = target().join("mutants.out");
    _ = fs::remove_dir_all(&results);
    fs::create_dir_all(&results)?;
    let others: Vec<_> = all.lines().filter(|name| !sample.contains(name)).collect();
    Ok(fs::write(
        results.join("previously_caught.txt"),
        others.join("\n"),
    )?)
}

fn judge() -> Outcome {
    let list = |name: &str| fs::read_to_string(target().join("mutants.out").join(name));
    let caught = list("caught.txt")?.lines().count() + list("timeout.txt")?.lines().count();
    let survivors = list("missed.txt")?;
    let viable = caught + survivors.lines().count();
    println!("{survivors}{caught} of {viable} viable mutants were caught");
    if viable == 0 || 100 * caught < REQUIRED_PERCENT * viable {
        return Err(format!(
            "That is less than {REQUIRED_PERCENT}%. Give each survivor a test, or if it cannot \
             change a result, list it with the reason in .cargo/mutants.toml"
        )
        .into());
    }
    Ok(())
}
