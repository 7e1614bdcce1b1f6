//! The map, and its operations on single entries.

use core::borrow::Borrow;
use core::cmp::Ordering;
use core::convert::Infallible;
use core::marker::PhantomData;

use super::raw::{Node, Search, Side};
use super::store::{Slot, Store};
use super::{Avl, Bst, Compare, Entry, InsertError, Natural, OccupiedEntry, Policy, VacantEntry};
use crate::{Allocator, Global};

/// An ordered map on an AVL tree: look-ups, insertions and removals take logarithmic time. See [`TreeMap`].
pub type AvlMap<K, V, C = Natural, A = Global> = TreeMap<K, V, Avl, C, A>;

/// An ordered map on a binary search tree that only [`rotate`](TreeMap::rotate) rebalances: an operation takes time
/// proportional to the depth it reaches. See [`TreeMap`].
pub type BstMap<K, V, C = Natural, A = Global> = TreeMap<K, V, Bst, C, A>;

/// An ordered map with balancing policy `P`, comparator `C` and allocator `A`. Name it as [`AvlMap`] or [`BstMap`].
///
/// When memory runs out, a `try_` method returns an error and leaves the map as it was; the other methods call
/// [`handle_alloc_error`](alloc::alloc::handle_alloc_error), as `Vec` does. The memory of a removed entry is kept for
/// the next insertion, and all of it is released when the map becomes empty.
pub struct TreeMap<K, V, P, C = Natural, A: Allocator = Global> {
    pub(super) store: Store<K, V, A>,
    pub(super) comparator: C,
    pub(super) policy: PhantomData<P>,
}

impl<K, V, P: Policy> TreeMap<K, V, P> {
    /// An empty map. No constructor allocates.
    pub const fn new() -> Self {
        Self::new_in(Global)
    }
}

impl<K, V, P: Policy, A: Allocator> TreeMap<K, V, P, Natural, A> {
    /// An empty map that takes its memory from `allocator`.
    pub const fn new_in(allocator: A) -> Self {
        Self::with_comparator_in(Natural, allocator)
    }
}

impl<K, V, P: Policy, C> TreeMap<K, V, P, C> {
    /// An empty map ordered by `comparator`.
    ///
    /// ```
    /// let mut map = abak::map::AvlMap::with_comparator(|a: &i32, b: &i32| b.cmp(a));
    /// map.extend([(1, 'a'), (2, 'b')]);
    /// assert_eq!(map.first_key_value(), Some((&2, &'b')));
    /// ```
    pub const fn with_comparator(comparator: C) -> Self {
        Self::with_comparator_in(comparator, Global)
    }
}

impl<K, V, P: Policy, C, A: Allocator> TreeMap<K, V, P, C, A> {
    /// An empty map ordered by `comparator` that takes its memory from `allocator`.
    pub const fn with_comparator_in(comparator: C, allocator: A) -> Self {
        Self { store: Store::new(P::BALANCED, allocator), comparator, policy: PhantomData }
    }
}

impl<K, V, P, C, A: Allocator> TreeMap<K, V, P, C, A> {
    /// The number of entries.
    pub fn len(&self) -> usize {
        self.store.tree.len()
    }

    /// Whether there are no entries.
    pub fn is_empty(&self) -> bool {
        self.store.tree.is_empty()
    }

    /// The map's comparator.
    pub fn comparator(&self) -> &C {
        &self.comparator
    }

    /// The map's allocator.
    pub fn allocator(&self) -> &A {
        &self.store.allocator
    }

    /// How `key` compares with the key of `node`, which must be in this map.
    #[inline(always)]
    pub(super) unsafe fn probe<Q: ?Sized>(&self, key: &Q, node: Node) -> Result<Ordering, Infallible>
    where
        K: Borrow<Q>,
        C: Compare<Q>,
    {
        // SAFETY: the caller's promise, and the map is borrowed.
        Ok(self.comparator.compare(key, unsafe { Slot::<K, V>::key(node) }.borrow()))
    }

    #[inline(always)]
    pub(super) fn search<Q: ?Sized>(&self, key: &Q) -> Search
    where
        K: Borrow<Q>,
        C: Compare<Q>,
    {
        // SAFETY: the tree passes its own nodes.
        let Ok(search) = self.store.tree.search(|node| unsafe { self.probe(key, node) });
        search
    }

    #[inline(always)]
    pub(super) fn search_to_insert(&self, key: &K) -> Search
    where
        C: Compare<K>,
    {
        // SAFETY: the tree passes its own nodes.
        let Ok(search) = self.store.tree.search_to_insert(|node| unsafe { self.probe(key, node) });
        search
    }

    /// `node` must be in this map.
    #[inline(always)]
    fn pair(&self, node: Option<Node>) -> Option<(&K, &V)> {
        // SAFETY: the node is ours, and the result borrows the map.
        node.map(|node| unsafe { Slot::pair(node) })
    }

