//! A row of products that is summed straight into memory, on the carry flag alone.
//!
//! A *group* of `k` limbs first forms `a·factor + carry` in `k + 1` registers, and then adds the low `k` to `r` or takes them
//! from it. The product with its carry is at most `(B - 1)·B^k`, so its top limb is `B - 1` only if the others are zero, and
//! then they carry nothing out of `r`. So the top register has room for that second carry, and no flag outlives a group.

use core::arch::asm;

use crate::limbs::Limb;

/// Runs a group, and steps past it. The registers named hold its limbs between the lowest and the top.
macro_rules! group {
    ($r:ident, $a:ident, $factor:ident, $carry:ident: $($register:ident)+) => {{
        asm!(
            ".macro products at, add, this, next, rest:vararg",
            "  .ifnb \\next",
            "    mulx \\next, {low}, [{a} + \\at]",
            "    \\add \\this, {low}",
            "    products (\\at+8), adc, \\next, \\rest",
            "  .endif",
            ".endm",

            concat!("products 0, add, {carry}", $(", {", stringify!($register), "}",)* ", {top}"),
            "adc {top}, 0",
            // Starting without a carry lets the second chain run beside the first.
            ".if {subtract}",
            "  sub [{r}], {carry}",
            ".else",
            "  add [{r}], {carry}",
            ".endif",
            ".set .Loffset, 8",
            concat!(".irp product", $(", {", stringify!($register), "}",)*),
            "  .if {subtract}",
            "    sbb [{r} + .Loffset], \\product",
            "  .else",
            "    adc [{r} + .Loffset], \\product",
            "  .endif",
            "  .set .Loffset, .Loffset + 8",
            ".endr",
            "adc {top}, 0",

            ".purgem products",
            subtract = const SUBTRACT as u8, r = in(reg) $r, a = in(reg) $a, in("rdx") $factor,
            carry = inout(reg) $carry => _, low = out(reg) _, $($register = out(reg) _,)* top = out(reg) $carry,
            options(nostack),
        );
        let len = 1 + [$(stringify!($register)),+].len();
        ($r, $a) = ($r.add(len), $a.add(len));
    }};
}

/// [`accumulate`] for the lowest `n % 4` limbs. Gives the limbs that follow, and the carry.
#[inline(always)]
pub unsafe fn head<const SUBTRACT: bool>(
    mut r: *mut Limb,
    mut a: *const Limb,
    n: usize,
    factor: Limb,
) -> (*mut Limb, *const Limb, Limb) {
    let mut carry = 0;
    // SAFETY: the kernel contract; a group of `a` is read whole before its place is written.
    unsafe {
        if n & 1 != 0 {
            let (low, high) = (*a).carrying_mul(factor, 0);
            let carried;
            (*r, carried) = if SUBTRACT { (*r).overflowing_sub(low) } else { (*r).overflowing_add(low) };
            (r, a, carry) = (r.add(1), a.add(1), high + Limb::from(carried));
        }
        if n & 2 != 0 {
            group!(r, a, factor, carry: t1);
        }
    }
    (r, a, carry)
}

/// `r += a·factor`, or `r -= a·factor`. Only a `LONG` row repays saving the registers for groups of eight.
#[inline(always)]
pub unsafe fn accumulate<const SUBTRACT: bool, const LONG: bool>(
    r: *mut Limb,
    a: *const Limb,
    n: usize,
    factor: Limb,
) -> Limb {
    // SAFETY: as for `head`.
    unsafe {
        let (mut r, mut a, mut carry) = head::<SUBTRACT>(r, a, n, factor);
        let (fours, eights) = if LONG { (n / 4 % 2, n / 8) } else { (n / 4, 0) };
        for _ in 0..fours {
            group!(r, a, factor, carry: t1 t2 t3);
        }
        for _ in 0..eights {
            group!(r, a, factor, carry: t1 t2 t3 t4 t5 t6 t7);
        }
        carry
    }
}
