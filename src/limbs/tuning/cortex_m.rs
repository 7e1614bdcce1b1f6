//! Microcontrollers. A fixed value leaves one method out, to save flash.
//!
//! Measured on: Cortex-M4, in instructions under QEMU

super::profile!(cortex_m {
    vector_sum: 16,              // unused
    vector_aligned: 64,          // unused
    row_groups: 64,              // unused
    vector_half_limb: 56,        // unused
    mul_vector: super::NEVER,    // unused
    square_vector: super::NEVER, // unused
    mul_karatsuba: 73,
    square_karatsuba: 111,
    mul_high_whole: 384,
    mul_toom: 424,
    square_toom: 484,
    mul_fft: 2871,                     // estimated
    square_fft: 2500,                  // estimated
    subproduct_fft: 2871,              // estimated
    reused_fft: 1200,                  // estimated
    summed_fft: 1000,                  // estimated
    fft_shorter_share: 40,             // estimated
    fft_imbalance: 7,                  // estimated
    spectrum_fill: 67,                 // estimated
    wraparound_gap_cost: 300,          // estimated
    div_limb_reciprocal: 1,            // fixed
    div_limb_fold: super::NEVER,       // fixed
    div_limb_hensel: super::NEVER,     // fixed
    div_limb_pairs: super::NEVER,      // fixed
    rem_limb_reciprocal: super::NEVER, // fixed
    rem_limb_fold: super::NEVER,       // fixed
    rem_limb_fold_wide: super::NEVER,  // fixed
    cancel_by_remainder: 0,            // fixed
    div_vector: super::NEVER,          // unused
    div_recursive: 18,
    div_newton: 3000,        // estimated
    div_newton_reused: 1516, // estimated
    reciprocal_newton: 1500, // estimated
    reciprocal_cost: 500,    // estimated
    quotient_estimate: 16,
    quotient_halving: 12,
    exact_both_ends: 24,         // estimated
    exact_low_most: 100,         // estimated
    sqrt_estimate: super::NEVER, // fixed
    sqrt_newton: 4547,           // estimated
    gcd_limb_division: 7,
    gcd_wide_division: 8,
    gcd_limb_remainder: 0, // fixed
    gcd_half: 400,
    gcd_top_share: 40,
    cofactor_top_share: 100,
    half_gcd_recursive: 120,
    print_split: 16,
    parse_split: 26,
    pow_mod_vector: super::NEVER, // unused
    pow_mod_division: 456,
    table_entry_bits: 16,
    table_base_entries: 6,
    halving_cost: 64,        // estimated
    inverse_growth: 14,      // estimated
    root_by_logarithm: 12,   // estimated
    leaf_terms: 28,          // estimated
    exact_series_ratio: 4,   // estimated
    exact_arc: 588,          // estimated
    exact_arc_ratio: 32,     // estimated
    exp_chunks: 30000,       // estimated
    rotation_chunks: 150000, // estimated
    first_chunk: 28,         // estimated
    last_chunk_ratio: 230,   // estimated
});
