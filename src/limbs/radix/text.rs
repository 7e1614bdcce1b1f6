//! Between chunks and their digits in ASCII.

use super::swar;
use crate::limbs::div::limb_divisor;
use crate::limbs::tuning::WORKER_SHARE;
use crate::limbs::{Limb, LimbDivisor, mul_u64, mul_wide, parallel, split};

/// Whether words have 64 bits, and so take eight digits at a time.
const WIDE: bool = Limb::BITS == 64;

const DIGITS: &[u8; 36] = b"0123456789abcdefghijklmnopqrstuvwxyz";

/// A radix, with its largest power that fits a limb. Text takes one from 2 to 36.
#[derive(Clone, Copy)]
pub struct Radix {
    pub radix: u32,
    /// The digits in a chunk.
    pub width: usize,
    pub base: LimbDivisor,
}

pub(super) const fn largest_power(radix: u32) -> (Limb, usize) {
    let (mut power, mut width) = (radix as Limb, 1);
    while let Some(next) = power.checked_mul(radix as Limb) {
        (power, width) = (next, width + 1);
    }
    (power, width)
}

impl Radix {
    pub const DECIMAL: Self = Self::constant(10);

    const fn constant(radix: u32) -> Self {
        let (power, width) = largest_power(radix);
        Self { radix, width, base: LimbDivisor::constant(power) }
    }

    #[inline]
    pub fn new(radix: u32) -> Option<Self> {
        static ALL: [Radix; 35] = {
            let (mut table, mut index) = ([Radix::DECIMAL; 35], 0);
            while index < table.len() {
                table[index] = Radix::constant(index as u32 + 2);
                index += 1;
            }
            table
        };
        match radix {
            10 => Some(Self::DECIMAL),
            ..2 | 37.. => None,
            _ if WIDE => Some(ALL[radix as usize - 2]),
            _ => {
                let (power, width) = largest_power(radix);
                Some(Self { radix, width, base: limb_divisor(power) })
            }
        }
    }

    /// At least the number of digits of a number with this many bits, and at most one more.
    #[inline]
    pub fn digits_bound(&self, bits: u64) -> u64 {
        // A fraction of 2^48 just above 1 / log2(radix).
        let ratio = DIGITS_PER_BIT[self.radix as usize - 2];
        (mul_u64(bits, ratio) >> 48) as u64 + 1
    }

    /// The number of digits of a chunk, without leading zeros; one for zero.
    #[inline]
    pub fn digits_of(&self, chunk: Limb) -> usize {
        if !WIDE {
            return core::iter::successors(Some(chunk), |rest| {
                Some(rest / Limb::from(self.radix)).filter(|&rest| rest > 0)
            })
            .count();
        }
        if self.radix.is_power_of_two() {
            return ((chunk | 1).ilog2() / self.radix.ilog2()) as usize + 1;
        }
        let log = if self.radix == 10 { chunk.checked_ilog10() } else { chunk.checked_ilog(Limb::from(self.radix)) };
        log.unwrap_or(0) as usize + 1
    }

    /// The chunks that this many digits fill.
    #[inline]
    pub fn chunks_for(&self, digits: usize) -> usize {
        if self.radix == 10 { digits.div_ceil(Self::DECIMAL.width) } else { digits.div_ceil(self.width) }
    }

    /// Runs `work` with the radix as a constant if it is a usual one, which is worth its own code on a wide processor.
    #[inline(always)]
    pub(super) fn specialized(&self, work: impl FnOnce(&Self)) {
        match self.radix {
            10 if WIDE => work(&Self::DECIMAL),
            16 if WIDE => work(&const { Self::constant(16) }),
            _ => work(self),
        }
    }

    /// Fills `text` with the low digits of `chunks`.
    #[inline(always)]
    pub fn write_chunks(&self, text: &mut [u8], chunks: &[Limb]) {
        if !parallel::pays(chunks.len()) {
            return self.write_stretch(text, chunks);
        }
        let stretches = text.rchunks_mut(WORKER_SHARE * self.width).zip(chunks.chunks(WORKER_SHARE));
        parallel::for_each(parallel::workers(chunks.len()), stretches, |(text, chunks)| {
            self.write_stretch(text, chunks)
        });
    }

    fn write_stretch(&self, text: &mut [u8], chunks: &[Limb]) {
        self.specialized(
            #[inline(always)]
            |radix| {
                let mut fields = text.rchunks_exact_mut(radix.width);
                let mut chunks = chunks.iter();
                for (field, &chunk) in (&mut fields).zip(&mut chunks) {
                    radix.write_chunk(field, chunk);
                }
                radix.write_chunk(fields.into_remainder(), chunks.next().copied().unwrap_or(0));
            },
        );
    }

    /// Fills `chunks` with the value of as many valid digits as they take.
    #[inline(always)]
    pub fn read_chunks(&self, chunks: &mut [Limb], text: &[u8]) {
        if !parallel::pays(chunks.len()) {
            return self.read_stretch(chunks, text);
        }
        let workers = parallel::workers(chunks.len());
        let stretches = chunks.chunks_mut(WORKER_SHARE).zip(text.rchunks(WORKER_SHARE * self.width));
        parallel::for_each(workers, stretches, |(chunks, text)| self.read_stretch(chunks, text));
    }

    fn read_stretch(&self, chunks: &mut [Limb], text: &[u8]) {
        self.read_fields(
            chunks,
            text,
            #[inline(always)]
            |radix, field| radix.read_chunk(field),
        );
    }

