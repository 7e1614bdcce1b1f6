//! Entries seen with their place in the tree, and traversals in the three orders.

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;

use super::iter::iterator;
use super::raw::{Place, Side, Tree};
use super::store::Slot;
use super::{Avl, Order, TreeMap};
use crate::Allocator;

/// An entry and its place in the tree.
pub struct Position<'a, K, V, P> {
    place: Place,
    entry: PhantomData<(&'a K, &'a V, P)>,
}

/// An entry whose value can be changed, and its place in the tree.
pub struct PositionMut<'a, K, V, P> {
    place: Place,
    entry: PhantomData<(&'a mut (K, V), P)>,
}

/// A map's positions in one [`Order`], from [`TreeMap::traverse`].
pub struct Traverse<'a, K, V, P> {
    walk: Walk,
    items: PhantomData<Position<'a, K, V, P>>,
}

/// A map's positions in one [`Order`] with values to change, from [`TreeMap::traverse_mut`].
pub struct TraverseMut<'a, K, V, P> {
    walk: Walk,
    items: PhantomData<PositionMut<'a, K, V, P>>,
}

// SAFETY: it is `&K` and `&V`, and reads links that nothing changes meanwhile.
unsafe impl<K: Sync, V: Sync, P> Send for Position<'_, K, V, P> {}
// SAFETY: as for `Send`.
unsafe impl<K: Sync, V: Sync, P> Sync for Position<'_, K, V, P> {}
// SAFETY: it is `&K` and `&mut V`, and reads links that nothing changes meanwhile.
unsafe impl<K: Sync, V: Send, P> Send for PositionMut<'_, K, V, P> {}
// SAFETY: as for `Send`.
unsafe impl<K: Sync, V: Sync, P> Sync for PositionMut<'_, K, V, P> {}

impl<'a, K, V, P> Position<'a, K, V, P> {
    /// `place` must be in a map of these types that is borrowed for `'a`.
    pub(super) unsafe fn new(place: Place) -> Self {
        Self { place, entry: PhantomData }
    }

    /// The key and the value.
    pub fn key_value(&self) -> (&'a K, &'a V) {
        // SAFETY: the promise made to `new`.
        unsafe { Slot::pair(self.place.node) }
    }

    /// The key.
    pub fn key(&self) -> &'a K {
        self.key_value().0
    }

    /// The value.
    pub fn value(&self) -> &'a V {
        self.key_value().1
    }

    /// The number of ancestors: 0 for the root.
    pub fn depth(&self) -> usize {
        self.place.depth
    }
}

impl<K, V> Position<'_, K, V, Avl> {
    /// The number of levels in this node's subtree: 1 for a leaf. Takes time proportional to it.
    pub fn height(&self) -> usize {
        self.place.node.height()
    }

    /// The height of the right subtree minus that of the left: -1, 0 or 1.
    pub fn balance(&self) -> i8 {
        self.place.node.balance()
    }
}

impl<'a, K, V, P> PositionMut<'a, K, V, P> {
    /// `place` must be in a map of these types that keeps its shape for `'a`, with no other use of this value.
    pub(super) unsafe fn new(place: Place) -> Self {
        Self { place, entry: PhantomData }
    }

    fn shared(&self) -> Position<'_, K, V, P> {
        // SAFETY: the result borrows `self`.
        unsafe { Position::new(self.place) }
    }

    /// The key, and the value to change for as long as the map is borrowed.
    pub fn into_key_value(self) -> (&'a K, &'a mut V) {
        // SAFETY: the promise made to `new`, and `self` is consumed.
        unsafe { Slot::pair_mut(self.place.node) }
    }

    /// The key.
    pub fn key(&self) -> &'a K {
        // SAFETY: the promise made to `new`.
        unsafe { Slot::<K, V>::key(self.place.node) }
    }

    /// The value.
    pub fn value(&self) -> &V {
        self.shared().value()
    }

    /// The value, to change.
    pub fn value_mut(&mut self) -> &mut V {
        // SAFETY: the promise made to `new`, and the result borrows `self` exclusively.
        unsafe { Slot::<K, V>::pair_mut(self.place.node) }.1
    }

    /// The number of ancestors: 0 for the root.
    pub fn depth(&self) -> usize {
        self.place.depth
    }
}

