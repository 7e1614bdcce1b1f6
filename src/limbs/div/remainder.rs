//! The remainder by one limb, without the quotient.

use super::by_limb::limb_divisor;
use crate::limbs::{Kernels, Limb, LimbDivisor, NATIVE, Weights, join, profile, split, weigh_number};

/// `a % d`.
#[inline]
pub fn rem_limb(a: &[Limb], d: Limb) -> Limb {
    if a.len() < profile().rem_limb_reciprocal {
        return by_instruction(a, d);
    }
    NATIVE.run(
        #[inline(always)]
        move || by_reciprocal(a, &limb_divisor(d)),
    )
}

#[inline(always)]
fn by_instruction(a: &[Limb], d: Limb) -> Limb {
    assert!(d != 0);
    let mut remainder = 0;
    for &limb in a.iter().rev() {
        // SAFETY: a remainder is below the divisor.
        unsafe { core::hint::assert_unchecked(remainder < d) };
        remainder = NATIVE.div_wide(limb, remainder, d).1;
    }
    remainder
}

#[inline(always)]
fn by_reciprocal(a: &[Limb], divisor: &LimbDivisor) -> Limb {
    if a.len() < profile().rem_limb_fold {
        return by_steps(a, divisor);
    }
    let is_long = a.len() >= profile().rem_limb_fold_wide;
    // A turn sums a limb and up to five products, which stay below `B²` for a divisor below `B/8`.
    if divisor.shift < 3 {
        return by_steps(&if is_long { fold::<3, 4>(a, divisor).0 } else { fold::<3, 2>(a, divisor).0 }, divisor);
    }
    let (state, weights) = if is_long { fold::<2, 4>(a, divisor) } else { fold::<2, 2>(a, divisor) };
    // One more product leaves at most `(B - 1)·d`, whose quotient has one limb.
    let [low, high] = weigh_number(&state, &weights);
    let (low, high) = split(join(low, high) << (divisor.shift % Limb::BITS));
    divisor.step(low, high).1 >> divisor.shift
}

/// Only the last step needs a shift, since the normalized divisor is a multiple of the divisor.
#[inline(always)]
fn by_steps(a: &[Limb], divisor: &LimbDivisor) -> Limb {
    let Some((&top, rest)) = a.split_last() else { return 0 };
    let first = top.min(top.wrapping_sub(divisor.normalized));
    let remainder = rest.iter().rev().fold(first, |remainder, &limb| divisor.step(limb, remainder).1);
    if divisor.shift == 0 { remainder } else { divisor.divide_limb(remainder).1 }
}

/// `N` limbs congruent to `a`, and their weights: Horner's rule in `B^WIDTH`, with each power of `B` replaced by its residue.
/// The products of one turn do not wait for each other.
#[inline(always)]
fn fold<const N: usize, const WIDTH: usize>(a: &[Limb], divisor: &LimbDivisor) -> ([Limb; N], Weights) {
    let (mut weights, mut shifted_power) = (Weights::default(), Limb::from(divisor.value() > 1) << divisor.shift);
    for weight in &mut weights[..N + WIDTH - 1] {
        shifted_power = divisor.step(0, shifted_power).1;
        *weight = shifted_power >> divisor.shift;
    }
    let (chunks, top) = a.as_chunks::<WIDTH>();
    (NATIVE.weigh_chunks(chunks, weigh_number(top, &weights), &weights), weights)
}
