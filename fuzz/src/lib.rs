//! What the targets share: the oracle's side of numbers and of their text.

use abak::Int;
use num_bigint::{BigInt, BigUint};

/// Hexadecimal text is the way across, since it involves no arithmetic.
pub fn to_oracle(value: &Int) -> BigInt {
    BigInt::parse_bytes(value.to_string_radix(16).as_bytes(), 16).unwrap()
}

/// Checks the value, and that it is held in its one canonical form.
#[track_caller]
pub fn assert_same(value: &Int, expected: &BigInt) {
    assert_eq!(to_oracle(value), *expected);
    assert_eq!(*value, Int::from_str_radix(&expected.to_str_radix(16), 16).unwrap());
}

/// White space as C's `isspace` has it.
pub fn is_space(character: char) -> bool {
    matches!(character, ' ' | '\t'..='\r')
}

/// Digits with single underscores between them.
pub fn unsigned(text: &str, radix: u32) -> Option<BigInt> {
    let well_formed = text.split('_').all(|run| !run.is_empty() && run.chars().all(|digit| digit.is_digit(radix)));
    well_formed.then(|| BigUint::parse_bytes(text.as_bytes(), radix).unwrap().into())
}

/// 1 or -1, and the text after the sign.
pub fn split_sign(text: &str) -> (i32, &str) {
    text.strip_prefix('-').map_or((1, text.strip_prefix('+').unwrap_or(text)), |rest| (-1, rest))
}
