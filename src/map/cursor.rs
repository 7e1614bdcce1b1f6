//! Cursors: positions that move both ways.

use core::borrow::Borrow;
use core::fmt;
use core::marker::PhantomData;

use super::raw::{Place, Side, Tree};
use super::store::Store;
use super::{Compare, Order, Position, PositionMut, TreeMap};
use crate::{Allocator, Global};

/// Stands on an entry or off the end, and moves in one [`Order`].
///
/// Off the end lies both after the last entry and before the first, so a cursor can step back from it.
///
/// ```
/// let map = abak::map::AvlMap::from([(10, 'a'), (20, 'b')]);
/// let mut cursor = map.upper_bound(&20);
/// assert!(cursor.current().is_none());
/// assert_eq!(cursor.move_prev().map(|at| *at.key()), Some(20));
/// ```
pub struct Cursor<'a, K, V, P> {
    tree: &'a Tree,
    place: Option<Place>,
    order: Order,
    items: PhantomData<Position<'a, K, V, P>>,
}

/// A [`Cursor`] that can also change values and remove entries.
pub struct CursorMut<'a, K, V, P, A: Allocator = Global> {
    store: &'a mut Store<K, V, A>,
    place: Option<Place>,
    order: Order,
    policy: PhantomData<P>,
}

// SAFETY: it is a shared borrow of the entries, and only reads the tree.
unsafe impl<K: Sync, V: Sync, P> Send for Cursor<'_, K, V, P> {}
// SAFETY: as for `Send`.
unsafe impl<K: Sync, V: Sync, P> Sync for Cursor<'_, K, V, P> {}
// SAFETY: it is an exclusive borrow of the store.
unsafe impl<K: Send, V: Send, P, A: Allocator + Send> Send for CursorMut<'_, K, V, P, A> {}
// SAFETY: as for `Send`.
unsafe impl<K: Sync, V: Sync, P, A: Allocator + Sync> Sync for CursorMut<'_, K, V, P, A> {}

impl<K, V, P, C, A: Allocator> TreeMap<K, V, P, C, A> {
    /// A cursor off the end that moves in `order`.
    pub fn cursor(&self, order: Order) -> Cursor<'_, K, V, P> {
        Cursor { tree: &self.store.tree, place: None, order, items: PhantomData }
    }

    /// Like [`cursor`](Self::cursor), able to change values and remove entries.
    pub fn cursor_mut(&mut self, order: Order) -> CursorMut<'_, K, V, P, A> {
        CursorMut { store: &mut self.store, place: None, order, policy: PhantomData }
    }

    fn bound<Q: ?Sized>(&self, key: &Q, inclusive: bool) -> Option<Place>
    where
        K: Borrow<Q>,
        C: Compare<Q>,
    {
        self.search(key).nearest(Side::Right, inclusive).map(Place::of)
    }

    /// An infix cursor on the first entry whose key is not less than `key`, or off the end.
    pub fn lower_bound<Q: ?Sized>(&self, key: &Q) -> Cursor<'_, K, V, P>
    where
        K: Borrow<Q>,
        C: Compare<Q>,
    {
        Cursor { place: self.bound(key, true), ..self.cursor(Order::Infix) }
    }

    /// An infix cursor on the first entry whose key is greater than `key`, or off the end.
    pub fn upper_bound<Q: ?Sized>(&self, key: &Q) -> Cursor<'_, K, V, P>
    where
        K: Borrow<Q>,
        C: Compare<Q>,
    {
        Cursor { place: self.bound(key, false), ..self.cursor(Order::Infix) }
    }

    /// Like [`lower_bound`](Self::lower_bound), able to change values and remove entries.
    pub fn lower_bound_mut<Q: ?Sized>(&mut self, key: &Q) -> CursorMut<'_, K, V, P, A>
    where
        K: Borrow<Q>,
        C: Compare<Q>,
    {
        CursorMut { place: self.bound(key, true), ..self.cursor_mut(Order::Infix) }
    }

    /// Like [`upper_bound`](Self::upper_bound), able to change values and remove entries.
    pub fn upper_bound_mut<Q: ?Sized>(&mut self, key: &Q) -> CursorMut<'_, K, V, P, A>
    where
        K: Borrow<Q>,
        C: Compare<Q>,
    {
        CursorMut { place: self.bound(key, false), ..self.cursor_mut(Order::Infix) }
    }
}

impl<'a, K, V, P> Cursor<'a, K, V, P> {
    /// Where the cursor stands; `None` off the end.
    pub fn current(&self) -> Option<Position<'a, K, V, P>> {
        // SAFETY: the place is in the map, which is borrowed for 'a.
        self.place.map(|place| unsafe { Position::new(place) })
    }

    /// Steps forwards, and returns the new position.
    pub fn move_next(&mut self) -> Option<Position<'a, K, V, P>> {
        self.place = self.tree.step(self.place, self.order, Side::Right);
        self.current()
    }

    /// Steps backwards, and returns the new position.
    pub fn move_prev(&mut self) -> Option<Position<'a, K, V, P>> {
        self.place = self.tree.step(self.place, self.order, Side::Left);
        self.current()
    }

    /// A cursor at the same position that moves in `order`.
    #[must_use]
    pub fn with_order(self, order: Order) -> Self {
        Self { order, ..self }
    }
}

impl<K, V, P, A: Allocator> CursorMut<'_, K, V, P, A> {
    /// Where the cursor stands; `None` off the end.
    pub fn current(&mut self) -> Option<PositionMut<'_, K, V, P>> {
        // SAFETY: the place is in the map, and the result borrows the cursor exclusively.
        self.place.map(|place| unsafe { PositionMut::new(place) })
    }

    /// Steps forwards, and returns the new position.
    pub fn move_next(&mut self) -> Option<PositionMut<'_, K, V, P>> {
        self.place = self.store.tree.step(self.place, self.order, Side::Right);
        self.current()
    }

    /// Steps backwards, and returns the new position.
    pub fn move_prev(&mut self) -> Option<PositionMut<'_, K, V, P>> {
        self.place = self.store.tree.step(self.place, self.order, Side::Left);
        self.current()
    }

    /// Removes and returns the entry under the cursor, which moves to the entry that followed it.
    ///
    /// A removal reshapes the tree, so a prefix or postfix walk that goes on may skip or repeat entries.
    pub fn remove_current(&mut self) -> Option<(K, V)> {
        let node = self.place.take()?.node;
        let next = node.step(self.order, Side::Right);
        // SAFETY: the node is in the store, and the cursor has left it.
        let entry = unsafe { self.store.remove(node) };
        self.place = next.map(Place::of);
        Some(entry)
    }

    /// A cursor at the same position that moves in `order`.
    #[must_use]
    pub fn with_order(self, order: Order) -> Self {
        Self { order, ..self }
    }

    /// A read-only cursor at the same position.
    pub fn as_cursor(&self) -> Cursor<'_, K, V, P> {
        Cursor { tree: &self.store.tree, place: self.place, order: self.order, items: PhantomData }
    }
}

impl<K, V, P> Clone for Cursor<'_, K, V, P> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<K: fmt::Debug, V: fmt::Debug, P> fmt::Debug for Cursor<'_, K, V, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cursor").field("order", &self.order).field("current", &self.current()).finish()
    }
}

impl<K: fmt::Debug, V: fmt::Debug, P, A: Allocator> fmt::Debug for CursorMut<'_, K, V, P, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_cursor().fmt(f)
    }
}
