//! The text format.

use qf_request::serde_json::json;
use qf_request::{Format, Screen};

use crate::support::{ask, assert_has, reply, run};

fn text(name: &str, order: &str, arguments: &[&str]) -> String {
    Format::Text.render(&run(name, order, arguments))
}

#[test]
fn residues_are_those_of_least_size() {
    assert_has(&text("factor", "2^61-1", &["t^2 - 1"]), "  t - 1\n");
    assert_has(
        &text("solve", "7", &["<1, 6, 3, 4>"]),
        "form: <1, -1, 3, -3>\n",
    );
}

#[test]
fn json_keeps_residues_positive() {
    assert_eq!(
        reply(json!({"op": "factor", "field": 7, "value": "-1"}))["unit"],
        "6"
    );
}

#[test]
fn a_reason_writes_its_place_with_signs() {
    assert_has(&text("square", "7", &["t - 1", "t + 6"]), "odd at t - 1\n");
}

#[test]
fn the_modulus_is_written_as_in_tables() {
    assert_has(
        &text("factor", "9", &["t"]),
        "GF(3^2)(t), where a^2 + 2*a + 2 = 0\n",
    );
}

#[test]
fn an_echoed_value_reads_back_as_itself() {
    let values = [
        "-t/(t - 1)",
        "(a - t)/t^2",
        "-1/t",
        "(-a - 1)*t^2 - a*t - a + 1",
        "(a + 1)*t/(t^2 - a)",
        "-2*a*t/(t + 1)",
    ];
    for value in values {
        let answer = text("factor", "25", &[value]);
        let echo = answer
            .lines()
            .find_map(|line| line.strip_prefix("value: "))
            .unwrap();
        let factors = |value| reply(json!({"op": "factor", "field": 25, "value": value}));
        assert_eq!(factors(echo), factors(value), "{echo}");
    }
}

#[test]
fn an_element_of_an_extension_is_a_sum_with_s() {
    let answer = text("split", "7", &["1/t - s/t", "(t - 1)*s", "t^3 + 1"]);
    assert_has(
        &answer,
        "extension: s^2 = t^3 + 1\na: 1/t + (-1/t)*s\nb: (t - 1)*s\n",
    );
}

#[test]
fn factors_have_brackets_only_where_they_need_them() {
    assert_has(
        &text("factor", "7", &["t^2*(t + 1)/(t + 2)^3"]),
        "  t^2\n  t + 1\n  (t + 2)^-3\n",
    );
    assert_has(&text("factor", "7", &["3"]), "factors: none\n");
}

#[test]
fn columns_line_up_when_they_fit() {
    let report = run("witt", "7", &["<1, t, -t-1, t^3+2>"]);
    let row_lengths = |columns| {
        let answer = report.for_screen(Screen { columns, rows: 99 });
        let rows = answer.lines().filter(|line| line.starts_with("  ["));
        let mut lengths: Vec<_> = rows.map(str::len).collect();
        lengths.dedup();
        lengths
    };
    let [aligned] = row_lengths(200)[..] else {
        panic!("rows of different lengths");
    };
    assert_eq!(row_lengths(aligned), [aligned]);
    assert!(row_lengths(aligned - 1).len() > 1);
}

#[test]
fn an_answer_that_scrolls_ends_with_its_verdict_and_degrees() {
    let report = run("represent", "7", &["<1, -1>", "t^40 + (t + 1)^39"]);
    let on = |rows| report.for_screen(Screen { columns: 20, rows });
    assert!(
        on(10).ends_with("in short: represented: yes; vector of degree 40\n"),
        "{}",
        on(10)
    );
    assert!(!on(100).contains("in short"));
}

#[test]
fn a_long_form_is_shown_by_its_ends() {
    let entries: Vec<_> = (1..=900).map(|i| i.to_string()).collect();
    let answer = Format::Text.render(&ask(
        json!({"op": "invariants", "field": 10007, "form": entries}),
    ));
    let echo = answer.lines().nth(1).unwrap();
    assert!(echo.starts_with("form: <1, 2, 3, ") && echo.ends_with(", 899, 900>"));
    assert_eq!((echo.len(), echo.matches(" ... ").count()), (311, 1));
}

#[test]
fn a_gram_matrix_is_echoed_with_its_unknowns() {
    assert_has(
        &text("solve", "7", &["2*x*y + t*y^2"]),
        "form: [[0, 1], [1, t]] in x, y\n",
    );
}

#[test]
fn unnamed_unknowns_avoid_the_variable() {
    assert_has(&text("solve", "7", &["<t, -t>"]), "  x1 = ");
    assert_has(&text("solve", "7", &["<x, -x>"]), "  y1 = ");
}

#[test]
fn the_parameters_of_a_conic_avoid_its_unknowns() {
    let answer = text("parametrize", "7", &["u*v = w^2"]);
    assert_has(&answer, "for (m : n) on the line");
    assert_has(&answer, "m*n");
}

#[test]
fn an_affine_conic_is_two_quotients() {
    let answer = text("parametrize", "7", &["x^2 + t*y^2 = 1"]);
    let (_, point) = answer.split_once("for u a scalar or infinity:\n").unwrap();
    assert_eq!(
        point.lines().filter(|line| line.contains("/(")).count(),
        2,
        "{answer}"
    );
}
