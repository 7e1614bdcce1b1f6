//! Division by multiplication with a reciprocal (Barrett), which Newton's iteration finds.
//!
//! A block of the quotient is estimated from the top of the partial remainder and the reciprocal, to within a few
//! units. The remainder that the estimate leaves is therefore small, and correcting it makes both exact.

use super::long::TopLimbs;
use super::{LimbDivisor, recursive};
use crate::limbs::mul::{Factor, NearFactor, mul, mul_scratch};
use crate::limbs::{Limb, add, add_assign, add_limb, compare, is_zero, sign_bit, sub_assign, sub_limb, tuning};

const SHORTFALL: Limb = 5;

/// A normalized divisor of two limbs or more, with its reciprocal, for one division or many.
pub struct Divisor<'a> {
    d: NearFactor<'a>,
    /// The reciprocal of the divisor's top limbs, as many as a block of the quotient has.
    reciprocal: Factor<'a>,
}

impl<'a> Divisor<'a> {
    /// Whether keeping the reciprocal pays for a divisor of `dn` limbs that is used many times.
    #[inline]
    pub fn pays(dn: usize) -> bool {
        cfg!(feature = "fft") && dn >= tuning::div_newton_reused()
    }

    /// The storage that a divisor of `dn` limbs keeps, for quotient blocks of `block <= dn`.
    pub fn storage(block: usize, dn: usize) -> usize {
        block + Factor::storage(block, block) + NearFactor::storage(block, dn)
    }

    /// Scratch for [`Self::new`] and [`Self::divide`].
    pub fn scratch(block: usize, dn: usize) -> usize {
        let estimating = 2 * block + Factor::scratch(block, block);
        estimating.max(NearFactor::scratch(block, dn)).max(reciprocal_scratch(block))
    }

    pub fn new(d: &'a [Limb], block: usize, storage: &'a mut [Limb], scratch: &mut [Limb]) -> Self {
        let (limbs, storage) = storage.split_at_mut(block);
        let (reciprocal_storage, d_storage) = storage.split_at_mut(Factor::storage(block, block));
        reciprocal(limbs, &d[d.len() - block..], scratch);
        Self {
            reciprocal: Factor::new(limbs, block, reciprocal_storage, scratch),
            d: NearFactor::new(d, block, d.len() + 1, d_storage, scratch),
        }
    }

    /// Divides a normalized dividend.
    pub fn divide(&self, q: &mut [Limb], u: &mut [Limb], scratch: &mut [Limb]) {
        let (block, dn) = (self.reciprocal.limbs().len(), self.d.limbs().len());
        for (index, q) in q.chunks_mut(block).enumerate().rev() {
            let len = q.len();
            self.divide_block(q, &mut u[index * block..][..len + dn], scratch);
        }
    }

    /// Estimates a block of the quotient from the limbs of the dividend above the divisor's length.
    ///
    /// Cutting the divisor to the reciprocal's length makes it at most 2 too large. It is at most
    /// [`SHORTFALL`] too small: 2 from the reciprocal's error, 2 from the dividend's low limbs, and 1 from rounding.
    fn estimate(&self, q: &mut [Limb], top: &[Limb], scratch: &mut [Limb]) {
        let block = self.reciprocal.limbs().len();
        let (product, scratch) = scratch.split_at_mut(q.len() + block);
        self.reciprocal.mul(product, top, scratch);
        if add(q, top, &product[block..]) != 0 {
            q.fill(Limb::MAX);
        }
    }

    fn divide_block(&self, q: &mut [Limb], u: &mut [Limb], scratch: &mut [Limb]) {
        let d = self.d.limbs();
        self.estimate(q, &u[d.len()..], scratch);
        self.d.subtract_from(u, q, scratch);
        let remainder = &mut u[..=d.len()];
        while sign_bit(remainder) {
            sub_limb(q, 1);
            add_assign(remainder, d);
        }
        while remainder[d.len()] != 0 || compare(&remainder[..d.len()], d).is_ge() {
            add_limb(q, 1);
            sub_assign(remainder, d);
        }
    }
}

