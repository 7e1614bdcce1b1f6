//! The kernels in plain Rust.

use super::{Fold, FoldState, LimbDivisor};
use crate::limbs::{BITS, Limb, Wide, mul_add, mul_wide, spill, split};

/// `r = a`; any overlap is allowed.
#[inline(always)]
pub unsafe fn copy(r: *mut Limb, a: *const Limb, n: usize) {
    // SAFETY: the kernel contract.
    unsafe { r.copy_from(a, n) }
}

/// `r = a + b`.
#[cfg(any(test, not(x86_kernels)))]
pub unsafe fn add(r: *mut Limb, a: *const Limb, b: *const Limb, n: usize) -> Limb {
    let mut carry = false;
    for i in 0..n {
        // SAFETY: the kernel contract.
        unsafe { (*r.add(i), carry) = (*a.add(i)).carrying_add(*b.add(i), carry) };
    }
    Limb::from(carry)
}

/// `r = a - b`.
#[cfg(any(test, not(x86_kernels)))]
pub unsafe fn sub(r: *mut Limb, a: *const Limb, b: *const Limb, n: usize) -> Limb {
    let mut borrow = false;
    for i in 0..n {
        // SAFETY: the kernel contract.
        unsafe { (*r.add(i), borrow) = (*a.add(i)).borrowing_sub(*b.add(i), borrow) };
    }
    Limb::from(borrow)
}

/// `r = a·factor + carry`.
#[cfg_attr(x86_kernels, inline(never))]
pub unsafe fn mul_limb(r: *mut Limb, a: *const Limb, n: usize, factor: Limb, mut carry: Limb) -> Limb {
    for i in 0..n {
        // SAFETY: the kernel contract.
        unsafe { (*r.add(i), carry) = mul_add(*a.add(i), factor, 0, carry) };
    }
    carry
}

/// `r += a·factor`.
#[cfg_attr(x86_kernels, inline(never))]
pub unsafe fn add_mul_limb(r: *mut Limb, a: *const Limb, n: usize, factor: Limb) -> Limb {
    let mut carry = 0;
    for i in 0..n {
        // SAFETY: the kernel contract.
        unsafe { (*r.add(i), carry) = mul_add(*a.add(i), factor, *r.add(i), carry) };
    }
    carry
}

/// `r -= a·factor`.
#[cfg_attr(x86_kernels, inline(never))]
pub unsafe fn sub_mul_limb(r: *mut Limb, a: *const Limb, n: usize, factor: Limb) -> Limb {
    let mut carry = 0;
    for i in 0..n {
        // SAFETY: the kernel contract.
        unsafe {
            // r - x = !(!r + x), with the same carry out.
            let low;
            (low, carry) = mul_add(*a.add(i), factor, !*r.add(i), carry);
            *r.add(i) = !low;
        }
    }
    carry
}

/// `(x, y) = (x, y)·m + carries`, for `n >= 1` and a matrix whose columns each sum to at most `B`. Every limb of `y` is
/// read and written through an xor with `flip`.
#[cfg_attr(x86_kernels, inline(never))]
pub unsafe fn mul_pair(x: *mut Limb, y: *mut Limb, n: usize, m: &[[Limb; 2]; 2], flip: Limb, carries: &mut [Limb; 2]) {
    for i in 0..n {
        // SAFETY: the kernel contract.
        unsafe {
            let (first, second) = (*x.add(i), *y.add(i) ^ flip);
            let mut column = |j: usize| {
                let limb;
                (limb, carries[j]) =
                    split(mul_wide(first, m[0][j]) + mul_wide(second, m[1][j]) + Wide::from(carries[j]));
                limb
            };
            (*x.add(i), *y.add(i)) = (column(0), column(1) ^ flip);
        }
    }
}

