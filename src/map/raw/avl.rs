//! The AVL balancing policy.
//!
//! After a subtree grows or shrinks by one level, the change is carried towards the root until a node absorbs it.
//! A node that would lean by two is rotated. That ends an insertion, since the subtree is back at its old height;
//! after a removal the subtree may be a level lower, and the climb goes on.

use super::journal::Rotations;
use super::node::Lean;
use super::{Gap, Node, Rotation, Side, Tree};

impl Tree {
    /// Restores the balance after the subtree at `gap` grew by a level.
    #[inline(always)]
    pub(super) fn rebalance_grown(&self, mut gap: Gap, noted: Option<&mut Rotations>) {
        while let Gap { parent: Some(node), side } = gap {
            let lean = node.lean();
            if lean == Lean::EVEN {
                node.set_lean(Lean::towards(side));
                gap = Gap::above(node);
                continue;
            }
            if lean == Lean::towards(side) {
                self.level(node, side, noted);
            } else {
                node.set_lean(Lean::EVEN);
            }
            return;
        }
    }

    /// Restores the balance after the subtree at `gap` shrank by a level.
    #[inline(always)]
    pub(super) fn rebalance_shrunk(&self, mut gap: Gap, mut noted: Option<&mut Rotations>) {
        while let Gap { parent: Some(node), side } = gap {
            let lean = node.lean();
            if lean == Lean::EVEN {
                return node.set_lean(Lean::towards(!side));
            }
            gap = Gap::above(node);
            if lean == Lean::towards(side) {
                node.set_lean(Lean::EVEN);
            } else if !self.level(node, !side, noted.as_deref_mut()) {
                return;
            }
        }
    }

    /// Rotates at `node`, whose `tall` side is two levels above the other. True if the subtree lost a level.
    #[inline]
    fn level(&self, node: Node, tall: Side, noted: Option<&mut Rotations>) -> bool {
        let Some(child) = node.child(tall) else { return false };
        let (outwards, inwards) = (Lean::towards(tall), Lean::towards(!tall));
        let lean = child.lean();
        let inner = child.child(!tall).filter(|_| lean == inwards);
        if let Some(noted) = noted {
            noted.push(node, Rotation::raising(tall, inner.is_some()));
        }
        let lean_if = |condition, lean| if condition { lean } else { Lean::EVEN };
        if let Some(grandchild) = inner {
            self.raise_inner(node, tall, child, grandchild);
            node.set_lean(lean_if(grandchild.lean() == outwards, inwards));
            child.set_lean(lean_if(grandchild.lean() == inwards, outwards));
            grandchild.set_lean(Lean::EVEN);
        } else {
            self.raise(node, tall, child);
            node.set_lean(lean_if(lean == Lean::EVEN, outwards));
            child.set_lean(lean_if(lean == Lean::EVEN, inwards));
        }
        lean != Lean::EVEN
    }
}
