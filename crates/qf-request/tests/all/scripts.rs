//! The scripts for other systems. That they run is checked by `cargo xtask scripts`.

use qf_request::{Format, OPERATIONS};

use crate::support::{assert_has, run};

const SYSTEMS: [Format; 3] = [Format::Sage, Format::Magma, Format::Gp];

#[test]
fn gp_may_grow_its_stack() {
    let script = Format::Gp.render(&run("factor", "7", &["t"]));
    assert!(
        script
            .lines()
            .take(2)
            .any(|line| line == "default(parisizemax, 2^32);")
    );
}

#[test]
fn only_a_witness_is_checked() {
    for format in SYSTEMS {
        assert_has(&format.render(&run("solve", "7", &["<1, -1>"])), "verified");
        assert!(
            !format
                .render(&run("solve", "7", &["<1, t>"]))
                .contains("verified")
        );
    }
}

#[test]
fn every_function_in_a_check_is_defined() {
    for operation in OPERATIONS {
        let (order, arguments) = operation.example;
        let report = run(operation.name, order, arguments);
        let sage = Format::Sage.render(&report);
        let check = sage
            .lines()
            .find(|line| line.starts_with("assert"))
            .unwrap_or("");
        let calls = check
            .split_inclusive('(')
            .filter_map(|part| part.strip_suffix('('));
        for name in calls.filter_map(|part| part.rsplit(' ').next()) {
            for format in SYSTEMS {
                assert_has(&format.render(&report), &format!("\n{name}"));
            }
        }
    }
}

#[test]
fn a_name_that_may_be_a_keyword_gets_an_underscore() {
    for (name, safe) in [("lambda", "lambda_"), ("I", "I_"), ("x1", "x1")] {
        let script = Format::Sage.render(&run("factor", "7", &[name]));
        assert_has(&script, &format!("value = scalars({safe})\n"));
    }
}

#[test]
fn a_long_sum_is_bracketed() {
    let script = Format::Sage.render(&run("square", "101", &["1/(t + 1)^100"]));
    let value = script
        .lines()
        .find(|line| line.starts_with("value"))
        .unwrap();
    assert!(value.starts_with("value = scalars(1/((t^100 + "));
    assert_eq!(value.matches(") + (").count(), 1);
}

#[test]
fn an_extension_is_defined_before_it_is_used() {
    let script = Format::Sage.render(&run("split", "7", &["s", "1", "t"]));
    assert!(
        script.find("s = scalars.gen()").unwrap() < script.find("i_square = scalars(s)").unwrap()
    );
}

#[test]
fn the_parameters_of_an_algebra_leave_the_names_a_and_b_free() {
    let script = Format::Sage.render(&run("split", "7", &["2", "t"]));
    assert_has(&script, "\ni_square = scalars(2)\nj_square = scalars(t)\n");
}
