//! Measures each threshold and rewrites its column of the table: `tuner FILE [--without-avx512] [NAME...]`.
//! `make tune` runs it.
//!
//! A candidate is scored on a spread of sizes around the whole range that is tried, by the geometric mean of its
//! times. That counts what a threshold does inside a recursion as well as at the top.
//!
//! Which algorithm wins depends on whether another thread shares the core, and on a virtual machine that changes from
//! one second to the next. So candidates take turns, a time counts only against the others of its round, and the
//! rounds are averaged without their extremes.

mod workloads;

use std::array::from_fn;
use std::sync::atomic::Ordering;
use std::time::{Duration, Instant};
use std::{env, fs};

use abak::trials;
use workloads::{THRESHOLDS, Threshold, Work};

const CANDIDATES: usize = 11;
const SIZES: usize = 12;
const ROUNDS: usize = 13;
/// Slow work gets fewer rounds than that, once it has had this long.
const PATIENCE: Duration = Duration::from_secs(30);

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
fn trimmed_mean(values: impl IntoIterator<Item = f64>) -> f64 {
    let mut values = Vec::from_iter(values);
    values.sort_by(f64::total_cmp);
    let middle = &values[values.len() / 6..values.len() - values.len() / 6];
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
    let (start, mut rounds) = (Instant::now(), Vec::<Vec<[f64; CANDIDATES]>>::new());
    while rounds.len() < ROUNDS && (rounds.len() < 3 || start.elapsed() < PATIENCE) {
        rounds
            .push(works.iter_mut().map(|(work, repeats)| take_turns(threshold, &candidates, work, *repeats)).collect());
    }
    let scores: [f64; CANDIDATES] = from_fn(|index| {
        (0..SIZES).map(|size| trimmed_mean(rounds.iter().map(|round| round[size][index]))).sum::<f64>() / SIZES as f64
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
