//! A check of every invariant, and an allocator that counts and fails.

use std::alloc::Layout;
use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::fmt::Debug;
use std::ptr::NonNull;

use abak::map::{Avl, Bst, Order, Policy, Position, TreeMap};
use abak::{AllocError, Allocator, Global};

pub const ORDERS: [Order; 3] = [Order::Prefix, Order::Infix, Order::Postfix];

/// A policy, and the height and balance that its positions report.
pub trait Inspect: Policy + Sized {
    fn height_and_balance<K, V>(at: &Position<'_, K, V, Self>) -> Option<(usize, i8)>;
}

impl Inspect for Avl {
    fn height_and_balance<K, V>(at: &Position<'_, K, V, Self>) -> Option<(usize, i8)> {
        Some((at.height(), at.balance()))
    }
}

impl Inspect for Bst {
    fn height_and_balance<K, V>(_: &Position<'_, K, V, Self>) -> Option<(usize, i8)> {
        None
    }
}

/// The keys in prefix order with their depths, which together fix a tree's shape.
pub fn shape<K: Clone, V, P, C, A: Allocator>(map: &TreeMap<K, V, P, C, A>) -> Vec<(K, usize)> {
    map.traverse(Order::Prefix).map(|at| (at.key().clone(), at.depth())).collect()
}

type Visit<K> = (*const K, usize);

fn visit<K, V, P>(at: Position<'_, K, V, P>) -> Visit<K> {
    (at.key(), at.depth())
}

/// Walks, recursively, the subtree whose nodes are `infix`, noting them in each of `ORDERS`. Returns its height.
fn walk<K, V, P: Inspect>(infix: &[Position<'_, K, V, P>], depth: usize, visits: &mut [Vec<Visit<K>>; 3]) -> usize {
    if infix.is_empty() {
        return 0;
    }
    let top = infix.iter().position(|at| at.depth() == depth).expect("a subtree has a root");
    visits[0].push(visit(infix[top]));
    let left = walk(&infix[..top], depth + 1, visits);
    visits[1].push(visit(infix[top]));
    let right = walk(&infix[top + 1..], depth + 1, visits);
    visits[2].push(visit(infix[top]));

    let height = 1 + left.max(right);
    if let Some(reported) = P::height_and_balance(&infix[top]) {
        assert!(left.abs_diff(right) <= 1, "out of balance");
        assert_eq!(reported, (height, right as i8 - left as i8));
    }
    height
}

/// Checks all but the order of the keys: links both ways, depths, heights, balance, ends and length.
pub fn check_structure<K, V, P: Inspect, C, A: Allocator>(map: &TreeMap<K, V, P, C, A>) {
    let infix: Vec<_> = map.traverse(Order::Infix).collect();
    assert_eq!(infix.len(), map.len());
    let mut visits = Default::default();
    assert_eq!(walk(&infix, 0, &mut visits), map.height());

    let keys = || infix.iter().map(|at| at.key() as *const K);
    assert!(map.keys().map(|key| key as *const K).eq(keys()));
    assert!(map.keys().rev().map(|key| key as *const K).eq(keys().rev()));
    for (order, expected) in ORDERS.into_iter().zip(visits) {
        assert!(map.traverse(order).map(visit).eq(expected.iter().copied()));
        assert!(map.traverse(order).rev().map(visit).eq(expected.iter().copied().rev()));
        let mut cursor = map.cursor(order);
        assert!(std::iter::from_fn(|| cursor.move_next()).map(visit).eq(expected.iter().copied()));
        assert!(std::iter::from_fn(|| cursor.move_prev()).map(visit).eq(expected.iter().copied().rev()));
    }
}

/// Checks every invariant.
pub fn check<K: Ord + Debug, V, P: Inspect, C, A: Allocator>(map: &TreeMap<K, V, P, C, A>) {
    check_structure(map);
    assert!(map.keys().is_sorted_by(|a, b| a < b), "{:?}", map.keys());
}

/// Checks that each block comes back with its layout, and refuses requests once `budget` of them are spent.
pub struct Counting {
    pub budget: Cell<usize>,
    blocks: RefCell<HashMap<NonNull<u8>, Layout>>,
}

impl Counting {
    pub fn new() -> Self {
        Self { budget: Cell::new(usize::MAX), blocks: RefCell::default() }
    }

    pub fn live_bytes(&self) -> usize {
        self.blocks.borrow().values().map(Layout::size).sum()
    }
}

// SAFETY: the blocks are `Global`'s.
unsafe impl Allocator for Counting {
    fn allocate(&self, layout: Layout) -> Result<NonNull<[u8]>, AllocError> {
        self.budget.set(self.budget.get().checked_sub(1).ok_or(AllocError)?);
        Global.allocate(layout).inspect(|block| _ = self.blocks.borrow_mut().insert(block.cast(), layout))
    }

    unsafe fn deallocate(&self, block: NonNull<u8>, layout: Layout) {
        assert_eq!(self.blocks.borrow_mut().remove(&block), Some(layout));
        // SAFETY: just checked.
        unsafe { Global.deallocate(block, layout) }
    }
}
