//! The command as its users run it.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Command, Stdio};

use serde_json::{Value, json};

const REQUESTS: &str = include_str!("../examples/requests.jsonl");

fn spawn(arguments: &[&str]) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_qf"));
    command
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

/// Writes from another thread, so that neither pipe can fill up.
fn feed(child: &mut Child, input: Vec<u8>) {
    let mut pipe = child.stdin.take().unwrap();
    std::thread::spawn(move || pipe.write_all(&input));
}

/// The status, standard output and standard error.
fn qf(arguments: &[&str], input: impl Into<Vec<u8>>) -> (i32, String, String) {
    let mut child = spawn(arguments);
    feed(&mut child, input.into());
    let output = child.wait_with_output().unwrap();
    let [out, error] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    (output.status.code().unwrap(), out, error)
}

/// The replies without their times.
fn replies(text: &str) -> Vec<Value> {
    let mut replies: Vec<Value> = text
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    replies
        .iter_mut()
        .for_each(|reply| _ = reply.as_object_mut().unwrap().shift_remove("seconds"));
    replies
}

fn utf16(text: &str) -> Vec<u8> {
    "\u{feff}"
        .encode_utf16()
        .chain(text.encode_utf16())
        .flat_map(u16::to_le_bytes)
        .collect()
}

#[test]
fn the_transcripts_of_the_manual_are_true() {
    trycmd::TestCases::new()
        .case("README.md")
        .case("../../README.md")
        .case("../../docs/*.md");
}

#[test]
fn the_example_of_every_operation_runs_in_every_format() {
    for request in replies(REQUESTS) {
        let help = qf(&[request["op"].as_str().unwrap(), "--help"], "").1;
        let example = help.split_once("Example:\n  qf ").unwrap().1.trim();
        let parts = example.split('\'').enumerate();
        let words: Vec<_> = parts
            .flat_map(|(i, part)| {
                if i % 2 == 1 {
                    vec![part]
                } else {
                    part.split_whitespace().collect()
                }
            })
            .collect();
        for format in ["text", "json", "sage", "magma", "gp", "latex"] {
            let (status, out, error) = qf(&[&words[..], &["--format", format]].concat(), "");
            assert!(
                status == 0 && out.ends_with('\n') && error.is_empty(),
                "{example} as {format}: {error}"
            );
        }
    }
}

#[test]
fn replies_depend_on_neither_the_encoding_nor_the_threads_nor_their_neighbours() {
    let large = json!({"op": "solve", "field": 7, "form": ["t^150 + t + 1", "t^149 + 2", "-t^150 - 3*t^7 - 2", "t^77 + t + 4", "t^151 + 3"]});
    let text = format!("{large}\n{REQUESTS}");
    let (status, out, _) = qf(&["batch", "--jobs", "1"], text.clone());
    let expected = replies(&out);
    assert_eq!(
        (status, expected.len(), &expected[3]),
        (0, 13, &json!({"id": 3, "symbol": -1}))
    );
    let saved = text.replace('\n', "\r\n\r\n");
    for input in [
        format!("\u{feff}{saved}").into_bytes(),
        utf16(saved.trim_end()),
    ] {
        assert_eq!(replies(&qf(&["batch", "--jobs", "3"], input).1), expected);
    }
    let reversed: String = text.lines().rev().flat_map(|line| [line, "\n"]).collect();
    assert!(
        replies(&qf(&["batch"], reversed).1)
            .iter()
            .rev()
            .eq(&expected)
    );
}

