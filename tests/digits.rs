//! Digit arrays, against num-bigint.

use abak::digits::{Base, InPlace};
use abak::{DivAlgorithm, Error, Global, Int, MulAlgorithm};
use fastrand::Rng;
use num_bigint::BigUint;

/// Powers of two, and both sides of each point where a limb holds one digit fewer.
const BASES: [u64; 18] = [
    2,
    3,
    8,
    10,
    256,
    1625,
    1626,
    65_535,
    65_536,
    65_537,
    2_642_245,
    2_642_246,
    1_000_000_000,
    (1 << 31) - 1,
    1 << 31,
    (1 << 31) + 1,
    (1 << 32) - 1,
    1 << 32,
];
const UNTOUCHED: u32 = 0xdead_beef;

/// Long runs of the smallest and largest digit make carries travel.
fn random_digits(rng: &mut Rng, len: usize, base: Base) -> Vec<u32> {
    let (largest, style) = ((base.get() - 1) as u32, rng.u8(..5));
    let digit = |_| match style {
        0 => largest,
        1 if rng.u8(..16) != 0 => largest,
        2 if rng.u8(..16) != 0 => 0,
        _ => rng.u32(..=largest),
    };
    (0..len).map(digit).collect()
}

fn value(digits: &[u32], base: Base) -> BigUint {
    digits.iter().rfold(BigUint::ZERO, |value, &digit| value * base.get() + digit)
}

fn digits_of(mut value: BigUint, base: Base) -> Vec<u32> {
    let mut digits = Vec::new();
    while value != BigUint::ZERO {
        digits.push((&value % base.get()).try_into().unwrap());
        value /= base.get();
    }
    digits
}

/// The result comes out in an array that fits exactly and in a roomy one; a shorter one is left alone.
#[track_caller]
fn check(expected: &[u32], operation: impl Fn(&mut [u32]) -> Result<usize, Error>) {
    for spare in [0, 3] {
        let mut out = vec![UNTOUCHED; expected.len() + spare];
        let len = operation(&mut out).unwrap();
        assert_eq!(out[..len], *expected);
    }
    if let Some(short) = expected.len().checked_sub(1) {
        let mut out = vec![UNTOUCHED; short];
        assert_eq!(operation(&mut out), Err(Error::BufferTooSmall));
        assert!(out.iter().all(|&digit| digit == UNTOUCHED));
    }
}

fn for_random_pairs(rounds: usize, longest: usize, mut test: impl FnMut(Base, &[u32], &[u32])) {
    let mut rng = Rng::with_seed(longest as u64);
    for base in BASES.map(|base| Base::new(base).unwrap()) {
        for _ in 0..rounds {
            let [a, mut b] =
                [rng.usize(..=longest), rng.usize(..=longest)].map(|len| random_digits(&mut rng, len, base));
            if rng.u8(..4) == 0 {
                // A common top makes a difference much shorter than its operands.
                b.truncate(a.len() / 2);
                b.extend(&a[b.len()..]);
            }
            test(base, &a, &b);
        }
    }
}

#[test]
fn decimal_examples() {
    let ten = Base::new(10).unwrap();
    check(&[0, 0, 0, 1], |out| ten.add(out, &[9, 9, 9], &[1]));
    check(&[9, 9, 9], |out| ten.sub(out, &[0, 0, 0, 1], &[1]));
    check(&[8, 8, 0, 6, 5], |out| ten.mul(out, &[3, 2, 1], &[6, 5, 4]));
    check(&[], |out| ten.mul(out, &[3, 2, 1], &[0, 0]));
}

#[test]
fn sums_differences_and_order() {
    for_random_pairs(200, 12, |base, a, b| {
        let (x, y) = (value(a, base), value(b, base));
        assert_eq!(base.compare(a, b), Ok(x.cmp(&y)));
        check(&digits_of(&x + &y, base), |out| base.add(out, a, b));
        if x >= y {
            check(&digits_of(x - y, base), |out| base.sub(out, a, b));
        } else {
            assert_eq!(base.sub(&mut [0; 12], a, b), Err(Error::Domain));
        }
    });
}

#[test]
fn operands_in_place() {
    for_random_pairs(50, 12, |base, a, b| {
        let (x, y, own) = (value(a, base), value(b, base), InPlace(a.len()));
        let in_place = |operation: &dyn Fn(&mut [u32]) -> Result<usize, Error>| {
            let mut out = [a, &[UNTOUCHED; 13]].concat();
            operation(&mut out).ok().map(|len| value(&out[..len], base))
        };
        assert_eq!(in_place(&|out| base.add(out, own, b)), Some(&x + &y));
        assert_eq!(in_place(&|out| base.add(out, own, own)), Some(&x + &x));
        assert_eq!(in_place(&|out| base.sub(out, own, b)), (x >= y).then(|| &x - &y));
        assert_eq!(in_place(&|out| base.sub(out, b, own)), (y >= x).then(|| &y - &x));
    });
}

