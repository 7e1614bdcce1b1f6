//! Every size at which one algorithm takes over from another. No result depends on them.
//!
//! Each kind of processor has a profile in a file of its own, which `make tune` writes and a back end in `arch` picks.

#![allow(
    dead_code,
    reason = "a build has no use for the profiles of other targets, or the thresholds of other features"
)]

pub mod aarch64;
pub mod cortex_m;
pub mod ice_lake_avx512;
pub mod ifma;
pub mod portable;
pub mod skylake;
pub mod skylake_avx512;
pub mod zen3;

/// Whether the algorithms that divide and conquer are built. Without them no threshold is ever reached.
pub const SUBQUADRATIC: bool = cfg!(feature = "subquadratic");

/// Below this size of the shorter factor a product is made of rows, without a look at the processor.
pub const ALWAYS_ROWS: usize = 8;

/// Below this size no product is split, and any may be a schoolbook one without a look at the profile.
pub const ALWAYS_SCHOOLBOOK: usize = 24;

/// Below this size a sum is a plain loop, without a look at the profile. So is a row below twice as much, and a bitwise
/// operation below three times.
pub const ALWAYS_SCALAR: usize = 16;

/// The least limbs of a product or a conversion for each thread that shares it.
pub const WORKER_SHARE: usize = 6144 * 8 / size_of::<super::Limb>();

/// A threshold that no number reaches. Where a target has one profile, the code beyond it is left out.
pub const NEVER: usize = usize::MAX;

