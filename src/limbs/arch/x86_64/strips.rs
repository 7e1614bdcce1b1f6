//! Schoolbook products in strips, with the running sum in registers (Ozturk, Guilford, Gopal and Feghali 2012).
//!
//! A *strip* is up to eight limbs of one operand. A *row* multiplies the strip by one limb of the other operand and
//! adds the product to a *window* of as many limbs in `r8`..`r15`; the lowest limb of the sum is final and leaves,
//! and the rest is the next window. Low halves of the products are added on the carry flag and high halves on the
//! overflow flag. Each `mulx` puts its high half in the register that has just been vacated, so the window slides
//! without moves and memory is touched once a row rather than once a product.
//!
//! A row may also add one limb from memory. With a strip of `k` limbs the sum is at most
//! `(B^k - 1)(B - 1) + (B^k - 1) + (B - 1) = B^(k+1) - 1`, so no carry is lost.
//!
//! Registers: `rsi` the strip, `rdx` the multiplier, `rax` a low half, `rbx` the limb that leaves. In a run of rows
//! `rcx` counts up to zero, indexing back from `rbp` (the multipliers' end) and `rdi` (the results' end).
//! No register is left to hold zero, so one stands on top of the stack.

use core::arch::{asm, naked_asm};
use core::mem::MaybeUninit;
use core::slice;

use super::rows;
use crate::limbs::{Limb, add_limb, invert_odd, negate};

pub const MAX_WIDTH: usize = 8;

/// The body of a kernel for a strip of `WIDTH` limbs, with the assembler macros that it is written in.
macro_rules! strip_kernel {
    ($($line:literal),+ $(; $name:ident = $value:expr)*) => {
        naked_asm!(
            ".macro product index, width, below, this, above",
            "  .if \\index < \\width",
            "    mulx \\this, rax, [rsi + 8*\\index]",
            "    adcx \\below, rax",
            "    .if \\index + 1 < \\width",
            "      adox \\this, \\above",
            "    .else",
            "      adox \\this, [rsp]",
            "      adcx \\this, [rsp]",
            "    .endif",
            "  .endif",
            ".endm",

            ".macro row width, accumulate, place:vararg",
            "  xor eax, eax",
            "  mov rbx, r8",
            "  .if \\accumulate",
            "    adox rbx, \\place",
            "  .endif",
            "  product 0, \\width, rbx, r8, r9",
            "  product 1, \\width, r8, r9, r10",
            "  product 2, \\width, r9, r10, r11",
            "  product 3, \\width, r10, r11, r12",
            "  product 4, \\width, r11, r12, r13",
            "  product 5, \\width, r12, r13, r14",
            "  product 6, \\width, r13, r14, r15",
            "  product 7, \\width, r14, r15, r15",
            ".endm",

            ".macro rows accumulate",
            "  .p2align 4",
            "2:",
            "  mov rdx, [rbp + 8*rcx]",
            "  row {width}, \\accumulate, [rdi + 8*rcx]",
            "  mov [rdi + 8*rcx], rbx",
            "  inc rcx",
            "  jnz 2b",
            ".endm",

            // The products of the strip's limbs with each other: row `j` is `j` limbs wide.
            ".macro widening_rows accumulate",
            "  .irp j, 1, 2, 3, 4, 5, 6, 7",
            "    .if \\j < {width}",
            "      mov rdx, [rsi + 8*\\j]",
            "      .if \\j + \\accumulate == 1",
            "        mulx r8, rbx, [rsi]",
            "      .else",
            "        row \\j, \\accumulate, [rdi + 8*\\j]",
            "      .endif",
            "      mov [rdi + 8*\\j], rbx",
            "    .endif",
            "  .endr",
            ".endm",

            // A row onto an empty window needs half the additions.
            ".macro first_product index, below, this",
            "  .if \\index < {width}",
            "    mulx \\this, rax, [rsi + 8*\\index]",
            "    adcx \\below, rax",
            "    .if \\index + 1 == {width}",
            "      adcx \\this, rbx",
            "    .endif",
            "  .endif",
            ".endm",

            ".macro first_row",
            "  mov rdx, [rbp + 8*rcx]",
            "  xor ebx, ebx",
            "  mulx r8, rax, [rsi]",
            "  mov [rdi + 8*rcx], rax",
            "  first_product 1, r8, r9",
            "  first_product 2, r9, r10",
            "  first_product 3, r10, r11",
            "  first_product 4, r11, r12",
            "  first_product 5, r12, r13",
            "  first_product 6, r13, r14",
            "  first_product 7, r14, r15",
            "  inc rcx",
            ".endm",

            // Clears (0), loads (1) or stores (2) the window.
            ".macro window action, base:vararg",
            "  .irp i, 8, 9, 10, 11, 12, 13, 14, 15",
            "    .if \\i - 8 < {width}",
            "      .if \\action == 0",
            "        xor r\\i, r\\i",
            "      .elseif \\action == 1",
            "        mov r\\i, [\\base + 8*\\i - 64]",
            "      .else",
            "        mov [\\base + 8*\\i - 64], r\\i",
            "      .endif",
            "    .endif",
            "  .endr",
            ".endm",

            "push rbx",
            "push rbp",
            ".irp i, 12, 13, 14, 15",
            "  .if \\i - 8 < {width}",
            "    push r\\i",
            "  .endif",
            ".endr",
            "push 0",
            $($line,)+
            "pop rax",
            ".irp i, 15, 14, 13, 12",
            "  .if \\i - 8 < {width}",
            "    pop r\\i",
            "  .endif",
            ".endr",
            "pop rbp",
            "pop rbx",
            "ret",

            ".purgem product",
            ".purgem row",
            ".purgem rows",
            ".purgem first_product",
            ".purgem first_row",
            ".purgem widening_rows",
            ".purgem window",
            width = const WIDTH,
            $($name = const $value,)*
        )
    };
}

