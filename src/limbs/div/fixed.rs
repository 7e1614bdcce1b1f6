//! Long division by a divisor of a few limbs, unrolled for each length so that the partial remainder stays in registers.

use core::array::from_fn;
use core::hint::cold_path;

use super::long::TopLimbs;
use crate::limbs::{BITS, Limb, Wide, arch, join, limb_at, mul_add, split};

const MAX_LIMBS: usize = 7;

/// Whether a divisor of this length has its own code here.
#[inline(always)]
pub fn covers(dn: usize) -> bool {
    (2..=MAX_LIMBS).contains(&dn) && arch::has_extensions()
}

/// Calls the instance of `$function` for a divisor that [`covers`] accepts.
macro_rules! by_length {
    ($d:expr, $function:ident $arguments:tt) => {
        // SAFETY: `covers` checked the processor.
        unsafe {
            match $d.len() {
                2 => $function::<2> $arguments,
                3 => $function::<3> $arguments,
                4 => $function::<4> $arguments,
                5 => $function::<5> $arguments,
                6 => $function::<6> $arguments,
                _ => $function::<MAX_LIMBS> $arguments,
            }
        }
    };
}

/// [`long::divide`](super::long::divide).
///
/// # Safety
/// [`covers`] accepts the divisor.
#[inline]
pub unsafe fn divide(q: &mut [Limb], u: &mut [Limb], d: &[Limb], top: &TopLimbs) {
    by_length!(d, divide_normalized(q, u, d, top));
}

/// [`div_rem`](super::div_rem), with no scratch.
///
/// # Safety
/// [`covers`] accepts the divisor.
#[inline]
pub unsafe fn div_rem(q: &mut [Limb], r: &mut [Limb], a: &[Limb], d: &[Limb]) {
    by_length!(d, divide_shifting(q, r, a, d));
}

#[target_feature(enable = "bmi2")]
fn divide_normalized<const N: usize>(q: &mut [Limb], u: &mut [Limb], d: &[Limb], top: &TopLimbs) {
    assert!(d.len() == N && u.len() == q.len() + N);
    let d: [Limb; N] = from_fn(|i| d[i]);
    let mut remainder = from_fn(|i| u[q.len() + i]);
    for (digit, &limb) in q.iter_mut().zip(&*u).rev() {
        *digit = step(&mut remainder, limb, &d, top);
    }
    u[..N].copy_from_slice(&remainder);
}

#[target_feature(enable = "bmi2")]
fn divide_shifting<const N: usize>(q: &mut [Limb], r: &mut [Limb], a: &[Limb], d: &[Limb]) {
    assert!(d.len() == N && r.len() == N && a.len() >= N && a.len() - (N - 1) == q.len());
    let shift = d[N - 1].leading_zeros() % BITS;
    let shifted =
        |x: &[Limb], i: usize| limb_at(x, i) << shift | limb_at(x, i.wrapping_sub(1)) >> 1 >> (BITS - 1 - shift);
    let d: [Limb; N] = from_fn(|i| shifted(d, i));
    let top = TopLimbs::of(&d);
    let highest = &a[a.len() - N..];
    let mut remainder = from_fn(|i| shifted(highest, i + 1));
    for (index, digit) in q.iter_mut().enumerate().rev() {
        *digit = step(&mut remainder, shifted(a, index), &d, &top);
    }
    for (i, limb) in r.iter_mut().enumerate() {
        *limb = remainder[i] >> shift | limb_at(&remainder, i + 1) << 1 << (BITS - 1 - shift);
    }
}

/// Brings down `limb`, and returns the next limb of the quotient.
#[inline(always)]
fn step<const N: usize>(remainder: &mut [Limb; N], limb: Limb, d: &[Limb; N], divisor: &TopLimbs) -> Limb {
    let top = join(remainder[N - 2], remainder[N - 1]);
    let mut next: [Limb; N] = from_fn(|i| if i == 0 { limb } else { remainder[i - 1] });
    let subtract = |next: &mut [Limb], factor: Limb| {
        next.iter_mut().zip(d).fold(0, |borrow, (limb, &d)| {
            let (low, high) = mul_add(d, factor, !*limb, borrow);
            *limb = !low;
            high
        })
    };
    if N > 2 && top == join(d[N - 2], d[N - 1]) {
        cold_path();
        subtract(&mut next, Limb::MAX);
        *remainder = next;
        return Limb::MAX;
    }
    let (mut digit, top) = divisor.step(next[N - 2], top);
    let (top, negative) = top.overflowing_sub(Wide::from(subtract(&mut next[..N - 2], digit)));
    (next[N - 2], next[N - 1]) = split(top);
    if negative {
        cold_path();
        digit -= 1;
        let mut carry = false;
        for (limb, &d) in next.iter_mut().zip(d) {
            (*limb, carry) = limb.carrying_add(d, carry);
        }
    }
    *remainder = next;
    digit
}
