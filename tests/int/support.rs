//! Seeded operands, made to hit carries and corrections.

use abak::Int;
pub use fastrand::Rng;
pub use num_bigint::BigInt;
use num_bigint::{BigUint, Sign};

/// Exactly `words` 64-bit words: random, or runs of special ones, or next to a power of two.
pub fn magnitude(rng: &mut Rng, words: usize) -> Int {
    let style = rng.u8(..8);
    let mut run = 0;
    let mut limbs: Vec<u64> = (0..words)
        .map(|_| match style {
            0 => u64::MAX,
            1 => 0,
            2..=4 => {
                if rng.usize(..1 + words / 8) == 0 || style == 2 {
                    run = [0, 0, u64::MAX, u64::MAX, 1, 1 << 63, u64::MAX - 1, u64::MAX << 32, rng.u64(..)]
                        [rng.usize(..9)];
                }
                run
            }
            _ => rng.u64(..),
        })
        .collect();
    if let Some(top) = limbs.last_mut() {
        *top = (*top | 1 << 63) >> if rng.bool() { 0 } else { rng.u32(..64) };
        limbs[0] |= u64::from(rng.bool());
    }
    let mut value = Int::new();
    value.set_u64_limbs(&limbs, false).unwrap();
    value
}

pub fn signed(rng: &mut Rng, words: usize) -> Int {
    let value = magnitude(rng, words);
    if rng.bool() { -value } else { value }
}

/// A length up to `most`, with each order of magnitude about as likely.
pub fn length(rng: &mut Rng, most: usize) -> usize {
    ((most as f64 + 2.0).powf(rng.f64()) as usize - 1).min(most)
}

pub fn any(rng: &mut Rng, most_words: usize) -> Int {
    let words = length(rng, most_words);
    signed(rng, words)
}

pub fn oracle(value: &Int) -> BigInt {
    assert_ne!(value.u64_limbs().next_back(), Some(0), "not trimmed");
    let digits = value.u64_limbs().flat_map(|limb| [limb as u32, (limb >> 32) as u32]).collect();
    BigInt::from_biguint(if value.is_negative() { Sign::Minus } else { Sign::Plus }, BigUint::new(digits))
}

/// Runs `case` with seeds from 0, and names the seed of one that fails. `ABAK_SOAK=n` runs `n` times as many,
/// and `n` may be below 1.
pub fn cases(count: u64, case: impl Fn(&mut Rng)) {
    struct Seed(u64);
    impl Drop for Seed {
        fn drop(&mut self) {
            if std::thread::panicking() {
                eprintln!("failed with seed {}", self.0);
            }
        }
    }
    let factor = std::env::var("ABAK_SOAK").map_or(1.0, |factor| factor.parse::<f64>().unwrap());
    for seed in (0..(count as f64 * factor).ceil() as u64).map(Seed) {
        case(&mut Rng::with_seed(seed.0));
    }
}

#[track_caller]
pub fn check(value: &Int, expected: &BigInt) {
    assert!(oracle(value) == *expected, "wrong value of {} bits; expected {}", value.bit_length(), expected.bits());
}
