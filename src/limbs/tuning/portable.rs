//! The portable code, wherever no other profile applies.
//!
//! Measured on: AMD EPYC, family 25, model 1

super::profile!(portable {
    vector_sum: 16,              // unused
    vector_aligned: 64,          // unused
    row_groups: 64,              // unused
    vector_half_limb: 56,        // unused
    mul_vector: super::NEVER,    // unused
    square_vector: super::NEVER, // unused
    mul_karatsuba: 24,
    square_karatsuba: 42,
    mul_high_whole: 146,
    mul_toom: 140,
    square_toom: 211,
    mul_fft: 1894,
    square_fft: 1895,
    subproduct_fft: 2871,
    reused_fft: 1200,
    summed_fft: 574,
    fft_shorter_share: 40,
    fft_imbalance: 7,
    spectrum_fill: 67,
    wraparound_gap_cost: 300,
    div_limb_reciprocal: 4,
    div_limb_fold: 11,
    div_limb_hensel: 2,
    div_limb_pairs: 18, // estimated
    rem_limb_reciprocal: 4,
    rem_limb_fold: 9,
    rem_limb_fold_wide: 32, // estimated
    cancel_by_remainder: 5,
    div_vector: super::NEVER, // unused
    div_recursive: 40,
    div_newton: 2274,
    div_newton_reused: 1516,
    reciprocal_newton: 750,
    reciprocal_cost: 660,
    quotient_estimate: 14,
    quotient_halving: 4,
    exact_both_ends: 18,
    exact_low_most: 200,
    sqrt_estimate: 5,
    sqrt_newton: 4547,
    gcd_limb_division: 7,
    gcd_wide_division: 11,
    gcd_limb_remainder: 40,
    gcd_half: 1213,
    gcd_top_share: 40,
    cofactor_top_share: 69,
    half_gcd_recursive: 480,
    print_split: 11,
    parse_split: 15,
    pow_mod_vector: super::NEVER, // unused
    pow_mod_division: 99,
    table_entry_bits: 16,
    table_base_entries: 9,
    halving_cost: 32,
    inverse_growth: 14,
    root_by_logarithm: 12, // estimated
    leaf_terms: 28,
    exact_series_ratio: 4,
    exact_arc: 294,
    exact_arc_ratio: 32,
    exp_chunks: 15000,
    rotation_chunks: 150000, // estimated
    first_chunk: 28,         // estimated
    last_chunk_ratio: 230,   // estimated
});
