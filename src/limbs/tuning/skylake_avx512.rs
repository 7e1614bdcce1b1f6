//! x86-64 with AVX-512 and slow division: Intel's servers from Skylake to Cooper Lake.
//!
//! Measured on: Intel Skylake server

super::profile!(skylake_avx512 {
    vector_sum: 65,
    vector_aligned: 32,
    row_groups: 64,
    vector_half_limb: 446,
    mul_vector: super::NEVER,    // unused
    square_vector: super::NEVER, // unused
    mul_karatsuba: 32,
    square_karatsuba: 48,
    mul_high_whole: 191,
    mul_toom: 110,
    square_toom: 144,
    mul_fft: 131,
    square_fft: 170,
    subproduct_fft: 260,
    reused_fft: 90,
    summed_fft: 57,
    fft_shorter_share: 40, // estimated
    fft_imbalance: 7,
    spectrum_fill: 67,        // estimated
    wraparound_gap_cost: 300, // estimated
    div_limb_reciprocal: 2,
    div_limb_fold: 40,
    div_limb_hensel: 2, // estimated
    div_limb_pairs: 18, // estimated
    rem_limb_reciprocal: 2,
    rem_limb_fold: 9,
    rem_limb_fold_wide: 32, // estimated
    cancel_by_remainder: 2,
    div_vector: super::NEVER, // unused
    div_recursive: 23,
    div_newton: 244,
    div_newton_reused: 136,
    reciprocal_newton: 58,
    reciprocal_cost: 500, // estimated
    quotient_estimate: 4, // estimated
    quotient_halving: 13,
    exact_both_ends: 24, // estimated
    exact_low_most: 100, // estimated
    sqrt_estimate: 7,
    sqrt_newton: 462,
    gcd_limb_division: 20,
    gcd_wide_division: 16,
    gcd_limb_remainder: 60,
    gcd_half: 606,
    gcd_top_share: 40,      // estimated
    cofactor_top_share: 60, // estimated
    half_gcd_recursive: 200,
    print_split: 12,
    parse_split: 112,
    pow_mod_vector: super::NEVER, // unused
    pow_mod_division: 132,
    table_entry_bits: 16,
    table_base_entries: 6, // estimated
    halving_cost: 32,
    inverse_growth: 14,
    root_by_logarithm: 16,
    leaf_terms: 28,
    exact_series_ratio: 8,
    exact_arc: 1024,
    exact_arc_ratio: 32, // estimated
    exp_chunks: 34461,
    rotation_chunks: 300000,
    first_chunk: 55,
    last_chunk_ratio: 459,
});
