//! The LaTeX format. That it compiles and fits a page is checked by `cargo xtask scripts`.

use qf_request::Format;

use crate::support::{assert_has, run};

fn latex(name: &str, order: &str, arguments: &[&str]) -> String {
    Format::Latex.render(&run(name, order, arguments))
}

#[test]
fn fractions_exponents_and_greek_letters_are_set() {
    assert_has(
        &latex("factor", "7", &["-1/lambda^11"]),
        r"-\frac{1}{{\lambda}^{11}}",
    );
}

#[test]
fn omicron_is_an_o() {
    assert_has(&latex("factor", "7", &["omicron + 1"]), "& o + 1");
}

#[test]
fn an_index_is_lowered() {
    assert_has(&latex("solve", "7", &["x1^2 - x_2^2"]), r"x_{1},\ x_{2}");
}

#[test]
fn the_field_has_its_order_and_modulus() {
    assert_has(
        &latex("factor", "9", &["t"]),
        r"\mathbb{F}_{3^{2}}(t),\ a^{2} + 2a + 2 = 0",
    );
}

#[test]
fn a_long_prime_is_no_index() {
    assert_has(
        &latex("factor", "2^89-1", &["t"]),
        r"\mathbb{F}_{p}(t),\ p = 6189700",
    );
}

#[test]
fn factors_are_a_product() {
    assert_has(
        &latex("factor", "7", &["t^3*(t^2 - 1)/(t + 2)"]),
        "t^{3}(t + 1)(t + 2)^{-1}(t - 1)",
    );
}

#[test]
fn each_form_has_its_own_unknowns() {
    let answer = latex("isometry", "5", &["x^2 + t*y^2", "(t+1)*u^2 + (t^2+t)*v^2"]);
    assert_has(&answer, r"\text{unknowns:}\quad & x,\ y");
    assert_has(&answer, r"\text{unknowns:}\quad & u,\ v");
}

#[test]
fn a_parametrization_is_three_quadratics() {
    let answer = latex("parametrize", "7", &["x*z = y^2"]);
    for part in ["& x = ", "& y = ", "& z = ", "u^{2}", "uv", "v^{2}"] {
        assert_has(&answer, part);
    }
}

#[test]
fn each_matrix_has_a_row_of_its_own() {
    let answer = latex("split", "5", &["1", "t"]);
    assert_eq!(
        answer
            .lines()
            .filter(|line| line.contains(r"\mapsto \left("))
            .count(),
        4
    );
}

#[test]
fn a_long_sum_breaks_before_its_signs() {
    let answer = latex("factor", "65537", &["(t + 2)^20"]);
    let continued: Vec<_> = answer
        .lines()
        .filter_map(|line| line.strip_prefix(r"  & \quad "))
        .collect();
    assert!((2..6).contains(&continued.len()), "{answer}");
    assert!(
        continued.iter().all(|line| line.starts_with(['+', '-'])),
        "{answer}"
    );
}

#[test]
fn a_wide_matrix_goes_row_by_row() {
    let answer = latex("diagonalize", "65537", &["[[(t + 2)^20, 1], [1, 0]]"]);
    assert_has(&answer, r"\text{row 2:}\ (1,\ 0)");
}

#[test]
fn a_wide_fraction_gets_a_slash() {
    let answer = latex("factor", "65537", &["1/(t + 2)^20"]);
    assert!(
        answer.contains("(1)/(t^{20}") && !answer.contains(r"\frac"),
        "{answer}"
    );
}

#[test]
fn a_long_answer_is_several_environments() {
    let answer = latex("factor", "65537", &["(t + 2)^500"]);
    let environments: Vec<_> = answer.split("\n\n").collect();
    assert!(environments.len() > 2);
    for environment in environments {
        assert!(environment.starts_with(r"\begin{align*}") && environment.lines().count() <= 26);
    }
}

#[test]
fn places_are_listed_with_the_sign_for_infinity() {
    assert_has(&latex("ramified", "7", &["3", "t"]), r"\infty,\ t");
}
