//! What texts say of their fields and names.

use fq_notation::{Source, Topic};

/// The declarations as `Topic text`, joined by commas.
fn declared(source: Source) -> String {
    let all = source.declarations().iter();
    let lines: Vec<_> = all
        .map(|one| format!("{:?} {}", one.topic(), one.text()))
        .collect();
    lines.join(", ")
}

fn field_declares(text: &str, expected: &str) {
    assert_eq!(declared(Source::field(text).unwrap()), expected);
}

cases! { field_declares;
    bare_order: " 2^61 - 1 ", "Order 2^61 - 1";
    order_in_brackets: "GF(3**2)", "Order 3**2";
    order_with_brackets: "GF((2^61 - 1)^2)", "Order (2^61 - 1)^2";
    order_of_two_brackets: "F (2)^(3)", "Order (2)^(3)";
    labelled_order: "q = 9", "Order 9";
    raised_order: "F 3²", "Order 3²";
    lowered_order: "𝔽₂₅", "Order 25";
    indexed_order: "F_9", "Order 9";
    glued_order: "F9", "Order 9";
    prime_and_degree: "GF(3, 2)", "Order (3)^2, Characteristic 3";
    integers_modulo: "Z/7Z", "Order 7, Characteristic 7";
    function_field: "GF(7)(u)", "Order 7, Variable u";
    order_with_a_variable: "7(t)", "Order 7, Variable t";
    latex_field: r"\mathrm{Frac}(\Bold{F}_{3^{2}}[\theta])", "Order 3^{2}, Variable theta";
    field_as_we_print_it: "GF(3^2)(t), where v^2 + 1 = 0", "Order 3^2, Variable t, Modulus v^2 + 1";
    sage_field: "GF(9, 'i', modulus=x^2 + 1)", "Order 9, Generator i, Modulus x^2 + 1";
    sage_ring: "Univariate Polynomial Ring in t over Finite Field in z2 of size 3^2 (using NTL)", "Variable t, Generator z2, Order 3^2";
    oscar_field: "Finite field of degree 2 and characteristic 3", "Order (3)^2, Characteristic 3";
    definition_of_a_field: "F<w> := GF(9);", "Generator w, Order 9";
    definition_of_a_function_field: "K.<u> = GF(9)[]", "Variable u, Order 9";
    ring_of_unknowns: "polynomial_ring(GF(5), [:x, :y])", "Order 5, Unknown x, Unknown y";
    name_is_left_to_the_evaluator: "K", "Order K";
}

fn form_declares(text: &str, expected: &str) {
    assert_eq!(declared(Source::form(text).unwrap()), expected);
}

cases! { form_declares;
    plain_form: "<1, t>", "";
    residues: "[Mod(1, 7), Mod(2, 7)]", "Characteristic 7";
    residue_of_a_polynomial: "[Mod(y, y^2 + 1)]", "Generator y, Modulus y^2 + 1";
    coercions: "[GF(5) | GF(7)!1]", "Order 5, Order 7";
    constructor: "Conic(FunctionField(GF(5), 'u'), [1, 2, u])", "Order 5, Variable u, Dimension 3";
    ring_with_a_name_like_a_field: "matrix(F2, [[1]])", "";
    postscript: "<1, t> mod 7", "Characteristic 7";
    definitions_before_output: "sage: K.<u> = GF(5)[]\nsage: G\n[u 1]\n[1 u]", "Variable u, Order 5";
}

#[test]
fn a_field_without_an_order_is_refused() {
    assert!(
        Source::field("FunctionField(K)")
            .unwrap_err()
            .to_string()
            .contains("order")
    );
}

#[test]
fn each_topic_has_its_method() {
    let source = Source::form("Conic(GF(9, 'i', modulus=x^2+1)(u), [Mod(1, 3), 1, 1])").unwrap();
    let declared = source.declarations();
    assert_eq!(declared.order(), Some("9"));
    assert_eq!(declared.characteristic(), Some("3"));
    assert_eq!(declared.modulus(), Some("x^2+1"));
    assert_eq!(declared.generator(), Some("i"));
    assert_eq!(declared.variable(), Some("u"));
    assert_eq!(declared.dimension(), Some(3));
}

#[test]
fn a_declaration_points_into_the_text() {
    let source = Source::value("Mod(1, 7)").unwrap();
    let declaration = source.declarations().iter().next().unwrap();
    assert_eq!(
        (declaration.topic(), declaration.span()),
        (Topic::Characteristic, 7..8)
    );
}
