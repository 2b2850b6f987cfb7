//! Runs the scripts of every operation in Sage and PARI/GP, as they are and with the question changed.

use std::path::Path;
use std::process::{Command, Stdio};

use crate::shell::{Outcome, Scratch, build_qf, output, succeeds};

/// Questions whose answer has a witness. `#` stands for a constant, which over GF(9) is the generator.
const WITNESSED: [&[&str]; 15] = [
    &["solve", "<#*t, 1/t, -#*t^3 - 1/t>"],
    &["solve", "t*x^2 + #*t*y^2 - x*w + w^2 = (# + 1)*t*z^2"],
    &["solve", "<1, -#*lambda, #*lambda - 1>"],
    &["solve", "<1, -#*I, #*I - 1>"],
    &["factor", "#*(t^8 - 1)/(t^2 + t)^2"],
    &[
        "witt",
        "[[t, 1, 0, 0], [1, #, t, 0], [0, t, 1/t, 0], [0, 0, 0, 0]]",
    ],
    &["isometry", "<#, t>", "<t + #, #*t^2 + #^2*t>"],
    &["isometry", "<t>", "<#^2*t^3>"],
    &["represent", "<1, #*t>", "#*t^3 + 1"],
    &["parametrize", "#*t*x^2 + y^2 = (#*t + 1)*z^2"],
    &["split", "#*t", "1 - #*t"],
    &["split", "t + s", "#^2 - t - s", "--extension", "t^3 + #"],
    &["split", "#", "t", "--extension", "#*t^3 + t"],
    &["link", "[#, t]", "[t + 1, t^2 + #]"],
    &["isomorphism", "[#*t + 1, t]", "[t, -t*(#*t + 1)]"],
];
/// Questions whose answer has none, so that the script only has to load.
const UNWITNESSED: [&[&str]; 5] = [
    &["solve", "<1, #*t>"],
    &["invariants", "<1, #*t, t^3 + 2>"],
    &["hilbert", "#", "t", "infinity"],
    &["ramified", "#", "t"],
    &["split", "#", "t"],
];

/// Runs a file as `sage` would, and also under the modular distributions, which have no `sage.all`.
const SAGE_RUNNER: &str = "\
import importlib.util, sys
exec('from sage.all import *' if importlib.util.find_spec('sage.all') else 'from sage.all__sagemath_schemes import *')
from sage.repl.preparse import preparse_file
exec(preparse_file(open(sys.argv[1]).read()))";

fn interpreter(format: &str) -> Command {
    let python = std::env::var_os("SAGE_PYTHON").unwrap_or_else(|| "python3".into());
    let mut command = Command::new(if format == "gp" { "gp".into() } else { python });
    command
        .args(if format == "gp" {
            ["-q", "-f"]
        } else {
            ["-c", SAGE_RUNNER]
        })
        .stdin(Stdio::null());
    command
}

/// Everything that the script prints, errors included.
fn transcript(format: &str, script: &str, file: &Path) -> Outcome<String> {
    std::fs::write(file, script)?;
    let output = interpreter(format).arg(file).output()?;
    Ok(String::from_utf8([output.stdout, output.stderr].concat())?)
}

/// The script with one term of its input changed, which must not pass.
fn falsified(script: &str) -> String {
    let keys = [
        "\nform =",
        "\nvalue =",
        "\ni_square =",
        "\nj_square =",
        "\nfirst =",
    ];
    let start = keys
        .iter()
        .filter_map(|key| script.find(key))
        .min()
        .unwrap_or(0);
    let (head, inputs) = script.split_at(start);
    let mut words: Vec<_> = inputs
        .split_inclusive(|c: char| !c.is_alphanumeric() && c != '_')
        .map(String::from)
        .collect();
    let name = |word: &str| word[..word.len() - 1].to_owned();
    if let Some(word) = words
        .iter_mut()
        .find(|word| ["t", "lambda_", "I_"].contains(&&*name(word)))
    {
        *word = format!("{}^3*{word}", name(word));
    }
    head.to_owned() + &words.concat()
}

pub(crate) fn check() -> Outcome {
    let (qf, scratch) = (build_qf()?, Scratch::new()?);
    let (file, sage) = (
        scratch.0.join("script"),
        "pip install passagemath-{schemes,pari,flint,ntl,modules,singular,repl}, and set SAGE_PYTHON to that Python",
    );
    for (format, remedy) in [("gp", "apt install pari-gp"), ("sage", sage)] {
        std::fs::write(&file, "")?;
        if !succeeds(interpreter(format).arg(&file)) {
            return Err(format!("{format} is missing: {remedy}").into());
        }
        for (order, constant) in [("7", "3"), ("9", "a")] {
            for (at, question) in WITNESSED.iter().chain(&UNWITNESSED).enumerate() {
                let arguments = question
                    .iter()
                    .map(|argument| argument.replace('#', constant));
                let script = output(
                    Command::new(&qf)
                        .args(arguments)
                        .args(["-q", order, "--format", format]),
                )?;
                let (printed, has_witness) =
                    (transcript(format, &script, &file)?, at < WITNESSED.len());
                if printed != if has_witness { "verified\n" } else { "" } {
                    return Err(format!("{script}\n{format} printed:\n{printed}").into());
                }
                if has_witness
                    && transcript(format, &falsified(&script), &file)?
                        .lines()
                        .any(|line| line == "verified")
                {
                    return Err(format!(
                        "{}\n{format} accepted a wrong witness",
                        falsified(&script)
                    )
                    .into());
                }
            }
            println!(
                "{format} over GF({order}): {} witnesses confirmed, and refuted once falsified",
                WITNESSED.len()
            );
        }
    }
    Ok(())
}
