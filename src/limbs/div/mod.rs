//! Division: the choice of algorithm.
//!
//! The algorithms work in place on *normalized* operands: the divisor `d` has its top bit set, and the dividend `u`,
//! of `q.len() + d.len()` limbs, is below `d·B^q.len()`. They leave the remainder in the low limbs of `u`.

mod by_limb;
mod exact;
#[cfg(x86_kernels)]
mod fixed;
mod long;
mod newton;
mod quotient;
mod reciprocal;
mod recursive;
mod remainder;

pub use by_limb::{Fold, FoldState, LimbDivisor, RareDivisor, div_rem_limb};
pub use exact::{div_exact_limb, scaled_rem_odd};
pub use newton::Divisor;
pub use quotient::{MAX_EXCESS, approximate_quotient, quotient, quotient_scratch};
pub use remainder::rem_limb;

pub use long::TopLimbs;

use super::{Limb, compare, copy, shl, shr, sub_assign, tuning};

/// A way to divide. All give the same result.
///
/// A forced algorithm runs whenever the operands are long enough for it: a divisor of two limbs for Newton's, and a
/// divisor and quotient of four for the recursive one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DivAlgorithm {
    /// The fastest for the operands' sizes.
    #[default]
    Auto,
    /// Knuth's Algorithm D, in quadratic time.
    Long,
    /// Burnikel and Ziegler's halving of the quotient. Needs the `subquadratic` feature.
    Recursive,
    /// Multiplication by a reciprocal from Newton's iteration. Needs the `subquadratic` feature.
    Newton,
}

impl DivAlgorithm {
    pub(crate) fn is_built(self) -> bool {
        tuning::SUBQUADRATIC || matches!(self, Self::Auto | Self::Long)
    }
}

/// Newton's division pays only where products use the transform. It pays sooner when the quotient is the longer, as
/// one reciprocal then serves many blocks.
#[inline]
fn suits_newton(qn: usize, dn: usize) -> bool {
    cfg!(feature = "fft") && qn.min(dn) >= tuning::div_newton_reused() && qn + dn >= 2 * tuning::div_newton()
}

#[inline]
fn choose(qn: usize, dn: usize) -> DivAlgorithm {
    if !recursive::pays(qn, dn) {
        DivAlgorithm::Long
    } else if suits_newton(qn, dn) {
        DivAlgorithm::Newton
    } else {
        DivAlgorithm::Recursive
    }
}

/// Scratch for [`divide`].
#[inline]
pub fn divide_scratch(qn: usize, dn: usize) -> usize {
    match choose(qn, dn) {
        DivAlgorithm::Long => 0,
        DivAlgorithm::Newton => newton::scratch(qn, dn).max(recursive::scratch(qn, dn)),
        _ => recursive::scratch(qn, dn),
    }
}

/// Divides normalized operands.
#[inline]
pub fn divide(q: &mut [Limb], u: &mut [Limb], d: &[Limb], scratch: &mut [Limb]) {
    divide_by(q, u, d, scratch, choose(q.len(), d.len()));
}

/// [`divide`] by two limbs or more, whose top ones are ready.
#[inline]
pub fn divide_with_top(q: &mut [Limb], u: &mut [Limb], d: &[Limb], top: &TopLimbs, scratch: &mut [Limb]) {
    match choose(q.len(), d.len()) {
        DivAlgorithm::Long => long::divide(q, u, d, top),
        DivAlgorithm::Newton => newton::divide(q, u, d, scratch),
        _ => recursive::split(q, u, d, top, scratch),
    }
}

