//! Turns any bytes into UTF-8 that stays on one line and cannot steer a terminal.

use super::line::Writer;
use super::record::Text;
use super::selection::Layout;

/// Writes `text`, escaped for `layout`. In JSON that is the inside of a string.
#[inline]
pub fn escape(text: Text<'_>, layout: Layout, out: &mut Writer<'_>) {
    let mut escaper = Escaper { layout, partial: [0; 4], partial_length: 0 };
    match text {
        Text::Bytes(bytes) => escaper.feed(bytes, out),
        Text::Produced(produce) => produce(&mut |piece| escaper.feed(piece, out)),
    }
    if escaper.partial_length > 0 {
        escaper.reject_partial(out);
    }
}

/// How many bytes at the start are printable ASCII that needs no escape.
#[inline]
fn plain_length(bytes: &[u8], layout: Layout) -> usize {
    const WORD: usize = size_of::<usize>();
    const ONES: usize = usize::MAX / 0xff;
    // Sets the top bit of the first special byte. Carries and borrows only disturb the bytes after it.
    let first_special = |word: &[u8; WORD]| {
        let word = usize::from_le_bytes(*word);
        let equal = |byte: u8| (word ^ (ONES * usize::from(byte))).wrapping_sub(ONES);
        let quoted = if layout == Layout::Json { equal(b'"') | equal(b'\\') } else { 0 };
        let marks = (word | word.wrapping_sub(ONES * 0x20) | word.wrapping_add(ONES) | quoted) & (ONES * 0x80);
        (marks != 0).then(|| marks.trailing_zeros() as usize / 8)
    };

    let Some(last) = bytes.last_chunk() else {
        let mut padded = [0; WORD];
        padded.iter_mut().zip(bytes).for_each(|(place, byte)| *place = *byte);
        return first_special(&padded).unwrap_or(bytes.len());
    };
    for (index, word) in bytes.as_chunks().0.iter().enumerate() {
        if let Some(offset) = first_special(word) {
            return index * WORD + offset;
        }
    }
    first_special(last).map_or(bytes.len(), |offset| bytes.len() - WORD + offset)
}

fn hexadecimal(byte: u8) -> [u8; 2] {
    [byte >> 4, byte & 15].map(|digit| b"0123456789abcdef"[usize::from(digit)])
}

struct Escaper {
    layout: Layout,
    /// The start of a character, whose rest may come in the next piece.
    partial: [u8; 4],
    partial_length: usize,
}

impl Escaper {
    #[inline]
    fn feed(&mut self, mut bytes: &[u8], out: &mut Writer<'_>) {
        loop {
            let plain = if self.partial_length == 0 { plain_length(bytes, self.layout) } else { 0 };
            let (plain, rest) = bytes.split_at(plain.min(bytes.len()));
            out.push(plain);
            let Some((&byte, rest)) = rest.split_first() else { return };
            self.feed_byte(byte, out);
            bytes = rest;
        }
    }

    #[inline(never)]
    fn feed_byte(&mut self, byte: u8, out: &mut Writer<'_>) {
        if self.partial_length > 0 && !self.continues_partial(byte) {
            self.reject_partial(out);
        }
        self.partial[self.partial_length % 4] = byte;
        self.partial_length += 1;
        let code = match self.partial[..self.partial_length.min(4)] {
            [0x80..=0xc1 | 0xf5..] => return self.reject_partial(out),
            [0xc2..=0xf4] | [0xe0..=0xf4, _] | [0xf0..=0xf4, _, _] => return,
            [control @ (..0x20 | 0x7f)] | [0xc2, control @ ..0xa0] => Some([0, control]),
            // The line and paragraph separators.
            [0xe2, 0x80, last @ (0xa8 | 0xa9)] => Some([0x20, last - 0x80]),
            _ => None,
        };
        match (code, self.layout) {
            (None, Layout::Json) if matches!(byte, b'"' | b'\\') => out.push(&[b'\\', byte]),
            (None, _) => out.push_prefix(&self.partial, self.partial_length),
            (Some([0, b'\n']), _) => out.push(b"\\n"),
            (Some([0, b'\r']), _) => out.push(b"\\r"),
            (Some([0, b'\t']), _) => out.push(b"\\t"),
            (Some([0, ..0x80]), Layout::Text) => Self::push_raw_byte(byte, out),
            (Some(code), _) => out.push([*b"\\u", hexadecimal(code[0]), hexadecimal(code[1])].as_flattened()),
        }
        self.partial_length = 0;
    }

    /// The narrower ranges exclude overlong forms, surrogates and values above U+10FFFF.
    fn continues_partial(&self, byte: u8) -> bool {
        match (self.partial_length, self.partial[0]) {
            (1, 0xe0) => matches!(byte, 0xa0..=0xbf),
            (1, 0xed) => matches!(byte, 0x80..=0x9f),
            (1, 0xf0) => matches!(byte, 0x90..=0xbf),
            (1, 0xf4) => matches!(byte, 0x80..=0x8f),
            _ => matches!(byte, 0x80..=0xbf),
        }
    }

    #[cold]
    fn reject_partial(&mut self, out: &mut Writer<'_>) {
        match self.layout {
            Layout::Text => self.partial.iter().take(self.partial_length).for_each(|&b| Self::push_raw_byte(b, out)),
            Layout::Json => out.push("\u{fffd}".as_bytes()),
        }
        self.partial_length = 0;
    }

    fn push_raw_byte(byte: u8, out: &mut Writer<'_>) {
        out.push([*b"\\x", hexadecimal(byte)].as_flattened());
    }
}
