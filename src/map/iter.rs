//! Iterators in key order.

use core::borrow::Borrow;
use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;
use core::ops::RangeBounds;

use super::raw::Span;
use super::store::{Remains, Slot};
use super::{Compare, TreeMap};
use crate::{Allocator, Global};

/// The entries in a range of keys, from [`TreeMap::range`].
pub struct Range<'a, K, V> {
    span: Span,
    entries: PhantomData<(&'a K, &'a V)>,
}

/// The entries in a range of keys with values to change, from [`TreeMap::range_mut`].
pub struct RangeMut<'a, K, V> {
    span: Span,
    entries: PhantomData<&'a mut (K, V)>,
}

/// The entries of a map, from [`TreeMap::iter`].
pub struct Iter<'a, K, V> {
    range: Range<'a, K, V>,
    len: usize,
}

/// The entries of a map with values to change, from [`TreeMap::iter_mut`].
pub struct IterMut<'a, K, V> {
    range: RangeMut<'a, K, V>,
    len: usize,
}

/// The entries moved out of a map.
pub struct IntoIter<K, V, A: Allocator = Global> {
    remains: Remains<K, V, A>,
    len: usize,
}

/// The keys of a map, from [`TreeMap::keys`].
pub struct Keys<'a, K, V>(Iter<'a, K, V>);

/// The values of a map, from [`TreeMap::values`].
pub struct Values<'a, K, V>(Iter<'a, K, V>);

/// The values of a map, to change, from [`TreeMap::values_mut`].
pub struct ValuesMut<'a, K, V>(IterMut<'a, K, V>);

/// The keys moved out of a map, from [`TreeMap::into_keys`].
pub struct IntoKeys<K, V, A: Allocator = Global>(IntoIter<K, V, A>);

/// The values moved out of a map, from [`TreeMap::into_values`].
pub struct IntoValues<K, V, A: Allocator = Global>(IntoIter<K, V, A>);

// SAFETY: it is a shared borrow of the entries, and only reads links.
unsafe impl<K: Sync, V: Sync> Send for Range<'_, K, V> {}
// SAFETY: as for `Send`.
unsafe impl<K: Sync, V: Sync> Sync for Range<'_, K, V> {}
// SAFETY: it gives out `&K`, which may stay behind on this thread, and `&mut V`; it only reads links.
unsafe impl<K: Sync, V: Send> Send for RangeMut<'_, K, V> {}
// SAFETY: shared, it only reads.
unsafe impl<K: Sync, V: Sync> Sync for RangeMut<'_, K, V> {}
// SAFETY: it alone owns the entries and their memory.
unsafe impl<K: Send, V: Send, A: Allocator + Send> Send for IntoIter<K, V, A> {}
// SAFETY: shared, it only reads.
unsafe impl<K: Sync, V: Sync, A: Allocator + Sync> Sync for IntoIter<K, V, A> {}

impl<K, V, P, C, A: Allocator> TreeMap<K, V, P, C, A> {
    /// The entries in key order.
    pub fn iter(&self) -> Iter<'_, K, V> {
        Iter { range: Range::over(self.store.tree.span()), len: self.len() }
    }

    /// The entries in key order, with values to change.
    pub fn iter_mut(&mut self) -> IterMut<'_, K, V> {
        IterMut { range: RangeMut { span: self.store.tree.span(), entries: PhantomData }, len: self.len() }
    }

    /// The keys in order.
    pub fn keys(&self) -> Keys<'_, K, V> {
        Keys(self.iter())
    }

    /// The values in key order.
    pub fn values(&self) -> Values<'_, K, V> {
        Values(self.iter())
    }

    /// The values in key order, to change.
    pub fn values_mut(&mut self) -> ValuesMut<'_, K, V> {
        ValuesMut(self.iter_mut())
    }

    /// Moves the keys out in order.
    pub fn into_keys(self) -> IntoKeys<K, V, A> {
        IntoKeys(self.into_iter())
    }

    /// Moves the values out in key order.
    pub fn into_values(self) -> IntoValues<K, V, A> {
        IntoValues(self.into_iter())
    }

    /// The entries whose keys lie in `range`. A range that ends before it starts is empty.
    pub fn range<Q: ?Sized, R: RangeBounds<Q>>(&self, range: R) -> Range<'_, K, V>
    where
        K: Borrow<Q>,
        C: Compare<Q>,
    {
        Range::over(self.span(range))
    }

    /// Like [`range`](Self::range), with values to change.
    pub fn range_mut<Q: ?Sized, R: RangeBounds<Q>>(&mut self, range: R) -> RangeMut<'_, K, V>
    where
        K: Borrow<Q>,
        C: Compare<Q>,
    {
        RangeMut { span: self.span(range), entries: PhantomData }
    }
}