/// `r[..n + WIDTH] = strip·b[..n]`, plus `r[..n]` if `ACCUMULATE`, for `n >= 1`.
#[unsafe(naked)]
unsafe extern "sysv64" fn mul_strip<const WIDTH: usize, const ACCUMULATE: bool>(
    r: *mut Limb,
    strip: *const Limb,
    b: *const Limb,
    n: usize,
) {
    strip_kernel!(
        "lea rbp, [rdx + 8*rcx]",
        "lea rdi, [rdi + 8*rcx]",
        "neg rcx",
        ".if {accumulate}",
        "  window 0",
        "  rows 1",
        ".else",
        "  first_row",
        "  jz 3f",
        "  rows 0",
        ".endif",
        "3:",
        "window 2, rdi";
        accumulate = ACCUMULATE as u8
    )
}

/// `r[1..n + WIDTH]` = the sum of `a[i]·a[j]·B^(i+j)` for `i < WIDTH` and `i < j < n`, plus `r[1..n]` if
/// `ACCUMULATE`, for `n >= WIDTH`.
#[unsafe(naked)]
unsafe extern "sysv64" fn triangle_strip<const WIDTH: usize, const ACCUMULATE: bool>(
    r: *mut Limb,
    a: *const Limb,
    n: usize,
) {
    strip_kernel!(
        "lea rbp, [rsi + 8*rdx]",
        "mov rcx, rdx",
        "window 0",
        "widening_rows {accumulate}",
        "lea rdi, [rdi + 8*rcx]",
        "neg rcx",
        "add rcx, {width}",
        "jz 3f",
        "rows {accumulate}",
        "3:",
        "window 2, rdi";
        accumulate = ACCUMULATE as u8
    )
}

