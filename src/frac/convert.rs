//! Conversions with machine integers and doubles. They use integer arithmetic only.

use super::Frac;
use super::operand::Ratio;
use super::ops::Target;
use crate::int::Temp;
use crate::int::operand::for_each_primitive;
use crate::memory::MemoryRef;
use crate::{Allocator, Error, Int, Itself, Rounding, limbs};

const PRECISION: i64 = f64::MANTISSA_DIGITS as i64;
const FRACTION_BITS: i64 = PRECISION - 1;
/// The least subnormal is 2 to this power.
const LEAST_UNIT: i64 = f64::MIN_EXP as i64 - PRECISION;
const SIGN_BIT: u64 = 1 << 63;

/// The bit pattern of the double nearest `|x|`, which is not zero.
fn nearest_pattern(x: Ratio, memory: MemoryRef) -> Result<u64, Error> {
    let scale = x.scale();
    if scale > f64::MAX_EXP.into() {
        return Err(Error::TooLarge);
    }
    if scale < LEAST_UNIT - 1 {
        return Ok(0);
    }
    // In this unit the quotient has at least one bit more than the double keeps.
    let unit = (scale - PRECISION - 1).max(LEAST_UNIT - 1);
    let [mut quotient, mut divisor, mut remainder] = [(); 3].map(|()| Temp::new_in(memory));
    quotient.set_shl(x.num, (-unit).max(0) as u64)?;
    divisor.set_shl(x.den, unit.max(0) as u64)?;
    quotient.set_div_rem(&mut remainder, Itself, &divisor, Rounding::Trunc)?;

    let (bits, dropped) = (limbs::bits_at(quotient.limbs(), 0), (quotient.bit_length() as i64 - PRECISION).max(1));
    let (mantissa, rest) = (bits >> dropped, bits & ((1 << dropped) - 1));
    let against_half = || (2 * rest + u64::from(!remainder.is_zero())).cmp(&(1 << dropped));
    let round_up = Rounding::HalfEven.rounds_away(false, mantissa % 2 == 1, against_half);
    // The mantissa's leading one, and any carry from rounding, add to the exponent.
    let pattern = (((unit + dropped - LEAST_UNIT) as u64) << FRACTION_BITS) + mantissa + u64::from(round_up);
    if pattern < f64::INFINITY.to_bits() { Ok(pattern) } else { Err(Error::TooLarge) }
}

fn from_pattern(mut out: Target, pattern: u64) -> Result<(), Error> {
    let magnitude = pattern & !SIGN_BIT;
    if magnitude >= f64::INFINITY.to_bits() {
        return Err(Error::Domain);
    }
    let steps = (magnitude >> FRACTION_BITS).saturating_sub(1);
    let mut num = out.temp();
    num.set(magnitude - (steps << FRACTION_BITS))?;
    num.repr.set_negative(pattern != magnitude);
    out.take_dyadic(num, LEAST_UNIT + steps as i64)
}

impl<'a> Target<'a> {
    /// Takes `num·2^exponent`, where `num` is one of its own temporaries.
    pub(crate) fn take_dyadic(&mut self, mut num: Temp<'a>, exponent: i64) -> Result<(), Error> {
        let (places, mut den) = ((-exponent).max(0) as u64, self.temp());
        let cancelled = num.trailing_zeros().map_or(places, |zeros| zeros.min(places));
        if exponent > 0 {
            num.set_shl(Itself, exponent as u64)?;
        } else if cancelled > 0 {
            num.set_shr(Itself, cancelled)?;
        }
        den.set_shl(1, places - cancelled)?;
        self.take(num, den)
    }
}

impl<A: Allocator> Frac<A> {
    /// The nearest double, ties to even, subnormals included; [`Error::TooLarge`] if that would be infinite.
    ///
    /// ```
    /// use abak::Frac;
    ///
    /// assert_eq!(Frac::ratio(1, 10).to_f64(), Ok(0.1));
    /// ```
    pub fn to_f64(&self) -> Result<f64, Error> {
        let pattern = if self.is_zero() { 0 } else { nearest_pattern(self.parts(), MemoryRef(self.allocator()))? };
        Ok(f64::from_bits(if self.is_negative() { pattern | SIGN_BIT } else { pattern }))
    }

    /// Takes the exact value of a double; [`Error::Domain`] for an infinity or NaN.
    pub fn set_f64(&mut self, value: f64) -> Result<(), Error> {
        from_pattern(self.target(), value.to_bits())
    }
}

impl TryFrom<f64> for Frac {
    type Error = Error;

    /// Is exact, as [`Frac::set_f64`] is.
    fn try_from(value: f64) -> Result<Self, Error> {
        Self::ZERO.derive(|out| from_pattern(out, value.to_bits()))
    }
}

impl<A: Allocator> TryFrom<&Frac<A>> for f64 {
    type Error = Error;

    /// Rounds to nearest, as [`Frac::to_f64`] does.
    fn try_from(value: &Frac<A>) -> Result<Self, Error> {
        value.to_f64()
    }
}

macro_rules! from_primitive {
    ($primitive:ty) => {
        impl From<$primitive> for Frac {
            #[inline]
            fn from(value: $primitive) -> Self {
                Int::from(value).into()
            }
        }
    };
}
for_each_primitive!(from_primitive);
