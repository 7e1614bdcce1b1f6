//! Division by one limb, with multiplications by its reciprocal (Möller and Granlund) in place of division.

use core::hint::{cold_path, select_unpredictable};

use crate::limbs::{Limb, Wide, add_limb, arch, join, mul_wide, shl, split};

/// Up to this many limbs the processor's division is quicker than finding a reciprocal.
const DIRECT_LIMBS: usize = if cfg!(x86_kernels) { 14 } else { 1 };

/// A non-zero limb, ready to divide by.
#[derive(Clone, Copy)]
pub struct LimbDivisor {
    /// The divisor, shifted to set its top bit.
    normalized: Limb,
    shift: u32,
    /// `(B² - 1) / normalized - B`.
    reciprocal: Limb,
}

impl LimbDivisor {
    #[inline]
    pub fn new(divisor: Limb) -> Self {
        let shift = divisor.leading_zeros();
        let normalized = divisor << shift;
        Self { normalized, shift, reciprocal: arch::div_wide(Limb::MAX, !normalized, normalized).0 }
    }

    pub const fn constant(divisor: Limb) -> Self {
        let shift = divisor.leading_zeros();
        let normalized = divisor << shift;
        Self { normalized, shift, reciprocal: (Wide::MAX / normalized as Wide) as Limb }
    }

    #[inline(always)]
    pub fn value(&self) -> Limb {
        self.normalized >> self.shift
    }

    #[inline(always)]
    pub fn shift(&self) -> u32 {
        self.shift
    }

    #[inline(always)]
    pub fn reciprocal(&self) -> Limb {
        self.reciprocal
    }

    /// The quotient and remainder of `(high, low)` by the normalized divisor, which exceeds `high`.
    #[cfg_attr(not(compact), inline(always))]
    pub fn step(&self, low: Limb, high: Limb) -> (Limb, Limb) {
        let d = self.normalized;
        let (fraction, estimate) = split(mul_wide(high, self.reciprocal).wrapping_add(join(low, high.wrapping_add(1))));
        let remainder = low.wrapping_sub(estimate.wrapping_mul(d));
        let too_large = remainder > fraction;
        let quotient = estimate.wrapping_sub(Limb::from(too_large));
        let remainder = select_unpredictable(too_large, remainder.wrapping_add(d), remainder);
        if remainder >= d {
            cold_path();
            return (quotient + 1, remainder - d);
        }
        (quotient, remainder)
    }

    #[inline(always)]
    fn fold(&self) -> Fold {
        Fold {
            d: self.normalized,
            reciprocal: self.reciprocal,
            fold: self.reciprocal.wrapping_mul(self.normalized).wrapping_neg(),
        }
    }

    /// Divides `top·B^len + u` by the normalized divisor, which exceeds `top`. Leaves the quotient in `u`, and returns
    /// the remainder.
    pub fn divide_in_place(&self, u: &mut [Limb], top: Limb) -> Limb {
        if cfg!(compact) {
            return u.iter_mut().rev().fold(top, |mut remainder, limb| {
                (*limb, remainder) = self.step(*limb, remainder);
                remainder
            });
        }
        let (d, divisor) = (self.normalized, self.fold());
        let Some((&low, rest)) = u.split_last() else { return top };
        let mut state = FoldState { low, high: top, lower: 0, upper: 0 };
        if let Some((&limb, rest)) = rest.split_last() {
            // The first limb to finish lies beyond the quotient, and is zero.
            state.bring_down(limb, &divisor);
            let count = rest.len();
            // SAFETY: `u` has two limbs more than those brought down.
            unsafe { arch::fold_limbs(u.as_mut_ptr(), count, &mut state, &divisor) };
        }
        let FoldState { low, high, lower, upper } = state;
        let too_large = high >= d;
        let (quotient, remainder) = self.step(low, select_unpredictable(too_large, high.wrapping_sub(d), high));
        let carry;
        (u[0], carry) = lower.overflowing_add(quotient);
        if let Some(limb) = u.get_mut(1) {
            *limb = upper;
        }
        add_limb(&mut u[1..], Limb::from(carry) + Limb::from(too_large));
        remainder
    }
}

/// A normalized divisor with `B² = (B + reciprocal)·d + fold`.
///
/// So the top limb of a two-limb partial remainder is folded down by one product. The next limb waits for only that,
/// where a [`LimbDivisor::step`] waits for two; the quotient is summed on the side.
pub struct Fold {
    pub d: Limb,
    pub reciprocal: Limb,
    pub fold: Limb,
}

/// A division by a [`Fold`], under way.
pub struct FoldState {
    /// The partial remainder.
    pub low: Limb,
    pub high: Limb,
    /// The two lowest limbs of the quotient so far, which may still grow.
    pub lower: Limb,
    pub upper: Limb,
}

impl FoldState {
    /// Returns the limb of the quotient that leaves the state, and whether it carries into those above it.
    #[inline(always)]
    pub fn bring_down(&mut self, limb: Limb, divisor: &Fold) -> (Limb, bool) {
        let (sum, overflow) = mul_wide(self.high, divisor.fold).overflowing_add(join(limb, self.low));
        let (lower, upper) = split(mul_wide(self.high, divisor.reciprocal));
        let (upper, first_carry) = upper.carrying_add(self.high, overflow);
        let (upper, second_carry) = upper.overflowing_add(self.lower);
        let finished = self.upper.overflowing_add(Limb::from(first_carry) + Limb::from(second_carry));
        let (low, high) = split(sum);
        *self = Self { low, high: select_unpredictable(overflow, high.wrapping_sub(divisor.d), high), lower, upper };
        finished
    }
}

/// `q = a / d`, equally long. Returns the remainder.
#[inline]
pub fn div_rem_limb(q: &mut [Limb], a: &[Limb], d: Limb) -> Limb {
    assert!(q.len() == a.len());
    if cfg!(not(compact)) && a.len() <= DIRECT_LIMBS {
        let mut remainder = 0;
        for (digit, &limb) in q.iter_mut().zip(a).rev() {
            (*digit, remainder) = arch::div_wide(limb, remainder, d);
        }
        return remainder;
    }
    div_rem_long_by_limb(q, a, &LimbDivisor::new(d))
}

fn div_rem_long_by_limb(q: &mut [Limb], a: &[Limb], divisor: &LimbDivisor) -> Limb {
    let top = shl(q, a, divisor.shift);
    divisor.divide_in_place(q, top) >> divisor.shift
}

/// `a % d`.
pub fn rem_limb(a: &[Limb], d: Limb) -> Limb {
    if cfg!(compact) || a.len() <= DIRECT_LIMBS {
        return a.iter().rev().fold(0, |remainder, &limb| arch::div_wide(limb, remainder, d).1);
    }
    // The normalized divisor is a multiple of `d`.
    let divisor = LimbDivisor::new(d).fold();
    let mut state = FoldState { low: 0, high: 0, lower: 0, upper: 0 };
    for &limb in a.iter().rev() {
        state.bring_down(limb, &divisor);
    }
    let FoldState { low, high, .. } = state;
    arch::div_wide(low, high % d, d).1
}
