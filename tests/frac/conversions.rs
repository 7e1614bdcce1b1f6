use abak::{Error, Frac, Rounding};
use num_traits::ToPrimitive;

use crate::support::*;

#[test]
fn texts_are_read_exactly() {
    let accepted = [
        ("3", "3"),
        ("-6/8", "-3/4"),
        ("3/-4", "-3/4"),
        ("-3/-4", "3/4"),
        ("+3/+4", "3/4"),
        ("-0/7", "0"),
        (" \t.5\n", "1/2"),
        ("5.", "5"),
        ("-0.0", "0"),
        ("-0.04", "-1/25"),
        ("-1.25e-3", "-1/800"),
        ("1.25E+3", "1250"),
        ("1_000.000_5", "2000001/2000"),
        ("0012.500e-0000000000000000000000001", "5/4"),
        ("0e1000000", "0"),
    ];
    for (text, expected) in accepted {
        assert_eq!(frac(text).to_string(), expected, "{text:?}");
    }
    assert_eq!(frac("1e-1000000").denominator().bit_length(), 3_321_929);
}

#[test]
fn bad_texts_change_nothing() {
    let malformed = [
        ("", 0),
        ("-", 1),
        (".", 1),
        ("4/3/2", 3),
        ("1/", 2),
        ("/2", 0),
        ("1.5/2", 3),
        ("1/2.5", 3),
        ("1/2e3", 3),
        ("1 / 2", 2),
        ("1e", 2),
        ("e5", 0),
        ("1e1.5", 3),
        ("+-1", 1),
        ("1._5", 2),
        ("1_.5", 2),
        ("1.-5", 2),
        ("0x10", 1),
        ("nan", 0),
        ("1/0x", 3),
        ("1,5", 1),
        ("\u{2212}1", 0),
    ];
    let mut x = frac("7/9");
    for (text, position) in malformed {
        let error = x.set_str(text).unwrap_err();
        assert_eq!((error.kind(), error.position()), (Error::Parse, Some(position)), "{text:?}");
    }
    assert_eq!(x.set_str("1/-0").unwrap_err().kind(), Error::DivisionByZero);
    for text in ["1e1000001", "1e-1000001", "1e-9223372036854775808", "1e99999999999999999999999999999999999999999"] {
        assert_eq!(x.set_str(text).unwrap_err().kind(), Error::TooLarge);
    }
    assert_eq!(x, frac("7/9"));
}

/// Checks that `write` takes a buffer that fits exactly, and leaves a shorter one alone.
fn check_fit(expected: &str, bound: usize, write: impl Fn(&mut [u8]) -> Result<usize, Error>) {
    assert!((expected.len()..=expected.len() + 2).contains(&bound));
    let mut buffer = vec![0; expected.len()];
    assert_eq!(write(&mut buffer[1..]), Err(Error::BufferTooSmall));
    assert!(buffer.iter().all(|&byte| byte == 0));
    assert_eq!((write(&mut buffer), &buffer[..]), (Ok(expected.len()), expected.as_bytes()));
}

#[test]
fn texts_round_trip() {
    cases(1500, |rng| {
        let x = any(rng, 4);
        let text = oracle(&x).to_string();
        check_fit(&text, x.text_length_bound(), |buffer| x.write_text(buffer));
        assert_eq!(frac(&text), x);

        let (places, mode) = (rng.usize(..50), ROUNDINGS[rng.usize(..5)]);
        let (decimal, unit) = (x.to_decimal(places, mode).unwrap(), Frac::from(10).pow(-(places as i64)));
        let text = decimal.to_string();
        check_fit(&text, decimal.text_length_bound(), |buffer| decimal.write_text(buffer));
        assert_eq!(frac(&text), (&x / &unit).round(mode) * unit);
        assert_eq!(text.split_once('.').map_or(0, |(_, decimals)| decimals.len()), places);
    });
}

#[test]
fn decimals_in_each_mode() {
    let table = [
        ("1/8", 2, ["0.12", "0.12", "0.13", "0.12", "0.13"]),
        ("-1/1000", 2, ["0.00", "-0.01", "0.00", "0.00", "0.00"]),
        ("-9.995", 2, ["-9.99", "-10.00", "-9.99", "-10.00", "-10.00"]),
        ("-1/2", 0, ["0", "-1", "0", "0", "-1"]),
    ];
    for (x, places, expected) in table {
        assert_eq!(ROUNDINGS.map(|mode| frac(x).to_decimal(places, mode).unwrap().to_string()), expected);
    }
    assert_eq!(format!("{0:>6}|{0:+}|{1:08.3}", frac("2/3"), frac("-2/3")), "   2/3|+2/3|-000.667");
    assert_eq!(Frac::ZERO.to_decimal(usize::MAX, Rounding::Trunc).unwrap_err(), Error::TooLarge);
}

#[test]
fn doubles_are_exact_and_their_midpoints_round_to_even() {
    cases(4000, |rng| {
        let exponent = [0, 0, 1, 2, 2046, rng.u64(..2047), rng.u64(..2047)][rng.usize(..7)];
        let mantissa = [0, 1, (1 << 52) - 1, rng.u64(..1 << 52)][rng.usize(..4)];
        let low = f64::from_bits(exponent << 52 | mantissa);
        let exact = Frac::try_from(low).unwrap();
        check(&exact, &BigRational::from_float(low).unwrap());
        assert_eq!((exact.to_f64(), Frac::try_from(-low)), (Ok(low), Ok(-&exact)));

        let high = if low == f64::MAX { Err(Error::TooLarge) } else { Ok(low.next_up()) };
        let middle = (high.map_or_else(|_| Frac::from(2).pow(1024), |high| high.try_into().unwrap()) + exact) / 2;
        let nudge = &middle * frac("1e-40");
        assert_eq!(middle.to_f64(), if mantissa % 2 == 0 { Ok(low) } else { high });
        assert_eq!(((&middle + &nudge).to_f64(), (nudge - middle).to_f64()), (high, Ok(-low)));
    });
    cases(2000, |rng| {
        let x = any(rng, 20);
        assert_eq!(x.to_f64().ok(), oracle(&x).to_f64().filter(|near| near.is_finite()));
    });
    assert_eq!(frac("-1e-400").to_f64().map(f64::to_bits), Ok((-0.0f64).to_bits()));
    assert_eq!([f64::NAN, f64::NEG_INFINITY].map(Frac::try_from), [Err(Error::Domain), Err(Error::Domain)]);
}
