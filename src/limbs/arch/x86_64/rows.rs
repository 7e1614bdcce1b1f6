//! One pass along a number, with the carry in the flags.

use core::arch::asm;

use super::in_memory;
use super::processor::{MEMORY_CARRIES, has};
use crate::limbs::Limb;
use crate::limbs::arch::profile;
use crate::limbs::tuning::ALWAYS_SCALAR;

/// The loop of the sums: `{fours} - 1` groups of four limbs, then `{singles} - 1` limbs in straight code.
///
/// `$step!(offset)` handles one limb. `$start` sets the carry flag, which `lea` and `dec` keep.
macro_rules! sum_loop {
    ($start:literal, $step:ident) => {
        concat!(
            $start,
            "\n dec {fours}\n jz 3f\n",
            "2:\n",
            $step!(0),
            $step!(8),
            $step!(16),
            $step!(24),
            "lea {r}, [{r} + 32]\n lea {a}, [{a} + 32]\n lea {b}, [{b} + 32]\n",
            "dec {fours}\n jnz 2b\n",
            "3:\n",
            "dec {singles:e}\n jz 4f\n",
            $step!(0),
            "dec {singles:e}\n jz 4f\n",
            $step!(8),
            "dec {singles:e}\n jz 4f\n",
            $step!(16),
            "4:\n",
        )
    };
}

