//! The operations, each writing to a [`Target`].

mod compare;
mod nearest;
mod product;
mod sum;
mod workspace;

#[cfg(not(limb32))]
pub use compare::by_top_limbs;
pub use compare::{compare, leading_bits};
pub use nearest::{limit_denominator, round_to_places};
pub use product::{div, mul, pow, ratio, recip, rem};
pub use sum::{add, sub};

use super::operand::{Arg, Ratio};
use crate::Error;
use crate::int::Temp;
use crate::int::dest::Dest;
use crate::limbs::{Limb, Wide, single};

/// The destination of an operation. Both parts change or neither does.
pub(crate) struct Target<'a> {
    pub num: Dest<'a>,
    pub den: Dest<'a>,
}

impl<'a> Target<'a> {
    #[inline(always)]
    pub fn read<'s>(&'s self, arg: Arg<'s>) -> Ratio<'s> {
        arg.unwrap_or_else(|| Ratio { num: self.num.get(), den: self.den.get() })
    }

    /// Zero, on the destination's allocator.
    #[inline(always)]
    pub fn temp(&self) -> Temp<'a> {
        self.num.temp()
    }

    /// Takes trimmed magnitudes that are in lowest terms.
    #[inline]
    pub fn assign(&mut self, num: &[Limb], den: &[Limb], negative: bool) -> Result<(), Error> {
        self.den.reserve(den.len())?;
        self.num.assign_trimmed(num, negative)?;
        self.den.assign_trimmed(den, false)
    }

    #[inline(always)]
    pub fn assign_wide(&mut self, num: Wide, den: Wide, negative: bool) {
        self.num.assign_small(num as _, negative);
        self.den.assign_small(den as _, false);
    }

    /// Takes the magnitude of `a`, with the sign that `sign` makes of its own.
    #[inline]
    pub fn assign_signed(&mut self, a: Arg, sign: impl FnOnce(bool) -> bool) -> Result<(), Error> {
        let negative = sign(self.read(a).is_negative());
        match a {
            Some(a) => {
                self.den.reserve(a.den.len())?;
                self.num.assign_signed(Some(a.num), negative)?;
                self.den.assign_signed(Some(a.den), false)?;
            }
            None => self.num.get_mut().set_negative(negative),
        }
        Ok(())
    }

    /// Takes its own temporaries, in lowest terms with `den` positive. That needs no memory.
    pub fn take(&mut self, num: &mut Temp<'a>, den: &mut Temp<'a>) -> Result<(), Error> {
        self.num.take(num)?;
        self.den.take(den)
    }
}

#[inline]
pub fn neg(mut out: Target, a: Arg) -> Result<(), Error> {
    out.assign_signed(a, |negative| !negative)
}

#[inline]
pub fn abs(mut out: Target, a: Arg) -> Result<(), Error> {
    out.assign_signed(a, |_| false)
}

/// The numerator and denominator of a fraction that has one limb in each, for a shortcut.
#[inline(always)]
fn single_limbs(a: Ratio) -> Option<(Limb, Limb)> {
    single(a.num.limbs()).zip(single(a.den.limbs()))
}
