//! Greatest common divisors in which a number has one limb, or both have two.

use super::matrix::{Matrix, SmallMatrix};
use crate::limbs::arch::{gcd_odd, gcd_odd_steps};
use crate::limbs::div::{rem_limb, scaled_rem_odd};
use crate::limbs::{Limb, Wide, split, tuning};

#[inline]
pub fn gcd_limb(a: Limb, b: Limb) -> Limb {
    let (smaller, mut larger) = (a.min(b), a.max(b));
    if cfg!(compact) {
        return gcd_wide(a.into(), b.into()) as Limb;
    }
    if smaller == 0 {
        return larger;
    }
    // One division is quicker than many subtractions.
    if larger >> tuning::gcd_limb_division() > smaller {
        larger %= smaller;
        if larger == 0 {
            return smaller;
        }
    }
    gcd_odd(smaller >> smaller.trailing_zeros(), larger >> larger.trailing_zeros())
        << (smaller | larger).trailing_zeros()
}

/// The gcd of a non-empty `a` and a non-zero limb.
pub fn gcd_with_limb(a: &[Limb], b: Limb) -> Limb {
    if cfg!(compact) || a.len() >= tuning::gcd_limb_remainder() {
        return gcd_limb(rem_limb(a, b), b);
    }
    let odd = b >> b.trailing_zeros();
    let common = match if odd == 1 { 0 } else { scaled_rem_odd(a, odd) } {
        0 => odd,
        rest => gcd_odd(rest >> rest.trailing_zeros(), odd),
    };
    common << (a[0] | b).trailing_zeros()
}

pub fn gcd_wide(mut a: Wide, mut b: Wide) -> Wide {
    while cfg!(compact) && a != 0 && b != 0 {
        (a, b) = (b, a % b);
    }
    if a == 0 || b == 0 {
        return a | b;
    }
    let twos = (a | b).trailing_zeros();
    // One division is quicker than many subtractions.
    let (a, b) =
        if a.max(b) >> tuning::gcd_wide_division() > a.min(b) { (a.max(b) % a.min(b), a.min(b)) } else { (a, b) };
    if a == 0 {
        return b;
    }
    let (mut a, mut b) = (a >> a.trailing_zeros(), b >> b.trailing_zeros());
    loop {
        if split(a | b).1 != 0 {
            (a, b) = gcd_odd_steps(a, b);
        }
        if split(a | b).1 == 0 {
            return Wide::from(gcd_odd(a as Limb, b as Limb)) << twos;
        }
        if a == b {
            return a << twos;
        }
        (a, b) = (a.abs_diff(b) >> a.abs_diff(b).trailing_zeros(), a.min(b));
    }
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
