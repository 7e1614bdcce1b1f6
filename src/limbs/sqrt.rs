//! Square roots, by Zimmermann's Karatsuba square root.
//!
//! With `s` the root of the top half of `a` and `r` its remainder, the low half of the root is the quotient of `r`
//! and the next limbs by `2s`, or one less. The top limb of `a` is always at least `B/4`.

use core::hint::select_unpredictable;

use super::div::{
    MAX_EXCESS, RareDivisor, TopLimbs, approximate_quotient, divide, divide_scratch, divide_with_top, reduce_top,
};
use super::mul::{mul_amid_rows, mul_scratch};
use super::{
    BITS, Limb, Wide, add_limb, add_mul_limb, arch, copy, join, mul_add, mul_wide, shl, shr, shr_assign, split,
    sub_assign, sub_limb, tuning,
};

/// Scratch for [`sqrt_rem`] and [`sqrt`].
pub fn sqrt_scratch(an: usize) -> usize {
    let n = an.div_ceil(2);
    let half = n / 2 + 1;
    5 * n + 4 + divide_scratch(half, half).max(mul_scratch(half, half))
}

/// `root = floor(sqrt(a))`, half as long as the trimmed, non-zero `a`, rounded up; `remainder`, one limb longer, is
/// `a - root²`.
pub fn sqrt_rem(root: &mut [Limb], remainder: &mut [Limb], a: &[Limb], scratch: &mut [Limb]) {
    let n = root.len();
    let (u, scratch) = scratch.split_at_mut(2 * n);
    let shift = normalize(u, a);
    u[n] = normalized(root, u, scratch).0;

    // With `root = s·2^shift + t`, the remainder for `s` is `(u + 2t·root - t²) / 4^shift`.
    let t = root[0] & ((1 << shift) - 1);
    u[n] += add_mul_limb(&mut u[..n], root, 2 * t);
    let (low, high) = split(mul_wide(t, t));
    sub_assign(&mut u[..=n], &[low, high]);
    let skipped = (2 * shift / BITS) as usize;
    remainder[n] = 0;
    shr(&mut remainder[..=n - skipped], &u[skipped..=n], 2 * shift % BITS);
    shr_assign(root, shift);
}

/// [`sqrt_rem`] without the remainder.
pub fn sqrt(root: &mut [Limb], a: &[Limb], scratch: &mut [Limb]) {
    let (u, scratch) = scratch.split_at_mut(2 * root.len());
    let shift = normalize(u, a);
    if !tuning::SUBQUADRATIC || root.len() < tuning::sqrt_estimate() {
        normalized(root, u, scratch);
    } else {
        let low = (root.len() - 1) / 2;
        let (carry, top) = normalized(&mut root[low..], &mut u[2 * low..], scratch);
        let top = top.unwrap_or_else(|| TopLimbs::of(root));
        if !estimate_low_half(root, u, low, carry, &top, scratch) {
            low_half(root, u, low, carry, Some(&top), scratch);
        }
    }
    shr_assign(root, shift);
}

/// `u = a·4^shift`, with the top limb at least `B/4`. Returns `shift`, which is below `BITS`.
#[inline]
fn normalize(u: &mut [Limb], a: &[Limb]) -> u32 {
    let (pad, bits) = (u.len() - a.len(), a[a.len() - 1].leading_zeros() / 2);
    u[0] = 0;
    shl(&mut u[pad..], a, 2 * bits);
    pad as u32 * (BITS / 2) + bits
}

/// The root of two limbs and its remainder, by one step of the same method on half limbs.
#[inline]
pub fn sqrt_wide(low: Limb, high: Limb) -> (Limb, Wide) {
    const HALF: u32 = BITS / 2;
    let top = arch::sqrt_limb(high);
    let quotient = ((high - top * top) << (HALF - 1) | low >> (HALF + 1)) / top;
    let root = top << HALF | quotient.min((1 << HALF) - 1);
    let (remainder, negative) = join(low, high).overflowing_sub(mul_wide(root, root));
    let corrected = (root - 1, remainder.wrapping_add(2 * Wide::from(root) - 1));
    select_unpredictable(negative, corrected, (root, remainder))
}

