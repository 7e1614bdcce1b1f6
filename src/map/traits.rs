//! The standard traits of a map. Comparison and hashing see the entries in order, never the tree's shape.

use core::borrow::Borrow;
use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::ops::Index;

use super::store::Store;
use super::{Compare, Policy, TreeMap};
use crate::Allocator;

impl<K, V, P: Policy, C: Default, A: Allocator + Default> Default for TreeMap<K, V, P, C, A> {
    fn default() -> Self {
        Self::with_comparator_in(C::default(), A::default())
    }
}

impl<K: Clone, V: Clone, P, C: Clone, A: Allocator + Clone> Clone for TreeMap<K, V, P, C, A> {
    fn clone(&self) -> Self {
        self.try_clone().unwrap_or_else(|_| Store::<K, V, A>::out_of_memory())
    }
}

impl<K: fmt::Debug, V: fmt::Debug, P, C, A: Allocator> fmt::Debug for TreeMap<K, V, P, C, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self).finish()
    }
}

impl<K: PartialEq, V: PartialEq, P, C, A: Allocator> PartialEq for TreeMap<K, V, P, C, A> {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && self.iter().eq(other)
    }
}

impl<K: Eq, V: Eq, P, C, A: Allocator> Eq for TreeMap<K, V, P, C, A> {}

impl<K: PartialOrd, V: PartialOrd, P, C, A: Allocator> PartialOrd for TreeMap<K, V, P, C, A> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.iter().partial_cmp(other)
    }
}

impl<K: Ord, V: Ord, P, C, A: Allocator> Ord for TreeMap<K, V, P, C, A> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.iter().cmp(other)
    }
}

impl<K: Hash, V: Hash, P, C, A: Allocator> Hash for TreeMap<K, V, P, C, A> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_usize(self.len());
        self.iter().for_each(|entry| entry.hash(state));
    }
}

impl<K: Borrow<Q>, Q: ?Sized, V, P, C: Compare<Q>, A: Allocator> Index<&Q> for TreeMap<K, V, P, C, A> {
    type Output = V;

    /// # Panics
    ///
    /// If the key is absent.
    #[track_caller]
    fn index(&self, key: &Q) -> &V {
        self.get(key).expect("the key is not in the map")
    }
}

impl<K, V, P, C: Compare<K>, A: Allocator> Extend<(K, V)> for TreeMap<K, V, P, C, A> {
    fn extend<I: IntoIterator<Item = (K, V)>>(&mut self, entries: I) {
        for (key, value) in entries {
            self.insert(key, value);
        }
    }
}

impl<'a, K: Copy, V: Copy, P, C: Compare<K>, A: Allocator> Extend<(&'a K, &'a V)> for TreeMap<K, V, P, C, A> {
    fn extend<I: IntoIterator<Item = (&'a K, &'a V)>>(&mut self, entries: I) {
        self.extend(entries.into_iter().map(|(&key, &value)| (key, value)));
    }
}

// These two are for the default comparator and allocator alone, as `new` is, so that `AvlMap::from(..)` infers them.
impl<K: Ord, V, P: Policy> FromIterator<(K, V)> for TreeMap<K, V, P> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let mut map = Self::new();
        map.extend(entries);
        map
    }
}

impl<K: Ord, V, P: Policy, const N: usize> From<[(K, V); N]> for TreeMap<K, V, P> {
    fn from(entries: [(K, V); N]) -> Self {
        Self::from_iter(entries)
    }
}
