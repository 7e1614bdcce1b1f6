//! x86-64 with AVX2 and slow division: Intel's from Broadwell to Comet Lake, and AMD's Zen and Zen 2.
//!
//! Measured on: Intel Skylake server

super::profile!(skylake {
    vector_sum: 65,
    vector_aligned: 64,
    row_groups: 64,
    vector_half_limb: 384,
    mul_vector: super::NEVER,    // unused
    square_vector: super::NEVER, // unused
    mul_karatsuba: 32,
    square_karatsuba: 48,
    mul_high_whole: 192,
    mul_toom: 110,
    square_toom: 144,
    mul_fft: 264,
    square_fft: 280,
    subproduct_fft: 264,
    reused_fft: 150,
    summed_fft: 100,
    fft_shorter_share: 40, // estimated
    fft_imbalance: 7,
    spectrum_fill: 67,        // estimated
    wraparound_gap_cost: 300, // estimated
    div_limb_reciprocal: 2,
    div_limb_fold: 40,
    div_limb_hensel: 2, // estimated
    div_limb_pairs: 18, // estimated
    rem_limb_reciprocal: 2,
    rem_limb_fold: 12,
    rem_limb_fold_wide: 32, // estimated
    cancel_by_remainder: 4,
    div_vector: super::NEVER, // unused
    div_recursive: 30,
    div_newton: 528,
    div_newton_reused: 300,
    reciprocal_newton: 76,
    reciprocal_cost: 500, // estimated
    quotient_estimate: 4, // estimated
    quotient_halving: 14,
    exact_both_ends: 24, // estimated
    exact_low_most: 100, // estimated
    sqrt_estimate: 6,
    sqrt_newton: 528,
    gcd_limb_division: 13,
    gcd_wide_division: 28,
    gcd_limb_remainder: 60,
    gcd_half: 700,
    gcd_top_share: 40,      // estimated
    cofactor_top_share: 60, // estimated
    half_gcd_recursive: 200,
    print_split: 12,
    parse_split: 56,
    pow_mod_vector: super::NEVER, // unused
    pow_mod_division: 152,
    table_entry_bits: 16,
    table_base_entries: 6, // estimated
    halving_cost: 32,
    inverse_growth: 14,
    root_by_logarithm: 11,
    leaf_terms: 28,
    exact_series_ratio: 4,
    exact_arc: 1024,
    exact_arc_ratio: 32, // estimated
    exp_chunks: 34461,
    rotation_chunks: 300000,
    first_chunk: 55,
    last_chunk_ratio: 400,
});