impl<K, V> Range<'_, K, V> {
    /// The caller ties the lifetime to a borrow of the entries in `span`.
    fn over(span: Span) -> Self {
        Self { span, entries: PhantomData }
    }
}

impl<K, V, P, C, A: Allocator> IntoIterator for TreeMap<K, V, P, C, A> {
    type Item = (K, V);
    type IntoIter = IntoIter<K, V, A>;

    fn into_iter(self) -> Self::IntoIter {
        IntoIter { len: self.len(), remains: self.store.into_remains() }
    }
}

impl<'a, K, V, P, C, A: Allocator> IntoIterator for &'a TreeMap<K, V, P, C, A> {
    type Item = (&'a K, &'a V);
    type IntoIter = Iter<'a, K, V>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<'a, K, V, P, C, A: Allocator> IntoIterator for &'a mut TreeMap<K, V, P, C, A> {
    type Item = (&'a K, &'a mut V);
    type IntoIter = IterMut<'a, K, V>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter_mut()
    }
}

/// Implements the iterator traits for a type that maps the items of its field `source` with `convert`.
///
/// `len` names the field that has the exact length, and `counted` one that must be counted down.
macro_rules! iterator {
    (
        [$($generics:tt)*] $name:ty => $item:ty, source: $($source:tt).+; convert: $convert:expr
        $(, len: $($len:tt).+; $(counted: $counted:ident)?)?
    ) => {
        impl<$($generics)*> Iterator for $name {
            type Item = $item;

            #[inline]
            fn next(&mut self) -> Option<$item> {
                let item = self.$($source).+.next()?;
                $($(self.$counted -= 1;)?)?
                Some($convert(item))
            }

            fn last(mut self) -> Option<$item> {
                self.next_back()
            }

            $(fn size_hint(&self) -> (usize, Option<usize>) {
                (self.$($len).+, Some(self.$($len).+))
            })?
        }

        impl<$($generics)*> DoubleEndedIterator for $name {
            #[inline]
            fn next_back(&mut self) -> Option<$item> {
                let item = self.$($source).+.next_back()?;
                $($(self.$counted -= 1;)?)?
                Some($convert(item))
            }
        }

        impl<$($generics)*> FusedIterator for $name {}
    };
}
pub(super) use iterator;

