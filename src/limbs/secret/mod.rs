//! Sums, choices, division and inversion whose branches and addresses depend only on lengths. The rules are those of
//! [`modular::secret`](super::modular::secret), which has the power.

mod division;
mod inverse;
#[cfg(test)]
mod tests;

pub use division::divide;
pub use inverse::{invert, invert_scratch};

use super::modular::secret::{gather, is_nonzero, mask};
use super::{Kernels, Limb, NATIVE, opaque};

/// `r = a + limb`, or with `SUBTRACT` the difference, through every limb.
///
/// # Safety
/// The kernel contract.
#[inline]
pub unsafe fn sum_with_limb<const SUBTRACT: bool>(r: *mut Limb, a: *const Limb, n: usize, mut limb: Limb) -> Limb {
    let step = |own: Limb, other: Limb, carry: bool| {
        if SUBTRACT { own.borrowing_sub(other, carry) } else { own.carrying_add(other, carry) }
    };
    // SAFETY: passed on from the caller.
    unsafe {
        // Within a group the carry stays in the flags.
        for start in (0..n / 4).map(|group| 4 * group) {
            let (group, mut carry) = (a.add(start).cast::<[Limb; 4]>().read(), false);
            for (offset, own) in group.into_iter().enumerate() {
                (*r.add(start + offset), carry) = step(own, if offset == 0 { limb } else { 0 }, carry);
            }
            limb = carry.into();
        }
        for index in n / 4 * 4..n {
            let carry;
            (*r.add(index), carry) = step(*a.add(index), limb, false);
            limb = carry.into();
        }
    }
    limb
}

/// Swaps two numbers, equally long, unless `condition` is zero.
#[inline]
pub fn swap_if(condition: Limb, a: &mut [Limb], b: &mut [Limb]) {
    let mask = mask(is_nonzero(condition));
    let swap = |(x, y): (&mut Limb, &mut Limb)| {
        let difference = (*x ^ *y) & mask;
        (*x, *y) = (*x ^ difference, *y ^ difference);
    };
    // The bound makes straight code of a few limbs.
    if a.len() < 4 { a.iter_mut().zip(b).take(3).for_each(swap) } else { a.iter_mut().zip(b).for_each(swap) }
}

/// Copies out one of `count` entries, each as long as `r`, by reading them all. Several limbs at a time gather in registers.
#[inline]
pub fn select(r: &mut [Limb], table: &[Limb], count: usize, index: usize) {
    #[inline(always)]
    fn by_groups<const N: usize>(r: &mut [Limb], table: &[Limb], count: usize, index: usize) {
        let (n, mut start) = (r.len(), 0);
        assert!(n >= N && n.checked_mul(count) == Some(table.len()));
        while start < n {
            // The last group overlaps the one before it.
            start = start.min(n - N);
            // Counting down from the index borrows just once, at its entry.
            let masks = (0..count).scan(index as Limb, |left, _| {
                let (next, borrow) = opaque(*left).overflowing_sub(1);
                *left = next;
                Some(mask(borrow.into()))
            });
            // SAFETY: the group lies within its entry, and that within the table.
            r[start..][..N].copy_from_slice(&unsafe { gather::<N>(table.as_ptr().wrapping_add(start), n, masks) });
            start += N;
        }
    }
    NATIVE.run(
        #[inline(always)]
        move || match r.len() {
            0 => {}
            1 => by_groups::<1>(r, table, count, index),
            2 => by_groups::<2>(r, table, count, index),
            3 => by_groups::<3>(r, table, count, index),
            4..8 => by_groups::<4>(r, table, count, index),
            8..16 => by_groups::<8>(r, table, count, index),
            _ => by_groups::<16>(r, table, count, index),
        },
    );
}
