//! Loops in which each turn waits for the one before, so that a stray instruction on that path costs a cycle a turn.

use core::arch::asm;
use core::hint::select_unpredictable;

use crate::limbs::Limb;
use crate::limbs::word::{Fold, FoldState, LimbDivisor, Weights, limb_at};

/// The kernel of this name: [`LimbDivisor::step`] with the remainder in `rdx`.
#[inline(always)]
pub unsafe fn step_limbs(
    q: *mut Limb,
    a: *const Limb,
    n: usize,
    divisor: &LimbDivisor,
    mut remainder: Limb,
    upper: Limb,
) -> Limb {
    let shift = Limb::from(divisor.shift);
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
            d = in(reg) divisor.normalized, reciprocal = in(reg) divisor.reciprocal,
            shift = in(reg) shift, back = in(reg) shift.wrapping_neg(), spill_mask = in(reg) spill_mask,
            low = out(reg) _, fraction = out(reg) _, digit = out(reg) _,
            options(nostack),
        );
    }
    remainder
}

/// The kernel of this name, with the weights in memory. The compiler runs out of registers for them, and spills its pointers.
#[inline(always)]
pub fn weigh_chunks<const N: usize, const WIDTH: usize>(
    chunks: &[[Limb; WIDTH]],
    state: [Limb; N],
    weights: &Weights,
) -> [Limb; N] {
    const { assert!((N == 2 || N == 3) && WIDTH > 0 && N + WIDTH - 1 <= size_of::<Weights>() / size_of::<Limb>()) };
    if chunks.is_empty() {
        return state;
    }
    let (mut low, mut high, mut top) = (state[0], state[1], limb_at(&state, 2));
    // SAFETY: it reads the chunks, and no more weights than there are.
    unsafe {
        asm!(
            ".macro term limb:vararg",
            "  mov rax, \\limb",
            "  mul qword ptr [{weights} + .Lweight]",
            "  add {sum_low}, rax",
            "  adc {sum_high}, rdx",
            "  .if {n} == 3",
            "    adc {sum_top}, 0",
            "  .endif",
            "  .set .Lweight, .Lweight + 8",
            ".endm",

            ".p2align 4",
            "2:",
            "sub {chunk}, 8*{width}",
            "mov {sum_low}, [{chunk}]",
            "xor {sum_high:e}, {sum_high:e}",
            ".if {n} == 3",
            "  xor {sum_top:e}, {sum_top:e}",
            ".endif",
            ".set .Lweight, 0",
            ".rept {width} - 1",
            "  term [{chunk} + .Lweight + 8]",
            ".endr",
            "term {low}",
            "term {high}",
            ".if {n} == 3",
            "  term {top}",
            "  mov {top}, {sum_top}",
            ".endif",
            "mov {low}, {sum_low}",
            "mov {high}, {sum_high}",
            "cmp {chunk}, {first}",
            "jne 2b",

            ".purgem term",
            n = const N, width = const WIDTH, weights = in(reg) weights,
            chunk = inout(reg) chunks.as_ptr_range().end => _, first = in(reg) chunks.as_ptr(),
            low = inout(reg) low, high = inout(reg) high, top = inout(reg) top,
            sum_low = out(reg) _, sum_high = out(reg) _, sum_top = out(reg) _, out("rax") _, out("rdx") _,
            options(nostack, readonly),
        );
    }
    core::array::from_fn(|index| [low, high, top][index])
}

/// The kernel of this name: [`FoldState::bring_down`] with `high` in `rdx`.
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

/// The kernel `euclid_steps` without division: each step takes from the larger number the largest `2^k` times the smaller
/// that it has, unless that would leave it below `floor`.
///
/// A column of the matrix is one limb, with an entry in each half, and changes places whenever its number does.
#[inline(always)]
pub unsafe fn euclid_by_shifts(a: Limb, b: Limb, floor: Limb) -> [[Limb; 2]; 2] {
    let [mut a_column, mut b_column]: [Limb; 2] = select_unpredictable(a < b, [1 << 32, 1], [1, 1 << 32]);
    let (a, b) = (a.max(b), a.min(b));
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
    // The determinant tells which column is which.
    let entries = |column: Limb| [column % (1 << 32), column >> 32];
    let [[top, bottom], [other_top, other_bottom]] = [a_column, b_column].map(entries);
    let in_order = top * other_bottom > bottom * other_top;
    let [[m00, m10], [m01, m11]] =
        select_unpredictable(in_order, [a_column, b_column], [b_column, a_column]).map(entries);
    [[m00, m01], [m10, m11]]
}
