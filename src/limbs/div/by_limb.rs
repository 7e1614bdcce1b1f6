//! Division by one limb: by the processor's own division, by a reciprocal a step at a time, or by folding.

use core::hint::select_unpredictable;

use crate::limbs::hensel::div_exact_at;
use crate::limbs::{Fold, FoldState, Kernels, Limb, LimbDivisor, NATIVE, add_limb, profile, spill};

/// `q = a / d`, equally long. Returns the remainder.
#[inline]
pub fn div_rem_limb(q: &mut [Limb], a: &[Limb], d: Limb) -> Limb {
    assert!(q.len() == a.len() && d != 0);
    // SAFETY: that was all to check.
    unsafe { div_rem_limb_at(q.as_mut_ptr(), a.as_ptr(), a.len(), d) }
}

/// `div_rem_limb` for a quotient that may take the dividend's place.
///
/// # Safety
/// The kernel contract, and `d` is not zero.
#[inline]
pub unsafe fn div_rem_limb_at(q: *mut Limb, a: *const Limb, n: usize, d: Limb) -> Limb {
    #[inline(never)]
    unsafe fn by_reciprocal(q: *mut Limb, a: *const Limb, n: usize, d: Limb) -> Limb {
        // SAFETY: passed on from the caller.
        NATIVE.run(
            #[inline(always)]
            move || unsafe {
                let divisor = &limb_divisor(d);
                if n < profile().div_limb_fold { by_steps(q, a, n, divisor) } else { by_folding(q, a, n, divisor) }
            },
        )
    }
    // SAFETY: passed on from the caller.
    unsafe { if n < profile().div_limb_reciprocal { by_instruction(q, a, n, d) } else { by_reciprocal(q, a, n, d) } }
}

/// `q = a / d`, equally long, if `d` divides `a`; otherwise some other number.
#[inline]
pub fn div_exact_limb(q: &mut [Limb], a: &[Limb], d: Limb) {
    assert!(q.len() == a.len() && d != 0);
    // SAFETY: that was all to check.
    unsafe { div_exact_limb_at(q.as_mut_ptr(), a.as_ptr(), a.len(), d) }
}

/// `div_exact_limb` for a quotient that may take the dividend's place.
///
/// # Safety
/// The kernel contract, and `d` is not zero.
#[inline]
pub unsafe fn div_exact_limb_at(q: *mut Limb, a: *const Limb, n: usize, d: Limb) {
    /// Apart, so that a short division saves no registers for another method.
    #[inline(never)]
    unsafe fn from_low_end<const IN_PAIRS: bool>(q: *mut Limb, a: *const Limb, n: usize, d: Limb) {
        // SAFETY: passed on from the caller.
        unsafe {
            if IN_PAIRS {
                NATIVE.run(
                    #[inline(always)]
                    move || div_exact_at::<true>(q, a, n, d),
                );
            } else {
                div_exact_at::<false>(q, a, n, d);
            }
        }
    }
    let profile = profile();
    // SAFETY: passed on from the caller.
    unsafe {
        if n < profile.div_limb_hensel {
            div_rem_limb_at(q, a, n, d);
        } else if n < profile.div_limb_pairs {
            from_low_end::<false>(q, a, n, d);
        } else {
            from_low_end::<true>(q, a, n, d);
        }
    }
}

/// A non-zero limb with its reciprocal.
#[inline(always)]
pub fn limb_divisor(d: Limb) -> LimbDivisor {
    let shift = d.leading_zeros();
    LimbDivisor { normalized: d << shift, shift, reciprocal: NATIVE.reciprocal(d << shift) }
}

#[inline(always)]
unsafe fn by_instruction(q: *mut Limb, a: *const Limb, n: usize, d: Limb) -> Limb {
    assert!(d != 0);
    let mut remainder = 0;
    for index in (0..n).rev() {
        // SAFETY: the kernel contract; a remainder is below the divisor.
        unsafe {
            core::hint::assert_unchecked(remainder < d);
            (*q.add(index), remainder) = NATIVE.div_wide(*a.add(index), remainder, d);
        }
    }
    remainder
}

#[inline(always)]
unsafe fn by_steps(q: *mut Limb, a: *const Limb, n: usize, divisor: &LimbDivisor) -> Limb {
    let (d, shift) = (divisor.normalized, divisor.shift % Limb::BITS);
    let Some(mut rest) = n.checked_sub(1) else { return 0 };
    // SAFETY: the kernel contract; each limb is read before its place in the quotient is written.
    unsafe {
        let (mut remainder, mut upper) = (spill(*a.add(rest), shift), *a.add(rest) << shift);
        if remainder == 0 && rest > 0 {
            // The first limb of the quotient is 0 or 1.
            let below = *a.add(rest - 1);
            let first = upper | spill(below, shift);
            *q.add(rest) = Limb::from(first >= d);
            (remainder, upper, rest) = (first.min(first.wrapping_sub(d)), below << shift, rest - 1);
        }
        NATIVE.step_limbs(q, a, rest, divisor, remainder, upper) >> shift
    }
}

#[inline(always)]
unsafe fn by_folding(q: *mut Limb, a: *const Limb, n: usize, divisor: &LimbDivisor) -> Limb {
    // SAFETY: the kernel contract; after the shift only the quotient's limbs are used.
    let (top, u) = unsafe { (NATIVE.shl(q, a, n, divisor.shift), core::slice::from_raw_parts_mut(q, n)) };
    let fold = Fold::new(divisor);
    let Some((&low, rest)) = u.split_last() else { return 0 };
    let mut state = FoldState { low, high: top, lower: 0, upper: 0 };
    if let Some((&limb, rest)) = rest.split_last() {
        // The first limb to finish lies beyond the quotient, and is zero.
        state.bring_down(limb, &fold);
        let count = rest.len();
        // SAFETY: `u` has two limbs more than those brought down.
        unsafe { NATIVE.fold_limbs(u.as_mut_ptr(), count, &mut state, &fold) };
    }
    // The two limbs that remain hold at most `B` times the divisor, and one limb's worth.
    let FoldState { low, high, lower, upper } = state;
    let too_large = high >= fold.d;
    let (quotient, remainder) = divisor.step(low, select_unpredictable(too_large, high.wrapping_sub(fold.d), high));
    let carry;
    (u[0], carry) = lower.overflowing_add(quotient);
    if let Some(limb) = u.get_mut(1) {
        *limb = upper;
    }
    add_limb(&mut u[1..], Limb::from(carry) + Limb::from(too_large));
    remainder >> divisor.shift
}
