//! Between chunks and their digits as plain values in bytes, in a radix from 2 to 256.

use super::swar;
use super::text::{Radix, digit_value, digits_per_bit, largest_power, write_by_eights};
use crate::limbs::Limb;
use crate::limbs::div::limb_divisor;

/// The greatest radix.
pub const MAX_RADIX: u32 = 256;

/// Like [`Radix::new`], for any radix here.
#[inline]
pub fn radix(radix: u32) -> Radix {
    Radix::new(radix).unwrap_or_else(|| {
        let (power, width) = largest_power(radix);
        Radix { radix, width, base: limb_divisor(power) }
    })
}

/// `bits / log2(radix)`, rounded down from a value whose magnitude is too large by at most `|bits| / 2^47`.
#[inline]
pub fn digits_in(bits: i128, radix: u32) -> i128 {
    static PER_BIT: [u64; MAX_RADIX as usize - 1] = {
        let (mut table, mut index) = ([0; MAX_RADIX as usize - 1], 0);
        while index < table.len() {
            table[index] = digits_per_bit(index as u32 + 2);
            index += 1;
        }
        table
    };
    bits.wrapping_mul(PER_BIT[radix as usize - 2].into()) >> 48
}

/// Fills `digits`, most significant first, with the low digits of `chunks`.
pub fn write_chunks(radix: &Radix, digits: &mut [u8], chunks: &[Limb]) {
    if matches!(radix.radix, 2 | 4 | 8 | 16 | 32) {
        // Text has eight of these digits at a time, which repays a second pass.
        radix.write_chunks(digits, chunks);
        return digits.iter_mut().for_each(|digit| *digit = digit_value(*digit));
    }
    radix.specialized(
        #[inline(always)]
        |radix| {
            let (mut fields, mut chunks) = (digits.rchunks_exact_mut(radix.width), chunks.iter());
            for (field, &chunk) in (&mut fields).zip(&mut chunks) {
                write_chunk(radix, field, chunk);
            }
            write_chunk(radix, fields.into_remainder(), chunks.next().copied().unwrap_or(0));
        },
    );
}

#[inline(always)]
fn write_chunk(radix: &Radix, field: &mut [u8], chunk: Limb) {
    if radix.radix != 10 {
        return radix.write_by_fraction(field, chunk, |digit| digit as u8);
    }
    write_by_eights(field, chunk, |rest| {
        (swar::decimal_values((rest % 100_000_000) as u32).to_le_bytes(), rest / 100_000_000)
    });
}

/// Fills `chunks` with the value of as many digits as they take.
#[inline]
pub fn read_chunks(radix: &Radix, chunks: &mut [Limb], digits: &[u8]) {
    radix.read_fields(
        chunks,
        digits,
        #[inline(always)]
        |radix, field| match field.len() {
            // Text in eights takes only the low half of each byte of these.
            8.. if radix.radix == 10 => Radix::DECIMAL.read_chunk(field),
            _ => field.iter().fold(0, |value, &digit| value * Limb::from(radix.radix) + Limb::from(digit)),
        },
    );
}
