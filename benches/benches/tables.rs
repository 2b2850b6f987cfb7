//! The tables of docs/performance.md that need a degree, a peak of memory or the `qf` command beside a time.
//! An argument selects the tables whose titles contain it.

use std::fmt::Write;
use std::process::{Command, Stdio};

use fq::{Fp, Matrix};
use fqt::{Poly, PrimeSet, RatFunc};
use qf_benches::{dense, disguised, duration, isotropic_diagonal, rng, seconds};
use qf_global::splitting::{self, PrimeDegree};
use qf_global::{Form, find_zero, shrink_zero};

fn main() {
    let tables: [(&str, &str, fn()); 6] = [
        ("Small forms", "| q | forms per second |", small_forms),
        (
            "Growth with the degree",
            "| h | solve | factoring alone | ratio | peak memory |",
            growth,
        ),
        (
            "Methods",
            "| h | method | time | raw degree | degree after descent |",
            methods,
        ),
        (
            "Witt decomposition and isometry",
            "| n | h | Witt | degree | isometry | degree | peak memory |",
            applications,
        ),
        (
            "Reading",
            "| text | size | time | per byte | peak memory |",
            reading,
        ),
        (
            "Batches",
            "| lines | one thread | two threads | ratio |",
            batches,
        ),
    ];
    let filter = std::env::args()
        .skip(1)
        .find(|argument| !argument.starts_with('-'))
        .unwrap_or_default();
    for (title, header, table) in tables.into_iter().filter(|table| table.0.contains(&filter)) {
        if title == filter {
            println!(
                "\n{title}\n\n{header}\n|{}",
                "---|".repeat(header.matches('|').count() - 1)
            );
            table();
        } else {
            // A process of its own, so that its peak of memory is its own.
            assert!(
                Command::new(std::env::current_exe().unwrap())
                    .arg(title)
                    .status()
                    .unwrap()
                    .success()
            );
        }
    }
}

fn field() -> Fp {
    Fp::new(65537).unwrap()
}

/// The peak resident memory so far, where Linux tells.
fn peak_memory() -> String {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();

    let kilobytes = status.lines().find_map(|line| {
        line.strip_prefix("VmHWM:")?
            .trim_end_matches("kB")
            .trim()
            .parse::<u64>()
            .ok()
    });
    kilobytes.map_or("unknown".into(), |kilobytes| {
        format!("{} MB", kilobytes / 1024)
    })
}

fn small_forms() {
    for p in [7, 65537] {
        let f = Fp::new(p).unwrap();
        let forms: Vec<_> = (0..1000)
            .map(|seed| Form::diagonal(&f, isotropic_diagonal(&f, 4, 8, &mut rng(seed))).unwrap())
            .collect();
        let time = seconds(|| {
            forms
                .iter()
                .for_each(|form| assert!(find_zero(form, &mut rng(0)).unwrap().is_yes()))
        });
        println!("| {p} | {:.0} |", 1000.0 / time);
    }
}

fn growth() {
    for h in [1024, 2048, 4096, 10240] {
        let entries = isotropic_diagonal(&field(), 4, h, &mut rng(h));
        let form = Form::diagonal(&field(), entries.clone()).unwrap();
        let factoring = seconds(|| entries.iter().for_each(|a| drop(a.factor(&mut rng(0)))));
        let solve = seconds(|| assert!(find_zero(&form, &mut rng(0)).unwrap().is_yes()));
        println!(
            "| {h} | {} | {} | {:.2} | {} |",
            duration(solve),
            duration(factoring),
            solve / factoring,
            peak_memory()
        );
    }
}

