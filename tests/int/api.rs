//! The standard traits.

use std::collections::HashSet;

use abak::{Int, Itself};

#[test]
fn operators_take_values_references_and_machine_integers() {
    let (a, b) = (Int::from(100), Int::from(-7));
    assert_eq!([&a + &b, a.clone() - &b, &a * b.clone(), a.clone() / b.clone()], [93, 107, -700, -14]);
    assert_eq!([&a % 7u8, 1000 / &a, 3u128 - a.clone(), -&b, !&b, &b >> 1usize, &b << 2], [2, 10, -97, 7, 6, -4, -28]);
    let mut x = a;
    x += 5;
    x *= &b;
    x ^= 1;
    x <<= 100;
    assert!(x == ((105 * -7) ^ 1i128) << 100 && x < b && x < 0);
    assert_eq!(b.try_mul(Itself), Ok(Int::from(49)));
}

#[test]
#[should_panic = "division by zero"]
fn operators_panic_where_try_forms_fail() {
    let _ = Int::from(1) / 0;
}

#[test]
fn formats_pad_as_machine_integers_do() {
    for value in [0i64, 5, 0xabcdef, -77] {
        let int = Int::from(value);
        assert_eq!(format!("{int:+08} {int:*<9} {int:^7?}"), format!("{value:+08} {value:*<9} {value:^7?}"));
        let (int, value) = (int.abs(), value.abs());
        assert_eq!(
            format!("{int:#012x} {int:X} {int:#o} {int:#b}"),
            format!("{value:#012x} {value:X} {value:#o} {value:#b}")
        );
    }
    assert_eq!(format!("{:#x}", Int::from(-255)), "-0xff");
    assert_eq!(format!("{:>202x}", Int::from(1) << 800), format!(" 1{}", "0".repeat(200)));
    assert_eq!("1x".parse::<Int>().unwrap_err().to_string(), "malformed number at byte 1");
}

#[test]
fn sums_products_and_hashes() {
    let values: Vec<Int> = (1..=34).map(Int::from).collect();
    assert_eq!(values.iter().sum::<Int>(), 595);
    assert_eq!(values.iter().product::<Int>(), (1..=34).product::<u128>());
    assert_eq!(values[..0].iter().product::<Int>(), 1);

    let shrunk = (Int::from(5) << 1000) >> 1000;
    assert_eq!(HashSet::from([shrunk, Int::from(5), Int::from(-5)]).len(), 2);
}

#[test]
#[cfg(feature = "num-traits")]
fn num_traits_serve_generic_code() {
    use num_traits::{CheckedDiv, Euclid, FromPrimitive, Num, Pow, Signed, ToPrimitive};

    fn evaluate<T: Num + Signed + Euclid + CheckedDiv + FromPrimitive + ToPrimitive + Pow<u32, Output = T>>() -> [i64; 5]
    {
        let (a, b) = (T::from_str_radix("-7f", 16).ok().unwrap(), T::from_f64(-5.5).unwrap());
        assert!(a.checked_div(&T::zero()).is_none());
        [a.div_euclid(&b), a.rem_euclid(&b), b.abs_sub(&a), a.signum() - T::one(), b.pow(3)]
            .map(|x| x.to_i64().unwrap())
    }
    assert_eq!(evaluate::<Int>(), evaluate::<i64>());
}

/// These forms are what users have stored.
#[test]
#[cfg(feature = "serde")]
fn serialized_forms_are_fixed() {
    use serde_test::{Configure, Token, assert_de_tokens, assert_tokens};

    let value = -(Int::from(1) << 70) - 2;
    assert_tokens(&value.clone().readable(), &[Token::Str("-1180591620717411303426")]);
    assert_tokens(&value.compact(), &[Token::Bytes(&[0xfe, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xbf])]);
    assert_tokens(&Int::ZERO.compact(), &[Token::Bytes(&[0])]);
    assert_de_tokens(&Int::from(258).compact(), &[Token::Seq { len: None }, Token::U8(2), Token::U8(1), Token::SeqEnd]);
    assert_eq!(serde_json::from_str::<Vec<Int>>(r#"[-3, "12"]"#).unwrap(), [-3, 12]);
    for refused in ["1.5", "1e30", "\"x\"", "[1]"] {
        assert!(serde_json::from_str::<Int>(refused).is_err(), "{refused}");
    }
}
