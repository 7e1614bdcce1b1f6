//! Lehmer's steps: Euclid's algorithm on the top limbs, applied to the whole numbers at once.
//!
//! A *round* runs on one limb of each number, cut at bit `k`, and stops before either falls below `2^(H+1)`, with `H`
//! half a limb's bits. Its matrix then has entries below `2^(H-1)`. The bits that were cut off, worth between -1/4 and
//! 5/4 of a unit, move a result by less than `2^H` units, so the whole numbers stay above `2^(k+H)`. The steps need
//! not be exactly Euclid's: any that keep the numbers positive keep the gcd (Möller).
//!
//! Two rounds are taken from the top two limbs, with `k > H`. The first leaves an error below `2^(H-1)` in them, which
//! is the quarter unit above, and both leave the numbers above the weight of the top limb.

use super::Pair;
use super::matrix::{Matrix, SmallMatrix};
use crate::limbs::{BITS, Limb, Wide, join, limb_at, mul_pair, shifted_high};

const HALF: u32 = BITS / 2;
const FLOOR: Limb = 1 << (HALF + 1);

/// Takes about a limb off both numbers, if the top limbs allow any step. Without `normalize` both stay as long as
/// the longer is now; with it, they lose at most one limb.
#[inline]
pub fn step(pair: &mut Pair, normalize: bool, matrix: &mut Matrix) -> bool {
    let (a, b) = pair.get();
    let n = a.len();
    let shift = if normalize { (a[n - 1] | b[n - 1]).leading_zeros() } else { 0 };
    let top = |x: &[Limb]| {
        join(shifted_high(limb_at(x, n.wrapping_sub(3)), x[n - 2], shift), shifted_high(x[n - 2], x[n - 1], shift))
    };
    let Some(steps) = two_rounds(top(a), top(b)) else { return false };
    apply_inverse(a, b, &steps);
    pair.trim();
    matrix.mul_small(&steps);
    true
}

#[inline]
fn two_rounds(a: Wide, b: Wide) -> Option<SmallMatrix> {
    let first = round(a, b)?;
    let [[m00, m01], [m10, m11]] = first.0.map(|row| row.map(Wide::from));
    let reduced_a = m11.wrapping_mul(a).wrapping_sub(m01.wrapping_mul(b));
    let reduced_b = m00.wrapping_mul(b).wrapping_sub(m10.wrapping_mul(a));
    Some(round(reduced_a, reduced_b).map_or(first, |second| first.mul(&second)))
}

#[cfg_attr(not(compact), inline(always))]
fn round(a: Wide, b: Wide) -> Option<SmallMatrix> {
    let cut = BITS.saturating_sub((a | b).leading_zeros()).max(HALF + 1);
    let (a, b) = ((a >> cut) as Limb, (b >> cut) as Limb);
    if a.min(b) < FLOOR {
        return None;
    }
    // The larger goes first; swapping the numbers mirrors the matrix.
    let swapped = a < b;
    #[cfg(x86_kernels)]
    if crate::limbs::arch::has_extensions() && !crate::limbs::arch::has_fast_division() {
        let columns = core::hint::select_unpredictable(swapped, [1 << HALF, 1], [1, 1 << HALF]);
        // SAFETY: the processor was just checked.
        return from_columns(unsafe { crate::limbs::arch::euclid_by_shifts(a.max(b), a.min(b), FLOOR, columns) });
    }
    let (mut a, mut b) = (a.max(b), a.min(b));
    let mut steps = SmallMatrix::IDENTITY;
    loop {
        let (quotient, remainder) = (a / b, a % b);
        if remainder < FLOOR {
            steps.add_column(0, quotient - 1);
            break;
        }
        a = remainder;
        steps.add_column(0, quotient);
        let (quotient, remainder) = (b / a, b % a);
        if remainder < FLOOR {
            steps.add_column(1, quotient - 1);
            break;
        }
        b = remainder;
        steps.add_column(1, quotient);
    }
    let [[m00, m01], [m10, m11]] = steps.0;
    (m01 != 0).then_some(core::hint::select_unpredictable(swapped, SmallMatrix([[m11, m10], [m01, m00]]), steps))
}

/// The matrix, unless it is the identity, whose columns these are in the order that makes its determinant 1.
#[cfg(x86_kernels)]
#[inline(always)]
fn from_columns(columns: [Limb; 2]) -> Option<SmallMatrix> {
    let entries = |column: Limb| [column % (1 << HALF), column >> HALF];
    let [[top, bottom], [other_top, other_bottom]] = columns.map(entries);
    let in_order = top * other_bottom > bottom * other_top;
    let [[m00, m10], [m01, m11]] =
        core::hint::select_unpredictable(in_order, columns, [columns[1], columns[0]]).map(entries);
    (m01 | m10 != 0).then_some(SmallMatrix([[m00, m01], [m10, m11]]))
}

/// `(a, b) = M⁻¹·(a, b)`, which is known to be positive, for entries below `B/2`.
///
/// As `-b = !b + 1`, the new `a` is `m11·a + m01·!b + m01`, and the new `!b` is `m10·a + m00·!b + m00 - 1`.
#[inline(always)]
fn apply_inverse(a: &mut [Limb], b: &mut [Limb], &SmallMatrix([[m00, m01], [m10, m11]]): &SmallMatrix) {
    let carries = mul_pair(a, b, &[[m11, m10], [m01, m00]], true, [m01, m00 - 1]);
    debug_assert!(carries == [m01, m00 - 1]);
}
