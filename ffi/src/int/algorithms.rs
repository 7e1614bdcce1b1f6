//! Multiplication and division of `abak_int` by a chosen algorithm.

use abak::{DivAlgorithm, Error, Int, MulAlgorithm};

use super::abak_int;
use super::division::check_division;
use crate::alias::{apply, apply_with_others};
use crate::status::abak_status;

/// A way to multiply. All give the same result. One that the build leaves out is `ABAK_ERR_ARGUMENT`.
pub type abak_mul_algorithm = u32;
/// The fastest for the operands' sizes.
pub const ABAK_MUL_AUTO: abak_mul_algorithm = 0;
/// Row by row, in quadratic time.
pub const ABAK_MUL_SCHOOLBOOK: abak_mul_algorithm = 1;
/// Comba's method: each word of the result is summed at once, in quadratic time.
pub const ABAK_MUL_COLUMNS: abak_mul_algorithm = 2;
/// Karatsuba's method, from two words up.
pub const ABAK_MUL_KARATSUBA: abak_mul_algorithm = 3;
/// Toom-3, from five words up.
pub const ABAK_MUL_TOOM: abak_mul_algorithm = 4;
/// An exact number-theoretic transform.
pub const ABAK_MUL_FFT: abak_mul_algorithm = 5;

/// Checks an algorithm that came from C.
pub fn mul_algorithm(algorithm: abak_mul_algorithm) -> Result<MulAlgorithm, Error> {
    match algorithm {
        ABAK_MUL_AUTO => Ok(MulAlgorithm::Auto),
        ABAK_MUL_SCHOOLBOOK => Ok(MulAlgorithm::Schoolbook),
        ABAK_MUL_COLUMNS => Ok(MulAlgorithm::Columns),
        ABAK_MUL_KARATSUBA => Ok(MulAlgorithm::Karatsuba),
        ABAK_MUL_TOOM => Ok(MulAlgorithm::Toom),
        ABAK_MUL_FFT => Ok(MulAlgorithm::Fft),
        _ => Err(Error::InvalidArgument),
    }
}

/// A way to divide. All give the same result. One that the build leaves out is `ABAK_ERR_ARGUMENT`.
pub type abak_div_algorithm = u32;
/// The fastest for the operands' sizes.
pub const ABAK_DIV_AUTO: abak_div_algorithm = 0;
/// Knuth's Algorithm D, in quadratic time.
pub const ABAK_DIV_LONG: abak_div_algorithm = 1;
/// Burnikel and Ziegler's method, from a divisor and quotient of four words up.
pub const ABAK_DIV_RECURSIVE: abak_div_algorithm = 2;
/// Multiplication by a reciprocal from Newton's iteration, from a divisor of two words up.
pub const ABAK_DIV_NEWTON: abak_div_algorithm = 3;

/// Checks an algorithm that came from C.
pub fn div_algorithm(algorithm: abak_div_algorithm) -> Result<DivAlgorithm, Error> {
    match algorithm {
        ABAK_DIV_AUTO => Ok(DivAlgorithm::Auto),
        ABAK_DIV_LONG => Ok(DivAlgorithm::Long),
        ABAK_DIV_RECURSIVE => Ok(DivAlgorithm::Recursive),
        ABAK_DIV_NEWTON => Ok(DivAlgorithm::Newton),
        _ => Err(Error::InvalidArgument),
    }
}

/// out = a * b, by the given algorithm.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn abak_int_mul_with(
    out: *mut abak_int,
    a: *const abak_int,
    b: *const abak_int,
    algorithm: abak_mul_algorithm,
) -> abak_status {
    // SAFETY: the C contract.
    unsafe { apply(out, [a, b], |out, [a, b]| out.set_mul_with(a, b, mul_algorithm(algorithm)?)) }
}

/// quotient = a / b, rounded toward zero, and remainder = a % b, by the given algorithm. Either may be NULL.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn abak_int_div_rem_with(
    quotient: *mut abak_int,
    remainder: *mut abak_int,
    a: *const abak_int,
    b: *const abak_int,
    algorithm: abak_div_algorithm,
) -> abak_status {
    // SAFETY: the C contract.
    unsafe {
        match (quotient.is_null(), remainder.is_null()) {
            (true, true) => check_division(a, b, div_algorithm(algorithm).map(drop)),
            (true, false) => apply(remainder, [a, b], |out, [a, b]| {
                let (mut quotient, mut remainder) = (Int::new_in(*out.allocator()), Int::new_in(*out.allocator()));
                quotient
                    .set_div_rem_with(&mut remainder, a.unwrap_or(out), b.unwrap_or(out), div_algorithm(algorithm)?)
                    .map(|()| *out = remainder)
            }),
            _ => apply_with_others(quotient, [remainder], [a, b], |quotient, [remainder], [a, b]| {
                let mut unwanted = Int::new_in(*quotient.allocator());
                quotient.set_div_rem_with(remainder.unwrap_or(&mut unwanted), a, b, div_algorithm(algorithm)?)
            }),
        }
    }
}
