//! The order of a map's keys.

use core::cmp::Ordering;

/// A total order on `T`, which may hold state. Closures `Fn(&T, &T) -> Ordering` are comparators.
///
/// To look keys up by a borrowed form, implement it for that form too, with the same order. A comparator that is
/// inconsistent or panics can make a map give wrong answers, but never causes undefined behaviour.
pub trait Compare<T: ?Sized> {
    /// How `a` compares with `b`.
    fn compare(&self, a: &T, b: &T) -> Ordering;
}

/// The order given by [`Ord`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Natural;

impl<T: Ord + ?Sized> Compare<T> for Natural {
    #[inline(always)]
    fn compare(&self, a: &T, b: &T) -> Ordering {
        a.cmp(b)
    }
}

impl<T: ?Sized, F: Fn(&T, &T) -> Ordering> Compare<T> for F {
    #[inline(always)]
    fn compare(&self, a: &T, b: &T) -> Ordering {
        self(a, b)
    }
}
