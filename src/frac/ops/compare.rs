//! Comparison: by signs, then by lengths, top limbs and leading bits, and only for close values by the cross products.

use core::cmp::Ordering;
use core::hint::select_unpredictable;

use super::single_limbs;
use super::workspace::Workspace;
use crate::Error;
use crate::frac::operand::Ratio;
use crate::limbs::{self, BITS, Limb, Wide, mul_wide};
use crate::memory::{Memory, with_scratch};

#[inline]
pub fn compare(a: Ratio, b: Ratio, memory: &dyn Memory) -> Result<Ordering, Error> {
    if (a.num.size() ^ b.num.size()) < 0 || a.is_zero() || b.is_zero() {
        return Ok(a.num.size().cmp(&b.num.size()));
    }
    // A product has as many limbs as its factors, or one less.
    let (left, right) = (a.num.len() + b.den.len(), b.num.len() + a.den.len());
    let order = if left.abs_diff(right) > 1 { left.cmp(&right) } else { compare_near(a, b, memory)? };
    Ok(if a.is_negative() { order.reverse() } else { order })
}

/// Compares the magnitudes, neither of them zero.
fn compare_near(a: Ratio, b: Ratio, memory: &dyn Memory) -> Result<Ordering, Error> {
    if let (Some((a, b)), Some((c, d))) = (single_limbs(a), single_limbs(b)) {
        return Ok(mul_wide(a, d).cmp(&mul_wide(c, b)));
    }
    if BITS == 64
        && let Some(order) = by_top_limbs([a.num.limbs(), b.den.limbs()], [b.num.limbs(), a.den.limbs()])
    {
        return Ok(order);
    }
    if a.den.compare(b.den).is_eq() {
        return Ok(limbs::compare(a.num.limbs(), b.num.limbs()));
    }
    by_leading_bits(a, b).map_or_else(|| by_cross_products(a, b, memory), Ok)
}

/// The order of two products of trimmed factors, whose lengths differ by at most one, if their top limbs show it.
///
/// Factors with top limbs `x` and `y` have a product from `x·y` to below `(x + 1)(y + 1)`, in units of the limbs beneath them;
/// a factor of one limb is exact.
#[inline(always)]
pub fn by_top_limbs(left: [&[Limb]; 2], right: [&[Limb]; 2]) -> Option<Ordering> {
    let slack = |x: &[Limb], other_top: Limb| Wide::from(select_unpredictable(x.len() > 1, other_top, 0));
    let bounds = |[x, y]: [&[Limb]; 2]| {
        let (x_top, y_top) = (*x.last()?, *y.last()?);
        let least = mul_wide(x_top, y_top);
        Some((least, least + slack(x, y_top) + slack(y, x_top), x.len() + y.len()))
    };
    let (left, right) = (bounds(left)?, bounds(right)?);
    // The shorter product's bounds are taken to the longer one's unit.
    let scaled = |(least, most, len): (Wide, Wide, usize), other_len: usize| {
        select_unpredictable(len < other_len, (least >> BITS, most >> BITS), (least, most))
    };
    let ((left_least, left_most), (right_least, right_most)) = (scaled(left, right.2), scaled(right, left.2));
    let (below, above) = (left_most < right_least, right_most < left_least);
    (below | above).then_some(above.cmp(&below))
}

/// The top 31 bits of a magnitude other than zero.
pub fn leading_bits(a: &[Limb]) -> u64 {
    let bits = limbs::bit_length(a);
    limbs::bits_at(a, bits.saturating_sub(31)) << 31u64.saturating_sub(bits)
}

fn by_leading_bits(a: Ratio, b: Ratio) -> Option<Ordering> {
    let gap = a.scale() - b.scale();
    if gap.abs() > 1 {
        return Some(gap.cmp(&0));
    }
    // Each product is too small by less than 2^32 before its shift.
    let left = (leading_bits(a.num.limbs()) * leading_bits(b.den.limbs())) << gap.max(0);
    let right = (leading_bits(b.num.limbs()) * leading_bits(a.den.limbs())) << (-gap).max(0);
    (left.abs_diff(right) >= 1 << 33).then(|| left.cmp(&right))
}

#[inline(never)]
fn by_cross_products(a: Ratio, b: Ratio, memory: &dyn Memory) -> Result<Ordering, Error> {
    with_scratch(memory, a.num.len() + a.den.len() + b.num.len() + b.den.len(), |free| {
        let mut space = Workspace { free, memory };
        Ok(limbs::compare(space.mul(a.num.limbs(), b.den.limbs())?, space.mul(b.num.limbs(), a.den.limbs())?))
    })
}
