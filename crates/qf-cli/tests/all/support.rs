//! Running `qf`.

use std::io::Write;
use std::process::{Child, Command, Stdio};

use qf_request::serde_json::{self, Value as Json};

/// Where `qf` runs, and where tests put files.
pub(crate) const DIRECTORY: &str = env!("CARGO_TARGET_TMPDIR");

pub(crate) struct Run {
    pub(crate) status: i32,
    pub(crate) out: String,
    pub(crate) error: String,
}

pub(crate) fn spawn(arguments: &[&str]) -> Child {
    Command::new(env!("CARGO_BIN_EXE_qf"))
        .args(arguments)
        .current_dir(DIRECTORY)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

/// Writes from another thread, so that neither pipe can fill up.
pub(crate) fn feed(child: &mut Child, input: Vec<u8>) {
    let mut pipe = child.stdin.take().unwrap();
    std::thread::spawn(move || pipe.write_all(&input));
}

pub(crate) fn qf_with_input(arguments: &[&str], input: impl Into<Vec<u8>>) -> Run {
    let mut child = spawn(arguments);
    feed(&mut child, input.into());
    let output = child.wait_with_output().unwrap();
    Run {
        status: output.status.code().unwrap(),
        out: String::from_utf8(output.stdout).unwrap(),
        error: String::from_utf8(output.stderr).unwrap(),
    }
}

pub(crate) fn qf(arguments: &[&str]) -> Run {
    qf_with_input(arguments, "")
}

/// The replies without their times.
pub(crate) fn replies(text: &str) -> Vec<Json> {
    let reply = |line| {
        let mut reply: Json = serde_json::from_str(line).unwrap();
        reply.as_object_mut().unwrap().shift_remove("seconds");
        reply
    };
    text.lines().map(reply).collect()
}

pub(crate) fn utf16(text: &str) -> Vec<u8> {
    let units = "\u{feff}".encode_utf16().chain(text.encode_utf16());
    units.flat_map(u16::to_le_bytes).collect()
}
