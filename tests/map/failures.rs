//! Allocators that refuse, and comparators, clones, destructors and loggers that misbehave.

use std::cell::{Cell, RefCell};
use std::cmp::Ordering;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;

use abak::Error;
use abak::log::{Log, Severity};
use abak::map::{Avl, AvlMap, Bst, Natural, TreeMap};
use fastrand::Rng;

use crate::support::{Counting, Inspect, check, check_structure, shape};

type Map<'a> = AvlMap<u32, u32, Natural, &'a Counting>;

fn filled(heap: &Counting, keys: std::ops::Range<u32>) -> Map<'_> {
    Map::try_from_iter_in(keys.map(|key| (key, key)), Natural, heap).unwrap()
}

/// Lets `operation` make 0, 1, 2... allocations until it succeeds. Each failure must leave both maps as they were.
fn sweep(operation: impl for<'a> Fn(&mut Map<'a>, &mut Map<'a>) -> Result<(), Error>) {
    for budget in 0.. {
        let heap = Counting::new();
        let mut maps = [filled(&heap, 0..2000), filled(&heap, 1990..4000)];
        let before = maps.each_ref().map(shape);
        heap.budget.set(budget);
        let [map, other] = &mut maps;
        let result = operation(map, other);
        maps.iter().for_each(check);
        assert!(result.is_ok() || (result == Err(Error::OutOfMemory) && maps.each_ref().map(shape) == before));
        drop(maps);
        assert_eq!(heap.live_bytes(), 0);
        if result.is_ok() {
            return assert!(budget > 0, "the operation never allocated");
        }
    }
}

#[test]
fn a_failed_allocation_changes_nothing() {
    sweep(|map, _| map.try_clone().map(drop));
    sweep(|map, other| map.try_append(other));
    sweep(|map, _| map.try_split_off(&100).map(drop));
    sweep(|map, _| map.write_dot(&mut String::new(), |key, _, f| write!(f, "{key}")));
    sweep(|map, _| Map::try_from_iter_in((0..100).map(|key| (key, key)), Natural, map.allocator()).map(drop));
}

#[test]
fn a_failed_insertion_hands_the_entry_back() {
    let heap = Counting::new();
    let mut map = Map::new_in(&heap);
    let mut failures = 0;
    for key in 0..200 {
        let before = shape(&map);
        heap.budget.set(0);
        if let Err(error) = map.try_insert(key, 7) {
            failures += 1;
            assert_eq!((error.key, error.value, Error::from(error)), (key, 7, Error::OutOfMemory));
            assert!(map.try_insert_if_absent(key, 7).is_err() && map.entry(key).or_try_insert(7).is_err());
            assert_eq!(shape(&map), before);
            heap.budget.set(1);
            assert_eq!(map.try_insert(key, 7), Ok(None));
        }
        assert_eq!(map.try_insert(key, 8), Ok(Some(7)), "assigning allocates nothing");
    }
    assert!(failures > 5);
    check(&map);
}

/// Panics without the noise of the panic hook.
fn unwind() -> ! {
    resume_unwind(Box::new(()))
}

fn panics<T>(work: impl FnOnce() -> T) -> bool {
    catch_unwind(AssertUnwindSafe(work)).is_err()
}

/// Counts its living instances, and panics when the one numbered 13 is cloned or dropped.
struct Tracked<'a>(u32, &'a Cell<i32>);

impl<'a> Tracked<'a> {
    fn new(number: u32, alive: &'a Cell<i32>) -> Self {
        alive.set(alive.get() + 1);
        Self(number, alive)
    }
}

impl Clone for Tracked<'_> {
    fn clone(&self) -> Self {
        if self.0 == 13 { unwind() } else { Self::new(self.0, self.1) }
    }
}

impl Drop for Tracked<'_> {
    fn drop(&mut self) {
        self.1.set(self.1.get() - 1);
        if self.0 == 13 {
            unwind();
        }
    }
}

fn survives_a_chaotic_comparator<P: Inspect>() {
    let (heap, alive, chaos) = (Counting::new(), Cell::new(0), RefCell::new(Rng::with_seed(5)));
    let comparator = |_: &u32, _: &u32| match chaos.borrow_mut().u8(..100) {
        0 => unwind(),
        1..8 => Ordering::Equal,
        8..54 => Ordering::Less,
        _ => Ordering::Greater,
    };
    let mut map = TreeMap::<_, _, P, _, _>::with_comparator_in(comparator, &heap);
    let (mut rng, mut panic_count) = (Rng::with_seed(6), 0);
    for key in 0..5000 {
        let operation = rng.u8(..40);
        let mut visited = Vec::new();
        panic_count += u32::from(panics(|| match operation {
            0 => _ = map.remove_range(1..2),
            1 => drop(map.split_off(&key)),
            2..8 => drop(map.remove(&key)),
            8..14 => {
                let mut range = map.range_mut(1..2);
                let next = || if rng.bool() { range.next() } else { range.next_back() };
                visited.extend(std::iter::from_fn(next).map(|(key, _)| *key));
            }
            _ => drop(map.insert(key, Tracked::new(0, &alive))),
        }));
        visited.sort();
        assert!(visited.is_sorted_by(|a, b| a < b), "an entry was lent twice");
        check_structure(&map);
        assert_eq!(alive.get() as usize, map.len());
    }
    drop(map);
    assert!(panic_count > 0 && alive.get() == 0 && heap.live_bytes() == 0);
}

#[test]
fn a_comparator_that_lies_or_panics_breaks_no_link() {
    survives_a_chaotic_comparator::<Avl>();
    survives_a_chaotic_comparator::<Bst>();
}

#[test]
fn a_panicking_drop_or_clone_leaks_nothing() {
    type Victim<'a> = AvlMap<u32, Tracked<'a>, Natural, &'a Counting>;
    let operations: [fn(&mut Victim<'_>); 6] = [
        |map| map.clear(),
        |map| _ = map.remove_range(5..20),
        |map| map.retain(|key, _| key % 2 == 0),
        |map| drop(std::mem::replace(map, Victim::new_in(map.allocator()))),
        |map| drop(std::mem::replace(map, Victim::new_in(map.allocator())).into_iter().nth(3)),
        |map| drop(map.clone()),
    ];
    for operation in operations {
        let (heap, alive) = (Counting::new(), Cell::new(0));
        let mut map = Victim::new_in(&heap);
        map.extend((0..40).map(|key| (key, Tracked::new(key, &alive))));
        assert!(panics(|| operation(&mut map)));
        check(&map);
        assert_eq!(alive.get() as usize, map.len());
        panics(|| drop(map));
        assert_eq!((alive.get(), heap.live_bytes()), (0, 0));
    }
}

#[test]
fn a_panicking_logger_leaves_a_balanced_tree() {
    struct Panicking;
    impl Log for Panicking {
        fn enabled(&self, _: Severity) -> bool {
            true
        }
        fn record(&self, _: Severity, _: &[&[u8]]) {
            unwind()
        }
    }
    let heap = Counting::new();
    let mut map = Map::new_in(&heap);
    map.set_logger(Arc::new(Panicking));
    (0..50).for_each(|key| assert!(panics(|| map.insert(key, key))));
    for key in 0..50 {
        assert!(panics(|| map.remove(&key)));
        check(&map);
    }
    drop(map);
    assert_eq!(heap.live_bytes(), 0);
}
