//! Inputs from files and standard input.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

use fqt::limits::TEXT_BYTES;

use crate::failure::Failure;

/// A file, or standard input for `-`.
pub(crate) fn open(path: &Path) -> Result<Box<dyn BufRead + Send>, Failure> {
    if path == "-" {
        return Ok(Box::new(BufReader::new(io::stdin())));
    }
    let mut file = BufReader::new(File::open(path).map_err(|error| unreadable(path, error))?);
    file.fill_buf().map_err(|error| unreadable(path, error))?;
    Ok(Box::new(file))
}

fn unreadable(path: &Path, cause: impl std::fmt::Display) -> Failure {
    Failure::refused(format!("cannot read `{}`: {cause}", path.display()))
}

pub(crate) fn too_long() -> Failure {
    Failure::refused(format!("the text is past the limit of {TEXT_BYTES} bytes"))
}

/// Reads the inputs of one command.
#[derive(Default)]
pub(crate) struct Inputs {
    used_standard_input: bool,
}

impl Inputs {
    /// The text that an argument stands for.
    pub(crate) fn read(&mut self, argument: String) -> Result<String, Failure> {
        let path = match argument.strip_prefix('@') {
            Some(path) => path,
            None if argument == "-" => "-",
            None if argument
                .strip_prefix("--")
                .is_some_and(|name| name.starts_with(char::is_alphabetic)) =>
            {
                return Err(Failure::refused(format!(
                    "unknown option `{argument}`; see --help"
                )));
            }
            None if argument.contains('.') && Path::new(&argument).is_file() => {
                return Err(Failure::refused(format!(
                    "to read the file `{argument}`, write @{argument}"
                )));
            }
            None => return Ok(argument),
        };
        if path == "-" && std::mem::replace(&mut self.used_standard_input, true) {
            return Err(Failure::refused(
                "only one input can come from standard input",
            ));
        }
        let (path, mut bytes) = (Path::new(path), Vec::new());
        open(path)?
            .take(TEXT_BYTES as u64 + 1)
            .read_to_end(&mut bytes)
            .map_err(|error| unreadable(path, error))?;
        if bytes.len() > TEXT_BYTES {
            return Err(too_long());
        }
        fqt::decode(&bytes).map_err(|error| unreadable(path, error))
    }
}
