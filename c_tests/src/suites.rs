//! Runs each C and C++ suite as a Rust test.

extern crate abak_ffi;

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::{Cell, RefCell};
use std::ffi::{CStr, c_char, c_int};

thread_local! {
    static FAILURES: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) };
    static HEAP_REQUESTS: Cell<usize> = const { Cell::new(0) };
}

struct CountingHeap;

#[global_allocator]
static HEAP: CountingHeap = CountingHeap;

// SAFETY: the blocks are the system allocator's.
unsafe impl GlobalAlloc for CountingHeap {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        HEAP_REQUESTS.set(HEAP_REQUESTS.get() + 1);
        // SAFETY: passed on from the caller.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: passed on from the caller.
        unsafe { System.dealloc(block, layout) }
    }
}

/// See `support/sweep.hpp`.
#[unsafe(no_mangle)]
extern "C" fn global_heap_requests() -> usize {
    HEAP_REQUESTS.get()
}

/// Where `CHECK` reports; see `support/check.h`.
#[unsafe(no_mangle)]
unsafe extern "C" fn check_failed(file: *const c_char, line: c_int, condition: *const c_char) {
    // SAFETY: the macro passes string literals.
    let (file, condition) = unsafe { (CStr::from_ptr(file), CStr::from_ptr(condition)) };
    let failure = format!("{}:{line}: {}", file.to_string_lossy(), condition.to_string_lossy());
    FAILURES.with_borrow_mut(|failures| failures.push(failure));
}

macro_rules! suite {
    ($name:ident) => {
        #[test]
        fn $name() {
            unsafe extern "C" {
                safe fn $name();
            }
            $name();
            let failures = FAILURES.take();
            assert!(
                failures.is_empty(),
                "{} failed:\n{}",
                failures.len(),
                failures[..failures.len().min(40)].join("\n")
            );
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/suites.rs"));