/// Equal blocks, two for a quotient about as long as the divisor: a reciprocal costs more than a block does.
fn block_len(qn: usize, dn: usize) -> usize {
    let blocks = if qn > dn { qn.div_ceil(dn) } else { 1 + usize::from(3 * qn > dn) };
    qn.div_ceil(blocks)
}

pub fn scratch(qn: usize, dn: usize) -> usize {
    let block = qn.min(dn);
    Divisor::storage(block, dn) + Divisor::scratch(block, dn)
}

/// Divides normalized operands, with `d` of two limbs or more and `q` not empty.
pub fn divide(q: &mut [Limb], u: &mut [Limb], d: &[Limb], scratch: &mut [Limb]) {
    let block = block_len(q.len(), d.len());
    let (storage, scratch) = scratch.split_at_mut(Divisor::storage(block, d.len()));
    Divisor::new(d, block, storage, scratch).divide(q, u, scratch);
}

/// [`divide`] without the last block's remainder: `q` is not too small, and at most 7 too large.
pub fn approximate(q: &mut [Limb], u: &mut [Limb], d: &[Limb], scratch: &mut [Limb]) {
    let block = block_len(q.len(), d.len());
    let (storage, scratch) = scratch.split_at_mut(Divisor::storage(block, d.len()));
    let divisor = Divisor::new(d, block, storage, scratch);
    let (low, high) = q.split_at_mut(block);
    divisor.divide(high, &mut u[block..], scratch);
    divisor.estimate(low, &u[d.len()..][..block], scratch);
    if add_limb(low, SHORTFALL) != 0 {
        low.fill(Limb::MAX);
    }
}

fn reciprocal_scratch(n: usize) -> usize {
    let h = n / 2 + 1;
    let direct = n.min(tuning::reciprocal_newton());
    let residual = NearFactor::storage(h + 1, n) + NearFactor::scratch(h + 1, n);
    let correction = 2 * h + 2 + mul_scratch(h + 1, h + 1);
    (2 * direct + recursive::scratch(direct, direct)).max(n + 2 * h + 2 + residual.max(correction))
}

/// Sets `x` so that `X = B^n + x` has `d·X < B^2n ≤ d·(X + 2)`, for a normalized `d` of `n` limbs like `x`.
///
/// This is the iteration of Brent and Zimmermann's Modern Computer Arithmetic, section 3.4.1, which proves the bound.
fn reciprocal(x: &mut [Limb], d: &[Limb], scratch: &mut [Limb]) {
    let n = d.len();
    if let &[d] = d {
        return x[0] = LimbDivisor::new(d).reciprocal();
    }
    if n < tuning::reciprocal_newton() {
        // x = (B^2n - 1 - d·B^n) / d
        let (u, scratch) = scratch.split_at_mut(2 * n);
        u[..n].fill(Limb::MAX);
        u[n..].iter_mut().zip(d).for_each(|(limb, d)| *limb = !d);
        return recursive::divide(x, u, d, &TopLimbs::of(d), scratch);
    }
    let h = n / 2 + 1;
    let l = n - h;
    reciprocal(&mut x[l..], &d[l..], scratch);
    let (estimate, scratch) = scratch.split_at_mut(h + 1);
    estimate[..h].copy_from_slice(&x[l..]);
    estimate[h] = 1;

    // The error B^(n+h) - d·estimate, made positive; then it is at most 2d.
    let (error, scratch) = scratch.split_at_mut(n + h + 1);
    let (storage, rest) = scratch.split_at_mut(NearFactor::storage(h + 1, n));
    error.fill(0);
    error[n + h] = 1;
    NearFactor::new(d, h + 1, n + 1, storage, rest).subtract_from(error, estimate, rest);
    let error = &mut error[..=n];
    while sign_bit(error) || is_zero(error) {
        sub_limb(estimate, 1);
        add_assign(error, d);
    }

    let (correction, scratch) = scratch.split_at_mut(2 * h + 2);
    mul(correction, &error[l..], estimate, scratch);
    x[..l].fill(0);
    x[l..].copy_from_slice(&estimate[..h]);
    add_assign(x, &correction[2 * h - l..=2 * h]);
}
