//! Elementary functions of `abak_frac`, to an epsilon.

use abak::{Error, Frac};

use super::abak_frac;
use crate::alias::apply;
use crate::allocator::CAllocator;
use crate::status::abak_status;

type Operand<'a> = Option<&'a Frac<CAllocator>>;
type Setter = fn(&mut Frac<CAllocator>, Operand, Operand) -> Result<(), Error>;

/// One body for all of them, to spare flash.
#[inline(never)]
unsafe fn evaluate(out: *mut abak_frac, x: *const abak_frac, epsilon: *const abak_frac, set: Setter) -> abak_status {
    // SAFETY: the C contract.
    unsafe { apply(out, [x, epsilon], |out, [x, epsilon]| set(out, x, epsilon)) }
}

/// The sine of x, in radians, within `epsilon`.
///
/// This and each function below has |out - true value| <= epsilon, for every argument in its domain. A rational value
/// is exact. Any other is the nearest multiple of 2^-k, where k is the number of bits by which the denominator of
/// `epsilon` is longer than its numerator, or 0; so it is the same on every target. An argument outside the domain is
/// `ABAK_ERR_DOMAIN`, `epsilon` <= 0 is `ABAK_ERR_ARGUMENT`, and a result of more than 2^30 bits (2^26 on a 32-bit
/// target) `ABAK_ERR_TOO_LARGE`.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn abak_frac_sin(
    out: *mut abak_frac,
    x: *const abak_frac,
    epsilon: *const abak_frac,
) -> abak_status {
    // SAFETY: the C contract.
    unsafe { evaluate(out, x, epsilon, |out, x, epsilon| out.set_sin(x, epsilon)) }
}

/// The cosine of x, in radians, within `epsilon`.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn abak_frac_cos(
    out: *mut abak_frac,
    x: *const abak_frac,
    epsilon: *const abak_frac,
) -> abak_status {
    // SAFETY: the C contract.
    unsafe { evaluate(out, x, epsilon, |out, x, epsilon| out.set_cos(x, epsilon)) }
}

/// The tangent of x, in radians, within `epsilon`. Also known as tg.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn abak_frac_tan(
    out: *mut abak_frac,
    x: *const abak_frac,
    epsilon: *const abak_frac,
) -> abak_status {
    // SAFETY: the C contract.
    unsafe { evaluate(out, x, epsilon, |out, x, epsilon| out.set_tan(x, epsilon)) }
}

/// The cotangent of x other than 0, in radians, within `epsilon`. Also known as ctg.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn abak_frac_cot(
    out: *mut abak_frac,
    x: *const abak_frac,
    epsilon: *const abak_frac,
) -> abak_status {
    // SAFETY: the C contract.
    unsafe { evaluate(out, x, epsilon, |out, x, epsilon| out.set_cot(x, epsilon)) }
}

/// The secant of x, in radians, within `epsilon`.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn abak_frac_sec(
    out: *mut abak_frac,
    x: *const abak_frac,
    epsilon: *const abak_frac,
) -> abak_status {
    // SAFETY: the C contract.
    unsafe { evaluate(out, x, epsilon, |out, x, epsilon| out.set_sec(x, epsilon)) }
}

/// The cosecant of x other than 0, in radians, within `epsilon`. Also known as cosec.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn abak_frac_csc(
    out: *mut abak_frac,
    x: *const abak_frac,
    epsilon: *const abak_frac,
) -> abak_status {
    // SAFETY: the C contract.
    unsafe { evaluate(out, x, epsilon, |out, x, epsilon| out.set_csc(x, epsilon)) }
}

/// The arc sine of |x| <= 1, in [-pi/2, pi/2], within `epsilon`.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn abak_frac_asin(
    out: *mut abak_frac,
    x: *const abak_frac,
    epsilon: *const abak_frac,
) -> abak_status {
    // SAFETY: the C contract.
    unsafe { evaluate(out, x, epsilon, |out, x, epsilon| out.set_asin(x, epsilon)) }
}

/// The arc cosine of |x| <= 1, in [0, pi], within `epsilon`.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn abak_frac_acos(
    out: *mut abak_frac,
    x: *const abak_frac,
    epsilon: *const abak_frac,
) -> abak_status {
    // SAFETY: the C contract.
    unsafe { evaluate(out, x, epsilon, |out, x, epsilon| out.set_acos(x, epsilon)) }
}

