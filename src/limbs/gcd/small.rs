//! Greatest common divisors in which a number has one limb, or both have two: Stein's binary algorithm (1967).
//!
//! For odd `a` and `b`, `gcd(a, b) = gcd(min(a, b), |a - b| / 2^k)` for every `2^k` that divides the difference. Taking
//! the largest keeps both odd and at least halves their product. Which is the smaller cannot be predicted, so it is
//! selected without a branch.

use core::hint::select_unpredictable;

use super::matrix::{Matrix, SmallMatrix};
use crate::limbs::div::rem_limb;
use crate::limbs::hensel::scaled_rem_odd;
use crate::limbs::{Kernels, Limb, NATIVE, Wide, join, profile, split};

/// The gcd of trimmed, non-zero numbers, if the second has one limb or both have two.
#[inline]
pub fn gcd_short(long: &[Limb], short: &[Limb]) -> Option<Wide> {
    match (long, short) {
        (_, &[b]) => Some(gcd_with_limb(long, b).into()),
        (&[a0, a1], &[b0, b1]) => Some(gcd_wide(join(a0, a1), join(b0, b1))),
        _ => None,
    }
}

/// The gcd of two limbs.
#[inline]
pub fn gcd_limb(a: Limb, b: Limb) -> Limb {
    let (smaller, mut larger) = (a.min(b), a.max(b));
    if smaller == 0 {
        return larger;
    }
    // One division is quicker than many subtractions.
    if larger >> profile().gcd_limb_division > smaller {
        larger %= smaller;
        if larger == 0 {
            return smaller;
        }
    }
    of_odd_limbs(smaller >> smaller.trailing_zeros(), larger >> larger.trailing_zeros())
        << (smaller | larger).trailing_zeros()
}

#[inline]
fn of_odd_limbs(mut a: Limb, mut b: Limb) -> Limb {
    // The difference ends in as many zeros as the bits that agree, which can be counted while its sign is found.
    // With two steps in a turn, the numbers change registers without a move.
    loop {
        for _ in 0..2 {
            let differing @ 1.. = a ^ b else { return a };
            let (smaller, distance) = select_unpredictable(a < b, (a, b.wrapping_sub(a)), (b, a.wrapping_sub(b)));
            (a, b) = (distance >> differing.trailing_zeros(), smaller);
        }
    }
}

/// The gcd of a non-empty `a` and a non-zero limb.
#[inline(never)]
fn gcd_with_limb(a: &[Limb], b: Limb) -> Limb {
    if let &[a] = a {
        return gcd_limb(a, b);
    }
    if a.len() >= profile().gcd_limb_remainder {
        return gcd_limb(rem_limb(a, b), b);
    }
    let odd = b >> b.trailing_zeros();
    let common = match if odd == 1 { 0 } else { scaled_rem_odd(a, odd) } {
        0 => odd,
        rest => of_odd_limbs(rest >> rest.trailing_zeros(), odd),
    };
    common << (a[0] | b).trailing_zeros()
}

pub fn gcd_wide(a: Wide, b: Wide) -> Wide {
    let (smaller, mut larger) = (a.min(b), a.max(b));
    if smaller == 0 {
        return larger;
    }
    // One division is quicker than many subtractions.
    if larger >> profile().gcd_wide_division > smaller {
        larger %= smaller;
        if larger == 0 {
            return smaller;
        }
    }
    NATIVE.run(
        #[inline(always)]
        move || {
            of_odd_wides(smaller >> smaller.trailing_zeros(), larger >> larger.trailing_zeros())
                << (smaller | larger).trailing_zeros()
        },
    )
}

#[inline]
fn of_odd_wides(a: Wide, b: Wide) -> Wide {
    let (mut a, mut b) = (split(a), split(b));
    while a.1 | b.1 != 0 {
        if a.0 == b.0 || a.1 == b.1 {
            core::hint::cold_path();
            let (x, y) = (join(a.0, a.1), join(b.0, b.1));
            let distance @ 1.. = x.abs_diff(y) else { return x };
            (a, b) = (split(distance >> distance.trailing_zeros()), split(x.min(y)));
            continue;
        }
        // The high limbs alone tell the order, and the low ones the difference's zeros: from 1 to `BITS - 1`.
        let zeros = (a.0 ^ b.0).trailing_zeros();
        let (x0, x1, y0, y1) = select_unpredictable(a.1 < b.1, (b.0, b.1, a.0, a.1), (a.0, a.1, b.0, b.1));
        let (low, borrow) = x0.overflowing_sub(y0);
        let high = x1 - y1 - Limb::from(borrow);
        (a, b) = ((low >> zeros | high.wrapping_shl(zeros.wrapping_neg()), high >> zeros), (y0, y1));
    }
    of_odd_limbs(a.0, b.0).into()
}

/// Euclid's algorithm until one of the limbs is zero.
pub(super) fn finish_limbs(a: &mut Limb, b: &mut Limb, matrix: &mut Matrix) {
    let (mut steps, mut numbers, mut reduced) = (SmallMatrix::IDENTITY, [*a, *b], 0);
    while let divisor @ 1.. = numbers[1 - reduced] {
        // A column is at most the first numbers over its divisor, so only 1 could make it sum to more than `B`.
        if divisor == 1 {
            matrix.mul_small(&core::mem::replace(&mut steps, SmallMatrix::IDENTITY));
        }
        steps.add_column(reduced, numbers[reduced] / divisor);
        numbers[reduced] %= divisor;
        reduced = 1 - reduced;
    }
    [*a, *b] = numbers;
    matrix.mul_small(&steps);
}

/// `g = gcd(a, b)` for a non-zero `b`, and the `s` of least size with `s·a ≡ g` modulo `b`, the positive one of two: its
/// magnitude, and whether it is negative.
///
/// Euclid's remainders are `x ≡ u·a` and `y ≡ -v·a`, with `u·y + v·x = b`. So nothing overflows, and the coefficient that
/// ends beside zero is `b/g`, by which a cofactor may change.
pub fn gcd_cofactor_limb(a: Limb, b: Limb) -> (Limb, Limb, bool) {
    let (mut x, mut y, mut u, mut v) = (a % b, b, 1, 0);
    let (gcd, positive, period) = loop {
        if x == 0 {
            break (y, if v == 0 { 0 } else { u - v }, u);
        }
        (v, y) = (v + y / x * u, y % x);
        if y == 0 {
            break (x, u, v);
        }
        (u, x) = (u + x / y * v, x % y);
    };
    (gcd, positive.min(period - positive), period - positive < positive)
}
