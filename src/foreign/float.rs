//! Floating-point numbers in base `B`, cut off rather than rounded.
//!
//! An operation is asked for a `width` in limbs, and lends its result to a closure. The result may be longer. Its top `width`
//! limbs are those of the exact value, give or take one in the last, and it is exact if the operands and that value all fit.

use core::cmp::Ordering;
use core::{ptr, slice};

use crate::Error;
use crate::float::{Finite, Format};
use crate::int::repr::Span;
use crate::limbs::div::{div_rem_limb, quotient, quotient_scratch};
use crate::limbs::mul::{mul, mul_scratch};
use crate::limbs::sqrt::{sqrt, sqrt_scratch};
use crate::limbs::{self, BITS, Kernels, Limb, NATIVE, split};
use crate::memory::{Memory, with_scratch};

/// `±0.limbs·B^exponent`. The top limb is not zero; zero has no limbs, no sign and the exponent 0.
#[derive(Clone, Copy)]
pub struct Float<'a> {
    /// Least significant first.
    pub limbs: &'a [Limb],
    /// How many limbs lie before the point. It wraps around.
    pub exponent: i64,
    /// The sign.
    pub negative: bool,
}

/// What is done with a result.
pub trait Then<T>: FnOnce(Float) -> Result<T, Error> {}

impl<T, F: FnOnce(Float) -> Result<T, Error>> Then<T> for F {}

impl<'a> Float<'a> {
    /// Zero.
    pub const ZERO: Self = Self { limbs: &[], exponent: 0, negative: false };

    /// The top limbs may be zeros.
    #[inline]
    pub fn new(limbs: &'a [Limb], exponent: i64, negative: bool) -> Self {
        match limbs::trim(limbs) {
            [] => Self::ZERO,
            kept => Self { limbs: kept, exponent: exponent.wrapping_sub((limbs.len() - kept.len()) as i64), negative },
        }
    }

    /// The value of an integer.
    ///
    /// # Safety
    /// As for [`Span::limbs`].
    #[inline]
    pub unsafe fn of_integer(a: Span) -> Self {
        // SAFETY: passed on from the caller.
        Self { limbs: unsafe { a.limbs() }, exponent: a.len() as i64, negative: a.size < 0 }
    }

    /// The exact value of a double, in `storage`; [`Error::Domain`] for an infinity or NaN.
    #[inline]
    pub fn of_double(value: f64, storage: &'a mut [Limb; 2]) -> Result<Self, Error> {
        let Finite { negative, significand, exponent } = Format::BINARY64.decode(value.to_bits())?;
        *storage = split(u128::from(significand) << exponent.rem_euclid(BITS.into())).into();
        Ok(Self::new(storage, exponent.div_euclid(BITS.into()) + 2, negative))
    }

    /// The exponent of the least power of two above the magnitude, which is not zero.
    #[inline]
    pub fn scale(self) -> i128 {
        i128::from(self.exponent) * i128::from(BITS) - i128::from(self.limbs[self.limbs.len() - 1].leading_zeros())
    }

    /// The double for the value times `2^-shift`, rounded toward zero; infinite if it is beyond the range.
    #[inline]
    pub fn to_double(self, shift: i128) -> f64 {
        if self.limbs.is_empty() {
            return 0.0;
        }
        let (format, scale) = (Format::BINARY64, (self.scale() - shift).clamp(i32::MIN.into(), i32::MAX.into()));
        match format.truncate(limbs::top_bits(self.limbs), scale as i64) {
            0 => 0.0,
            pattern => f64::from_bits(pattern | format.sign(self.negative)),
        }
    }

    /// With the other sign, if `negate`.
    #[inline]
    pub fn negated_if(self, negate: bool) -> Self {
        Self { negative: (self.negative != negate) & !self.limbs.is_empty(), ..self }
    }

    /// Cut to its top limbs, at least one.
    #[inline]
    pub fn cut(self, width: usize) -> Self {
        Self { limbs: &self.limbs[self.limbs.len().saturating_sub(width)..], ..self }
    }

    /// Without its low zero limbs.
    #[inline]
    pub fn shortest(self) -> Self {
        Self { limbs: &self.limbs[self.limbs.iter().take_while(|&&limb| limb == 0).count()..], ..self }
    }