iterator!(['a, K, V] Range<'a, K, V> => (&'a K, &'a V), source: span;
    // SAFETY: the entries are borrowed for 'a.
    convert: |node| unsafe { Slot::pair(node) });
iterator!(['a, K, V] RangeMut<'a, K, V> => (&'a K, &'a mut V), source: span;
    // SAFETY: the entries are borrowed exclusively for 'a, and a span gives each once.
    convert: |node| unsafe { Slot::pair_mut(node) });
iterator!([K, V, A: Allocator] IntoIter<K, V, A> => (K, V), source: remains.span;
    // SAFETY: an entry that has left the span is no longer the remains' to drop.
    convert: |node| unsafe { Slot::read(node) }, len: len; counted: len);
iterator!(['a, K, V] Iter<'a, K, V> => (&'a K, &'a V), source: range; convert: |pair| pair, len: len; counted: len);
iterator!(['a, K, V] IterMut<'a, K, V> => (&'a K, &'a mut V), source: range; convert: |pair| pair,
    len: len; counted: len);
iterator!(['a, K, V] Keys<'a, K, V> => &'a K, source: 0; convert: |(key, _)| key, len: 0.len;);
iterator!(['a, K, V] Values<'a, K, V> => &'a V, source: 0; convert: |(_, value)| value, len: 0.len;);
iterator!(['a, K, V] ValuesMut<'a, K, V> => &'a mut V, source: 0; convert: |(_, value)| value, len: 0.len;);
iterator!([K, V, A: Allocator] IntoKeys<K, V, A> => K, source: 0; convert: |(key, _)| key, len: 0.len;);
iterator!([K, V, A: Allocator] IntoValues<K, V, A> => V, source: 0; convert: |(_, value)| value, len: 0.len;);

impl<K, V> ExactSizeIterator for Iter<'_, K, V> {}
impl<K, V> ExactSizeIterator for IterMut<'_, K, V> {}
impl<K, V> ExactSizeIterator for Keys<'_, K, V> {}
impl<K, V> ExactSizeIterator for Values<'_, K, V> {}
impl<K, V> ExactSizeIterator for ValuesMut<'_, K, V> {}
impl<K, V, A: Allocator> ExactSizeIterator for IntoIter<K, V, A> {}
impl<K, V, A: Allocator> ExactSizeIterator for IntoKeys<K, V, A> {}
impl<K, V, A: Allocator> ExactSizeIterator for IntoValues<K, V, A> {}

// Written out because deriving would ask for `K: Clone` and `V: Clone`.
impl<K, V> Clone for Range<'_, K, V> {
    fn clone(&self) -> Self {
        Self::over(self.span.clone())
    }
}

impl<K, V> Clone for Iter<'_, K, V> {
    fn clone(&self) -> Self {
        Self { range: self.range.clone(), len: self.len }
    }
}

impl<K, V> Clone for Keys<'_, K, V> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<K, V> Clone for Values<'_, K, V> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

/// Implements `Debug` as the list of what is still to come: `show` of each entry in the field `span`.
macro_rules! debug_as_list {
    ($([$($generics:tt)*] $name:ty: $($span:tt).+, $show:expr;)*) => {$(
        impl<$($generics)*> fmt::Debug for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_list().entries(Range::<K, V>::over(self.$($span).+.clone()).map($show)).finish()
            }
        }
    )*};
}

debug_as_list! {
    [K: fmt::Debug, V: fmt::Debug] Range<'_, K, V>: span, |pair| pair;
    [K: fmt::Debug, V: fmt::Debug] RangeMut<'_, K, V>: span, |pair| pair;
    [K: fmt::Debug, V: fmt::Debug] Iter<'_, K, V>: range.span, |pair| pair;
    [K: fmt::Debug, V: fmt::Debug] IterMut<'_, K, V>: range.span, |pair| pair;
    [K: fmt::Debug, V: fmt::Debug, A: Allocator] IntoIter<K, V, A>: remains.span, |pair| pair;
    [K: fmt::Debug, V] Keys<'_, K, V>: 0.range.span, |pair| pair.0;
    [K, V: fmt::Debug] Values<'_, K, V>: 0.range.span, |pair| pair.1;
    [K, V: fmt::Debug] ValuesMut<'_, K, V>: 0.range.span, |pair| pair.1;
    [K: fmt::Debug, V, A: Allocator] IntoKeys<K, V, A>: 0.remains.span, |pair| pair.0;
    [K, V: fmt::Debug, A: Allocator] IntoValues<K, V, A>: 0.remains.span, |pair| pair.1;
}
