//! Seeded fractions, made to share factors.

use abak::{Frac, Int, Rounding};
pub use num_rational::BigRational;

pub use crate::int_support::{BigInt, Rng, cases};
use crate::int_support::{length, magnitude};

pub const ROUNDINGS: [Rounding; 5] =
    [Rounding::Trunc, Rounding::Floor, Rounding::Ceil, Rounding::HalfEven, Rounding::HalfAway];

pub fn positive(rng: &mut Rng, most_words: usize) -> Int {
    match length(rng, most_words) {
        0 => rng.u8(1..13).into(),
        words => magnitude(rng, words),
    }
}

pub fn any(rng: &mut Rng, most_words: usize) -> Frac {
    Frac::ratio(positive(rng, most_words), positive(rng, most_words)) * [-1, -1, -1, 0, 1, 1, 1, 1][rng.usize(..8)]
}

/// Two fractions that often cancel in a sum, a product or a quotient.
pub fn pair(rng: &mut Rng, most_words: usize) -> (Frac, Frac) {
    let (a, b, factor) = (any(rng, most_words), any(rng, most_words), positive(rng, most_words));
    match rng.u8(..8) {
        0 => (a / &factor, b / factor),
        1 => (a * &factor, b / factor),
        2 => (b - &a, a),
        3 => (&a + factor, a),
        4 => (-&a, a),
        _ => (a, b),
    }
}

/// The same two parts, unreduced.
pub fn oracle(value: &Frac) -> BigRational {
    BigRational::new_raw(crate::int_support::oracle(value.numerator()), crate::int_support::oracle(value.denominator()))
}

#[track_caller]
pub fn check(value: &Frac, expected: &BigRational) {
    assert_eq!(oracle(value).into_raw(), expected.reduced().into_raw());
}

pub fn frac(text: &str) -> Frac {
    text.parse().unwrap()
}