#[test]
fn a_bad_line_is_named_and_the_batch_goes_on() {
    let bad = [
        (r#"{"op": "factor", "value": "t", "valu": 1}"#, "`valu`"),
        (r#"{"op": "factor", "value": "t", "value": 1}"#, "twice"),
        (r#"{"op": "factor", "value": 0.5}"#, "decimal"),
        (r#"{"op": "factor", "value": 7}"#, "zero"),
        (r#"{"op": "factor", "value": "t", "field": 8}"#, "odd"),
        (
            r#"{"op": "factor", "value": "t", "field": 9, "modulus": "a^2 - 1"}"#,
            "reducible",
        ),
        (r#"{"op": "factor", "value": "t^9999999999"}"#, "limit"),
        (r#"{"op": "solve", "form": [[1, 2], [3, 4]]}"#, "symmetric"),
        (
            r#"{"op": "hilbert", "a": 1, "b": 1, "place": "t^2"}"#,
            "irreducible",
        ),
        (
            r#"{"op": "split", "a": 1, "b": 1, "extension": "t^2"}"#,
            "square",
        ),
        ("[1, 2", "JSON"),
    ];
    let good = r#"{"op": "factor", "value": "2*t^2"}"#;
    let (status, out, _) = qf(
        &["batch", "-q", "7"],
        format!("\n{}\n{good}", bad.map(|case| case.0).join("\n")),
    );
    let replies = replies(&out);
    for (at, (reply, (_, cause))) in replies.iter().zip(bad).enumerate() {
        assert!(
            reply["line"] == at + 2 && reply["error"].as_str().unwrap().contains(cause),
            "{reply}"
        );
    }
    assert_eq!(
        (status, &replies[bad.len()]),
        (2, &json!({"id": null, "unit": "2", "factors": [["t", 2]]}))
    );
}

#[test]
fn a_default_modulus_serves_the_requests_in_its_field() {
    let requests = ["9", "\"3^2\"", "null", "25"]
        .map(|field| format!(r#"{{"op": "factor", "field": {field}, "value": "a^2"}}"#));
    let out = qf(
        &["batch", "-q", "9", "--modulus", "a^2 + 1"],
        requests.join("\n"),
    )
    .1;
    assert_eq!(
        Vec::from_iter(replies(&out).iter().map(|reply| &reply["unit"])),
        ["2", "2", "2", "a + 3"]
    );
    assert_eq!(
        qf(&["solve", "-q", "9", "--modulus", "x^2 + 1", "<1, -a>"], "").0,
        2
    );
}

#[test]
fn inputs_come_from_arguments_files_and_standard_input() {
    let answer = |form: &str, input: Vec<u8>| qf(&["invariants", "-q7", form], input);
    let expected = answer("-t*x^2 + 2*x*y + 3*y^2", vec![])
        .1
        .replace("unknowns: x, y\n", "");
    let file = concat!(env!("CARGO_TARGET_TMPDIR"), "/form.csv");
    std::fs::write(file, utf16("-t;1\r\n1;3\r\n")).unwrap();
    for (status, out, _) in [
        answer(&format!("@{file}"), vec![]),
        answer("-", b"[-t  1]\n[ 1  3]\n".to_vec()),
    ] {
        assert!(
            status == 0 && out.lines().rev().take(4).eq(expected.lines().rev().take(4)),
            "{out}"
        );
    }
    let (status, out, error) = answer("@no such file", vec![]);
    assert!(status == 2 && out.is_empty() && error.contains("no such file"));
}

#[test]
fn latex_has_fractions_braces_and_greek_letters() {
    let out = qf(
        &["factor", "-q", "7", "1/lambda^11", "--format", "latex"],
        "",
    )
    .1;
    assert!(out.contains(r"\frac{1}{\lambda^{11}}"), "{out}");
}

#[test]
fn verbose_splitting_shows_its_steps() {
    let (_, _, log) = qf(
        &[
            "solve",
            "-q",
            "7",
            "<1, t, t+1, 3*t^2+1>",
            "--method",
            "splitting",
            "-v",
        ],
        "",
    );
    for step in [
        "minimized form:",
        "split:",
        "class:",
        "prime:",
        "candidates tried:",
    ] {
        assert!(log.contains(step), "{log}");
    }
}

#[test]
fn a_reply_does_not_wait_for_the_next_request_and_a_closed_pipe_is_quiet() {
    let mut child = spawn(&["batch"]);
    let (mut input, mut line) = (child.stdin.take().unwrap(), String::new());
    writeln!(input, "{}", REQUESTS.lines().nth(2).unwrap()).unwrap();
    BufReader::new(child.stdout.take().unwrap())
        .read_line(&mut line)
        .unwrap();
    assert_eq!(replies(&line)[0]["symbol"], -1);
    _ = input.write_all(REQUESTS.as_bytes());
    drop(input);
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

/// Each reply is longer than a pipe holds, so the signal comes in the middle of one.
#[cfg(unix)]
#[test]
fn an_interrupted_batch_has_written_whole_lines() {
    let request = json!({"id": "x".repeat(300_000), "op": "factor", "field": 3, "value": "t"});
    let mut child = spawn(&["batch"]);
    feed(&mut child, format!("{request}\n").repeat(8).into_bytes());
    let mut out = vec![0; 1000];
    child.stdout.as_mut().unwrap().read_exact(&mut out).unwrap();
    assert!(
        Command::new("sh")
            .arg("-c")
            .arg(format!("kill -INT {}", child.id()))
            .status()
            .unwrap()
            .success()
    );
    let output = child.wait_with_output().unwrap();
    out.extend(output.stdout);
    assert!(output.status.code().is_none() && out.ends_with(b"\n"));
    assert!(replies(str::from_utf8(&out).unwrap()).len() < 8);
}