#[cfg_attr(not(compact), inline(always))]
fn divide_by(q: &mut [Limb], u: &mut [Limb], d: &[Limb], scratch: &mut [Limb], algorithm: DivAlgorithm) {
    debug_assert!(u.len() == q.len() + d.len() && compare(&u[q.len()..], d).is_lt());
    match (algorithm, d) {
        (_, &[d]) => {
            copy(q, &u[..q.len()]);
            u[0] = LimbDivisor::new(d).divide_in_place(q, u[q.len()]);
        }
        _ if !tuning::SUBQUADRATIC => long::divide(q, u, d, &TopLimbs::of(d)),
        (DivAlgorithm::Newton, _) if !q.is_empty() => newton::divide(q, u, d, scratch),
        (DivAlgorithm::Recursive, _) if q.len().min(d.len()) >= 4 => {
            recursive::split(q, u, d, &TopLimbs::of(d), scratch)
        }
        (DivAlgorithm::Recursive, _) => recursive::divide(q, u, d, &TopLimbs::of(d), scratch),
        _ => long::divide(q, u, d, &TopLimbs::of(d)),
    }
}

/// Brings the top `d.len()` limbs of `u` below a normalized `d`, and returns the quotient bit that this takes.
#[inline]
pub fn reduce_top(u: &mut [Limb], d: &[Limb]) -> Limb {
    let start = u.len() - d.len();
    let top = &mut u[start..];
    let too_large = compare(top, d).is_ge();
    if too_large {
        sub_assign(top, d);
    }
    Limb::from(too_large)
}

/// [`div_rem`] if the divisor is short enough to need no scratch. Returns whether it is.
#[inline(always)]
pub fn div_rem_short(q: &mut [Limb], r: &mut [Limb], a: &[Limb], d: &[Limb]) -> bool {
    #[cfg(x86_kernels)]
    if let Some(unrolled) = fixed::shifting_divider(d.len()) {
        // SAFETY: there is a divider only if the processor can run it.
        unsafe { unrolled(q, r, a, d) };
        return true;
    }
    let &[d] = d else { return false };
    r[0] = div_rem_limb(q, a, d);
    true
}

/// Scratch for [`div_rem`].
#[inline]
pub fn div_rem_scratch(an: usize, dn: usize, algorithm: DivAlgorithm) -> usize {
    let qn = an + 1 - dn;
    let dividing = match algorithm {
        _ if !tuning::SUBQUADRATIC => 0,
        DivAlgorithm::Auto => divide_scratch(qn, dn),
        DivAlgorithm::Long => 0,
        DivAlgorithm::Recursive => recursive::scratch(qn, dn),
        DivAlgorithm::Newton => newton::scratch(qn, dn),
    };
    an + 1 + dn + dividing
}

/// Scratch for [`div_rem`] with [`DivAlgorithm::Auto`], for any operands of up to these lengths.
pub fn div_rem_scratch_up_to(an: usize, dn: usize) -> usize {
    an + 1 + dn + divide_scratch(an, dn)
}

/// `q, r = a / d, a % d` for a trimmed `d` no longer than `a`. `r` is as long as `d`, and `q` has the other limbs
/// of `a` and one more.
pub fn div_rem(q: &mut [Limb], r: &mut [Limb], a: &[Limb], d: &[Limb], scratch: &mut [Limb], algorithm: DivAlgorithm) {
    if algorithm == DivAlgorithm::Auto && div_rem_short(q, r, a, d) {
        return;
    }
    let shift = d[d.len() - 1].leading_zeros();
    let (u, scratch) = scratch.split_at_mut(a.len() + 1);
    let (shifted, scratch) = scratch.split_at_mut(d.len());
    u[a.len()] = shl(&mut u[..a.len()], a, shift);
    let d = if shift == 0 {
        d
    } else {
        shl(shifted, d, shift);
        shifted
    };
    let mut qn = q.len();
    if u[a.len()] == 0 {
        qn -= 1;
        q[qn] = reduce_top(&mut u[..a.len()], d);
    }
    let algorithm = if algorithm == DivAlgorithm::Auto { choose(qn, d.len()) } else { algorithm };
    divide_by(&mut q[..qn], &mut u[..qn + d.len()], d, scratch, algorithm);
    shr(r, &u[..d.len()], shift);
}