/// `r = a << shift`, for `shift < BITS`. `r` may start above `a`.
pub unsafe fn shl(r: *mut Limb, a: *const Limb, n: usize, shift: u32) -> Limb {
    // SAFETY: the kernel contract; going down reads each limb before it is overwritten.
    unsafe {
        if shift == 0 || n == 0 {
            copy(r, a, n);
            return 0;
        }
        let out = *a.add(n - 1) >> (BITS - shift);
        for i in (1..n).rev() {
            *r.add(i) = *a.add(i) << shift | *a.add(i - 1) >> (BITS - shift);
        }
        *r = *a << shift;
        out
    }
}

/// `r = a >> shift`, for `shift < BITS`. `r` may start below `a`.
pub unsafe fn shr(r: *mut Limb, a: *const Limb, n: usize, shift: u32) {
    // SAFETY: the kernel contract; going up reads each limb before it is overwritten.
    unsafe {
        if shift == 0 || n == 0 {
            return copy(r, a, n);
        }
        for i in 0..n - 1 {
            *r.add(i) = *a.add(i) >> shift | *a.add(i + 1) << (BITS - shift);
        }
        *r.add(n - 1) = *a.add(n - 1) >> shift;
    }
}

/// `r[..an + bn] = a·b`, for `an >= bn >= 1`, without overlap.
#[cfg_attr(x86_kernels, inline(never))]
pub unsafe fn mul_schoolbook(r: *mut Limb, a: *const Limb, an: usize, b: *const Limb, bn: usize) {
    // SAFETY: the kernel contract.
    unsafe {
        *r.add(an) = mul_limb(r, a, an, *b, 0);
        add_mul_strip(r.add(1), b.add(1), bn - 1, a, an);
    }
}

/// `r[..n + width] = r[..n] + strip·a`, without overlap. Other kernels take a width from 1 to 8 only, and `n >= 1`.
#[cfg_attr(x86_kernels, inline(never))]
pub unsafe fn add_mul_strip(r: *mut Limb, strip: *const Limb, width: usize, a: *const Limb, n: usize) {
    for i in 0..width {
        // SAFETY: the kernel contract.
        unsafe { *r.add(n + i) = add_mul_limb(r.add(i), a, n, *strip.add(i)) };
    }
}

/// `r[..2n] = a²`, for `n >= 1`, without overlap: each product of two different limbs is made once and doubled.
#[cfg_attr(x86_kernels, inline(never))]
pub unsafe fn square_schoolbook(r: *mut Limb, a: *const Limb, n: usize) {
    // SAFETY: the kernel contract.
    unsafe {
        r.write_bytes(0, n);
        for i in 0..n {
            *r.add(n + i) = add_mul_limb(r.add(2 * i + 1), a.add(i + 1), n - 1 - i, *a.add(i));
        }
        let mut carry = 0;
        for i in 0..n {
            let (low, high) = split(mul_wide(*a.add(i), *a.add(i)));
            for (limb, part) in [(r.add(2 * i), low), (r.add(2 * i + 1), high)] {
                (*limb, carry) = split(2 * Wide::from(*limb) + Wide::from(part) + Wide::from(carry));
            }
        }
    }
}

/// Montgomery's reduction of `t[..2n]` by `m[..n]`, given `inverse = -1/m mod B`, but for its last sum:
/// afterwards `t[..n] + t[n..]` is `(t + q·m) / B^n`, for the `q < B^n` that makes the division exact.
#[cfg_attr(x86_kernels, inline(never))]
pub unsafe fn montgomery_rows(t: *mut Limb, m: *const Limb, n: usize, inverse: Limb) {
    for i in 0..n {
        // SAFETY: the kernel contract.
        unsafe { *t.add(i) = add_mul_limb(t.add(i), m, n, (*t.add(i)).wrapping_mul(inverse)) };
    }
}

/// The quotient of `(high, low)` by `divisor > high`, and the remainder.
#[cfg(not(x86_kernels))]
#[inline]
pub fn div_wide(low: Limb, high: Limb, divisor: Limb) -> (Limb, Limb) {
    let quotient = (crate::limbs::join(low, high) / Wide::from(divisor)) as Limb;
    (quotient, low.wrapping_sub(quotient.wrapping_mul(divisor)))
}

