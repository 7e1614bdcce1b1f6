//! Division that is known to leave no remainder, from both ends (Krandick and Jebelean, "Bidirectional exact integer
//! division", 1996).
//!
//! The low `k` limbs of the quotient follow from the low `k` of the operands, by Hensel's division, and the high `k` from
//! their high ones, by short division. Each takes `k²/2` products, so meeting in the middle takes half of either alone.

use super::quotient::{estimate_scratch, estimate_top};
use crate::limbs::{Kernels, Limb, NATIVE, copy, profile, shr, spill_down, sub_limb, tuning};

/// How many limbs of the quotient are found from the low end. The rows there have no faster method to turn to.
#[inline]
fn low_len(qn: usize, dn: usize) -> usize {
    let (shorter, profile) = (qn.min(dn), profile());
    if !tuning::SUBQUADRATIC || shorter < profile.exact_both_ends {
        qn
    } else {
        (shorter / 2).min(profile.exact_low_most)
    }
}

/// Scratch for [`div_exact`].
#[inline]
pub fn div_exact_scratch(an: usize, dn: usize) -> usize {
    let qn = an + 1 - dn;
    let low = low_len(qn, dn);
    if low == qn { qn.min(dn) } else { qn + estimate_scratch(qn, dn) }
}

/// `q = a / d`, with lengths as for [`div_rem`](super::div_rem), if `d` divides `a`; otherwise some other number.
pub fn div_exact(q: &mut [Limb], a: &[Limb], d: &[Limb], scratch: &mut [Limb]) {
    let low = low_len(q.len(), d.len());
    from_low_end(&mut q[..low], a, d, scratch);
    if tuning::SUBQUADRATIC && low < q.len() {
        // The two parts share a limb. That shows by how much the estimate is too large, which is less than a limb.
        let (estimate, scratch) = scratch.split_at_mut(q.len() - low + 1);
        estimate_top(estimate, a, d, scratch);
        let (shared, high) = (q[low - 1], &mut q[low..]);
        copy(high, &estimate[1..]);
        sub_limb(high, Limb::from(estimate[0] < shared));
    }
}

/// `q = a / d` modulo `B^q.len()`.
#[inline]
fn from_low_end(q: &mut [Limb], a: &[Limb], d: &[Limb], scratch: &mut [Limb]) {
    let zeros = d.iter().take_while(|&&limb| limb == 0).count();
    let (a, d, shift) = (&a[zeros..], &d[zeros..], d[zeros].trailing_zeros());
    let (len, mut odd) = (d.len().min(q.len()), d.as_ptr());
    low_limbs_shifted(q, a, shift);
    if shift > 0 {
        low_limbs_shifted(&mut scratch[..len], d, shift);
        odd = scratch.as_ptr();
    }
    // SAFETY: `odd` has `len` limbs; that is at least one, and no more than `q` has.
    unsafe { NATIVE.div_hensel(q.as_mut_ptr(), q.len(), odd, len) };
}

/// Fills `r` with the low limbs of `a >> shift`, for `a` no shorter.
#[inline]
fn low_limbs_shifted(r: &mut [Limb], a: &[Limb], shift: u32) {
    shr(r, &a[..r.len()], shift);
    if let Some(&above) = a.get(r.len()) {
        r[r.len() - 1] |= spill_down(above, shift);
    }
}
