//! Measures each threshold and rewrites its column of the table: `tuner FILE [--without-avx512] [NAME...]`.
//! `make tune` runs it.
//!
//! A candidate is scored on a spread of sizes around the whole range that is tried, by the geometric mean of its
//! times. That counts what a threshold does inside a recursion as well as at the top.
//!
//! Which algorithm wins depends on whether another thread shares the core, and on a virtual machine that changes from
//! one second to the next. So candidates take turns, a time counts only against the others of its round, and the
//! rounds are averaged without their extremes.

use std::array::from_fn;
use std::hint::black_box;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::{Duration, Instant};
use std::{env, fs};

use abak::{Frac, Int, Rounding, trials};

const CANDIDATES: usize = 11;
const SIZES: usize = 12;
const ROUNDS: usize = 13;

type Work = Box<dyn FnMut()>;

struct Threshold {
    name: &'static str,
    trial: &'static AtomicUsize,
    /// The work in which the threshold decides about a length of `n` limbs.
    work: fn(n: usize) -> Work,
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

/// The exponential, whose series takes the high parts of products.
fn exponential(n: usize) -> Work {
    let (x, epsilon) = (Frac::ratio(number(n), number(n)), Frac::ratio(Int::from(1), number(n)));
    Box::new(move || _ = black_box(x.exp(&epsilon)))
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
static THRESHOLDS: &[Threshold] = &thresholds! {
    vector_sum: |n| on_numbers(n, n, |r, _, a, b| r.set_add(a, b)),
    vector_half_limb: |n| on_numbers(n, 1, |r, _, a, _| r.set_mul(a, 1_000_000_007)),
    mul_karatsuba: multiply,
    square_karatsuba: square,
    mul_fft: multiply,
    square_fft: square,
    mul_toom: multiply,
    square_toom: square,
    mul_high_whole: exponential,
    reused_fft: |n| parse(6 * n),
    fft_imbalance: |n| on_numbers(1500 * n, 1500, |r, _, a, b| r.set_mul(a, b)),
    div_limb_reciprocal: divide_by_limb,
    div_limb_fold: divide_by_limb,
    rem_limb_fold: remainder_by_limb,
    gcd_limb_remainder: |n| on_numbers(n, 1, |r, _, a, _| r.set_gcd(a, 1_000_000_007)),
    cancel_by_remainder: fraction_by_word,
    div_recursive: divide,
    div_newton_reused: |n| print(6 * n),
    div_newton: divide,
    reciprocal_newton: |n| divide(5 * n),
    quotient_halving: |n| on_numbers(2 * n, n, |q, _, a, b| q.set_div(a, b)),
    sqrt_estimate: square_root,
    summed_fft: |n| gcd(8 * n),
    half_gcd_recursive: |n| gcd(8 * n),
    gcd_half: gcd,
    print_split: |n| print(2 * n),
    parse_split: |n| parse(2 * n),
    pow_mod_division: |n| on_numbers(n, n, |r, _, a, b| r.set_pow_mod(a, 0xfedc_ba98u32, b)),
};

/// `count` values in equal ratios from `centre / spread` to `centre * spread`.
fn spread(centre: usize, spread: f64, count: usize) -> impl Iterator<Item = usize> {
    (0..count).map(move |i| (centre as f64 * spread.powf(2.0 * i as f64 / (count - 1) as f64 - 1.0)).round() as usize)
}

fn seconds(work: &mut Work, repeats: u32) -> f64 {
    let start = Instant::now();
    (0..repeats).for_each(|_| work());
    start.elapsed().as_secs_f64() / f64::from(repeats)
}

/// The mean of the middle two thirds.
fn trimmed_mean<const N: usize>(mut values: [f64; N]) -> f64 {
    values.sort_by(f64::total_cmp);
    let middle = &values[N / 6..N - N / 6];
    middle.iter().sum::<f64>() / middle.len() as f64
}

/// The logarithm of each candidate's time, less their mean.
fn take_turns(threshold: &Threshold, candidates: &[usize], work: &mut Work, repeats: u32) -> [f64; CANDIDATES] {
    let times: [f64; CANDIDATES] = from_fn(|index| {
        threshold.trial.store(candidates[index], Ordering::Relaxed);
        // The last candidate's wide vectors may have slowed the processor, which takes this long to pass.
        let start = Instant::now();
        while trials::column() > 0 && start.elapsed() < Duration::from_micros(900) {
            work();
        }
        seconds(work, repeats).ln()
    });
    times.map(|time| time - trimmed_mean(times))
}

fn measure(threshold: &Threshold, current: usize, least: usize) -> usize {
    let candidates: Vec<usize> = spread(current, 2.0, CANDIDATES).map(|value| value.max(least)).collect();
    let mut works: Vec<(Work, u32)> = spread(current, 2.3, SIZES)
        .map(|n| {
            let mut work = (threshold.work)(n.max(2));
            work();
            let repeats = (3e-4 / seconds(&mut work, 1)).ceil() as u32;
            (work, repeats)
        })
        .collect();
    // Each round goes through all the sizes, so that all meet the machine in each of its moods.
    let rounds: [Vec<[f64; CANDIDATES]>; ROUNDS] = from_fn(|_| {
        works.iter_mut().map(|(work, repeats)| take_turns(threshold, &candidates, work, *repeats)).collect()
    });
    let scores: [f64; CANDIDATES] = from_fn(|index| {
        (0..SIZES).map(|size| trimmed_mean(rounds.each_ref().map(|round| round[size][index]))).sum::<f64>()
            / SIZES as f64
    });
    // The scores are smoothed with their neighbours'. Within the noise, the value stays as it is.
    let mut smooth: [f64; CANDIDATES] =
        from_fn(|i| (scores[i.saturating_sub(1)] + 2.0 * scores[i] + scores[(i + 1).min(CANDIDATES - 1)]) / 4.0);
    smooth[CANDIDATES / 2] -= 0.008;
    candidates[(0..CANDIDATES).min_by(|&i, &j| smooth[i].total_cmp(&smooth[j])).unwrap()]
}

fn main() {
    fastrand::seed(0);
    let mut arguments = env::args().skip(1);
    let path = arguments.next().expect("usage: tuner FILE [NAME...]");
    let mut names: Vec<String> = arguments.collect();
    if names.first().is_some_and(|first| first == "--without-avx512") {
        names.remove(0);
        let usual = trials::column();
        trials::give_up_avx512();
        if trials::column() == usual {
            return;
        }
    }
    let (column, mut table) = (trials::column(), fs::read_to_string(&path).unwrap());
    for threshold in
        THRESHOLDS.iter().filter(|threshold| names.is_empty() || names.iter().any(|name| name == threshold.name))
    {
        let start = format!("    {}: ", threshold.name);
        let line = table.lines().find(|line| line.starts_with(&start)).expect("a row for each threshold");
        let mut row: Vec<usize> =
            line[start.len()..].split(|c: char| !c.is_ascii_digit()).flat_map(str::parse).collect();
        let least = row.pop().expect("a least value");
        let value = measure(threshold, row[column], least);
        println!("{}, column {column}: {} -> {value}", threshold.name, row[column]);
        threshold.trial.store(value, Ordering::Relaxed);
        row[column] = value;
        table = table.replace(line, &format!("{start}{row:?}, at least {least};"));
    }
    fs::write(path, table).unwrap();
}