/// The arc tangent of x, in (-pi/2, pi/2), within `epsilon`. Also known as arctg.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn abak_frac_atan(
    out: *mut abak_frac,
    x: *const abak_frac,
    epsilon: *const abak_frac,
) -> abak_status {
    // SAFETY: the C contract.
    unsafe { evaluate(out, x, epsilon, |out, x, epsilon| out.set_atan(x, epsilon)) }
}

/// The arc cotangent of x, in (0, pi), within `epsilon`. Also known as arcctg.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn abak_frac_acot(
    out: *mut abak_frac,
    x: *const abak_frac,
    epsilon: *const abak_frac,
) -> abak_status {
    // SAFETY: the C contract.
    unsafe { evaluate(out, x, epsilon, |out, x, epsilon| out.set_acot(x, epsilon)) }
}

/// The arc secant of |x| >= 1, in [0, pi], within `epsilon`.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn abak_frac_asec(
    out: *mut abak_frac,
    x: *const abak_frac,
    epsilon: *const abak_frac,
) -> abak_status {
    // SAFETY: the C contract.
    unsafe { evaluate(out, x, epsilon, |out, x, epsilon| out.set_asec(x, epsilon)) }
}

/// The arc cosecant of |x| >= 1, in [-pi/2, pi/2], within `epsilon`.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn abak_frac_acsc(
    out: *mut abak_frac,
    x: *const abak_frac,
    epsilon: *const abak_frac,
) -> abak_status {
    // SAFETY: the C contract.
    unsafe { evaluate(out, x, epsilon, |out, x, epsilon| out.set_acsc(x, epsilon)) }
}

/// The natural logarithm of x > 0, within `epsilon`.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn abak_frac_ln(
    out: *mut abak_frac,
    x: *const abak_frac,
    epsilon: *const abak_frac,
) -> abak_status {
    // SAFETY: the C contract.
    unsafe { evaluate(out, x, epsilon, |out, x, epsilon| out.set_ln(x, epsilon)) }
}

/// The logarithm to base 2 of x > 0, within `epsilon`.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn abak_frac_log2(
    out: *mut abak_frac,
    x: *const abak_frac,
    epsilon: *const abak_frac,
) -> abak_status {
    // SAFETY: the C contract.
    unsafe { evaluate(out, x, epsilon, |out, x, epsilon| out.set_log2(x, epsilon)) }
}

/// The logarithm to base 10 of x > 0, within `epsilon`. Also known as lg.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn abak_frac_log10(
    out: *mut abak_frac,
    x: *const abak_frac,
    epsilon: *const abak_frac,
) -> abak_status {
    // SAFETY: the C contract.
    unsafe { evaluate(out, x, epsilon, |out, x, epsilon| out.set_log10(x, epsilon)) }
}

/// The exponential of x, within `epsilon`.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn abak_frac_exp(
    out: *mut abak_frac,
    x: *const abak_frac,
    epsilon: *const abak_frac,
) -> abak_status {
    // SAFETY: the C contract.
    unsafe { evaluate(out, x, epsilon, |out, x, epsilon| out.set_exp(x, epsilon)) }
}

/// The square root of x >= 0, within `epsilon`.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn abak_frac_sqrt(
    out: *mut abak_frac,
    x: *const abak_frac,
    epsilon: *const abak_frac,
) -> abak_status {
    // SAFETY: the C contract.
    unsafe { evaluate(out, x, epsilon, |out, x, epsilon| out.set_sqrt(x, epsilon)) }
}

/// The root of x, within `epsilon`. An even root of a negative is `ABAK_ERR_DOMAIN`, and degree 0 `ABAK_ERR_ARGUMENT`.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn abak_frac_root(
    out: *mut abak_frac,
    x: *const abak_frac,
    degree: u64,
    epsilon: *const abak_frac,
) -> abak_status {
    // SAFETY: the C contract.
    unsafe { apply(out, [x, epsilon], |out, [x, epsilon]| out.set_root(x, degree, epsilon)) }
}

/// pi, within `epsilon`.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn abak_frac_pi(out: *mut abak_frac, epsilon: *const abak_frac) -> abak_status {
    // SAFETY: the C contract.
    unsafe { apply(out, [epsilon], |out, [epsilon]| out.set_pi(epsilon)) }
}
