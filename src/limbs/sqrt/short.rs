//! The same step in registers, for roots of up to four limbs.

use core::hint::select_unpredictable;

use crate::limbs::{
    BITS, Kernels, Limb, NATIVE, Reciprocal3by2, Wide, join, limb_at, mul_add, mul_wide, shifted_high, split,
};

/// The root of a limb.
#[inline(always)]
pub fn sqrt_limb(a: Limb) -> Limb {
    NATIVE.sqrt_limb(a)
}

/// The root of two limbs, of which the high one is not zero.
///
/// Newton's step from an estimate that is short by `e` overshoots by `e²/2s`, which is less than one here.
#[inline(always)]
pub fn sqrt_wide(low: Limb, high: Limb) -> Limb {
    let Some(estimate) = NATIVE.rough_sqrt(low, high) else {
        return NATIVE.run(
            #[inline(always)]
            move || {
                let shift = high.leading_zeros() / 2;
                of_two(low << (2 * shift), shifted_high(low, high, 2 * shift)).0 >> shift
            },
        );
    };
    let (rest_low, rest_high) = split((join(low, high) - mul_wide(estimate, estimate)) >> 1);
    let root = estimate.saturating_add(NATIVE.div_wide(rest_low, rest_high, estimate).0);
    root - Limb::from(mul_wide(root, root) > join(low, high))
}

/// The root of a trimmed number, if that has one to four limbs.
#[inline(always)]
pub fn sqrt_short(a: &[Limb]) -> Option<Wide> {
    match *a {
        [limb] => Some(sqrt_limb(limb).into()),
        [low, high] => Some(sqrt_wide(low, high).into()),
        [_, _, _] | [_, _, _, _] => Some(NATIVE.run(
            #[inline(always)]
            move || match *a {
                [a0, a1, a2] => of_any_four([0, a0, a1, a2]) >> (BITS / 2),
                _ => of_any_four([a[0], a[1], a[2], a[3]]),
            },
        )),
        _ => None,
    }
}

#[inline]
fn of_any_four(a: [Limb; 4]) -> Wide {
    let shift = a[3].leading_zeros() / 2;
    of_four(core::array::from_fn(|i| shifted_high(limb_at(&a, i.wrapping_sub(1)), a[i], 2 * shift))).0 >> shift
}

/// The root of two normalized limbs and its remainder: the step with `X = √B`.
#[inline]
pub fn of_two(low: Limb, high: Limb) -> (Limb, Wide) {
    const HALF: u32 = BITS / 2;
    let top = sqrt_limb(high);
    let quotient = ((high - top * top) << (HALF - 1) | low >> (HALF + 1)) / top;
    let root = top << HALF | quotient.min((1 << HALF) - 1);
    let (remainder, negative) = join(low, high).overflowing_sub(mul_wide(root, root));
    let corrected = (root - 1, remainder.wrapping_add(2 * Wide::from(root) - 1));
    select_unpredictable(negative, corrected, (root, remainder))
}

/// The root of four normalized limbs, its remainder, and the remainder's top bit: the step with `X = B`.
#[inline(always)]
pub fn of_four([u0, u1, u2, u3]: [Limb; 4]) -> (Wide, Wide, Limb) {
    let (top, rest) = of_two(u2, u3);
    let (low, high) = split(rest << (BITS - 1) | Wide::from(u1 >> 1));
    // A quotient of `B` would be one too large.
    let quotient = if high < top { NATIVE.div_normalized(low, high, top).0 } else { Limb::MAX };
    let (middle, carry) = split(join(u1, rest as Limb).wrapping_sub(mul_wide(quotient, top) << 1));
    let (remainder, borrow) = join(u0, middle).overflowing_sub(mul_wide(quotient, quotient));
    let (carry, negative) = carry.overflowing_sub(borrow.into());
    let root = join(quotient, top) - Wide::from(negative);
    // The next square is larger by 2·root + 1, which has one bit more than two limbs.
    let (restored, overflow) = remainder.overflowing_add(root << 1 | 1);
    let (remainder, carry) = select_unpredictable(negative, (restored, overflow.into()), (remainder, carry));
    (root, remainder, carry)
}

/// The step from two limbs to `LOW + 2`, up to its last correction. It declines if the quotient would
/// overflow `LOW` limbs.
#[inline(always)]
pub fn extend_two<const LOW: usize>(root: &mut [Limb], u: &mut [Limb], top: &Reciprocal3by2) -> bool {
    let (root, u) = (&mut root[..LOW], &mut u[..2 * LOW + 3]);
    let halved = |u: &[Limb], i: usize| u[i] >> 1 | u[i + 1] << (BITS - 1);
    let mut rest = join(halved(u, 2 * LOW), halved(u, 2 * LOW + 1));
    if top.is_reached_by(rest) {
        return false;
    }
    for i in (0..LOW).rev() {
        (root[i], rest) = top.step(halved(u, LOW + i), rest);
    }
    (u[LOW], u[LOW + 1]) = split(rest << 1 | Wide::from(u[LOW] & 1));
    u[LOW + 2] = split(rest).1 >> (BITS - 1);

    let mut square = [0; 5];
    for i in 0..LOW {
        let mut high = 0;
        for j in 0..LOW {
            (square[i + j], high) = mul_add(root[i], root[j], square[i + j], high);
        }
        square[i + LOW] = high;
    }
    let mut borrow = false;
    for (limb, part) in u[..LOW + 3].iter_mut().zip(square) {
        (*limb, borrow) = limb.borrowing_sub(part, borrow);
    }
    true
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::limbs::arch::stand_in;

    #[test]
    fn roots_of_two_limbs_are_those_of_the_core_library() {
        stand_in::on_each_processor(|| {
            let mut rng = fastrand::Rng::with_seed(0);
            for bits in BITS / 2 + 1..=BITS {
                let (least, most): (Limb, Limb) = (1 << (bits - 1), Limb::MAX >> (BITS - bits));
                let drawn = (0..500).map(|_| (rng.u64(..) as Limb) << rng.u32(..BITS) & most | least);
                for root in drawn.chain([least + 1, most]).filter(|&root| root > 1 << (BITS / 2)) {
                    let square = mul_wide(root, root);
                    for a in [square - 1, square, square + Wide::from(root), square + 2 * Wide::from(root)] {
                        assert_eq!(Wide::from(sqrt_wide(split(a).0, split(a).1)), a.isqrt(), "{a}");
                    }
                }
            }
        });
    }
}
