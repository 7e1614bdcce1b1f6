//! One pass along a number, with the carry in the flags.

use core::arch::asm;

use crate::limbs::Limb;

/// The loop of every kernel here: `{singles}` limbs one at a time, then `{fours}` groups of four.
///
/// `$step!(offset, previous, next)` handles one limb; a product's high limb passes from one step to the next in
/// `{carry}` and `{high}` by turns. `$close` ends a group, and `$pointers` advance. `$start` sets the carry flag, which
/// `lea` and `dec` keep; `dec` clears the overflow flag.
macro_rules! row_loop {
    (start: $start:literal, step: $step:ident, single: $single:literal, close: $close:literal, $($pointer:literal),+) => {
        concat!(
            $start, "\n dec {singles:e}\n js 3f\n",
            "2:\n", $step!(0, "{carry}", "{high}"), $single, "\n", $close, "\n",
            $("lea ", $pointer, ", [", $pointer, " + 8]\n",)+
            "dec {singles:e}\n jns 2b\n",
            "3:\n dec {fours}\n js 5f\n",
            "4:\n",
            $step!(0, "{carry}", "{high}"), $step!(8, "{high}", "{carry}"),
            $step!(16, "{carry}", "{high}"), $step!(24, "{high}", "{carry}"), $close, "\n",
            $("lea ", $pointer, ", [", $pointer, " + 32]\n",)+
            "dec {fours}\n jns 4b\n",
            "5:\n",
        )
    };
}

macro_rules! sum_kernel {
    ($(#[$doc:meta])* $name:ident, $instruction:literal) => {
        $(#[$doc])*
        #[inline(always)]
        pub unsafe fn $name(r: *mut Limb, a: *const Limb, b: *const Limb, n: usize, mut carry: Limb) -> Limb {
            macro_rules! step {
                ($at:literal, $previous:literal, $next:literal) => {
                    concat!(
                        "mov {low}, [{a} + ", $at, "]\n",
                        $instruction, " {low}, [{b} + ", $at, "]\n",
                        "mov [{r} + ", $at, "], {low}\n",
                    )
                };
            }
            // SAFETY: the kernel contract; each limb is read before it is written.
            unsafe {
                asm!(
                    row_loop!(start: "neg {low:e}", step: step, single: "", close: "", "{r}", "{a}", "{b}"),
                    "sbb {singles}, {singles}",
                    r = inout(reg) r => _, a = inout(reg) a => _, b = inout(reg) b => _, low = inout(reg) carry => _,
                    singles = inout(reg) n % 4 => carry, fours = inout(reg) n / 4 => _,
                    options(nostack),
                );
            }
            carry & 1
        }
    };
}

sum_kernel!(
    /// `r = a + b + carry`.
    add, "adc"
);
sum_kernel!(
    /// `r = a - b - carry`.
    sub, "sbb"
);

/// Runs a row of products by `$factor`, and gives the last high limb with `$finish` applied.
macro_rules! product_row {
    ($r:ident, $a:ident, $n:ident, $factor:ident, $carry:expr, $start:literal, $step:ident, $close:literal, $finish:literal) => {{
        let carry: Limb;
        // SAFETY: the kernel contract; each limb is read before it is written.
        unsafe {
            asm!(
                row_loop!(start: $start, step: $step, single: "mov {carry}, {high}", close: $close, "{r}", "{a}"),
                $finish,
                r = inout(reg) $r => _, a = inout(reg) $a => _, in("rdx") $factor,
                carry = inout(reg) $carry => carry, low = out(reg) _, high = out(reg) _,
                singles = inout(reg) $n % 4 => _, fours = inout(reg) $n / 4 => _,
                options(nostack),
            );
        }
        carry
    }};
}

/// One product, `{low}` plus the previous high limb by `$add`; then `$merge` and the store.
macro_rules! product_step {
    ($at:literal, $previous:literal, $next:literal, $add:literal, $($merge:literal),*) => {
        concat!(
            "mulx ", $next, ", {low}, [{a} + ", $at, "]\n",
            $add, " {low}, ", $previous, "\n",
            $($merge, " {low}, [{r} + ", $at, "]\n",)*
            "mov [{r} + ", $at, "], {low}\n",
        )
    };
}

/// `r = a·factor + carry`. Beside `mulx`, `adcx` is faster than `adc` on AMD processors.
#[inline(always)]
pub unsafe fn mul_limb(r: *mut Limb, a: *const Limb, n: usize, factor: Limb, carry: Limb) -> Limb {
    macro_rules! step {
        ($at:literal, $previous:literal, $next:literal) => {
            product_step!($at, $previous, $next, "adcx",)
        };
    }
    product_row!(r, a, n, factor, carry, "xor {low:e}, {low:e}", step, "", "adc {carry}, 0")
}

/// `r += a·factor`. High limbs are added on the overflow flag, which a group closes into its last high limb: that
/// is at most `B - 2`, so it has room.
#[inline(always)]
pub unsafe fn add_mul_limb(r: *mut Limb, a: *const Limb, n: usize, factor: Limb) -> Limb {
    macro_rules! step {
        ($at:literal, $previous:literal, $next:literal) => {
            product_step!($at, $previous, $next, "adox", "adcx")
        };
    }
    product_row!(
        r,
        a,
        n,
        factor,
        0u64,
        "xor {low:e}, {low:e}",
        step,
        "mov {low:e}, 0\n adox {carry}, {low}",
        "adc {carry}, 0"
    )
}

/// `r -= a·factor`, as `r + !(a·factor) + 1`, because there is no subtraction that keeps the overflow flag.
#[inline(always)]
pub unsafe fn sub_mul_limb(r: *mut Limb, a: *const Limb, n: usize, factor: Limb) -> Limb {
    macro_rules! step {
        ($at:literal, $previous:literal, $next:literal) => {
            product_step!($at, $previous, $next, "adox", "not {low}\n adcx")
        };
    }
    product_row!(r, a, n, factor, 0u64, "stc", step, "mov {low:e}, 0\n adox {carry}, {low}", "sbb {carry}, -1")
}
