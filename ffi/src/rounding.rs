//! Rounding modes.

use abak::{Error, Rounding};

/// Which neighbour an inexact result takes.
pub type abak_rounding = u32;
/// The one nearer zero, as C's `/` does.
pub const ABAK_ROUND_TRUNC: abak_rounding = 0;
/// The lower.
pub const ABAK_ROUND_FLOOR: abak_rounding = 1;
/// The higher.
pub const ABAK_ROUND_CEIL: abak_rounding = 2;
/// The nearer; of two, the even one.
pub const ABAK_ROUND_HALF_EVEN: abak_rounding = 3;
/// The nearer; of two, the one farther from zero.
pub const ABAK_ROUND_HALF_AWAY: abak_rounding = 4;

/// Checks a mode that came from C.
#[inline]
pub fn rounding_mode(rounding: abak_rounding) -> Result<Rounding, Error> {
    match rounding {
        ABAK_ROUND_TRUNC => Ok(Rounding::Trunc),
        ABAK_ROUND_FLOOR => Ok(Rounding::Floor),
        ABAK_ROUND_CEIL => Ok(Rounding::Ceil),
        ABAK_ROUND_HALF_EVEN => Ok(Rounding::HalfEven),
        ABAK_ROUND_HALF_AWAY => Ok(Rounding::HalfAway),
        _ => Err(Error::InvalidArgument),
    }
}
