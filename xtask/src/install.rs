//! Installs and uses the committed crates outside the checkout.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::shell::{Outcome, Scratch, cargo, output, qf_in, root, run};

const CRATES: [&str; 7] = [
    "fq-notation",
    "fq",
    "fqt",
    "qf-local",
    "qf-global",
    "qf-apps",
    "qf-cli",
];

pub(crate) fn check() -> Outcome {
    let scratch = Scratch::new()?;
    let outside = |words: &str| {
        let mut command = cargo(words);
        command
            .current_dir(&scratch.0)
            .env("CARGO_TARGET_DIR", scratch.0.join("target"));
        command
    };
    run(outside("install --locked --root from-git qf-cli --git")
        .arg(format!("file://{}", root().display())))?;
    solves(&scratch.0.join("from-git"))?;

    // The unpacked packages stand in for the registry.
    let (version, mut patches) = (
        env!("CARGO_PKG_VERSION"),
        String::from("[patch.crates-io]\n"),
    );
    run(cargo("package --no-verify --target-dir")
        .arg(&scratch.0)
        .args(CRATES.map(|name| format!("--package={name}"))))?;
    for name in CRATES {
        run(Command::new("tar")
            .arg("xzf")
            .arg(format!("package/{name}-{version}.crate"))
            .current_dir(&scratch.0))?;
        patches += &format!("{name} = {{ path = \"{name}-{version}\" }}\n");
    }
    fs::create_dir(scratch.0.join(".cargo"))?;
    fs::write(scratch.0.join(".cargo/config.toml"), patches)?;
    run(&mut outside(&format!(
        "install --root from-packages --path qf-cli-{version}"
    )))?;
    solves(&scratch.0.join("from-packages"))?;

    for (name, example) in [("fq", "fields"), ("fqt", "polynomials")] {
        let project = scratch.0.join("project");
        fs::create_dir_all(project.join("src"))?;
        fs::copy(
            scratch
                .0
                .join(format!("{name}-{version}/examples/{example}.rs")),
            project.join("src/main.rs"),
        )?;
        let manifest = format!(
            "[package]\nname = \"user\"\nedition = \"2024\"\n[dependencies]\n{name} = \"{version}\"\n"
        );
        fs::write(project.join("Cargo.toml"), manifest)?;
        run(outside("run --quiet").current_dir(&project))?;
        let tree = output(outside("tree --prefix none").current_dir(&project))?;
        let above = &CRATES[1 + CRATES.iter().position(|&other| other == name).unwrap_or(0)..];
        let unwanted = [
            above,
            &[
                "clap",
                "indicatif",
                "rayon",
                "serde",
                "serde_json",
                "tracing-subscriber",
            ],
        ]
        .concat();
        if let Some(line) = tree.lines().find(|line| {
            unwanted
                .iter()
                .any(|name| line.starts_with(&format!("{name} ")))
        }) {
            return Err(format!("{name} brings in {line}").into());
        }
    }
    println!("qf installs from git and from packages; fq and fqt stand alone");
    Ok(())
}

fn solves(prefix: &Path) -> Outcome {
    let arguments = [
        "solve",
        "-q",
        "7",
        "<1, t, t+1, 3*t^2+1>",
        "--format",
        "json",
    ];
    let reply = output(
        Command::new(qf_in(&prefix.join("bin")))
            .args(arguments)
            .current_dir(prefix),
    )?;
    if reply.contains("\"vector\"") {
        Ok(())
    } else {
        Err(format!("the installed qf replied {reply}").into())
    }
}