macro_rules! thresholds {
    ($($(#[$doc:meta])* $name:ident >= $least:literal;)+) => {
        /// The thresholds for one kind of processor, in limbs unless one says otherwise.
        #[derive(Clone)]
        pub struct Profile {
            /// The name of its file.
            #[cfg(any(test, abak_tune))]
            pub name: &'static str,
            $($(#[$doc])* pub $name: usize,)+
        }

        /// The least values at which the algorithms are right.
        pub const LEAST: Profile = Profile {
            #[cfg(any(test, abak_tune))]
            name: "least",
            $($name: $least,)+
        };

        impl Profile {
            /// Whether no threshold is below its least value.
            #[allow(unused_comparisons, clippy::absurd_extreme_comparisons, reason = "some may be zero")]
            pub const fn is_valid(&self) -> bool {
                $(self.$name >= $least)&&+
            }

            /// Each threshold's name, least value and place.
            #[cfg(abak_tune)]
            pub fn thresholds(&mut self) -> impl Iterator<Item = (&'static str, usize, &mut usize)> {
                [$((stringify!($name), $least, &mut self.$name)),+].into_iter()
            }
        }
    };
}

/// Defines a file's `PROFILE`, and refuses to compile one that is not valid.
macro_rules! profile {
    ($profile:ident { $($name:ident: $value:expr,)+ }) => {
        pub const PROFILE: super::Profile = super::Profile {
            #[cfg(any(test, abak_tune))]
            name: stringify!($profile),
            $($name: $value,)+
        };
        const _: () = assert!(PROFILE.is_valid());
    };
}
use profile;

thresholds! {
    /// A sum, from the carry flag to the vector unit.
    vector_sum >= 16;
    /// A pass of the vector unit, from storing anywhere to aligning its stores first.
    vector_aligned >= 16;
    /// A row of products that is accumulated, from a short loop to unrolled groups.
    row_groups >= 32;
    /// A product with half a limb, from scalar code to the vector unit.
    vector_half_limb >= 32;
    /// The geometric mean of the factors' lengths, from rows to the vector multiplier, where there is one.
    mul_vector >= 8;
    /// The same for squares.
    square_vector >= 8;
    /// The shorter factor, from a quadratic product to Karatsuba.
    mul_karatsuba >= 24;
    /// The same for squares.
    square_karatsuba >= 24;
    /// The shorter factor, from a short product to the high part of a whole faster one.
    mul_high_whole >= 24;
    /// The shorter factor, from Karatsuba to Toom-3.
    mul_toom >= 24;
    /// The same for squares.
    square_toom >= 24;
    /// The mean length of the factors, to the transform.
    mul_fft >= 32;
    /// The same for squares.
    square_fft >= 32;
    /// The same for a product between the scalar steps of a division or a square root.
    subproduct_fft >= 32;
    /// The same where one factor's transform is reused or the product wraps around.
    reused_fft >= 32;
    /// The same for sums of two products whose factors' transforms are all reused.
    summed_fft >= 16;
    /// The percentage of each of those thresholds that the shorter factor must reach by itself.
    fft_shorter_share >= 20;
    /// The ratio of the factors' lengths, from one transform to one for each piece of the longer.
    fft_imbalance >= 4;
    /// The percentage of a kept transform that a product must fill, from a new and shorter one to reusing it.
    spectrum_fill >= 20;
    /// The cost of each limb that a wrap-around product falls short by, in percent of a limb that it has.
    wraparound_gap_cost >= 100;
    /// The dividend of a division by one limb, from the processor's division to a reciprocal.
    div_limb_reciprocal >= 1;
    /// The same, from a step for each limb to folding.
    div_limb_fold >= 1;
    /// The same for an exact division, from those methods to Hensel's.
    div_limb_hensel >= 1;
    /// The same, from one limb a turn to two.
    div_limb_pairs >= 2;
    /// The same for the remainder alone, from the processor's division to a reciprocal.
    rem_limb_reciprocal >= 1;
    /// The same, from a step for each limb to folding two at a time.
    rem_limb_fold >= 1;
    /// The same, to four at a time.
    rem_limb_fold_wide >= 4;
    /// A fraction's part that cancels against one limb, from one division to a remainder and an exact quotient.
    cancel_by_remainder >= 0;
    /// The divisor and the quotient, from rows to the vector multiplier, where there is one.
    div_vector >= 8;
    /// The divisor, from long to recursive division.
    div_recursive >= 4;
    /// The divisor and the quotient, from recursive division to Barrett's with Newton's reciprocal.
    div_newton >= 8;
    /// The same for a divisor that is used many times.
    div_newton_reused >= 8;
    /// A reciprocal, from one division to Newton's iteration.
    reciprocal_newton >= 3;
    /// The cost of each limb of a reciprocal, in percent of each limb of the divisor in a block of Barrett's division.
    reciprocal_cost >= 50;
    /// The divisor, from finding a remainder that is not wanted to estimating the quotient without it.
    quotient_estimate >= 2;
    /// A quotient without its remainder, from one truncation of the operands to one for each half.
    quotient_halving >= 3;
    /// The shorter of the quotient and the divisor in an exact division, from the low end alone to both ends.
    exact_both_ends >= 2;
    /// The most limbs that it finds from the low end.
    exact_low_most >= 1;
    /// A square root, from finding the last remainder to estimating without it.
    sqrt_estimate >= 3;
    /// The quotient in that estimate, from halving to Newton's division, where that suits a quotient alone.
    sqrt_newton >= 8;
    /// The bits by which one limb exceeds another in their gcd, from subtractions to a division.
    gcd_limb_division >= 1;
    /// The same for two limbs each.
    gcd_wide_division >= 1;
    /// The longer number in a gcd with one limb, from Hensel's division to the remainder.
    gcd_limb_remainder >= 0;
    /// The numbers in a gcd, from Lehmer's steps to the half-gcd.
    gcd_half >= 8;
    /// The percentage of a gcd's numbers that each half-gcd is given.
    gcd_top_share >= 20;
    /// The same where a cofactor is wanted.
    cofactor_top_share >= 20;
    /// The numbers in a half-gcd, from Lehmer's steps to recursion.
    half_gcd_recursive >= 8;
    /// The longest piece that is printed by repeated division.
    print_split >= 4;
    /// The longest piece that is parsed by repeated multiplication.
    parse_split >= 4;
    /// The modulus of a power, from rows to the vector multiplier, where there is one.
    pow_mod_vector >= 2;
    /// The modulus of a power, from Montgomery's reduction to division.
    pow_mod_division >= 2;

    /// The bits of a function's precision for each entry of a table that reduces its argument.
    table_entry_bits >= 8;
    /// The entries that it takes besides.
    table_base_entries >= 3;
    /// The bits of precision, in sixteenths, for each unit of the cube of an argument's halvings.
    halving_cost >= 8;
    /// The factor by which each step toward an inverse function multiplies the precision.
    inverse_growth >= 12;
    /// The degree of a fraction's root, from an integer's root to a logarithm and an exponential.
    root_by_logarithm >= 3;
    /// The terms of a series, from summing them one by one to binary splitting.
    leaf_terms >= 8;
    /// The precision over the square of an argument's bits, from a rounded series to an exact one.
    exact_series_ratio >= 4;
    /// The precision in bits above which each doubling allows an arc's exact sum to be longer by the precision.
    exact_arc >= 256;
    /// The precision over the bits of an arc's argument, from which an exact sum is considered at all.
    exact_arc_ratio >= 16;
    /// The precision in bits, from the exponential's whole argument to chunks of it.
    exp_chunks >= 1000;
    /// The same for an angle.
    rotation_chunks >= 4000;
    /// The bits after the point at which the first chunk ends.
    first_chunk >= 16;
    /// The precision over the bits that chunks have taken, from the rest as a whole to another chunk.
    last_chunk_ratio >= 25;
}
