//! Modular powers, by a sliding window over the exponent.

use super::arch::direct;
use super::div::{DivAlgorithm, Divisor, div_rem, div_rem_scratch_up_to, divide, divide_scratch};
use super::mul::{mul, mul_scratch};
use super::{
    Limb, add, arch, bit_length, bits_at, compare, copy, copy_padded, invert_odd, shl, shl_assign, shr, sub_assign,
    tuning,
};

/// The table of odd powers stops growing at this many limbs, or at two entries.
const MAX_TABLE_LIMBS: usize = if cfg!(compact) { 1 << 9 } else { 1 << 16 };

/// How a product is brought back to the modulus's length.
enum Reduction<'a> {
    /// Values carry a factor `B^n`, and are below `B^n` but perhaps not below the odd modulus.
    Montgomery { modulus: &'a [Limb], inverse: Limb },
    /// By the modulus shifted left to normalize it.
    Division { normalized: &'a [Limb], shift: u32, reused: Option<Divisor<'a>> },
    /// Modulo `B^n`.
    Truncation,
}

impl Reduction<'_> {
    /// Reduces `product`, twice as long, into `r`.
    #[cfg_attr(not(compact), inline(always))]
    fn reduce(&self, r: &mut [Limb], product: &mut [Limb], scratch: &mut [Limb]) {
        let n = r.len();
        match self {
            Self::Montgomery { modulus, inverse } => {
                assert!(product.len() == 2 * modulus.len());
                // SAFETY: the lengths were checked.
                unsafe { arch::montgomery_rows(product.as_mut_ptr(), modulus.as_ptr(), modulus.len(), *inverse) };
                if add(r, &product[..n], &product[n..]) != 0 {
                    sub_assign(r, modulus);
                }
            }
            Self::Division { .. } if !tuning::SUBQUADRATIC => unreachable!(),
            Self::Division { normalized, shift, reused } => {
                // Both factors are below the modulus, so the shift loses nothing and the dividend is normalized.
                shl_assign(product, *shift);
                match reused {
                    Some(divisor) => divisor.divide(r, product, scratch),
                    None => divide(r, product, normalized, scratch),
                }
                shr(r, &product[..n], *shift);
            }
            Self::Truncation => copy(r, &product[..n]),
        }
    }
}

/// The width of window that needs the fewest products, the table's included.
fn window_bits(exponent_bits: u64, n: usize) -> u32 {
    let products = |width: u32| (1 << (width - 1)) + exponent_bits / u64::from(width + 1);
    let mut width = 1;
    while products(width + 1) < products(width) && (width < 2 || n << width <= MAX_TABLE_LIMBS) {
        width += 1;
    }
    width
}

/// Scratch for [`pow_mod`] and [`pow_truncated`].
pub fn pow_mod_scratch(n: usize, exponent_bits: u64) -> usize {
    let table = n << (window_bits(exponent_bits, n) - 1);
    let dividing = if Divisor::pays(n) { Divisor::storage(n, n) + Divisor::scratch(n, n) } else { 0 };
    let powering = table + 2 * n + mul_scratch(n, n).max(divide_scratch(n, n));
    n + dividing + powering.max(3 * n + 1 + div_rem_scratch_up_to(2 * n, n))
}

/// `x = x^exponent mod modulus`, for `x` below the trimmed, odd modulus and as long, and a trimmed, non-zero
/// exponent.
pub fn pow_mod(x: &mut [Limb], exponent: &[Limb], modulus: &[Limb], scratch: &mut [Limb]) {
    let n = modulus.len();
    debug_assert!(modulus[0] % 2 == 1);
    if !tuning::SUBQUADRATIC || n < tuning::pow_mod_division() {
        return pow_montgomery(x, exponent, modulus, scratch);
    }
    let shift = modulus[n - 1].leading_zeros();
    let (normalized, scratch) = scratch.split_at_mut(n);
    shl(normalized, modulus, shift);
    let (storage, scratch) = scratch.split_at_mut(if Divisor::pays(n) { Divisor::storage(n, n) } else { 0 });
    let reused = Divisor::pays(n).then(|| Divisor::new(normalized, n, storage, scratch));
    power(x, exponent, &Reduction::Division { normalized, shift, reused }, scratch);
}

