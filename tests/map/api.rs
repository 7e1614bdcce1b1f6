//! What a `BTreeMap` user expects to compile and hold.

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::hash::{BuildHasher, RandomState};
use std::ops::Bound;

use abak::map::{self, Avl, AvlMap, BstMap, Compare, Entry, Order};

#[test]
fn traits_see_entries_and_not_shape() {
    let pairs = [(1, 'a'), (2, 'b'), (3, 'c')];
    let (a, b) = (BstMap::from(pairs), BstMap::try_from_iter(pairs.into_iter().rev()).unwrap());
    let hasher = RandomState::new();
    assert!(a == b && hasher.hash_one(&a) == hasher.hash_one(&b));
    assert_eq!(format!("{a:?}"), format!("{:?}", BTreeMap::from(pairs)));

    let mut c = BstMap::default();
    c.extend(&a);
    c.insert(2, 'z');
    assert!(a < c && a.cmp(&c).is_lt() && hasher.hash_one(&a) != hasher.hash_one(&c));
    c.swap(&mut BstMap::from([(9, 'i')]));
    assert_eq!(c[&9], 'i');
}

#[test]
fn iterators_know_their_length_and_show_what_remains() {
    let mut map = AvlMap::from([(1, 10), (2, 20), (3, 30)]);
    map.values_mut().for_each(|value| *value += 1);
    for (key, value) in &mut map {
        *value += key;
    }
    let mut entries = map.iter_mut();
    let lent = entries.next().unwrap().1;
    assert_eq!((entries.len(), format!("{entries:?}")), (2, "[(2, 23), (3, 34)]".into()));
    *lent = 0;
    assert_eq!((map.keys().len(), map.values().last(), map.traverse(Order::Postfix).len()), (3, Some(&34), 3));
    assert!(map.clone().into_keys().eq([1, 2, 3]) && map.into_values().rev().eq([34, 23, 0]));
}

#[test]
fn a_traversal_consumed_from_both_ends_gives_each_entry_once() {
    let mut map: AvlMap<_, _> = (0..25).map(|key| (key, 0)).collect();
    for order in crate::support::ORDERS {
        let mut walk = map.traverse_mut(order);
        while let Some(front) = walk.next() {
            [front].into_iter().chain(walk.next_back()).for_each(|at| *at.into_key_value().1 += 1);
        }
    }
    assert!(map.values().all(|&visits| visits == 3));
}

#[test]
fn keys_are_found_by_a_borrowed_form_with_a_stateful_comparator() {
    struct Prefix(usize);
    impl<T: AsRef<str> + ?Sized> Compare<T> for Prefix {
        fn compare(&self, a: &T, b: &T) -> Ordering {
            a.as_ref().bytes().take(self.0).cmp(b.as_ref().bytes().take(self.0))
        }
    }
    let mut map = AvlMap::with_comparator(Prefix(2));
    map.extend([("apple", 1), ("apricot", 2), ("banana", 3)].map(|(key, value)| (key.to_owned(), value)));
    assert_eq!(map.get_key_value("ap"), Some((&"apple".to_owned(), &2)), "assigning keeps the first key");
    assert!(map.contains_key("bat") && !map.contains_key("b") && map.comparator().0 == 2);
    assert_eq!(map.range::<str, _>((Bound::Excluded("ap"), Bound::Unbounded)).count(), 1);
}

#[test]
fn entries_and_cursors_edit_in_place() {
    let mut map = AvlMap::from([(1, 1), (5, 5)]);
    assert_eq!(*map.entry(3).or_insert_with_key(|key| key * 2), 6);
    assert_eq!(map.entry(3).insert_entry(7).get(), &7);
    assert!(matches!(map.entry(4), Entry::Vacant(entry) if *entry.key() == 4));
    assert_eq!(map.last_entry().unwrap().insert(50), 5);

    let mut cursor = map.upper_bound_mut(&5);
    assert_eq!(cursor.remove_current(), None);
    *cursor.move_prev().unwrap().value_mut() += 1;
    let mut cursor = cursor.with_order(Order::Postfix);
    let root = cursor.move_next().unwrap();
    assert_eq!((*root.key(), *root.value(), root.depth(), root.height(), root.balance()), (3, 7, 0, 2, 0));
    assert_eq!(cursor.remove_current(), Some((3, 7)));
    assert!(cursor.as_cursor().current().is_none());
    assert_eq!(map.lower_bound(&1).with_order(Order::Prefix).move_next().unwrap().key_value(), (&5, &51));
}

#[test]
fn maps_and_their_views_cross_threads() {
    fn shareable<T: Send + Sync>() {}
    shareable::<(map::Iter<'_, u8, u8>, map::IterMut<'_, u8, u8>, map::IntoIter<u8, u8>, Entry<'_, u8, u8>)>();
    shareable::<(map::Cursor<'_, u8, u8, Avl>, map::CursorMut<'_, u8, u8, Avl>, map::TraverseMut<'_, u8, u8, Avl>)>();

    static EMPTY: AvlMap<u32, u32> = AvlMap::new();
    let map: AvlMap<u32, u32> = (0..1000).map(|key| (key, key)).collect();
    std::thread::scope(|scope| {
        for _ in 0..4 {
            scope.spawn(|| assert!((0..1000).all(|key| map[&key] == key && EMPTY.get(&key).is_none())));
        }
    });
    assert!(std::panic::catch_unwind(|| map.len()).is_ok());
}
