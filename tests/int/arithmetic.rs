use abak::{DivAlgorithm, Error, Int, Itself, MulAlgorithm, Rounding};
use num_integer::Integer;
use num_traits::{Signed, Zero};

use crate::support::*;

type Setter = fn(&mut Int, Option<&Int>, Option<&Int>) -> Result<(), Error>;
type Expected = fn(&BigInt, &BigInt) -> Option<BigInt>;

/// One table for every binary operation, with the destination fresh, used, or either operand or both.
#[test]
fn binary_operations_with_every_aliasing() {
    fn unless_zero(b: &BigInt, result: impl FnOnce() -> BigInt) -> Option<BigInt> {
        (!b.is_zero()).then(result)
    }
    let table: [(Setter, Expected); 11] = [
        (|r, a, b| r.set_add(a, b), |a, b| Some(a + b)),
        (|r, a, b| r.set_sub(a, b), |a, b| Some(a - b)),
        (|r, a, b| r.set_mul(a, b), |a, b| Some(a * b)),
        (|r, a, b| r.set_div(a, b), |a, b| unless_zero(b, || a / b)),
        (|r, a, b| r.set_rem(a, b), |a, b| unless_zero(b, || a % b)),
        (|r, a, b| r.set_rem_euclid(a, b), |a, b| unless_zero(b, || a.mod_floor(&b.abs()))),
        (|r, a, b| r.set_and(a, b), |a, b| Some(a & b)),
        (|r, a, b| r.set_or(a, b), |a, b| Some(a | b)),
        (|r, a, b| r.set_xor(a, b), |a, b| Some(a ^ b)),
        (|r, a, b| r.set_gcd(a, b), |a, b| Some(a.gcd(b))),
        (|r, a, b| r.set_lcm(a, b), |a, b| Some(a.lcm(b))),
    ];
    cases(2500, |rng| {
        let a = any(rng, 40);
        let b = if rng.u8(..4) == 0 { any(rng, 1) + &a * rng.i8(-1..=1) } else { any(rng, 40) };
        let used = any(rng, 90);
        assert_eq!(a.cmp(&b), oracle(&a).cmp(&oracle(&b)));
        for (set, expected) in table {
            let forms = [
                (&Int::ZERO, Some(&a), Some(&b)),
                (&used, Some(&a), Some(&b)),
                (&used, Some(&a), Some(&a)),
                (&a, None, Some(&b)),
                (&b, Some(&a), None),
                (&a, None, None),
            ];
            for (before, x, y) in forms {
                let mut result = before.clone();
                result.try_reserve(rng.u64(..2) * 6000).unwrap();
                let outcome = set(&mut result, x, y);
                match expected(&oracle(x.unwrap_or(before)), &oracle(y.unwrap_or(before))) {
                    Some(value) => check(&outcome.map(|()| result).unwrap(), &value),
                    None => assert!(outcome == Err(Error::DivisionByZero) && result == *before),
                }
            }
        }
    });
}

#[test]
fn long_sums_carry_across_every_alignment() {
    cases(1500, |rng| {
        let (a, b) = (any(rng, 300), any(rng, 300));
        check(&(&a + &b), &(oracle(&a) + oracle(&b)));
        check(&(a.clone() - &b), &(oracle(&a) - oracle(&b)));
    });
}

#[test]
fn fused_products() {
    cases(5000, |rng| {
        let (a, b) = (any(rng, 30), if rng.bool() { signed(rng, 1) } else { any(rng, 30) });
        let sum = if rng.bool() { any(rng, 40) } else { &a * &b * rng.i8(-1..=1) + any(rng, 2) };
        let (mut added, mut taken, mut own) = (sum.clone(), sum.clone(), sum.clone());
        added.try_reserve(rng.u64(..4000)).unwrap();
        taken.try_reserve(rng.u64(..4000)).unwrap();
        added.try_add_mul(&a, &b).unwrap();
        taken.try_sub_mul(&b, &a).unwrap();
        own.try_sub_mul(Itself, &b).unwrap();
        check(&added, &(oracle(&sum) + oracle(&a) * oracle(&b)));
        check(&taken, &(oracle(&sum) - oracle(&a) * oracle(&b)));
        check(&own, &(oracle(&sum) * (1 - oracle(&b))));
    });
}

