//! What a report holds.

use qf_request::fq::BigUint;
use qf_request::serde_json::json;
use qf_request::{Fraction, Value};

use crate::support::{ask, run};

fn numbers(list: &[u8]) -> Vec<BigUint> {
    list.iter().map(|&n| n.into()).collect()
}

#[test]
fn a_scalar_gives_its_coordinates() {
    let report = run("factor", "9", &["(a*t + 2)/t^2"]);
    let Value::Scalar(value) = &report.question()[0].value else {
        panic!("{report:?}");
    };
    let expected = Fraction {
        numerator: vec![numbers(&[2, 0]), numbers(&[0, 1])],
        denominator: vec![numbers(&[0, 0]), numbers(&[0, 0]), numbers(&[1, 0])],
    };
    assert_eq!(value.parts(), [expected]);
    assert_eq!(
        (value.height(), format!("{value:?}")),
        (2, "(a*t + 2)/t^2".into())
    );
}

#[test]
fn a_report_gives_the_modulus_of_its_field() {
    let modulus = |order| run("factor", order, &["t"]).field().modulus.clone();
    assert_eq!(modulus("7"), None);
    assert_eq!(modulus("27"), Some(numbers(&[1, 2, 0, 1])));
}

#[test]
fn only_a_question_of_yes_or_no_has_a_verdict() {
    assert_eq!(run("solve", "7", &["<1, -1>"]).verdict(), Some(true));
    assert_eq!(run("solve", "7", &["<1, t>"]).verdict(), Some(false));
    assert_eq!(run("witt", "7", &["<1, t>"]).verdict(), None);
}

#[test]
fn get_finds_a_part_of_the_answer_by_its_key() {
    let report = run("invariants", "7", &["<1, t, 0>"]);
    assert!(matches!(report.get("rank"), Some(Value::Integer(2))));
    assert!(report.get("form").is_none());
}

#[test]
fn a_reply_begins_with_its_id_and_has_a_time() {
    let report = ask(json!({"op": "factor", "field": 7, "value": "t^9 + 1"}));
    assert!(report.reply(&json!("x")).starts_with(r#"{"id":"x","unit""#));
    assert!(report.seconds() > 0.0);
}

#[test]
fn the_generator_of_magma_gets_a_plain_name() {
    assert_eq!(run("factor", "9", &["t + F.1"]).names().generator(), "a");
    let report = ask(json!({"op": "factor", "field": 9, "var": "a", "value": "a + F.1"}));
    assert_eq!(report.names().generator(), "b");
}
