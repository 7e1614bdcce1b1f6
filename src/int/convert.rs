//! Conversions with machine integers and doubles.

use super::operand::{Primitive, for_each_primitive};
use super::repr::Repr;
use super::{Int, ops};
use crate::limbs::{self, BITS, Limb};
use crate::{Allocator, Error, Global};

pub(super) fn low_128_bits(magnitude: &[Limb]) -> u128 {
    magnitude.iter().take((u128::BITS / BITS) as usize).rev().fold(0, |value, &limb| value << BITS | u128::from(limb))
}

macro_rules! primitive_conversion {
    ($primitive:ty) => {
        impl From<$primitive> for Int {
            #[inline]
            fn from(value: $primitive) -> Self {
                Self { repr: value.repr(), allocator: Global }
            }
        }

        impl<A: Allocator> TryFrom<&Int<A>> for $primitive {
            type Error = Error;

            /// Fails with [`Error::TooLarge`] outside the type's range.
            #[inline]
            fn try_from(value: &Int<A>) -> Result<Self, Error> {
                let magnitude = low_128_bits(value.limbs());
                let converted = match value.is_negative() {
                    _ if value.bit_length() > 128 => None,
                    true => 0i128.checked_sub_unsigned(magnitude).and_then(|signed| signed.try_into().ok()),
                    false => magnitude.try_into().ok(),
                };
                converted.ok_or(Error::TooLarge)
            }
        }

        impl<A: Allocator> TryFrom<Int<A>> for $primitive {
            type Error = Error;

            #[inline]
            fn try_from(value: Int<A>) -> Result<Self, Error> {
                Self::try_from(&value)
            }
        }
    };
}
for_each_primitive!(primitive_conversion);

impl From<bool> for Int {
    fn from(value: bool) -> Self {
        u8::from(value).into()
    }
}

const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;
const EXPONENT_BIAS: u64 = f64::MAX_EXP as u64 - 1;

// Both directions use integer arithmetic only, so they need no floating-point unit and ignore its rounding mode.
impl<A: Allocator> Int<A> {
    /// The nearest double, ties to even; [`Error::TooLarge`] if that would be infinite.
    ///
    /// ```
    /// use abak::Int;
    ///
    /// assert_eq!(Int::from((1u64 << 53) + 1).to_f64(), Ok(9007199254740992.0));
    /// ```
    pub fn to_f64(&self) -> Result<f64, Error> {
        let bits = self.bit_length();
        let Some(lowest) = self.trailing_zeros() else { return Ok(0.0) };
        if bits > EXPONENT_BIAS + 1 {
            return Err(Error::TooLarge);
        }
        let dropped = bits.saturating_sub(f64::MANTISSA_DIGITS.into());
        let mantissa = limbs::bits_at(self.limbs(), dropped) << (u64::from(f64::MANTISSA_DIGITS) + dropped - bits);
        let at_least_half = dropped > 0 && limbs::bits_at(self.limbs(), dropped - 1) & 1 == 1;
        let round_up = at_least_half && (lowest < dropped - 1 || mantissa & 1 == 1);
        // The mantissa's leading one, and any carry from rounding, add to the exponent.
        let pattern = ((EXPONENT_BIAS + bits - 2) << FRACTION_BITS) + mantissa + u64::from(round_up);
        if pattern >= f64::INFINITY.to_bits() {
            return Err(Error::TooLarge);
        }
        Ok(f64::from_bits(pattern | u64::from(self.is_negative()) << 63))
    }

    /// Takes the value of a double, rounded toward zero; [`Error::Domain`] for an infinity or NaN.
    pub fn set_f64(&mut self, value: f64) -> Result<(), Error> {
        let pattern = value.to_bits();
        let exponent = pattern << 1 >> (FRACTION_BITS + 1);
        if exponent > 2 * EXPONENT_BIAS {
            return Err(Error::Domain);
        }
        // A subnormal has no leading one, but truncates to zero either way.
        let mantissa = pattern & ((1 << FRACTION_BITS) - 1) | 1 << FRACTION_BITS;
        let unit_exponent = EXPONENT_BIAS + u64::from(FRACTION_BITS);
        let integral = mantissa >> unit_exponent.saturating_sub(exponent).min(63);
        let signed = Repr::small(integral.into(), pattern >> 63 == 1);
        ops::shl(self.dest(), Some(&signed), exponent.saturating_sub(unit_exponent))
    }
}

impl TryFrom<f64> for Int {
    type Error = Error;

    /// Rounds toward zero, as [`Int::set_f64`] does.
    fn try_from(value: f64) -> Result<Self, Error> {
        let mut result = Self::new();
        result.set_f64(value).map(|()| result)
    }
}

impl<A: Allocator> TryFrom<&Int<A>> for f64 {
    type Error = Error;

    /// Rounds to nearest, as [`Int::to_f64`] does.
    fn try_from(value: &Int<A>) -> Result<Self, Error> {
        value.to_f64()
    }
}
