//! The place of one key in a map.

use core::{fmt, mem};

use super::raw::{Gap, Node};
use super::store::{Slot, Store};
use crate::{Allocator, Error, Global};

/// An entry that could not be inserted for lack of memory. It converts to [`Error::OutOfMemory`].
#[derive(Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct InsertError<K, V> {
    /// The key that was offered.
    pub key: K,
    /// The value that was offered.
    pub value: V,
}

impl<K, V> fmt::Debug for InsertError<K, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("InsertError").finish_non_exhaustive()
    }
}

impl<K, V> fmt::Display for InsertError<K, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&Error::OutOfMemory, f)
    }
}

impl<K, V> core::error::Error for InsertError<K, V> {}

impl<K, V> From<InsertError<K, V>> for Error {
    fn from(_: InsertError<K, V>) -> Self {
        Self::OutOfMemory
    }
}

/// The place of a key, from [`TreeMap::entry`](super::TreeMap::entry).
pub enum Entry<'a, K, V, A: Allocator = Global> {
    /// The key is absent.
    Vacant(VacantEntry<'a, K, V, A>),
    /// The key is present.
    Occupied(OccupiedEntry<'a, K, V, A>),
}

/// The place where an absent key would go.
pub struct VacantEntry<'a, K, V, A: Allocator = Global> {
    pub(super) store: &'a mut Store<K, V, A>,
    /// Stays current, since the store is borrowed.
    pub(super) gap: Gap,
    pub(super) key: K,
}

/// An entry that is in a map.
pub struct OccupiedEntry<'a, K, V, A: Allocator = Global> {
    pub(super) store: &'a mut Store<K, V, A>,
    /// Is in `store`.
    pub(super) node: Node,
}

// SAFETY: beside the key, it is an exclusive borrow of the store.
unsafe impl<K: Send, V: Send, A: Allocator + Send> Send for VacantEntry<'_, K, V, A> {}
// SAFETY: as for `Send`.
unsafe impl<K: Sync, V: Sync, A: Allocator + Sync> Sync for VacantEntry<'_, K, V, A> {}
// SAFETY: it is an exclusive borrow of the store.
unsafe impl<K: Send, V: Send, A: Allocator + Send> Send for OccupiedEntry<'_, K, V, A> {}
// SAFETY: as for `Send`.
unsafe impl<K: Sync, V: Sync, A: Allocator + Sync> Sync for OccupiedEntry<'_, K, V, A> {}

impl<'a, K, V, A: Allocator> Entry<'a, K, V, A> {
    /// The stored key if there is one, else the key sought.
    pub fn key(&self) -> &K {
        match self {
            Self::Vacant(entry) => entry.key(),
            Self::Occupied(entry) => entry.key(),
        }
    }

    /// Changes the value if there is one.
    pub fn and_modify<F: FnOnce(&mut V)>(mut self, modify: F) -> Self {
        if let Self::Occupied(entry) = &mut self {
            modify(entry.get_mut());
        }
        self
    }

    /// The value, after inserting `default` if there was none.
    pub fn or_insert(self, default: V) -> &'a mut V {
        self.or_insert_with(|| default)
    }

    /// The value, after inserting what `default` makes if there was none.
    pub fn or_insert_with<F: FnOnce() -> V>(self, default: F) -> &'a mut V {
        self.or_insert_with_key(|_| default())
    }

    /// The value, after inserting what `default` makes of the key if there was none.
    pub fn or_insert_with_key<F: FnOnce(&K) -> V>(self, default: F) -> &'a mut V {
        self.or_try_insert_with_key(default).unwrap_or_else(|_| Store::<K, V, A>::out_of_memory())
    }

    /// The value, after inserting the default one if there was none.
    pub fn or_default(self) -> &'a mut V
    where
        V: Default,
    {
        self.or_insert_with(V::default)
    }

    /// Like [`or_insert`](Self::or_insert), but hands the entry back if memory runs out.
    pub fn or_try_insert(self, default: V) -> Result<&'a mut V, InsertError<K, V>> {
        self.or_try_insert_with(|| default)
    }

    /// Like [`or_insert_with`](Self::or_insert_with), but hands the entry back if memory runs out.
    pub fn or_try_insert_with<F: FnOnce() -> V>(self, default: F) -> Result<&'a mut V, InsertError<K, V>> {
        self.or_try_insert_with_key(|_| default())
    }

    /// Like [`or_insert_with_key`](Self::or_insert_with_key), but hands the entry back if memory runs out.
    pub fn or_try_insert_with_key<F: FnOnce(&K) -> V>(self, default: F) -> Result<&'a mut V, InsertError<K, V>> {
        match self {
            Self::Occupied(entry) => Ok(entry.into_mut()),
            Self::Vacant(entry) => {
                let value = default(entry.key());
                entry.try_insert(value)
            }
        }
    }

    /// Inserts or assigns `value`, and returns the entry.
    pub fn insert_entry(self, value: V) -> OccupiedEntry<'a, K, V, A> {
        match self {
            Self::Vacant(entry) => entry.insert_entry(value),
            Self::Occupied(mut entry) => {
                entry.insert(value);
                entry
            }
        }
    }
}

