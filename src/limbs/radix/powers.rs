//! The powers of the base at which pieces are split and joined.

use crate::limbs::mul::{mul, mul_scratch};
use crate::limbs::{Limb, copy_padded, mul_limb_assign, trim};

/// `base^chunks = limbs·B^zeros`. An even base's powers end in many zero limbs, which need no arithmetic.
#[derive(Clone, Copy)]
pub struct Power<'a> {
    pub chunks: usize,
    pub zeros: usize,
    pub limbs: &'a [Limb],
}

/// Pieces of `leaf` chunks, joined in pairs `levels` times, cover the number.
#[derive(Clone, Copy)]
pub struct Shape {
    pub leaf: usize,
    pub levels: u32,
}

impl Shape {
    pub fn new(chunks: usize, longest_leaf: usize) -> Self {
        let levels = chunks.div_ceil(longest_leaf).next_power_of_two().ilog2();
        Self { leaf: chunks.div_ceil(1 << levels), levels }
    }

    /// The chunks in the low half of a piece at the top level.
    pub fn half(self) -> usize {
        self.leaf << self.levels >> 1
    }

    /// Limbs for [`Powers`].
    pub fn storage(self) -> usize {
        2 * self.half()
    }

    /// Scratch for [`Powers::new`].
    pub fn scratch(self) -> usize {
        mul_scratch(self.half() / 2, self.half() / 2)
    }
}

/// `base^(leaf·2^level)` for each level, each padded to its number of chunks.
pub struct Powers<'a> {
    leaf: usize,
    storage: &'a [Limb],
}

impl<'a> Powers<'a> {
    /// For a shape with at least one level.
    pub fn new(base: Limb, shape: Shape, storage: &'a mut [Limb], scratch: &mut [Limb]) -> Self {
        let leaf = shape.leaf;
        let first = &mut storage[..leaf];
        copy_padded(first, &[base]);
        for len in 1..leaf {
            first[len] = mul_limb_assign(&mut first[..len], base, 0);
        }
        for level in 1..shape.levels {
            let (lower, next) = storage.split_at_mut((leaf << level) - leaf);
            let root = Powers { leaf, storage: lower }.get(level - 1);
            let next = &mut next[..leaf << level];
            next.fill(0);
            mul(&mut next[2 * root.zeros..][..2 * root.limbs.len()], root.limbs, root.limbs, scratch);
        }
        Self { leaf, storage }
    }

    pub fn get(&self, level: u32) -> Power<'a> {
        let chunks = self.leaf << level;
        let padded = trim(&self.storage[chunks - self.leaf..][..chunks]);
        let zeros = padded.iter().take_while(|&&limb| limb == 0).count();
        Power { chunks, zeros, limbs: &padded[zeros..] }
    }
}
