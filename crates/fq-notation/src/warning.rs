//! What was assumed in order to read a text.

use std::fmt;
use std::ops::Range;

/// What a [`Warning`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum WarningKind {
    /// A name was taken as the function variable.
    Variable,
    /// A name was taken as the field's generator.
    Generator,
    /// A name was taken as an unknown of a form.
    Unknown,
    /// A name was taken as the square root that generates a quadratic extension.
    Root,
    /// The generator was taken to be a root of the Conway polynomial.
    Modulus,
    /// Part of the text was passed over, as a comment, title, label or command.
    Skipped,
    /// A notation has different meanings in different systems, and one was chosen.
    Convention,
    /// An option has no effect.
    UnusedOption,
}

/// A guess on which a reading rests. It prints as a sentence that says what was assumed and how to
/// settle it.
///
/// ```
/// use fq_notation::{Source, WarningKind};
/// let source = Source::value("t^2 // 3")?;
/// assert_eq!(source.warnings()[0].kind(), WarningKind::Convention);
/// assert!(source.warnings()[0].to_string().contains("read as a division"));
/// # Ok::<(), fq_notation::ParseError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Warning {
    kind: WarningKind,
    message: String,
    span: Range<usize>,
    source_index: usize,
}

impl Warning {
    /// A warning of this kind about these bytes of a text.
    pub fn new(
        kind: WarningKind,
        message: impl Into<String>,
        span: impl Into<Range<usize>>,
    ) -> Self {
        Self {
            kind,
            message: message.into(),
            span: span.into(),
            source_index: 0,
        }
    }

    /// The same warning, about this one of several texts.
    pub fn in_source(self, source_index: usize) -> Self {
        Self {
            source_index,
            ..self
        }
    }

    /// What the guess is about.
    pub fn kind(&self) -> WarningKind {
        self.kind
    }

    /// The bytes of the text that were in doubt; empty for a warning about an option.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// Which text the span refers to, when several were read together; otherwise 0.
    pub fn source_index(&self) -> usize {
        self.source_index
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.message)
    }
}

/// Warnings in the order in which they arose, each sentence once.
#[derive(Clone, Debug, Default)]
pub(crate) struct Warnings(pub(crate) Vec<Warning>);

impl Warnings {
    /// A long text can repeat a doubt in ever new words. This many of a kind make the point.
    const OF_ONE_KIND: usize = 8;

    pub(crate) fn add(&mut self, warning: Warning) {
        let is_new = self.0.iter().all(|old| old.message != warning.message);
        let alike = self.0.iter().filter(|old| old.kind == warning.kind);
        if is_new && alike.count() < Self::OF_ONE_KIND {
            self.0.push(warning);
        }
    }
}
