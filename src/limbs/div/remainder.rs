//! The remainder by one limb, without the quotient.

use super::{FoldState, LimbDivisor};
use crate::limbs::{Limb, arch, mul_wide, split, tuning};

/// `a % d`.
pub fn rem_limb(a: &[Limb], d: Limb) -> Limb {
    if cfg!(compact) || a.len() < tuning::div_limb_reciprocal() {
        return a.iter().rev().fold(0, |remainder, &limb| arch::div_wide(limb, remainder, d).1);
    }
    arch::with_quick_shifts(
        #[inline(always)]
        || by_reciprocal(a, d),
    )
}

#[inline(always)]
fn by_reciprocal(a: &[Limb], d: Limb) -> Limb {
    let divisor = LimbDivisor::new(d);
    if a.len() < tuning::rem_limb_fold() {
        return divisor.remainder_by_steps(a);
    }
    let (low, high) = if d <= Limb::MAX / 8 { fold_by_fours(a, &divisor) } else { fold_by_ones(a, &divisor) };
    divisor.remainder_by_steps(&[low, high])
}

/// Two limbs congruent to `a` modulo the normalized divisor, which is a multiple of the divisor.
fn fold_by_ones(a: &[Limb], divisor: &LimbDivisor) -> (Limb, Limb) {
    let (fold, mut state) = (divisor.fold(), FoldState { low: 0, high: 0, lower: 0, upper: 0 });
    for &limb in a.iter().rev() {
        state.bring_down(limb, &fold);
    }
    (state.low, state.high)
}

/// Two limbs congruent to `a`, for a divisor below `B/8`. The products of one turn do not wait for each other.
fn fold_by_fours(a: &[Limb], divisor: &LimbDivisor) -> (Limb, Limb) {
    // `B` to `B^5` modulo the divisor. Five products by them, and a limb, stay below `B²`.
    let mut shifted_power = Limb::from(divisor.value() > 1) << divisor.shift();
    let powers: [Limb; 5] = core::array::from_fn(|_| {
        shifted_power = divisor.step(0, shifted_power).1;
        shifted_power >> divisor.shift()
    });
    let weigh = |first: Limb, rest: &[Limb]| {
        split(rest.iter().zip(powers).fold(first.into(), |sum, (&limb, power)| sum + mul_wide(limb, power)))
    };
    let (chunks, top) = a.as_chunks::<4>();
    let start = top.split_first().map_or((0, 0), |(&first, rest)| weigh(first, rest));
    chunks.iter().rev().fold(start, |(low, high), &[first, x1, x2, x3]| weigh(first, &[x1, x2, x3, low, high]))
}
