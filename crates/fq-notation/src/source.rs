//! A text whose syntax has been read, before any field or names are chosen for it.

use std::ops::Range;

use crate::error::{ParseError, Span};
use crate::expression::{Setting, compile};
use crate::layout;
use crate::lexer::{Kind, NameTable, tokenize};
use crate::limits;
use crate::program::{Cell, Instruction, Op};

/// How the cells of a [`Source`] are arranged.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// One value.
    Value,
    /// One polynomial in the unknowns of a form.
    Polynomial,
    /// A diagonal.
    Diagonal,
    /// A square matrix, row by row.
    Matrix,
    /// The coefficients of x_i·x_j for i ≤ j, row by row.
    Triangle,
}

/// A value or a quadratic form whose syntax has been read.
///
/// Reading is in two steps because the inputs of one problem share their names: first a `Source` for each,
/// then [`Names::infer`](crate::Names::infer) over all of them, then their values in a field.
#[derive(Clone, Debug)]
pub struct Source {
    text: String,
    names: NameTable,
    program: Vec<Instruction>,
    /// Where each cell's program ends, and its text.
    cells: Vec<(usize, Span)>,
    shape: Shape,
    dimension: usize,
}

impl Source {
    fn new(text: String, shape: Shape) -> Self {
        Self {
            text,
            names: NameTable::default(),
            program: Vec::new(),
            cells: Vec::new(),
            shape,
            dimension: 1,
        }
    }

    /// One value, such as `(t^2 + 1)/(3t)`.
    pub fn value(text: &str) -> Result<Self, ParseError> {
        let mut source = Self::new(text.into(), Shape::Value);
        source.read_cell(0..text.len())?;
        Ok(source)
    }

    /// A form in any notation: a diagonal, a Gram matrix or a quadratic polynomial.
    pub fn form(text: &str) -> Result<Self, ParseError> {
        let mut source = Self::new(text.into(), Shape::Value);
        let tokens = tokenize(text, preamble(text), &mut source.names)?;
        let (shape, rows) = layout::cut(text, &tokens)?;
        let near = |row: &[layout::Entry]| row.first().map_or(Span::default(), |entry| entry.1);
        source.set_shape(shape, rows.iter().map(|row| (row.len(), near(row))))?;
        let setting = if shape == Shape::Polynomial {
            Setting::Equation
        } else {
            Setting::Entry
        };
        for &(tokens, near) in rows.iter().flatten() {
            let span = compile(tokens, near, setting, &mut source.program)?;
            source.cells.push((source.program.len(), span));
        }
        Ok(source)
    }

    /// A diagonal form from the text of each entry. An error's [`source_index`](ParseError::source_index) is
    /// that of the entry; later errors refer to [`text`](Self::text).
    pub fn diagonal(entries: &[impl AsRef<str>]) -> Result<Self, ParseError> {
        Self::from_cells(Shape::Diagonal, &[entries])
    }

    /// A Gram matrix from the text of each entry, counted row by row as for [`diagonal`](Self::diagonal).
    pub fn matrix<S: AsRef<str>>(rows: &[impl AsRef<[S]>]) -> Result<Self, ParseError> {
        Self::from_cells(Shape::Matrix, rows)
    }

    fn from_cells<S: AsRef<str>>(
        shape: Shape,
        rows: &[impl AsRef<[S]>],
    ) -> Result<Self, ParseError> {
        let mut source = Self::new("[".into(), shape);
        source.set_shape(
            shape,
            rows.iter().map(|row| (row.as_ref().len(), Span::default())),
        )?;
        for row in rows {
            for entry in row.as_ref() {
                let start = source.text.len();
                source.text.push_str(entry.as_ref());
                source
                    .read_cell(start..source.text.len())
                    .map_err(|error| {
                        let Range {
                            start: from,
                            end: to,
                        } = error.span();
                        error
                            .at(from.saturating_sub(start)..to.saturating_sub(start))
                            .in_source(source.cells.len())
                    })?;
                source.text.push_str(", ");
            }
            source.text.replace_range(source.text.len() - 2.., "; ");
        }
        source.text.replace_range(source.text.len() - 2.., "]");
        Ok(source)
    }

