//! Reads UTF-8 or UTF-16, and gives UTF-8 in which all white space is ASCII.

use std::io::{self, ErrorKind, Read};

const BUFFER_SIZE: usize = 1 << 16;

#[derive(Clone, Copy)]
enum Encoding {
    Utf8,
    Utf16(fn([u8; 2]) -> u16),
}

impl Encoding {
    /// UTF-16 shows by its byte-order mark, or else by the zero byte of its first character.
    fn detect(start: &[u8]) -> Self {
        match start {
            [0xff, 0xfe, ..] | [1..=0x7f, 0, ..] => Self::Utf16(u16::from_le_bytes),
            [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] => Self::Utf16(u16::from_be_bytes),
            _ => Self::Utf8,
        }
    }
}

pub struct Decoder<R> {
    input: R,
    encoding: Option<Encoding>,
    raw: Vec<u8>,
    /// The bytes at the start of `raw` that belong to a character of which the rest is still to come.
    held: usize,
    text: String,
    ended: bool,
}

impl<R: Read> Decoder<R> {
    pub fn new(input: R) -> Self {
        Self { input, encoding: None, raw: vec![0; BUFFER_SIZE], held: 0, text: String::new(), ended: false }
    }

    /// The text that one read brings, which may be empty; `None` after the end.
    pub fn read(&mut self) -> io::Result<Option<&[u8]>> {
        if self.ended {
            return Ok(None);
        }
        let count = match self.input.read(&mut self.raw[self.held..]) {
            Err(error) if error.kind() == ErrorKind::Interrupted => return Ok(Some(&[])),
            result => result?,
        };
        let len = self.held + count;
        self.ended = count == 0;
        if self.encoding.is_none() && len < 2 && !self.ended {
            self.held = len;
            return Ok(Some(&[]));
        }

        let raw = &self.raw[..len];
        self.text.clear();
        let used = match *self.encoding.get_or_insert_with(|| Encoding::detect(raw)) {
            Encoding::Utf8 if raw.is_ascii() => {
                self.held = 0;
                return Ok(Some(&self.raw[..len]));
            }
            Encoding::Utf8 => decode_utf8(&mut self.text, raw),
            Encoding::Utf16(unit) => decode_utf16(&mut self.text, raw, unit),
        };
        self.raw.copy_within(used..len, 0);
        self.held = len - used;
        if self.ended && self.held > 0 {
            self.text.push(char::REPLACEMENT_CHARACTER);
        }
        Ok(Some(self.text.as_bytes()))
    }
}

/// A byte-order mark counts as white space anywhere, since joining files leaves marks in the middle.
fn plain(character: char) -> char {
    if !character.is_ascii() && (character.is_whitespace() || character == '\u{feff}') { ' ' } else { character }
}

/// Decodes all but an unfinished last character, and returns how many bytes that took.
fn decode_utf8(text: &mut String, raw: &[u8]) -> usize {
    let is_unfinished = |start: &usize| {
        str::from_utf8(&raw[*start..]).is_err_and(|error| error.valid_up_to() == 0 && error.error_len().is_none())
    };
    let used = (raw.len().saturating_sub(3)..raw.len()).find(is_unfinished).unwrap_or(raw.len());
    text.extend(String::from_utf8_lossy(&raw[..used]).chars().map(plain));
    used
}

/// As [`decode_utf8`].
fn decode_utf16(text: &mut String, raw: &[u8], unit: fn([u8; 2]) -> u16) -> usize {
    let mut pairs = raw.as_chunks().0;
    if let Some((&last, rest)) = pairs.split_last()
        && (0xd800..0xdc00).contains(&unit(last))
    {
        pairs = rest;
    }
    let characters = char::decode_utf16(pairs.iter().copied().map(unit));
    text.extend(characters.map(|character| character.map_or(char::REPLACEMENT_CHARACTER, plain)));
    2 * pairs.len()
}
