//! Sums of limbs times residues of the powers of `B`, which keep a number's class modulo one limb.

use core::array::from_fn;

use super::{Limb, join, limb_at, mul_wide, split};

/// The residues of `B`, `B²` and so on. A turn over `WIDTH` limbs with a state of `N` reads the first `N + WIDTH - 1`.
pub type Weights = [Limb; 6];

/// `start` plus each limb times its weight. The sum must fit the `N` limbs, which are two or three.
#[inline(always)]
pub fn weigh<const N: usize>(start: [Limb; N], limbs: &[Limb], weights: &[Limb]) -> [Limb; N] {
    let (mut sum, mut top) = (join(start[0], start[1]), limb_at(&start, 2));
    for (&limb, &weight) in limbs.iter().zip(weights) {
        let carried;
        (sum, carried) = sum.overflowing_add(mul_wide(limb, weight));
        top += Limb::from(carried);
    }
    let (low, high) = split(sum);
    from_fn(|index| [low, high, top][index])
}

/// `N` limbs congruent to a short number.
#[inline(always)]
pub fn weigh_number<const N: usize>(a: &[Limb], weights: &Weights) -> [Limb; N] {
    let Some((&lowest, rest)) = a.split_first() else { return [0; N] };
    weigh(from_fn(|index| if index == 0 { lowest } else { 0 }), rest, weights)
}
