//! Operations on many entries at once.

use core::borrow::Borrow;
use core::marker::PhantomData;
use core::ops::{Bound, RangeBounds};

use super::raw::{Search, Side, Span};
use super::store::Store;
use super::{Compare, Natural, Policy, TreeMap};
use crate::{Allocator, Error, Global};

impl<K: Ord, V, P: Policy> TreeMap<K, V, P> {
    /// Like [`FromIterator::from_iter`], but reports running out of memory.
    pub fn try_from_iter(entries: impl IntoIterator<Item = (K, V)>) -> Result<Self, Error> {
        Self::try_from_iter_in(entries, Natural, Global)
    }
}

impl<K, V, P: Policy, C: Compare<K>, A: Allocator> TreeMap<K, V, P, C, A> {
    /// Inserts `entries` in turn into a new map with this comparator and allocator. A key's last value wins.
    pub fn try_from_iter_in(
        entries: impl IntoIterator<Item = (K, V)>,
        comparator: C,
        allocator: A,
    ) -> Result<Self, Error> {
        let mut map = Self::with_comparator_in(comparator, allocator);
        entries.into_iter().try_for_each(|(key, value)| map.try_insert(key, value).map(drop))?;
        Ok(map)
    }
}

impl<K, V, P, C, A: Allocator> TreeMap<K, V, P, C, A> {
    /// Removes all entries and releases their memory.
    pub fn clear(&mut self) {
        self.store.clear();
    }

    /// Exchanges two maps whole, with their comparators, allocators and loggers. No entry moves.
    pub fn swap(&mut self, other: &mut Self) {
        core::mem::swap(self, other);
    }

    /// A copy with the same shape and logger, or [`Error::OutOfMemory`].
    pub fn try_clone(&self) -> Result<Self, Error>
    where
        K: Clone,
        V: Clone,
        C: Clone,
        A: Clone,
    {
        Ok(Self { store: self.store.try_clone()?, comparator: self.comparator.clone(), policy: PhantomData })
    }

    pub(super) fn span<Q: ?Sized>(&self, range: impl RangeBounds<Q>) -> Span
    where
        K: Borrow<Q>,
        C: Compare<Q>,
    {
        let [start, end] = [range.start_bound(), range.end_bound()].map(|bound| match bound {
            Bound::Included(key) => Some((key, true)),
            Bound::Excluded(key) => Some((key, false)),
            Bound::Unbounded => None,
        });
        // SAFETY: the tree passes its own nodes.
        let Ok(span) = self.store.tree.range(start, end, |key, node| unsafe { self.probe(key, node) });
        span
    }

    /// Removes the entries whose keys lie in `range`, least first, and returns their number.
    pub fn remove_range<Q: ?Sized, R: RangeBounds<Q>>(&mut self, range: R) -> usize
    where
        K: Borrow<Q>,
        C: Compare<Q>,
    {
        let before = self.len();
        // SAFETY: a span gives each node once, and is done with it.
        self.span(range).for_each(|node| drop(unsafe { self.store.remove(node) }));
        before - self.len()
    }

    /// Inserts the entries of `other` in key order, as [`insert`](Self::insert) does, and leaves it empty.
    pub fn append(&mut self, other: &mut Self)
    where
        C: Compare<K>,
    {
        self.try_append(other).unwrap_or_else(|_| Store::<K, V, A>::out_of_memory());
    }

    /// Like [`append`](Self::append), but if memory runs out, says so and leaves both maps as they were.
    pub fn try_append(&mut self, other: &mut Self) -> Result<(), Error>
    where
        C: Compare<K>,
    {
        let new_keys = other.keys().filter(|key| matches!(self.search_to_insert(key), Search::Vacant(_))).count();
        self.store.tree.reserve(new_keys, &self.store.allocator)?;
        while let Some((key, value)) = other.pop_first() {
            self.try_insert(key, value)?;
        }
        Ok(())
    }

    /// Moves the entries from `key` on to a new map, inserting them in key order.
    #[must_use = "use `remove_range` to drop the entries"]
    pub fn split_off<Q: ?Sized>(&mut self, key: &Q) -> Self
    where
        K: Borrow<Q>,
        C: Compare<Q> + Clone,
        A: Clone,
    {
        self.try_split_off(key).unwrap_or_else(|_| Store::<K, V, A>::out_of_memory())
    }

    /// Like [`split_off`](Self::split_off), but if memory runs out, says so and leaves the map as it was.
    pub fn try_split_off<Q: ?Sized>(&mut self, key: &Q) -> Result<Self, Error>
    where
        K: Borrow<Q>,
        C: Compare<Q> + Clone,
        A: Clone,
    {
        let span = self.span::<Q>((Bound::Included(key), Bound::Unbounded));
        let mut tail =
            Self { store: self.store.empty_like(), comparator: self.comparator.clone(), policy: PhantomData };
        tail.store.tree.reserve(span.clone().count(), &tail.store.allocator)?;
        for node in span {
            // SAFETY: a span gives each node once, and is done with it; the gap is current.
            unsafe {
                let (key, value) = self.store.remove(node);
                tail.store.insert(tail.store.tree.gap_at_end(Side::Right), key, value)?;
            }
        }
        Ok(tail)
    }
}
