//! Chunks that are plain fields of `width < BITS` bits.

use crate::limbs::{BITS, Limb, Wide, bits_at};

pub fn pack(x: &mut [Limb], width: u32) {
    let (mut pending, mut pending_bits, mut written): (Wide, u32, usize) = (0, 0, 0);
    for index in 0..x.len() {
        pending |= Wide::from(core::mem::take(&mut x[index])) << pending_bits;
        pending_bits += width;
        if pending_bits >= BITS {
            x[written] = pending as Limb;
            (pending, pending_bits, written) = (pending >> BITS, pending_bits - BITS, written + 1);
        }
    }
    if pending != 0 {
        x[written] = pending as Limb;
    }
}

pub fn unpack(x: &mut [Limb], width: u32) {
    // A field lies no higher than the limb that it goes to.
    for index in (0..x.len()).rev() {
        x[index] = bits_at(x, index as u64 * u64::from(width)) as Limb & ((1 << width) - 1);
    }
}
