use abak::{ByteOrder, Error, Int};
use num_traits::{FromPrimitive, ToPrimitive};

use crate::support::*;

fn check_text(value: &Int, radix: u32) {
    let expected = oracle(value).to_str_radix(radix);
    assert!(value.to_string_radix(radix) == expected, "radix {radix}");
    assert!(Int::from_str_radix(&expected.to_uppercase(), radix).unwrap() == *value, "radix {radix}");
    assert!((0..=1).contains(&(value.text_length_bound(radix).unwrap() - expected.len())));
    let mut buffer = vec![b'#'; expected.len()];
    assert_eq!(value.write_text(&mut buffer[1..], radix), Err(Error::BufferTooSmall));
    assert!(buffer.iter().all(|&byte| byte == b'#'));
    assert_eq!(value.write_text(&mut buffer, radix), Ok(expected.len()));
}

#[test]
fn text_in_every_radix() {
    cases(3000, |rng| {
        let radix = if rng.bool() { 10 } else { rng.u32(2..=36) };
        check_text(&any(rng, 130), radix);
        check_text(&(Int::from(radix).pow(length(rng, 2500) as u64) + rng.i8(-1..=1)), radix);
    });
}

#[test]
fn long_text() {
    cases(24, |rng| {
        let (words, radix) = (rng.usize(100..5000), [10, 10, 3, 36, 24, 32][rng.usize(..6)]);
        check_text(&signed(rng, words), radix);
        let power = Int::from(radix).pow(rng.u64(..50_000));
        check_text(&(&power * rng.u8(1..) + any(rng, 2000) * rng.i8(-1..=1) - rng.u8(..2)), radix);
    });
}

#[test]
fn grammar() {
    let accepted = [
        ("+0", 10, 0),
        ("-0", 10, 0),
        (" \t\r\n\x0b\x0c-42\n", 10, -42),
        ("0017", 0, 17),
        ("0_0_1_000", 10, 1000),
        ("-0XfF", 0, -255),
        ("0o17", 0, 15),
        ("0B1_01", 0, 5),
        ("0b1", 16, 0xb1),
        ("Zz", 36, 1295),
        ("1_2345_6789_0123_4567_8901_2345", 10, 1234567890123456789012345i128),
    ];
    for (text, radix, value) in accepted {
        assert_eq!(Int::from_str_radix(text, radix), Ok(Int::from(value)), "{text}");
    }
    let refused = [
        ("", 10, 0),
        ("  ", 10, 2),
        ("-", 10, 1),
        ("+-1", 10, 1),
        ("- 1", 10, 1),
        ("_1", 10, 0),
        ("1_", 10, 2),
        ("1__0", 10, 2),
        ("1 2", 10, 2),
        ("0x", 0, 2),
        ("0x_1", 0, 2),
        ("0x1", 16, 1),
        ("12", 2, 1),
        ("1.0", 10, 1),
        ("1\0", 10, 1),
        ("z{", 36, 1),
        ("z@", 36, 1),
        ("\u{661}", 10, 0),
        ("12345678901234567:9012345678901234567890", 10, 17),
    ];
    for (text, radix, position) in refused {
        let mut value = Int::from(7);
        let error = value.set_str(text, radix).unwrap_err();
        assert!((error.kind(), error.position()) == (Error::Parse, Some(position)) && value == 7, "{text}");
    }
    for radix in [1, 37, u32::MAX] {
        assert_eq!(Int::from_str_radix("0", radix).unwrap_err().kind(), Error::InvalidArgument);
        assert_eq!(Int::ZERO.try_to_string_radix(radix), Err(Error::InvalidArgument));
    }
    for byte in 0..=u8::MAX {
        assert_eq!(Int::new().set_str([b'1', byte, b'1'], 36).is_ok(), byte.is_ascii_alphanumeric() || byte == b'_');
    }
}

#[test]
fn bytes_and_limbs() {
    cases(4000, |rng| {
        let value = any(rng, 6) >> rng.u32(..9);
        let (expected, padding) = (oracle(&value), rng.usize(..10));
        let mut read = any(rng, 3);

        let mut bytes = vec![0x55; value.signed_byte_length()];
        value.write_signed_bytes(&mut bytes, ByteOrder::BigEndian).unwrap();
        assert_eq!(bytes, expected.to_signed_bytes_be());
        assert_eq!(value.write_signed_bytes(&mut bytes[1..], ByteOrder::BigEndian), Err(Error::BufferTooSmall));
        bytes.resize(bytes.len() + padding, 0x55);
        value.write_signed_bytes(&mut bytes, ByteOrder::LittleEndian).unwrap();
        assert_eq!(BigInt::from_signed_bytes_le(&bytes), expected);
        read.set_signed_bytes(&bytes, ByteOrder::LittleEndian).unwrap();
        check(&read, &expected);

        bytes.resize(value.byte_length() + padding, 0x55);
        value.write_bytes(&mut bytes, ByteOrder::BigEndian).unwrap();
        assert_eq!(num_bigint::BigUint::from_bytes_be(&bytes), *expected.magnitude());
        read.set_bytes(&bytes, ByteOrder::BigEndian).unwrap();
        assert_eq!(read, value.abs());
    });
}

#[test]
fn machine_integers() {
    for bits in [0, 7, 8, 31, 32, 63, 64, 127, 128, 129] {
        for (sign, offset) in [1, -1].into_iter().flat_map(|sign| [(sign, -1), (sign, 0), (sign, 1)]) {
            let value: Int = (Int::from(sign) << bits) + offset;
            let expected = oracle(&value);
            assert_eq!(i8::try_from(&value).ok(), expected.to_i8());
            assert_eq!(u32::try_from(&value).ok(), expected.to_u32());
            assert_eq!(i64::try_from(&value).ok(), expected.to_i64());
            assert_eq!(u64::try_from(&value).ok(), expected.to_u64());
            assert_eq!(i128::try_from(&value).ok(), expected.to_i128());
            assert_eq!(u128::try_from(&value).ok(), expected.to_u128());
            assert!(expected.to_i128().is_none_or(|small| oracle(&small.into()) == expected && value == small));
        }
    }
}

/// The standard library's parser rounds correctly, which makes it the oracle.
#[test]
fn doubles() {
    cases(20_000, |rng| {
        let tie = Int::from(rng.u64(..) >> 10 | 1 << 53 | 1) << rng.u32(..975);
        let value = if rng.bool() { any(rng, 17) } else { (tie + rng.i8(-1..=1)) * (rng.i8(0..=1) * 2 - 1) };
        let expected: f64 = oracle(&value).to_string().parse().unwrap();
        assert_eq!(value.to_f64(), if expected.is_finite() { Ok(expected) } else { Err(Error::TooLarge) });

        let double = f64::from_bits(rng.u64(..));
        assert_eq!(Int::try_from(double).map(|value| oracle(&value)), BigInt::from_f64(double).ok_or(Error::Domain));
    });
    let overflowing_tie = (Int::from(1) << 1024) - (Int::from(1) << 970);
    assert_eq!(overflowing_tie.to_f64(), Err(Error::TooLarge));
    assert_eq!((overflowing_tie - 1).to_f64(), Ok(f64::MAX));
    assert_eq!(Int::try_from(f64::NEG_INFINITY), Err(Error::Domain));
    assert_eq!(Int::try_from(-0.99), Ok(Int::ZERO));
}
