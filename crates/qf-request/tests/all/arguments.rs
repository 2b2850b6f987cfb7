//! Arguments by position.

use crate::support::{assert_has, keys, reply_of, run};

#[test]
fn an_algebra_is_one_argument_or_two() {
    let spellings: [(&str, &[&str], &[&str]); 7] = [
        ("ramified", &["[2, t]"], &["2", "t"]),
        ("hilbert", &["(2, t)", "t"], &["2", "t", "t"]),
        ("split", &["[2, t]", "t"], &["2", "t", "t"]),
        ("embed", &["[2, t]", "t"], &["2", "t", "t"]),
        ("link", &["[2, t]", "[3, t]"], &["2", "t", "3", "t"]),
        ("link", &["[2, t]", "[3, t]"], &["[2, t]", "3", "t"]),
        ("isomorphism", &["[2, t]", "[3, t]"], &["2", "t", "[3, t]"]),
    ];
    for (name, together, apart) in spellings {
        let [together, apart] = [together, apart].map(|words| reply_of(&run(name, "5", words)));
        assert_eq!(together, apart, "{name}");
    }
}

#[test]
fn nested_lists_are_structure_constants() {
    let keys = keys("split", &["[[[1]]]", "t"]).unwrap();
    assert_eq!(keys.get("structure").unwrap(), "[[[1]]]");
    assert_eq!(keys.get("extension").unwrap(), "t");
}

#[test]
fn an_argument_too_many_is_named() {
    let error = keys("factor", &["t", "+", "1"]).unwrap_err();
    assert_has(&error.to_string(), "`+` is one too many");
}

#[test]
fn a_stray_argument_is_not_an_extension_to_solve_over() {
    assert!(keys("solve", &["<1, 1, t>", "t"]).is_err());
}