#[test]
fn shifts_and_bits() {
    cases(8000, |rng| {
        let a = any(rng, 20);
        let count =
            [rng.u64(..1400), 64 * rng.u64(..22), a.bit_length(), a.bit_length().saturating_sub(1)][rng.usize(..4)];
        let expected = oracle(&a);
        for (left, right) in [(&a << count, &a >> count), (a.clone() << count, a.clone() >> count)] {
            check(&left, &(&expected << count));
            check(&right, &(&expected >> count));
        }
        check(&!&a, &!&expected);
        assert_eq!(a.bit(count), expected.bit(count));
        assert_eq!((a.bit_length(), a.trailing_zeros()), (expected.bits(), expected.trailing_zeros()));
    });
}

const MUL_ALGORITHMS: [MulAlgorithm; 6] = [
    MulAlgorithm::Auto,
    MulAlgorithm::Schoolbook,
    MulAlgorithm::Columns,
    MulAlgorithm::Karatsuba,
    MulAlgorithm::Toom,
    MulAlgorithm::Fft,
];

fn check_products(a: &Int, b: &Int) {
    let (product, square) = (oracle(a) * oracle(b), oracle(b) * oracle(b));
    for algorithm in MUL_ALGORITHMS {
        let left_out = (algorithm == MulAlgorithm::Karatsuba && !cfg!(feature = "subquadratic"))
            || (algorithm == MulAlgorithm::Toom && !cfg!(feature = "toom"))
            || (algorithm == MulAlgorithm::Fft && !cfg!(feature = "fft"));
        if left_out {
            assert_eq!(a.try_mul_with(b, algorithm), Err(Error::InvalidArgument));
            continue;
        }
        check(&a.mul_with(b, algorithm), &product);
        check(&b.mul_with(b, algorithm), &square);
    }
}

#[test]
fn products_of_every_small_shape() {
    let rng = &mut Rng::with_seed(1);
    for an in 0..=70 {
        for bn in 0..=an {
            check_products(&signed(rng, an), &signed(rng, bn));
        }
    }
}

#[test]
fn products_of_any_shape() {
    cases(250, |rng| {
        let an = rng.usize(..1500);
        let bn = if rng.bool() { rng.usize(..=an) } else { length(rng, an) };
        check_products(&signed(rng, an), &signed(rng, bn));
    });
}

/// All ones make every coefficient of the transform as large as it can be.
#[test]
#[cfg(feature = "fft")]
fn transform_of_all_ones() {
    let sizes = (4..=17).flat_map(|log| [(11 << log) / 16, (11 << log) / 16 + 1, 1 << log]);
    for words in sizes {
        let bits = 64 * words;
        let ones = (Int::from(1) << bits) - 1;
        let expected = (Int::from(1) << (2 * bits)) - (Int::from(1) << (bits + 1)) + 1;
        assert!(ones.mul_with(&ones, MulAlgorithm::Fft) == expected, "{words} words");
        assert!(ones.mul_with(ones.clone(), MulAlgorithm::Fft) == expected, "{words} words");
    }
}

/// At the most terms that 11-byte coefficients may sum, and just past it.
#[test]
#[cfg(all(feature = "fft", target_arch = "x86_64", not(any(feature = "force-portable", feature = "force-limb32"))))]
fn transform_at_the_limit_of_its_coefficients() {
    for bits in [88 * 1_048_000, 88 * 1_048_100] {
        let ones = (Int::from(1) << bits) - 1;
        assert!(ones.square() == (Int::from(1) << (2 * bits)) - (Int::from(1) << (bits + 1)) + 1);
    }
}