macro_rules! sum_kernel {
    ($(#[$doc:meta])* $name:ident, $instruction:literal) => {
        $(#[$doc])*
        #[inline(always)]
        pub unsafe fn $name(r: *mut Limb, a: *const Limb, b: *const Limb, n: usize, mut carry: Limb) -> Limb {
            macro_rules! step {
                ($at:literal) => {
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
                    sum_loop!("neg {low:e}", step),
                    "sbb {singles}, {singles}",
                    r = inout(reg) r => _, a = inout(reg) a => _, b = inout(reg) b => _, low = inout(reg) carry => _,
                    singles = inout(reg) n % 4 + 1 => carry, fours = inout(reg) n / 4 + 1 => _,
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

/// `r = a + bit·b`, or `a - bit·b`. A mask clears the carry flag, so that waits in a register between groups of limbs.
#[inline(always)]
pub unsafe fn sum_if<const SUBTRACT: bool>(r: *mut Limb, a: *const Limb, b: *const Limb, n: usize, bit: Limb) -> Limb {
    let mut carry: Limb = 0;
    // SAFETY: the kernel contract; a group of `b` is read whole, and each limb of `a` before its place is written.
    unsafe {
        asm!(
            ".macro group registers:vararg",
            "  .set .Loffset, 0",
            "  .irp masked, \\registers",
            "    mov \\masked, [{b} + .Loffset]",
            "    and \\masked, {mask}",
            "    .set .Loffset, .Loffset + 8",
            "  .endr",
            "  neg {carry}",
            "  .set .Loffset, 0",
            "  .irp masked, \\registers",
            "    .if {subtract}",
            "      mov {carry}, [{a} + .Loffset]",
            "      sbb {carry}, \\masked",
            "      mov [{r} + .Loffset], {carry}",
            "    .else",
            "      adc \\masked, [{a} + .Loffset]",
            "      mov [{r} + .Loffset], \\masked",
            "    .endif",
            "    .set .Loffset, .Loffset + 8",
            "  .endr",
            "  sbb {carry}, {carry}",
            "  .irp pointer, {r}, {a}, {b}",
            "    lea \\pointer, [\\pointer + .Loffset]",
            "  .endr",
            ".endm",

            "test {n:l}, 1",
            "jz 2f",
            "group {t0}",
            "2:",
            "test {n:l}, 2",
            "jz 3f",
            "group {t0}, {t1}",
            "3:",
            "shr {n}, 2",
            "jz 5f",
            "4:",
            "group {t0}, {t1}, {t2}, {t3}",
            "dec {n}",
            "jnz 4b",
            "5:",

            ".purgem group",
            subtract = const SUBTRACT as u8, r = inout(reg) r => _, a = inout(reg) a => _, b = inout(reg) b => _,
            n = inout(reg) n => _, mask = in(reg) bit.wrapping_neg(), carry = inout(reg) carry,
            t0 = out(reg) _, t1 = out(reg) _, t2 = out(reg) _, t3 = out(reg) _,
            options(nostack),
        );
    }
    carry & 1
}

/// Runs a row of products by `$factor`: one limb and two as the length's low bits ask, and then four a turn. Gives the last
/// high limb with `$finish` applied.
///
/// `$start` sets the carry flag, which `lea` and `dec` keep. High limbs are added on the overflow flag, which `dec` clears,
/// so a turn first closes it into its last high limb: that is at most `B - 2`, so it has room.
macro_rules! product_row {
    ($r:ident, $a:ident, $n:ident, $factor:ident, $subtract:literal, $start:literal, $step:ident, $finish:literal) => {{
        // SAFETY: the kernel contract; each limb is read before it is written.
        unsafe {
            let (r, a, mut carry) = in_memory::head::<$subtract>($r, $a, $n, $factor);
            if $n >= 4 {
                asm!(
                    "xor {zero:e}, {zero:e}",
                    $start,
                    "2:",
                    $step!(0, "{carry}", "{high}"), $step!(8, "{high}", "{carry}"),
                    $step!(16, "{carry}", "{high}"), $step!(24, "{high}", "{carry}"),
                    "lea {r}, [{r} + 32]",
                    "lea {a}, [{a} + 32]",
                    "adox {carry}, {zero}",
                    "dec {fours}",
                    "jnz 2b",
                    $finish,
                    r = inout(reg) r => _, a = inout(reg) a => _, in("rdx") $factor, fours = inout(reg) $n / 4 => _,
                    carry = inout(reg) carry, low = out(reg) _, high = out(reg) _, zero = out(reg) _,
                    options(nostack),
                );
            }
            carry
        }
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

/// `r = a·factor + carry`: one limb and two as the length's low bits ask, then up to sixteen a turn.
///
/// A short product with one limb is a whole operation, so unlike the others this row is laid out for few instructions
/// rather than few bytes. Beside `mulx`, `adcx` is faster than `adc` on AMD processors.
#[inline(always)]
pub unsafe fn mul_limb(r: *mut Limb, a: *const Limb, n: usize, factor: Limb, mut carry: Limb) -> Limb {
    // SAFETY: the kernel contract; each limb is read before it is written.
    unsafe {
        asm!(
            ".macro pair offset",
            product_step!("\\offset", "{carry}", "{high}", "adcx",),
            product_step!("\\offset + 8", "{high}", "{carry}", "adcx",),
            ".endm",
            ".macro advance bytes",
            "lea {r}, [{r} + \\bytes]",
            "lea {a}, [{a} + \\bytes]",
            ".endm",

            "test {n:l}, 1",
            "jz 2f",
            product_step!(0, "{carry}", "{high}", "add",),
            "mov {carry}, {high}",
            "adc {carry}, 0",
            "advance 8",
            "2:",
            "test {n:l}, 2",
            "jz 3f",
            "pair 0",
            "adc {carry}, 0",
            "advance 16",
            "3:",
            "shr {n}, 2",
            "test {n}, {n}",
            "jz 5f",
            "4:",
            ".irp start, 0, 32, 64",
            "pair \\start",
            "pair (\\start+16)",
            "dec {n}",
            "jz 5f",
            ".endr",
            "pair 96",
            "pair 112",
            "advance 128",
            "dec {n}",
            "jnz 4b",
            "5:",
            "adc {carry}, 0",

            ".purgem pair",
            ".purgem advance",
            r = inout(reg) r => _, a = inout(reg) a => _, n = inout(reg) n => _, in("rdx") factor,
            carry = inout(reg) carry, low = out(reg) _, high = out(reg) _,
            options(nostack),
        );
    }
    carry
}

/// `r += a·factor`.
#[inline(always)]
pub unsafe fn add_mul_limb(r: *mut Limb, a: *const Limb, n: usize, factor: Limb) -> Limb {
    macro_rules! step {
        ($at:literal, $previous:literal, $next:literal) => {
            product_step!($at, $previous, $next, "adox", "adcx")
        };
    }
    product_row!(r, a, n, factor, false, "", step, "adc {carry}, 0")
}

/// `r -= a·factor`, as `r + !(a·factor) + 1`, because there is no subtraction that keeps the overflow flag.
#[inline(always)]
pub unsafe fn sub_mul_limb(r: *mut Limb, a: *const Limb, n: usize, factor: Limb) -> Limb {
    macro_rules! step {
        ($at:literal, $previous:literal, $next:literal) => {
            product_step!($at, $previous, $next, "adox", "not {low}\n adcx")
        };
    }
    product_row!(r, a, n, factor, true, "stc", step, "sbb {carry}, -1")
}

/// [`add_mul_limb`] or [`sub_mul_limb`] for `N` limbs, in straight code, with `carry` added to the product.
#[inline(always)]
pub unsafe fn accumulate_unrolled<const N: usize, const SUBTRACT: bool>(
    r: *mut Limb,
    a: *const Limb,
    factor: Limb,
    mut carry: Limb,
) -> Limb {
    // SAFETY: the kernel contract.
    unsafe {
        asm!(
            ".macro step previous, next",
            product_step!(".Loffset", "\\previous", "\\next", "adox", ".if {subtract}\n not {low}\n .endif\n adcx"),
            ".set .Loffset, .Loffset + 8",
            ".endm",

            "xor {low:e}, {low:e}",
            ".if {subtract}",
            "  stc",
            ".endif",
            ".set .Loffset, 0",
            ".rept {n} / 2",
            "  step {carry}, {high}",
            "  step {high}, {carry}",
            ".endr",
            ".if {n} & 1",
            "  step {carry}, {high}",
            "  mov {carry:e}, 0",
            ".else",
            "  mov {high:e}, 0",
            ".endif",
            "adox {carry}, {high}",
            ".if {subtract}",
            "  sbb {carry}, -1",
            ".else",
            "  adc {carry}, 0",
            ".endif",

            ".purgem step",
            n = const N, subtract = const SUBTRACT as u8, r = in(reg) r, a = in(reg) a, in("rdx") factor,
            carry = inout(reg) carry, high = out(reg) _, low = out(reg) _,
            options(nostack),
        );
    }
    carry
}

/// `r += a·factor`, or `r -= a·factor`.
#[inline(always)]
pub unsafe fn accumulate<const SUBTRACT: bool>(r: *mut Limb, a: *const Limb, n: usize, factor: Limb) -> Limb {
    const GROUP: usize = 16;

    #[inline(never)]
    unsafe fn in_groups<const SUBTRACT: bool>(r: *mut Limb, a: *const Limb, n: usize, factor: Limb) -> Limb {
        // SAFETY: the kernel contract.
        unsafe {
            if has(MEMORY_CARRIES) {
                return in_memory::accumulate::<SUBTRACT, true>(r, a, n, factor);
            }
            let mut done = if n >= profile().row_groups { n % GROUP } else { n };
            let mut carry = if SUBTRACT { sub_mul_limb(r, a, done, factor) } else { add_mul_limb(r, a, done, factor) };
            while done < n {
                carry = accumulate_unrolled::<GROUP, SUBTRACT>(r.add(done), a.add(done), factor, carry);
                done += GROUP;
            }
            carry
        }
    }
    // SAFETY: the kernel contract.
    unsafe {
        // The shortest rows are the same on every processor, and skip the choices below.
        if n == 1 {
            return in_memory::head::<SUBTRACT>(r, a, 1, factor).2;
        }
        if n < 4 {
            return in_memory::head::<SUBTRACT>(r, a, n, factor).2;
        }
        match (n >= 2 * ALWAYS_SCALAR, SUBTRACT) {
            (true, _) => in_groups::<SUBTRACT>(r, a, n, factor),
            (false, false) => add_mul_limb(r, a, n, factor),
            (false, true) if has(MEMORY_CARRIES) => in_memory::accumulate::<true, false>(r, a, n, factor),
            (false, true) => sub_mul_limb(r, a, n, factor),
        }
    }
}

/// The kernel of this name.
#[inline(always)]
pub unsafe fn mul_pair(x: *mut Limb, y: *mut Limb, n: usize, m: &[[Limb; 2]; 2], flip: Limb, carries: &mut [Limb; 2]) {
    let [x_carry, y_carry] = carries;
    // SAFETY: the kernel contract; each limb is read before it is written.
    unsafe {
        asm!(
            ".p2align 4",
            "2:",
            "mov rdx, [{x} + 8*{n}]",
            "mulx {x_high}, {x_low}, [{m}]",
            "mulx {y_high}, {y_low}, [{m} + 8]",
            "mov rdx, [{y} + 8*{n}]",
            "xor rdx, {flip}",
            "add {x_low}, {x_carry}",
            "adc {x_high}, 0",
            "add {y_low}, {y_carry}",
            "adc {y_high}, 0",
            "mulx {x_carry}, {low}, [{m} + 16]",
            "add {x_low}, {low}",
            "adc {x_carry}, {x_high}",
            "mulx {y_carry}, {low}, [{m} + 24]",
            "add {y_low}, {low}",
            "adc {y_carry}, {y_high}",
            "xor {y_low}, {flip}",
            "mov [{x} + 8*{n}], {x_low}",
            "mov [{y} + 8*{n}], {y_low}",
            "inc {n}",
            "jnz 2b",
            x = in(reg) x.add(n), y = in(reg) y.add(n), n = inout(reg) n.wrapping_neg() => _,
            m = in(reg) m, flip = in(reg) flip,
            x_carry = inout(reg) *x_carry, y_carry = inout(reg) *y_carry,
            x_low = out(reg) _, x_high = out(reg) _, y_low = out(reg) _, y_high = out(reg) _, low = out(reg) _, out("rdx") _,
            options(nostack),
        );
    }
}