#[test]
fn products_and_quotients_by_every_algorithm() {
    let mut multipliers = vec![MulAlgorithm::Auto, MulAlgorithm::Schoolbook, MulAlgorithm::Columns];
    let mut dividers = vec![DivAlgorithm::Auto, DivAlgorithm::Long];
    if cfg!(feature = "subquadratic") {
        multipliers.push(MulAlgorithm::Karatsuba);
        dividers.extend([DivAlgorithm::Recursive, DivAlgorithm::Newton]);
    }
    multipliers.extend(cfg!(feature = "toom").then_some(MulAlgorithm::Toom));
    multipliers.extend(cfg!(feature = "fft").then_some(MulAlgorithm::Fft));
    let test = |base, a: &[u32], b: &[u32]| {
        let (x, y) = (value(a, base), value(b, base));
        let product = digits_of(&x * &y, base);
        for &algorithm in &multipliers {
            check(&product, |out| base.mul_with(out, a, b, algorithm, Global));
        }
        check(&digits_of(&x * &x, base), |out| base.mul(out, a, a));
        if y == BigUint::ZERO {
            return assert_eq!(base.div_rem(&mut [], &mut [], a, b), Err(Error::DivisionByZero));
        }
        let (quotient, remainder) = (digits_of(&x / &y, base), digits_of(x % y, base));
        for &algorithm in &dividers {
            check(&quotient, |out| Ok(base.div_rem_with(Some(out), None, a, b, algorithm, Global)?.0));
            check(&remainder, |out| Ok(base.div_rem_with(None, Some(out), a, b, algorithm, Global)?.1));
        }
        check(&remainder, |out| {
            let mut other = vec![UNTOUCHED; quotient.len()];
            let lengths = base.div_rem(&mut other, out, a, b);
            assert!(if lengths.is_ok() { other == quotient } else { other.iter().all(|&digit| digit == UNTOUCHED) });
            Ok(lengths?.1)
        });
    };
    for_random_pairs(30, 8, test);
    for_random_pairs(4, 400, test);
}

#[test]
fn conversions() {
    let test = |base: Base, digits: &[u32], _: &[u32]| {
        let (number, trimmed) = (Int::from_digits(digits, base).unwrap(), base.trim(digits).unwrap());
        assert_eq!(format!("{number:x}"), format!("{:x}", value(digits, base)));
        assert_ne!(trimmed.last(), Some(&0));
        assert_eq!(number.try_to_digits(base).unwrap(), trimmed);
        assert!(number.digits_length_bound(base) >= trimmed.len());
        check(trimmed, |out| number.write_digits(out, base));
    };
    for_random_pairs(200, 140, test);
    for_random_pairs(4, 8000, test);
}

#[test]
fn a_long_decimal_array_matches_the_text() {
    let number = Int::from(7).pow(300_000);
    let digits: Vec<u32> = number.to_string().bytes().rev().map(|digit| u32::from(digit - b'0')).collect();
    let ten = Base::new(10).unwrap();
    assert!(number.try_to_digits(ten).unwrap() == digits);
    assert!(Int::from_digits(&digits, ten).unwrap() == number);
}

#[test]
fn bad_arguments_change_nothing() {
    for base in [0, 1, (1 << 32) + 1, u64::MAX] {
        assert_eq!(Base::new(base), Err(Error::InvalidArgument));
    }
    let (ten, mut out, mut number) = (Base::new(10).unwrap(), [7; 4], Int::from(-5));
    for (a, b) in [([10, 1], [1, 0]), ([1, 1], [0, 10])] {
        assert_eq!(ten.compare(&a, &b), Err(Error::InvalidArgument));
        assert_eq!(ten.add(&mut out, &a, &b), Err(Error::InvalidArgument));
        assert_eq!(ten.sub(&mut out, &a, &b), Err(Error::InvalidArgument));
        assert_eq!(ten.mul(&mut out, &a, &b), Err(Error::InvalidArgument));
        assert_eq!(ten.div_rem(&mut out, &mut [0; 2], &a, &b), Err(Error::InvalidArgument));
    }
    assert_eq!(ten.add(&mut out, InPlace(5), &[1]), Err(Error::InvalidArgument));
    assert_eq!(number.set_digits(&[1, 10], ten), Err(Error::InvalidArgument));
    assert_eq!(number.write_digits(&mut out, ten), Err(Error::Domain));
    assert!(out == [7; 4] && number == -5);
}
