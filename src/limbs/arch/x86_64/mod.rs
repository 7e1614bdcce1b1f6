//! Kernels for x86-64. Those that need more than the base instruction set are chosen at run time.

mod chains;
mod rows;
mod strips;
mod vector;

use core::arch::asm;
use core::arch::x86_64::{_mm_cvtsi64_sd, _mm_cvttsd_si64, _mm_setzero_pd, _mm_sqrt_pd};
use core::sync::atomic::{AtomicBool, Ordering};

use super::{Fold, FoldState, portable};
use crate::limbs::Limb;

/// Set once the extensions are known to exist.
static FOUND: AtomicBool = AtomicBool::new(false);

/// Whether the processor has ADX, AVX2, BMI2 and FMA, as Intel's have since Broadwell and AMD's since Zen.
#[inline(always)]
pub fn has_extensions() -> bool {
    #[cold]
    fn detect() -> bool {
        cpufeatures::new!(extensions, "adx", "avx2", "bmi2", "fma");
        if extensions::get() {
            FOUND.store(true, Ordering::Relaxed);
        }
        extensions::get()
    }
    direct::is_ready() || detect()
}

/// The product kernels without a choice, for a path so short that even a call not taken would cost it registers.
pub mod direct {
    pub use super::strips::{montgomery as montgomery_rows, mul as mul_schoolbook, square as square_schoolbook};
    use super::{Limb, rows, vector};

    /// `r = a·factor + carry`.
    #[inline(always)]
    pub unsafe fn mul_limb(r: *mut Limb, a: *const Limb, n: usize, factor: Limb, carry: Limb) -> Limb {
        // SAFETY: the kernel contract.
        unsafe {
            if n >= 24 && (factor | carry) >> 32 == 0 {
                vector::mul_half_limb(r, a, n, factor, carry)
            } else {
                rows::mul_limb(r, a, n, factor, carry)
            }
        }
    }

    /// Whether these may run. It turns true, if ever, with the first call of any other kernel.
    #[inline(always)]
    pub fn is_ready() -> bool {
        super::FOUND.load(super::Ordering::Relaxed)
    }
}

/// Defines a kernel that runs `$tuned` where it can, and its portable namesake otherwise.
macro_rules! choose {
    ($name:ident($($argument:ident: $type:ty),*) $(-> $result:ty)?, $tuned:path) => {
        #[inline(always)]
        pub unsafe fn $name($($argument: $type),*) $(-> $result)? {
            // SAFETY: the kernel contract, and the processor's support is checked.
            unsafe { if has_extensions() { $tuned($($argument),*) } else { portable::$name($($argument),*) } }
        }
    };
}

pub use chains::{gcd_odd, gcd_odd_steps};
pub use vector::copy;

/// From this length, a sum uses the vector unit.
const VECTOR_SUM_LIMBS: usize = 16;

/// `r = a + b`.
#[inline(always)]
pub unsafe fn add(r: *mut Limb, a: *const Limb, b: *const Limb, n: usize) -> Limb {
    // SAFETY: the kernel contract, and the processor's support is checked.
    unsafe {
        if n >= VECTOR_SUM_LIMBS && has_extensions() {
            vector::sum::<false>(r, a, b, n)
        } else {
            rows::add(r, a, b, n, 0)
        }
    }
}

/// `r = a - b`.
#[inline(always)]
pub unsafe fn sub(r: *mut Limb, a: *const Limb, b: *const Limb, n: usize) -> Limb {
    // SAFETY: the kernel contract, and the processor's support is checked.
    unsafe {
        if n >= VECTOR_SUM_LIMBS && has_extensions() {
            vector::sum::<true>(r, a, b, n)
        } else {
            rows::sub(r, a, b, n, 0)
        }
    }
}

choose!(mul_limb(r: *mut Limb, a: *const Limb, n: usize, factor: Limb, carry: Limb) -> Limb, direct::mul_limb);
choose!(add_mul_limb(r: *mut Limb, a: *const Limb, n: usize, factor: Limb) -> Limb, rows::add_mul_limb);
choose!(sub_mul_limb(r: *mut Limb, a: *const Limb, n: usize, factor: Limb) -> Limb, rows::sub_mul_limb);
choose!(fold_limbs(u: *mut Limb, n: usize, state: &mut FoldState, divisor: &Fold), chains::fold_limbs);
choose!(shl(r: *mut Limb, a: *const Limb, n: usize, shift: u32) -> Limb, vector::shl);
choose!(shr(r: *mut Limb, a: *const Limb, n: usize, shift: u32), vector::shr);
choose!(mul_schoolbook(r: *mut Limb, a: *const Limb, an: usize, b: *const Limb, bn: usize), strips::mul);
choose!(add_mul_strip(r: *mut Limb, strip: *const Limb, width: usize, a: *const Limb, n: usize), strips::add_mul);
choose!(square_schoolbook(r: *mut Limb, a: *const Limb, n: usize), strips::square);
choose!(montgomery_rows(t: *mut Limb, m: *const Limb, n: usize, inverse: Limb), strips::montgomery);

/// The quotient of `(high, low)` by `divisor > high`, and the remainder.
#[inline(always)]
pub fn div_wide(low: Limb, high: Limb, divisor: Limb) -> (Limb, Limb) {
    assert!(high < divisor);
    let (quotient, remainder);
    // SAFETY: the quotient fits, so the instruction does not trap.
    unsafe {
        asm!("div {}", in(reg) divisor, inout("rax") low => quotient, inout("rdx") high => remainder, options(pure, nomem, nostack));
    }
    (quotient, remainder)
}

/// The square root of a limb, rounded down.
#[inline]
pub fn sqrt_limb(a: Limb) -> Limb {
    // SAFETY: the target has SSE2.
    let estimate = unsafe {
        let half = _mm_cvtsi64_sd(_mm_setzero_pd(), (a >> 1) as i64);
        _mm_cvttsd_si64(_mm_sqrt_pd(core::arch::x86_64::_mm_add_pd(half, half))) as Limb
    };
    // In any rounding mode the estimate is off by at most one.
    let root = estimate.min(Limb::from(u32::MAX));
    let root = root - Limb::from(root * root > a);
    root + Limb::from(a - root * root > 2 * root)
}
