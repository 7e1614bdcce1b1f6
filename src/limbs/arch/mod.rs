//! The inner loops. `portable` defines them all; `x86_64` replaces those that it can beat.
//!
//! # Safety
//!
//! Kernels take raw pointers because a destination `r` may be the very same limbs as an operand. Every pointer is
//! valid for the length given with it, and there is no other overlap unless the kernel says so. "The kernel
//! contract" in a `SAFETY` comment means this.

#![allow(clippy::missing_safety_doc, reason = "one contract, above, covers every kernel")]

pub mod portable;
#[cfg(x86_kernels)]
pub mod x86_64;

#[cfg(not(x86_kernels))]
pub use portable::*;
#[cfg(x86_kernels)]
pub use x86_64::*;

use super::Limb;
use super::div::{Fold, FoldState, LimbDivisor};

/// `r[..an] = a + b`, for `an >= bn`.
#[cfg_attr(not(compact), inline(always))]
pub unsafe fn add_unequal(r: *mut Limb, a: *const Limb, an: usize, b: *const Limb, bn: usize) -> Limb {
    // SAFETY: the kernel contract.
    unsafe { propagate(r, a, bn, an, add(r, a, b, bn), Limb::overflowing_add) }
}

/// `r[..an] = a - b`, for `an >= bn`.
#[cfg_attr(not(compact), inline(always))]
pub unsafe fn sub_unequal(r: *mut Limb, a: *const Limb, an: usize, b: *const Limb, bn: usize) -> Limb {
    // SAFETY: the kernel contract.
    unsafe { propagate(r, a, bn, an, sub(r, a, b, bn), Limb::overflowing_sub) }
}

/// Takes a carry or borrow through `a[index..len]` into `r`. In place, it stops where the carry does.
#[inline(always)]
unsafe fn propagate(
    r: *mut Limb,
    a: *const Limb,
    mut index: usize,
    len: usize,
    mut carry: Limb,
    step: fn(Limb, Limb) -> (Limb, bool),
) -> Limb {
    // SAFETY: the kernel contract, and `index < len`.
    unsafe {
        while index < len {
            let (limb, carried) = step(*a.add(index), carry);
            *r.add(index) = limb;
            index += 1;
            carry = Limb::from(carried);
            if !carried {
                if !core::ptr::eq(r, a) {
                    copy(r.add(index), a.add(index), len - index);
                }
                break;
            }
        }
    }
    carry
}
