//! Whether a product or power is too long, found without computing it.
//!
//! The lengths of the operands settle most cases. For the rest, the operation runs on their leading digits, rounded
//! down and rounded up. The result lies between the two, so it is too long if the lower one is, and fits if the upper
//! one does. Otherwise the precision grows. Only a result that matches `10^max_digits` in a large share of its digits
//! stays in doubt; computing it is then the cheapest way to know, and the caller checks its length.

use abak::{Int, Itself, Rounding};

use crate::fault::Fault;

/// Many more digits than the roundings of the longest chain of products can spoil.
const FIRST_PRECISION: usize = 40;

/// Refuses the product of two numbers, neither zero, if it is sure to overflow.
pub fn check_product(a: &[u8], b: &[u8], max_digits: usize) -> Result<(), Fault> {
    if a.len() + b.len() <= max_digits {
        return Ok(());
    }
    check(max_digits, |precision, rounding| {
        Estimate::of(a, precision, rounding)?.times(&Estimate::of(b, precision, rounding)?, precision, rounding)
    })
}

/// Refuses a power of a base above 1 if it is sure to overflow.
pub fn check_power(base: &[u8], exponent: u64, max_digits: usize) -> Result<(), Fault> {
    if exponent.saturating_mul(base.len() as u64) <= max_digits as u64 {
        return Ok(());
    }
    // Each factor adds over a quarter of a digit, and at least all its digits but one.
    if (exponent / 4).max(exponent.saturating_mul(base.len() as u64 - 1)) >= max_digits as u64 {
        return Err(Fault::ResultOverflow);
    }
    check(max_digits, |precision, rounding| {
        let base = Estimate::of(base, precision, rounding)?;
        let mut power = Estimate { leading: Int::from(1), dropped: 0 };
        for bit in (0..=exponent.ilog2()).rev() {
            power = power.times(&power, precision, rounding)?;
            if exponent >> bit & 1 == 1 {
                power = power.times(&base, precision, rounding)?;
            }
        }
        Ok(power)
    })
}

fn check(max_digits: usize, estimate: impl Fn(usize, Rounding) -> Result<Estimate, Fault>) -> Result<(), Fault> {
    let mut precision = FIRST_PRECISION;
    loop {
        if estimate(precision, Rounding::Floor)?.digits()? > max_digits as u64 {
            return Err(Fault::ResultOverflow);
        }
        if precision > max_digits / 64 || estimate(precision, Rounding::Ceil)?.digits()? <= max_digits as u64 {
            return Ok(());
        }
        precision *= 4;
    }
}

/// `leading·10^dropped`.
struct Estimate {
    leading: Int,
    dropped: u64,
}

impl Estimate {
    fn of(digits: &[u8], precision: usize, rounding: Rounding) -> Result<Self, Fault> {
        let (kept, dropped) = digits.split_at(precision.min(digits.len()));
        let mut leading = Int::new();
        leading.set_str(kept, 10)?;
        if rounding == Rounding::Ceil && dropped.iter().any(|&digit| digit != b'0') {
            leading.try_increment()?;
        }
        Ok(Self { leading, dropped: dropped.len() as u64 })
    }

    fn times(&self, other: &Self, precision: usize, rounding: Rounding) -> Result<Self, Fault> {
        let mut leading = self.leading.try_mul(&other.leading)?;
        let excess = leading.text_length_bound(10)?.saturating_sub(precision) as u64;
        leading.set_div_round(Itself, Int::from(10).try_pow(excess)?, rounding)?;
        Ok(Self { leading, dropped: self.dropped + other.dropped + excess })
    }

    fn digits(&self) -> Result<u64, Fault> {
        Ok(self.leading.try_to_string_radix(10)?.len() as u64 + self.dropped)
    }
}
