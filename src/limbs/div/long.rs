//! Long division: Knuth's Algorithm D, with each quotient limb taken from three limbs by two (Möller and Granlund),
//! which is right or, about twice in `B` times, one too large.

use core::hint::{cold_path, select_unpredictable};

use super::RareDivisor;
use crate::limbs::{Limb, Wide, add_assign, join, mul_wide, split, sub_mul_limb};

/// The top two limbs of a normalized divisor, ready to divide by.
#[derive(Clone, Copy)]
pub struct TopLimbs {
    value: Wide,
    /// `(B³ - 1) / value - B`.
    reciprocal: Limb,
}

impl TopLimbs {
    #[cfg_attr(not(compact), inline(always))]
    pub fn of(d: &[Limb]) -> Self {
        let (low, high) = (d[d.len() - 2], d[d.len() - 1]);
        Self::new(low, &RareDivisor::new(high))
    }

    #[inline(always)]
    pub fn new(low: Limb, top: &RareDivisor) -> Self {
        let value = join(low, top.value());
        // It is the quotient of `(!high, !low, B - 1)` by the value: one step of Algorithm D, whose estimate from
        // the top limb is at most two too large.
        let (estimate, rest) = top.step(!low, !top.value());
        let (remainder, negative) = join(Limb::MAX, rest).overflowing_sub(mul_wide(estimate, low));
        let still_negative = negative & !remainder.overflowing_add(value).1;
        Self { value, reciprocal: estimate - Limb::from(negative) - Limb::from(still_negative) }
    }

    /// Whether `top` is at least these limbs, which is so rare that the high limbs alone are compared first.
    #[inline(always)]
    pub fn is_reached_by(&self, top: Wide) -> bool {
        if cfg!(not(compact)) && split(top).1 < split(self.value).1 {
            return false;
        }
        cold_path();
        top >= self.value
    }

    /// The quotient and remainder of `(top, low)` by these limbs, which exceed `top`.
    #[inline(always)]
    pub fn step(&self, low: Limb, top: Wide) -> (Limb, Wide) {
        let ((d_low, d_high), (middle, high)) = (split(self.value), split(top));
        let (fraction, estimate) = split(mul_wide(high, self.reciprocal).wrapping_add(top));
        let remainder = join(low, middle.wrapping_sub(estimate.wrapping_mul(d_high)))
            .wrapping_sub(self.value)
            .wrapping_sub(mul_wide(estimate, d_low));
        let too_large = split(remainder).1 >= fraction;
        let quotient = estimate.wrapping_add(Limb::from(!too_large));
        let remainder = remainder.wrapping_add(select_unpredictable(too_large, self.value, 0));
        if self.is_reached_by(remainder) {
            return (quotient + 1, remainder - self.value);
        }
        (quotient, remainder)
    }
}

/// Divides normalized operands, with `d` of two limbs or more.
#[inline]
pub fn divide(q: &mut [Limb], u: &mut [Limb], d: &[Limb], divisor: &TopLimbs) {
    #[cfg(x86_kernels)]
    if let Some(unrolled) = super::fixed::divider(d.len()) {
        // SAFETY: there is a divider only if the processor can run it.
        return unsafe { unrolled(q, u, d, divisor) };
    }
    by_any_rows(q, u, d, divisor);
}

/// Apart from [`divide`], so that only the choice is inlined into its callers.
fn by_any_rows(q: &mut [Limb], u: &mut [Limb], d: &[Limb], divisor: &TopLimbs) {
    by_rows(q, u, d, divisor, sub_mul_limb);
}

/// `subtract_row` is [`sub_mul_limb`] for all but two limbs of `d`.
#[inline(always)]
pub fn by_rows(
    q: &mut [Limb],
    u: &mut [Limb],
    d: &[Limb],
    &divisor: &TopLimbs,
    subtract_row: impl Fn(&mut [Limb], &[Limb], Limb) -> Limb,
) {
    let rest = d.len() - 2;
    assert!(u.len() == q.len() + d.len());
    // The partial remainder's top two limbs stay out of memory.
    let mut top = join(u[u.len() - 2], u[u.len() - 1]);
    for (index, digit) in q.iter_mut().enumerate().rev() {
        // SAFETY: the lengths were checked.
        let window = unsafe { u.get_unchecked_mut(index..index + d.len()) };
        if divisor.is_reached_by(top) {
            (*digit, top) = (Limb::MAX, subtract_largest_multiple(window, d, top));
            continue;
        }
        let (estimate, remainder) = divisor.step(window[rest], top);
        *digit = estimate;
        let borrow = subtract_row(&mut window[..rest], &d[..rest], estimate);
        let negative;
        (top, negative) = remainder.overflowing_sub(Wide::from(borrow));
        if negative {
            *digit -= 1;
            top = add_back(window, d, top);
        }
    }
    (u[rest], u[rest + 1]) = split(top);
}

/// The step in which the estimate would overflow, and the true limb is `B - 1`. Returns the new top limbs.
#[cold]
fn subtract_largest_multiple(window: &mut [Limb], d: &[Limb], top: Wide) -> Wide {
    window[d.len() - 1] = split(top).0;
    sub_mul_limb(window, d, Limb::MAX);
    join(window[d.len() - 2], window[d.len() - 1])
}

/// Makes up for an estimate that was one too large. Returns the new top limbs.
#[cold]
fn add_back(window: &mut [Limb], d: &[Limb], top: Wide) -> Wide {
    (window[d.len() - 2], window[d.len() - 1]) = split(top);
    add_assign(window, d);
    join(window[d.len() - 2], window[d.len() - 1])
}
