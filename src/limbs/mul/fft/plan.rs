//! The shape of a transform, and the memory that it takes.

use super::LIMB_BYTES;
use super::field::MAX_WIDE_TERMS;

/// Limbs that hold one coefficient's four residues.
const COEFFICIENT_LIMBS: usize = 32 / LIMB_BYTES;
const MAX_DEPTH: usize = if cfg!(x86_kernels) { 2 } else { 1 };
const MIN_ROW_LEN: usize = 16;
const MAX_ROWS: usize = 64;
/// The most coefficients that a transform needs beyond its rows.
const MAX_SPARE: usize = 4096;

/// Lengths are counted in vectors.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Plan {
    pub(super) coefficient_bytes: usize,
    pub(super) row_len: usize,
    pub(super) rows: usize,
    pub(super) cyclic: bool,
}

/// The coefficients in a vector of the field that this processor uses.
#[inline(always)]
fn depth() -> usize {
    #[cfg(x86_kernels)]
    if super::registers::Avx512::detect().is_some() {
        return MAX_DEPTH;
    }
    1
}

/// The size of coefficients of which as many products may be summed as there are in `limbs`.
fn coefficient_bytes(limbs: usize) -> usize {
    if limbs <= (MAX_WIDE_TERMS - 1) * 11 / LIMB_BYTES { 11 } else { 10 }
}

impl Plan {
    fn new(coefficient_bytes: usize, coefficients: usize, cyclic: bool) -> Self {
        let (vectors, mut row_len) = (coefficients.div_ceil(depth()), MIN_ROW_LEN);
        while row_len * MAX_ROWS < vectors {
            row_len *= 4;
        }
        Self { coefficient_bytes, row_len, rows: (vectors + row_len - 1) >> row_len.ilog2(), cyclic }
    }

    fn acyclic(an: usize, bn: usize, bytes: usize) -> Self {
        Self::new(bytes, coefficients(an, bytes) + coefficients(bn, bytes) - 1, false)
    }

    /// For whole products of factors up to these lengths.
    pub fn whole(an: usize, bn: usize) -> Self {
        Self::acyclic(an, bn, coefficient_bytes(an.min(bn)))
    }

    /// For sums of two such products, which are one limb longer.
    pub fn summed(an: usize, bn: usize) -> Self {
        Self::acyclic(an + 1, bn, coefficient_bytes(2 * an.min(bn) + 1))
    }

    /// For products modulo `B^m - 1`, where `m`, given by [`Self::limbs`], is at least `least` and the factors' length.
    pub fn cyclic(least: usize, shorter: usize) -> Self {
        let bytes = coefficient_bytes(shorter);
        Self::new(bytes, coefficients(least, bytes).next_power_of_two().max(MIN_ROW_LEN * depth()), true)
    }

    /// The limbs that the coefficients span.
    pub fn limbs(&self) -> usize {
        self.len() / LIMB_BYTES * self.vector_bytes()
    }

    /// The bytes of a number that go into one vector.
    pub(super) fn vector_bytes(&self) -> usize {
        self.coefficient_bytes * depth()
    }

    pub(super) fn len(&self) -> usize {
        self.rows * self.row_len
    }

    /// The rows of the transform before truncation.
    pub(super) fn full_rows(&self) -> usize {
        self.rows.next_power_of_two()
    }

    /// Columns transformed at a time.
    pub(super) fn band(&self) -> usize {
        let spare = MAX_SPARE / depth();
        if self.full_rows() * self.row_len <= 2 * spare { self.row_len } else { spare / MAX_ROWS }
    }

    /// Vectors that the transform of the columns needs after the rows.
    pub(super) fn spare(&self) -> usize {
        if self.band() == self.row_len {
            (self.full_rows() - self.rows) * self.row_len
        } else {
            self.full_rows() * self.band()
        }
    }
}

/// How many coefficients of `bytes` hold `limbs`. Constant divisors are much the quicker.
#[inline(always)]
fn coefficients(limbs: usize, bytes: usize) -> usize {
    let total = limbs.saturating_mul(LIMB_BYTES);
    if bytes == 11 { total.div_ceil(11) } else { total.div_ceil(10) }
}

/// Limbs that hold the transform for a result of up to `limbs`. Rounding up to whole rows adds at most a sixteenth,
/// or one shortest row, and aligning them one vector.
pub fn spectrum_len(limbs: usize) -> usize {
    let coefficients = coefficients(limbs, coefficient_bytes(limbs));
    (coefficients + coefficients / 16 + (MIN_ROW_LEN + 2) * MAX_DEPTH).saturating_mul(COEFFICIENT_LIMBS)
}

/// Scratch for a result of up to `limbs` with a [`Spectrum`](super::Spectrum): one transform and its spare vectors.
pub fn work_len(limbs: usize) -> usize {
    let spectrum = spectrum_len(limbs);
    spectrum + spectrum.min(MAX_SPARE * COEFFICIENT_LIMBS)
}

#[cfg(test)]
mod tests {
    use std::vec;

    use super::super::Spectrum;
    use super::*;
    use crate::limbs::mul::schoolbook;
    use crate::limbs::{Limb, arch};

    /// Only factors of millions of limbs get such a plan by themselves.
    #[test]
    fn narrow_coefficients_give_the_same_product() {
        arch::on_each_processor(|| {
            let mut rng = fastrand::Rng::with_seed(0);
            for (n, mask) in [1, 2, 19, 20, 21, 333].into_iter().flat_map(|n| [(n, 0), (n, Limb::MAX)]) {
                let [a, b] =
                    [2 * n, n].map(|len| (0..len).map(|_| rng.u64(..) as Limb | mask).collect::<vec::Vec<_>>());
                let (mut found, mut expected) = (vec![0; 3 * n], vec![0; 3 * n]);
                let (mut storage, mut scratch) = (vec![0; spectrum_len(4 * n)], vec![0; work_len(4 * n)]);
                Spectrum::new(Plan::acyclic(2 * n, n, 10), &b, &mut storage, &mut scratch).mul(
                    &mut found,
                    &a,
                    &mut scratch,
                );
                schoolbook(&mut expected, &a, &b);
                assert!(found == expected, "{n}");
            }
        });
    }
}
