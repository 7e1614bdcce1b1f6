//! Sums, differences and order of decimal texts, which never go through binary.
//!
//! The arithmetic is in base 10^16. One digit of that base is sixteen bytes of the text, read as a big-endian word.
//! A sum first adds 246 to each byte, so that a byte carries into the next exactly when its digits reach ten; a
//! difference borrows between bytes by itself. Either way a byte ends as its digit, or as its digit plus 246.

use std::cmp::Ordering;
use std::collections::TryReserveError;

const WIDTH: usize = 16;

const fn each_byte(byte: u8) -> u128 {
    u128::from_ne_bytes([byte; WIDTH])
}

pub fn compare(a: &[u8], b: &[u8]) -> Ordering {
    a.len().cmp(&b.len()).then_with(|| a.cmp(b))
}

/// The digits of `a + b`, which lie in `scratch`.
pub fn add<'a>(scratch: &'a mut Vec<u8>, a: &[u8], b: &[u8]) -> Result<&'a [u8], TryReserveError> {
    by_words(scratch, a, b, |x, y, carry| x.carrying_add(y + each_byte(246), carry))
}

/// The digits of `a - b`, which must not be negative.
pub fn sub<'a>(scratch: &'a mut Vec<u8>, a: &[u8], b: &[u8]) -> Result<&'a [u8], TryReserveError> {
    by_words(scratch, a, b, u128::borrowing_sub)
}

pub fn without_leading_zeros(digits: &[u8]) -> &[u8] {
    &digits[digits.iter().take_while(|&&digit| digit == b'0').count()..]
}

fn by_words<'a>(
    scratch: &'a mut Vec<u8>,
    mut a: &[u8],
    mut b: &[u8],
    step: impl Fn(u128, u128, bool) -> (u128, bool),
) -> Result<&'a [u8], TryReserveError> {
    let longest = a.len().max(b.len()) + 1;
    let out = room(scratch, longest.next_multiple_of(WIDTH))?;
    let mut carry = false;
    for digits in out.as_chunks_mut().0.iter_mut().rev() {
        let word;
        (word, carry) = step(take_word(&mut a), take_word(&mut b), carry);
        // A byte with the extra 246 has these bits set, and 6 too many in its low half.
        let excess = (word & each_byte(0x60)) >> 4;
        *digits = (((word & each_byte(0x0f)) - excess) | each_byte(b'0')).to_be_bytes();
    }
    Ok(without_leading_zeros(&out[out.len() - longest..]))
}

/// Takes the low sixteen digits off a number, each as its value in a byte.
#[inline(always)]
fn take_word(digits: &mut &[u8]) -> u128 {
    let (rest, word) = match digits.split_last_chunk() {
        Some((rest, low)) => (rest, u128::from_be_bytes(*low)),
        None => (&[][..], digits.iter().fold(0, |word, &digit| word << 8 | u128::from(digit))),
    };
    *digits = rest;
    word & each_byte(0x0f)
}

/// The first `len` bytes of `scratch`, which grows if it must.
pub fn room(scratch: &mut Vec<u8>, len: usize) -> Result<&mut [u8], TryReserveError> {
    if len > scratch.len() {
        scratch.clear();
        scratch.try_reserve_exact(len)?;
        scratch.resize(len, 0);
    }
    Ok(&mut scratch[..len])
}
