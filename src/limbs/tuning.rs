//! Every size at which one algorithm takes over from another, in limbs unless its row says otherwise.
//!
//! | column | serves | measured on |
//! |---|---|---|
//! | 0 | the portable code | Intel Skylake |
//! | 1 | x86-64 with slow division and AVX2 | Intel Skylake |
//! | 2 | x86-64 with slow division and AVX-512 | Intel Skylake |
//! | 3 | x86-64 with fast division | AMD Zen 3, but in the rows marked † it is an estimate |
//!
//! `make tune` measures the columns that its machine can stand for, and rewrites them in the table below.

#![cfg_attr(not(all(feature = "fft", feature = "tables", x86_kernels)), allow(dead_code))]

/// The column for this processor.
#[inline(always)]
pub fn column() -> usize {
    #[cfg(x86_kernels)]
    return super::arch::Processor::current().column();
    #[cfg(not(x86_kernels))]
    0
}

macro_rules! thresholds {
    ($($(#[$doc:meta])* $name:ident: [$($value:literal),+], at least $least:literal;)+) => {
        $(
            $(#[$doc])*
            #[inline(always)]
            pub fn $name() -> usize {
                const { assert!($($value >= $least)&&+) };
                #[cfg(abak_tune)]
                if let trial @ 1.. = trials::$name.load(core::sync::atomic::Ordering::Relaxed) {
                    return trial.max($least);
                }
                const VALUES: [usize; 4] = [$($value),+];
                if cfg!(feature = "force-least-thresholds") { $least } else { VALUES[column()] }
            }
        )+

        /// Values that the tuner tries in place of the table's; 0 for none.
        #[cfg(abak_tune)]
        #[allow(non_upper_case_globals, missing_docs)]
        pub mod trials {
            pub use super::{column, exp_chunks as exp_chunks_from};
            pub fn give_up_avx512() {
                #[cfg(x86_kernels)]
                crate::limbs::arch::Processor::give_up_avx512();
            }
            $(pub static $name: core::sync::atomic::AtomicUsize = core::sync::atomic::AtomicUsize::new(0);)+
        }
    };
}

/// Whether the algorithms that divide and conquer are built. Without them no threshold is ever reached.
pub const SUBQUADRATIC: bool = cfg!(feature = "subquadratic");

/// Below this size every product is a schoolbook one, without a look at the table.
pub const ALWAYS_SCHOOLBOOK: usize = 24;

/// Below this size a sum, and below twice as much a row of products, is a plain loop, without a look at the table.
pub const ALWAYS_SCALAR: usize = 16;

thresholds! {
    /// A sum, from the carry flag to the vector unit. †
    vector_sum: [16, 65, 65, 16], at least 16;
    /// A pass of the vector unit, from storing anywhere to aligning its stores first. †
    vector_aligned: [64, 64, 32, 64], at least 16;
    /// A row of products that is accumulated, from a short loop to unrolled groups. †
    row_groups: [64, 64, 64, 64], at least 32;
    /// A product with half a limb, from scalar code to the vector unit. †
    vector_half_limb: [56, 384, 446, 32], at least 32;
    /// The shorter factor, from schoolbook to Karatsuba.
    mul_karatsuba: [24, 32, 32, 24], at least 24;
    /// The same for squares.
    square_karatsuba: [42, 48, 48, 44], at least 24;
    /// The shorter factor of a product's high part, from half of a schoolbook product to a whole faster one. †
    mul_high_whole: [96, 192, 191, 96], at least 24;
    /// The shorter factor, from Karatsuba to Toom-3.
    mul_toom: [140, 110, 110, 87], at least 24;
    /// The same for squares.
    square_toom: [121, 144, 144, 144], at least 24;
    /// The mean length of the factors, to the transform.
    mul_fft: [2871, 264, 131, 157], at least 32;
    /// The same for squares.
    square_fft: [2500, 280, 170, 220], at least 32;
    /// The same for a product amid the rows of a division or a square root. †
    amid_rows_fft: [2871, 264, 260, 157], at least 32;
    /// The same where one factor's transform is reused or the product wraps around.
    reused_fft: [1200, 150, 90, 126], at least 32;
    /// The same for sums of two products whose factors' transforms are all reused. †
    summed_fft: [1000, 100, 57, 100], at least 16;
    /// The ratio of the factors' lengths, from one transform to one for each piece of the longer. †
    fft_imbalance: [7, 7, 7, 12], at least 4;
    /// The dividend of a division by one limb, from the processor's division to a reciprocal. †
    div_limb_reciprocal: [2, 2, 2, 15], at least 1;
    /// The same, from a step for each limb to folding. †
    div_limb_fold: [20, 40, 40, 15], at least 1;
    /// The same for the remainder alone. †
    rem_limb_fold: [9, 12, 9, 20], at least 1;
    /// A fraction's part that cancels against one limb, from one division to a remainder and an exact quotient. †
    cancel_by_remainder: [10, 4, 2, 20], at least 2;
    /// The divisor, from long to recursive division.
    div_recursive: [40, 30, 23, 21], at least 4;
    /// The divisor and the quotient, from recursive to Newton's division.
    div_newton: [3000, 528, 244, 300], at least 8;
    /// The same for a divisor that is used many times.
    div_newton_reused: [1516, 300, 136, 200], at least 8;
    /// A reciprocal, from one division to Newton's iteration.
    reciprocal_newton: [1500, 76, 58, 76], at least 3;
    /// A quotient without its remainder, from one truncation of the operands to one for each half. †
    quotient_halving: [7, 14, 13, 7], at least 3;
    /// A square root, from finding the last remainder to estimating without it. †
    sqrt_estimate: [5, 6, 7, 6], at least 3;
    /// The quotient in that estimate, from halving to Newton's division, where that suits a quotient alone. †
    sqrt_newton: [4547, 528, 462, 300], at least 8;
    /// The bits by which one limb exceeds another in their gcd, from subtractions to a division. †
    gcd_limb_division: [13, 13, 20, 8], at least 1;
    /// The same for two limbs each. †
    gcd_wide_division: [16, 28, 16, 16], at least 1;
    /// The longer number in a gcd with one limb, from Hensel's division to the remainder. †
    gcd_limb_remainder: [30, 60, 60, 30], at least 2;
    /// The numbers in a gcd, from Lehmer's steps to the half-gcd.
    gcd_half: [800, 700, 606, 400], at least 8;
    /// The numbers in a half-gcd, from Lehmer's steps to recursion.
    half_gcd_recursive: [240, 200, 200, 100], at least 8;
    /// The longest piece that is printed by repeated division.
    print_split: [12, 12, 12, 12], at least 4;
    /// The longest piece that is parsed by repeated multiplication.
    parse_split: [60, 56, 112, 56], at least 4;
    /// The modulus of a power, from Montgomery's reduction to division.
    pow_mod_division: [114, 152, 132, 152], at least 2;

    /// The bits of a function's precision for each row of a table that reduces its argument. †
    table_row_bits: [16, 16, 16, 16], at least 8;
    /// The bits of precision, in sixteenths, for each unit of the cube of an argument's halvings. †
    halving_cost: [64, 32, 32, 32], at least 8;
    /// The factor by which each step toward an inverse function multiplies the precision. †
    inverse_growth: [14, 14, 14, 24], at least 12;
    /// The degree of a fraction's root, from an integer's root to a logarithm and an exponential. †
    root_by_logarithm: [12, 11, 16, 9], at least 3;
    /// The terms of a series, from summing them one by one to binary splitting. †
    leaf_terms: [28, 28, 28, 16], at least 8;
    /// The precision over the square of an argument's bits, from a rounded series to an exact one. †
    exact_series_ratio: [4, 4, 8, 16], at least 4;
    /// The precision in bits above which each doubling allows an arc's exact sum to be longer by the precision. †
    exact_arc: [588, 1024, 1024, 1024], at least 256;
    /// The precision in bits, from the exponential's whole argument to chunks of it. †
    exp_chunks: [30000, 34461, 34461, 60000], at least 1000;
    /// The same for an angle. †
    rotation_chunks: [150000, 300000, 300000, 300000], at least 4000;
    /// The bits after the point at which the first chunk ends. †
    first_chunk: [28, 55, 55, 24], at least 16;
    /// The precision over the bits that chunks have taken, from the rest as a whole to another chunk. †
    last_chunk_ratio: [230, 400, 459, 400], at least 25;
}
