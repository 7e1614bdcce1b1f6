//! Whether a tree keeps itself balanced.

mod sealed {
    pub trait Sealed {
        const BALANCED: bool;
    }
}

/// A balancing policy: [`Avl`] or [`Bst`].
pub trait Policy: sealed::Sealed {}

/// The policy of [`AvlMap`](super::AvlMap): the subtrees of a node differ in height by at most one.
#[derive(Clone, Copy, Debug)]
pub enum Avl {}

/// The policy of [`BstMap`](super::BstMap): nodes stay where they land.
#[derive(Clone, Copy, Debug)]
pub enum Bst {}

impl sealed::Sealed for Avl {
    const BALANCED: bool = true;
}

impl sealed::Sealed for Bst {
    const BALANCED: bool = false;
}

impl Policy for Avl {}
impl Policy for Bst {}