/// `r[..2·WIDTH] = a[..WIDTH]²`: the triangle of [`triangle_strip`], doubled on the carry flag while the squares of
/// the limbs are added on the overflow flag.
#[unsafe(naked)]
unsafe extern "sysv64" fn square_strip<const WIDTH: usize>(r: *mut Limb, a: *const Limb) {
    strip_kernel!(
        "window 0",
        "widening_rows 0",
        "window 2, rdi + 8*{width}",
        "xor ebx, ebx",
        ".irp j, 0, 1, 2, 3, 4, 5, 6, 7",
        "  .if \\j < {width}",
        "    mov rdx, [rsi + 8*\\j]",
        "    mulx rdx, rax, rdx",
        "    .if \\j > 0",
        "      mov rbx, [rdi + 16*\\j]",
        "      adcx rbx, rbx",
        "      adox rax, rbx",
        "    .endif",
        "    mov rcx, [rdi + 16*\\j + 8]",
        "    adcx rcx, rcx",
        "    adox rcx, rdx",
        "    mov [rdi + 16*\\j], rax",
        "    mov [rdi + 16*\\j + 8], rcx",
        "  .endif",
        ".endr"
    )
}

/// [`square_strip`] for three limbs, where saving registers and storing the triangle would take a third of the time.
unsafe extern "sysv64" fn square_three(r: *mut Limb, a: *const Limb) {
    // SAFETY: the kernel contract.
    unsafe {
        asm!(
            ".macro finish index, triangle, square",
            "  adcx \\triangle, \\triangle",
            "  adox \\triangle, \\square",
            "  mov [{r} + 8*\\index], \\triangle",
            ".endm",

            "mov rdx, [{a}]",
            "mulx {t2}, {t1}, [{a} + 8]",
            "mulx {t3}, {low}, [{a} + 16]",
            "add {t2}, {low}",
            "mulx {high}, {low}, rdx",
            "mov [{r}], {low}",
            "mov rdx, [{a} + 8]",
            "mulx {t4}, {low}, [{a} + 16]",
            "adc {t3}, {low}",
            // The triangle fits four limbs, so this leaves no carry; the zero that is its fifth clears the overflow flag.
            "adc {t4}, 0",
            "mov {a}, [{a} + 16]",
            "xor {low:e}, {low:e}",
            "finish 1, {t1}, {high}",
            "mulx {high}, {t1}, rdx",
            "finish 2, {t2}, {t1}",
            "finish 3, {t3}, {high}",
            "mov rdx, {a}",
            "mulx {high}, {t1}, rdx",
            "finish 4, {t4}, {t1}",
            "finish 5, {low}, {high}",

            ".purgem finish",
            r = in(reg) r, a = inout(reg) a => _, t1 = out(reg) _, t2 = out(reg) _, t3 = out(reg) _, t4 = out(reg) _,
            low = out(reg) _, high = out(reg) _, out("rdx") _,
            options(nostack),
        );
    }
}

/// Adds the multiple of `m[..n]` that clears `t[..WIDTH]`, for `n >= WIDTH`. The multipliers take the cleared limbs'
/// place, and then the part of the sum from limb `n` up goes to `top` instead of being added. That may be `t`.
///
/// The first rows find the multipliers, with the low limbs of `m` as the strip. Then the roles swap: the multipliers
/// are the strip, and the window runs on along the rest of `m`.
#[unsafe(naked)]
unsafe extern "sysv64" fn montgomery_strip<const WIDTH: usize>(
    t: *mut Limb,
    m: *const Limb,
    n: usize,
    inverse: Limb,
    top: *mut Limb,
) {
    strip_kernel!(
        // No general register is left for `top`.
        "vmovq xmm0, r8",
        "mov rbp, rdx",
        "window 1, rdi",
        ".irp j, 0, 1, 2, 3, 4, 5, 6, 7",
        "  .if \\j < {width}",
        "    mov rdx, r8",
        "    imul rdx, rcx",
        "    mov [rdi + 8*\\j], rdx",
        "    row {width}, 0",
        "  .endif",
        ".endr",
        "mov ecx, {width}",
        "sub rcx, rbp",
        "lea rax, [rdi + 8*rbp]",
        "lea rbp, [rsi + 8*rbp]",
        "mov rsi, rdi",
        "mov rdi, rax",
        "jz 3f",
        "rows 1",
        "3:",
        "vmovq rsi, xmm0",
        "window 2, rsi"
    )
}

