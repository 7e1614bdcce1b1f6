use abak::{Error, Int};
use num_integer::Integer;
use num_traits::{One, Signed};

use crate::support::*;

/// A common divisor that is a combination of the two is the greatest.
fn check_gcd(a: &Int, b: &Int) {
    let (gcd, s, t) = a.gcd_ext(b);
    assert!(gcd == a.gcd(b) && !gcd.is_negative());
    check(&gcd, &(oracle(&s) * oracle(a) + oracle(&t) * oracle(b)));
    if b.is_zero() {
        return assert!(gcd == a.abs() && s == a.signum() && t == 0);
    }
    assert!(oracle(a).is_multiple_of(&oracle(&gcd)) && oracle(b).is_multiple_of(&oracle(&gcd)));
    let against_half = (&s * &gcd * 2).cmp_abs(b);
    assert!(against_half.is_lt() || (against_half.is_eq() && s.signum() == a.signum()));
}

#[test]
fn gcd_of_small_numbers() {
    for (a, b) in (-24..=24).flat_map(|a| (-24..=24).map(move |b| (a, b))) {
        check_gcd(&Int::from(a), &Int::from(b));
    }
    cases(6000, |rng| {
        let common = any(rng, 6);
        check_gcd(&(any(rng, 12) * &common), &(any(rng, 12) * &common));
    });
}

#[test]
fn gcd_of_large_numbers() {
    cases(50, |rng| {
        let (common, an) = (any(rng, 900) | 1, rng.usize(..2200));
        let bn = if rng.bool() { an } else { rng.usize(..2200) };
        check_gcd(&(signed(rng, an) * &common), &(signed(rng, bn) * &common));
    });
}

/// Built from their continued fraction: runs of ones, with a quotient of any size now and then.
#[test]
fn gcd_with_uneven_quotients() {
    cases(40, |rng| {
        let (mut a, mut b) = (any(rng, 3) | 1, Int::new());
        let (bits, rarity) = (64 * rng.u64(..1300), 2 + length(rng, 3000));
        while a.bit_length() < bits {
            let quotient = if rng.usize(..rarity) == 0 { any(rng, 150).abs() + 1 } else { Int::from(1) };
            b.try_add_mul(&a, quotient).unwrap();
            (a, b) = (b, a);
        }
        check_gcd(&a, &b);
    });
}

#[test]
fn inverses() {
    cases(4000, |rng| {
        let (a, modulus) = (any(rng, 8), any(rng, 8));
        match a.try_inv_mod(&modulus) {
            Ok(inverse) => {
                assert!(!inverse.is_negative() && inverse.cmp_abs(&modulus).is_lt());
                assert!((oracle(&inverse) * oracle(&a) - 1u8).is_multiple_of(&oracle(&modulus)));
            }
            Err(error) if modulus.is_zero() => assert_eq!(error, Error::DivisionByZero),
            Err(error) => assert!(error == Error::Domain && !oracle(&a).gcd(&oracle(&modulus)).is_one()),
        }
    });
}

fn check_pow_mod(base: &Int, exponent: &Int, modulus: &Int) {
    let result = base.try_pow_mod(exponent, modulus);
    if modulus.is_zero() {
        return assert_eq!(result, Err(Error::DivisionByZero));
    }
    let m = oracle(modulus).abs();
    let base = oracle(base).mod_floor(&m);
    match if exponent.is_negative() && !m.is_one() { base.modinv(&m) } else { Some(base) } {
        Some(base) => check(&result.unwrap(), &base.modpow(&oracle(exponent).abs(), &m)),
        None => assert_eq!(result, Err(Error::Domain)),
    }
}

#[test]
fn modular_powers() {
    for (base, exponent, modulus) in (0..9 * 14 * 34).map(|n| (n % 9 - 4, n / 9 % 14 - 3, n / 126 - 17)) {
        check_pow_mod(&Int::from(base), &Int::from(exponent), &Int::from(modulus));
    }
    cases(2500, |rng| {
        let modulus = any(rng, 36) << (rng.u32(..3) / 2 * rng.u32(..200));
        check_pow_mod(&any(rng, 50), &any(rng, 4), &modulus);
    });
    cases(24, |rng| {
        let words = rng.usize(30..500);
        check_pow_mod(&signed(rng, words), &Int::from(rng.u16(..)), &(signed(rng, words) | 1));
    });
    cases(8, |rng| check_pow_mod(&signed(rng, 5), &magnitude(rng, 120), &signed(rng, 5)));
}

#[test]
fn powers() {
    cases(1500, |rng| {
        let (base, exponent) = (any(rng, 5) << rng.u32(..3), length(rng, 150) as u32);
        check(&base.pow(u64::from(exponent)), &oracle(&base).pow(exponent));
    });
}

#[test]
fn square_roots() {
    let check_root = |rng: &mut Rng, most: usize| {
        let root = any(rng, most).abs();
        let remainder = match rng.u8(..5) {
            0 => Int::ZERO,
            1 => &root * 2,
            2 => root.clone(),
            _ => (Int::from(rng.u64(..)) * &root) >> 63,
        };
        let a = root.square() + &remainder;
        assert!(a.sqrt() == root && a.sqrt_rem() == (root, remainder));
        let a = any(rng, 2 * most.min(40)).abs();
        check(&a.sqrt(), &oracle(&a).sqrt());
        check(&a.sqrt_rem().1, &(oracle(&a) - oracle(&a).sqrt().pow(2)));
    };
    cases(10_000, |rng| check_root(rng, 24));
    cases(200, |rng| check_root(rng, 4000));
    assert_eq!(Int::from(-1).try_sqrt(), Err(Error::Domain));
    assert_eq!(Int::from(i128::MIN).try_sqrt_rem(), Err(Error::Domain));
}

#[test]
fn roots() {
    cases(1500, |rng| {
        let degree = 1 + length(rng, 300) as u32;
        let root = any(rng, 600 / degree as usize).abs() >> rng.u32(..64);
        let a = if rng.bool() { (root.pow(u64::from(degree)) + rng.i8(-1..=1)).abs() } else { any(rng, 60).abs() };
        let found = a.root(degree.into());
        assert!(oracle(&found).pow(degree) <= oracle(&a) && (oracle(&found) + 1u8).pow(degree) > oracle(&a));
        let expected = if degree % 2 == 1 || a.is_zero() { Ok(-found) } else { Err(Error::Domain) };
        assert_eq!((-a).try_root(degree.into()), expected);
    });
    assert_eq!(Int::from(8).try_root(0), Err(Error::InvalidArgument));
    assert_eq!(Int::from(i128::MIN).root(u64::MAX), -1);
}
