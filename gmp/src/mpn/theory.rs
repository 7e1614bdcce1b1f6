//! Greatest common divisors and square roots.

use core::ffi::{c_int, c_long};

use abak::internal::foreign::limbs::{
    self, Kernels, NATIVE, gcd_cofactor_limb, gcd_limb, gcd_short, join, split, sqrt, sqrt_rem, sqrt_scratch,
};
use abak::internal::foreign::signed_size;
use abak::internal::quick::Span;

use super::{at, at_mut};
use crate::Limb;
use crate::memory::with_scratch;
use crate::mpz::general::{apply, apply_two};
use crate::mpz::{Mpz, is_square};

#[inline(always)]
unsafe fn natural(a: *const Limb, n: usize) -> Span {
    Span::of(at(a, n), false)
}

/// The general way keeps a block that its result fits, so the caller's arrays can stand for integers here and below.
#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpn_gcd(r: *mut Limb, a: *const Limb, an: usize, b: *const Limb, bn: usize) -> usize {
    if an == 1 {
        *r = gcd_limb(*a, *b);
        return 1;
    }
    let (out, a) = (Mpz::over(r, bn), natural(a, an));
    let Some((low, high)) = (a.len() >= bn).then(|| gcd_short(a.limbs(), at(b, bn))).flatten().map(split) else {
        apply(&out, [a, natural(b, bn)], |out, [a, b]| out.set_gcd(a, b));
        return out.len();
    };
    (*r.add(bn - 1), *r) = (high, low);
    1 + usize::from(high != 0)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpn_gcd_1(a: *const Limb, n: usize, b: Limb) -> Limb {
    match limbs::trim(at(a, n)) {
        [] => b,
        &[a] => gcd_limb(a, b),
        a => gcd_short(a, &[b]).unwrap_or_default() as Limb,
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpn_gcdext(
    g: *mut Limb,
    s: *mut Limb,
    s_size: *mut c_long,
    a: *const Limb,
    an: usize,
    b: *const Limb,
    bn: usize,
) -> usize {
    if an == 1 {
        let negative;
        (*g, *s, negative) = gcd_cofactor_limb(*a, *b);
        *s_size = signed_size((*s != 0).into(), negative).into();
        return 1;
    }
    let (divisor, cofactor) = (Mpz::over(g, bn), Mpz::over(s, bn + 1));
    apply_two((&divisor, &cofactor), [natural(a, an), natural(b, bn)], |g, s, [a, b]| {
        g.set_gcd_ext(Some(s), None, a, b)
    });
    *s_size = cofactor.size().into();
    divisor.len()
}

/// Returns the remainder's length, or without a place for that whether it has any.
#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpn_sqrtrem(root: *mut Limb, rest: *mut Limb, a: *const Limb, n: usize) -> usize {
    #[inline(never)]
    unsafe fn long(root: &mut [Limb], rest: *mut Limb, a: *const Limb, n: usize) -> usize {
        with_scratch(root.len() + 1 + sqrt_scratch(n), |scratch| {
            let (remainder, scratch) = scratch.split_at_mut(root.len() + 1);
            if rest.is_null() {
                // The lowest limbs nearly always show that there is one.
                sqrt(root, at(a, n), scratch);
                if root[0].wrapping_mul(root[0]) != *a {
                    return 1;
                }
            }
            sqrt_rem(root, remainder, at(a, n), scratch);
            let remainder = limbs::trim(remainder);
            if !rest.is_null() {
                NATIVE.copy(rest, remainder.as_ptr(), remainder.len());
            }
            remainder.len()
        })
    }
    if n > 2 {
        return long(at_mut(root, n.div_ceil(2)), rest, a, n);
    }
    let top = limbs::limb_at(at(a, n), 1);
    let short = if top == 0 { limbs::sqrt_limb(*a) } else { limbs::sqrt_wide(*a, top) };
    let (low, high) = split(join(*a, top) - u128::from(short).pow(2));
    *root = short;
    if !rest.is_null() {
        (*rest.add(n - 1), *rest) = (high, low);
    }
    usize::from(low | high != 0) + high as usize
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpn_perfect_square_p(a: *const Limb, n: usize) -> c_int {
    if n == 0 { 1 } else { is_square(Span { start: a, size: signed_size(n, false) }) }
}