impl<'a, K, V, A: Allocator> VacantEntry<'a, K, V, A> {
    /// The key sought.
    pub fn key(&self) -> &K {
        &self.key
    }

    /// Gives the key back.
    pub fn into_key(self) -> K {
        self.key
    }

    /// Inserts the key with `value`.
    pub fn insert(self, value: V) -> &'a mut V {
        self.insert_entry(value).into_mut()
    }

    /// Inserts the key with `value`, and returns the new entry.
    pub fn insert_entry(self, value: V) -> OccupiedEntry<'a, K, V, A> {
        self.try_insert_entry(value).unwrap_or_else(|_| Store::<K, V, A>::out_of_memory())
    }

    /// Like [`insert`](Self::insert), but hands the entry back if memory runs out.
    #[inline]
    pub fn try_insert(self, value: V) -> Result<&'a mut V, InsertError<K, V>> {
        self.try_insert_entry(value).map(OccupiedEntry::into_mut)
    }

    /// Like [`insert_entry`](Self::insert_entry), but hands the entry back if memory runs out.
    #[inline]
    pub fn try_insert_entry(self, value: V) -> Result<OccupiedEntry<'a, K, V, A>, InsertError<K, V>> {
        // SAFETY: the gap is current.
        let node = unsafe { self.store.insert(self.gap, self.key, value) }?;
        Ok(OccupiedEntry { store: self.store, node })
    }
}

impl<'a, K, V, A: Allocator> OccupiedEntry<'a, K, V, A> {
    /// The stored key.
    pub fn key(&self) -> &K {
        // SAFETY: the node is in the store, and the result borrows `self`.
        unsafe { Slot::<K, V>::key(self.node) }
    }

    /// The value.
    pub fn get(&self) -> &V {
        // SAFETY: the node is in the store, and the result borrows `self`.
        unsafe { Slot::<K, V>::pair(self.node) }.1
    }

    /// The value, to change.
    pub fn get_mut(&mut self) -> &mut V {
        OccupiedEntry { store: self.store, node: self.node }.into_mut()
    }

    /// The value, to change for as long as the map is borrowed.
    pub fn into_mut(self) -> &'a mut V {
        // SAFETY: the node is in the store, whose exclusive borrow passes to the result.
        unsafe { Slot::<K, V>::pair_mut(self.node) }.1
    }

    /// Assigns `value`, and returns the old one.
    pub fn insert(&mut self, value: V) -> V {
        mem::replace(self.get_mut(), value)
    }

    /// Removes the entry, and returns its value.
    pub fn remove(self) -> V {
        self.remove_entry().1
    }

    /// Removes and returns the entry.
    #[inline]
    pub fn remove_entry(self) -> (K, V) {
        // SAFETY: the node is in the store, and `self` is consumed.
        unsafe { self.store.remove(self.node) }
    }
}

impl<K: fmt::Debug, V: fmt::Debug, A: Allocator> fmt::Debug for Entry<'_, K, V, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Vacant(entry) => f.debug_tuple("Entry").field(entry).finish(),
            Self::Occupied(entry) => f.debug_tuple("Entry").field(entry).finish(),
        }
    }
}

impl<K: fmt::Debug, V, A: Allocator> fmt::Debug for VacantEntry<'_, K, V, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("VacantEntry").field(self.key()).finish()
    }
}

impl<K: fmt::Debug, V: fmt::Debug, A: Allocator> fmt::Debug for OccupiedEntry<'_, K, V, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("OccupiedEntry").field("key", self.key()).field("value", self.get()).finish()
    }
}
