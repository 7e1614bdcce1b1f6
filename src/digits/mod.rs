//! Non-negative numbers held as arrays of digits in any base from 2 to 2^32.
//!
//! An array has one `u32` a digit, least significant first. An operand may have zeros on top. A result has none, so
//! zero has no digits. Each operation writes at the start of the caller's array and returns the result's length; it
//! may overwrite the rest of the array with zeros. When it fails, it has written nothing:
//!
//! - a digit that is not below the base is [`Error::InvalidArgument`];
//! - an array too short for the result is [`Error::BufferTooSmall`]. One that fits exactly is enough.
//!
//! ```
//! use abak::{Int, digits::Base};
//!
//! let (ten, mut out) = (Base::new(10)?, [0; 6]);
//! let len = ten.add(&mut out, &[9, 9, 9], &[1])?;
//! assert_eq!(out[..len], [0, 0, 0, 1]);
//! let len = ten.mul(&mut out, &[3, 2, 1], &[6, 5, 4])?;
//! assert_eq!(out[..len], [8, 8, 0, 6, 5]);
//! assert_eq!(Int::from_digits(&out[..len], ten)?, 56088);
//! # Ok::<(), abak::Error>(())
//! ```

mod convert;
mod linear;
mod through_int;

pub use linear::{InPlace, Term};

use crate::Error;

/// A base from 2 to 2^32, and the arithmetic on arrays of its digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Base {
    largest_digit: u32,
}

impl Base {
    /// [`Error::InvalidArgument`] unless `base` is from 2 to 2^32.
    pub const fn new(base: u64) -> Result<Self, Error> {
        if base < 2 || base > 1 << 32 {
            return Err(Error::InvalidArgument);
        }
        Ok(Self { largest_digit: (base - 1) as u32 })
    }

    /// The base as a number.
    pub const fn get(self) -> u64 {
        self.largest_digit as u64 + 1
    }

    /// Checks every digit, and leaves off the zeros on top.
    pub fn trim(self, digits: &[u32]) -> Result<&[u32], Error> {
        // Without an early exit, this compiles to vector instructions.
        if digits.iter().fold(false, |found, &digit| found | (digit > self.largest_digit)) {
            return Err(Error::InvalidArgument);
        }
        Ok(without_top_zeros(digits))
    }
}

fn without_top_zeros(digits: &[u32]) -> &[u32] {
    &digits[..digits.iter().rposition(|&digit| digit != 0).map_or(0, |top| top + 1)]
}
