//! From bytes to text.

use std::io::Read;

use fq_notation::{Decoder, decode};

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
fn a_decoder_keeps_a_surrogate_pair_whole_in_a_long_line() {
    let text = format!("{}𝑡𝑡", "1".repeat((1 << 16) - 1));
    let bytes: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let mut decoded = String::new();
    Decoder::new(&bytes[..])
        .unwrap()
        .read_to_string(&mut decoded)
        .unwrap();
    assert_eq!(decoded, text);
}

#[test]
fn a_decoder_takes_one_line_at_a_time_from_its_input() {
    let mut input = &b"1\0\n\x002\0"[..];
    let length = Decoder::new(&mut input)
        .unwrap()
        .read(&mut [0; 16])
        .unwrap();
    assert_eq!((length, input), (2, &b"2\0"[..]));
}

#[test]
fn no_bytes_are_the_empty_text() {
    assert_eq!(decode(b"").as_deref(), Ok(""));
}
