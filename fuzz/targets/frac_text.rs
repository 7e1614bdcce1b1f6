//! Fraction text, against a second reading of the grammar and num-rational.

#![no_main]

use abak::{Error, Frac};
use abak_fuzz::{assert_same, is_space, split_sign, unsigned};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};

fn signed(text: &str) -> Result<BigInt, Error> {
    let (sign, digits) = split_sign(text);
    Ok(unsigned(digits, 10).ok_or(Error::Parse)? * sign)
}

/// A ratio, and the power of ten that it is multiplied by.
fn expected(text: &[u8]) -> Result<(BigRational, i32), Error> {
    let text = str::from_utf8(text).map_err(|_| Error::Parse)?.trim_matches(is_space);
    if let Some((above, below)) = text.split_once('/') {
        let (above, below) = (signed(above)?, signed(below)?);
        return if below.is_zero() { Err(Error::DivisionByZero) } else { Ok((BigRational::new(above, below), 0)) };
    }
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (sign, mantissa) = split_sign(mantissa);
    let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    if [whole, decimals].iter().any(|part| !part.is_empty() && unsigned(part, 10).is_none()) {
        return Err(Error::Parse);
    }
    let digits = unsigned(&format!("{whole}{decimals}"), 10).ok_or(Error::Parse)? * sign;
    let exponent = signed(exponent)?.to_i32().filter(|power| power.unsigned_abs() <= 1_000_000);
    Ok((digits.into(), exponent.ok_or(Error::TooLarge)? - decimals.replace('_', "").len() as i32))
}

libfuzzer_sys::fuzz_target!(|text: &[u8]| {
    let expected = expected(text);
    // The oracle's gcd would take minutes.
    if expected.as_ref().is_ok_and(|(_, exponent)| exponent.abs() > 2000) {
        return;
    }
    let mut value = Frac::ratio(-7, 3);
    assert_eq!(value.set_str(text).map_err(|error| error.kind()).err(), expected.as_ref().err().copied());
    let Ok((ratio, exponent)) = expected else { return assert_eq!(value, Frac::ratio(-7, 3)) };
    let expected = ratio * BigRational::from(BigInt::from(10)).pow(exponent);
    assert_same(value.numerator(), expected.numer());
    assert_same(value.denominator(), expected.denom());
    assert_eq!(value.to_string(), expected.to_string());
    assert_eq!(value.to_f64().ok(), expected.to_f64().filter(|nearest| nearest.is_finite()));
});