/// `x = x^exponent mod B^len`, for a trimmed, non-zero exponent.
pub fn pow_truncated(x: &mut [Limb], exponent: &[Limb], scratch: &mut [Limb]) {
    power(x, exponent, &Reduction::Truncation, scratch);
}

fn pow_montgomery(x: &mut [Limb], exponent: &[Limb], modulus: &[Limb], scratch: &mut [Limb]) {
    let n = modulus.len();
    let (wide, rest) = scratch.split_at_mut(2 * n);
    let (quotient, rest) = rest.split_at_mut(n + 1);
    wide[..n].fill(0);
    copy(&mut wide[n..], x);
    div_rem(quotient, x, wide, modulus, rest, DivAlgorithm::Auto);

    let reduction = Reduction::Montgomery { modulus, inverse: invert_odd(modulus[0]).wrapping_neg() };
    power(x, exponent, &reduction, scratch);

    // One more reduction removes the factor, and leaves at most the modulus itself.
    let (wide, rest) = scratch.split_at_mut(2 * n);
    copy_padded(wide, x);
    reduction.reduce(x, wide, rest);
    if compare(x, modulus).is_ge() {
        sub_assign(x, modulus);
    }
}

fn power(x: &mut [Limb], exponent: &[Limb], reduction: &Reduction, scratch: &mut [Limb]) {
    let n = x.len();
    let (table, scratch) = scratch.split_at_mut(n << (window_bits(bit_length(exponent), n) - 1));
    let (product, scratch) = scratch.split_at_mut(2 * n);
    // Short products are so quick that choosing how to do each would show.
    if let Reduction::Montgomery { modulus, inverse } = *reduction
        && n < tuning::ALWAYS_SCHOOLBOOK
        && direct::is_ready()
    {
        assert!(modulus.len() == n);
        let (product, modulus) = (product.as_mut_ptr(), modulus.as_ptr());
        // SAFETY: the kernels are ready; `x`, the factors and the modulus have `n` limbs, and the product `2n`.
        return by_windows(
            x,
            exponent,
            table,
            #[inline(always)]
            |x, factor| unsafe {
                let x = x.as_mut_ptr();
                match factor {
                    Some(factor) => direct::mul_schoolbook(product, x, n, factor.as_ptr(), n),
                    None => direct::square_schoolbook(product, x, n),
                }
                direct::montgomery_rows(product, modulus, n, inverse);
                if arch::add(x, product, product.add(n), n) != 0 {
                    arch::sub(x, x, modulus, n);
                }
            },
        );
    }
    by_windows(x, exponent, table, |x, factor| {
        mul(product, x, factor.unwrap_or(x), scratch);
        reduction.reduce(x, product, scratch);
    });
}

/// `multiply(x, factor)` sets `x` to its product with a factor as long, or without one to its square.
#[inline(never)]
fn by_windows(
    x: &mut [Limb],
    exponent: &[Limb],
    table: &mut [Limb],
    mut multiply: impl FnMut(&mut [Limb], Option<&[Limb]>),
) {
    let n = x.len();
    let mut bits_left = bit_length(exponent);
    let width = window_bits(bits_left, n);

    // The table holds x, x³, x⁵, ...
    copy(&mut table[..n], x);
    if width > 1 {
        multiply(x, None);
    }
    for end in (n..table.len()).step_by(n) {
        table.copy_within(end - n..end, end);
        multiply(&mut table[end..end + n], Some(x));
    }

    let mut started = false;
    while bits_left > 0 {
        let available = bits_left.min(u64::from(width)) as u32;
        let window = bits_at(exponent, bits_left - u64::from(available)) & ((1 << available) - 1);
        // A window starts and ends with a set bit; a clear bit in front is only a squaring.
        let (taken, odd_power) = match window >> (available - 1) {
            0 => (available - (u64::BITS - window.leading_zeros()), None),
            _ => {
                let index = (window >> window.trailing_zeros() >> 1) as usize;
                (available - window.trailing_zeros(), Some(&table[index * n..][..n]))
            }
        };
        bits_left -= u64::from(taken);
        if started {
            for _ in 0..taken {
                multiply(x, None);
            }
        }
        match odd_power {
            Some(odd_power) if started => multiply(x, Some(odd_power)),
            Some(odd_power) => copy(x, odd_power),
            None => {}
        }
        started = true;
    }
}
