//! `Frac` against num-rational and known answers.

mod arithmetic;
mod conversions;
#[allow(dead_code, reason = "the integers' tests use the rest")]
#[path = "../int/support.rs"]
mod int_support;
mod support;
mod traits;
