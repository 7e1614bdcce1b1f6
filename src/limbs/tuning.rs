//! Every size, in limbs, at which one algorithm takes over from another.
//!
//! `make tune` measures both columns and rewrites the table below.

#![cfg_attr(not(feature = "fft"), allow(dead_code))]

/// Whether the tuned x86-64 kernels run, which moves every threshold.
#[inline(always)]
fn tuned_kernels() -> bool {
    #[cfg(x86_kernels)]
    return super::arch::has_extensions();
    #[cfg(not(x86_kernels))]
    false
}

macro_rules! thresholds {
    ($($(#[$doc:meta])* $name:ident: $tuned:literal, $portable:literal, at least $least:literal;)+) => {
        $(
            $(#[$doc])*
            #[inline(always)]
            pub fn $name() -> usize {
                const { assert!($tuned >= $least && $portable >= $least) };
                #[cfg(abak_tune)]
                if let trial @ 1.. = trials::$name.load(core::sync::atomic::Ordering::Relaxed) {
                    return trial.max($least);
                }
                if cfg!(feature = "force-least-thresholds") { $least } else if tuned_kernels() { $tuned } else { $portable }
            }
        )+

        /// Values that the tuner tries in place of the table's; 0 for none.
        #[cfg(abak_tune)]
        #[allow(non_upper_case_globals, missing_docs)]
        pub mod trials {
            $(pub static $name: core::sync::atomic::AtomicUsize = core::sync::atomic::AtomicUsize::new(0);)+
        }
    };
}

/// Whether the algorithms that divide and conquer are built. Without them no threshold is ever reached.
pub const SUBQUADRATIC: bool = cfg!(feature = "subquadratic");

/// Below this size every product is a schoolbook one, without a look at the table.
pub const ALWAYS_SCHOOLBOOK: usize = 24;

thresholds! {
    /// The shorter factor, from schoolbook to Karatsuba.
    mul_karatsuba: 24, 24, at least 24;
    /// The same for squares.
    square_karatsuba: 44, 30, at least 24;
    /// The shorter factor, from Karatsuba to Toom-3.
    mul_toom: 87, 120, at least 24;
    /// The same for squares.
    square_toom: 144, 160, at least 24;
    /// The mean length of the factors, to the transform.
    mul_fft: 157, 2176, at least 32;
    /// The same for squares.
    square_fft: 220, 2500, at least 32;
    /// The same where one factor's transform is reused or the product wraps around.
    reused_fft: 126, 1200, at least 32;
    /// The divisor, from long to recursive division.
    div_recursive: 21, 40, at least 4;
    /// The divisor and the quotient, from recursive to Newton's division.
    div_newton: 300, 6000, at least 8;
    /// The same for a divisor that is used many times.
    div_newton_reused: 200, 2000, at least 8;
    /// A reciprocal, from one division to Newton's iteration.
    reciprocal_newton: 76, 1500, at least 3;
    /// The numbers in a gcd, from Lehmer's steps to the half-gcd.
    gcd_half: 400, 800, at least 8;
    /// The numbers in a half-gcd, from Lehmer's steps to recursion.
    half_gcd_recursive: 100, 240, at least 8;
    /// The longest piece that is printed by repeated division.
    print_split: 12, 12, at least 4;
    /// The longest piece that is parsed by repeated multiplication.
    parse_split: 56, 30, at least 4;
    /// The modulus of a power, from Montgomery's reduction to division.
    pow_mod_division: 152, 150, at least 2;
}
