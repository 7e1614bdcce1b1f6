//! The work by which each threshold is judged.

use alloc::boxed::Box;
use alloc::string::ToString;
use alloc::vec;
use alloc::vec::Vec;
use core::hint::black_box;
use core::sync::atomic::{AtomicU32, Ordering};

use abak::internal::profile;
use abak::{Frac, Int, Rounding};

pub type Work = Box<dyn FnMut()>;

/// The work in which a threshold decides about the value `n`, or, if it is no size, work that grows with `n`.
type Workload = fn(n: usize) -> Work;

const LIMB_BITS: usize = usize::BITS as usize;

/// A number of exactly this many bits.
fn of_bits(bits: usize) -> Int {
    static SEED: AtomicU32 = AtomicU32::new(0);
    let mut rng = fastrand::Rng::with_seed(SEED.fetch_add(1, Ordering::Relaxed).into());
    let (words, mut value) = (bits.div_ceil(64), Int::new());
    value.set_u64_limbs(&(0..words).map(|_| rng.u64(..)).collect::<Vec<_>>(), false).unwrap();
    (value >> (64 * words - bits)) | (Int::from(1) << (bits - 1))
}

/// Its top limb is a few bits short, as most numbers' are.
fn number(limbs: usize) -> Int {
    of_bits(limbs * LIMB_BITS - limbs % 3)
}

/// Repeats `operation` on numbers of these lengths, with two destinations. Short ones come in several pairs, taken in
/// turn, so that the processor cannot learn their branches by heart.
fn on_numbers(an: usize, bn: usize, operation: fn(&mut Int, &mut Int, &Int, &Int) -> Result<(), abak::Error>) -> Work {
    let pairs: Vec<_> = (0..(1024 / an).clamp(1, 16)).map(|_| (number(an), number(bn) | 1)).collect();
    let (mut first, mut second) = (Int::new(), Int::new());
    Box::new(move || pairs.iter().for_each(|(a, b)| operation(&mut first, &mut second, black_box(a), b).unwrap()))
}

fn multiply(n: usize) -> Work {
    on_numbers(n, n, |r, _, a, b| r.set_mul(a, b))
}

fn square(n: usize) -> Work {
    on_numbers(n, 1, |r, _, a, _| r.set_square(a))
}

fn divide(n: usize) -> Work {
    on_numbers(2 * n, n, |q, r, a, b| q.set_div_rem(r, a, b, Rounding::Trunc))
}

fn quotient(n: usize) -> Work {
    on_numbers(2 * n, n, |q, _, a, b| q.set_div(a, b))
}

/// The time does not depend on whether the division is exact.
fn exact_quotient(n: usize) -> Work {
    on_numbers(2 * n, n, |q, _, a, b| q.set_div_exact(a, b))
}

fn divide_by_limb(n: usize) -> Work {
    on_numbers(n, 1, |q, r, a, b| q.set_div_rem(r, a, b, Rounding::Trunc))
}

/// Remainders by a whole limb and by half of one, which are folded differently.
fn remainder_by_limb(n: usize) -> Work {
    on_numbers(n, 1, |r, _, a, b| r.set_rem(a, b).and_then(|()| r.set_rem(a, 1_000_000_007)))
}

fn fraction_by_word(n: usize) -> Work {
    let (a, b, mut product) =
        (Frac::ratio(number(n), number(n)), Frac::ratio(Int::from(1 << 20), Int::from(999_999)), Frac::from(0));
    Box::new(move || product.set_mul(black_box(&a), &b).unwrap())
}

/// Repeats `function` within `2^-precision`, on an argument below 1 whose parts have about `height` bits.
fn on_fraction(height: usize, precision: usize, function: impl Fn(&Frac, &Frac) -> Frac + 'static) -> Work {
    let (x, epsilon) = (Frac::ratio(of_bits(height + 1), of_bits(height + 2)), Frac::ratio(1, of_bits(precision)));
    Box::new(move || _ = black_box(function(&x, &epsilon)))
}

fn exponential(bits: usize) -> Work {
    on_fraction(bits, bits, |x, epsilon| x.exp(epsilon))
}

fn sine(bits: usize) -> Work {
    on_fraction(bits, bits, |x, epsilon| x.sin(epsilon))
}

