//! The constants, and what happens when the library is loaded.

use core::ffi::{CStr, c_char, c_int};
use core::sync::atomic::AtomicI32;

use crate::fault::report;

#[unsafe(no_mangle)]
static __gmp_version: &c_char = {
    // SAFETY: a C string has a first byte.
    unsafe { &*c"6.3.0".as_ptr() }
};

#[unsafe(no_mangle)]
static __gmp_bits_per_limb: c_int = crate::Limb::BITS as c_int;

#[unsafe(no_mangle)]
static __gmp_errno: AtomicI32 = AtomicI32::new(0);

#[used]
#[unsafe(link_section = ".init_array")]
static ON_LOAD: unsafe extern "C" fn() = on_load;

/// Reads `ABAK_THREADS`.
unsafe extern "C" fn on_load() {
    unsafe extern "C" {
        fn secure_getenv(name: *const c_char) -> *const c_char;
    }
    let setting = secure_getenv(c"ABAK_THREADS".as_ptr());
    if setting.is_null() || *setting == 0 {
        return;
    }
    let count = CStr::from_ptr(setting).to_str().ok().and_then(|text| text.trim().parse().ok());
    if count.is_none_or(|count| abak::threads::set_count(count).is_err()) {
        report("abak gmp: ABAK_THREADS must be a count of threads, or 0 for every core; using one\n");
    }
}
