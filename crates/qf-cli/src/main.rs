#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod arguments;
mod batch;
mod failure;
mod files;
mod progress;
mod question;

use std::io::{self, Write};
use std::process::ExitCode;

use crate::arguments::{Arguments, Task};
use crate::failure::Failure;

fn main() -> ExitCode {
    let outcome = Arguments::read().and_then(run);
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

fn run(Arguments { task, settings }: Arguments) -> Result<ExitCode, Failure> {
    start_threads(settings.jobs)?;
    progress::start(settings.is_verbose);
    match task {
        Task::Batch(file) => return batch::run(file.as_deref(), &settings),
        Task::Question(question) => question::answer(question, &settings)?,
        Task::Completions(shell) => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut arguments::command(), "qf", &mut script);
            io::stdout().write_all(&script)?;
        }
    }
    Ok(ExitCode::SUCCESS)
}

fn start_threads(jobs: usize) -> io::Result<()> {
    let mut pool = rayon::ThreadPoolBuilder::new().num_threads(jobs);
    if jobs == 1 {
        pool = pool.use_current_thread();
    }
    pool.build_global().map_err(|error| {
        io::Error::other(format!("cannot start {jobs} threads (see --jobs): {error}"))
    })
}
