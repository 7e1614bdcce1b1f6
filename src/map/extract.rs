//! Removing the entries that a predicate picks.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::RangeBounds;

use super::raw::Span;
use super::store::{Slot, Store};
use super::{Compare, TreeMap};
use crate::{Allocator, Global};

/// The entries that a predicate picks, removed as they are reached, from [`TreeMap::extract_if`].
#[must_use = "it removes nothing unless consumed; see `retain`"]
pub struct ExtractIf<'a, K, V, F, A: Allocator = Global> {
    store: &'a mut Store<K, V, A>,
    span: Span,
    pick: F,
}

// SAFETY: beside the predicate, it is an exclusive borrow of the store.
unsafe impl<K: Send, V: Send, F: Send, A: Allocator + Send> Send for ExtractIf<'_, K, V, F, A> {}
// SAFETY: as for `Send`.
unsafe impl<K: Sync, V: Sync, F: Sync, A: Allocator + Sync> Sync for ExtractIf<'_, K, V, F, A> {}

impl<K, V, P, C, A: Allocator> TreeMap<K, V, P, C, A> {
    /// Visits the entries in `range` in key order, and removes and yields those for which `pick` returns true.
    ///
    /// Entries that the iterator does not reach stay in the map.
    pub fn extract_if<F, R>(&mut self, range: R, pick: F) -> ExtractIf<'_, K, V, F, A>
    where
        C: Compare<K>,
        R: RangeBounds<K>,
        F: FnMut(&K, &mut V) -> bool,
    {
        ExtractIf { span: self.span(range), store: &mut self.store, pick }
    }

    /// Visits the entries in key order, and removes those for which `keep` returns false.
    pub fn retain<F: FnMut(&K, &mut V) -> bool>(&mut self, mut keep: F) {
        let pick = |key: &K, value: &mut V| !keep(key, value);
        ExtractIf { span: self.store.tree.span(), store: &mut self.store, pick }.for_each(drop);
    }
}

impl<K, V, F: FnMut(&K, &mut V) -> bool, A: Allocator> Iterator for ExtractIf<'_, K, V, F, A> {
    type Item = (K, V);

    fn next(&mut self) -> Option<(K, V)> {
        // SAFETY: the store is borrowed exclusively, and a span gives each node once and is done with it.
        unsafe {
            let node = self.span.find(|&node| {
                let (key, value) = Slot::pair_mut(node);
                (self.pick)(key, value)
            })?;
            Some(self.store.remove(node))
        }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.store.tree.len()))
    }
}

impl<K, V, F: FnMut(&K, &mut V) -> bool, A: Allocator> FusedIterator for ExtractIf<'_, K, V, F, A> {}

impl<K, V, F, A: Allocator> fmt::Debug for ExtractIf<'_, K, V, F, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ExtractIf").finish_non_exhaustive()
    }
}
