use std::collections::HashSet;

use abak::{Frac, Int};

use crate::support::*;

#[test]
fn integers_mix_in() {
    let half = frac("1/2");
    assert_eq!(3 - &half, frac("5/2"));
    assert_eq!(Int::from(3) / half.clone(), Int::from(6));
    assert!(half > 0 && half < *half.denominator() && half != 1);
    assert_eq!((2..=10).map(|k| 1 - Frac::ratio(1, k)).product::<Frac>(), frac("0.1"));
    assert_eq!(HashSet::from(["1/2", "0.5", "-2/-4", "2"].map(frac)).len(), 2);
}

#[cfg(feature = "num-traits")]
#[test]
fn num_traits() {
    use num_traits::{CheckedDiv, FromPrimitive, Inv, Num, One, Pow, Signed, ToPrimitive, Zero};

    let x = <Frac>::from_str_radix("-ff/10", 16).unwrap();
    assert_eq!((x.to_i64(), x.to_u64(), Frac::from_f64(-15.9375)), (Some(-15), None, Some(x.clone())));
    assert_eq!(<Frac>::from_str_radix("ff/1g", 16).unwrap_err().position(), Some(4));
    assert_eq!((&x).inv(), Pow::pow(&x, -1));
    assert_eq!((Signed::signum(&x), x.abs_sub(&Frac::one())), (Frac::from(-1), Frac::zero()));
    assert_eq!(x.checked_div(&Frac::zero()), None);
}

#[cfg(feature = "serde")]
#[test]
fn serde() {
    use serde_test::{Configure, Token, assert_de_tokens, assert_de_tokens_error, assert_tokens};

    let pair = |num, den| [Token::Tuple { len: 2 }, Token::Bytes(num), Token::Bytes(den), Token::TupleEnd];
    assert_tokens(&frac("-3/4").readable(), &[Token::Str("-3/4")]);
    assert_tokens(&frac("-3/4").compact(), &pair(&[0xfd], &[4]));
    assert_de_tokens(&frac("-3/4").compact(), &pair(&[6], &[0xf8]));
    assert_de_tokens_error::<serde_test::Compact<Frac>>(&pair(&[6], &[0]), "division by zero");
    assert_eq!(serde_json::from_str::<Vec<Frac>>(r#"[-2, "0.1"]"#).unwrap(), ["-2", "1/10"].map(frac));
    assert!(serde_json::from_str::<Frac>("0.1").is_err());
}
