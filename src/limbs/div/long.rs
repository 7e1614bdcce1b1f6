//! Long division: Knuth's Algorithm D, with each quotient limb taken from three limbs by two (Möller and Granlund),
//! which is right or, about twice in `B` times, one too large.

use core::hint::{cold_path, select_unpredictable};

use crate::limbs::{Limb, Wide, add_assign, arch, join, mul_wide, split, sub_mul_limb};

/// The top two limbs of a normalized divisor, ready to divide by.
#[derive(Clone, Copy)]
pub struct TopLimbs {
    value: Wide,
    /// `(B³ - 1) / value - B`.
    reciprocal: Limb,
}

impl TopLimbs {
    #[inline]
    pub fn of(d: &[Limb]) -> Self {
        let (low, high) = (d[d.len() - 2], d[d.len() - 1]);
        let value = join(low, high);
        // It is the quotient of `(!high, !low, B - 1)` by the value: one step of Algorithm D, whose estimate from
        // the top limb is at most two too large.
        let (estimate, rest) = arch::div_wide(!low, !high, high);
        let (remainder, negative) = join(Limb::MAX, rest).overflowing_sub(mul_wide(estimate, low));
        let still_negative = negative & !remainder.overflowing_add(value).1;
        Self { value, reciprocal: estimate - Limb::from(negative) - Limb::from(still_negative) }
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
        if remainder >= self.value {
            cold_path();
            return (quotient + 1, remainder - self.value);
        }
        (quotient, remainder)
    }
}

/// Divides normalized operands, with `d` of two limbs or more.
#[inline]
pub fn divide(q: &mut [Limb], u: &mut [Limb], d: &[Limb], divisor: &TopLimbs) {
    #[cfg(x86_kernels)]
    if super::fixed::covers(d.len()) {
        // SAFETY: just checked.
        return unsafe { super::fixed::divide(q, u, d, divisor) };
    }
    by_rows(q, u, d, divisor);
}

fn by_rows(q: &mut [Limb], u: &mut [Limb], d: &[Limb], divisor: &TopLimbs) {
    let rest = d.len() - 2;
    // The partial remainder's top two limbs stay out of memory.
    let mut top = join(u[u.len() - 2], u[u.len() - 1]);
    for (index, digit) in q.iter_mut().enumerate().rev() {
        let window = &mut u[index..][..d.len()];
        if top == divisor.value {
            cold_path();
            // The estimate would overflow, and the true limb is `B - 1`.
            *digit = Limb::MAX;
            window[rest + 1] = split(top).0;
            sub_mul_limb(window, d, Limb::MAX);
            top = join(window[rest], window[rest + 1]);
            continue;
        }
        let (estimate, remainder) = divisor.step(window[rest], top);
        let borrow = sub_mul_limb(&mut window[..rest], &d[..rest], estimate);
        let negative;
        (top, negative) = remainder.overflowing_sub(Wide::from(borrow));
        *digit = estimate;
        if negative {
            cold_path();
            *digit -= 1;
            let carry = add_assign(&mut window[..rest], &d[..rest]);
            top = top.wrapping_add(divisor.value).wrapping_add(Wide::from(carry));
        }
    }
    (u[rest], u[rest + 1]) = split(top);
}
