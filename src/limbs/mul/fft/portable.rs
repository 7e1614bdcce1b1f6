//! The field in integers: fully reduced residues in Montgomery's form, with `R = 2^64`.

use core::array::from_fn;

use super::field::{self, Digits, Field, GARNER, PRIMES, Residues, Tables, define_tables, mul_mod};

#[derive(Clone, Copy)]
pub struct Portable;

const fn times_r(value: u64, p: u64) -> u64 {
    (((value as u128) << 64) % p as u128) as u64
}

const fn montgomery_form(value: Residues) -> Residues {
    let [p0, p1, p2, p3] = PRIMES;
    [times_r(value[0], p0), times_r(value[1], p1), times_r(value[2], p2), times_r(value[3], p3)]
}

define_tables!(Residues, 128, montgomery_form);

/// `value / R` modulo prime `lane`, for `value < p·R`.
#[inline(always)]
fn divide_by_r(value: u128, lane: usize) -> u64 {
    // Since 2^32 divides p - 1, p·(2 - p) is 1 modulo R.
    let multiple = (value as u64).wrapping_mul(2u64.wrapping_sub(PRIMES[lane]));
    difference((value >> 64) as u64, ((u128::from(multiple) * u128::from(PRIMES[lane])) >> 64) as u64, lane)
}

#[inline(always)]
fn difference(a: u64, b: u64, lane: usize) -> u64 {
    let wrapped = a.wrapping_sub(b);
    wrapped.min(wrapped.wrapping_add(PRIMES[lane]))
}

#[inline(always)]
fn product(a: u64, b: u64) -> u128 {
    u128::from(a) * u128::from(b)
}

// SAFETY: the vector is four plain integers.
unsafe impl Field for Portable {
    type Vector = Residues;

    #[inline(always)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    fn tables(self) -> &'static Tables<Residues> {
        &TABLES
    }

    #[inline]
    fn add(self, a: Residues, b: Residues) -> Residues {
        from_fn(|lane| difference(a[lane] + b[lane], PRIMES[lane], lane))
    }

    #[inline]
    fn sub(self, a: Residues, b: Residues) -> Residues {
        from_fn(|lane| difference(a[lane], b[lane], lane))
    }

    #[inline]
    fn mul(self, a: Residues, b: Residues) -> Residues {
        from_fn(|lane| divide_by_r(product(a[lane], b[lane]), lane))
    }

    #[inline(always)]
    fn reduce(self, a: Residues) -> Residues {
        a
    }

    #[inline]
    fn coefficient(self, low: u64, high: u64) -> Residues {
        const LOW_WEIGHT: Residues = montgomery_form(montgomery_form([1; 4]));
        const HIGH_WEIGHT: Residues = montgomery_form(montgomery_form([1 << 48; 4]));
        from_fn(|lane| divide_by_r(product(low, LOW_WEIGHT[lane]) + product(high, HIGH_WEIGHT[lane]), lane))
    }

    fn digits(self, values: &mut [Residues], scale: Residues, digits: &mut Digits) {
        // The negatives of Garner's constants, in Montgomery's form.
        const WEIGHTS: [Residues; 4] = {
            let mut weights = GARNER;
            let mut n = 0;
            while n < 16 {
                let p = PRIMES[n / 4];
                weights[n / 4][n % 4] = times_r(mul_mod(GARNER[n / 4][n % 4], p - 1, p), p);
                n += 1;
            }
            weights
        };
        for (index, value) in values.iter().enumerate() {
            let value = self.mul(*value, scale);
            for k in 0..4 {
                let lower: u128 = (0..k).map(|i| product(digits[i][index], WEIGHTS[k][i])).sum();
                digits[k][index] = divide_by_r(u128::from(value[k]) + lower, k);
            }
        }
    }
}
