//! Natural numbers as digits in bytes, most significant first.

use crate::Error;
use crate::limbs::radix::text::Radix;
pub use crate::limbs::radix::values::MAX_RADIX;
use crate::limbs::radix::{from_chunks, from_chunks_scratch, to_chunks, to_chunks_scratch, values};
use crate::limbs::{self, Limb};
use crate::memory::{Memory, with_scratch};

/// How a byte stands for a digit.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Spelling {
    /// As its value, in a radix from 2 to [`MAX_RADIX`].
    Value,
    /// In ASCII, in a radix from 2 to 36. Letters are written in lower case, and read in either.
    Text,
}

/// The number of digits of a number with this many bits, or one more unless the radix is a power of two; 1 for zero.
#[inline]
pub fn count_bound(bits: u64, radix: u32) -> usize {
    if radix.is_power_of_two() {
        return (bits.saturating_sub(1) / u64::from(radix.ilog2())) as usize + 1;
    }
    values::digits_in(bits.into(), radix) as usize + 1
}

/// Whether all of `text` is digits, spelled as [text](Spelling::Text).
#[inline]
pub fn is_text(text: &[u8], radix: u32) -> bool {
    Radix::new(radix).is_some_and(|radix| radix.count_digits(text) == text.len())
}

/// Writes the digits of a trimmed number, one for zero, to the bytes that `place` gives for their count.
#[inline]
pub fn write<'a>(
    a: &[Limb],
    (radix, spelling): (u32, Spelling),
    memory: &dyn Memory,
    place: impl FnOnce(usize) -> &'a mut [u8],
) -> Result<&'a mut [u8], Error> {
    // With a constant base, no division or shift is left in a short number's way.
    if radix == 10 {
        write_in(a, (&Radix::DECIMAL, spelling), memory, place)
    } else {
        write_in(a, (&values::radix(radix), spelling), memory, place)
    }
}

#[inline(always)]
fn write_in<'a>(
    a: &[Limb],
    (radix, spelling): (&Radix, Spelling),
    memory: &dyn Memory,
    place: impl FnOnce(usize) -> &'a mut [u8],
) -> Result<&'a mut [u8], Error> {
    let spell = |chunks: &[Limb]| {
        let digits = place((chunks.len() - 1) * radix.width + radix.digits_of(chunks[chunks.len() - 1]));
        match spelling {
            Spelling::Value => values::write_chunks(radix, digits, chunks),
            Spelling::Text => radix.write_chunks(digits, chunks),
        }
        Ok(digits)
    };
    if a.len() <= 1 {
        let (high, low) = radix.base.divide_limb(limbs::limb_at(a, 0));
        return spell(&[low, high][..1 + usize::from(high != 0)]);
    }
    let count = radix.chunks_for(count_bound(limbs::bit_length(a), radix.radix));
    with_scratch(memory, count + to_chunks_scratch(count, &radix.base), |scratch| {
        let (chunks, scratch) = scratch.split_at_mut(count);
        limbs::copy_padded(chunks, a);
        to_chunks(chunks, &radix.base, scratch);
        spell(limbs::trim(chunks))
    })
}

/// Passes the trimmed value of valid digits to `take`.
#[inline]
pub fn read<T>(
    digits: &[u8],
    (radix, spelling): (u32, Spelling),
    memory: &dyn Memory,
    take: impl FnOnce(&[Limb]) -> T,
) -> Result<T, Error> {
    let radix = values::radix(radix);
    let (count, base) = (radix.chunks_for(digits.len()), radix.base.value());
    with_scratch(memory, count + from_chunks_scratch(count, base), |scratch| {
        let (chunks, scratch) = scratch.split_at_mut(count);
        match spelling {
            Spelling::Value => values::read_chunks(&radix, chunks, digits),
            Spelling::Text => radix.read_chunks(chunks, digits),
        }
        match chunks {
            [] | [_] => {}
            [low, high] => (*low, *high) = limbs::mul_add(*high, base, *low, 0),
            _ => from_chunks(chunks, base, scratch),
        }
        Ok(take(limbs::trim(chunks)))
    })
}
