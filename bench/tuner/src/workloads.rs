//! The work by which each threshold is judged.

use std::hint::black_box;
use std::sync::atomic::AtomicUsize;

use abak::{Frac, Int, Rounding, trials};

pub type Work = Box<dyn FnMut()>;

pub struct Threshold {
    pub name: &'static str,
    pub trial: &'static AtomicUsize,
    /// The work in which the threshold decides about the value `n`, or, if it is no size, work that grows with `n`.
    pub work: fn(n: usize) -> Work,
}

fn number(limbs: usize) -> Int {
    let mut value = Int::new();
    value.set_u64_limbs(&(0..limbs).map(|_| fastrand::u64(1..)).collect::<Vec<_>>(), false).unwrap();
    value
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

/// `2^bits` or a little more.
fn of_bits(bits: usize) -> Int {
    (number(bits / 64 + 1) | (Int::from(1) << (bits / 64 * 64 + 63))) >> (63 - bits % 64)
}

/// Repeats `function` within `2^-precision`, on an argument below 1 whose parts have about `height` bits.
fn on_fraction(height: usize, precision: usize, function: impl Fn(&Frac, &Frac) -> Frac + 'static) -> Work {
    let (x, epsilon) = (Frac::ratio(of_bits(height), of_bits(height + 1)), Frac::ratio(1, of_bits(precision)));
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
    let pairs: Vec<_> = (0..256).map(|_| (of_bits(bits - 1), of_bits(bits - 1 - gap.min(60)))).collect();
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

macro_rules! thresholds {
    ($($name:ident: $work:expr,)+) => {
        [$(Threshold { name: stringify!($name), trial: &trials::$name, work: $work }),+]
    };
}

/// Each comes after those that its work depends on.
pub static THRESHOLDS: &[Threshold] = &thresholds! {
    vector_sum: |n| on_numbers(n, n, |r, _, a, b| r.set_add(a, b)),
    vector_half_limb: |n| on_numbers(n, 1, |r, _, a, _| r.set_mul(a, 1_000_000_007)),
    vector_aligned: |n| on_numbers(n, n, |r, _, a, b| r.set_add(a, b).and_then(|()| r.set_mul(a, 1_000_000_007))),
    row_groups: |n| on_numbers(n, 1, |r, _, a, b| r.try_add_mul(a, b).and_then(|()| r.try_sub_mul(a, b))),
    mul_karatsuba: multiply,
    square_karatsuba: square,
    mul_fft: multiply,
    square_fft: square,
    mul_toom: multiply,
    square_toom: square,
    mul_high_whole: |n| exponential(64 * n),
    reused_fft: |n| parse(6 * n),
    fft_imbalance: |n| on_numbers(1500 * n, 1500, |r, _, a, b| r.set_mul(a, b)),
    div_limb_reciprocal: divide_by_limb,
    div_limb_fold: divide_by_limb,
    rem_limb_fold: remainder_by_limb,
    gcd_limb_division: |gap| short_gcd(64, gap),
    gcd_wide_division: |gap| short_gcd(128, gap),
    gcd_limb_remainder: |n| on_numbers(n, 1, |r, _, a, _| r.set_gcd(a, 1_000_000_007)),
    cancel_by_remainder: fraction_by_word,
    div_recursive: divide,
    div_newton_reused: |n| print(6 * n),
    div_newton: divide,
    reciprocal_newton: |n| divide(5 * n),
    quotient_halving: |n| on_numbers(2 * n, n, |q, _, a, b| q.set_div(a, b)),
    sqrt_estimate: square_root,
    amid_rows_fft: |n| square_root(3 * n),
    sqrt_newton: |n| square_root(2 * n),
    summed_fft: |n| gcd(8 * n),
    half_gcd_recursive: |n| gcd(8 * n),
    gcd_half: gcd,
    print_split: |n| print(2 * n),
    parse_split: |n| parse(2 * n),
    pow_mod_division: |n| on_numbers(n, n, |r, _, a, b| r.set_pow_mod(a, 0xfedc_ba98u32, b)),
    table_row_bits: |n| all(vec![exponential(n * n), sine(n * n), logarithm(n * n)]),
    halving_cost: |n| all(vec![exponential(400 * n), sine(400 * n)]),
    inverse_growth: |n| logarithm(50 * n * n),
    root_by_logarithm: |n| all([300, 10_000].map(|bits| on_fraction(bits, bits, move |x, epsilon| x.root(n as u64, epsilon))).into()),
    leaf_terms: |n| on_fraction(3, 1500 * n, |x, epsilon| x.exp(epsilon)),
    exact_series_ratio: |n| on_fraction((5000 / n).isqrt(), 20_000, |x, epsilon| x.exp(epsilon) + x.sin(epsilon)),
    exact_arc: |n| all([3, 6, 12].map(|height| on_fraction(height, 20 * n, |x, epsilon| x.atan(epsilon))).into()),
    exp_chunks: exponential,
    rotation_chunks: sine,
    first_chunk: |n| exponential(trials::exp_chunks_from() + 1000 * n),
    last_chunk_ratio: |n| exponential(trials::exp_chunks_from() + 100 * n),
};