    /// `node` must be in this map.
    #[inline(always)]
    fn occupied(&mut self, node: Option<Node>) -> Option<OccupiedEntry<'_, K, V, A>> {
        Some(OccupiedEntry { store: &mut self.store, node: node? })
    }

    /// The value under `key`.
    #[inline]
    pub fn get<Q: ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
        C: Compare<Q>,
    {
        self.get_key_value(key).map(|(_, value)| value)
    }

    /// The value under `key`, to change.
    #[inline]
    pub fn get_mut<Q: ?Sized>(&mut self, key: &Q) -> Option<&mut V>
    where
        K: Borrow<Q>,
        C: Compare<Q>,
    {
        self.occupied(self.search(key).found()).map(OccupiedEntry::into_mut)
    }

    /// The stored key that equals `key`, and its value.
    #[inline]
    pub fn get_key_value<Q: ?Sized>(&self, key: &Q) -> Option<(&K, &V)>
    where
        K: Borrow<Q>,
        C: Compare<Q>,
    {
        self.pair(self.search(key).found())
    }

    /// Whether there is an entry under `key`.
    #[inline]
    pub fn contains_key<Q: ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
        C: Compare<Q>,
    {
        self.search(key).found().is_some()
    }

    /// Removes the entry under `key`, and returns its value.
    #[inline]
    pub fn remove<Q: ?Sized>(&mut self, key: &Q) -> Option<V>
    where
        K: Borrow<Q>,
        C: Compare<Q>,
    {
        self.remove_entry(key).map(|(_, value)| value)
    }

    /// Removes and returns the entry under `key`. If its node has two children, its predecessor takes its place.
    #[inline]
    pub fn remove_entry<Q: ?Sized>(&mut self, key: &Q) -> Option<(K, V)>
    where
        K: Borrow<Q>,
        C: Compare<Q>,
    {
        self.occupied(self.search(key).found()).map(OccupiedEntry::remove_entry)
    }

    /// The entry with the least key, in constant time.
    pub fn first_key_value(&self) -> Option<(&K, &V)> {
        self.pair(self.store.tree.end(Side::Left))
    }

    /// The entry with the greatest key, in constant time.
    pub fn last_key_value(&self) -> Option<(&K, &V)> {
        self.pair(self.store.tree.end(Side::Right))
    }

    /// The entry with the least key, to change or remove.
    pub fn first_entry(&mut self) -> Option<OccupiedEntry<'_, K, V, A>> {
        self.occupied(self.store.tree.end(Side::Left))
    }

    /// The entry with the greatest key, to change or remove.
    pub fn last_entry(&mut self) -> Option<OccupiedEntry<'_, K, V, A>> {
        self.occupied(self.store.tree.end(Side::Right))
    }

    /// Removes and returns the entry with the least key.
    pub fn pop_first(&mut self) -> Option<(K, V)> {
        self.first_entry().map(OccupiedEntry::remove_entry)
    }

    /// Removes and returns the entry with the greatest key.
    pub fn pop_last(&mut self) -> Option<(K, V)> {
        self.last_entry().map(OccupiedEntry::remove_entry)
    }
}

impl<K, V, P, C: Compare<K>, A: Allocator> TreeMap<K, V, P, C, A> {
    /// The place of `key`, to inspect, fill, change or empty with a single search.
    #[inline]
    pub fn entry(&mut self, key: K) -> Entry<'_, K, V, A> {
        match self.search_to_insert(&key) {
            Search::Found(node) => Entry::Occupied(OccupiedEntry { store: &mut self.store, node }),
            Search::Vacant(gap) => Entry::Vacant(VacantEntry { store: &mut self.store, gap, key }),
        }
    }

    /// Inserts an entry, or assigns to the existing one, which keeps its key, and returns its old value.
    #[inline]
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        self.try_insert(key, value).unwrap_or_else(|_| Store::<K, V, A>::out_of_memory())
    }

    /// Like [`insert`](Self::insert), but hands the entry back if memory runs out.
    #[inline]
    pub fn try_insert(&mut self, key: K, value: V) -> Result<Option<V>, InsertError<K, V>> {
        match self.entry(key) {
            Entry::Occupied(mut entry) => Ok(Some(entry.insert(value))),
            Entry::Vacant(entry) => entry.try_insert(value).map(|_| None),
        }
    }

    /// Inserts an entry unless the key is present, in which case the existing value stays. True if it was inserted.
    #[inline]
    pub fn insert_if_absent(&mut self, key: K, value: V) -> bool {
        self.try_insert_if_absent(key, value).unwrap_or_else(|_| Store::<K, V, A>::out_of_memory())
    }

    /// Like [`insert_if_absent`](Self::insert_if_absent), but hands the entry back if memory runs out.
    #[inline]
    pub fn try_insert_if_absent(&mut self, key: K, value: V) -> Result<bool, InsertError<K, V>> {
        match self.entry(key) {
            Entry::Occupied(_) => Ok(false),
            Entry::Vacant(entry) => entry.try_insert(value).map(|_| true),
        }
    }
}
