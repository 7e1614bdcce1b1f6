//! Numbers rounded to a fixed number of decimal places.

use core::fmt;

use super::operand::Ratio;
use super::text::pad;
use super::{Frac, ops};
use crate::{Allocator, Error, Global, Int, Rounding};

/// A number rounded to a fixed number of decimal places, ready to print.
///
/// Its text has exactly that many digits after the point, and no point for none. A zero has no sign.
///
/// ```
/// use abak::{Frac, Rounding};
///
/// assert_eq!(Frac::ratio(-2, 3).to_decimal(3, Rounding::HalfEven)?.to_string(), "-0.667");
/// assert_eq!(Frac::ratio(-1, 1000).to_decimal(2, Rounding::Trunc)?.to_string(), "0.00");
/// # Ok::<(), abak::Error>(())
/// ```
pub struct Decimal<A: Allocator = Global> {
    pub(crate) scaled: Int<A>,
    pub(crate) places: usize,
}

impl Decimal {
    /// The most places: 2^32, or 2^28 on a 32-bit target. More are [`Error::TooLarge`].
    pub const MAX_PLACES: usize = (crate::MAX_BITS / 4) as usize;
}

impl<A: Allocator> Decimal<A> {
    pub(super) fn of_ratio(x: Ratio, places: usize, rounding: Rounding, allocator: A) -> Result<Self, Error> {
        let mut scaled = Int::new_in(allocator);
        ops::round_to_places(&mut scaled.dest(), x, places, rounding)?;
        Ok(Self { scaled, places })
    }

    /// The value times 10^[`places`](Self::places).
    pub const fn scaled(&self) -> &Int<A> {
        &self.scaled
    }

    /// The number of digits after the point.
    pub const fn places(&self) -> usize {
        self.places
    }

    /// The length of the text, given that of the scaled integer's.
    fn length_for(&self, integer_len: usize) -> usize {
        integer_len.max(usize::from(self.scaled.is_negative()) + 1 + self.places) + usize::from(self.places > 0)
    }

    /// The length of the text, or one more. It takes constant time.
    pub fn text_length_bound(&self) -> usize {
        self.length_for(self.scaled.text_length_bound(10).unwrap_or(0))
    }

    /// Writes the text at the start of `buffer` and returns its length.
    ///
    /// If it does not fit, the error is [`Error::BufferTooSmall`]. After any error the buffer is untouched.
    pub fn write_text(&self, buffer: &mut [u8]) -> Result<usize, Error> {
        if buffer.len() < self.length_for(0) {
            return Err(Error::BufferTooSmall);
        }
        let room = buffer.len() - usize::from(self.places > 0);
        let written = self.scaled.write_text(&mut buffer[..room], 10)?;
        let len = self.length_for(written);
        if self.places > 0 {
            let sign = usize::from(self.scaled.is_negative());
            let decimals = self.places.min(written - sign);
            buffer.copy_within(written - decimals..written, len - decimals);
            buffer[written - decimals..len - decimals].fill(b'0');
            buffer[len - self.places - 1] = b'.';
        }
        Ok(len)
    }
}

impl<A: Allocator + Clone> Frac<A> {
    /// The value rounded to `places` decimals.
    pub fn to_decimal(&self, places: usize, rounding: Rounding) -> Result<Decimal<A>, Error> {
        Decimal::of_ratio(self.parts(), places, rounding, self.allocator().clone())
    }
}

impl<A: Allocator + Clone> Clone for Decimal<A> {
    fn clone(&self) -> Self {
        Self { scaled: self.scaled.clone(), places: self.places }
    }
}

impl<A: Allocator> fmt::Display for Decimal<A> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        pad(f, self.scaled.allocator(), self.text_length_bound(), |buffer| self.write_text(buffer))
    }
}

impl<A: Allocator> fmt::Debug for Decimal<A> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
