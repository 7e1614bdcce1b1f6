//! Loops in which each turn waits for the one before, so that a stray instruction on that path costs a cycle a turn.

use core::arch::asm;

use crate::limbs::arch::{Fold, FoldState, LimbDivisor};
use crate::limbs::{Limb, Wide, join, split};

/// See the portable `step_limbs`, and [`LimbDivisor::step`].
#[inline(always)]
pub unsafe fn step_limbs(
    q: *mut Limb,
    a: *const Limb,
    n: usize,
    divisor: &LimbDivisor,
    mut remainder: Limb,
    upper: Limb,
) -> Limb {
    let shift = Limb::from(divisor.shift());
    // A shift down by 64 would be one by 0.
    let spill_mask = Limb::from(shift != 0).wrapping_neg();
    // SAFETY: the kernel contract, and the caller checked the processor.
    unsafe {
        asm!(
            "test {n}, {n}",
            "jz 5f",
            ".p2align 4",
            "2:",
            "mov {fraction}, [{a} + 8*{n} - 8]",
            "shrx {low}, {fraction}, {back}",
            "and {low}, {spill_mask}",
            "or {low}, {upper}",
            "shlx {upper}, {fraction}, {shift}",
            "3:",
            "mulx {digit}, {fraction}, {reciprocal}",
            "add {fraction}, {low}",
            "adc {digit}, rdx",
            "mov rdx, {digit}",
            "imul rdx, {d}",
            // The remainder for this estimate, and in `rdx` for the next higher.
            "sub {low}, rdx",
            "mov rdx, {low}",
            "sub rdx, {d}",
            "cmp {fraction}, rdx",
            "cmovc rdx, {low}",
            "sbb {digit}, -1",
            "cmp rdx, {d}",
            "jae 6f",
            "4:",
            "mov [{q} + 8*{n}], {digit}",
            "sub {n}, 1",
            "ja 2b",
            "jc 7f",
            // Nothing lies below the last limb.
            "5:",
            "mov {low}, {upper}",
            "jmp 3b",
            // Rarely, the estimate is one too small.
            "6:",
            "sub rdx, {d}",
            "inc {digit}",
            "jmp 4b",
            "7:",
            q = in(reg) q, a = in(reg) a, n = inout(reg) n => _, inout("rdx") remainder, upper = inout(reg) upper => _,
            d = in(reg) divisor.normalized(), reciprocal = in(reg) divisor.reciprocal(),
            shift = in(reg) shift, back = in(reg) shift.wrapping_neg(), spill_mask = in(reg) spill_mask,
            low = out(reg) _, fraction = out(reg) _, digit = out(reg) _,
            options(nostack),
        );
    }
    remainder
}

/// See the portable `fold_limbs`.
#[inline(always)]
pub unsafe fn fold_limbs(u: *mut Limb, n: usize, state: &mut FoldState, divisor: &Fold) {
    /// The rare carry out of `{upper}`, into the limbs above it.
    macro_rules! carry_on {
        ($label:literal, $back:literal) => {
            concat!(
                $label,
                ":\n lea {t}, [{u} + 8*{n} + 8]\n",
                "7:\n add {t}, 8\n add qword ptr [{t}], 1\n jc 7b\n jmp ",
                $back,
                "b\n",
            )
        };
    }
    if n == 0 {
        return;
    }
    // SAFETY: the kernel contract; a carry stops within the quotient.
    unsafe {
        asm!(
            ".p2align 5",
            "2:",
            "mulx {sum_high}, {sum_low}, [{divisor} + {fold}]",
            "mulx {q_high}, {t}, [{divisor} + {reciprocal}]",
            "add {q_high}, {lower}",
            "mov {lower}, {t}",
            "adc {upper}, 0",
            "jc 5f",
            "3:",
            "add {sum_low}, [{u} + 8*{n} - 8]",
            "adc {sum_high}, {low}",
            "mov {low}, {sum_low}",
            "lea {t}, [{sum_high} + {minus_d}]",
            "cmovc {sum_high}, {t}",
            "adc {q_high}, rdx",
            "mov rdx, {sum_high}",
            "adc {upper}, 0",
            "jc 6f",
            "4:",
            "mov [{u} + 8*{n} + 8], {upper}",
            "mov {upper}, {q_high}",
            "dec {n}",
            "jnz 2b",
            "jmp 8f",
            carry_on!(5, 3),
            carry_on!(6, 4),
            "8:",
            u = in(reg) u, n = inout(reg) n => _, divisor = in(reg) divisor, minus_d = in(reg) divisor.d.wrapping_neg(),
            fold = const core::mem::offset_of!(Fold, fold), reciprocal = const core::mem::offset_of!(Fold, reciprocal),
            low = inout(reg) state.low, inout("rdx") state.high,
            lower = inout(reg) state.lower, upper = inout(reg) state.upper,
            sum_low = out(reg) _, sum_high = out(reg) _, q_high = out(reg) _, t = out(reg) _,
            options(nostack),
        );
    }
}

