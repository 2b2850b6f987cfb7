//! Values and forms over a quadratic extension from text.

use qf_apps::fq::Fq;
use qf_apps::fqt::{NameRules, Notation, ParseErrorKind, RatFunc, Source, WarningKind};
use qf_apps::{QuadraticElem, QuadraticField};

/// GF(q)(t)(s) with s² = t³ + 1.
fn extension(order: &str) -> QuadraticField<Fq> {
    let f: Fq = order.parse().unwrap();
    QuadraticField::new(RatFunc::parse(&f, "t^3 + 1").unwrap()).unwrap()
}

fn notation() -> Notation<Fq> {
    Notation::new(&"7".parse().unwrap())
}

fn value(text: &str) -> String {
    extension("7").parse(text).unwrap().to_string()
}

fn texts(values: &[QuadraticElem<Fq>]) -> Vec<String> {
    values.iter().map(QuadraticElem::to_string).collect()
}

#[test]
fn the_root_squares_to_the_radicand() {
    assert_eq!(value("s^2"), "t^3 + 1");
    assert_eq!(value("s^5"), value("(t^3 + 1)^2*s"));
    assert_eq!(value("s^0"), "1");
}

#[test]
fn sums_and_products_are_expanded() {
    assert_eq!(value("t*(s + 1)*(s - 1) - (2 - s)"), "t^4 + 5 + s");
}

#[test]
fn an_element_is_inverted() {
    assert_eq!(value("t^3/(s + 1) + 1/t*t"), "s");
}

#[test]
fn division_by_zero_is_refused() {
    assert!(
        extension("7")
            .parse("1/(s - s)")
            .unwrap_err()
            .to_string()
            .contains("zero")
    );
}

#[test]
fn a_power_of_the_root_counts_towards_the_limit() {
    assert_eq!(
        extension("7").parse("s^400000").unwrap_err().kind(),
        ParseErrorKind::Limit
    );
}

#[test]
fn the_variable_is_inferred_beside_the_root() {
    assert_eq!(value("x + s"), "t + s");
}

#[test]
fn guesses_are_returned_on_request() {
    let (element, warnings) = extension("25").parse_with_warnings("y*t + s").unwrap();
    assert_eq!(
        (element.to_string().as_str(), warnings[0].kind()),
        ("a*t + s", WarningKind::Generator)
    );
}

#[test]
fn the_root_may_have_the_name_that_its_equation_gives_it() {
    let k = extension("7");
    let sources = [
        Source::extension("y^2 = t^3 + 1").unwrap(),
        Source::value("y + s").unwrap(),
    ];
    let notation = Notation::infer(
        k.radicand().field(),
        &sources.each_ref(),
        &NameRules::default(),
    );
    assert_eq!(k.read(&notation.unwrap(), &sources[1]), k.parse("2s"));
}

#[test]
fn a_notation_of_another_field_is_refused() {
    assert!(
        extension("5")
            .read(&notation(), &Source::value("s").unwrap())
            .is_err()
    );
}

#[test]
fn values_are_read_in_order() {
    let point = Source::vector("(1 : s : t)").unwrap();
    assert_eq!(
        texts(&extension("7").read_values(&notation(), &point).unwrap()),
        ["1", "s", "t"]
    );
}

#[test]
fn a_diagonal_is_filled_with_zeros() {
    let (gram, unknowns) = extension("7")
        .read_form(&notation(), &Source::form("<s, t>").unwrap())
        .unwrap();
    assert_eq!(texts(gram.entries()), ["s", "0", "0", "t"]);
    assert_eq!(unknowns, None);
}

#[test]
fn a_cross_term_is_halved_on_both_sides() {
    let source = Source::form("t*x^2 + (2 + 2s)*x*y + (s - s)*y").unwrap();
    let (gram, unknowns) = extension("7").read_form(&notation(), &source).unwrap();
    assert_eq!(texts(gram.entries()), ["t", "1 + s", "1 + s", "0"]);
    assert_eq!(unknowns.unwrap(), ["x", "y"]);
}

#[test]
fn a_hermitian_matrix_is_not_symmetric() {
    let error = extension("7").read_form(&notation(), &Source::form("[[1, s], [-s, 1]]").unwrap());
    assert!(error.unwrap_err().to_string().contains("not symmetric"));
}

#[test]
fn an_expansion_with_large_coefficients_of_the_root_is_refused() {
    let sum = Vec::from_iter((0..80).map(|i| format!("x{i}"))).join(" + ");
    let source = Source::form(&format!("t^1000000*s*({sum})*y")).unwrap();
    let error = extension("7").read_form(&notation(), &source).unwrap_err();
    assert_eq!(error.kind(), ParseErrorKind::Limit);
}

#[test]
fn an_affine_conic_is_homogenised() {
    let conic = extension("7")
        .read_conic(&notation(), &Source::form("x^2 + t*y^2 + s = 0").unwrap())
        .unwrap();
    assert_eq!(
        texts(conic.form.entries()),
        ["1", "0", "0", "0", "t", "0", "0", "0", "s"]
    );
    assert!(conic.is_affine);
    assert_eq!(conic.unknowns.unwrap(), ["x", "y", "z"]);
}
