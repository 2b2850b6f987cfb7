//! Oscar and Hecke, and the Julia under them.

use super::system::{Meaning, System};

#[rustfmt::skip]
pub(super) const OSCAR: System = System {
    prompts: &["julia>"],
    finite_fields: &[
        "Prime field of characteristic $prime",
        "Finite field of characteristic $prime",
        "Finite field of degree $degree and characteristic $prime",
        "Finite field of degree $degree over GF($prime)",
        "finite_field($order)",
        "finite_field($order, $generator)",
        "finite_field($prime, $degree)",
        "finite_field($prime, $degree, $generator)",
        "GF($prime, $degree, $generator)",
    ],
    rings: &[
        "Rational function field over $ring",
        "rational_function_field($ring, $variable)",
        "polynomial_ring($ring, $variables)",
        "fraction_field($ring)",
    ],
    definitions: &["$name, $generators = $ring", "$name, ($generators) = $ring"],
    sentences: &[
        ("$parent $list", Meaning::Matrix),
        ("$number×$number Matrix{$name}: $body", Meaning::Form),
        ("$number-element Vector{$name}: $body", Meaning::Form),
        ("Quadratic space of dimension $dimension over $ring with gram matrix $body", Meaning::Form),
        ("Quaternion algebra over $ring defined by i^2 = $body, j^2 = $body", Meaning::Algebra),
        ("quaternion_algebra($ring, $body, $body)", Meaning::Algebra),
    ],
    constructors: &[("quadratic_space", Meaning::Form)],
    generators: &["o"],
    infinity: &["inf"],
    ..System::EMPTY
};
