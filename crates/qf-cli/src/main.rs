#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod arguments;
mod batch;
mod failure;
mod fields;
mod files;
mod operations;
mod output;
mod progress;
mod report;
mod request;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::CommandFactory;

use crate::arguments::{Arguments, Command};
use crate::failure::Failure;
use crate::output::Format;
use crate::request::Request;

fn main() -> ExitCode {
    let outcome = run(Arguments::read());
    progress::finish();
    match outcome {
        Ok(status) => status,
        Err(Failure::Io(error)) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(failure) => {
            _ = writeln!(io::stderr(), "{}", failure.annotated());
            failure.status().into()
        }
    }
}

fn run(Arguments { command, options }: Arguments) -> Result<ExitCode, Failure> {
    let jobs = options
        .jobs
        .or_else(|| std::thread::available_parallelism().ok())
        .map_or(1, usize::from);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(jobs);
    if jobs == 1 {
        pool.use_current_thread()
    } else {
        pool
    }
    .build_global()
    .map_err(|error| {
        io::Error::other(format!("cannot start {jobs} threads (see --jobs): {error}"))
    })?;
    progress::start(options.verbose);
    let text = match command {
        Command::Batch { file } => return batch::run(file.as_deref(), &options, jobs),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "qf", &mut script);
            script
        }
        Command::Operation(operation) => {
            let request = Request::new([options.keys(), operation.keys()?].concat())?;
            let format = options.format.unwrap_or(Format::Text);
            format
                .render(&operations::answer(&request, format != Format::Json)?)
                .into_bytes()
        }
    };
    progress::finish();
    io::stdout().write_all(&text)?;
    Ok(ExitCode::SUCCESS)
}
