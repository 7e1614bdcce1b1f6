//! Writing a fraction as `a/b`.

use core::fmt;

use super::{Decimal, Frac};
use crate::limbs::Limb;
use crate::memory::{Memory, MemoryRef, with_scratch};
use crate::{Allocator, Error, Rounding};

/// Runs `work` with `len` bytes of scratch.
pub(super) fn with_bytes<T>(
    memory: &dyn Memory,
    len: usize,
    work: impl FnOnce(&mut [u8]) -> Result<T, Error>,
) -> Result<T, Error> {
    with_scratch(memory, len.div_ceil(size_of::<Limb>()), |limbs| {
        // SAFETY: the limbs cover `len` bytes, and any bytes make a limb.
        work(unsafe { core::slice::from_raw_parts_mut(limbs.as_mut_ptr().cast(), len) })
    })
}

/// Formats the text of at most `bound` bytes that `write` gives, padded as a machine integer is.
pub(super) fn pad(
    f: &mut fmt::Formatter,
    memory: &dyn Memory,
    bound: usize,
    write: impl FnOnce(&mut [u8]) -> Result<usize, Error>,
) -> fmt::Result {
    let padded = with_bytes(memory, bound, |buffer| {
        let len = write(buffer)?;
        let text = str::from_utf8(&buffer[..len]).map_err(|_| Error::Parse)?;
        Ok(f.pad_integral(!text.starts_with('-'), "", text.trim_start_matches('-')))
    });
    padded.unwrap_or(Err(fmt::Error))
}

impl<A: Allocator> Frac<A> {
    /// The length of the text `a/b`, or up to two more. It takes constant time.
    pub fn text_length_bound(&self) -> usize {
        let bound = |part: &crate::Int<A>| part.text_length_bound(10).unwrap_or(0);
        bound(&self.numerator) + if self.is_integer() { 0 } else { 1 + bound(&self.denominator) }
    }

    /// Writes `a/b`, or `a` for an integer, at the start of `buffer` and returns its length.
    ///
    /// If it does not fit, the error is [`Error::BufferTooSmall`]. After any error the buffer is untouched.
    pub fn write_text(&self, buffer: &mut [u8]) -> Result<usize, Error> {
        if self.is_integer() {
            return self.numerator.write_text(buffer, 10);
        }
        let bound = self.text_length_bound();
        if buffer.len() + 2 < bound {
            return Err(Error::BufferTooSmall);
        }
        with_bytes(self.allocator(), bound, |text| {
            let slash = self.numerator.write_text(text, 10)?;
            text[slash] = b'/';
            let len = slash + 1 + self.denominator.write_text(&mut text[slash + 1..], 10)?;
            buffer.get_mut(..len).ok_or(Error::BufferTooSmall)?.copy_from_slice(&text[..len]);
            Ok(len)
        })
    }
}

/// `a/b`, or `a` for an integer. With a precision, as in `{:.3}`, so many decimals, with ties rounded to even.
impl<A: Allocator> fmt::Display for Frac<A> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Some(places) = f.precision() else { return fmt::Debug::fmt(self, f) };
        let decimal = Decimal::of_ratio(self.parts(), places, Rounding::HalfEven, MemoryRef(self.allocator()));
        decimal.map_err(|_| fmt::Error)?.fmt(f)
    }
}

impl<A: Allocator> fmt::Debug for Frac<A> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        pad(f, self.allocator(), self.text_length_bound(), |buffer| self.write_text(buffer))
    }
}
