//! Sums, differences and order, on the digits themselves.

use core::cmp::Ordering;

use super::{Base, without_top_zeros};
use crate::Error;

/// An operand of [`Base::add`] and [`Base::sub`]: a reference to a slice, array or `Vec` of digits, or [`InPlace`].
pub trait Term: Sealed {}

impl<T: Sealed> Term for T {}

/// As an operand, this many digits at the start of the output array. More than it has is [`Error::InvalidArgument`].
///
/// ```
/// use abak::digits::{Base, InPlace};
///
/// let mut clock = [59, 59, 0];
/// assert_eq!(Base::new(60)?.add(&mut clock, InPlace(2), &[1])?, 3);
/// assert_eq!(clock, [0, 0, 1]);
/// # Ok::<(), abak::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct InPlace(pub usize);

pub trait Sealed {
    fn place(&self) -> Place<'_>;
}

impl<T: AsRef<[u32]> + ?Sized> Sealed for &T {
    fn place(&self) -> Place<'_> {
        let digits = (**self).as_ref();
        Place { apart: Some(digits), len: digits.len() }
    }
}

impl Sealed for InPlace {
    fn place(&self) -> Place<'_> {
        Place { apart: None, len: self.0 }
    }
}

/// The first `len` digits of an array of their own, or else of the output.
#[derive(Clone, Copy)]
pub struct Place<'a> {
    apart: Option<&'a [u32]>,
    len: usize,
}

impl<'a> Place<'a> {
    fn digits(self, out: &'a [u32]) -> &'a [u32] {
        &self.apart.unwrap_or(out)[..self.len]
    }

    fn trim(self, out: &[u32], base: Base) -> Result<Self, Error> {
        let digits = self.apart.unwrap_or(out).get(..self.len).ok_or(Error::InvalidArgument)?;
        Ok(Self { len: base.trim(digits)?.len(), ..self })
    }

    #[inline(always)]
    fn digit(self, out: &[u32], index: usize) -> i64 {
        if index < self.len { self.apart.unwrap_or(out)[index].into() } else { 0 }
    }
}

/// The order of two trimmed numbers.
fn order(a: &[u32], b: &[u32]) -> Ordering {
    a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev()))
}

impl Base {
    /// Compares two numbers, in linear time.
    pub fn compare(self, a: &[u32], b: &[u32]) -> Result<Ordering, Error> {
        Ok(order(self.trim(a)?, self.trim(b)?))
    }

    /// `out = a + b`, in linear time and without allocating. One digit more than the longer operand is enough.
    pub fn add(self, out: &mut [u32], a: impl Term, b: impl Term) -> Result<usize, Error> {
        self.combine(out, a.place(), b.place(), false)
    }

    /// `out = a - b`, in linear time and without allocating; [`Error::Domain`] if that is negative. The length of `a`
    /// is enough.
    pub fn sub(self, out: &mut [u32], a: impl Term, b: impl Term) -> Result<usize, Error> {
        self.combine(out, a.place(), b.place(), true)
    }

    fn combine(self, out: &mut [u32], a: Place, b: Place, subtract: bool) -> Result<usize, Error> {
        let (a, b) = (a.trim(out, self)?, b.trim(out, self)?);
        if subtract && order(a.digits(out), b.digits(out)).is_lt() {
            return Err(Error::Domain);
        }
        let base = self.get() as i64;
        let column = |out: &[u32], index: usize, carry: &mut bool| {
            let (digit, change) = (a.digit(out, index), b.digit(out, index) + i64::from(*carry));
            let (plain, wrapped) = if subtract {
                (digit - change, digit - change + base)
            } else {
                (digit + change, digit + change - base)
            };
            *carry = plain as u64 >= base as u64;
            core::hint::select_unpredictable(*carry, wrapped, plain) as u32
        };

        let bound = a.len.max(b.len) + usize::from(!subtract);
        if bound > out.len() {
            // A dry run tells whether the digits that have no room are all zero.
            let mut carry = false;
            if (0..bound).any(|index| column(out, index, &mut carry) != 0 && index >= out.len()) {
                return Err(Error::BufferTooSmall);
            }
        }
        let (len, mut carry) = (bound.min(out.len()), false);
        for index in 0..len {
            out[index] = column(out, index, &mut carry);
        }
        Ok(without_top_zeros(&out[..len]).len())
    }
}
