//! Products and quotients, which go through binary.

use super::Base;
use crate::int::Temp;
use crate::memory::{Memory, MemoryRef};
use crate::{Allocator, DivAlgorithm, Error, Global, Int, Itself, MulAlgorithm};

impl Base {
    /// `out = a·b`. The sum of the operands' lengths is enough.
    pub fn mul(self, out: &mut [u32], a: &[u32], b: &[u32]) -> Result<usize, Error> {
        self.mul_with(out, a, b, MulAlgorithm::Auto, Global)
    }

    /// [`mul`](Self::mul) by the given algorithm, with working space from `allocator`.
    pub fn mul_with(
        self,
        out: &mut [u32],
        a: &[u32],
        b: &[u32],
        algorithm: MulAlgorithm,
        allocator: impl Allocator,
    ) -> Result<usize, Error> {
        let (a, b) = (self.trim(a)?, self.trim(b)?);
        if !a.is_empty() && !b.is_empty() && a.len() + b.len() - 1 > out.len() {
            return Err(Error::BufferTooSmall);
        }
        let mut product = self.to_binary(a, &allocator)?;
        let other = if a == b { None } else { Some(self.to_binary(b, &allocator)?) };
        product.set_mul_with(Itself, other, algorithm)?;
        product.write_digits(out, self)
    }

    /// `quotient = a / b`, rounded down, and `remainder = a % b`. Returns their lengths, for which those of `a` and of
    /// `b` are enough.
    ///
    /// ```
    /// use abak::digits::Base;
    ///
    /// let (mut quotient, mut remainder) = ([0; 3], [0; 1]);
    /// assert_eq!(Base::new(10)?.div_rem(&mut quotient, &mut remainder, &[0, 0, 1], &[7])?, (2, 1));
    /// assert_eq!((quotient, remainder), ([4, 1, 0], [2]));
    /// # Ok::<(), abak::Error>(())
    /// ```
    pub fn div_rem(
        self,
        quotient: &mut [u32],
        remainder: &mut [u32],
        a: &[u32],
        b: &[u32],
    ) -> Result<(usize, usize), Error> {
        self.div_rem_with(Some(quotient), Some(remainder), a, b, DivAlgorithm::Auto, Global)
    }

    /// [`div_rem`](Self::div_rem) by the given algorithm, with working space from `allocator`. A result that is left
    /// out is not converted, and its length is given as 0.
    pub fn div_rem_with(
        self,
        quotient: Option<&mut [u32]>,
        remainder: Option<&mut [u32]>,
        a: &[u32],
        b: &[u32],
        algorithm: DivAlgorithm,
        allocator: impl Allocator,
    ) -> Result<(usize, usize), Error> {
        let (a, b) = (self.trim(a)?, self.trim(b)?);
        if b.is_empty() {
            return Err(Error::DivisionByZero);
        }
        if quotient.as_ref().is_some_and(|out| out.len() + b.len() < a.len()) {
            return Err(Error::BufferTooSmall);
        }
        let (mut whole, mut rest) = (self.to_binary(a, &allocator)?, self.to_binary(&[], &allocator)?);
        whole.set_div_rem_with(&mut rest, Itself, self.to_binary(b, &allocator)?, algorithm)?;

        // Both are converted before either is written.
        let whole = quotient.as_ref().map(|out| whole.expand(self, out.len())).transpose()?;
        let rest = remainder.as_ref().map(|out| rest.expand(self, out.len())).transpose()?;
        Ok((
            whole.zip(quotient).map_or(0, |(digits, out)| digits.write(out)),
            rest.zip(remainder).map_or(0, |(digits, out)| digits.write(out)),
        ))
    }

    fn to_binary<'a>(self, digits: &[u32], memory: &'a dyn Memory) -> Result<Temp<'a>, Error> {
        let mut value = Int::new_in(MemoryRef(memory));
        value.set_digits(digits, self).map(|()| value)
    }
}
