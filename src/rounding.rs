//! How a quotient becomes an integer.

use core::cmp::Ordering;

/// Which neighbour an inexact result takes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rounding {
    /// The one nearer zero, as `/` does.
    #[default]
    Trunc,
    /// The lower.
    Floor,
    /// The higher.
    Ceil,
    /// The nearer; of two, the even one.
    HalfEven,
    /// The nearer; of two, the one farther from zero.
    HalfAway,
}

impl Rounding {
    /// Whether an inexact result moves away from zero, given its sign, the parity of its truncation, and how the
    /// part cut off compares with one half.
    #[inline]
    pub(crate) fn rounds_away(self, negative: bool, odd: bool, against_half: impl FnOnce() -> Ordering) -> bool {
        match self {
            Self::Trunc => false,
            Self::Floor => negative,
            Self::Ceil => !negative,
            Self::HalfEven | Self::HalfAway => match against_half() {
                Ordering::Equal => odd || self == Self::HalfAway,
                order => order.is_gt(),
            },
        }
    }
}