fn logarithm(bits: usize) -> Work {
    on_fraction(bits, bits, |x, epsilon| x.ln(epsilon))
}

/// Gcds of numbers whose lengths differ by `gap` bits.
fn short_gcd(bits: usize, gap: usize) -> Work {
    let pairs: Vec<_> = (0..256).map(|_| (of_bits(bits), of_bits(bits - gap.min(LIMB_BITS - 4)))).collect();
    let mut gcd = Int::new();
    Box::new(move || pairs.iter().for_each(|(a, b)| gcd.set_gcd(black_box(a), b).unwrap()))
}

fn all(mut works: Vec<Work>) -> Work {
    Box::new(move || works.iter_mut().for_each(|work| work()))
}

fn square_root(n: usize) -> Work {
    on_numbers(2 * n, 1, |r, _, a, _| r.set_sqrt(a))
}

fn gcd(n: usize) -> Work {
    on_numbers(n, n, |r, _, a, b| r.set_gcd(a, b))
}

fn print(n: usize) -> Work {
    let (value, mut text) = (number(n), vec![0; 20 * n]);
    Box::new(move || _ = value.write_text(&mut text, 10).unwrap())
}

fn parse(n: usize) -> Work {
    let (text, mut value) = (number(n).to_string(), Int::new());
    Box::new(move || value.set_str(&text, 10).unwrap())
}

fn gcd_with_cofactor(n: usize) -> Work {
    on_numbers(n, n, |r, _, a, b| r.set_inv_mod(a, b).or(Ok(())))
}

/// Divisions by `n` limbs whose quotients are a third as long, as long, and twice as long.
#[cfg(feature = "fft")]
fn divide_unequal(n: usize) -> Work {
    all([n / 3, n, 2 * n].map(|qn| on_numbers(qn + n, n, |q, r, a, b| q.set_div_rem(r, a, b, Rounding::Trunc))).into())
}

/// Work at sizes from `least` to about twice that, for a threshold that is a proportion.
fn from_size(least: usize, n: usize, workload: Workload) -> Work {
    workload(least + least * (n % 16) / 16)
}

pub fn workload(name: &str) -> Option<Workload> {
    WORKLOADS.iter().find(|workload| workload.0 == name).map(|workload| workload.1)
}