/// Runs `work`, for which other processors need nothing special.
#[cfg(not(x86_kernels))]
#[inline(always)]
pub fn with_quick_shifts<T>(work: impl FnOnce() -> T) -> T {
    work()
}

/// Whether [`div_wide`] is quicker than a few multiplications.
#[cfg(not(x86_kernels))]
pub const fn has_fast_division() -> bool {
    false
}

/// Ends a division by steps: brings down `a[..n]`, shifted as the divisor is, below `remainder` and `upper`, which is
/// what the shift left of `a[n]`. Sets `q[..=n]`, and returns the shifted remainder.
#[cfg_attr(x86_kernels, inline(never))]
pub unsafe fn step_limbs(
    q: *mut Limb,
    a: *const Limb,
    n: usize,
    divisor: &LimbDivisor,
    mut remainder: Limb,
    mut upper: Limb,
) -> Limb {
    let shift = divisor.shift() % BITS;
    // SAFETY: the kernel contract.
    unsafe {
        for index in (0..n).rev() {
            let below = *a.add(index);
            (*q.add(index + 1), remainder) = divisor.step(upper | spill(below, shift), remainder);
            upper = below << shift;
        }
        (*q, remainder) = divisor.step(upper, remainder);
    }
    remainder
}

/// Brings down `u[..n]`, from the top, and puts the quotient's finished limbs in `u[2..n + 2]`, below the earlier ones.
#[cfg_attr(x86_kernels, inline(never))]
pub unsafe fn fold_limbs(u: *mut Limb, n: usize, state: &mut FoldState, divisor: &Fold) {
    for index in (0..n).rev() {
        // SAFETY: the kernel contract; a carry stops within the quotient.
        unsafe {
            let mut place = u.add(index + 2);
            let mut carried;
            (*place, carried) = state.bring_down(*u.add(index), divisor);
            while carried {
                place = place.add(1);
                (*place, carried) = (*place).overflowing_add(1);
            }
        }
    }
}

/// The gcd of two odd limbs, by the binary algorithm.
#[cfg_attr(x86_kernels, inline(never))]
pub fn gcd_odd(mut a: Limb, mut b: Limb) -> Limb {
    while a != b {
        (a, b) = (a.abs_diff(b) >> a.wrapping_sub(b).trailing_zeros(), a.min(b));
    }
    a
}

/// Steps of the binary algorithm on two odd numbers, until both fit a limb or their low limbs are equal.
#[cfg_attr(x86_kernels, inline(never))]
pub fn gcd_odd_steps(mut a: Wide, mut b: Wide) -> (Wide, Wide) {
    while split(a | b).1 != 0 && split(a).0 != split(b).0 {
        (a, b) = (a.abs_diff(b) >> split(a.wrapping_sub(b)).0.trailing_zeros(), a.min(b));
    }
    (a, b)
}

/// The square root of a limb, rounded down.
#[cfg(not(x86_kernels))]
#[inline]
pub fn sqrt_limb(a: Limb) -> Limb {
    if cfg!(not(compact)) {
        return a.isqrt();
    }
    // One bit at a time, where `isqrt` has a table.
    (0..BITS / 2).rev().fold(0, |root: Limb, bit| if (root | 1 << bit).pow(2) <= a { root | 1 << bit } else { root })
}

/// The product kernels for the shortest path, which here are the only ones.
#[cfg(not(x86_kernels))]
pub mod direct {
    pub use super::{montgomery_rows, mul_limb, mul_schoolbook, square_schoolbook};

    /// Bare metal leaves out that path, to save its code.
    pub const fn is_ready() -> bool {
        cfg!(not(compact))
    }
}

/// Runs `test`; other processors come in one kind.
#[cfg(all(test, not(x86_kernels)))]
pub fn on_each_processor(mut test: impl FnMut()) {
    test();
}
