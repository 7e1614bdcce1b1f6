//! The back end for x86-64. Kernels that need more than the base instruction set are chosen at run time.

mod chains;
mod counts;
mod division;
mod ifma;
mod in_memory;
#[cfg(test)]
mod model;
mod processor;
mod registers;
mod rows;
mod strips;
mod vector;

use core::arch::asm;

#[cfg(any(test, abak_tune))]
pub use processor::kinds;
pub use processor::profile;
use processor::{AVX512, EXTENSIONS, FAST_DIVISION, IFMA, has, has_instructions};

use super::field::{FieldTask, Integers};
use super::kernels::replace;
use super::multiplier::VectorMultiplier;
use super::portable::Portable;
use super::{Kernels, long_division};
use crate::limbs::Limb;
use crate::limbs::tuning::ALWAYS_SCALAR;
use crate::limbs::word::{Fold, FoldState, LimbDivisor, Reciprocal3by2, Weights, limb_at};

/// With `DETECTED`, a value proves that the processor has the [`EXTENSIONS`].
#[derive(Clone, Copy)]
pub struct X86<const DETECTED: bool>(());

pub type Native = X86<false>;
/// The kernels that run on every processor of the target.
pub const NATIVE: Native = X86(());

#[inline(always)]
pub fn detected() -> Option<X86<true>> {
    has(EXTENSIONS).then_some(X86(()))
}

impl<const DETECTED: bool> X86<DETECTED> {
    #[inline(always)]
    fn has_extensions(self) -> bool {
        DETECTED || has(EXTENSIONS)
    }

    /// The same, for a path so short that a jump to it would show.
    #[inline(always)]
    fn usually_has_extensions(self) -> bool {
        self.has_extensions() || {
            core::hint::cold_path();
            false
        }
    }

    /// Whether a sum of this length is for the vector unit.
    #[inline(always)]
    fn suits_vectors(self, n: usize) -> bool {
        n >= ALWAYS_SCALAR && n >= super::profile().vector_sum && self.has_extensions()
    }
}

/// Defines kernels that run the code named where the processor has the extensions, and the portable code otherwise.
/// That is also where a program's first call goes, so it has the processor detected.
macro_rules! with_extensions {
    ($($name:ident($($argument:ident: $type:ty),*) $(-> $result:ty)? = $tuned:path;)+) => {$(
        #[inline(always)]
        unsafe fn $name(self, $($argument: $type),*) $(-> $result)? {
            #[cold]
            #[inline(never)]
            unsafe fn without($($argument: $type),*) $(-> $result)? {
                profile();
                // SAFETY: the kernel contract.
                unsafe { Portable.$name($($argument),*) }
            }
            // SAFETY: the kernel contract, and the processor's support is checked.
            unsafe { if self.has_extensions() { $tuned($($argument),*) } else { without($($argument),*) } }
        }
    )+};
}

impl<const DETECTED: bool> Kernels for X86<DETECTED> {
    const STRIP: usize = strips::MAX_WIDTH;
    const MAX_FIELD_DEPTH: usize = 2;

    /// Without these, Intel's processors are slow to shift by a variable and AMD's to count zeros.
    #[inline(always)]
    fn run<T>(self, work: impl FnOnce() -> T) -> T {
        #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
        fn with_extensions<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        #[cold]
        #[inline(never)]
        fn without<T>(work: impl FnOnce() -> T) -> T {
            profile();
            work()
        }
        // SAFETY: the processor's support is checked.
        if self.has_extensions() { unsafe { with_extensions(work) } } else { without(work) }
    }

    #[inline(always)]
    unsafe fn copy(self, r: *mut Limb, a: *const Limb, n: usize) {
        // SAFETY: the kernel contract.
        unsafe { vector::copy(r, a, n) }
    }

    #[inline(always)]
    unsafe fn add(self, r: *mut Limb, a: *const Limb, b: *const Limb, n: usize) -> Limb {
        // SAFETY: the kernel contract, and the processor's support is checked.
        unsafe { if self.suits_vectors(n) { vector::sum::<false>(r, a, b, n) } else { rows::add(r, a, b, n, 0) } }
    }

    #[inline(always)]
    unsafe fn sub(self, r: *mut Limb, a: *const Limb, b: *const Limb, n: usize) -> Limb {
        // SAFETY: the kernel contract, and the processor's support is checked.
        unsafe { if self.suits_vectors(n) { vector::sum::<true>(r, a, b, n) } else { rows::sub(r, a, b, n, 0) } }
    }

