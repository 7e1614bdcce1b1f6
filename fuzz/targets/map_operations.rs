//! Sequences of operations on both kinds of tree, against `BTreeMap`, with every invariant checked after each.

#![no_main]

#[allow(dead_code, reason = "the tests use the rest")]
#[path = "../../tests/map/support.rs"]
mod support;

use std::collections::BTreeMap;
use std::ops::{Bound, RangeBounds};

use abak::map::{Avl, Bst, Natural, TreeMap};
use support::{Counting, Inspect, check, shape};

fn run<P: Inspect>(data: &[u8]) {
    let heap = Counting::new();
    // Boxed values show the sanitizer a double or a missing drop.
    let mut map = TreeMap::<u8, Box<u8>, P, Natural, _>::new_in(&heap);
    let mut model = BTreeMap::new();
    for &[operation, key, other] in data.as_chunks().0 {
        let value = Box::new(other);
        let bound =
            |key, kind: u8| [Bound::Included(key), Bound::Excluded(key), Bound::Unbounded][usize::from(kind % 3)];
        let range = (bound(key, operation / 16), bound(other, operation / 48));
        match operation % 16 {
            0 => assert_eq!(map.remove_entry(&key), model.remove_entry(&key)),
            1 => assert_eq!(map.pop_first(), model.pop_first()),
            2 => assert_eq!(map.pop_last(), model.pop_last()),
            3 => assert_eq!(map.entry(key).or_insert(value.clone()), model.entry(key).or_insert(value)),
            4 => {
                let mut cursor = map.lower_bound_mut(&key);
                for _ in 0..other % 4 {
                    let Some(doomed) = model.range(key..).next().map(|(&key, _)| key) else { break };
                    assert_eq!(cursor.remove_current(), model.remove_entry(&doomed));
                }
            }
            5 => assert_eq!(map.remove_range(range), model.extract_if(.., |key, _| range.contains(key)).count()),
            6 => {
                let (mut ours, mut theirs) = (map.range(range), model.iter().filter(|(key, _)| range.contains(*key)));
                for _ in 0..3 {
                    assert_eq!((ours.next(), ours.next_back()), (theirs.next(), theirs.next_back()));
                }
                assert!(ours.eq(theirs));
            }
            7 => {
                let (mut tail, mut model_tail) = (map.split_off(&key), model.split_off(&key));
                check(&tail);
                check(&map);
                assert!(tail.iter().eq(&model_tail));
                assert_eq!(tail.insert(other, value.clone()), model_tail.insert(other, value));
                map.append(&mut tail);
                model.append(&mut model_tail);
            }
            8 => {
                let pick = |key: &u8, _: &mut Box<u8>| key & other == 0;
                assert!(map.extract_if(key.., pick).take(5).eq(model.extract_if(key.., pick).take(5)));
            }
            9 => {
                let copy = map.clone();
                assert_eq!(shape(&copy), shape(&map));
                let old = std::mem::replace(&mut map, copy);
                assert!(old.into_iter().rev().take(key.into()).eq(model.clone().into_iter().rev().take(key.into())));
            }
            10 => {
                for key in (key..=u8::MAX).step_by(usize::from(other) + 1).take(12) {
                    assert_eq!(map.insert(key, value.clone()), model.insert(key, value.clone()));
                }
            }
            _ => assert_eq!(map.insert(key, value.clone()), model.insert(key, value)),
        }
        check(&map);
        assert!(map.iter().eq(&model));
    }
    drop(map);
    assert_eq!(heap.live_bytes(), 0);
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    run::<Avl>(data);
    run::<Bst>(data);
});
