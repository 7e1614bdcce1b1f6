//! Seeded operation sequences against `BTreeMap`.

use std::collections::BTreeMap;
use std::ops::{Bound, RangeBounds};

use abak::map::{Avl, Bst, Entry, Natural, TreeMap};
use fastrand::Rng;

use crate::support::{Counting, Inspect, ORDERS, check, shape};

type Map<'a, P> = TreeMap<u32, Box<u32>, P, Natural, &'a Counting>;
type Model = BTreeMap<u32, Box<u32>>;

fn random_bound(rng: &mut Rng, key: u32) -> Bound<u32> {
    match rng.u8(..15) {
        0 => Bound::Unbounded,
        1..8 => Bound::Included(key),
        _ => Bound::Excluded(key),
    }
}

/// Drains both iterators by the same random choice of ends.
fn assert_same_from_both_ends<T: PartialEq + std::fmt::Debug>(
    rng: &mut Rng,
    mut ours: impl DoubleEndedIterator<Item = T>,
    mut theirs: impl DoubleEndedIterator<Item = T>,
) {
    loop {
        let (a, b) = if rng.bool() { (ours.next(), theirs.next()) } else { (ours.next_back(), theirs.next_back()) };
        assert_eq!(a, b);
        if a.is_none() {
            return assert!(ours.next().is_none() && ours.next_back().is_none());
        }
    }
}

fn step<P: Inspect>(rng: &mut Rng, keys: u32, map: &mut Map<'_, P>, model: &mut Model) {
    let (key, value) = (rng.u32(..keys), Box::new(rng.u32(..1000)));
    let other_key = (key + rng.u32(..10)).saturating_sub(2);
    let range = (random_bound(rng, key), random_bound(rng, other_key));
    match rng.u8(..32) {
        0..8 => assert_eq!(map.insert(key, value.clone()), model.insert(key, value)),
        8..13 => {
            assert_eq!(map.insert_if_absent(key, value.clone()), !model.contains_key(&key));
            model.entry(key).or_insert(value);
        }
        13..17 => assert_eq!(
            map.entry(key).and_modify(|old| **old += 1).or_insert(value.clone()),
            model.entry(key).and_modify(|old| **old += 1).or_insert(value)
        ),
        17..22 => assert_eq!(map.remove_entry(&key), model.remove_entry(&key)),
        22 => match map.entry(key) {
            Entry::Occupied(entry) => assert_eq!(Some(entry.remove()), model.remove(&key)),
            Entry::Vacant(entry) => assert!(!model.contains_key(&entry.into_key())),
        },
        23 if rng.bool() => assert_eq!(map.pop_first(), model.pop_first()),
        23 => assert_eq!(map.pop_last(), model.pop_last()),
        24 => {
            let mut cursor = map.lower_bound_mut(&key);
            let doomed = model.range(key..).next().map(|(&key, _)| key);
            assert_eq!(cursor.remove_current(), doomed.and_then(|key| model.remove_entry(&key)));
            let landed = cursor.current().map(|at| (*at.key(), at.depth()));
            assert_eq!(landed, map.lower_bound(&key).current().map(|at| (*at.key(), at.depth())));
        }
        25 if rng.u8(..4) == 0 => {
            let before = model.len();
            model.retain(|key, _| !range.contains(key));
            assert_eq!(map.remove_range(range), before - model.len());
        }
        26 => {
            let expected = model.iter_mut().filter(|(key, _)| range.contains(*key));
            assert_same_from_both_ends(rng, map.range_mut(range), expected);
            assert_same_from_both_ends(rng, map.range(range), model.iter().filter(|(key, _)| range.contains(*key)));
        }
        27 => {
            let mut cursor = map.upper_bound(&key);
            assert_eq!(cursor.current().map(|at| at.key_value()), model.range(key + 1..).next());
            assert_eq!(cursor.move_prev().map(|at| at.key_value()), model.range(..=key).next_back());
        }
        28 => {
            let copy = map.clone();
            assert_eq!(shape(&copy), shape(map));
            assert_same_from_both_ends(rng, std::mem::replace(map, copy).into_iter(), model.clone().into_iter());
        }
        29 => {
            for mut at in map.traverse_mut(ORDERS[rng.usize(..3)]).rev() {
                let key = at.key();
                **at.value_mut() += key;
            }
            model.iter_mut().for_each(|(key, value)| **value += key);
        }
        30 if rng.u8(..4) == 0 => {
            let (mut tail, mut model_tail) = (map.split_off(&key), model.split_off(&key));
            check(&tail);
            assert!(tail.iter().eq(&model_tail) && map.iter().eq(&*model));
            tail.insert(other_key, value.clone());
            model_tail.insert(other_key, value);
            map.append(&mut tail);
            model.append(&mut model_tail);
            assert!(tail.is_empty());
        }
        31 if rng.u8(..4) == 0 => {
            map.retain(|_, value| **value % 8 != 0);
            model.retain(|_, value| **value % 8 != 0);
        }
        31 if rng.bool() => {
            let pick = |_: &u32, value: &mut Box<u32>| value.is_multiple_of(3);
            assert!(map.extract_if(key.., pick).take(2).eq(model.extract_if(key.., pick).take(2)));
        }
        _ => assert_eq!(map.get_mut(&key), model.get_mut(&key)),
    }
}

fn run_sequences<P: Inspect>() {
    for (seed, keys) in [3, 10, 40, 200, 1000].into_iter().cycle().take(20).enumerate() {
        let (mut rng, heap) = (Rng::with_seed(seed as u64), Counting::new());
        let (mut map, mut model) = (Map::<P>::new_in(&heap), Model::new());
        for _ in 0..1500 {
            step(&mut rng, keys, &mut map, &mut model);
            check(&map);
            assert!(map.iter().eq(&model));
            assert_eq!(map.first_key_value(), model.first_key_value());
            assert_eq!(map.last_key_value(), model.last_key_value());
        }
        map.clear();
        assert_eq!((map.len(), heap.live_bytes()), (0, 0));
    }
}

#[test]
fn avl_agrees_with_btree_map() {
    run_sequences::<Avl>();
}

#[test]
fn bst_agrees_with_btree_map() {
    run_sequences::<Bst>();
}

fn addresses_hold<P: Inspect>() {
    let mut rng = Rng::with_seed(1);
    let mut map = TreeMap::<u32, u32, P>::new();
    let mut addresses = BTreeMap::new();
    for _ in 0..5000 {
        let key = rng.u32(..300);
        if map.remove(&key).is_some() {
            addresses.remove(&key);
        } else {
            addresses.insert(key, &raw const *map.entry(key).or_default());
        }
        assert!(map.values().map(|value| &raw const *value).eq(addresses.values().copied()));
    }
}

#[test]
fn an_entry_never_moves() {
    addresses_hold::<Avl>();
    addresses_hold::<Bst>();
}
