//! Sequences of operations on four integers, with every aliasing, against num-bigint.

#![no_main]

use abak::{DivAlgorithm, Error, Int, MulAlgorithm, Rounding};
use abak_fuzz::{assert_same, to_oracle};
use libfuzzer_sys::arbitrary::{Result, Unstructured};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Euclid, One, Signed, Zero};

/// A longer result is checked and then dropped, which bounds the oracle's time.
const MAX_BITS: u64 = 24_000;

/// Runs of zeros, of ones and of noise, which is where carries and estimates go wrong.
fn number(input: &mut Unstructured) -> Result<BigInt> {
    let mut words = Vec::new();
    for _ in 0..input.int_in_range(0..=4)? {
        let (kind, count, mut word): (u8, u8, u32) = input.arbitrary()?;
        for _ in 0..if kind < 128 { count % 8 } else { count } {
            words.push([0, u32::MAX, word, word][usize::from(kind % 4)]);
            word = word.wrapping_mul(0x9e37_79b1).rotate_left(13) ^ 1;
        }
    }
    Ok(BigInt::from(BigUint::new(words)) * *input.choose(&[1, -1])?)
}

fn rounded_quotient(a: &BigInt, b: &BigInt, rounding: Rounding) -> BigInt {
    let (floor, rest) = a.div_mod_floor(b);
    let half = (rest.magnitude() * 2u8).cmp(b.magnitude());
    let up = match rounding {
        Rounding::Floor => false,
        Rounding::Ceil => true,
        Rounding::Trunc => floor.is_negative(),
        Rounding::HalfEven => half.is_gt() || (half.is_eq() && floor.is_odd()),
        _ => half.is_gt() || (half.is_eq() && !floor.is_negative()),
    };
    floor + u8::from(up && !rest.is_zero())
}

/// Reduced first, because the oracle gives 1 for a negative number modulo 1.
fn inverse(a: &BigInt, modulus: &BigInt) -> Result<BigInt, Error> {
    a.rem_euclid(modulus).modinv(&modulus.abs()).ok_or(Error::Domain)
}

