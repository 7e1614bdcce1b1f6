//! Cuts text, which arrives in pieces of any size, into records of three tokens.
//!
//! It keeps no more of a token than can matter: the significant digits up to the limit, and an excerpt to quote.

use std::{iter, mem};

use crate::decimal::without_leading_zeros;
use crate::evaluate::Operator;
use crate::fault::{Excerpt, Fault};

pub struct Record<'a> {
    /// The line of the malformed token if there is one, else of the first.
    pub line: u64,
    pub content: Result<(&'a [u8], &'a [u8], Operator), Fault>,
}

#[derive(Default)]
struct Number {
    leading_zeros: usize,
    digits: Vec<u8>,
    fault: Option<Fault>,
}

impl Number {
    fn clear(&mut self) {
        self.digits.clear();
        (self.leading_zeros, self.fault) = (0, None);
    }

    /// Takes in the start of `text`, up to white space, and returns the rest.
    fn read<'a>(&mut self, text: &'a [u8], max_digits: usize) -> &'a [u8] {
        let (digits, rest) = text.split_at(count_digits(text));
        let (stray, rest) = split_token(rest);
        if let Some(Fault::MalformedNumber(excerpt)) = &mut self.fault {
            excerpt.extend(digits.iter().chain(stray).copied());
        } else if !stray.is_empty() {
            let mut excerpt = Excerpt::default();
            excerpt.extend(iter::repeat_n(b'0', self.leading_zeros).chain(self.digits.iter().copied()));
            if self.fault.is_some() {
                excerpt.extend(*b"...");
            }
            excerpt.extend(digits.iter().chain(stray).copied());
            self.fault = Some(Fault::MalformedNumber(excerpt));
        } else if self.fault.is_none() {
            self.fault = self.append(digits, max_digits).err();
        }
        rest
    }

    fn append(&mut self, mut digits: &[u8], max_digits: usize) -> Result<(), Fault> {
        if self.digits.is_empty() {
            let significant = without_leading_zeros(digits);
            self.leading_zeros = self.leading_zeros.saturating_add(digits.len() - significant.len());
            digits = significant;
        }
        if self.digits.len() + digits.len() > max_digits {
            return Err(Fault::OperandOverflow);
        }
        self.digits.try_reserve(digits.len())?;
        self.digits.extend_from_slice(digits);
        Ok(())
    }
}

#[derive(Default)]
pub struct Reader {
    max_digits: usize,
    numbers: [Number; 2],
    operator: Excerpt,
    /// The line on which each token of the record began.
    lines: [u64; 3],
    /// The tokens of the record that have ended.
    tokens: usize,
    within_token: bool,
    line: u64,
    after_carriage_return: bool,
}

impl Reader {
    pub fn new(max_digits: usize) -> Self {
        Self { max_digits, line: 1, ..Self::default() }
    }

    /// Reads up to the end of the next record. `None` means that `text` is used up.
    pub fn next_record(&mut self, text: &mut &[u8]) -> Option<Record<'_>> {
        while self.tokens < 3 {
            if !self.within_token {
                self.start_token(text)?;
            }
            *text = match self.numbers.get_mut(self.tokens) {
                Some(number) => number.read(text, self.max_digits),
                None => {
                    let (token, rest) = split_token(text);
                    self.operator.extend(token.iter().copied());
                    rest
                }
            };
            if text.is_empty() {
                return None;
            }
            (self.tokens, self.within_token) = (self.tokens + 1, false);
        }
        self.finish()
    }

    /// Ends the record, if one has begun.
    pub fn finish(&mut self) -> Option<Record<'_>> {
        let tokens = mem::take(&mut self.tokens) + usize::from(mem::take(&mut self.within_token));
        let failed = |token: usize, fault| Some(Record { line: self.lines[token], content: Err(fault) });
        for (index, number) in self.numbers.iter().enumerate().take(tokens) {
            if let Some(fault @ Fault::MalformedNumber(_)) = &number.fault {
                return failed(index, fault.clone());
            }
        }
        match tokens {
            0 => return None,
            1 | 2 => return failed(0, Fault::Incomplete),
            _ => {}
        }
        let Some(operator) = Operator::parse(self.operator.bytes()) else {
            return failed(2, Fault::UnknownOperator(self.operator.clone()));
        };
        let [a, b] = &self.numbers;
        match a.fault.as_ref().or(b.fault.as_ref()) {
            Some(fault) => failed(0, fault.clone()),
            None => Some(Record { line: self.lines[0], content: Ok((&a.digits, &b.digits, operator)) }),
        }
    }

    /// Skips white space, counting lines that end in LF, CRLF or CR. `None` means that `text` is used up.
    fn start_token(&mut self, text: &mut &[u8]) -> Option<()> {
        loop {
            let (&byte, rest) = text.split_first()?;
            let after_carriage_return = mem::replace(&mut self.after_carriage_return, byte == b'\r');
            if !is_space(byte) {
                break;
            }
            self.line += u64::from(byte == b'\r' || (byte == b'\n' && !after_carriage_return));
            *text = rest;
        }
        (self.lines[self.tokens], self.within_token) = (self.line, true);
        match self.numbers.get_mut(self.tokens) {
            Some(number) => number.clear(),
            None => self.operator = Excerpt::default(),
        }
        Some(())
    }
}

fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

fn split_token(text: &[u8]) -> (&[u8], &[u8]) {
    text.split_at(text.iter().position(|&byte| is_space(byte)).unwrap_or(text.len()))
}

/// How many bytes at the start of `text` are digits, found sixteen at a time.
fn count_digits(text: &[u8]) -> usize {
    const ONES: u128 = u128::MAX / 0xff;
    let (words, tail) = text.as_chunks::<16>();
    for (index, word) in words.iter().enumerate() {
        // A digit's byte becomes its value. Any other reaches 0x80, and only such a byte can carry into the next.
        let values = u128::from_le_bytes(*word) ^ (ONES * 0x30);
        let others = (values | values.wrapping_add(ONES * 0x76)) & (ONES * 0x80);
        if others != 0 {
            return 16 * index + others.trailing_zeros() as usize / 8;
        }
    }
    16 * words.len() + tail.iter().take_while(|byte| byte.is_ascii_digit()).count()
}