/// See the portable `gcd_odd`. The shift is counted on the signed difference, which need not wait for its sign.
#[inline(always)]
pub unsafe fn gcd_odd(a: Limb, mut b: Limb) -> Limb {
    // SAFETY: it only computes, and the caller checked the processor.
    unsafe {
        asm!(
            "jmp 3f",
            ".p2align 5",
            "2:",
            "tzcnt rcx, {reversed}",
            "mov {old}, {a}",
            "sub {a}, {b}",
            "cmovc {a}, {reversed}",
            "cmovc {b}, {old}",
            "shrx {a}, {a}, rcx",
            "3:",
            "mov {reversed}, {b}",
            "sub {reversed}, {a}",
            "jnz 2b",
            a = inout(reg) a => _, b = inout(reg) b, reversed = out(reg) _, old = out(reg) _, out("rcx") _,
            options(pure, nomem, nostack),
        );
    }
    b
}

/// See the portable `gcd_odd_steps`.
#[inline(always)]
pub unsafe fn gcd_odd_steps(a: Wide, b: Wide) -> (Wide, Wide) {
    let ((mut a0, mut a1), (mut b0, mut b1)) = (split(a), split(b));
    // SAFETY: as for `gcd_odd`.
    unsafe {
        asm!(
            ".p2align 5",
            "2:",
            "mov {r0}, {b0}",
            "mov {r1}, {b1}",
            "sub {r0}, {a0}",
            "jz 3f",
            "sbb {r1}, {a1}",
            "tzcnt rcx, {r0}",
            "xor {back:e}, {back:e}",
            "sub {back:e}, ecx",
            "mov {old0}, {a0}",
            "mov {old1}, {a1}",
            "sub {a0}, {b0}",
            "sbb {a1}, {b1}",
            "cmovc {a0}, {r0}",
            "cmovc {a1}, {r1}",
            "cmovc {b0}, {old0}",
            "cmovc {b1}, {old1}",
            "shrx {a0}, {a0}, rcx",
            "shlx {r0}, {a1}, {back}",
            "shrx {a1}, {a1}, rcx",
            "or {a0}, {r0}",
            "mov {r1}, {a1}",
            "or {r1}, {b1}",
            "jnz 2b",
            "3:",
            a0 = inout(reg) a0, a1 = inout(reg) a1, b0 = inout(reg) b0, b1 = inout(reg) b1,
            r0 = out(reg) _, r1 = out(reg) _, old0 = out(reg) _, old1 = out(reg) _, back = out(reg) _, out("rcx") _,
            options(pure, nomem, nostack),
        );
    }
    (join(a0, a1), join(b0, b1))
}

/// Euclid's algorithm on `a >= b >= floor > 2^32` without division: each step takes from the larger number the largest
/// `2^k` times the smaller that it has, unless that would leave it below `floor`.
///
/// `columns` are those of the steps' matrix that belong to `a` and `b`, with an entry in each half of a limb. They
/// come back in the order of the numbers' final sizes.
#[inline(always)]
pub unsafe fn euclid_by_shifts(a: Limb, b: Limb, floor: Limb, [mut a_column, mut b_column]: [Limb; 2]) -> [Limb; 2] {
    // SAFETY: it only computes, and the caller checked the processor.
    unsafe {
        asm!(
            "jmp 3f",
            ".p2align 5",
            "2:",
            "add {b_column}, {added}",
            "cmp {a}, {b}",
            "mov {taken}, {a}",
            "cmovb {a}, {b}",
            "cmovb {b}, {taken}",
            "mov {added}, {a_column}",
            "cmovb {a_column}, {b_column}",
            "cmovb {b_column}, {added}",
            "3:",
            "bsr {taken}, {a}",
            "bsr {added}, {b}",
            "sub {taken}, {added}",
            "shlx {added}, {a_column}, {taken}",
            "shlx {taken}, {b}, {taken}",
            // With the top bits aligned, it may be a shift too far.
            "rorx {half}, {taken}, 1",
            "sub {a}, {taken}",
            "lea {taken}, [{a} + {half}]",
            "rorx {half}, {added}, 1",
            "cmovc {a}, {taken}",
            "cmovc {added}, {half}",
            "cmp {a}, {floor}",
            "jae 2b",
            a = inout(reg) a => _, b = inout(reg) b => _, floor = in(reg) floor,
            a_column = inout(reg) a_column, b_column = inout(reg) b_column,
            taken = out(reg) _, added = out(reg) _, half = out(reg) _,
            options(pure, nomem, nostack),
        );
    }
    [a_column, b_column]
}
