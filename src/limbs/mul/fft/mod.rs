//! Multiplication by a number-theoretic transform.
//!
//! A factor is cut into coefficients of 11 bytes, and the two polynomials are multiplied modulo four primes just
//! below 2^49 at once, one prime in each lane of a vector. The Chinese remainder theorem gives back the coefficients
//! of the product, which is exact while they are below the primes' product `P`: a coefficient is a sum of at most
//! `t` terms, `t` the coefficients of the shorter factor, so `t·2^176 < P` is enough. Longer factors are cut into 10
//! bytes. `avx2` has the argument that its floating-point arithmetic is exact too.
//!
//! The coefficients are laid out as up to 64 rows, each a power of four long. The first layers of the transform run
//! down the columns (`columns`), and yield only as many rows as the product needs, so neither time nor memory jumps
//! at a power of two. The rest is a whole transform of each row (`rows`).

#[cfg(x86_kernels)]
mod avx2;
mod butterflies;
mod columns;
mod field;
mod packing;
mod portable;
mod rows;

use field::{Field, MAX_WIDE_TERMS};
use rows::Other;

use super::in_pieces;
use crate::limbs::{Limb, add_assign, add_limb};

const LIMB_BYTES: usize = size_of::<Limb>();
/// Limbs that hold one coefficient's four residues.
const VECTOR_LIMBS: usize = 32 / LIMB_BYTES;
const MIN_ROW_LEN: usize = 16;
const MAX_ROWS: usize = 64;
/// The most values that a transform needs beyond its rows.
const MAX_SPARE: usize = 4096;
/// A factor this many times longer than the other is multiplied in pieces.
const MAX_IMBALANCE: usize = 12;

/// The shape of one transform.
#[derive(Clone, Copy)]
pub struct Plan {
    coefficient_bytes: usize,
    row_len: usize,
    rows: usize,
    cyclic: bool,
}

fn coefficient_bytes(shorter_limbs: usize) -> usize {
    if (shorter_limbs * LIMB_BYTES).div_ceil(11) <= MAX_WIDE_TERMS { 11 } else { 10 }
}

impl Plan {
    fn new(coefficient_bytes: usize, coefficients: usize, cyclic: bool) -> Self {
        let mut row_len = MIN_ROW_LEN;
        while row_len * MAX_ROWS < coefficients {
            row_len *= 4;
        }
        Self { coefficient_bytes, row_len, rows: coefficients.div_ceil(row_len), cyclic }
    }

    /// For whole products of factors up to these lengths.
    pub fn whole(an: usize, bn: usize) -> Self {
        let bytes = coefficient_bytes(an.min(bn));
        Self::new(bytes, (an * LIMB_BYTES).div_ceil(bytes) + (bn * LIMB_BYTES).div_ceil(bytes) - 1, false)
    }

    /// For products modulo `B^m - 1`, where `m`, given by [`Self::limbs`], is at least `least` and the factors' length.
    pub fn cyclic(least: usize, shorter: usize) -> Self {
        let bytes = coefficient_bytes(shorter);
        Self::new(bytes, (least * LIMB_BYTES).div_ceil(bytes).next_power_of_two().max(MIN_ROW_LEN), true)
    }

    /// The limbs that the coefficients span.
    pub fn limbs(&self) -> usize {
        self.len() / LIMB_BYTES * self.coefficient_bytes
    }

    fn len(&self) -> usize {
        self.rows * self.row_len
    }

    /// The rows of the transform before truncation.
    fn full_rows(&self) -> usize {
        self.rows.next_power_of_two()
    }

    /// Columns transformed at a time.
    fn band(&self) -> usize {
        if self.full_rows() * self.row_len <= 2 * MAX_SPARE { self.row_len } else { MAX_SPARE / MAX_ROWS }
    }

    /// Values that the transform of the columns needs after the rows.
    fn spare(&self) -> usize {
        if self.band() == self.row_len {
            (self.full_rows() - self.rows) * self.row_len
        } else {
            self.full_rows() * self.band()
        }
    }
}

/// Limbs that hold the transform for a product of up to `limbs`. Rounding up to whole rows adds at most a sixteenth.
pub fn spectrum_len(limbs: usize) -> usize {
    let coefficients = limbs.saturating_mul(LIMB_BYTES) / coefficient_bytes(limbs / 2) + 1;
    (coefficients + coefficients / 16 + MIN_ROW_LEN + 2).saturating_mul(VECTOR_LIMBS)
}

/// Scratch for a product of up to `limbs` with a [`Spectrum`]: one transform and its spare values.
pub fn work_len(limbs: usize) -> usize {
    let spectrum = spectrum_len(limbs);
    spectrum + spectrum.min(MAX_SPARE * VECTOR_LIMBS)
}