/// Means over five forms, since the length of a prime search varies widely.
fn methods() {
    let height = |zero: &[Poly<Fp>]| zero.iter().map(Poly::height).max().unwrap();
    for h in [8, 32] {
        let forms: Vec<_> = (0..5)
            .map(|seed| {
                Form::diagonal(&field(), isotropic_diagonal(&field(), 4, h, &mut rng(seed)))
                    .unwrap()
            })
            .collect();
        for (name, degree) in [
            ("splitting, proven degree", Some(PrimeDegree::Proven)),
            ("splitting, lowest degree", Some(PrimeDegree::Lowest)),
            ("lattice", None),
        ] {
            let solve = |form: &Form<Fp>| match degree {
                Some(degree) => splitting::solve(form, degree, &mut PrimeSet::new(), &mut rng(0)),
                None => find_zero(form, &mut rng(0)),
            };
            let mut zeros = Vec::new();
            let time = seconds(|| {
                zeros = forms
                    .iter()
                    .map(|form| solve(form).unwrap().witness().unwrap())
                    .collect()
            });
            let raw: usize = zeros.iter().map(|zero| height(zero)).sum();
            let small: usize = forms
                .iter()
                .zip(&zeros)
                .map(|(form, zero)| height(&shrink_zero(form, zero).unwrap()))
                .sum();
            println!(
                "| {h} | {name} | {} | {} | {} |",
                duration(time / 5.0),
                raw / 5,
                small / 5
            );
        }
    }
}

fn applications() {
    let height =
        |matrix: &Matrix<RatFunc<Fp>>| matrix.entries().iter().map(RatFunc::height).max().unwrap();
    for (n, h) in [
        (8, 4),
        (8, 16),
        (16, 4),
        (8, 64),
        (32, 4),
        (8, 256),
        (64, 4),
    ] {
        let (form, mut degrees) = (dense(&field(), n, h, &mut rng(n)), [0; 2]);
        let target = disguised(&form, &mut rng(h));
        let witt = seconds(|| {
            degrees[0] = height(
                &qf_apps::witt_decomposition(&form, &mut rng(0))
                    .unwrap()
                    .transform,
            )
        });
        let isometry = seconds(|| {
            degrees[1] = height(
                &qf_apps::isometry(&form, &target, &mut rng(0))
                    .unwrap()
                    .witness()
                    .unwrap(),
            )
        });
        println!(
            "| {n} | {h} | {} | {} | {} | {} | {} |",
            duration(witt),
            degrees[0],
            duration(isometry),
            degrees[1],
            peak_memory()
        );
    }
}

fn reading() {
    for (name, n, h) in [
        ("Gram matrix", 27, 100),
        ("one entry", 1, 70_000),
        ("Gram matrix", 90, 100),
        ("one entry", 1, 660_000),
    ] {
        let text = dense(&field(), n, h, &mut rng(0)).to_string();
        let time = seconds(|| Form::parse(&field(), &text).unwrap());
        println!(
            "| {name} | {:.1} MB | {} | {:.0} ns | {} |",
            text.len() as f64 / 1e6,
            duration(time),
            time * 1e9 / text.len() as f64,
            peak_memory()
        );
    }
}

/// Needs the path of the command in `QF`.
fn batches() {
    let Some(qf) = std::env::var_os("QF") else {
        return;
    };
    let (f, path) = (
        Fp::new(7).unwrap(),
        std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("batch.jsonl"),
    );
    for (h, lines) in [(4096, 1), (8, 10_000), (0, 100_000), (0, 1_000_000)] {
        let name = if h == 0 {
            "hilbert".into()
        } else {
            format!("solve, n = 4, h = {h}")
        };
        let (mut text, rng) = (String::new(), &mut rng(0));
        for _ in 0..lines {
            _ = if h == 0 {
                let [a, b] = [2, 3].map(|degree| Poly::random_monic(&f, degree, rng));
                writeln!(
                    text,
                    r#"{{"op": "hilbert", "field": 7, "a": "{a}", "b": "{b}", "place": "t"}}"#
                )
            } else {
                writeln!(
                    text,
                    r#"{{"op": "solve", "field": 7, "form": "{:?}"}}"#,
                    isotropic_diagonal(&f, 4, h, rng)
                )
            };
        }
        std::fs::write(&path, text).unwrap();
        let run = |jobs| {
            assert!(
                Command::new(&qf)
                    .args(["batch", "--jobs", jobs])
                    .arg(&path)
                    .stdout(Stdio::null())
                    .stderr(Stdio::null())
                    .status()
                    .unwrap()
                    .success()
            )
        };
        let [one, two] = ["1", "2"].map(|jobs| seconds(|| run(jobs)));
        println!(
            "| {lines} × {name} | {} | {} | {:.2} |",
            duration(one),
            duration(two),
            one / two
        );
    }
    _ = std::fs::remove_file(path);
}