#[test]
fn large_products_and_quotients() {
    cases(6, |rng| {
        let (an, bn) = (rng.usize(8000..50_000), 200 + length(rng, 8000));
        let (a, b) = (magnitude(rng, an), magnitude(rng, bn));
        let product = &a * &b;
        check(&product, &(oracle(&a) * oracle(&b)));
        assert!((&product - 1).div_rem(&a, Rounding::Trunc) == (&b - 1, &a - 1));
        assert!(product.div_rem(&b, Rounding::Trunc) == (a, Int::ZERO));
    });
}

/// Quotients are built in, so that all-ones limbs and remainders at both ends reach the correction steps.
fn check_divisions(rng: &mut Rng, qn: usize, dn: usize) {
    let (q, d) = (magnitude(rng, qn), magnitude(rng, dn));
    let r = match rng.u8(..4) {
        0 => Int::ZERO,
        1 => &d - 1,
        _ => (Int::from(rng.u64(..)) * &d) >> 64,
    };
    let a = &q * &d + &r;
    check(&a, &(oracle(&q) * oracle(&d) + oracle(&r)));
    for algorithm in [DivAlgorithm::Auto, DivAlgorithm::Long, DivAlgorithm::Recursive, DivAlgorithm::Newton] {
        let (mut quotient, mut remainder) = (Int::new(), Int::new());
        let result = quotient.set_div_rem_with(&mut remainder, &a, &d, algorithm);
        if matches!(algorithm, DivAlgorithm::Recursive | DivAlgorithm::Newton) && !cfg!(feature = "subquadratic") {
            assert_eq!(result, Err(Error::InvalidArgument));
            continue;
        }
        result.unwrap();
        assert!(quotient == q && remainder == r, "{algorithm:?}, {qn} by {dn} words");
    }
    assert!(&a / &d == q && &a % &d == r && (&a - &r).div_exact(-&d) == -q, "{qn} by {dn} words");
}

#[test]
fn quotients_of_every_small_shape() {
    cases(6, |rng| (0..=40).for_each(|qn| (1..=40).for_each(|dn| check_divisions(rng, qn, dn))));
}

#[test]
fn quotients_of_any_shape() {
    cases(300, |rng| {
        let (qn, dn) =
            if rng.bool() { (length(rng, 2500), length(rng, 2500)) } else { (rng.usize(..1600), rng.usize(..1600)) };
        check_divisions(rng, qn, dn + 1);
    });
}

#[test]
fn rounding_modes() {
    cases(8000, |rng| {
        let d = any(rng, 5) * rng.u8(1..=2);
        let a = if rng.bool() { any(rng, 9) } else { any(rng, 4) * &d + (&d >> 1) + rng.i8(-1..=1) };
        if d.is_zero() {
            return assert_eq!(a.try_div_rem(&d, Rounding::Ceil), Err(Error::DivisionByZero));
        }
        let (x, y) = (oracle(&a), oracle(&d));
        let (floor, ceil) = (x.div_floor(&y), Integer::div_ceil(&x, &y));
        let nearest = |tie_to_floor: bool| {
            let order = (&x - &floor * &y).abs().cmp(&(&x - &ceil * &y).abs());
            if order.is_lt() || (order.is_eq() && tie_to_floor) { floor.clone() } else { ceil.clone() }
        };
        for (rounding, expected) in [
            (Rounding::Trunc, &x / &y),
            (Rounding::Floor, floor.clone()),
            (Rounding::Ceil, ceil.clone()),
            (Rounding::HalfEven, nearest(floor.is_even())),
            (Rounding::HalfAway, nearest(floor.is_negative())),
        ] {
            let (q, r) = a.div_rem(&d, rounding);
            check(&q, &expected);
            check(&r, &(&x - &expected * &y));
            assert!(a.div_round(&d, rounding) == q && a.rem_round(&d, rounding) == r);
        }
    });
}