    /// Fills `chunks` with what `read` makes of each one's digits.
    #[inline(always)]
    pub(super) fn read_fields(&self, chunks: &mut [Limb], text: &[u8], read: impl Fn(&Self, &[u8]) -> Limb) {
        self.specialized(
            #[inline(always)]
            |radix| {
                let fields = text.rchunks_exact(radix.width);
                if let Some(top) = chunks.last_mut() {
                    *top = read(radix, fields.remainder());
                }
                for (chunk, field) in chunks.iter_mut().zip(fields) {
                    *chunk = read(radix, field);
                }
            },
        );
    }

    /// Fills `text` with the digits of `chunk`, which has no more.
    #[inline(always)]
    fn write_chunk(&self, text: &mut [u8], chunk: Limb) {
        let bits = self.radix.trailing_zeros();
        if WIDE && self.radix == 10 {
            write_by_eights(text, chunk, |rest| {
                (swar::decimal_digits((rest % 100_000_000) as u32), rest / 100_000_000)
            });
        } else if WIDE && self.radix.is_power_of_two() {
            write_by_eights(text, chunk, |rest| (swar::binary_digits(rest, bits), rest >> (8 * bits)));
        } else {
            self.write_by_fraction(text, chunk, |digit| DIGITS[digit as usize]);
        }
    }

    /// Each product of `chunk / base` by the radix brings the next digit before the point (Knuth, TAOCP 4.4, method 2a).
    /// Rounded up, that fraction is too large by at most `1/B`, which the base does not magnify to a whole unit.
    pub(super) fn write_by_fraction(&self, text: &mut [u8], chunk: Limb, spell: impl Fn(Limb) -> u8) {
        let mut fraction = self.base.step(0, chunk << self.base.shift).0 + 1;
        for index in (0..self.width).rev() {
            let digit;
            (fraction, digit) = split(mul_wide(fraction, Limb::from(self.radix)));
            if let Some(place) = text.len().checked_sub(index + 1) {
                text[place] = spell(digit);
            }
        }
    }

    /// The value of up to a chunk of digits, all valid.
    #[inline(always)]
    pub fn read_chunk(&self, text: &[u8]) -> Limb {
        let Some(&first) = text.first_chunk().filter(|_| WIDE) else {
            return text
                .iter()
                .fold(0, |value, &digit| value * Limb::from(self.radix) + Limb::from(digit_value(digit)));
        };
        // The digits before the whole groups are read with some after them, which a shift replaces by leading zeros.
        let (head, eights) = text.as_rchunks();
        let head = swar::digit_values(first, self.radix).unbounded_shl(64 - 8 * head.len() as u32);
        let weight = u64::from(self.radix).pow(8);
        let append = |value, &eight| value * weight + swar::value_of(swar::digit_values(eight, self.radix), self.radix);
        eights.iter().fold(swar::value_of(head, self.radix), append) as Limb
    }

    /// How many bytes at the start of `text` are digits.
    #[inline]
    pub fn count_digits(&self, text: &[u8]) -> usize {
        if WIDE && self.radix == 10 { Self::DECIMAL.leading_digits(text) } else { self.leading_digits(text) }
    }

    #[inline(always)]
    fn leading_digits(&self, text: &[u8]) -> usize {
        let (decimals, letters) = (self.radix.min(10) as u8, self.radix.saturating_sub(10) as u8);
        let mut count = 0;
        while let Some(group) = text[count..].first_chunk()
            && all_digits(group, decimals, letters)
        {
            count += group.len();
        }
        if let Some(last) = text.last_chunk()
            && text.len() - count < last.len()
            && all_digits(last, decimals, letters)
        {
            return text.len();
        }
        count + text[count..].iter().take_while(|&&byte| is_digit(byte, decimals, letters)).count()
    }
}

#[inline(always)]
fn is_digit(byte: u8, decimals: u8, letters: u8) -> bool {
    (byte.wrapping_sub(b'0') < decimals) | ((byte | 0x20).wrapping_sub(b'a') < letters)
}

/// Without an early exit, this compiles to vector instructions.
#[inline(always)]
fn all_digits(group: &[u8; 16], decimals: u8, letters: u8) -> bool {
    let mut all = WIDE;
    for &byte in group {
        all &= is_digit(byte, decimals, letters);
    }
    all
}

/// Fills `text` from its end. `split_off` gives the low eight digits of a value, and the value without them.
#[inline(always)]
pub(super) fn write_by_eights(text: &mut [u8], chunk: Limb, split_off: impl Fn(u64) -> ([u8; 8], u64)) {
    #[allow(clippy::useless_conversion, reason = "a limb may have 32 bits")]
    let (mut rest, (head, eights)) = (u64::from(chunk), text.as_rchunks_mut());
    for eight in eights.iter_mut().rev() {
        (*eight, rest) = split_off(rest);
    }
    let mut digits = u64::from_be_bytes(split_off(rest).0);
    for digit in head.iter_mut().rev() {
        (*digit, digits) = (digits as u8, digits >> 8);
    }
}

/// The value of a valid digit in either case; see [`swar::digit_values`].
#[inline(always)]
pub(super) fn digit_value(byte: u8) -> u8 {
    (byte & 0x1f) + (byte >> 6) * 25 - 16
}

/// [`digits_per_bit`] for each radix from 2.
const DIGITS_PER_BIT: [u64; 35] = {
    let (mut table, mut index) = ([0; 35], 0);
    while index < table.len() {
        table[index] = digits_per_bit(index as u32 + 2);
        index += 1;
    }
    table
};

/// `2^48 / log2(radix)`, a little too large.
pub(super) const fn digits_per_bit(radix: u32) -> u64 {
    let log =
        crate::limbs::log2_below((radix as u64) << (radix as u64).leading_zeros()) + ((radix.ilog2() as u64) << 48);
    ((1u128 << 96) / log as u128) as u64 + 1
}
