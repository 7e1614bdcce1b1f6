//! Square roots, by the step of Zimmermann's "Karatsuba square root" (1999), which doubles the length of a root.
//!
//! ```text
//!            2h            l       l
//!  a:  │    top      │   a1   │   a0   │       X = B^l, with l <= h
//!  u:         │  r   │   a1   │   a0   │       top = s² + r, so r <= 2s; the root is s·X + t for some t < X
//!             └────── N ──────┘
//! ```
//!
//! `t` is the largest number for which the remainder `(N - 2s·t)·X + a0 - t²` is not negative.
//!
//! **Lemma.** If `2s >= X`, then `t` is `q = min(⌊⌊N/2⌋ / s⌋, X - 1)` or `q - 1`. For `t` must have `2s·t <= N`, so it is
//! at most `q`; and `q - 1` leaves at least `2s·X - (q - 1)² > 0`.
//!
//! A number is *normalized* if its length is even and its top limb at least `B/4`. The top limbs of its root are then a
//! normalized divisor, which is why the dividend is halved rather than the divisor doubled.

mod short;

#[cfg(not(limb32))]
pub use short::sqrt_wide;
pub use short::{sqrt_limb, sqrt_short};

use super::div::{MAX_EXCESS, approximate_quotient, divide_scratch, divide_with};
use super::mul::{mul_scratch, mul_subproduct};
use super::{
    BITS, Kernels, Limb, NATIVE, Reciprocal3by2, Wide, add_assign, bit_length, compare, copy, copy_padded, join,
    limb_at, mul_wide, profile, shifted_top, shl_assign, shr, shr_assign, sign_bit, split, sub_assign, sub_limb,
    sub_mul_limb,
};

/// An estimate of a root has at least this many bits below the point.
const GUARD_BITS: u64 = 16;

/// Scratch for [`sqrt_rem`] and [`sqrt`].
pub fn sqrt_scratch(an: usize) -> usize {
    let n = an.div_ceil(2) + 1;
    let half = n.div_ceil(2);
    4 * n + 1 + divide_scratch(half, half).max(mul_scratch(half, half))
}

/// `root = ⌊√a⌋`, for a trimmed, non-zero `a`. `root` has half as many limbs, rounded up.
///
/// The root of `a·4^k` is that of `a` with `k` bits below the point. Long roots take enough of those to do without the
/// last remainder.
pub fn sqrt(root: &mut [Limb], a: &[Limb], scratch: &mut [Limb]) {
    if let Some(short) = sqrt_short(a) {
        return copy(root, &<[Limb; 2]>::from(split(short))[..root.len()]);
    }
    let (bits, estimates) = (bit_length(a).div_ceil(2), root.len() >= profile().sqrt_estimate);
    let n = (bits + if estimates { GUARD_BITS } else { 0 }).div_ceil(BITS.into()) as usize;
    let below_point = (n as u64 * u64::from(BITS) - bits) as u32;
    let (scaled_root, scratch) = scratch.split_at_mut(n);
    let (u, scratch) = scratch.split_at_mut(2 * n);
    leading_limbs(u, a);

    let low = n / 2;
    let top = of_normalized(&mut scaled_root[low..], &mut u[2 * low..], scratch);
    if !(estimates && extend_roughly(scaled_root, u, &top, below_point, scratch)) {
        extend(scaled_root, u, &top, scratch);
    }
    let whole = &mut scaled_root[(below_point / BITS) as usize..];
    shr_assign(whole, below_point % BITS);
    copy(root, &whole[..root.len()]);
}

/// [`sqrt`], and `remainder = a - root²` in one limb more than the root.
///
/// The root's whole limbs, counted from its top bit, are the root of a normalized head of `a`. The bits that are left take
/// one more step, so the remainder is never scaled.
pub fn sqrt_rem(root: &mut [Limb], remainder: &mut [Limb], a: &[Limb], scratch: &mut [Limb]) {
    let bits = bit_length(a).div_ceil(2);
    let (n, last_bits) = ((bits / u64::from(BITS)) as usize, bits as u32 % BITS);
    let low_limbs = join(a[0], limb_at(a, 1));
    if n == 0 {
        let shift = low_limbs.leading_zeros() / 2;
        let (low, high) = split(low_limbs << (2 * shift));
        root[0] = short::of_two(low, high).0 >> shift;
        (remainder[0], remainder[1]) = split(low_limbs - mul_wide(root[0], root[0]));
        return;
    }
    let (u, scratch) = scratch.split_at_mut(2 * n);
    leading_limbs(u, a);
    if n == 1 {
        let rest;
        (root[0], rest) = short::of_two(u[0], u[1]);
        (u[0], u[1]) = split(rest);
    } else {
        of_normalized(&mut root[..n], u, scratch);
    }
    copy_padded(remainder, &u[..=n]);
    if last_bits > 0 {
        extend_by_bits(root, remainder, low_limbs % (1 << (2 * last_bits)), last_bits);
    }
}

/// Fills `u` with `a` times the power of four that makes it normalized, rounded down.
#[inline]
fn leading_limbs(u: &mut [Limb], a: &[Limb]) {
    shifted_top(u, a, a[a.len() - 1].leading_zeros() & !1);
}

