//! Between limbs and coefficients.

use core::slice;

use super::Plan;
use super::field::{BATCH, Field, PRIMES};
use crate::limbs::{Limb, bits_at};

/// Fills the rows of `band` with the coefficients of `number` from `column` on; zero beyond its end.
pub fn pack_band<F: Field>(field: F, plan: &Plan, band: &mut [F::Vector], number: &[Limb], column: usize) {
    let size = plan.coefficient_bytes;
    let high_mask = (1 << (8 * size - 48)) - 1;
    // SAFETY: limbs are plain bytes.
    let bytes = unsafe { slice::from_raw_parts(number.as_ptr().cast::<u8>(), size_of_val(number)) };
    field.run(
        #[inline(always)]
        || {
            for (row, values) in band.chunks_exact_mut(plan.band()).enumerate() {
                let mut start = (row * plan.row_len + column) * size;
                for value in values {
                    let (low, high) = match bytes.get(start..).and_then(<[u8]>::first_chunk::<14>) {
                        Some(&[ref low @ .., _, _, _, _, _, _]) if cfg!(target_endian = "little") => {
                            let high = bytes[start + 6..].first_chunk().copied().unwrap_or_default();
                            (u64::from_le_bytes(*low), u64::from_le_bytes(high))
                        }
                        _ if start >= bytes.len() => (0, 0),
                        _ => (bits_at(number, 8 * start as u64), bits_at(number, 8 * start as u64 + 48)),
                    };
                    *value = field.coefficient(low & ((1 << 48) - 1), high & high_mask);
                    start += size;
                }
            }
        },
    );
}

/// Fills `r` with the sum of the coefficients in `data`, which carry a factor of the transform's full length.
/// Returns the part of the sum beyond the plan's limbs.
pub fn unpack<F: Field>(field: F, plan: &Plan, r: &mut [Limb], data: &mut [F::Vector]) -> u128 {
    // SAFETY: limbs are plain bytes.
    let bytes = unsafe { slice::from_raw_parts_mut(r.as_mut_ptr().cast::<u8>(), size_of_val(r)) };
    let layers = (plan.full_rows() * plan.row_len).ilog2();
    let beyond = match plan.coefficient_bytes {
        11 => unpack_bytes::<F, 11>(field, bytes, data, layers),
        _ => unpack_bytes::<F, 10>(field, bytes, data, layers),
    };
    r.iter_mut().for_each(|limb| *limb = Limb::from_le(*limb));
    beyond
}

fn unpack_bytes<F: Field, const SIZE: usize>(field: F, bytes: &mut [u8], data: &mut [F::Vector], layers: u32) -> u128 {
    field.run(
        #[inline(always)]
        || {
            let mut scale = field.tables().garner_scale;
            for _ in 0..layers {
                scale = field.mul(scale, field.tables().half);
            }
            let needed = data.len().min(bytes.len().div_ceil(SIZE).next_multiple_of(4));
            let (mut digits, mut carry) = ([[0; BATCH]; 4], 0);
            for (batch, start) in data[..needed].chunks_mut(BATCH).zip((0..).step_by(BATCH * SIZE)) {
                field.digits(batch, scale, &mut digits);
                let [d0, d1, d2, d3] = &digits;
                // Each store runs a few bytes ahead, which the next one overwrites.
                match bytes.get_mut(start..start + BATCH * SIZE + 16).filter(|_| batch.len() == BATCH) {
                    Some(room) => (0..BATCH).for_each(|i| {
                        let low = add_coefficient::<SIZE>(&mut carry, [d0[i], d1[i], d2[i], d3[i]]);
                        room[i * SIZE..][..16].copy_from_slice(&low.to_le_bytes());
                    }),
                    None => (0..batch.len()).for_each(|i| {
                        let low = add_coefficient::<SIZE>(&mut carry, [d0[i], d1[i], d2[i], d3[i]]);
                        write_at(bytes, start + i * SIZE, low);
                    }),
                }
            }
            write_at(bytes, needed * SIZE, carry);
            carry
        },
    )
}

/// Adds a coefficient, given in the mixed radix of the primes, to `carry`. Returns the low 16 bytes of the sum, and
/// leaves in `carry` all but the lowest `SIZE`.
#[inline(always)]
fn add_coefficient<const SIZE: usize>(carry: &mut u128, [d0, d1, d2, d3]: [u64; 4]) -> u128 {
    let product = |a: u64, b: u64| u128::from(a) * u128::from(b);
    let halves = |value: u128| (value as u64, (value >> 64) as u64);
    let (weight_low, weight_high) = halves(product(PRIMES[0], PRIMES[1]));
    let (lower_low, lower_high) = halves(product(d1, PRIMES[0]) + u128::from(d0) + *carry);
    let (upper_low, upper_high) = halves(product(d3, PRIMES[2]) + u128::from(d2));

    let (word0, spill) = halves(product(upper_low, weight_low) + u128::from(lower_low));
    let middle = product(upper_low, weight_high) + product(upper_high, weight_low);
    let (word1, spill) = halves(middle + u128::from(spill) + u128::from(lower_high));
    let top = product(upper_high, weight_high) + u128::from(spill);
    *carry = u128::from(word1 >> (8 * SIZE - 64)) | top << (128 - 8 * SIZE);
    u128::from(word0) | u128::from(word1) << 64
}

/// Writes as much of `value` as fits from `start` on.
#[inline(always)]
fn write_at(bytes: &mut [u8], start: usize, value: u128) {
    let Some(rest) = bytes.get_mut(start..) else { return };
    match rest.first_chunk_mut() {
        Some(whole) => *whole = value.to_le_bytes(),
        None => rest.copy_from_slice(&value.to_le_bytes()[..rest.len()]),
    }
}