fn step(input: &mut Unstructured, values: &mut [Int; 4], models: &mut [BigInt; 4]) -> Result<()> {
    use {DivAlgorithm as D, MulAlgorithm as M, Rounding as R};

    let (operation, places, count): (u8, u8, u8) = input.arbitrary()?;
    let [target, i, j, k] = [0, 2, 4, 6].map(|shift| usize::from(places >> shift) % 4);
    let (pick, count) = (usize::from(count), u64::from(count));
    let rounding = [R::Trunc, R::Floor, R::Ceil, R::HalfEven, R::HalfAway][pick % 5];
    let (mut out, mut other) = (std::mem::take(&mut values[target]), values[k].clone());
    // `None` is the destination itself.
    let [a, b, c] = [i, j, k].map(|index| (index != target).then_some(&values[index]));
    let [old, x, y, z] = [target, i, j, k].map(|index| &models[index]);
    let divisor = if y.is_zero() { Err(Error::DivisionByZero) } else { Ok(y) };
    let radicand = if x.is_negative() { Err(Error::Domain) } else { Ok(x) };
    let mut expected_other = None;

    let (outcome, expected) = match operation % 32 {
        0 => (out.set_add(a, b), Ok(x + y)),
        1 => (out.set_sub(a, b), Ok(x - y)),
        2 => (out.set_mul(a, b), Ok(x * y)),
        3 => (out.set_mul_with(a, b, [M::Schoolbook, M::Columns, M::Karatsuba, M::Toom, M::Fft][pick % 5]), Ok(x * y)),
        4 => (out.try_add_mul(a, b), Ok(old + x * y)),
        5 => (out.try_sub_mul(a, b), Ok(old - x * y)),
        6 => (out.set_div_round(a, b, rounding), divisor.map(|y| rounded_quotient(x, y, rounding))),
        7 => (out.set_rem_round(a, b, rounding), divisor.map(|y| x - y * rounded_quotient(x, y, rounding))),
        8 => (out.set_rem_euclid(a, b), divisor.map(|y| x.rem_euclid(y))),
        9 => {
            let quotient = divisor.map(|y| rounded_quotient(x, y, rounding));
            expected_other = quotient.as_ref().ok().map(|quotient| x - y * quotient);
            (out.set_div_rem(&mut other, a, b, rounding), quotient)
        }
        10 => {
            expected_other = divisor.ok().map(|y| x % y);
            let algorithm = [D::Long, D::Recursive, D::Newton][pick % 3];
            (out.set_div_rem_with(&mut other, a, b, algorithm), divisor.map(|y| x / y))
        }
        11 => {
            other.set_mul(a.unwrap_or(&out), b.unwrap_or(&out)).unwrap();
            (out.set_div_exact(&other, b), divisor.map(|_| x.clone()))
        }
        12 => (out.set_shl(a, count), Ok(x << count)),
        13 => (out.set_shr(a, count * count / 8), Ok(x >> (count * count / 8))),
        14 => (out.set_and(a, b), Ok(x & y)),
        15 => (out.set_or(a, b), Ok(x | y)),
        16 => (out.set_xor(a, b), Ok(x ^ y)),
        17 => (out.set_not(a), Ok(!x)),
        18 if x.bits() * count <= MAX_BITS => (out.set_pow(a, count), Ok(x.pow(count as u32))),
        19 if y.bits() * z.bits().pow(2) < 1 << 30 && !z.is_zero() => {
            let base = if y.is_negative() { inverse(x, z) } else { Ok(x.clone()) };
            (out.set_pow_mod(a, b, c), base.map(|base| base.modpow(&y.abs(), &z.abs())))
        }
        20 => {
            // The oracle's own gcd is too slow, but a common divisor that is also a combination is the greatest.
            let (gcd, s, t) = a.unwrap_or(&out).gcd_ext(b.unwrap_or(&out));
            let [gcd, s, t] = [&gcd, &s, &t].map(to_oracle);
            assert!(x.is_multiple_of(&gcd) && y.is_multiple_of(&gcd) && &s * x + t * y == gcd);
            assert!(y.is_zero() || s.abs() * &gcd * 2 <= y.abs());
            (out.set_gcd(a, b), Ok(gcd.abs()))
        }
        21 if x.bits().max(y.bits()) < 2000 => (out.set_lcm(a, b), Ok(x.lcm(y))),
        22 if y.bits() < 2000 => (out.set_inv_mod(a, b), divisor.and_then(|y| inverse(x, y))),
        23 => (out.set_sqrt(a), radicand.map(BigInt::sqrt)),
        24 => {
            let root = radicand.map(BigInt::sqrt);
            expected_other = root.as_ref().ok().map(|root| x - root * root);
            (out.set_sqrt_rem(&mut other, a), root)
        }
        25 if count > 0 && x.bits() < 4000 => {
            (out.set_root(a, count), if count.is_odd() { Ok(x) } else { radicand }.map(|x| x.nth_root(count as u32)))
        }
        26 => (out.try_shrink_to_fit(), Ok(old.clone())),
        27 => (out.set_add(a, count as i8), Ok(x + count as i8)),
        _ => {
            let fresh = number(input)?;
            (out.set_str(fresh.to_str_radix(16), 16).map_err(Error::from), Ok(fresh))
        }
    };

    assert_eq!(outcome.err(), expected.as_ref().err().copied());
    assert_same(&out, expected.as_ref().unwrap_or(old));
    expected_other.inspect(|expected| assert_same(&other, expected));
    match expected {
        Ok(value) if value.bits() > MAX_BITS => (out, models[target]) = (Int::from(1), BigInt::one()),
        Ok(value) => models[target] = value,
        Err(_) => {}
    }
    values[target] = out;
    Ok(())
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let (mut input, mut values, mut models) = (Unstructured::new(data), Default::default(), Default::default());
    while !input.is_empty() && step(&mut input, &mut values, &mut models).is_ok() {}
});
