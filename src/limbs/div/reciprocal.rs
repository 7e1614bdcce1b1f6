//! The reciprocal of a limb.

use crate::limbs::{Limb, arch};

/// Whether the processor's division is the better way to one limb of a quotient.
#[inline(always)]
pub fn divides_directly() -> bool {
    cfg!(any(limb32, compact)) || arch::has_fast_division()
}

/// `(B² - 1) / d - B`, for `d` with its top bit set.
#[inline]
pub fn reciprocal(d: Limb) -> Limb {
    #[cfg(not(any(limb32, compact)))]
    if !divides_directly() {
        return by_newton(d);
    }
    arch::div_wide(Limb::MAX, !d, d).0
}

/// Eleven bits from a table, three steps of Newton's iteration, and one correction: Algorithm 2 of Möller and
/// Granlund's "Improved division by invariant integers", which proves its bounds.
#[cfg(not(any(limb32, compact)))]
#[inline(always)]
fn by_newton(d: u64) -> u64 {
    use crate::limbs::{mul_wide, split};

    static FIRST_BITS: [u16; 256] = {
        let (mut table, mut index) = ([0; 256], 0);
        while index < table.len() {
            table[index] = (((1 << 19) - (3 << 8)) / (256 + index)) as u16;
            index += 1;
        }
        table
    };
    let (top_40, odd) = ((d >> 24) + 1, d % 2);
    let bits_11 = u64::from(FIRST_BITS[usize::from((d >> 55) as u8)]);
    let bits_21 = (bits_11 << 11) - ((bits_11 * bits_11 * top_40) >> 40) - 1;
    let bits_34 = (bits_21 << 13) + ((bits_21 * ((1 << 60) - bits_21 * top_40)) >> 47);
    let error = ((bits_34 >> 1) & odd.wrapping_neg()).wrapping_sub(bits_34.wrapping_mul((d >> 1) + odd));
    let bits_64 = (bits_34 << 31).wrapping_add(split(mul_wide(bits_34, error)).1 >> 1);
    let (low, high) = split(mul_wide(bits_64, d));
    bits_64.wrapping_sub(high.carrying_add(d, low.overflowing_add(d).1).0)
}