/// The kernels for each width, from 1.
macro_rules! by_width {
    ($kernel:ident $(, $flag:literal)?) => {
        [
            $kernel::<1 $(, $flag)?>, $kernel::<2 $(, $flag)?>, $kernel::<3 $(, $flag)?>, $kernel::<4 $(, $flag)?>,
            $kernel::<5 $(, $flag)?>, $kernel::<6 $(, $flag)?>, $kernel::<7 $(, $flag)?>, $kernel::<8 $(, $flag)?>,
        ]
    };
}

type MulStrip = unsafe extern "sysv64" fn(*mut Limb, *const Limb, *const Limb, usize);
type TriangleStrip = unsafe extern "sysv64" fn(*mut Limb, *const Limb, usize);
type SquareStrip = unsafe extern "sysv64" fn(*mut Limb, *const Limb);
type MontgomeryStrip = unsafe extern "sysv64" fn(*mut Limb, *const Limb, usize, Limb, *mut Limb);

static MUL: [MulStrip; MAX_WIDTH] = by_width!(mul_strip, false);
static ADD_MUL: [MulStrip; MAX_WIDTH] = by_width!(mul_strip, true);
static ADD_TRIANGLE: [TriangleStrip; MAX_WIDTH] = by_width!(triangle_strip, true);
static SQUARE: [SquareStrip; MAX_WIDTH] = {
    let mut kernels: [SquareStrip; MAX_WIDTH] = by_width!(square_strip);
    kernels[2] = square_three;
    kernels
};
static MONTGOMERY: [MontgomeryStrip; MAX_WIDTH] = by_width!(montgomery_strip);

#[inline(always)]
fn kernel<K: Copy>(table: &[K; MAX_WIDTH], width: usize) -> K {
    table[width.wrapping_sub(1) % MAX_WIDTH]
}

/// The width of the next strip when `left` limbs remain. Narrow strips are slow, so the last two share evenly.
#[inline(always)]
fn next_width(left: usize) -> usize {
    match left {
        ..=MAX_WIDTH => left,
        9..=12 => left / 2,
        _ => MAX_WIDTH,
    }
}

/// `r[..an + bn] = a·b`, for `an >= bn >= 1`.
#[inline(always)]
pub unsafe fn mul(r: *mut Limb, a: *const Limb, an: usize, b: *const Limb, bn: usize) {
    // SAFETY: the kernel contract.
    unsafe {
        if an <= MAX_WIDTH {
            kernel(&MUL, an)(r, a, b, bn);
        } else {
            mul_long(r, a, an, b, bn);
        }
    }
}

#[inline(never)]
unsafe fn mul_long(r: *mut Limb, a: *const Limb, an: usize, b: *const Limb, bn: usize) {
    // SAFETY: the kernel contract; each strip accumulates onto the `an` limbs that the one before it left.
    unsafe {
        // A strip this narrow spends more on each row than it saves.
        if bn <= 2 {
            *r.add(an) = rows::mul_limb(r, a, an, *b, 0);
            if bn == 2 {
                *r.add(an + 1) = rows::add_mul_limb(r.add(1), a, an, *b.add(1));
            }
            return;
        }
        let mut done = next_width(bn);
        kernel(&MUL, done)(r, b, a, an);
        while done < bn {
            let width = next_width(bn - done);
            kernel(&ADD_MUL, width)(r.add(done), b.add(done), a, an);
            done += width;
        }
    }
}

/// `r[..n + width] = r[..n] + strip·a`, for a width from 1 to 8 and `n >= 1`.
#[inline(always)]
pub unsafe fn add_mul(r: *mut Limb, strip: *const Limb, width: usize, a: *const Limb, n: usize) {
    // SAFETY: the kernel contract.
    unsafe { kernel(&ADD_MUL, width)(r, strip, a, n) }
}