    #[inline(always)]
    unsafe fn add_short(self, r: *mut Limb, a: *const Limb, b: *const Limb, n: usize) -> Limb {
        // SAFETY: the kernel contract.
        unsafe { rows::add(r, a, b, n, 0) }
    }

    #[inline(always)]
    unsafe fn sub_short(self, r: *mut Limb, a: *const Limb, b: *const Limb, n: usize) -> Limb {
        // SAFETY: the kernel contract.
        unsafe { rows::sub(r, a, b, n, 0) }
    }

    replace! {
        add_if(r: *mut Limb, a: *const Limb, b: *const Limb, n: usize, bit: Limb) -> Limb = rows::sum_if::<false>;
        sub_if(r: *mut Limb, a: *const Limb, b: *const Limb, n: usize, bit: Limb) -> Limb = rows::sum_if::<true>;
    }

    with_extensions! {
        shl(r: *mut Limb, a: *const Limb, n: usize, shift: u32) -> Limb = vector::shl;
        shr(r: *mut Limb, a: *const Limb, n: usize, shift: u32) -> Limb = vector::shr;
        mul_limb(r: *mut Limb, a: *const Limb, n: usize, factor: Limb, carry: Limb) -> Limb = vector::mul_limb;
        add_mul_limb(r: *mut Limb, a: *const Limb, n: usize, factor: Limb) -> Limb = rows::accumulate::<false>;
        sub_mul_limb(r: *mut Limb, a: *const Limb, n: usize, factor: Limb) -> Limb = rows::accumulate::<true>;
        add_mul_strip(r: *mut Limb, strip: *const Limb, width: usize, a: *const Limb, n: usize) = strips::add_mul;
        mul_schoolbook(r: *mut Limb, a: *const Limb, an: usize, b: *const Limb, bn: usize) = strips::mul;
        square_schoolbook(r: *mut Limb, a: *const Limb, n: usize) = strips::square;
        redc(t: *mut Limb, m: *const Limb, n: usize, inverse: Limb) = strips::montgomery;
        div_hensel(q: *mut Limb, qn: usize, d: *const Limb, dn: usize) = strips::div_hensel;
        step_limbs(q: *mut Limb, a: *const Limb, n: usize, divisor: &LimbDivisor, remainder: Limb, upper: Limb) -> Limb
            = chains::step_limbs;
        fold_limbs(u: *mut Limb, n: usize, state: &mut FoldState, divisor: &Fold) = chains::fold_limbs;
        mul_pair(x: *mut Limb, y: *mut Limb, n: usize, m: &[[Limb; 2]; 2], flip: Limb, carries: &mut [Limb; 2])
            = rows::mul_pair;
    }

    #[inline(always)]
    fn straddling(self, a: &[Limb; 3], start: u32) -> [Limb; 2] {
        vector::straddling(a, start)
    }

    #[inline(always)]
    fn count_ones(self, a: &[Limb]) -> u64 {
        // SAFETY: the processor's support is checked.
        unsafe {
            if (1..=counts::FEW).contains(&a.len()) && self.usually_has_extensions() {
                return counts::of_few(a.len(), |index| a[index]);
            }
            if has_instructions(IFMA) {
                return counts::ones(a);
            }
        }
        self.run(
            #[inline(always)]
            move || Portable.count_ones(a),
        )
    }

    #[inline(always)]
    fn count_differing(self, a: &[Limb], b: &[Limb]) -> u64 {
        #[inline(never)]
        fn otherwise(a: &[Limb], b: &[Limb]) -> u64 {
            NATIVE.run(
                #[inline(always)]
                move || Portable.count_differing(a, b),
            )
        }
        // SAFETY: the processor's support is checked.
        unsafe {
            if (1..=counts::FEW).contains(&a.len()) && self.usually_has_extensions() {
                return counts::of_few(a.len(), |index| a[index] ^ limb_at(b, index));
            }
            if has_instructions(IFMA) { counts::differing(a, b) } else { otherwise(a, b) }
        }
    }

