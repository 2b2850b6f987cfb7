//! Magma.

use super::system::{Meaning, System};

/// Magma also calls the generator of a field `F.1` or `$.1`, which no table can list.
#[rustfmt::skip]
pub(super) const MAGMA: System = System {
    prompts: &[">"],
    finite_fields: &["GF($prime, $degree)", "FiniteField($prime, $degree)", "GaloisField($order)"],
    rings: &[
        "Univariate rational function field over $ring",
        "Rational function field of rank $number over $ring",
        "RationalFunctionField($ring)",
        "FieldOfFractions($ring)",
    ],
    ring_suffixes: &["Variables: $variable"],
    definitions: &["$name := $ring", "$name<$generators> := $ring"],
    sentences: &[
        ("Conic over $ring defined by $body", Meaning::Conic),
        ("ChangeRing($body, $ring)", Meaning::Form),
        ("Curve over $ring defined by $body", Meaning::Form),
        ("Full Quadratic space of degree $dimension over $ring Inner Product Matrix: $body", Meaning::QuadraticForm),
        ("Quaternion Algebra with base ring $ring, defined by i^2 = $body, j^2 = $body", Meaning::Algebra),
        ("QuaternionAlgebra<$ring | $body>", Meaning::Algebra),
    ],
    constructors: &[
        ("Matrix", Meaning::Matrix),
        ("DiagonalMatrix", Meaning::Diagonal),
        ("SymmetricMatrix", Meaning::LowerTriangle),
        ("DiagonalJoin", Meaning::OrthogonalSum),
        ("QuadraticSpace", Meaning::Form),
        ("Vector", Meaning::Vector),
    ],
    generators: &["w"],
    infinity: &["Infinity()"],
    ..System::EMPTY
};