/// Finds the root, two limbs or more, of a normalized `u`, and leaves the remainder in its low `root.len() + 1` limbs.
/// Returns the reciprocal of the root's top limbs, which no step changes.
fn of_normalized(root: &mut [Limb], u: &mut [Limb], scratch: &mut [Limb]) -> Reciprocal3by2 {
    let n = root.len();
    let head = &mut u[2 * n - 4..][..4];
    let (first, rest, carry) = short::of_four([head[0], head[1], head[2], head[3]]);
    ((root[n - 2], root[n - 1]), (head[0], head[1]), head[2]) = (split(first), split(rest), carry);
    let top = NATIVE.reciprocal_3by2(root);
    // The lengths on the way are `n` halved again and again, rounded up.
    for halvings in (0..(n - 1).ilog2()).rev() {
        let unknown = n - (((n - 1) >> halvings) + 1);
        extend(&mut root[unknown..], &mut u[2 * unknown..], &top, scratch);
    }
    top
}

/// The step of the lemma. The high half of `root`, rounded up, is known, and its remainder stands in `u` as drawn above.
/// Finds the low half, and leaves the new remainder in the low `root.len() + 1` limbs of `u`.
#[inline]
fn extend(root: &mut [Limb], u: &mut [Limb], top: &Reciprocal3by2, scratch: &mut [Limb]) {
    let in_registers = match root.len() {
        _ if crate::COMPACT => false,
        3 => short::extend_two::<1>(root, u, top),
        4 => short::extend_two::<2>(root, u, top),
        _ => false,
    };
    if !in_registers {
        subtract_next_half(root, u, top, scratch);
    }
    settle(root, &mut u[..=root.len()]);
}

/// Takes `q` as the low half of the root. The remainder may then be negative.
fn subtract_next_half(root: &mut [Limb], u: &mut [Limb], top: &Reciprocal3by2, scratch: &mut [Limb]) {
    let n = root.len();
    let (q, s) = root.split_at_mut(n / 2);
    let (l, h) = (q.len(), s.len());

    // N = 2·⌊N/2⌋ + odd, so N - 2s·q is twice the division's remainder, plus odd.
    let dividend = &mut u[l..=l + n];
    let odd = dividend[0] % 2;
    shr_assign(dividend, 1);
    dividend[h] = if compare(&dividend[l..n], s).is_lt() {
        divide_with(q, &mut dividend[..n], s, top, scratch);
        0
    } else {
        // The dividend starts with `s` itself, so `q = X - 1` leaves its low limbs plus `s`.
        q.fill(Limb::MAX);
        dividend[l..h].fill(0);
        add_assign(&mut dividend[..h], s)
    };
    shl_assign(&mut dividend[..=h], 1);
    dividend[0] |= odd;

    let (square, scratch) = scratch.split_at_mut(2 * l);
    mul_subproduct(square, q, q, scratch);
    sub_assign(&mut u[..=n], square);
}

/// Lowers the root until its remainder, in two's complement, is not negative: `s² - (s - 1)² = s + (s - 1)`.
#[inline]
fn settle(root: &mut [Limb], remainder: &mut [Limb]) {
    while sign_bit(remainder) {
        add_assign(remainder, root);
        sub_limb(root, 1);
        add_assign(remainder, root);
    }
}

/// The step without its remainder, and with `u` left as it is. With an approximate quotient for `q`, the root is at most
/// [`MAX_EXCESS`] too large. Returns whether that is sure to have spared all but its `below_point` low bits.
fn extend_roughly(root: &mut [Limb], u: &[Limb], top: &Reciprocal3by2, below_point: u32, scratch: &mut [Limb]) -> bool {
    let n = root.len();
    let (q, s) = root.split_at_mut(n / 2);
    let (dividend, scratch) = scratch.split_at_mut(n + 1);
    shr(dividend, &u[q.len()..=q.len() + n], 1);
    approximate_quotient(q, &mut dividend[..n], s, top, profile().sqrt_newton, scratch);
    q[0] & Limb::MAX >> BITS.saturating_sub(below_point) >= MAX_EXCESS
}

/// The step with `X = 2^bits`, less than a limb. `root` and `remainder` each have one limb free, and `tail` is `a1·X + a0`.
fn extend_by_bits(root: &mut [Limb], remainder: &mut [Limb], tail: Wide, bits: u32) {
    let n = root.len() - 1;
    // `N/2s < (r + 1)·X/2s`. The top limbs of `r` and `s`, rounded up and down, keep that a bound, at most 2 above `q`.
    let (low, high) = split((join(remainder[n - 1], remainder[n]) + 1) << (bits - 1));
    let t = NATIVE.div_normalized(low, high, root[n - 1]).0.min((1 << bits) - 1);
    root[n] = shl_assign(&mut root[..n], bits);
    root[0] |= t;

    // The remainder is `r·X² + tail - t·(2·root - t)`.
    shl_assign(remainder, bits);
    shl_assign(remainder, bits);
    add_assign(remainder, &<[Limb; 2]>::from(split(tail + mul_wide(t, t))));
    let borrow = sub_mul_limb(&mut remainder[..=n], root, 2 * t);
    remainder[n + 1] = remainder[n + 1].wrapping_sub(borrow);
    settle(root, remainder);
}
