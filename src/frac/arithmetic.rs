//! The arithmetic methods of [`Frac`].

use super::{Frac, FracOperand, ops};
use crate::int::or_panic;
use crate::{Allocator, Error, Int, Operand, Rounding};

/// Defines the forms of an operation: `set_…` with the documentation given, `try_…`, and a panicking method where it
/// has a name. The first operand is `self` in the last two.
macro_rules! operation {
    (
        $(#[$attribute:meta])*
        $set:ident, $try:ident $(, $plain:ident)? => $parameters:tt = $op:expr
    ) => {
        operation!(@fallible $(#[$attribute])* $set $try $parameters $op);
        $(operation!(@plain $try $plain $parameters);)?
    };
    (
        @fallible $(#[$attribute:meta])* $set:ident $try:ident
        ($first:ident $(, $operand:ident)* $(; $extra:ident: $type:ty)?) $op:expr
    ) => {
        impl<A: Allocator> Frac<A> {
            $(#[$attribute])*
            #[inline]
            pub fn $set(
                &mut self,
                $first: impl FracOperand,
                $($operand: impl FracOperand,)*
                $($extra: $type)?
            ) -> Result<(), Error> {
                $op(self.target(), $first.source().arg(), $($operand.source().arg(),)* $($extra)?)
            }
        }

        impl<A: Allocator + Clone> Frac<A> {
            #[doc = concat!("[`", stringify!($set), "`](Self::", stringify!($set), ") into a new value, with `self` as `", stringify!($first), "`.")]
            #[inline]
            pub fn $try(&self, $($operand: impl FracOperand,)* $($extra: $type)?) -> Result<Self, Error> {
                let own = Some(self.parts());
                self.derive(|out| $op(out, own, $($operand.source().arg().or(own),)* $($extra)?))
            }
        }
    };
    (@plain $try:ident $plain:ident ($first:ident $(, $operand:ident)* $(; $extra:ident: $type:ty)?)) => {
        impl<A: Allocator + Clone> Frac<A> {
            #[doc = concat!("[`", stringify!($try), "`](Self::", stringify!($try), "), but panics if that fails.")]
            #[must_use]
            #[track_caller]
            pub fn $plain(&self, $($operand: impl FracOperand,)* $($extra: $type)?) -> Self {
                or_panic(self.$try($($operand,)* $($extra)?))
            }
        }
    };
}

operation! {
    /// `self = -a`.
    set_neg, try_neg => (a) = ops::neg
}
operation! {
    /// `self = |a|`.
    set_abs, try_abs, abs => (a) = ops::abs
}
operation! {
    /// `self = 1 / a`.
    #[doc(alias("inv", "reciprocal"))]
    set_recip, try_recip, recip => (a) = ops::recip
}
operation! {
    /// `self = a + b`.
    set_add, try_add => (a, b) = ops::add
}
operation! {
    /// `self = a - b`.
    set_sub, try_sub => (a, b) = ops::sub
}
operation! {
    /// `self = a·b`.
    set_mul, try_mul => (a, b) = ops::mul
}
operation! {
    /// `self = a / b`.
    set_div, try_div => (a, b) = ops::div
}
operation! {
    /// `self = a - q·b`, where `q` is `a / b` rounded toward zero.
    set_rem, try_rem => (a, b) = ops::rem
}
operation! {
    /// `self = base^exponent`; 0^0 is 1. A result that is too large is refused before any work.
    set_pow, try_pow, pow => (base; exponent: i64) = ops::pow
}

impl<A: Allocator> Frac<A> {
    /// `self` = the fraction closest to `x` whose denominator is at most `bound`.
    ///
    /// Of two as close, it is the one with the smaller denominator, or else the one nearer zero. A bound below 1 is
    /// [`Error::InvalidArgument`], and [`Itself`](crate::Itself) as the bound is the denominator of `self`.
    ///
    /// ```
    /// use abak::Frac;
    ///
    /// assert_eq!(Frac::try_from(std::f64::consts::PI)?.limit_denominator(1000), Frac::ratio(355, 113));
    /// # Ok::<(), abak::Error>(())
    /// ```
    pub fn set_limit_denominator(&mut self, x: impl FracOperand, bound: impl Operand) -> Result<(), Error> {
        ops::limit_denominator(self.target(), x.source().arg(), bound.source().arg())
    }
}

impl<A: Allocator + Clone> Frac<A> {
    /// [`set_limit_denominator`](Self::set_limit_denominator) into a new value, with `self` as `x`.
    pub fn try_limit_denominator(&self, bound: impl Operand) -> Result<Self, Error> {
        let own = self.parts();
        self.derive(|out| ops::limit_denominator(out, Some(own), bound.source().arg().or(Some(own.den))))
    }

    /// [`try_limit_denominator`](Self::try_limit_denominator), but panics if that fails.
    #[must_use]
    #[track_caller]
    pub fn limit_denominator(&self, bound: impl Operand) -> Self {
        or_panic(self.try_limit_denominator(bound))
    }

    /// The integer that `rounding` gives. [`Int::set_div_round`] on the two parts writes it into an existing one.
    #[doc(alias("floor", "ceil", "trunc"))]
    pub fn try_round(&self, rounding: Rounding) -> Result<Int<A>, Error> {
        self.numerator.try_div_round(&self.denominator, rounding)
    }

    /// [`try_round`](Self::try_round), but panics if that fails.
    #[must_use]
    #[track_caller]
    pub fn round(&self, rounding: Rounding) -> Int<A> {
        or_panic(self.try_round(rounding))
    }
}
