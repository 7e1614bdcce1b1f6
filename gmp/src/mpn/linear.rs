//! Sums, shifts, copies and comparisons.
//!
//! Programs put secrets through the sums of equal lengths, so those take the kernels that never look at a value.

use core::ffi::{c_int, c_uint};

use abak::internal::foreign::limbs::{self, Kernels, NATIVE};

use super::at;
use crate::Limb;

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpn_add_n(r: *mut Limb, a: *const Limb, b: *const Limb, n: usize) -> Limb {
    NATIVE.add_short(r, a, b, n)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpn_sub_n(r: *mut Limb, a: *const Limb, b: *const Limb, n: usize) -> Limb {
    NATIVE.sub_short(r, a, b, n)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpn_add(r: *mut Limb, a: *const Limb, an: usize, b: *const Limb, bn: usize) -> Limb {
    NATIVE.add_unequal(r, a, an, b, bn)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpn_sub(r: *mut Limb, a: *const Limb, an: usize, b: *const Limb, bn: usize) -> Limb {
    NATIVE.sub_unequal(r, a, an, b, bn)
}

/// Up to this many limbs, straight code is quicker than the call of a kernel.
const FEW: usize = 4;

#[inline(always)]
unsafe fn with_limb(r: *mut Limb, a: *const Limb, n: usize, mut b: Limb, step: fn(Limb, Limb) -> (Limb, bool)) -> Limb {
    if n > FEW {
        return limbs::propagate(NATIVE, r, a, 0..n, b, step);
    }
    for index in (0..FEW).take_while(|&index| index < n) {
        let carried;
        (*r.add(index), carried) = step(*a.add(index), b);
        b = carried.into();
    }
    b
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpn_add_1(r: *mut Limb, a: *const Limb, n: usize, b: Limb) -> Limb {
    with_limb(r, a, n, b, Limb::overflowing_add)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpn_sub_1(r: *mut Limb, a: *const Limb, n: usize, b: Limb) -> Limb {
    with_limb(r, a, n, b, Limb::overflowing_sub)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpn_neg(r: *mut Limb, a: *const Limb, n: usize) -> Limb {
    // The limbs below the lowest that is set stay zero, and those above it are flipped.
    for index in 0..n {
        let (limb, above) = (*a.add(index), index + 1);
        *r.add(index) = limb.wrapping_neg();
        if limb != 0 {
            if above < n {
                super::bits::__gmpn_com(r.add(above), a.add(above), n - above);
            }
            return 1;
        }
    }
    0
}

/// The `n - 1` limbs of `a` from bit `start` on, for three or four limbs. All is read before any is written.
#[inline(always)]
unsafe fn straddling(r: *mut Limb, a: *const Limb, n: usize, start: u32) {
    for (index, pair) in [0, n - 3].map(|index| (index, NATIVE.straddling(&*a.add(index).cast(), start))) {
        r.add(index).cast::<[Limb; 2]>().write(pair);
    }
}

/// A single limb is taken for two equal ones here and below, and the second store replaces the first.
#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpn_lshift(r: *mut Limb, a: *const Limb, n: usize, count: c_uint) -> Limb {
    let (top, back) = (n.wrapping_sub(1), Limb::BITS.wrapping_sub(count));
    if top < 2 {
        let (low, high) = (*a, *a.add(top));
        (*r.add(top), *r) = (high.wrapping_shl(count) | low.wrapping_shr(back), low.wrapping_shl(count));
        return high.wrapping_shr(back);
    }
    if top >= FEW {
        return NATIVE.shl(r, a, n, count);
    }
    let (lowest, lost) = ((*a).wrapping_shl(count), (*a.add(top)).wrapping_shr(back));
    straddling(r.add(1), a, n, back);
    *r = lowest;
    lost
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpn_rshift(r: *mut Limb, a: *const Limb, n: usize, count: c_uint) -> Limb {
    let (top, back) = (n.wrapping_sub(1), Limb::BITS.wrapping_sub(count));
    if top < 2 {
        let (low, high) = (*a, *a.add(top));
        (*r, *r.add(top)) = (low.wrapping_shr(count) | high.wrapping_shl(back), high.wrapping_shr(count));
        return low.wrapping_shl(back);
    }
    if top >= FEW {
        return NATIVE.shr(r, a, n, count);
    }
    let (highest, lost) = ((*a.add(top)).wrapping_shr(count), (*a).wrapping_shl(back));
    straddling(r, a, n, count);
    *r.add(top) = highest;
    lost
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpn_copyi(r: *mut Limb, a: *const Limb, n: usize) {
    NATIVE.copy(r, a, n);
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpn_copyd(r: *mut Limb, a: *const Limb, n: usize) {
    NATIVE.copy(r, a, n);
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpn_zero(r: *mut Limb, n: usize) {
    r.write_bytes(0, n);
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpn_zero_p(a: *const Limb, n: usize) -> c_int {
    limbs::trim(at(a, n)).is_empty().into()
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpn_cmp(a: *const Limb, b: *const Limb, n: usize) -> c_int {
    if n == 0 { 0 } else { limbs::compare(at(a, n), at(b, n)) as c_int }
}