    #[inline(always)]
    fn vector_multiplier(self) -> Option<&'static dyn VectorMultiplier> {
        if !DETECTED {
            profile();
        }
        ifma::multiplier()
    }

    fn with_field(self, task: impl FieldTask) {
        profile();
        #[cfg(test)]
        if super::stand_in::current().is_some_and(|kind| kind.on_model) {
            return registers::in_doubles(model::Avx512Model::new(), task);
        }
        match (registers::Avx512::new(), registers::Avx2::new()) {
            (Some(unit), _) => registers::in_doubles(unit, task),
            (_, Some(unit)) => registers::in_doubles(unit, task),
            _ => task.run(Integers),
        }
    }

    #[inline(always)]
    fn field_depth(self) -> usize {
        profile();
        1 + usize::from(has(AVX512))
    }

    #[inline(always)]
    fn div_wide(self, low: Limb, high: Limb, divisor: Limb) -> (Limb, Limb) {
        assert!(high < divisor);
        let (quotient, remainder);
        // SAFETY: the quotient fits, so the instruction does not trap.
        unsafe {
            asm!("div {}", in(reg) divisor, inout("rax") low => quotient, inout("rdx") high => remainder, options(pure, nomem, nostack));
        }
        (quotient, remainder)
    }

    #[inline(always)]
    fn div_normalized(self, low: Limb, high: Limb, divisor: Limb) -> (Limb, Limb) {
        if has(FAST_DIVISION) { self.div_wide(low, high, divisor) } else { Portable.div_normalized(low, high, divisor) }
    }

    #[inline(always)]
    fn reciprocal(self, d: Limb) -> Limb {
        if has(FAST_DIVISION) { self.div_wide(Limb::MAX, !d, d).0 } else { Portable.reciprocal(d) }
    }

    #[inline(always)]
    fn weigh_chunks<const N: usize, const WIDTH: usize>(
        self,
        chunks: &[[Limb; WIDTH]],
        state: [Limb; N],
        weights: &Weights,
    ) -> [Limb; N] {
        chains::weigh_chunks(chunks, state, weights)
    }

    #[inline(always)]
    fn div_schoolbook(self, q: &mut [Limb], u: &mut [Limb], d: &[Limb], top: &Reciprocal3by2) {
        match division::divider(d.len()).filter(|_| self.has_extensions()) {
            // SAFETY: the processor's support is checked.
            Some(unrolled) => unsafe { unrolled(q, u, d, top) },
            None => long_division::divide(NATIVE, q, u, d, top),
        }
    }

    #[inline(always)]
    fn div_rem_unrolled(self, q: &mut [Limb], r: &mut [Limb], a: &[Limb], d: &[Limb]) -> bool {
        let unrolled = division::shifting_divider(d.len()).filter(|_| self.has_extensions());
        // SAFETY: the processor's support is checked.
        unrolled.map(|unrolled| unsafe { unrolled(q, r, a, d) }).is_some()
    }

    /// AVX-512 can round toward zero and raise no flag, whatever the caller's modes. Cutting `a` to a double lowers its root
    /// by less than one.
    #[inline(always)]
    fn sqrt_limb(self, a: Limb) -> Limb {
        if !has_instructions(AVX512) {
            return self.run(
                #[inline(always)]
                move || Portable.sqrt_limb(a),
            );
        }
        let mut root = a;
        // SAFETY: the processor was just checked.
        unsafe {
            asm!(
                "vxorpd {x}, {x}, {x}",
                "vcvtusi2sd {x}, {x}, {{rz-sae}}, {root}",
                "vsqrtsd {x}, {x}, {x}, {{rz-sae}}",
                "vcvttsd2usi {root}, {x}, {{sae}}",
                root = inout(reg) root, x = out(xmm_reg) _, options(nomem, nostack, preserves_flags),
            );
        }
        root + Limb::from(a - root * root > 2 * root)
    }

    /// The same way. Each of four roundings toward zero takes less than `2^-52` of the value, and the root halves the first three.
    #[inline(always)]
    fn rough_sqrt(self, low: Limb, high: Limb) -> Option<Limb> {
        const BASE: f64 = (1u128 << 64) as f64;
        if !has_instructions(AVX512) {
            return None;
        }
        let root;
        // SAFETY: the processor was just checked.
        unsafe {
            asm!(
                "vcvtusi2sd {x}, {base}, {{rz-sae}}, {low}",
                "vcvtusi2sd {y}, {base}, {{rz-sae}}, {high}",
                "vfmadd231sd {x}, {y}, {base}, {{rz-sae}}",
                "vsqrtsd {x}, {x}, {x}, {{rz-sae}}",
                "vcvttsd2usi {root}, {x}, {{sae}}",
                low = in(reg) low, high = in(reg) high, base = in(xmm_reg) BASE, root = lateout(reg) root,
                x = out(xmm_reg) _, y = out(xmm_reg) _, options(nomem, nostack, preserves_flags),
            );
        }
        Some(root)
    }

    #[inline(always)]
    fn euclid_steps(self, a: Limb, b: Limb, floor: Limb) -> [[Limb; 2]; 2] {
        if self.has_extensions() && !has(FAST_DIVISION) {
            // SAFETY: the processor was just checked.
            return unsafe { chains::euclid_by_shifts(a, b, floor) };
        }
        Portable.euclid_steps(a, b, floor)
    }
}
