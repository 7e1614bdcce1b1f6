//! Rotations, which change a tree's shape and keep its order.

use super::journal::{self, Journal};
use super::{Node, Side, Tree};
use crate::Error;

/// A rotation at a node. In a left one the node sinks to the left, and what rises comes from its right.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rotation {
    /// The right child rises.
    SmallLeft,
    /// The left child rises.
    SmallRight,
    /// The right child's left child rises above both.
    BigLeft,
    /// The left child's right child rises above both.
    BigRight,
    /// Two small left rotations at one place: the right child rises, and then its right child.
    DoubleLeft,
    /// Two small right rotations at one place: the left child rises, and then its left child.
    DoubleRight,
}

impl Rotation {
    /// The small or big rotation that raises a node from `side`.
    pub(super) fn raising(side: Side, big: bool) -> Self {
        match (side, big) {
            (Side::Right, false) => Self::SmallLeft,
            (Side::Left, false) => Self::SmallRight,
            (Side::Right, true) => Self::BigLeft,
            (Side::Left, true) => Self::BigRight,
        }
    }

    pub(super) fn name(self) -> &'static [u8] {
        match self {
            Self::SmallLeft => b"small left",
            Self::SmallRight => b"small right",
            Self::BigLeft => b"big left",
            Self::BigRight => b"big right",
            Self::DoubleLeft => b"double left",
            Self::DoubleRight => b"double right",
        }
    }
}

impl Tree {
    /// Rotates at `node`, or changes nothing and gives [`Error::Domain`] if a node that should rise is missing.
    ///
    /// # Safety
    ///
    /// `node` must be linked in this tree, which must not be a balanced one.
    pub unsafe fn rotate(&self, node: Node, rotation: Rotation, journal: Option<&dyn Journal>) -> Result<(), Error> {
        use Rotation::*;
        let side = Side::right_if(matches!(rotation, SmallLeft | BigLeft | DoubleLeft));
        let child = node.child(side).ok_or(Error::Domain)?;
        match rotation {
            SmallLeft | SmallRight => self.raise(node, side, child),
            BigLeft | BigRight => self.raise_inner(node, side, child, child.child(!side).ok_or(Error::Domain)?),
            DoubleLeft | DoubleRight => {
                let outer = child.child(side).ok_or(Error::Domain)?;
                self.raise(node, side, child);
                self.raise(child, side, outer);
            }
        }
        if let Some(journal) = journal {
            journal::rotated(journal, node, rotation);
        }
        Ok(())
    }

    /// Raises `child`, which hangs on `side` of `node`, above it.
    #[inline]
    pub(super) fn raise(&self, node: Node, side: Side, child: Node) {
        self.replace(node, Some(child));
        node.adopt(side, child.child(!side));
        child.adopt(!side, Some(node));
    }

    /// Raises the inner child of `child`, which hangs on `side` of `node`, above both.
    #[inline]
    pub(super) fn raise_inner(&self, node: Node, side: Side, child: Node, inner: Node) {
        child.adopt(!side, inner.child(side));
        inner.adopt(side, Some(child));
        self.raise(node, side, inner);
    }
}