impl<K, V> PositionMut<'_, K, V, Avl> {
    /// See [`Position::height`].
    pub fn height(&self) -> usize {
        self.shared().height()
    }

    /// See [`Position::balance`].
    pub fn balance(&self) -> i8 {
        self.shared().balance()
    }
}

impl<K, V, P, C, A: Allocator> TreeMap<K, V, P, C, A> {
    /// Every position in `order`; [`rev`](Iterator::rev) walks it backwards. The whole walk takes linear time.
    pub fn traverse(&self, order: Order) -> Traverse<'_, K, V, P> {
        Traverse { walk: Walk::new(&self.store.tree, order), items: PhantomData }
    }

    /// Like [`traverse`](Self::traverse), with values to change.
    pub fn traverse_mut(&mut self, order: Order) -> TraverseMut<'_, K, V, P> {
        TraverseMut { walk: Walk::new(&self.store.tree, order), items: PhantomData }
    }
}

/// Gives each place of a tree once, from either end.
#[derive(Clone)]
struct Walk {
    order: Order,
    /// The next place for a step backwards, and for a step forwards.
    next: [Option<Place>; 2],
    len: usize,
}

// SAFETY: it only reads links, which nothing changes while its owner borrows the map.
unsafe impl Send for Walk {}
// SAFETY: as for `Send`.
unsafe impl Sync for Walk {}

impl Walk {
    fn new(tree: &Tree, order: Order) -> Self {
        Self { order, next: [Side::Left, Side::Right].map(|heading| tree.step(None, order, heading)), len: tree.len() }
    }

    #[inline(always)]
    fn advance(&mut self, heading: Side) -> Option<Place> {
        self.len = self.len.checked_sub(1)?;
        let place = self.next[heading as usize]?;
        self.next[heading as usize] = place.step(self.order, heading);
        Some(place)
    }

    #[inline]
    fn next(&mut self) -> Option<Place> {
        self.advance(Side::Right)
    }

    #[inline]
    fn next_back(&mut self) -> Option<Place> {
        self.advance(Side::Left)
    }
}

iterator!(['a, K, V, P] Traverse<'a, K, V, P> => Position<'a, K, V, P>, source: walk;
    // SAFETY: the map is borrowed for 'a.
    convert: |place| unsafe { Position::new(place) }, len: walk.len;);
iterator!(['a, K, V, P] TraverseMut<'a, K, V, P> => PositionMut<'a, K, V, P>, source: walk;
    // SAFETY: the map is borrowed exclusively for 'a, and a walk gives each place once.
    convert: |place| unsafe { PositionMut::new(place) }, len: walk.len;);

impl<K, V, P> ExactSizeIterator for Traverse<'_, K, V, P> {}
impl<K, V, P> ExactSizeIterator for TraverseMut<'_, K, V, P> {}

impl<K, V, P> Copy for Position<'_, K, V, P> {}

impl<K, V, P> Clone for Position<'_, K, V, P> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K, V, P> Clone for Traverse<'_, K, V, P> {
    fn clone(&self) -> Self {
        Self { walk: self.walk.clone(), items: PhantomData }
    }
}

impl<K: fmt::Debug, V: fmt::Debug, P> fmt::Debug for Position<'_, K, V, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (key, value) = self.key_value();
        f.debug_struct("Position").field("key", key).field("value", value).field("depth", &self.depth()).finish()
    }
}

impl<K: fmt::Debug, V: fmt::Debug, P> fmt::Debug for PositionMut<'_, K, V, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.shared().fmt(f)
    }
}

impl<K: fmt::Debug, V: fmt::Debug, P> fmt::Debug for Traverse<'_, K, V, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

impl<K: fmt::Debug, V: fmt::Debug, P> fmt::Debug for TraverseMut<'_, K, V, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Traverse::<K, V, P> { walk: self.walk.clone(), items: PhantomData }.fmt(f)
    }
}
