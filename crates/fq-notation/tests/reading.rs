//! Encodings and names. What a text means is tested in the crates that evaluate it.

use fq_notation::{NameRules, Names, ParseErrorKind, Source, decode};

#[test]
fn every_encoding_gives_the_same_text() {
    let text = "<1, t², 𝑡>\r\n# a comment";
    for mark in ["", "\u{feff}"] {
        let marked = format!("{mark}{text}");
        let utf16 =
            |bytes: fn(u16) -> [u8; 2]| Vec::from_iter(marked.encode_utf16().flat_map(bytes));
        for bytes in [
            marked.clone().into_bytes(),
            utf16(u16::to_le_bytes),
            utf16(u16::to_be_bytes),
        ] {
            assert_eq!(decode(&bytes).as_deref(), Ok(text));
        }
    }
}

#[test]
fn damaged_bytes_are_refused_with_their_line() {
    for bytes in [
        &b"1\nt\xb2"[..],
        b"\xff\xfe\n\0t\0+",
        b"\xff\xfe\n\0\0\xd8t\0",
    ] {
        assert!(
            decode(bytes).unwrap_err().to_string().starts_with("line 2"),
            "{bytes:?}"
        );
    }
}

#[test]
fn names_are_inferred_or_the_option_is_named() {
    let infer = |text: &str, degree| {
        Names::infer(
            &[&Source::form(text).unwrap()],
            degree,
            &NameRules::default(),
        )
    };
    for (text, degree, variable, generator) in [
        ("<1, x>", 1, "x", "a"),
        ("<w, t>", 2, "t", "w"),
        ("z_{2} t x^2 + y^2", 2, "t", "z_2"),
        ("<a, u>", 2, "u", "a"),
        ("a*x^2 + t*y^2", 2, "t", "a"),
    ] {
        assert_eq!(
            infer(text, degree),
            Names::new(variable, generator),
            "{text}"
        );
    }
    for (text, degree) in [
        ("<u, v>", 1),
        ("<u, v>", 2),
        (r"<1, \alpha>", 2),
        ("<1, z_2>", 2),
        ("<t, T>", 2),
    ] {
        let error = infer(text, degree).unwrap_err();
        assert!(
            error.kind() == ParseErrorKind::Ambiguous && error.to_string().contains(" set --"),
            "{error}"
        );
    }
}
