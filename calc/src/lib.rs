//! The inside of the `abak-calc` program, for its `main`, its tests and fuzzing. **This is not a public API**: any
//! release may change it.
//!
//! Bytes pass through `decode`, which makes them UTF-8, and `reader`, which cuts them into records, to `evaluate`.
//! A number is kept as its decimal digits in ASCII, without leading zeros, so zero is empty.

#![doc(hidden)]
#![forbid(unsafe_code)]

mod decimal;
mod decode;
mod evaluate;
mod fault;
mod overflow;
mod reader;
mod session;

use abak::{DivAlgorithm, MulAlgorithm};

pub use session::{Session, Status, Stop};

/// What the command line sets.
#[derive(Clone, Copy, Debug)]
pub struct Options {
    /// The most digits that an operand or result may have, from 1 to [`Self::LARGEST_MAX_DIGITS`].
    pub max_digits: usize,
    /// For `*` and `^`.
    pub mul: MulAlgorithm,
    /// For `/`.
    pub div: DivAlgorithm,
}

impl Options {
    /// A round number of digits that an `Int` can hold.
    pub const LARGEST_MAX_DIGITS: usize = (abak::MAX_BITS * 3 / 10 / 100_000_000 * 100_000_000) as usize;
}

impl Default for Options {
    fn default() -> Self {
        Self { max_digits: 10_000_000, mul: MulAlgorithm::Auto, div: DivAlgorithm::Auto }
    }
}
