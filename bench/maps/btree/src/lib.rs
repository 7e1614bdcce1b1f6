//! `BTreeMap<u64, u64>` for `maps.cpp`. Each call runs a whole loop, so the map is inlined as in a Rust program.
//!
//! `keys` points at `count` keys. A reference or a `Box` is a plain pointer in C.

use std::collections::BTreeMap;
use std::slice;

type Map = BTreeMap<u64, u64>;

#[unsafe(no_mangle)]
extern "C" fn btree_new() -> Box<Map> {
    Box::default()
}

#[unsafe(no_mangle)]
extern "C" fn btree_free(_map: Box<Map>) {}

#[unsafe(no_mangle)]
unsafe extern "C" fn btree_insert(map: &mut Map, keys: *const u64, count: usize) -> u64 {
    // SAFETY: the module's rule.
    let keys = unsafe { slice::from_raw_parts(keys, count) };
    keys.iter().filter(|&&key| map.insert(key, !key).is_none()).count() as u64
}

#[unsafe(no_mangle)]
unsafe extern "C" fn btree_find(map: &Map, keys: *const u64, count: usize) -> u64 {
    // SAFETY: the module's rule.
    let keys = unsafe { slice::from_raw_parts(keys, count) };
    keys.iter().filter_map(|key| map.get(key)).fold(0, |sum, &value| sum.wrapping_add(value))
}

#[unsafe(no_mangle)]
extern "C" fn btree_scan(map: &Map) -> u64 {
    map.iter().fold(0, |sum, (&key, &value)| sum.rotate_left(1).wrapping_add(key.wrapping_sub(value)))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn btree_remove(map: &mut Map, keys: *const u64, count: usize) -> u64 {
    // SAFETY: the module's rule.
    let keys = unsafe { slice::from_raw_parts(keys, count) };
    keys.iter().filter(|key| map.remove(key).is_some()).count() as u64
}
