//! Recursive division (Burnikel and Ziegler).
//!
//! The quotient is found in blocks of at most half the divisor's length. A block of `k` limbs comes from the top `k`
//! limbs of the divisor alone, by recursion, and is at most two too large; one product then accounts for the rest
//! of the divisor.

use super::long::{self, TopLimbs};
use super::reduce_top;
use crate::limbs::mul::{mul_amid_rows, mul_scratch};
use crate::limbs::{Limb, add_assign, sub_assign, sub_limb, tuning};

#[inline]
pub fn pays(qn: usize, dn: usize) -> bool {
    tuning::SUBQUADRATIC && qn >= 3 && dn >= tuning::div_recursive()
}

pub fn scratch(qn: usize, dn: usize) -> usize {
    dn + mul_scratch(qn.min(dn / 2 + 2), dn)
}

/// Divides normalized operands, recursing for as long as it pays.
pub fn divide(q: &mut [Limb], u: &mut [Limb], d: &[Limb], top: &TopLimbs, scratch: &mut [Limb]) {
    if pays(q.len(), d.len()) { split(q, u, d, top, scratch) } else { long::divide(q, u, d, top) }
}

/// [`divide`], with at least one level of recursion.
pub fn split(q: &mut [Limb], u: &mut [Limb], d: &[Limb], top: &TopLimbs, scratch: &mut [Limb]) {
    let half = d.len().div_ceil(2);
    let mut end = q.len();
    while end > 0 {
        // A last limb joins the block before it rather than make one of its own.
        let start = if end <= half + 1 { 0 } else { end - half.min(end / 2 + 1) };
        let (q, u) = (&mut q[start..end], &mut u[start..end + d.len()]);
        if q.len() < 2 {
            long::divide(q, u, d, top)
        } else {
            block(q, u, d, top, scratch)
        }
        end = start;
    }
}

fn block(q: &mut [Limb], u: &mut [Limb], d: &[Limb], top: &TopLimbs, scratch: &mut [Limb]) {
    let (d_low, d_high) = d.split_at(d.len() - q.len());
    let mut overflow = reduce_top(u, d_high);
    divide(q, &mut u[d_low.len()..], d_high, top, scratch);

    let (product, scratch) = scratch.split_at_mut(d.len());
    let remainder = &mut u[..d.len()];
    mul_amid_rows(product, q, d_low, scratch);
    let mut borrow = sub_assign(remainder, product);
    if overflow != 0 {
        borrow += sub_assign(&mut remainder[q.len()..], d_low);
    }
    while borrow != 0 {
        overflow -= sub_limb(q, 1);
        borrow -= add_assign(remainder, d);
    }
    debug_assert!(overflow == 0);
}
