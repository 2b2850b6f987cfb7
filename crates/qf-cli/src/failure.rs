//! Why the command ends without an answer, and how that is shown.

use std::io::{self, IsTerminal};

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use qf_request::{Error, Excerpt};

#[derive(Debug)]
pub(crate) enum Failure {
    Request(Error),
    Io(io::Error),
}

/// The exit status for a request that was not answered.
pub(crate) fn status(error: &Error) -> u8 {
    if let Error::Refused(_) = error { 2 } else { 1 }
}

impl Failure {
    pub(crate) fn refused(message: impl ToString) -> Self {
        Self::Request(Error::refused(message))
    }

    pub(crate) fn status(&self) -> u8 {
        match self {
            Self::Request(error) => status(error),
            Self::Io(_) => 1,
        }
    }

    /// For a person, with the fault underlined.
    pub(crate) fn annotated(&self) -> String {
        match self {
            Self::Request(Error::Refused(refusal)) if let Some(excerpt) = &refusal.excerpt => {
                underlined(&refusal.message, excerpt)
            }
            Self::Request(error) => format!("error: {error}"),
            Self::Io(error) => format!("error: {error}"),
        }
    }
}

fn underlined(message: &str, at: &Excerpt) -> String {
    let label = format!("{}, column {}", at.input, at.column);
    let snippet = Snippet::source(&at.text)
        .line_start(at.line)
        .annotation(AnnotationKind::Primary.span(at.span.clone()).label(&label));
    let is_coloured = io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none();
    let renderer = if is_coloured {
        Renderer::styled()
    } else {
        Renderer::plain()
    };
    let report = [Level::ERROR.primary_title(message).element(snippet)];
    renderer.term_width(200).render(&report)
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Request(error)
    }
}
