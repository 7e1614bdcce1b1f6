//! Where one method takes over from another. No result depends on these.

use crate::frac::operand::Ratio;
use crate::limbs;

/// Each step toward an inverse multiplies the precision by this.
pub const INVERSE_GROWTH: u64 = 24;

/// The terms that binary splitting sums one by one.
pub const LEAF_TERMS: u64 = 16;

/// Where the first chunk of an argument ends, in bits after the point.
pub const FIRST_CHUNK: u64 = 24;

/// Lets tests reach the methods for very high precision at a modest one.
const EARLIER: u64 = if cfg!(feature = "force-least-thresholds") { 75 } else { 1 };

/// Whether the exponential's argument is cut into chunks.
pub fn exp_bursts(bits: u64) -> bool {
    cfg!(feature = "fft") && bits >= 60_000 / EARLIER
}

/// Whether an angle is cut into chunks.
pub fn rotation_bursts(bits: u64) -> bool {
    cfg!(feature = "fft") && bits >= 300_000 / EARLIER
}

/// Whether another chunk pays, when the argument is down to `2^-cut`.
pub fn chunk_pays(cut: u64, bits: u64) -> bool {
    cut * 400 < bits * EARLIER
}

/// Whether `x` is short enough to sum its exponential, sine or cosine exactly.
pub fn is_short(x: Ratio, bits: u64) -> bool {
    let height = limbs::bit_length(x.num.limbs()) + limbs::bit_length(x.den.limbs());
    cfg!(feature = "fft") && height * height * 16 <= bits
}

/// Whether to sum an arc series exactly, given the lengths of its argument's parts and the bits that a term gains, in
/// 256ths. The exact sum is `term_length / gain` times as long as the precision.
pub fn arc_is_short(den_bits: u64, gain: i64, bits: u64) -> bool {
    let term_length = 2 * den_bits + u64::from(bits.ilog2());
    (term_length * 256) as i64 <= gain * i64::from(bits.ilog2().saturating_sub(10))
}

/// An argument is halved until it is below 2 to the minus this. The doublings then cost about as much as the series.
pub fn halving_goal(bits: u64) -> i64 {
    (3..).find(|goal| 2 * goal * goal * goal >= bits as i64).unwrap_or(3)
}

/// The rows of a table to reduce by, for numbers of `n` limbs.
#[cfg(feature = "tables")]
pub fn table_steps(n: usize) -> u32 {
    (n as u32 * limbs::BITS / 16 + 6).min(limbs::BITS - 8)
}
