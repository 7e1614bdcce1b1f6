//! Arithmetic on limbs that belong to another library's values. This is all that the GMP adapter sees of the layers below
//! [`Int`].

pub mod digits;
pub mod float;
mod float_text;

use core::mem::ManuallyDrop;

pub use crate::frac::ops::by_top_limbs;
pub use crate::int::lent::{block_of, borrow, can_lend, span_of, view};
pub use crate::int::repr::signed_size;
pub use crate::memory::arbitrary;
use crate::{Allocator, Frac, Int};

/// The algorithms on slices.
pub mod limbs {
    pub use crate::limbs::arch::propagate;
    pub use crate::limbs::div::{
        div_exact, div_exact_limb_at, div_exact_scratch, div_rem, div_rem_limb_at, div_rem_scratch, divide,
        divide_scratch, reduce_top, rem_limb,
    };
    pub use crate::limbs::gcd::{gcd_cofactor_limb, gcd_limb, gcd_short};
    pub use crate::limbs::hensel::div_by_three;
    pub use crate::limbs::modular::secret as secret_power;
    pub use crate::limbs::mul::{mul, mul_scratch, suits_vectors};
    pub use crate::limbs::sqrt::{sqrt, sqrt_limb, sqrt_rem, sqrt_scratch, sqrt_short, sqrt_wide};
    pub use crate::limbs::tuning::{ALWAYS_ROWS, ALWAYS_SCHOOLBOOK};
    pub use crate::limbs::{
        Kernels, NATIVE, add_limb, bit_length, bits_at, bitwise, compare, copy, copy_padded, join, limb_at,
        mul_two_by_two, negate, profile, secret, shl_assign, split, trailing_zeros, trim,
    };
}

/// The fraction of two [borrowed](borrow) numbers in lowest terms, whose allocators are clones.
#[inline(always)]
pub fn fraction<A: Allocator>(
    numerator: ManuallyDrop<Int<A>>,
    denominator: ManuallyDrop<Int<A>>,
) -> ManuallyDrop<Frac<A>> {
    ManuallyDrop::new(Frac::from_parts(ManuallyDrop::into_inner(numerator), ManuallyDrop::into_inner(denominator)))
}
