//! Division by one limb, with multiplications by its reciprocal (Möller and Granlund) in place of division.

use core::hint::{cold_path, select_unpredictable};

use super::reciprocal::{divides_directly, reciprocal};
use crate::limbs::{Limb, Wide, add_limb, arch, join, mul_wide, shl, spill, split, tuning};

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
        Self { shift, ..Self::of_normalized(divisor << shift) }
    }

    #[inline(always)]
    fn of_normalized(normalized: Limb) -> Self {
        Self { normalized, shift: 0, reciprocal: reciprocal(normalized) }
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

    #[cfg(x86_kernels)]
    #[inline(always)]
    pub fn normalized(&self) -> Limb {
        self.normalized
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

    /// The quotient and remainder of one limb.
    #[inline(always)]
    pub fn divide_limb(&self, limb: Limb) -> (Limb, Limb) {
        let (quotient, remainder) = self.step(limb << self.shift, spill(limb, self.shift));
        (quotient, remainder >> self.shift)
    }

    /// `q = a / self`, equally long, with a [`Self::step`] for each limb. Returns the remainder.
    #[inline(always)]
    fn divide_by_steps(&self, q: &mut [Limb], a: &[Limb]) -> Limb {
        let (q, shift) = (&mut q[..a.len()], self.shift % Limb::BITS);
        let Some((&top, mut rest)) = a.split_last() else { return 0 };
        let (mut remainder, mut upper) = (spill(top, shift), top << shift);
        if let (0, Some((&below, lower))) = (remainder, rest.split_last()) {
            // The first limb of the quotient is 0 or 1.
            let first = upper | spill(below, shift);
            q[rest.len()] = Limb::from(first >= self.normalized);
            (remainder, upper, rest) = (first.min(first.wrapping_sub(self.normalized)), below << shift, lower);
        }
        // SAFETY: `q` is longer than `rest`.
        unsafe { arch::step_limbs(q.as_mut_ptr(), rest.as_ptr(), rest.len(), self, remainder, upper) >> shift }
    }

    /// `a % self`, likewise. Only the last step needs a shift, since the normalized divisor is a multiple of the divisor.
    #[inline(always)]
    pub(super) fn remainder_by_steps(&self, a: &[Limb]) -> Limb {
        let Some((&top, rest)) = a.split_last() else { return 0 };
        let first = top.min(top.wrapping_sub(self.normalized));
        let remainder = rest.iter().rev().fold(first, |remainder, &limb| self.step(limb, remainder).1);
        if self.shift == 0 { remainder } else { self.divide_limb(remainder).1 }
    }

    #[inline(always)]
    pub(super) fn fold(&self) -> Fold {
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

/// A normalized limb to divide by once or twice, which has a reciprocal only where the processor divides slowly.
#[derive(Clone, Copy)]
pub enum RareDivisor {
    Direct(Limb),
    Inverted(LimbDivisor),
}

impl RareDivisor {
    #[inline(always)]
    pub fn new(d: Limb) -> Self {
        if divides_directly() { Self::Direct(d) } else { Self::Inverted(LimbDivisor::of_normalized(d)) }
    }

    #[inline(always)]
    pub fn value(&self) -> Limb {
        match self {
            Self::Direct(d) => *d,
            Self::Inverted(divisor) => divisor.normalized,
        }
    }

    /// As [`LimbDivisor::step`].
    #[inline(always)]
    pub fn step(&self, low: Limb, high: Limb) -> (Limb, Limb) {
        match self {
            Self::Direct(d) => arch::div_wide(low, high, *d),
            Self::Inverted(divisor) => divisor.step(low, high),
        }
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
pub fn div_rem_limb(q: &mut [Limb], a: &[Limb], d: Limb) -> Limb {
    arch::with_quick_shifts(
        #[inline(always)]
        move || by_quickest_method(q, a, d),
    )
}

/// [`div_rem_limb`], compiled for its caller's instruction set.
#[inline(always)]
pub(super) fn by_quickest_method(q: &mut [Limb], a: &[Limb], d: Limb) -> Limb {
    assert!(q.len() == a.len());
    if cfg!(not(compact)) && a.len() < tuning::div_limb_reciprocal() {
        let mut remainder = 0;
        for (digit, &limb) in q.iter_mut().zip(a).rev() {
            (*digit, remainder) = arch::div_wide(limb, remainder, d);
        }
        return remainder;
    }
    if cfg!(not(compact)) && a.len() < tuning::div_limb_fold() {
        return LimbDivisor::new(d).divide_by_steps(q, a);
    }
    div_rem_by_folding(q, a, d)
}

#[cfg_attr(not(compact), inline(never))]
fn div_rem_by_folding(q: &mut [Limb], a: &[Limb], d: Limb) -> Limb {
    let divisor = LimbDivisor::new(d);
    let top = shl(q, a, divisor.shift);
    divisor.divide_in_place(q, top) >> divisor.shift
}
