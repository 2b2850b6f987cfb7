//! From the words of a command line to an exit status.

use std::ffi::OsString;
use std::io::{self, Write};

use crate::arguments::{self, Arguments, Task};
use crate::failure::Failure;
use crate::{batch, progress, question};

/// Runs the command, once in a process. The first word is its name.
pub fn main(words: impl IntoIterator<Item = OsString>) -> u8 {
    let outcome = Arguments::read(words).and_then(run);
    progress::finish();
    match outcome {
        Ok(status) => status,
        Err(Failure::Io(error)) if error.kind() == io::ErrorKind::BrokenPipe => 0,
        Err(failure) => {
            _ = writeln!(io::stderr(), "{}", failure.annotated());
            failure.status()
        }
    }
}

fn run(Arguments { task, settings }: Arguments) -> Result<u8, Failure> {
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
    Ok(0)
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
