//! Another Rust static library, with its own copy of the standard library and its unwinding.

#[unsafe(no_mangle)]
extern "C" fn other_exponent() -> u64 {
    let payload = std::panic::catch_unwind(|| std::panic::resume_unwind(Box::new(50u64))).unwrap_err();
    *payload.downcast().unwrap()
}
