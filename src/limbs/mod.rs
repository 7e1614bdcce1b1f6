//! Algorithms on natural numbers held as slices of limbs, least significant first. `B` is 2^[`BITS`].
//!
//! Nothing here allocates. An algorithm that needs working space has a `_scratch` function beside it, which never
//! decreases when an operand grows, so a caller may ask with upper bounds.

pub mod arch;
pub mod div;
pub mod gcd;
mod linear;
pub mod mul;
pub mod pow_mod;
pub mod radix;
pub mod sqrt;
#[cfg(test)]
mod tests;
pub mod tuning;
mod word;

pub(crate) use crate::memory::Limb;
pub(crate) use linear::*;
pub(crate) use word::*;
