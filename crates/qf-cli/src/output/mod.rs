//! The formats of an answer.

mod dialects;
mod expression;
pub(crate) mod json;
mod latex;
mod script;
mod text;

use crate::report::Report;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Format {
    Text,
    Json,
    Sage,
    Magma,
    Gp,
    Latex,
}

impl Format {
    pub(crate) fn render(self, report: &Report) -> String {
        match self {
            Self::Text => text::render(report),
            Self::Json => json::reply(None, report),
            Self::Sage => script::render(report, &dialects::SAGE),
            Self::Magma => script::render(report, &dialects::MAGMA),
            Self::Gp => script::render(report, &dialects::GP),
            Self::Latex => latex::render(report),
        }
    }
}

fn join<T>(
    items: impl IntoIterator<Item = T>,
    separator: &str,
    write: impl FnMut(T) -> String,
) -> String {
    items
        .into_iter()
        .map(write)
        .collect::<Vec<_>>()
        .join(separator)
}