/// The root of four limbs, its remainder, the remainder's top bit, and the root's top limb.
#[inline(always)]
pub fn sqrt_four([u0, u1, u2, u3]: [Limb; 4]) -> (Wide, Wide, Limb, RareDivisor) {
    let (top, rest) = sqrt_wide(u2, u3);
    let divisor = RareDivisor::new(top);
    let (low, high) = split(rest << (BITS - 1) | Wide::from(u1 >> 1));
    // A quotient of `B` would be one too large.
    let quotient = if high < top { divisor.step(low, high).0 } else { Limb::MAX };
    let (middle, carry) = split(join(u1, rest as Limb).wrapping_sub(mul_wide(quotient, top) << 1));
    let (remainder, borrow) = join(u0, middle).overflowing_sub(mul_wide(quotient, quotient));
    let (carry, negative) = carry.overflowing_sub(borrow.into());
    let root = join(quotient, top) - Wide::from(negative);
    // The next square is larger by 2·root + 1, which has one bit more than two limbs.
    let (restored, overflow) = remainder.overflowing_add(root << 1 | 1);
    let (remainder, carry) = select_unpredictable(negative, (restored, overflow.into()), (remainder, carry));
    (root, remainder, carry, divisor)
}

/// The root of `u`, which is twice as long. Leaves the remainder in the low half of `u`, and returns its top bit.
///
/// The root grows from the top, about doubling in length. Every division is by a part of it, so the top limbs are made
/// ready once, where there is room for the code, and returned too.
fn normalized(root: &mut [Limb], u: &mut [Limb], scratch: &mut [Limb]) -> (Limb, Option<TopLimbs>) {
    let last = root.len() - 1;
    let (mut doublings, mut carry, mut top) = (usize::BITS - last.leading_zeros(), 0, None);
    match (&mut *root, &mut *u) {
        ([.., low, high], [.., u0, u1, u2, u3]) if cfg!(not(compact)) => {
            let (root, remainder, divisor);
            (root, remainder, carry, divisor) = sqrt_four([*u0, *u1, *u2, *u3]);
            ((*low, *high), (*u0, *u1)) = (split(root), split(remainder));
            (doublings, top) = (doublings - 1, Some(TopLimbs::new(*low, &divisor)));
        }
        ([.., root], [.., low, high]) => {
            let remainder;
            (*root, remainder) = sqrt_wide(*low, *high);
            (*low, carry) = split(remainder);
        }
        _ => {}
    }
    for halvings in (0..doublings).rev() {
        let start = last - (last >> halvings);
        let (root, u) = (&mut root[start..], &mut u[2 * start..]);
        let unrolled = match (&top, root.len()) {
            (Some(top), 3) => short_low_half::<1>(root, u, carry, top),
            (Some(top), 4) => short_low_half::<2>(root, u, carry, top),
            _ => None,
        };
        carry = unrolled.unwrap_or_else(|| low_half(root, u, root.len() / 2, carry, top.as_ref(), scratch));
    }
    (carry, top)
}

