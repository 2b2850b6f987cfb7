//! The field and the names of a request, from its options and from what its inputs declare.

use qf_request::serde_json::{Value as Json, json};
use qf_request::{Keys, Request};

use crate::support::{assert_has, keys, refusal, reply, reply_of};

const CONIC: &str = "Projective Conic Curve over Rational function field in u over \
                     Finite Field of size 5 defined by x^2 + u*y^2 + (u + 6)*z^2";

fn warnings(reply: &Json) -> String {
    reply["warnings"].to_string()
}

#[test]
fn a_sentence_gives_the_field_and_the_variable() {
    let reply = reply(json!({"op": "invariants", "form": CONIC}));
    assert_eq!(reply["discriminant"], "u^2 + u");
    assert!(reply.get("warnings").is_none());
}

#[test]
fn a_sentence_must_agree_with_the_field() {
    let message = refusal(json!({"op": "solve", "field": 25, "form": CONIC}));
    assert_has(
        &message,
        "form: this is over a field of order 5, but the field is GF(5^2)",
    );
}

#[test]
fn a_sentence_must_agree_with_the_variable() {
    assert_has(
        &refusal(json!({"op": "solve", "var": "t", "form": CONIC})),
        "variable is `u`",
    );
}

#[test]
fn two_inputs_must_agree() {
    let request = json!({"op": "isometry", "form": CONIC, "target": "[Mod(1, 7), 1, 1]"});
    assert_has(&refusal(request), "target: this is modulo 7");
}

#[test]
fn a_residue_gives_the_prime_field() {
    let reply = reply(json!({"op": "factor", "value": "Mod(1, 7)*t + 8"}));
    assert_eq!(reply["factors"], json!([["t + 1", 1]]));
}

#[test]
fn a_residue_of_a_polynomial_gives_the_modulus_and_the_order() {
    let reply = reply(json!({"op": "factor", "value": "Mod(y, Mod(1, 3)*y^2 + 1)^2*t"}));
    assert_eq!([&reply["unit"], &reply["modulus"]], ["2", "y^2 + 1"]);
}

#[test]
fn a_declared_modulus_must_agree_with_the_option() {
    let value = "Mod(y, y^2 + 1)";
    let request = json!({"op": "factor", "field": 9, "modulus": "y^2 + y + 2", "value": value});
    assert_has(&refusal(request), "is not the modulus");
}

#[test]
fn the_field_is_read_as_it_is_printed() {
    let field = "GF(3^2)(u), where v^2 + 1 = 0";
    let reply = reply(json!({"op": "factor", "field": field, "value": "v^2*u"}));
    assert_eq!([&reply["unit"], &reply["factors"][0][0]], ["2", "u"]);
}

#[test]
fn the_variable_of_the_field_must_agree_with_the_option() {
    let request = json!({"op": "factor", "field": "GF(7)(u)", "var": "t", "value": "t"});
    assert_has(&refusal(request), "field: the variable is `u`");
}

#[test]
fn without_any_field_the_option_is_named() {
    assert_has(&refusal(json!({"op": "factor", "value": "t"})), "-q");
}

#[test]
fn a_guess_is_in_the_reply() {
    let reply = reply(json!({"op": "solve", "field": 49, "form": "<1, -i, -t>"}));
    assert_has(&warnings(&reply), "`i` is taken as the field's generator");
}

#[test]
fn the_options_of_a_reply_settle_its_guess() {
    let request = json!({"op": "solve", "field": 49, "form": "<1, -i, -t>", "modulus": "i^2 + 1"});
    assert!(reply(request).get("warnings").is_none());
}

#[test]
fn the_letter_of_the_modulus_may_be_the_variable() {
    let request =
        json!({"op": "factor", "field": 9, "modulus": "x^2 + 1", "var": "x", "value": "x^2 + 1"});
    assert_eq!(
        reply(request)["factors"],
        json!([["x + a", 1], ["x + 2*a", 1]])
    );
}

#[test]
fn magma_s_dotted_names_are_replaced_in_the_reply() {
    let factors = |var: &str, value: &str| {
        reply(json!({"op": "factor", "field": 9, "var": var, "value": value}))["factors"][0][0]
            .clone()
    };
    assert_eq!(factors("K.1", "K.1 + F.1"), "t + a");
    assert_eq!(factors("a", "a + F.1"), "a + b");
}

#[test]
fn an_algebra_in_one_argument_keeps_its_field() {
    let algebra =
        "Quaternion Algebra (2, u) with base ring Rational function field in u over GF(5)";
    let request = Request::new(keys("ramified", &[algebra]).unwrap(), &Keys::default());
    let reply = reply_of(&request.unwrap().answer().unwrap());
    assert_eq!(reply["places"], json!(["infinity", "u"]));
}

#[test]
fn the_key_a_may_hold_both_parameters() {
    let both = reply(json!({"op": "ramified", "field": 5, "a": [2, "t"]}));
    assert_eq!(
        both,
        reply(json!({"op": "ramified", "field": 5, "a": 2, "b": "t"}))
    );
}

#[test]
fn one_parameter_is_no_algebra() {
    assert_has(
        &refusal(json!({"op": "ramified", "field": 5, "a": "(2 t)"})),
        "`b` is missing",
    );
}

#[test]
fn a_faulty_pair_is_refused_for_its_fault() {
    assert_has(
        &refusal(json!({"op": "ramified", "field": 5, "a": "[2.5, t]"})),
        "decimal",
    );
}

#[test]
fn the_root_is_read_under_its_own_name() {
    let split = |extension: &str, a: &str| {
        reply(json!({"op": "split", "field": 5, "extension": extension, "a": a, "b": "t"}))
    };
    assert_eq!(split("y^2 - t", "y"), split("t", "s"));
}

#[test]
fn a_modulus_may_be_set_to_zero() {
    let request = |modulus| json!({"op": "factor", "field": 9, "modulus": modulus, "value": "a^2"});
    assert_eq!(reply(request("a^2 + 1 = 0"))["unit"], "2");
    assert_has(&refusal(request("a^2 + 1 = 1")), "no equation");
}

#[test]
fn an_equation_takes_no_second_value() {
    let request = json!({"op": "represent", "field": 7, "form": "x^2 + y^2 = 3", "value": 3});
    assert_has(&refusal(request), "either a form and a value");
}
