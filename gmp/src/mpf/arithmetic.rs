//! Arithmetic, rounding to integers, and comparison.

use core::ffi::{c_int, c_long};
use core::ptr;

use abak::internal::foreign::float::Float;
use abak::internal::foreign::limbs;

use super::{Mpf, of_word};
use crate::Limb;
use crate::fault::check;
use crate::memory::HOOKS;
use crate::mpz::{Mpz, against_double, signed, unsigned};

/// The operands may be any part of `out`.
#[inline(never)]
unsafe fn general_sum(out: &Mpf, a: Float, b: Float) {
    check(a.add(b, out.width(), &HOOKS, out.sink()));
}

/// Each operand is all of `out`, or none of it.
#[inline(always)]
unsafe fn sum(out: &Mpf, a: Float, b: Float) {
    match a.add_at(b, out.limbs.get(), out.width()) {
        Some(sum) => out.finish(sum),
        None => general_sum(out, a, b),
    }
}

#[inline(always)]
unsafe fn difference(out: &Mpf, a: Float, b: Float) {
    sum(out, a, b.negated_if(true));
}

unsafe fn product(out: &Mpf, a: Float, b: Float) {
    check(a.mul(b, out.width(), &HOOKS, out.sink()));
}

unsafe fn quotient(out: &Mpf, a: Float, b: Float) {
    check(a.div(b, out.width(), &HOOKS, out.sink()));
}

macro_rules! operations {
    ($($operation:ident: $name:ident, $with_limb:ident $(, $of_limb:ident)?;)+) => {$(
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $name(out: &Mpf, a: &Mpf, b: &Mpf) {
            $operation(out, a.value(), b.value());
        }

        #[unsafe(no_mangle)]
        unsafe extern "C" fn $with_limb(out: &Mpf, a: &Mpf, b: Limb) {
            $operation(out, a.value(), of_word(&unsigned(b)));
        }

        $(
            #[unsafe(no_mangle)]
            unsafe extern "C" fn $of_limb(out: &Mpf, a: Limb, b: &Mpf) {
                $operation(out, of_word(&unsigned(a)), b.value());
            }
        )?
    )+};
}

operations! {
    sum: __gmpf_add, __gmpf_add_ui;
    difference: __gmpf_sub, __gmpf_sub_ui, __gmpf_ui_sub;
    product: __gmpf_mul, __gmpf_mul_ui;
    quotient: __gmpf_div, __gmpf_div_ui, __gmpf_ui_div;
}

unsafe fn root(out: &Mpf, a: Float) {
    check(a.sqrt(out.width(), &HOOKS, out.sink()));
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpf_sqrt(out: &Mpf, a: &Mpf) {
    root(out, a.value());
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpf_sqrt_ui(out: &Mpf, a: Limb) {
    root(out, of_word(&unsigned(a)));
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpf_pow_ui(out: &Mpf, a: &Mpf, exponent: u64) {
    check(a.value().pow(exponent, out.width(), &HOOKS, out.sink()));
}

/// In place, even the limbs beyond a lowered precision stay.
unsafe fn with_sign(out: &Mpf, a: &Mpf, negate: bool) {
    if !ptr::eq(out, a) {
        out.assign(a.value().negated_if(negate));
    } else if negate {
        out.size.set(-a.size.get());
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpf_neg(out: &Mpf, a: &Mpf) {
    with_sign(out, a, true);
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpf_abs(out: &Mpf, a: &Mpf) {
    with_sign(out, a, a.value().negative);
}

unsafe fn shift(out: &Mpf, a: &Mpf, count: i128) {
    let bits = i128::from(Limb::BITS);
    product(out, a.value(), Float::new(&[1 << count.rem_euclid(bits)], count.div_euclid(bits) as i64 + 1, false));
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpf_mul_2exp(out: &Mpf, a: &Mpf, count: u64) {
    shift(out, a, count.into());
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpf_div_2exp(out: &Mpf, a: &Mpf, count: u64) {
    shift(out, a, -i128::from(count));
}

/// `|a - b| / a`; against a zero `a`, whether `b` differs.
#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpf_reldiff(out: &Mpf, a: &Mpf, b: &Mpf) {
    let (a, b) = (a.value(), b.value());
    if a.limbs.is_empty() {
        return out.assign(of_word(&unsigned((!b.limbs.is_empty()).into())));
    }
    check(a.add(b.negated_if(true), out.width() + 1, &HOOKS, |difference: Float| {
        difference.negated_if(difference.negative).div(a, out.width(), &HOOKS, out.sink())
    }));
}

/// The integer part, as far as it fits. If that loses anything and the rounding is `away` from zero, its last limb grows.
unsafe fn round(out: &Mpf, a: Float, away: bool) {
    let kept = a.whole().0.cut(out.width());
    if !away || limbs::trim(&a.limbs[..a.limbs.len() - kept.limbs.len()]).is_empty() {
        return out.assign(kept);
    }
    general_sum(out, kept, Float::new(&[1], kept.exponent - kept.limbs.len() as i64 + 1, a.negative));
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpf_ceil(out: &Mpf, a: &Mpf) {
    round(out, a.value(), !a.value().negative);
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpf_floor(out: &Mpf, a: &Mpf) {
    round(out, a.value(), a.value().negative);
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpf_trunc(out: &Mpf, a: &Mpf) {
    round(out, a.value(), false);
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpf_integer_p(a: &Mpf) -> c_int {
    (!a.value().whole().1).into()
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpf_cmp(a: &Mpf, b: &Mpf) -> c_int {
    a.value().compare(b.value()) as c_int
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpf_cmp_z(a: &Mpf, b: &Mpz) -> c_int {
    a.value().compare(b.as_float()) as c_int
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpf_cmp_d(a: &Mpf, b: f64) -> c_int {
    against_double(a.value(), b)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpf_cmp_ui(a: &Mpf, b: Limb) -> c_int {
    a.value().compare(of_word(&unsigned(b))) as c_int
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpf_cmp_si(a: &Mpf, b: c_long) -> c_int {
    a.value().compare(of_word(&signed(b))) as c_int
}

/// Whether the signs, the places of the top bits, and the first `bits` from there are the same.
#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpf_eq(a: &Mpf, b: &Mpf, bits: u64) -> c_int {
    let (a, b) = (a.value(), b.value());
    if a.limbs.is_empty() || b.limbs.is_empty() {
        return (a.limbs.len() == b.limbs.len()).into();
    }
    let from_top = |x: Float, depth: usize| limbs::limb_at(x.limbs, x.limbs.len().wrapping_sub(depth + 1));
    let first_difference = (0..a.limbs.len().max(b.limbs.len())).find_map(|depth| {
        let highest = (from_top(a, depth) ^ from_top(b, depth)).checked_ilog2()?;
        Some(depth as u64 * u64::from(Limb::BITS) + u64::from(Limb::BITS - 1 - highest))
    });
    let leading = u64::from(from_top(a, 0).leading_zeros());
    (a.negative == b.negative && a.scale() == b.scale() && first_difference.is_none_or(|place| place - leading >= bits))
        .into()
}
