//! Products.

use abak::internal::foreign::limbs::{
    ALWAYS_ROWS, ALWAYS_SCHOOLBOOK, Kernels, NATIVE, join, mul, mul_scratch, mul_two_by_two, suits_vectors,
};

use super::{at, at_mut};
use crate::Limb;
use crate::memory::with_scratch;

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpn_mul_1(r: *mut Limb, a: *const Limb, n: usize, factor: Limb) -> Limb {
    NATIVE.mul_limb(r, a, n, factor, 0)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpn_addmul_1(r: *mut Limb, a: *const Limb, n: usize, factor: Limb) -> Limb {
    NATIVE.add_mul_limb(r, a, n, factor)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpn_submul_1(r: *mut Limb, a: *const Limb, n: usize, factor: Limb) -> Limb {
    NATIVE.sub_mul_limb(r, a, n, factor)
}

/// For `an >= bn`, by rows, whose branches depend only on the lengths.
#[inline(always)]
pub unsafe fn by_rows(r: *mut Limb, a: *const Limb, an: usize, b: *const Limb, bn: usize) {
    match (an, bn) {
        (1, _) => (*r, *r.add(1)) = (*a).carrying_mul(*b, 0),
        (2, 1) => {
            let (lowest, carry) = (*a).carrying_mul(*b, 0);
            let (middle, top) = (*a.add(1)).carrying_mul(*b, carry);
            (*r, *r.add(1), *r.add(2)) = (lowest, middle, top);
        }
        (2, _) => r.cast::<[Limb; 4]>().write(mul_two_by_two(join(*a, *a.add(1)), join(*b, *b.add(1)))),
        _ if a == b && an == bn => NATIVE.square_schoolbook(r, a, an),
        _ => NATIVE.mul_schoolbook(r, a, an, b, bn),
    }
}

/// For `an >= bn`.
#[inline(always)]
unsafe fn product(r: *mut Limb, a: *const Limb, an: usize, b: *const Limb, bn: usize) {
    #[inline(never)]
    unsafe fn longer(r: *mut Limb, a: *const Limb, an: usize, b: *const Limb, bn: usize) {
        let is_by_rows = bn < ALWAYS_SCHOOLBOOK && !suits_vectors(NATIVE, an, bn, a == b && an == bn);
        if is_by_rows { by_rows(r, a, an, b, bn) } else { long(r, a, an, b, bn) }
    }
    #[inline(never)]
    unsafe fn long(r: *mut Limb, a: *const Limb, an: usize, b: *const Limb, bn: usize) {
        with_scratch(mul_scratch(an, bn), |scratch| mul(at_mut(r, an + bn), at(a, an), at(b, bn), scratch));
    }
    if bn < ALWAYS_ROWS { by_rows(r, a, an, b, bn) } else { longer(r, a, an, b, bn) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpn_mul(r: *mut Limb, a: *const Limb, an: usize, b: *const Limb, bn: usize) -> Limb {
    product(r, a, an, b, bn);
    *r.add(an + bn - 1)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpn_mul_n(r: *mut Limb, a: *const Limb, b: *const Limb, n: usize) {
    product(r, a, n, b, n);
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpn_sqr(r: *mut Limb, a: *const Limb, n: usize) {
    product(r, a, n, a, n);
}