/// `r[..2n] = a²`, for `n >= 1`.
#[inline(always)]
pub unsafe fn square(r: *mut Limb, a: *const Limb, n: usize) {
    // SAFETY: the kernel contract.
    unsafe { if n <= MAX_WIDTH { kernel(&SQUARE, n)(r, a) } else { square_long(r, a, n) } }
}

#[inline(never)]
unsafe fn square_long(r: *mut Limb, a: *const Limb, n: usize) {
    // SAFETY: the kernel contract; the strips write `r[1..2n]`, each accumulating onto the one before it.
    unsafe {
        *r = 0;
        triangle_strip::<MAX_WIDTH, false>(r, a, n);
        let mut done = MAX_WIDTH;
        while done < n {
            let width = (n - done).min(MAX_WIDTH);
            kernel(&ADD_TRIANGLE, width)(r.add(2 * done), a.add(done), n - done);
            done += width;
        }
        double_and_add_squares(r, a, n);
    }
}

/// `r[..2n] = 2r +` the sum of `a[i]²·B^2i`, for `n >= 1`.
#[inline(always)]
unsafe fn double_and_add_squares(r: *mut Limb, a: *const Limb, n: usize) {
    // SAFETY: the kernel contract.
    unsafe {
        asm!(
            "xor {even:e}, {even:e}",
            "2:",
            "mov rdx, [{a_end} + 8*rcx]",
            "mulx rdx, {low}, rdx",
            "mov {even}, [{r}]",
            "mov {odd}, [{r} + 8]",
            "adcx {even}, {even}",
            "adcx {odd}, {odd}",
            "adox {even}, {low}",
            "adox {odd}, rdx",
            "mov [{r}], {even}",
            "mov [{r} + 8], {odd}",
            // Both flags are live, so the loop counts without them.
            "lea {r}, [{r} + 16]",
            "lea rcx, [rcx + 1]",
            "jrcxz 3f",
            "jmp 2b",
            "3:",
            r = inout(reg) r => _, a_end = in(reg) a.add(n), inout("rcx") n.wrapping_neg() => _, out("rdx") _,
            low = out(reg) _, even = out(reg) _, odd = out(reg) _,
            options(nostack),
        );
    }
}

/// The kernel `redc`, a strip of multipliers at a time.
#[inline]
pub unsafe fn montgomery(t: *mut Limb, m: *const Limb, n: usize, inverse: Limb) {
    let mut done = 0;
    while done < n {
        let width = next_width(n - done);
        // SAFETY: the kernel contract; the strip touches `t[done..done + n]`.
        unsafe { kernel(&MONTGOMERY, width)(t.add(done), m, n, inverse, t.add(done)) };
        done += width;
    }
}

/// The kernel of this name. The multipliers that clear `q` are the negative of its quotient.
#[inline(always)]
pub unsafe fn div_hensel(q: *mut Limb, qn: usize, d: *const Limb, dn: usize) {
    // SAFETY: the kernel contract; a strip touches no more of `q` than is left, and writes `width` limbs of `top`.
    unsafe {
        let (inverse, last) = (invert_odd(*d).wrapping_neg(), qn - 1);
        let (mut done, mut top) = (0, MaybeUninit::<[Limb; MAX_WIDTH]>::uninit());
        let top = top.as_mut_ptr().cast();
        while done < last {
            let (rest, left) = (q.add(done), qn - done);
            let width = next_width(last - done).min(dn);
            kernel(&MONTGOMERY, width)(rest, d, dn.min(left), inverse, top);
            if left > dn {
                let len = width.min(left - dn);
                let carry = rows::add(rest.add(dn), rest.add(dn), top, len, 0);
                add_limb(slice::from_raw_parts_mut(rest.add(dn + len), left - dn - len), carry);
            }
            done += width;
        }
        *q.add(last) = (*q.add(last)).wrapping_mul(inverse);
        negate(slice::from_raw_parts_mut(q, qn));
    }
}