    /// The part before the point, and whether any other is left.
    #[inline]
    pub fn whole(self) -> (Self, bool) {
        let after = self.limbs.len().saturating_sub(self.exponent.max(0) as usize);
        let (fraction, whole) = self.limbs.split_at(after);
        (Self::new(whole, self.exponent, self.negative), !limbs::is_zero(fraction))
    }

    /// Fills `r` with the top limbs, and zeros if those run out.
    #[inline]
    pub fn copy_top(self, r: &mut [Limb]) {
        let top = self.cut(r.len()).limbs;
        let (zeros, r) = r.split_at_mut(r.len() - top.len());
        zeros.fill(0);
        limbs::copy(r, top);
    }

    /// The order of the values.
    #[inline]
    pub fn compare(self, other: Float) -> Ordering {
        let sign = |x: Float| if x.negative { -1 } else { i32::from(!x.limbs.is_empty()) };
        sign(self).cmp(&sign(other)).then_with(|| {
            let digits = || self.shortest().limbs.iter().rev().cmp(other.shortest().limbs.iter().rev());
            let order = self.exponent.cmp(&other.exponent).then_with(digits);
            if self.negative { order.reverse() } else { order }
        })
    }

    /// The sum.
    ///
    /// Unless the signs differ and the exponents are within one, at most the top limb cancels. Then one limb more than the
    /// width is enough of both.
    #[inline]
    pub fn add<T>(self, other: Float, width: usize, memory: &dyn Memory, then: impl Then<T>) -> Result<T, Error> {
        let rank = |x: Float| (!x.limbs.is_empty(), x.exponent);
        let (a, b) = if rank(self) < rank(other) { (other, self) } else { (self, other) };
        let (gap, opposed) = (a.exponent.abs_diff(b.exponent) as usize, a.negative != b.negative);
        let whole = a.limbs.len().max(gap.saturating_add(b.limbs.len()));
        let len = if opposed && gap <= 1 { whole } else { whole.min(width + 1) };
        if b.limbs.is_empty() || gap >= len {
            return then(a);
        }
        with_scratch(memory, len + 1, |sum| {
            let (b, mut negative) = (b.cut(len - gap).limbs, a.negative);
            a.copy_top(&mut sum[..len]);
            sum[len] = 0;
            let under_b = &mut sum[len - gap - b.len()..];
            if !opposed {
                limbs::add_assign(under_b, b);
            } else if limbs::sub_assign(under_b, b) != 0 {
                limbs::negate(sum);
                negative = !negative;
            }
            then(Float::new(sum, a.exponent.wrapping_add(1), negative))
        })
    }

    /// The sum in one pass into `r`, if the operand of larger magnitude fits, reaches down as far as the sum is kept, and cannot
    /// lose its top limb. Then only the other operand is cut, and by less than a unit of the last limb kept.
    ///
    /// # Safety
    /// `r` has `width` limbs, and each operand starts at `r` or lies apart from them.
    #[inline(always)]
    pub unsafe fn add_at(self, other: Float<'a>, r: *mut Limb, width: usize) -> Option<Self> {
        let (own, others) = ((self.exponent, *self.limbs.last()?), (other.exponent, *other.limbs.last()?));
        let ((a, a_top), (b, b_top)) =
            if own < others { ((other, others.1), (self, own.1)) } else { ((self, own.1), (other, others.1)) };
        let (gap, opposed, mut len) =
            (a.exponent.abs_diff(b.exponent) as usize, a.negative != b.negative, a.limbs.len());
        let above = len.checked_sub(gap)?;
        let may_cancel = opposed && a_top - if gap == 0 { b_top } else { 0 } < 2;
        if len > width || (len < width && above < b.limbs.len()) || may_cancel {
            return None;
        }
        let (kept, a_start, mut exponent) = (b.cut(above).limbs, a.limbs.as_ptr(), a.exponent);
        let below = above - kept.len();
        if ptr::eq(b.limbs.as_ptr(), r) && b.limbs.len() != above {
            return None;
        }
        // SAFETY: passed on from the caller; an operand in `r` was just seen to be in its place.
        unsafe {
            NATIVE.copy(r, a_start, below);
            let (to, from) = (r.add(below), a_start.add(below));
            if opposed {
                NATIVE.sub_unequal(to, from, len - below, kept.as_ptr(), kept.len());
            } else if NATIVE.add_unequal(to, from, len - below, kept.as_ptr(), kept.len()) != 0 {
                if len == width {
                    len -= 1;
                    NATIVE.copy(r, r.add(1), len);
                }
                (*r.add(len), len, exponent) = (1, len + 1, exponent.wrapping_add(1));
            }
            Some(Self { limbs: slice::from_raw_parts(r, len), exponent, negative: a.negative })
        }
    }

