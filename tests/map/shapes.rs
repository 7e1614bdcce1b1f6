//! The shapes that rotations and removals leave, and trees of extreme shape or size.

use abak::Error;
use abak::map::{AvlMap, BstMap, Order, Rotation};

use crate::support::{Counting, ORDERS, check, shape};

/// Inserting keys in prefix order builds exactly the tree that has that prefix order.
fn tree(prefix: &[i32]) -> BstMap<i32, ()> {
    prefix.iter().map(|&key| (key, ())).collect()
}

#[test]
fn each_rotation_gives_its_shape() {
    let full = [8, 4, 12, 10, 9, 11, 14, 13, 15];
    for (left, right, expected) in [
        (Rotation::SmallLeft, Rotation::SmallRight, [12, 8, 4, 10, 9, 11, 14, 13, 15]),
        (Rotation::BigLeft, Rotation::BigRight, [10, 8, 4, 9, 12, 11, 14, 13, 15]),
        (Rotation::DoubleLeft, Rotation::DoubleRight, [14, 12, 8, 4, 10, 9, 11, 13, 15]),
    ] {
        for (rotation, sign) in [(left, 1), (right, -1)] {
            for ancestors in [&[][..], &[100], &[-100]] {
                let build = |keys: [i32; 9]| tree(&[ancestors, &keys.map(|key| key * sign)].concat());
                let mut map = build(full);
                assert_eq!(map.rotate(&(8 * sign), rotation), Ok(()));
                check(&map);
                assert_eq!(shape(&map), shape(&build(expected)), "{rotation:?}");
            }
        }
    }
}

#[test]
fn a_rotation_that_lacks_its_child_changes_nothing() {
    use Rotation::*;
    for (keys, possible) in [
        (&[5][..], &[][..]),
        (&[5, 7], &[SmallLeft]),
        (&[5, 7, 6], &[SmallLeft, BigLeft]),
        (&[5, 7, 8], &[SmallLeft, DoubleLeft]),
        (&[5, 3, 4], &[SmallRight, BigRight]),
        (&[5, 3, 2], &[SmallRight, DoubleRight]),
    ] {
        for rotation in [SmallLeft, SmallRight, BigLeft, BigRight, DoubleLeft, DoubleRight] {
            let mut map = tree(keys);
            assert_eq!(map.rotate(&0, rotation), Err(Error::NotFound));
            let result = map.rotate(&5, rotation);
            assert_eq!(result, if possible.contains(&rotation) { Ok(()) } else { Err(Error::Domain) });
            assert_eq!(shape(&map) == shape(&tree(keys)), result.is_err());
            check(&map);
        }
    }
}

#[test]
fn the_predecessor_replaces_a_node_with_two_children() {
    for (before, after) in [(&[5, 3, 2, 8][..], &[3, 2, 8][..]), (&[5, 1, 4, 2, 8], &[4, 1, 2, 8])] {
        let mut map = tree(before);
        map.remove(&5);
        assert_eq!(shape(&map), shape(&tree(after)));
    }
}

#[test]
fn a_chain_needs_no_stack() {
    const LEN: usize = 100_000;
    let work = || {
        for ascending in [true, false] {
            let keys = (0..LEN).map(|index| if ascending { index } else { LEN - index });
            let mut map: BstMap<_, _> = keys.map(|key| (key, Box::new(key))).collect();
            assert_eq!(map.height(), LEN);
            for order in ORDERS {
                let depths = LEN as u64 * (LEN as u64 - 1) / 2;
                assert_eq!(map.traverse(order).map(|at| at.depth() as u64).sum::<u64>(), depths);
                assert_eq!(map.traverse_mut(order).rev().map(|at| at.depth() as u64).sum::<u64>(), depths);
            }
            let mut copy = map.clone();
            assert!(copy == map && shape(&copy) == shape(&map));
            assert_eq!(map.to_dot().matches(" -> n").count(), LEN - 1);
            assert_eq!(copy.remove_range(..), LEN);
        }
    };
    std::thread::Builder::new().stack_size(64 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn sorted_input_gives_a_perfect_avl_tree() {
    let map: AvlMap<_, _> = (1..1 << 12).map(|key| (key, ())).collect();
    check(&map);
    assert_eq!(map.height(), 12);
    assert!(map.traverse(Order::Infix).all(|at| at.balance() == 0));
}

#[test]
fn memory_follows_the_number_of_entries() {
    let heap = Counting::new();
    let mut map = AvlMap::new_in(&heap);
    assert_eq!(heap.live_bytes(), 0);
    map.extend((0..10_u64).map(|key| (key, key)));
    assert!(heap.live_bytes() <= 528, "{}", heap.live_bytes());
    map.extend((0..1_000_000).map(|key| (key, key)));
    let full = heap.live_bytes();
    assert!(full <= 42 * map.len(), "{full}");

    map.remove_range(..500_000);
    map.extend((0..500_000).map(|key| (key, key)));
    assert_eq!(heap.live_bytes(), full, "removed nodes are reused");
    map.remove_range(..);
    assert_eq!(heap.live_bytes(), 0);
}

#[test]
fn entries_of_any_size_and_alignment_fit() {
    #[derive(Clone)]
    #[repr(align(256))]
    struct Aligned(u8);
    let aligned: AvlMap<u8, _> = (0..200).map(|key| (key, Aligned(key))).collect();
    assert!(aligned.clone().iter().all(|(key, value)| value.0 == *key && (&raw const *value).is_aligned()));

    let larger_than_a_chunk: AvlMap<u8, _> = (0..5).map(|key| (key, [key; 40_000])).collect();
    assert!(larger_than_a_chunk.iter().all(|(key, value)| value.iter().all(|byte| byte == key)));
    assert_eq!(AvlMap::from([((), ()), ((), ())]).len(), 1);
}
