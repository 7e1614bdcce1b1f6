use abak::{Error, Frac, Int, Itself, Rounding};
use num_traits::{Signed, Zero};

use crate::int_support;
use crate::support::*;

/// Every form of an operation, with the destination as either operand or both.
macro_rules! check_forms {
    ($a:ident $op:tt $b:ident, $set:ident) => {
        let expected = oracle(&$a) $op oracle(&$b);
        check(&(&$a $op &$b), &expected);
        check(&($a.clone() $op &$b), &expected);
        let mut out = $b.clone();
        out.$set(&$a, Itself).unwrap();
        check(&out, &expected);
        out.set(&$b).unwrap();
        out.$set(Itself, Itself).unwrap();
        check(&out, &(oracle(&$b) $op oracle(&$b)));
        check(&(&$a $op $b.denominator()), &(oracle(&$a) $op oracle(&$b).denom()));
    };
}

fn operations(rng: &mut Rng, most_words: usize) {
    let (a, b) = pair(rng, most_words);
    check_forms!(a + b, set_add);
    check_forms!(a - b, set_sub);
    check_forms!(a * b, set_mul);
    if !b.is_zero() {
        check_forms!(a / b, set_div);
        check_forms!(a % b, set_rem);
        check(&b.recip(), &oracle(&b).recip());
    }
    check(&-&a, &-oracle(&a));
    check(&a.abs(), &oracle(&a).abs());
    assert_eq!((a.cmp(&b), a == b), (oracle(&a).cmp(&oracle(&b)), oracle(&a) == oracle(&b)));
}

#[test]
fn operations_match_the_oracle() {
    cases(4000, |rng| operations(rng, 1));
    cases(1500, |rng| operations(rng, 5));
    cases(25, |rng| operations(rng, 90));
}

#[test]
fn one_operand_of_single_words() {
    cases(600, |rng| {
        let divisor = (rng.u64(..) >> rng.u32(..64)).max(1);
        let shared = [1, 6, divisor][rng.usize(..3)];
        let words = rng.usize(1..30);
        let a = Frac::ratio(int_support::signed(rng, words), int_support::magnitude(rng, words) * shared);
        let b = Frac::ratio(rng.u64(1..), divisor).pow([1, -1][rng.usize(..2)]);
        check_forms!(a - b, set_sub);
        check_forms!(b + a, set_add);
        check_forms!(a * b, set_mul);
    });
}

#[test]
fn a_sum_of_single_words_may_overflow_two() {
    let (a, b) = (Frac::ratio(u64::MAX, u64::MAX - 1), Frac::ratio(u64::MAX - 3, u64::MAX - 2));
    check(&(&a + &b), &(oracle(&a) + oracle(&b)));
}

#[test]
fn a_harmonic_sum_unwinds_to_zero() {
    let sum: Frac = (1..=3000).map(|k| Frac::ratio(1, k)).sum();
    assert_eq!(format!("{sum:.12}"), "8.583749889959");
    assert_eq!((1..=3000).fold(sum, |rest, k| rest - Frac::ratio(1, k)), 0);
}

#[test]
fn close_values_are_ordered() {
    cases(2000, |rng| {
        let a = any(rng, 4);
        let b = &a + Frac::from(2).pow(a.numerator().bit_length() as i64 - rng.i64(0..400));
        assert_eq!([a.cmp(&b), b.cmp(&a), (-&a).cmp(&-b), a.cmp(&a.clone())].map(|order| order as i8), [-1, 1, 1, 0]);
    });
    // Ratios of Fibonacci numbers share all but the last of their many partial quotients.
    let (mut f, mut g) = (Int::from(1), Int::from(1));
    for _ in 0..50_000 {
        f += &g;
        g += &f;
    }
    assert!(Frac::ratio(&g, &f) < Frac::ratio(&f + &g, &g));
}

#[test]
fn powers() {
    cases(500, |rng| {
        let (base, exponent) = (any(rng, 2), rng.i32(-9..=9));
        if base.is_zero() && exponent < 0 {
            return assert_eq!(base.try_pow(exponent.into()), Err(Error::DivisionByZero));
        }
        check(&base.pow(exponent.into()), &oracle(&base).pow(exponent));
    });
    assert_eq!(Frac::from(-1).pow(i64::MIN), 1);
    assert_eq!(frac("2/1000003").try_pow(1 << 30), Err(Error::TooLarge));
    assert_eq!(frac("3/2").try_pow(i64::MIN), Err(Error::TooLarge));
}

#[test]
fn rounding() {
    cases(1000, |rng| {
        let x = any(rng, 3);
        let y = oracle(&x);
        for (mode, expected) in ROUNDINGS.into_iter().zip([y.trunc(), y.floor(), y.ceil()]) {
            int_support::check(&x.round(mode), expected.numer());
        }
        int_support::check(&x.round(Rounding::HalfAway), y.round().numer());
    });
    assert_eq!(["5/2", "7/2", "-5/2"].map(|x| frac(x).round(Rounding::HalfEven)), [2, 4, -2]);
}

#[test]
fn bounded_denominators_match_a_search() {
    cases(1500, |rng| {
        let x = if rng.bool() { any(rng, 3) } else { Frac::ratio(rng.i32(-200..200), rng.i32(1..60)) };
        let (bound, y) = (rng.u32(1..30), oracle(&x));
        let candidates = (1..=bound).flat_map(|den| {
            let den = BigInt::from(den);
            [(&y * &den).floor() / &den, (&y * &den).ceil() / &den]
        });
        let best = candidates.min_by_key(|near| ((near - &y).abs(), near.denom().clone(), near.abs())).unwrap();
        check(&x.limit_denominator(bound), &best);
    });
    let pi = frac("3.14159265358979323846264338327950288419716939937510582097494459");
    assert_eq!(pi.limit_denominator(10u64.pow(10)), frac("21053343141/6701487259"));
    assert_eq!(pi.try_limit_denominator(0), Err(Error::InvalidArgument));
    assert_eq!(pi.try_limit_denominator(-5), Err(Error::InvalidArgument));
}

#[test]
fn a_zero_divisor_changes_nothing() {
    let mut x = frac("3/4");
    let results = [x.set_div(1, 0), x.set_rem(1, 0), x.set_recip(0), x.set_ratio(0, 0), x.set_pow(0, -1)];
    assert_eq!(results, [Err(Error::DivisionByZero); 5]);
    assert_eq!(x, Frac::ratio(-6, -8));
    x.set_ratio(Itself, -9).unwrap();
    assert_eq!(x, frac("-1/3"));
    assert!(oracle(&Frac::ZERO).is_zero());
}
