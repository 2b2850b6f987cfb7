//! From the bytes of a file to UTF-8.
//!
//! A byte-order mark names the encoding. Without one, a zero among the first two bytes means
//! UTF-16, since no notation starts with that character. Anything else must be UTF-8 already.

use std::io::{self, BufRead, Cursor, Read};

use crate::ParseError;

/// Decodes a file saved as UTF-8 or UTF-16, with or without a byte-order mark.
///
/// ```
/// assert_eq!(fq_notation::decode(b"\xff\xfet\0+\x001\0").unwrap(), "t+1");
/// ```
pub fn decode(bytes: &[u8]) -> Result<String, ParseError> {
    let mut utf8 = Vec::with_capacity(bytes.len());
    Decoder::new(bytes)
        .and_then(|mut decoder| decoder.read_to_end(&mut utf8))
        .map_err(|error| ParseError::syntax(error.to_string()))?;
    String::from_utf8(utf8).map_err(|error| {
        let valid = &error.as_bytes()[..error.utf8_error().valid_up_to()];
        let line = 1 + valid.iter().filter(|&&byte| byte == b'\n').count();
        ParseError::syntax(format!(
            "line {line} is neither UTF-8 nor UTF-16; save the file as UTF-8"
        ))
    })
}

/// The streaming form of [`decode`]. Damaged UTF-16 comes out as the byte `0xff`, which no UTF-8
/// holds.
#[derive(Debug)]
pub struct Decoder<R> {
    input: io::Chain<Cursor<Vec<u8>>, R>,
    utf16: Option<fn([u8; 2]) -> u16>,
    line: Cursor<Vec<u8>>,
}

impl<R: BufRead> Decoder<R> {
    /// Reads the first bytes of `input` to learn its encoding.
    pub fn new(mut input: R) -> io::Result<Self> {
        let mut head = Vec::new();
        input.by_ref().take(2).read_to_end(&mut head)?;
        if head == [0xef, 0xbb] {
            input.by_ref().take(1).read_to_end(&mut head)?;
        }
        let utf16: Option<fn([u8; 2]) -> u16> = match head[..] {
            [0xff, 0xfe] | [1..=255, 0] => Some(u16::from_le_bytes),
            [0xfe, 0xff] | [0, 1..=255] => Some(u16::from_be_bytes),
            _ => None,
        };
        if matches!(head[..], [0xff, 0xfe] | [0xfe, 0xff] | [0xef, 0xbb, 0xbf]) {
            head.clear();
        }
        Ok(Self {
            input: Cursor::new(head).chain(input),
            utf16,
            line: Cursor::default(),
        })
    }

    /// Transcodes up to the next line end, so that a pipe is never asked for more than one line.
    fn transcode(&mut self, unit: fn([u8; 2]) -> u16) -> io::Result<()> {
        let mut units: Vec<u16> = Vec::new();
        let mut bytes = self.input.by_ref().bytes();
        while let Some(first) = bytes.next().transpose()? {
            let next = bytes
                .next()
                .transpose()?
                .map_or(0xdc00, |second| unit([first, second]));
            units.push(next);
            if next == u16::from(b'\n')
                || units.len() >= 1 << 16 && !(0xd800..0xdc00).contains(&next)
            {
                break;
            }
        }
        let mut line = Vec::with_capacity(units.len());
        for decoded in char::decode_utf16(units) {
            match decoded {
                Ok(c) => line.extend_from_slice(c.encode_utf8(&mut [0; 4]).as_bytes()),
                Err(_) => line.push(0xff),
            }
        }
        self.line = Cursor::new(line);
        Ok(())
    }
}

impl<R: BufRead> Read for Decoder<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let Some(unit) = self.utf16 else {
            return self.input.read(buffer);
        };
        if self.line.fill_buf()?.is_empty() {
            self.transcode(unit)?;
        }
        self.line.read(buffer)
    }
}