/// Scratch for [`mul`].
pub fn mul_scratch(an: usize, bn: usize) -> usize {
    let shorter = an.min(bn);
    let limbs = an.max(bn).min(shorter.saturating_mul(MAX_IMBALANCE)) + shorter;
    // Pieces are shorter than `limbs` by more than the overlap that `in_pieces` keeps.
    spectrum_len(limbs) + work_len(limbs)
}

/// Runs `$body` with `$field` the best arithmetic that this processor has.
macro_rules! with_field {
    ($field:ident => $body:expr) => {{
        #[cfg(x86_kernels)]
        if let Some($field) = avx2::Avx2::detect() {
            return avx2::in_default_rounding(&mut || $body);
        }
        let $field = portable::Portable;
        $body
    }};
}

/// `r = a·b`, for `a` no shorter than `b`.
pub fn mul(r: &mut [Limb], a: &[Limb], b: &[Limb], scratch: &mut [Limb]) {
    if a.len() / MAX_IMBALANCE < b.len() {
        return with_field!(field => mul_in(field, r, a, b, scratch));
    }
    let piece_len = a.len().div_ceil(a.len().div_ceil((MAX_IMBALANCE - 1) * b.len()));
    let (storage, scratch) = scratch.split_at_mut(spectrum_len(piece_len + b.len()));
    let spectrum = Spectrum::new(Plan::whole(piece_len, b.len()), b, storage, scratch);
    in_pieces(r, a, b.len(), piece_len, scratch, &|r, piece, rest| spectrum.mul(r, piece, rest));
}

fn mul_in<F: Field>(field: F, r: &mut [Limb], a: &[Limb], b: &[Limb], scratch: &mut [Limb]) {
    let plan = Plan::whole(a.len(), b.len());
    let space = field::vectors_mut::<F>(scratch);
    if core::ptr::eq(a, b) {
        return product(field, &plan, r, a, Other::Same, space);
    }
    columns::forward(field, &plan, space, b);
    let (other, space) = space.split_at_mut(plan.len());
    product(field, &plan, r, a, Other::Untransformed(other), space);
}

fn product<F: Field>(
    field: F,
    plan: &Plan,
    r: &mut [Limb],
    a: &[Limb],
    other: Other<F::Vector>,
    space: &mut [F::Vector],
) {
    columns::forward(field, plan, space, a);
    rows::convolve(field, &mut space[..plan.len()], other, plan.row_len, 0);
    finish(field, plan, r, space);
}

/// From the rows' products to the limbs of the result.
fn finish<F: Field>(field: F, plan: &Plan, r: &mut [Limb], space: &mut [F::Vector]) {
    columns::inverse(field, plan, space);
    let beyond = packing::unpack(field, plan, r, &mut space[..plan.len()]);
    if plan.cyclic {
        let beyond: [Limb; 16 / LIMB_BYTES] = core::array::from_fn(|i| (beyond >> (i as u32 * Limb::BITS)) as Limb);
        let carry = add_assign(r, &beyond);
        add_limb(r, carry);
    }
}

/// A factor's transform, kept for many products.
pub struct Spectrum<'a> {
    plan: Plan,
    storage: &'a [Limb],
}

impl<'a> Spectrum<'a> {
    /// `storage` has [`spectrum_len`] limbs, and `scratch` [`work_len`].
    pub fn new(plan: Plan, factor: &[Limb], storage: &'a mut [Limb], scratch: &mut [Limb]) -> Self {
        fn fill<F: Field>(field: F, plan: &Plan, factor: &[Limb], storage: &mut [Limb], scratch: &mut [Limb]) {
            let (data, space) = (&mut field::vectors_mut::<F>(storage)[..plan.len()], field::vectors_mut::<F>(scratch));
            columns::forward(field, plan, space, factor);
            data.copy_from_slice(&space[..plan.len()]);
            rows::forward(field, data, plan.row_len, 0);
        }
        let mut transform = || with_field!(field => fill(field, &plan, factor, storage, scratch));
        transform();
        Self { plan, storage }
    }

    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    /// `r = a·self`. With a cyclic plan `r` has the plan's limbs, and zero may come out as all ones.
    pub fn mul(&self, r: &mut [Limb], a: &[Limb], scratch: &mut [Limb]) {
        with_field!(field => self.mul_in(field, r, a, scratch))
    }

    fn mul_in<F: Field>(&self, field: F, r: &mut [Limb], a: &[Limb], scratch: &mut [Limb]) {
        let other = Other::Transformed(&field::vectors::<F>(self.storage)[..self.plan.len()]);
        product(field, &self.plan, r, a, other, field::vectors_mut::<F>(scratch));
    }
}
