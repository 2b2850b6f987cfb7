//! Why there is no answer.

use std::io::{self, IsTerminal};
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use fqt::ParseError;

/// Characters of the user's text that are shown on each side of a fault.
const CONTEXT: usize = 40;

#[derive(Debug)]
pub(crate) enum Failure {
    /// The input is at fault.
    Refused(String, Option<Box<Excerpt>>),
    /// We are.
    Internal(String),
    Io(io::Error),
}

/// The neighbourhood of a fault.
#[derive(Debug)]
pub(crate) struct Excerpt {
    input: String,
    line: usize,
    column: usize,
    text: String,
    span: Range<usize>,
}

impl Failure {
    pub(crate) fn refused(message: impl ToString) -> Self {
        Self::Refused(message.to_string(), None)
    }

    /// A fault in `text`, which is the input of this name.
    pub(crate) fn in_text(error: &ParseError, input: &str, text: &str) -> Self {
        let start = text.floor_char_boundary(error.span().start);
        let line_start = text[..start].rfind('\n').map_or(0, |at| at + 1);
        let line_end = text[start..]
            .find(['\n', '\r'])
            .map_or(text.len(), |at| start + at);
        let end = text
            .ceil_char_boundary(error.span().end.min(start + 2 * CONTEXT))
            .clamp(start, line_end);
        let from = text
            .floor_char_boundary(start.saturating_sub(CONTEXT))
            .max(line_start);
        let to = text.ceil_char_boundary(end + CONTEXT).min(line_end);
        let [before, after] =
            [from > line_start, to < line_end].map(|is_cut| if is_cut { "..." } else { "" });
        let excerpt = Excerpt {
            input: input.into(),
            line: 1 + text[..start].matches('\n').count(),
            column: 1 + text[line_start..start].chars().count(),
            text: format!("{before}{}{after}", &text[from..to]),
            span: before.len() + start - from..before.len() + end - from,
        };
        Self::Refused(error.to_string(), Some(Box::new(excerpt)))
    }

    pub(crate) fn status(&self) -> u8 {
        if let Self::Refused(..) = self { 2 } else { 1 }
    }

    fn message(&self) -> String {
        match self {
            Self::Refused(message, _) => message.clone(),
            Self::Internal(message) => format!("{message}; this is a bug in qf"),
            Self::Io(error) => error.to_string(),
        }
    }

    /// For a batch reply.
    pub(crate) fn one_line(&self) -> String {
        match self {
            Self::Refused(message, Some(at)) => {
                let line = if at.line > 1 {
                    format!("line {}, ", at.line)
                } else {
                    String::new()
                };
                format!(
                    "{}: {message} ({line}column {}: `{}`)",
                    at.input, at.column, at.text
                )
            }
            _ => self.message(),
        }
    }

    /// For a person, with the fault underlined.
    pub(crate) fn annotated(&self) -> String {
        let Self::Refused(message, Some(at)) = self else {
            return format!("error: {}", self.message());
        };
        let is_coloured = io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none();
        let label = format!("{}, column {}", at.input, at.column);
        let snippet = Snippet::source(&at.text)
            .line_start(at.line)
            .annotation(AnnotationKind::Primary.span(at.span.clone()).label(&label));
        let renderer = if is_coloured {
            Renderer::styled()
        } else {
            Renderer::plain()
        };
        renderer
            .term_width(200)
            .render(&[Level::ERROR.primary_title(message).element(snippet)])
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

impl From<qf_apps::Error> for Failure {
    fn from(error: qf_apps::Error) -> Self {
        match error {
            qf_apps::Error::Solver(qf_global::Error::Internal(_)) => {
                Self::Internal(error.to_string())
            }
            _ => Self::refused(error),
        }
    }
}
