//! Sizes and memory.

use std::alloc::Layout;
use std::cell::Cell;
use std::ptr::NonNull;

use abak::{AllocError, Allocator, Error, Global, Int, Itself, MAX_BITS};

use crate::support::*;

/// Refuses whatever would take it past `budget` bytes.
#[derive(Default)]
struct Budget {
    budget: usize,
    live: Cell<usize>,
    peak: Cell<usize>,
    requests: Cell<usize>,
}

// SAFETY: the blocks are the global allocator's.
unsafe impl Allocator for Budget {
    fn allocate(&self, layout: Layout) -> Result<NonNull<[u8]>, AllocError> {
        self.requests.update(|count| count + 1);
        if layout.size() > self.budget - self.live.get() {
            return Err(AllocError);
        }
        self.live.update(|bytes| bytes + layout.size());
        self.peak.update(|peak| peak.max(self.live.get()));
        Global.allocate(layout)
    }

    unsafe fn deallocate(&self, block: NonNull<u8>, layout: Layout) {
        self.live.update(|bytes| bytes - layout.size());
        // SAFETY: passed on from the caller.
        unsafe { Global.deallocate(block, layout) }
    }
}

#[test]
fn oversized_results_are_refused_before_any_allocation() {
    let none = Budget::default();
    let mut x = Int::try_from_in(9, &none).unwrap();
    assert_eq!(x.set_pow(3, 1 << 60), Err(Error::TooLarge));
    assert_eq!(x.set_pow(u128::MAX, u64::MAX), Err(Error::TooLarge));
    assert_eq!(x.set_pow(2, MAX_BITS), Err(Error::TooLarge));
    assert_eq!(x.set_pow(3, (MAX_BITS as f64 / 3f64.log2()) as u64 + 1), Err(Error::TooLarge));
    assert_eq!(x.set_shl(1, 1 << 63), Err(Error::TooLarge));
    assert_eq!(x.set_shl(1, MAX_BITS), Err(Error::TooLarge));
    assert_eq!(x.set_shl(Itself, u64::MAX), Err(Error::TooLarge));
    assert!(x == 9 && none.requests.get() == 0);

    assert_eq!(x.set_shl(1, MAX_BITS - 1), Err(Error::OutOfMemory));
    assert_eq!(x.set_pow(2, MAX_BITS - 1), Err(Error::OutOfMemory));
    assert_eq!(x.set_pow(3, (MAX_BITS as f64 / 3f64.log2()) as u64), Err(Error::OutOfMemory));
    assert_eq!(x, 9);
}

#[test]
fn trivial_results_are_answered_whatever_the_count() {
    assert_eq!(Int::from(-1).pow(u64::MAX), -1);
    assert_eq!(Int::ZERO.pow(u64::MAX), 0);
    assert_eq!(Int::ZERO.pow(0), 1);
    assert_eq!(Int::ZERO << (1u64 << 63), 0);
    assert_eq!(Int::from(-5) >> u64::MAX, -1);
    assert!(Int::from(-5).bit(u64::MAX));
}

#[test]
fn values_of_128_bits_need_no_allocation() {
    let none = Budget::default();
    let mut x = Int::new_in(&none);
    x.set_add(u128::MAX - 1, 1).unwrap();
    x.set_mul(u128::MAX / 3, 3).unwrap();
    x.set_shl(1, 127).unwrap();
    x.set_xor(Itself, -1).unwrap();
    x.set_pow(3, 80).unwrap();
    x.set_div(Itself, 3u128.pow(50)).unwrap();
    x.set_str("-340282366920938463463374607431768211455", 10).unwrap();
    assert_eq!(x.try_decrement(), Err(Error::OutOfMemory));
    assert!(x.cmp_abs(u128::MAX).is_eq() && none.requests.get() == 1);
}

#[test]
fn a_destination_reuses_its_capacity_and_can_give_it_back() {
    let counter = Budget { budget: usize::MAX, ..Budget::default() };
    let a = Int::from(3).pow(200);
    let mut x = Int::new_in(&counter);
    x.try_reserve(1000).unwrap();
    x.set_mul(&a, &a).unwrap();
    x.set_add(Itself, &a).unwrap();
    x.set_div(Itself, &a).unwrap();
    // A compact build has too little stack for the division's scratch.
    assert!(x == &a + 1 && counter.requests.get() == 1 + usize::from(cfg!(feature = "force-compact")));
    x.try_shrink_to_fit().unwrap();
    assert!(x == &a + 1 && x.capacity() == 320);
    x.set(-7).unwrap();
    x.try_shrink_to_fit().unwrap();
    assert!(x == -7 && counter.live.get() == 0);
}

#[test]
fn scratch_for_a_large_product_is_at_most_eight_times_the_result() {
    let rng = &mut Rng::with_seed(0);
    for (an, bn) in [(5000, 5000), (5640, 5640), (10_000, 300), (11_300, 11_300), (45_100, 45_100), (60_000, 4000)] {
        let counter = Budget { budget: usize::MAX, ..Budget::default() };
        let mut x = Int::new_in(&counter);
        x.set_mul(magnitude(rng, an), magnitude(rng, bn)).unwrap();
        assert!(counter.peak.get() - counter.live.get() <= 8 * 8 * (an + bn), "{an} by {bn} words");
    }
}
