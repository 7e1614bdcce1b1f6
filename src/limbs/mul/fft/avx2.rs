//! The field in AVX2 doubles: a residue is an integer of either sign, a small multiple of its prime `p < 2^49`.
//!
//! # Why it is exact
//!
//! Every value is an integer below `8p < 2^52` in size, so sums and differences are exact. For a product with
//! `|a·b| ≤ γp²` and `γ ≤ 4.1`:
//!
//! 1. `h` is `a·b` rounded, and `l = a·b - h` is exact, as a fused multiply-add always finds it; `|l| ≤ 2^47`.
//! 2. `q` is the integer nearest to `h·(1/p)`. `h`, `1/p` and their product each have a relative error of at most
//!    2^-53, so `|q - a·b/p| ≤ 1/2 + 3.01·γp·2^-53 ≤ 1/2 + 0.19γ`.
//! 3. `r = a·b - q·p` is thus at most `(1/2 + 0.19γ)p` in size. `h - q·p = r - l` is an integer below 2^50, so the
//!    fused step that finds it and the addition of `l` are exact.
//!
//! Reduction is the case `b = 1`, and leaves at most `0.501p`. `butterflies` shows that `γ` stays below 4.1.
//!
//! The argument needs rounding to nearest, which [`in_default_rounding`] sets whatever the caller chose.

use core::arch::asm;
use core::arch::x86_64::*;
use core::mem::transmute;

use super::field::{self, Digits, Field, GARNER, PRIMES, Residues, Tables, define_tables};
use crate::limbs::arch;

#[derive(Clone, Copy)]
pub struct Avx2(());

impl Avx2 {
    pub fn detect() -> Option<Self> {
        arch::has_extensions().then_some(Self(()))
    }
}

/// Runs `work` rounding to nearest with no traps, then restores the caller's modes and flags.
pub fn in_default_rounding(work: &mut dyn FnMut()) {
    struct Restore(u32);
    impl Drop for Restore {
        fn drop(&mut self) {
            // SAFETY: this is the state that the thread had before.
            unsafe { asm!("ldmxcsr [{}]", in(reg) &self.0, options(nostack)) };
        }
    }
    const DEFAULT: u32 = 0x1f80;
    let mut saved = Restore(DEFAULT);
    // SAFETY: the state loaded is the one that Rust assumes.
    unsafe { asm!("stmxcsr [{}]", "ldmxcsr [{}]", in(reg) &mut saved.0, in(reg) &DEFAULT, options(nostack)) };
    // Hiding the callee keeps its arithmetic between the two switches.
    core::hint::black_box(work)();
}

const fn lanes(values: [f64; 4]) -> __m256d {
    // SAFETY: both are four doubles.
    unsafe { transmute(values) }
}

const fn centred(value: u64, p: u64) -> f64 {
    if value > p / 2 { -((p - value) as f64) } else { value as f64 }
}

const fn vector(value: Residues) -> __m256d {
    let [p0, p1, p2, p3] = PRIMES;
    lanes([centred(value[0], p0), centred(value[1], p1), centred(value[2], p2), centred(value[3], p3)])
}

define_tables!(__m256d, 1024, vector);

/// The primes of four lanes.
#[derive(Clone, Copy)]
struct Moduli {
    p: __m256d,
    reciprocal: __m256d,
}

const TWO_52: f64 = (1u64 << 52) as f64;
const EACH_PRIME: Moduli = Moduli::new(PRIMES);

impl Moduli {
    const fn new(primes: [u64; 4]) -> Self {
        let [a, b, c, d] = [primes[0] as f64, primes[1] as f64, primes[2] as f64, primes[3] as f64];
        Self { p: lanes([a, b, c, d]), reciprocal: lanes([1.0 / a, 1.0 / b, 1.0 / c, 1.0 / d]) }
    }

    /// `a` less the nearest multiple of `p`.
    #[inline]
    #[target_feature(enable = "avx2,fma")]
    fn reduce(self, a: __m256d) -> __m256d {
        let quotient =
            _mm256_round_pd::<{ _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC }>(_mm256_mul_pd(a, self.reciprocal));
        _mm256_fnmadd_pd(quotient, self.p, a)
    }

    #[inline]
    #[target_feature(enable = "avx2,fma")]
    fn mul(self, a: __m256d, b: __m256d) -> __m256d {
        let high = _mm256_mul_pd(a, b);
        _mm256_add_pd(self.reduce(high), _mm256_fmsub_pd(a, b, high))
    }

    /// The residue in `[0, p)`, for `|a| < 3p`. `a/p` is an integer or more than 2^-49 away from one, and is
    /// computed to within 2^-50, so after a nudge of 2^-50 its floor is right.
    #[inline]
    #[target_feature(enable = "avx2,fma")]
    fn canonical(self, a: __m256d) -> __m256d {
        let quotient = _mm256_floor_pd(_mm256_fmadd_pd(a, self.reciprocal, _mm256_set1_pd(4.0 / TWO_52)));
        _mm256_fnmadd_pd(quotient, self.p, a)
    }
}

