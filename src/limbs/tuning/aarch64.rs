//! 64-bit Arm. Where a method wins by waiting less rather than by doing less, which a count cannot show, the value is that
//! of `zen3`.
//!
//! Measured on: aarch64, in instructions under QEMU

super::profile!(aarch64 {
    vector_sum: 32,              // unused
    vector_aligned: 64,          // unused
    row_groups: 32,              // unused
    vector_half_limb: 42,        // unused
    mul_vector: super::NEVER,    // unused
    square_vector: super::NEVER, // unused
    mul_karatsuba: 24,
    square_karatsuba: 44,
    mul_high_whole: 152,
    mul_toom: 130,
    square_toom: 180,
    mul_fft: 606,
    square_fft: 783,
    subproduct_fft: 606, // estimated
    reused_fft: 435,
    summed_fft: 260, // estimated
    fft_shorter_share: 30,
    fft_imbalance: 7,         // estimated
    spectrum_fill: 67,        // estimated
    wraparound_gap_cost: 300, // estimated
    div_limb_reciprocal: 2,
    div_limb_fold: 15, // estimated
    div_limb_hensel: 3,
    div_limb_pairs: 18, // estimated
    rem_limb_reciprocal: 2,
    rem_limb_fold: 10,
    rem_limb_fold_wide: 32, // estimated
    cancel_by_remainder: 5,
    div_vector: super::NEVER, // unused
    div_recursive: 36,
    div_newton: 800,
    div_newton_reused: 606,
    reciprocal_newton: 200,
    reciprocal_cost: 758, // estimated
    quotient_estimate: 16,
    quotient_halving: 7,
    exact_both_ends: 24,
    exact_low_most: 348,
    sqrt_estimate: 5,
    sqrt_newton: 1400,    // estimated
    gcd_limb_division: 4, // estimated
    gcd_wide_division: 8,
    gcd_limb_remainder: 23,  // estimated
    gcd_half: 500,           // estimated
    gcd_top_share: 26,       // estimated
    cofactor_top_share: 100, // estimated
    half_gcd_recursive: 160, // estimated
    print_split: 12,
    parse_split: 56,
    pow_mod_vector: super::NEVER, // unused
    pow_mod_division: 110,
    table_entry_bits: 16,
    table_base_entries: 7,
    halving_cost: 32,        // estimated
    inverse_growth: 12,      // estimated
    root_by_logarithm: 12,   // estimated
    leaf_terms: 32,          // estimated
    exact_series_ratio: 4,   // estimated
    exact_arc: 512,          // estimated
    exact_arc_ratio: 42,     // estimated
    exp_chunks: 34461,       // estimated
    rotation_chunks: 197926, // estimated
    first_chunk: 48,         // estimated
    last_chunk_ratio: 400,   // estimated
});
