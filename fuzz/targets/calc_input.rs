//! Calculator input: the answers agree with num-bigint, and do not depend on how the input is cut into reads.

#![no_main]

use std::io::{self, Read};

use abak_calc::{Options, Session};
use abak_fuzz::is_space;
use num_bigint::BigUint;
use num_traits::{CheckedDiv, CheckedSub, Pow, Zero};

/// Gives so many bytes a read.
struct Trickle<'a>(&'a [u8], u64);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        (&mut self.0).take(self.1).read(buffer)
    }
}

fn answers(input: impl Read, max_digits: usize) -> String {
    let mut answers = Vec::new();
    let options = Options { max_digits, ..Options::default() };
    Session::new(options, &mut answers, io::sink(), false).run(input, None).unwrap();
    String::from_utf8(answers).unwrap()
}

fn expected(record: &[&str], max_digits: usize) -> Option<String> {
    let number = |token: &str| {
        let fits = token.trim_start_matches('0').len() <= max_digits;
        (fits && token.bytes().all(|byte| byte.is_ascii_digit())).then(|| token.parse::<BigUint>().unwrap())
    };
    let &[a, b, operator] = record else { return None };
    let (a, b) = (number(a)?, number(b)?);
    let result = match operator {
        "+" => a + b,
        "-" => a.checked_sub(&b)?,
        "*" => a * b,
        "/" => a.checked_div(&b)?,
        "^" if a.is_zero() && b.is_zero() => return None,
        "^" if &b * a.bits().saturating_sub(1) > BigUint::from(4 * max_digits) => return None,
        "^" => Pow::pow(a, b),
        ">" => return Some((a > b).to_string()),
        "<" => return Some((a < b).to_string()),
        "=" => return Some((a == b).to_string()),
        _ => return None,
    };
    Some(result.to_string()).filter(|digits| digits.len() <= max_digits)
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let &[limit, piece, ref input @ ..] = data else { return };
    let max_digits = if limit < 200 { usize::from(limit) + 1 } else { 2000 };
    let whole = answers(input, max_digits);
    assert_eq!(answers(Trickle(input, u64::from(piece % 40) + 1), max_digits), whole);

    // Other bytes may be a byte-order mark or UTF-16, which the oracle does not read.
    if input.iter().all(|byte| (1..0x80).contains(byte)) {
        let tokens: Vec<_> = str::from_utf8(input).unwrap().split(is_space).filter(|token| !token.is_empty()).collect();
        let lines = tokens.chunks(3).map(|record| expected(record, max_digits).unwrap_or("Error".into()) + "\n");
        assert_eq!(whole, lines.collect::<String>());
    }
});
