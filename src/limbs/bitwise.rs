//! Loops in which no limb waits for another.
//!
//! A group of limbs is computed whole before it is stored, which lets the compiler use vectors although the operands may be
//! the destination. The last group overlaps the one before it, so it is computed first.

use core::array::from_fn;
use core::ops::Range;

use super::{Limb, tuning};

/// The limbs of a vector of 256 bits.
const GROUP: usize = 32 / size_of::<Limb>();

/// Sets each limb of `r` in `range`. `limb` may read `r` from its own index up.
///
/// # Safety
/// `r` has those limbs.
#[inline(always)]
pub unsafe fn fill_by_groups(r: *mut Limb, range: Range<usize>, limb: impl Fn(usize) -> Limb) {
    // SAFETY: passed on from the caller.
    unsafe {
        if !tuning::SUBQUADRATIC {
            return range.for_each(|index| *r.add(index) = limb(index));
        }
        if range.len() < GROUP {
            return range.take(GROUP - 1).for_each(|index| *r.add(index) = limb(index));
        }
        let (mut index, last) = (range.start, range.end - GROUP);
        let top: [Limb; GROUP] = from_fn(|i| limb(last + i));
        while index < last {
            r.add(index).cast::<[Limb; GROUP]>().write(from_fn(|i| limb(index + i)));
            index += GROUP;
        }
        r.add(last).cast::<[Limb; GROUP]>().write(top);
    }
}

/// [`fill_by_groups`] as a whole operation on `r[..n]`, for which 64 limbs take no call, and 24 no loop.
///
/// # Safety
/// `r` has those limbs.
#[cfg(not(limb32))]
#[inline(always)]
pub unsafe fn fill(r: *mut Limb, n: usize, limb: impl Fn(usize) -> Limb) {
    use super::{Kernels, NATIVE};

    #[inline(always)]
    unsafe fn at_once<const N: usize, const LEN: usize>(
        r: *mut Limb,
        starts: [usize; N],
        limb: impl Fn(usize) -> Limb,
    ) {
        let groups: [[Limb; LEN]; N] = from_fn(|group| from_fn(|i| limb(starts[group] + i)));
        for (start, group) in starts.into_iter().zip(groups) {
            // SAFETY: passed on from the caller.
            unsafe { r.add(start).cast::<[Limb; LEN]>().write(group) };
        }
    }
    // SAFETY: passed on from the caller.
    unsafe {
        if n.wrapping_sub(1) < 2 {
            at_once::<2, 1>(r, [0, n - 1], limb);
        } else if n.wrapping_sub(1) < 4 {
            at_once::<2, 2>(r, [0, n - 2], limb);
        } else if n.wrapping_sub(1) < 8 {
            at_once::<4, 2>(r, [0, 2, n - 4, n - 2], limb);
        } else if n.wrapping_sub(1) < 16 {
            at_once::<4, 4>(r, [0, 4, n - 8, n - 4], limb);
        } else if n.wrapping_sub(1) < 24 {
            at_once::<6, 4>(r, [0, 4, 8, n - 12, n - 8, n - 4], limb);
        } else if n <= 64 {
            fill_by_groups(r, 0..n, limb);
        } else {
            NATIVE.run(
                #[inline(always)]
                move || fill_by_groups(r, 0..n, limb),
            );
        }
    }
}