    /// Reads the end of the text as one more cell.
    fn read_cell(&mut self, range: Range<usize>) -> Result<(), ParseError> {
        let mut tokens = tokenize(&self.text, range.start, &mut self.names)?;
        tokens.pop_if(|token| token.kind == Kind::Semicolon);
        let span = compile(
            &tokens,
            Span::new(range.start, range.end),
            Setting::Alone,
            &mut self.program,
        )?;
        self.cells.push((self.program.len(), span));
        Ok(())
    }

    fn set_shape(
        &mut self,
        shape: Shape,
        rows: impl ExactSizeIterator<Item = (usize, Span)> + Clone,
    ) -> Result<(), ParseError> {
        let n = if shape == Shape::Diagonal {
            rows.clone().map(|row| row.0).sum()
        } else {
            rows.len()
        };
        if n == 0 {
            return Err(ParseError::syntax("the form is empty"));
        }
        check_dimension(n)?;
        for (i, (length, near)) in rows.enumerate() {
            let expected = if shape == Shape::Triangle { n - i } else { n };
            if length != expected {
                let entries = if length == 1 { "entry" } else { "entries" };
                let message = format!(
                    "the matrix is not square: row {} of {n} has {length} {entries}, not {expected}",
                    i + 1
                );
                return Err(ParseError::syntax(message).at(near));
            }
        }
        (self.shape, self.dimension) = (shape, n);
        Ok(())
    }

    /// The text that the spans of errors refer to.
    pub fn text(&self) -> &str {
        &self.text
    }

    #[doc(hidden)]
    pub fn shape(&self) -> Shape {
        self.shape
    }

    /// The number of rows of a matrix or entries of a diagonal.
    #[doc(hidden)]
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    #[doc(hidden)]
    pub fn cells(&self) -> impl Iterator<Item = Cell<'_>> {
        let starts = [0].into_iter().chain(self.cells.iter().map(|cell| cell.0));
        starts.zip(&self.cells).map(|(start, &(end, span))| Cell {
            text: &self.text,
            names: &self.names.entries,
            program: &self.program[start..end],
            span,
        })
    }

    /// The first cell, which for a value or a polynomial is the only one.
    #[doc(hidden)]
    pub fn cell(&self) -> Cell<'_> {
        self.cells().next().expect("a source is never empty")
    }

    /// The cell of a value.
    #[doc(hidden)]
    pub fn single(&self) -> Result<Cell<'_>, ParseError> {
        let refusal =
            || ParseError::syntax("one value is needed here, not a list").at(0..self.text.len());
        (self.cells.len() == 1)
            .then(|| self.cell())
            .ok_or_else(refusal)
    }

    /// The names that occur in the cells, each with its first position.
    pub fn names(&self) -> impl Iterator<Item = (&str, Range<usize>)> {
        let mut used = vec![false; self.names.entries.len()];
        for instruction in &self.program {
            if let Op::Name(index) = instruction.op {
                used[index as usize] = true;
            }
        }
        let entries = self.names.entries.iter().zip(used);
        entries
            .filter(|entry| entry.1)
            .map(|((name, span), _)| (name.as_str(), Range::from(*span)))
    }
}

pub(crate) fn check_dimension(n: usize) -> Result<(), ParseError> {
    if n > limits::DIMENSION {
        return Err(ParseError::limit(format!(
            "dimension {n} is past the limit of {}",
            limits::DIMENSION
        )));
    }
    Ok(())
}

/// The length of what a program puts before the form: a sentence of Sage's, or a spreadsheet's `sep=;` line.
fn preamble(text: &str) -> usize {
    let body = text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
    let ending = match body {
        _ if body.starts_with("Quadratic form in ") => "coefficients:",
        _ if body.starts_with("Projective Conic Curve over ") => "defined by",
        _ if body.starts_with("sep=") => "\n",
        _ => return 0,
    };
    body.find(ending)
        .map_or(0, |at| text.len() - body.len() + at + ending.len())
}
