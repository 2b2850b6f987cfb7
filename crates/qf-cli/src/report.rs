//! An answer as text, ready for any format.

use fq::PrimePower;
use fqt::Names;

use crate::request::Op;

/// A part of a question or an answer. Scalars are written as the libraries print them.
#[derive(Clone, Debug)]
pub(crate) enum Item {
    Truth(bool),
    Integer(i64),
    Sentence(String),
    Scalar(String),
    /// A scalar, or `infinity`.
    Place(String),
    Vector(Vec<String>),
    /// A diagonal matrix.
    Diagonal(Vec<String>),
    Matrix(Vec<Vec<String>>),
    List(Vec<Item>),
    Record(Vec<(&'static str, Item)>),
}

pub(crate) type Items = Vec<(&'static str, Item)>;

#[derive(Debug)]
pub(crate) struct Report {
    pub(crate) op: Op,
    pub(crate) order: PrimePower,
    pub(crate) modulus: Option<String>,
    pub(crate) names: Names,
    /// The unknowns of a form that was given as a polynomial.
    pub(crate) unknowns: Option<Vec<String>>,
    /// The same for the target of an isometry.
    pub(crate) target_unknowns: Option<Vec<String>>,
    /// The inputs as they were read, if they were asked for.
    pub(crate) question: Items,
    pub(crate) answer: Items,
    pub(crate) seconds: f64,
}

impl Report {
    pub(crate) fn get(&self, key: &str) -> Option<&Item> {
        self.answer
            .iter()
            .chain(&self.question)
            .find(|(name, _)| *name == key)
            .map(|entry| &entry.1)
    }
}
