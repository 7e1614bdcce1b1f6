//! Arithmetic and comparison, by the core's fractions on lent limbs.

use core::ffi::{c_int, c_long};
use core::mem::ManuallyDrop;
use core::ptr;

use abak::internal::foreign::{by_top_limbs, fraction};
use abak::internal::quick::{Span, Word};
use abak::{Error, Frac};

use super::Mpq;
use crate::Limb;
use crate::fault::{check, check_divisor};
use crate::memory::Hooks;
use crate::mpz::general::view;
use crate::mpz::{Mpz, signed, span_of_word, unsigned};

type Fraction = Frac<Hooks>;

impl Mpq {
    #[inline(always)]
    fn parts(&self) -> [Span; 2] {
        [self.numerator.value(), self.denominator.value()]
    }
}

#[inline(always)]
unsafe fn view_parts([numerator, denominator]: [Span; 2]) -> ManuallyDrop<Fraction> {
    check_divisor(denominator.size == 0);
    fraction(view(numerator), view(denominator))
}

/// Has `operation` write `out`, which either operand may be, or be a view of.
#[inline(always)]
unsafe fn apply(
    out: &Mpq,
    [a, b]: [&Mpq; 2],
    operation: impl FnOnce(&mut Fraction, [Option<&Fraction>; 2]) -> Result<(), Error>,
) {
    let (numerator, denominator) = (&out.numerator, &out.denominator);
    let is_apart = |x: Span| !numerator.overlaps(x) && !denominator.overlaps(x);
    let is_plain = |a: &Mpq| ptr::eq(a, out) || a.parts().into_iter().all(is_apart);
    let in_place = numerator.can_lend() && denominator.can_lend() && is_plain(a) && is_plain(b);
    let (first, second) = (view_parts(a.parts()), view_parts(b.parts()));
    let hooks = Hooks { lent: [numerator.block(), denominator.block()] };
    let mut result = fraction(numerator.lend(in_place, hooks), denominator.lend(in_place, hooks));
    let is_other = |a: &Mpq| !(in_place && ptr::eq(a, out));
    check(operation(&mut result, [is_other(a).then_some(&first), is_other(b).then_some(&second)]));
    numerator.take(result.numerator());
    denominator.take(result.denominator());
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpq_canonicalize(x: &Mpq) {
    apply(x, [x, x], |x, [own, _]| x.set_ratio(own.map(Frac::numerator), own.map(Frac::denominator)));
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpq_add(out: &Mpq, a: &Mpq, b: &Mpq) {
    apply(out, [a, b], |out, [a, b]| out.set_add(a, b));
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpq_sub(out: &Mpq, a: &Mpq, b: &Mpq) {
    apply(out, [a, b], |out, [a, b]| out.set_sub(a, b));
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpq_mul(out: &Mpq, a: &Mpq, b: &Mpq) {
    apply(out, [a, b], |out, [a, b]| out.set_mul(a, b));
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpq_div(out: &Mpq, a: &Mpq, b: &Mpq) {
    apply(out, [a, b], |out, [a, b]| out.set_div(a, b));
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpq_mul_2exp(out: &Mpq, a: &Mpq, count: u64) {
    out.assign_shifted(a.parts(), count, true);
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpq_div_2exp(out: &Mpq, a: &Mpq, count: u64) {
    out.assign_shifted(a.parts(), count, false);
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpq_neg(out: &Mpq, a: &Mpq) {
    out.numerator.assign_signed(&a.numerator, !a.numerator.is_negative());
    out.denominator.assign_signed(&a.denominator, a.denominator.is_negative());
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpq_abs(out: &Mpq, a: &Mpq) {
    out.numerator.assign_signed(&a.numerator, false);
    out.denominator.assign_signed(&a.denominator, a.denominator.is_negative());
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpq_inv(out: &Mpq, a: &Mpq) {
    check_divisor(a.numerator.is_zero());
    let negative = a.numerator.is_negative() != a.denominator.is_negative();
    let (mut top, mut bottom) = (&a.denominator, &a.numerator);
    if ptr::eq(out, a) {
        top.swap(bottom);
        (top, bottom) = (bottom, top);
    }
    out.numerator.assign_signed(top, negative);
    out.denominator.assign_signed(bottom, false);
}

/// Neither need be in lowest terms.
#[inline(always)]
unsafe fn compare(a: &Mpq, b: [Span; 2]) -> c_int {
    #[inline(never)]
    unsafe fn general(a: &Mpq, numerator: Span, denominator: Span) -> c_int {
        check(view_parts(a.parts()).try_cmp(&*view_parts([numerator, denominator]))) as c_int
    }
    let ([a_num, a_den], [b_num, b_den]) = (a.parts(), b);
    let (left, right) = ([a_num.limbs(), b_den.limbs()], [b_num.limbs(), a_den.limbs()]);
    let [left_len, right_len] = [left, right].map(|[x, y]| x.len() + y.len());
    let is_near = (a_num.size ^ b_num.size) >= 0 && left_len.abs_diff(right_len) <= 1;
    match is_near.then(|| by_top_limbs(left, right)).flatten() {
        Some(order) => (if a_num.size < 0 { order.reverse() } else { order }) as c_int,
        None => general(a, b_num, b_den),
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpq_cmp(a: &Mpq, b: &Mpq) -> c_int {
    compare(a, b.parts())
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpq_cmp_z(a: &Mpq, b: &Mpz) -> c_int {
    compare(a, [b.value(), span_of_word(&unsigned(1))])
}

unsafe fn against_words(a: &Mpq, numerator: Word, denominator: Limb) -> c_int {
    compare(a, [span_of_word(&numerator), span_of_word(&unsigned(denominator))])
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpq_cmp_ui(a: &Mpq, numerator: Limb, denominator: Limb) -> c_int {
    against_words(a, unsigned(numerator), denominator)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpq_cmp_si(a: &Mpq, numerator: c_long, denominator: Limb) -> c_int {
    against_words(a, signed(numerator), denominator)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpq_equal(a: &Mpq, b: &Mpq) -> c_int {
    a.parts().iter().zip(b.parts()).all(|(x, y)| x.size == y.size && x.limbs().iter().eq(y.limbs())).into()
}
