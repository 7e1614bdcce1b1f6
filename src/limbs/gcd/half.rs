//! The half-gcd, in Möller's form ("On Schönhage's algorithm and subquadratic integer gcd computation").
//!
//! Numbers of `n` limbs are reduced as far as they can be while both keep more than `s = n/2 + 1` limbs. The entries
//! of the matrix are then below `B^(n-s)`, less than either number, so the same steps are valid for any longer
//! numbers that begin with these. Two recursive calls on tops of half the length each take off a quarter.

use super::matrix::Matrix;
use super::{Pair, divide_out, division_scratch, lehmer};
use crate::limbs::{Limb, add_assign, sub_limb, trim, tuning};

/// Scratch for [`reduce_top`] on `top` limbs of `n`.
pub fn top_scratch(top: usize, n: usize) -> usize {
    let recursing = if top >= tuning::half_gcd_recursive() { top_scratch(top.div_ceil(2), top) } else { 0 };
    let products = Matrix::product_scratch(1, n, top / 2 + 1).max(Matrix::product_scratch(2, n / 2 + 1, top / 2 + 1));
    Matrix::storage(2, top / 2) + recursing.max(division_scratch(top)).max(products)
}

/// Reduces the pair by the half-gcd of its limbs from `low` on. Returns whether that took any step.
pub fn reduce_top(pair: &mut Pair, low: usize, matrix: &mut Matrix, scratch: &mut [Limb]) -> bool {
    let (a, b) = pair.get();
    let (storage, scratch) = scratch.split_at_mut(Matrix::storage(2, (a.len() - low) / 2));
    let mut steps = Matrix::identity(2, storage);
    if !half_gcd(&mut Pair::new(&mut a[low..], &mut b[low..]), &mut steps, scratch) {
        return false;
    }
    steps.apply_inverse(a, b, low, scratch);
    pair.trim();
    if matrix.is_recording() {
        matrix.mul(&steps, scratch);
    }
    true
}

fn half_gcd(pair: &mut Pair, matrix: &mut Matrix, scratch: &mut [Limb]) -> bool {
    let n = pair.len;
    let floor = n / 2 + 1;
    if n <= floor {
        return false;
    }
    let mut progressed = false;
    if n >= tuning::half_gcd_recursive() {
        progressed = reduce_top(pair, n / 2, matrix, scratch);
        while pair.len > 3 * n / 4 + 1 {
            if !step(pair, floor, matrix, scratch) {
                return progressed;
            }
            progressed = true;
        }
        if pair.len > floor + 2 {
            progressed |= reduce_top(pair, 2 * floor + 1 - pair.len, matrix, scratch);
        }
    }
    while step(pair, floor, matrix, scratch) {
        progressed = true;
    }
    progressed
}

/// Takes one step, or a limb's worth, that leaves both numbers more than `floor` limbs. Returns whether there is one.
fn step(pair: &mut Pair, floor: usize, matrix: &mut Matrix, scratch: &mut [Limb]) -> bool {
    if lehmer::step(pair, pair.len > floor + 1, matrix) {
        return true;
    }
    let (index, larger, smaller) = pair.ordered();
    if smaller.len() <= floor {
        return false;
    }
    let (quotient, scratch) = divide_out(larger, smaller, scratch);
    if trim(larger).len() <= floor {
        add_assign(larger, smaller);
        sub_limb(quotient, 1);
    }
    let quotient = trim(quotient);
    matrix.add_column(index, quotient, scratch);
    pair.trim();
    !quotient.is_empty()
}