macro_rules! workloads {
    ($($(#[$condition:meta])? $name:ident: $work:expr,)+) => {
        [$($(#[$condition])? (stringify!($name), $work)),+]
    };
}

/// Each comes after those that its work depends on.
pub static WORKLOADS: &[(&str, Workload)] = &workloads! {
    vector_sum: |n| on_numbers(n, n, |r, _, a, b| r.set_add(a, b)),
    vector_half_limb: |n| on_numbers(n, 1, |r, _, a, _| r.set_mul(a, 1_000_000_007)),
    vector_aligned: |n| on_numbers(n, n, |r, _, a, b| r.set_add(a, b).and_then(|()| r.set_mul(a, 1_000_000_007))),
    row_groups: |n| on_numbers(n, 1, |r, _, a, b| r.try_add_mul(a, b).and_then(|()| r.try_sub_mul(a, b))),
    mul_vector: multiply,
    square_vector: square,
    mul_karatsuba: multiply,
    square_karatsuba: square,
    #[cfg(feature = "fft")] mul_fft: multiply,
    #[cfg(feature = "fft")] square_fft: square,
    mul_toom: multiply,
    square_toom: square,
    mul_high_whole: |n| exponential(LIMB_BITS * n),
    #[cfg(feature = "fft")] reused_fft: |n| parse(6 * n),
    #[cfg(feature = "fft")] fft_imbalance: |n| on_numbers(1500 * n, 1500, |r, _, a, b| r.set_mul(a, b)),
    #[cfg(feature = "fft")] fft_shorter_share: |n| on_numbers(3 * profile().mul_fft, profile().mul_fft * n / 100, |r, _, a, b| r.set_mul(a, b)),
    div_limb_reciprocal: divide_by_limb,
    div_limb_fold: divide_by_limb,
    div_limb_hensel: |n| on_numbers(n, 1, |q, _, a, b| q.set_div_exact(a, b)),
    div_limb_pairs: |n| on_numbers(n, 1, |q, _, a, b| q.set_div_exact(a, b)),
    rem_limb_reciprocal: remainder_by_limb,
    rem_limb_fold: remainder_by_limb,
    rem_limb_fold_wide: remainder_by_limb,
    gcd_limb_division: |gap| short_gcd(LIMB_BITS, gap),
    gcd_wide_division: |gap| short_gcd(2 * LIMB_BITS, gap),
    gcd_limb_remainder: |n| on_numbers(n, 1, |r, _, a, _| r.set_gcd(a, 1_000_000_007)),
    cancel_by_remainder: fraction_by_word,
    div_vector: divide,
    div_recursive: divide,
    #[cfg(feature = "fft")] div_newton_reused: |n| print(6 * n),
    #[cfg(feature = "fft")] div_newton: divide,
    #[cfg(feature = "fft")] reciprocal_newton: |n| divide(5 * n),
    #[cfg(feature = "fft")] reciprocal_cost: |n| from_size(3 * profile().div_newton, n, divide_unequal),
    #[cfg(feature = "fft")] wraparound_gap_cost: |n| from_size(3 * profile().div_newton, n, divide),
    #[cfg(feature = "fft")] spectrum_fill: |n| from_size(12 * profile().reused_fft, n, parse),
    quotient_estimate: quotient,
    quotient_halving: quotient,
    exact_both_ends: exact_quotient,
    exact_low_most: |n| exact_quotient(3 * n),
    sqrt_estimate: square_root,
    #[cfg(feature = "fft")] subproduct_fft: |n| square_root(3 * n),
    #[cfg(feature = "fft")] sqrt_newton: |n| square_root(2 * n),
    #[cfg(feature = "fft")] summed_fft: |n| gcd(8 * n),
    half_gcd_recursive: |n| gcd(8 * n),
    gcd_half: gcd,
    gcd_top_share: |n| from_size(3 * profile().gcd_half, n, gcd),
    cofactor_top_share: |n| from_size(2 * profile().gcd_half, n, gcd_with_cofactor),
    print_split: |n| print(2 * n),
    parse_split: |n| parse(2 * n),
    pow_mod_vector: |n| on_numbers(n, n, |r, _, a, b| r.set_pow_mod(a, a, b)),
    pow_mod_division: |n| on_numbers(n, n, |r, _, a, b| r.set_pow_mod(a, 0xfedc_ba98u32, b)),
    table_entry_bits: |n| all(vec![exponential(n * n), sine(n * n), logarithm(n * n)]),
    table_base_entries: |n| all(vec![exponential(30 * n), sine(30 * n), logarithm(30 * n)]),
    #[cfg(feature = "fft")] halving_cost: |n| all(vec![exponential(400 * n), sine(400 * n)]),
    #[cfg(feature = "fft")] inverse_growth: |n| logarithm(50 * n * n),
    #[cfg(feature = "fft")] root_by_logarithm: |n| all([300, 10_000].map(|bits| on_fraction(bits, bits, move |x, epsilon| x.root(n as u64, epsilon))).into()),
    #[cfg(feature = "fft")] leaf_terms: |n| on_fraction(3, 1500 * n, |x, epsilon| x.exp(epsilon)),
    #[cfg(feature = "fft")] exact_series_ratio: |n| on_fraction((5000 / n).isqrt(), 20_000, |x, epsilon| x.exp(epsilon) + x.sin(epsilon)),
    #[cfg(feature = "fft")] exact_arc: |n| all([3, 6, 12].map(|height| on_fraction(height, 20 * n, |x, epsilon| x.atan(epsilon))).into()),
    #[cfg(feature = "fft")] exact_arc_ratio: |n| on_fraction(20_000 / n / 2, 20_000, |x, epsilon| x.atan(epsilon)),
    #[cfg(feature = "fft")] exp_chunks: exponential,
    #[cfg(feature = "fft")] rotation_chunks: sine,
    #[cfg(feature = "fft")] first_chunk: |n| exponential(profile().exp_chunks + 1000 * n),
    #[cfg(feature = "fft")] last_chunk_ratio: |n| exponential(profile().exp_chunks + 100 * n),
};