/// Completes [`normalized`], given the root above limb `low` and its remainder in `u` and `carry`.
#[inline]
fn low_half(
    root: &mut [Limb],
    u: &mut [Limb],
    low: usize,
    carry: Limb,
    ready: Option<&TopLimbs>,
    scratch: &mut [Limb],
) -> Limb {
    let n = root.len();
    let (q, s) = root.split_at_mut(low);
    // Divide by `s`, which is normalized, and halve. The quotient by `2s` is at most `B^low`.
    let dividend = &mut u[low..low + n];
    if carry != 0 {
        sub_assign(&mut dividend[low..], s);
    }
    let top = carry + reduce_top(dividend, s);
    match ready {
        Some(ready) if cfg!(not(compact)) => divide_with_top(q, dividend, s, ready, scratch),
        _ => divide(q, dividend, s, scratch),
    }
    let odd = q[0] & 1;
    shr_assign(q, 1);
    q[low - 1] |= top << (BITS - 1);
    let overflow = top >> 1;
    let carry = add_mul_limb(&mut dividend[..s.len()], s, odd);

    let (remainder, square) = u.split_at_mut(n);
    mul_amid_rows(&mut square[..2 * low], q, q, scratch);
    let borrow = sub_assign(remainder, &square[..2 * low]) + sub_limb(&mut remainder[2 * low..], overflow);
    let root_carry = add_limb(s, overflow);
    if carry >= borrow {
        return carry - borrow;
    }
    (carry + 2 * root_carry).wrapping_add(step_back(root, remainder)) - borrow
}

/// [`low_half`] in registers, for a root of `LOW + 2` limbs whose top two are known.
/// It declines if the quotient would overflow `LOW` limbs.
#[inline(always)]
fn short_low_half<const LOW: usize>(root: &mut [Limb], u: &mut [Limb], carry: Limb, top: &TopLimbs) -> Option<Limb> {
    let (root, u) = (&mut root[..LOW + 2], &mut u[..2 * LOW + 2]);
    // Halve, and divide by `s`.
    let halved = |low: Limb, high: Limb| low >> 1 | high << (BITS - 1);
    let mut rest = join(halved(u[2 * LOW], u[2 * LOW + 1]), halved(u[2 * LOW + 1], carry));
    if top.is_reached_by(rest) {
        return None;
    }
    for i in (0..LOW).rev() {
        (root[i], rest) = top.step(halved(u[LOW + i], u[LOW + i + 1]), rest);
    }
    (u[LOW], u[LOW + 1]) = split(rest << 1 | Wide::from(u[LOW] & 1));
    let carry = split(rest).1 >> (BITS - 1);

    let mut square = [0; 4];
    for i in 0..LOW {
        let mut high = 0;
        for j in 0..LOW {
            (square[i + j], high) = mul_add(root[i], root[j], square[i + j], high);
        }
        square[i + LOW] = high;
    }
    let remainder = &mut u[..LOW + 2];
    let mut borrow = false;
    for (limb, part) in remainder.iter_mut().zip(square) {
        (*limb, borrow) = limb.borrowing_sub(part, borrow);
    }
    Some(carry.checked_sub(borrow.into()).unwrap_or_else(|| step_back(root, remainder) - 1))
}

/// Takes one off `root`, and adds to `remainder` what its square loses: `2·root - 1`. Returns the carry, or -1
/// for a root that had overflowed to zero.
#[inline]
fn step_back(root: &mut [Limb], remainder: &mut [Limb]) -> Limb {
    let carry = add_mul_limb(remainder, root, 2).wrapping_sub(sub_limb(remainder, 1));
    sub_limb(root, 1);
    carry
}

/// Tries to complete the root alone, from an estimate of the quotient with one limb below the point. As the high
/// part is the longer, the square that [`low_half`] subtracts moves the root by at most one unit of that limb.
fn estimate_low_half(
    root: &mut [Limb],
    u: &[Limb],
    low: usize,
    carry: Limb,
    top: &TopLimbs,
    scratch: &mut [Limb],
) -> bool {
    let n = root.len();
    let (q, s) = root.split_at_mut(low);
    let (estimate, scratch) = scratch.split_at_mut(low + 1);
    let (dividend, scratch) = scratch.split_at_mut(n + 1);
    shr(dividend, &u[low - 1..low + n], 1);
    dividend[n] |= carry << (BITS - 1);
    if reduce_top(dividend, s) != 0 {
        return false;
    }
    approximate_quotient(estimate, dividend, s, top, tuning::sqrt_newton(), scratch);
    let margin = MAX_EXCESS + 2;
    copy(q, &estimate[1..]);
    (margin..Limb::MAX - margin).contains(&estimate[0])
}
