//! Kernels for x86-64. Those that need more than the base instruction set are chosen at run time.

mod chains;
mod processor;
mod rows;
mod strips;
mod vector;

use core::arch::asm;
use core::arch::x86_64::{_mm_cvtsi64_sd, _mm_cvttsd_si64, _mm_setzero_pd, _mm_sqrt_pd};

use super::{Fold, FoldState, LimbDivisor, portable};
use crate::limbs::{Limb, Wide, tuning};

pub use processor::Processor;
#[cfg(test)]
pub use processor::on_each_processor;

#[inline(always)]
pub fn has_extensions() -> bool {
    direct::is_ready() || Processor::current().has_extensions()
}

/// Runs `work`, which must be `#[inline(always)]`, with BMI2 if there is one. Without it, Intel processors take three
/// steps to shift by a variable.
#[inline(always)]
pub fn with_quick_shifts<T>(work: impl FnOnce() -> T) -> T {
    #[target_feature(enable = "bmi2")]
    fn with_bmi2<T>(work: impl FnOnce() -> T) -> T {
        work()
    }
    #[cold]
    #[inline(never)]
    fn without<T>(work: impl FnOnce() -> T) -> T {
        work()
    }
    // SAFETY: the processor's support is checked.
    if has_extensions() { unsafe { with_bmi2(work) } } else { without(work) }
}

/// Whether [`div_wide`] is quicker than a few multiplications. Either way gives the same result, so to spare its callers
/// a call it says no until the processor has been detected.
#[inline(always)]
pub fn has_fast_division() -> bool {
    Processor::known().has_fast_division()
}

/// The product kernels without a choice, for a path so short that even a call not taken would cost it registers.
pub mod direct {
    pub use super::strips::{montgomery as montgomery_rows, mul as mul_schoolbook, square as square_schoolbook};
    use super::{Limb, rows, tuning, vector};

    /// `r = a·factor + carry`.
    #[inline(always)]
    pub unsafe fn mul_limb(r: *mut Limb, a: *const Limb, n: usize, factor: Limb, carry: Limb) -> Limb {
        // SAFETY: the kernel contract.
        unsafe {
            if n >= 2 * tuning::ALWAYS_SCALAR && (factor | carry) >> 32 == 0 {
                core::hint::cold_path();
                if n >= tuning::vector_half_limb() {
                    return vector::mul_half_limb(r, a, n, factor, carry);
                }
            }
            rows::mul_limb(r, a, n, factor, carry)
        }
    }

    /// Whether these may run. It turns true, if ever, with the first call of any other kernel.
    #[inline(always)]
    pub fn is_ready() -> bool {
        super::Processor::known().has_extensions()
    }
}

/// Defines a kernel that runs `$tuned` where it can, and its portable namesake otherwise. It is unsafe, unless it
/// starts with `[]`, as one without pointers may.
macro_rules! choose {
    ($name:ident $($rest:tt)+) => {
        choose!([unsafe] $name $($rest)+);
    };
    ([$($unsafety:tt)?] $name:ident($($argument:ident: $type:ty),*) $(-> $result:ty)?, $tuned:path) => {
        #[inline(always)]
        pub $($unsafety)? fn $name($($argument: $type),*) $(-> $result)? {
            // SAFETY: the kernel contract, and the processor's support is checked.
            unsafe { if has_extensions() { $tuned($($argument),*) } else { portable::$name($($argument),*) } }
        }
    };
}

pub use chains::euclid_by_shifts;
pub use rows::accumulate_unrolled;
pub use vector::copy;

/// Whether a sum of this length is for the vector unit.
#[inline(always)]
fn suits_vectors(n: usize) -> bool {
    n >= tuning::ALWAYS_SCALAR && n >= tuning::vector_sum() && direct::is_ready()
}

/// `r = a + b`.
#[inline(always)]
pub unsafe fn add(r: *mut Limb, a: *const Limb, b: *const Limb, n: usize) -> Limb {
    // SAFETY: the kernel contract, and the processor's support is checked.
    unsafe { if suits_vectors(n) { vector::sum::<false>(r, a, b, n) } else { rows::add(r, a, b, n, 0) } }
}

/// `r = a - b`.
#[inline(always)]
pub unsafe fn sub(r: *mut Limb, a: *const Limb, b: *const Limb, n: usize) -> Limb {
    // SAFETY: the kernel contract, and the processor's support is checked.
    unsafe { if suits_vectors(n) { vector::sum::<true>(r, a, b, n) } else { rows::sub(r, a, b, n, 0) } }
}

choose!(mul_limb(r: *mut Limb, a: *const Limb, n: usize, factor: Limb, carry: Limb) -> Limb, direct::mul_limb);
choose!(add_mul_limb(r: *mut Limb, a: *const Limb, n: usize, factor: Limb) -> Limb, rows::accumulate::<false>);
choose!(sub_mul_limb(r: *mut Limb, a: *const Limb, n: usize, factor: Limb) -> Limb, rows::accumulate::<true>);
choose!(mul_pair(x: *mut Limb, y: *mut Limb, n: usize, m: &[[Limb; 2]; 2], flip: Limb, carries: &mut [Limb; 2]), rows::mul_pair);
choose!(step_limbs(q: *mut Limb, a: *const Limb, n: usize, divisor: &LimbDivisor, remainder: Limb, upper: Limb) -> Limb, chains::step_limbs);
choose!(fold_limbs(u: *mut Limb, n: usize, state: &mut FoldState, divisor: &Fold), chains::fold_limbs);
choose!(shl(r: *mut Limb, a: *const Limb, n: usize, shift: u32) -> Limb, vector::shl);
choose!(shr(r: *mut Limb, a: *const Limb, n: usize, shift: u32), vector::shr);
choose!(mul_schoolbook(r: *mut Limb, a: *const Limb, an: usize, b: *const Limb, bn: usize), strips::mul);
choose!(add_mul_strip(r: *mut Limb, strip: *const Limb, width: usize, a: *const Limb, n: usize), strips::add_mul);
choose!(square_schoolbook(r: *mut Limb, a: *const Limb, n: usize), strips::square);
choose!(montgomery_rows(t: *mut Limb, m: *const Limb, n: usize, inverse: Limb), strips::montgomery);
choose!([] gcd_odd(a: Limb, b: Limb) -> Limb, chains::gcd_odd);
choose!([] gcd_odd_steps(a: Wide, b: Wide) -> (Wide, Wide), chains::gcd_odd_steps);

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