/// `value·unit` in each lane, for `value < 2^52` and `unit` a power of two: `value` becomes a mantissa.
#[inline]
#[target_feature(enable = "avx2,fma")]
fn broadcast(value: u64, unit: f64) -> __m256d {
    let offset = _mm256_set1_pd(TWO_52 * unit);
    _mm256_sub_pd(_mm256_or_pd(_mm256_castsi256_pd(_mm256_set1_epi64x(value as i64)), offset), offset)
}

/// From one value a vector to one prime a vector.
#[inline]
#[target_feature(enable = "avx2,fma")]
fn transpose([a, b, c, d]: [__m256d; 4]) -> [__m256d; 4] {
    let (ab_even, ab_odd) = (_mm256_unpacklo_pd(a, b), _mm256_unpackhi_pd(a, b));
    let (cd_even, cd_odd) = (_mm256_unpacklo_pd(c, d), _mm256_unpackhi_pd(c, d));
    [
        _mm256_permute2f128_pd::<0x20>(ab_even, cd_even),
        _mm256_permute2f128_pd::<0x20>(ab_odd, cd_odd),
        _mm256_permute2f128_pd::<0x31>(ab_even, cd_even),
        _mm256_permute2f128_pd::<0x31>(ab_odd, cd_odd),
    ]
}

/// Finds digit `K` of every value. One digit at a time, the long chains of dependent steps overlap. The sum starts
/// below `0.9p`, and each of up to three terms adds less than `0.6p`.
#[inline]
#[target_feature(enable = "avx2,fma")]
fn garner_digit<const K: usize>(groups: &mut [[__m256d; 4]], digits: &mut [u64]) {
    let (moduli, offset) = (const { Moduli::new([PRIMES[K]; 4]) }, _mm256_set1_pd(TWO_52));
    for (group, digits) in groups.iter_mut().zip(digits.as_chunks_mut::<4>().0) {
        let mut digit = group[K];
        for (&lower, &weight) in group.iter().zip(&GARNER[K][..K]) {
            digit = _mm256_sub_pd(digit, moduli.mul(lower, _mm256_set1_pd(centred(weight, PRIMES[K]))));
        }
        group[K] = moduli.canonical(digit);
        // SAFETY: both are 32 plain bytes.
        *digits = unsafe { transmute::<__m256d, [u64; 4]>(_mm256_xor_pd(_mm256_add_pd(group[K], offset), offset)) };
    }
}

#[allow(clippy::undocumented_unsafe_blocks, reason = "each block needs AVX2 and FMA, which `self` proves")]
// SAFETY: the vector is four plain doubles.
unsafe impl Field for Avx2 {
    type Vector = __m256d;

    #[inline(always)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2,fma,bmi2")]
        fn with_instructions<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        unsafe { with_instructions(work) }
    }

    #[inline(always)]
    fn tables(self) -> &'static Tables<__m256d> {
        &TABLES
    }

    #[inline(always)]
    fn add(self, a: __m256d, b: __m256d) -> __m256d {
        unsafe { _mm256_add_pd(a, b) }
    }

    #[inline(always)]
    fn sub(self, a: __m256d, b: __m256d) -> __m256d {
        unsafe { _mm256_sub_pd(a, b) }
    }

    #[inline(always)]
    fn mul(self, a: __m256d, b: __m256d) -> __m256d {
        // Every test of a product thus checks the bound that the argument above rests on.
        #[cfg(debug_assertions)]
        unsafe {
            let ratio = _mm256_mul_pd(_mm256_mul_pd(a, EACH_PRIME.reciprocal), _mm256_mul_pd(b, EACH_PRIME.reciprocal));
            let size = _mm256_andnot_pd(_mm256_set1_pd(-0.0), ratio);
            assert!(_mm256_movemask_pd(_mm256_cmp_pd::<_CMP_LT_OQ>(size, _mm256_set1_pd(4.1))) == 0b1111);
        }
        unsafe { EACH_PRIME.mul(a, b) }
    }

    #[inline(always)]
    fn reduce(self, a: __m256d) -> __m256d {
        unsafe { EACH_PRIME.reduce(a) }
    }

    /// At most `1.01p`. The high part is a double as it stands, so reducing it is exact.
    #[inline(always)]
    fn coefficient(self, low: u64, high: u64) -> __m256d {
        unsafe { _mm256_add_pd(EACH_PRIME.reduce(broadcast(high, (1u64 << 48) as f64)), broadcast(low, 1.0)) }
    }

    #[inline(always)]
    fn digits(self, values: &mut [__m256d], scale: __m256d, [d0, d1, d2, d3]: &mut Digits) {
        let groups = values.as_chunks_mut::<4>().0;
        for group in groups.iter_mut() {
            let [a, b, c, d] = *group;
            *group =
                unsafe { transpose([self.mul(a, scale), self.mul(b, scale), self.mul(c, scale), self.mul(d, scale)]) };
        }
        unsafe {
            garner_digit::<0>(groups, d0);
            garner_digit::<1>(groups, d1);
            garner_digit::<2>(groups, d2);
            garner_digit::<3>(groups, d3);
        }
    }
}