    /// The product.
    #[inline]
    pub fn mul<T>(self, other: Float, width: usize, memory: &dyn Memory, then: impl Then<T>) -> Result<T, Error> {
        let (a, b) = (self.cut(width + 1).shortest().limbs, other.cut(width + 1).shortest().limbs);
        if a.is_empty() || b.is_empty() {
            return then(Float::ZERO);
        }
        with_scratch(memory, a.len() + b.len() + mul_scratch(a.len(), b.len()), |scratch| {
            let (product, scratch) = scratch.split_at_mut(a.len() + b.len());
            mul(product, a, b, scratch);
            then(Float::new(product, self.exponent.wrapping_add(other.exponent), self.negative != other.negative))
        })
    }

    /// The quotient, whose top limbs are always exact.
    #[inline]
    pub fn div<T>(self, divisor: Float, width: usize, memory: &dyn Memory, then: impl Then<T>) -> Result<T, Error> {
        let d = divisor.shortest().limbs;
        if d.is_empty() {
            return Err(Error::DivisionByZero);
        }
        let an = width + d.len();
        with_scratch(memory, an + width + 1 + quotient_scratch(an, d.len()), |scratch| {
            let (a, scratch) = scratch.split_at_mut(an);
            let (q, scratch) = scratch.split_at_mut(width + 1);
            self.copy_top(a);
            match *d {
                [d] => drop(div_rem_limb(q, a, d)),
                _ => quotient(q, a, d, scratch),
            }
            let exponent = self.exponent.wrapping_sub(divisor.exponent).wrapping_add(1);
            then(Float::new(q, exponent, self.negative != divisor.negative).shortest())
        })
    }

    /// The square root, whose top limbs are always exact.
    #[inline]
    pub fn sqrt<T>(self, width: usize, memory: &dyn Memory, then: impl Then<T>) -> Result<T, Error> {
        if self.negative {
            return Err(Error::Domain);
        }
        if self.limbs.is_empty() {
            return then(Float::ZERO);
        }
        // An even number of limbs must follow the point.
        let odd = self.exponent & 1;
        let an = 2 * width - odd as usize;
        with_scratch(memory, an + width + sqrt_scratch(an), |scratch| {
            let (a, scratch) = scratch.split_at_mut(an);
            let (root, scratch) = scratch.split_at_mut(width);
            self.copy_top(a);
            sqrt(root, a, scratch);
            then(Float::new(root, (self.exponent >> 1) + odd, false).shortest())
        })
    }

    /// The power, by squares from the exponent's top bit. The squares magnify each cut by less than the exponent, which two
    /// more limbs absorb.
    pub fn pow<T>(self, exponent: u64, width: usize, memory: &dyn Memory, then: impl Then<T>) -> Result<T, Error> {
        let needed = (self.limbs.len() as u64).saturating_mul(exponent).max(1);
        let width = needed.min(width as u64 + 3) as usize;
        with_scratch(memory, 2 * width, |scratch| {
            let (mut current, mut next) = scratch.split_at_mut(width);
            let (mut len, mut point) = (1, 1);
            current[0] = 1;
            for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
                for factor in [None, Some(self)].into_iter().take(1 + (exponent >> bit & 1) as usize) {
                    let power = Float::new(&current[..len], point, false);
                    (len, point) = power.mul(factor.unwrap_or(power), width, memory, |product: Float| {
                        let kept = product.cut(width).limbs;
                        limbs::copy(&mut next[..kept.len()], kept);
                        Ok((kept.len(), product.exponent))
                    })?;
                    (current, next) = (next, current);
                }
            }
            then(Float::new(&current[..len], point, self.negative && exponent % 2 == 1))
        })
    }
}
