//! Conversions with bytes and 64-bit limbs.

use super::Int;
use super::repr::{Dest, MAX_LIMBS, Repr};
use crate::limbs::{self, BITS, Limb};
use crate::{Allocator, Error};

const LIMB_BYTES: usize = size_of::<Limb>();

/// Which end of a number its bytes begin with.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ByteOrder {
    /// The least significant byte first.
    LittleEndian,
    /// The most significant byte first.
    BigEndian,
}

impl ByteOrder {
    /// Where the byte of weight `256^index` stands among `len`.
    #[inline(always)]
    fn position(self, index: usize, len: usize) -> usize {
        if self == Self::LittleEndian { index } else { len - 1 - index }
    }
}

fn read(mut out: Dest, bytes: &[u8], order: ByteOrder, signed: bool) -> Result<(), Error> {
    let byte = |index: usize| bytes[order.position(index, bytes.len())];
    let negative = signed && !bytes.is_empty() && byte(bytes.len() - 1) >= 0x80;
    let padding = if negative { 0xff } else { 0 };
    let len = (0..bytes.len()).rfind(|&index| byte(index) != padding).map_or(0, |top| top + 1);
    if len.div_ceil(LIMB_BYTES) > MAX_LIMBS {
        return Err(Error::TooLarge);
    }
    out.overwrite((len + usize::from(negative)).div_ceil(LIMB_BYTES), negative, |magnitude| {
        for (limb, start) in magnitude.iter_mut().zip((0..).step_by(LIMB_BYTES)) {
            *limb =
                Limb::from_le_bytes(core::array::from_fn(|i| if start + i < len { byte(start + i) } else { padding }));
        }
        if negative {
            limbs::negate(magnitude);
        }
    })
}

fn write(value: &Repr, bytes: &mut [u8], order: ByteOrder, negated: bool) {
    let mut carry = negated;
    for index in 0..bytes.len() {
        let mut byte = limbs::limb_at(value.limbs(), index / LIMB_BYTES).to_le_bytes()[index % LIMB_BYTES];
        if negated {
            (byte, carry) = (!byte).overflowing_add(carry.into());
        }
        bytes[order.position(index, bytes.len())] = byte;
    }
}

impl<A: Allocator> Int<A> {
    /// Takes the value of unsigned bytes.
    ///
    /// ```
    /// use abak::{ByteOrder, Int};
    ///
    /// let mut x = Int::new();
    /// x.set_bytes(&[1, 2], ByteOrder::BigEndian)?;
    /// let mut padded = [0xff; 4];
    /// x.write_bytes(&mut padded, ByteOrder::LittleEndian)?;
    /// assert_eq!((x, padded), (Int::from(258), [2, 1, 0, 0]));
    /// # Ok::<(), abak::Error>(())
    /// ```
    pub fn set_bytes(&mut self, bytes: &[u8], order: ByteOrder) -> Result<(), Error> {
        read(self.dest(), bytes, order, false)
    }

    /// Takes the value of bytes in two's complement.
    pub fn set_signed_bytes(&mut self, bytes: &[u8], order: ByteOrder) -> Result<(), Error> {
        read(self.dest(), bytes, order, true)
    }

    /// The fewest bytes that hold the magnitude; 0 for zero.
    pub fn byte_length(&self) -> usize {
        self.bit_length().div_ceil(8) as usize
    }

    /// The fewest bytes that hold the value in two's complement; 1 for zero.
    pub fn signed_byte_length(&self) -> usize {
        let bits = self.bit_length();
        let least_of_its_width = self.is_negative() && self.trailing_zeros() == Some(bits - 1);
        (bits + u64::from(!least_of_its_width)).div_ceil(8) as usize
    }

    /// Fills all of `bytes` with the magnitude, or fails with [`Error::BufferTooSmall`].
    pub fn write_bytes(&self, bytes: &mut [u8], order: ByteOrder) -> Result<(), Error> {
        (bytes.len() >= self.byte_length()).then(|| write(&self.repr, bytes, order, false)).ok_or(Error::BufferTooSmall)
    }

    /// Fills all of `bytes` with the two's complement, or fails with [`Error::BufferTooSmall`].
    pub fn write_signed_bytes(&self, bytes: &mut [u8], order: ByteOrder) -> Result<(), Error> {
        let fits = bytes.len() >= self.signed_byte_length();
        fits.then(|| write(&self.repr, bytes, order, self.is_negative())).ok_or(Error::BufferTooSmall)
    }

    /// Takes a magnitude in 64-bit limbs, least significant first, and a sign.
    pub fn set_u64_limbs(&mut self, magnitude: &[u64], negative: bool) -> Result<(), Error> {
        const PARTS: usize = (u64::BITS / BITS) as usize;
        let len = magnitude.iter().rposition(|&word| word != 0).map_or(0, |top| (top + 1) * PARTS);
        if len > MAX_LIMBS {
            return Err(Error::TooLarge);
        }
        self.dest().overwrite(len, negative, |limbs| {
            let parts = magnitude.iter().flat_map(|word| (0..PARTS as u32).map(move |part| word >> (part * BITS)));
            limbs.iter_mut().zip(parts).for_each(|(limb, part)| *limb = part as Limb);
        })
    }

    /// The magnitude in 64-bit limbs on every target, least significant first; none for zero.
    pub fn u64_limbs(&self) -> impl DoubleEndedIterator<Item = u64> + ExactSizeIterator {
        self.limbs().chunks((u64::BITS / BITS) as usize).map(|parts| limbs::bits_at(parts, 0))
    }
}
