//! Greatest common divisors of one and two limbs.

use super::matrix::{Matrix, SmallMatrix};
use crate::limbs::arch::{gcd_odd, gcd_odd_steps};
use crate::limbs::{Limb, Wide, split};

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
    if larger >> 8 > smaller {
        larger %= smaller;
        if larger == 0 {
            return smaller;
        }
    }
    gcd_odd(smaller >> smaller.trailing_zeros(), larger >> larger.trailing_zeros())
        << (smaller | larger).trailing_zeros()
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
    let (a, b) = if a.max(b) >> 16 > a.min(b) { (a.max(b) % a.min(b), a.min(b)) } else { (a, b) };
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
    let mut steps = SmallMatrix::IDENTITY;
    while *b != 0 {
        steps.add_column(0, *a / *b);
        *a %= *b;
        if *a == 0 {
            break;
        }
        steps.add_column(1, *b / *a);
        *b %= *a;
    }
    matrix.mul_small(&steps);
}
