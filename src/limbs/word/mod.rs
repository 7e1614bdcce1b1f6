//! Arithmetic on single and double limbs.

mod euclid;
mod fold;
mod reciprocal;
mod root;
mod weigh;

pub use euclid::euclid_by_division;
pub use fold::{Fold, FoldState};
pub use reciprocal::{LimbDivisor, Reciprocal3by2, reciprocal_by_newton};
pub use root::{ends_as_square, sqrt_in_integers};
pub use weigh::{Weights, weigh, weigh_number};

use super::Limb;

/// Two limbs.
#[cfg(not(limb32))]
pub type Wide = u128;
#[cfg(limb32)]
pub type Wide = u64;

pub const BITS: u32 = Limb::BITS;

/// Two limbs as one value.
#[inline(always)]
pub const fn join(low: Limb, high: Limb) -> Wide {
    (high as Wide) << BITS | low as Wide
}

/// The low and the high limb.
#[inline(always)]
pub const fn split(value: Wide) -> (Limb, Limb) {
    (value as Limb, (value >> BITS) as Limb)
}

#[inline(always)]
pub const fn mul_wide(a: Limb, b: Limb) -> Wide {
    a as Wide * b as Wide
}

/// Four products where limbs have 32 bits.
#[inline]
pub const fn mul_u64(a: u64, b: u64) -> u128 {
    a as u128 * b as u128
}

/// The low and the high limb of `a·b + c + d`, which cannot overflow.
#[inline(always)]
pub fn mul_add(a: Limb, b: Limb, c: Limb, d: Limb) -> (Limb, Limb) {
    split(mul_wide(a, b) + Wide::from(c) + Wide::from(d))
}

/// `a - b - borrow`, and the borrow, with no branch. For Thumb-1 the compiler would branch on a borrow, but not on a carry.
#[inline(always)]
pub fn sub_borrow(a: Limb, b: Limb, borrow: bool) -> (Limb, bool) {
    if cfg!(all(cortex_m, not(cortex_m4))) {
        let (complement, carry) = split(Wide::from(!a) + Wide::from(b) + Wide::from(borrow));
        (!complement, carry & 1 == 1)
    } else {
        a.borrowing_sub(b, borrow)
    }
}

/// The same limb, of which the compiler knows nothing. Where it can, it stays in its register.
#[inline(always)]
pub fn opaque(limb: Limb) -> Limb {
    cfg_if::cfg_if! {
        if #[cfg(all(any(target_arch = "x86_64", target_arch = "aarch64"), not(limb32)))] {
            let mut limb = limb;
            // SAFETY: it does nothing.
            unsafe { core::arch::asm!("/* {} */", inout(reg) limb, options(pure, nomem, nostack, preserves_flags)) };
            limb
        } else {
            core::hint::black_box(limb)
        }
    }
}

/// The four limbs of `a·b`.
#[inline(always)]
pub fn mul_two_by_two(a: Wide, b: Wide) -> [Limb; 4] {
    let ((a0, a1), (b0, b1)) = (split(a), split(b));
    let (lowest, carry) = split(mul_wide(a0, b0));
    let (middle, upper) = mul_add(a1, b0, carry, 0);
    let (middle, carry) = mul_add(a0, b1, middle, 0);
    let (upper, top) = mul_add(a1, b1, upper, carry);
    [lowest, middle, upper, top]
}

/// The high limb of `(high, low) << shift`, for `shift < BITS`.
#[inline(always)]
pub const fn shifted_high(low: Limb, high: Limb, shift: u32) -> Limb {
    split(join(low, high) << (shift % BITS)).1
}

/// The bits that `limb << shift` loses, for `shift < BITS`.
#[inline(always)]
pub const fn spill(limb: Limb, shift: u32) -> Limb {
    limb >> 1 >> (BITS - 1 - shift)
}

/// The bits that `limb >> shift` loses, at the top of a limb, for `shift < BITS`.
#[inline(always)]
pub const fn spill_down(limb: Limb, shift: u32) -> Limb {
    limb << 1 << (BITS - 1 - shift)
}

/// Limb `index`, or zero beyond the end.
#[inline(always)]
pub fn limb_at(a: &[Limb], index: usize) -> Limb {
    a.get(index).copied().unwrap_or(0)
}

/// The inverse of an odd limb modulo `B`, by Newton's iteration with the error kept apart (Dumas 2014).
#[inline]
pub const fn invert_odd(odd: Limb) -> Limb {
    // Right to five bits; each step squares the error.
    let mut inverse = odd.wrapping_mul(3) ^ 2;
    let mut error = (1 as Limb).wrapping_sub(odd.wrapping_mul(inverse));
    let mut right_bits = 5;
    while right_bits < BITS {
        inverse = inverse.wrapping_mul(error.wrapping_add(1));
        error = error.wrapping_mul(error);
        right_bits *= 2;
    }
    inverse
}

/// `log2(mantissa / 2^63)` in units of 2^-48, too small by less than two, for a mantissa with its top bit set.
pub const fn log2_below(mut mantissa: u64) -> u64 {
    // Squaring doubles the logarithm, which brings its next bit before the point.
    let (mut log, mut step) = (0, 0);
    while step < 48 {
        let square = mul_u64(mantissa, mantissa);
        let bit = (square >> 127) as u64;
        mantissa = if bit == 1 { square >> 64 } else { square >> 63 } as u64;
        log = log << 1 | bit;
        step += 1;
    }
    log
}
