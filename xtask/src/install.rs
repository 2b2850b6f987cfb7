//! Installs and uses the committed crates outside the checkout.

use std::ffi::OsString;
use std::fs;
use std::path::Path;
use std::process::Command;

use crate::python::Environment;
use crate::shell::{LIBRARIES, Outcome, Scratch, cargo, output, qf_in, root, run};

const VERSION: &str = env!("CARGO_PKG_VERSION");
/// What a user of just the fields or the polynomials must not get.
const HEAVY: [&str; 6] = [
    "clap",
    "indicatif",
    "rayon",
    "serde",
    "serde_json",
    "tracing-subscriber",
];

pub(crate) fn check() -> Outcome {
    let scratch = Scratch::new()?;
    let outside = &scratch.0;

    let url = format!("file://{}", root().display());
    run(cargo_in(outside, "install --locked --root from-git qf-cli --git").arg(&url))?;
    solves(&outside.join("from-git"))?;

    unpack_packages(outside)?;
    run(cargo_in(outside, "install --root from-packages --path").arg(format!("qf-cli-{VERSION}")))?;
    solves(&outside.join("from-packages"))?;

    stands_alone(outside, "fq", "fields")?;
    stands_alone(outside, "fqt", "polynomials")?;
    println!("qf installs from git and from packages; fq and fqt stand alone");

    check_python(outside, &url)?;
    println!("pip installs the module and the command from git, from an sdist and from a wheel");
    Ok(())
}

fn check_python(outside: &Path, url: &str) -> Outcome {
    let builder = Environment::at(outside.join("builder"))?;
    run(&mut builder.command("pip install --quiet maturin"))?;
    run(builder
        .command("maturin sdist --out")
        .arg(outside.join("sdist")))?;
    run(builder
        .command("maturin build --release --locked --out")
        .arg(outside.join("wheel")))?;

    let only_file = |directory: &str| -> Outcome<OsString> {
        let file = fs::read_dir(outside.join(directory))?.next();
        Ok(file.ok_or("maturin wrote nothing")??.path().into())
    };
    let sources = [
        ("pip-git", format!("git+{url}").into()),
        ("pip-sdist", only_file("sdist")?),
        ("pip-wheel", only_file("wheel")?),
    ];
    for (name, source) in sources {
        let environment = Environment::at(outside.join(name))?;
        run(environment
            .command("pip install --quiet --no-cache-dir")
            .arg(source)
            .current_dir(outside))?;
        run(environment
            .command("python -c")
            .arg("import qf; assert qf.ramified(2, 't', field=5).places == ['infinity', 't']")
            .current_dir(outside))?;
        solves(&outside.join(name))?;
    }
    Ok(())
}

fn cargo_in(directory: &Path, words: &str) -> Command {
    let mut command = cargo(words);
    command
        .current_dir(directory)
        .env("CARGO_TARGET_DIR", directory.join("target"));
    command
}

/// Packages all crates and unpacks them, to stand in for the registry.
fn unpack_packages(outside: &Path) -> Outcome {
    let crates = [&LIBRARIES[..], &["qf-cli"]].concat();
    run(cargo("package --no-verify --target-dir")
        .arg(outside)
        .args(crates.iter().map(|name| format!("--package={name}"))))?;
    let mut patches = String::from("[patch.crates-io]\n");
    for name in crates {
        let archive = format!("package/{name}-{VERSION}.crate");
        run(Command::new("tar")
            .args(["xzf", &archive])
            .current_dir(outside))?;
        patches += &format!("{name} = {{ path = \"{name}-{VERSION}\" }}\n");
    }
    fs::create_dir(outside.join(".cargo"))?;
    Ok(fs::write(outside.join(".cargo/config.toml"), patches)?)
}

/// Runs an example of a crate in a project that depends on that crate alone.
fn stands_alone(outside: &Path, name: &str, example: &str) -> Outcome {
    let project = outside.join("project");
    fs::create_dir_all(project.join("src"))?;
    let source = outside.join(format!("{name}-{VERSION}/examples/{example}.rs"));
    fs::copy(source, project.join("src/main.rs"))?;
    let manifest = format!(
        "[package]\nname = \"user\"\nedition = \"2024\"\n[dependencies]\n{name} = \"{VERSION}\"\n"
    );
    fs::write(project.join("Cargo.toml"), manifest)?;
    run(cargo_in(outside, "run --quiet").current_dir(&project))?;

    let tree = output(cargo_in(outside, "tree --prefix none").current_dir(&project))?;
    let above = LIBRARIES.iter().skip_while(|&&other| other != name).skip(1);
    for unwanted in above.chain(&HEAVY) {
        if tree
            .lines()
            .any(|line| line.split(' ').next() == Some(unwanted))
        {
            return Err(format!("{name} brings in {unwanted}").into());
        }
    }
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
    let qf = qf_in(&prefix.join("bin"));
    let reply = output(Command::new(qf).args(arguments).current_dir(prefix))?;
    if !reply.contains("\"vector\"") {
        return Err(format!("the installed qf replied {reply}").into());
    }
    Ok(())
}
