//! Under a cap on the process's memory. The cap is for good, so this is the only test in its program.

#![cfg(target_os = "linux")]

use std::ptr;

use abak_ffi::int::arithmetic::abak_int_mul;
use abak_ffi::int::bits::{abak_int_bit_length, abak_int_shl, abak_int_shr};
use abak_ffi::int::convert::abak_int_set_i64;
use abak_ffi::int::{abak_int_cmp_i64, abak_int_free, abak_int_new};
use abak_ffi::status::{ABAK_ERR_NO_MEMORY, ABAK_OK};

#[test]
fn a_product_that_does_not_fit_is_refused_and_the_program_goes_on() {
    const MEBIBYTE: u64 = 1 << 20;
    let statistics = std::fs::read_to_string("/proc/self/statm").unwrap();
    let pages: u64 = statistics.split(' ').next().unwrap().parse().unwrap();
    let (mut factor, mut product) = (ptr::null_mut(), ptr::null_mut());
    // SAFETY: every pointer is to a local or a live handle.
    unsafe {
        let cap = (pages * libc::sysconf(libc::_SC_PAGESIZE) as u64 + 256 * MEBIBYTE) as libc::rlim_t;
        assert_eq!(libc::setrlimit(libc::RLIMIT_AS, &libc::rlimit { rlim_cur: cap, rlim_max: cap }), 0);

        assert_eq!([abak_int_new(ptr::null(), &mut factor), abak_int_new(ptr::null(), &mut product)], [ABAK_OK; 2]);
        assert_eq!([abak_int_set_i64(factor, 3), abak_int_set_i64(product, 7)], [ABAK_OK; 2]);
        assert_eq!(abak_int_shl(factor, factor, 8 * 48 * MEBIBYTE), ABAK_OK);
        assert_eq!(abak_int_mul(product, factor, factor), ABAK_ERR_NO_MEMORY);
        assert_eq!(abak_int_cmp_i64(product, 7), 0);

        assert_eq!(abak_int_shr(factor, factor, 8 * 47 * MEBIBYTE), ABAK_OK);
        assert_eq!(abak_int_mul(product, factor, factor), ABAK_OK);
        assert_eq!(abak_int_bit_length(product), 16 * MEBIBYTE + 4);
        abak_int_free(factor);
        abak_int_free(product);
    }
}
