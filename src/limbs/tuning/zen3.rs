//! x86-64 with AVX2 and fast division: AMD's Zen 3, and Intel's desktop processors since Alder Lake.
//!
//! Measured on: AMD EPYC, family 25, model 1

super::profile!(zen3 {
    vector_sum: 32,
    vector_aligned: 64,
    row_groups: 32,
    vector_half_limb: 42,
    mul_vector: super::NEVER,    // unused
    square_vector: super::NEVER, // unused
    mul_karatsuba: 24,
    square_karatsuba: 44,
    mul_high_whole: 146,
    mul_toom: 174,
    square_toom: 144,
    mul_fft: 137,
    square_fft: 167,
    subproduct_fft: 157,
    reused_fft: 126,
    summed_fft: 76,
    fft_shorter_share: 40,
    fft_imbalance: 7,
    spectrum_fill: 67,
    wraparound_gap_cost: 300,
    div_limb_reciprocal: 8,
    div_limb_fold: 15,
    div_limb_hensel: 5,
    div_limb_pairs: 18, // estimated
    rem_limb_reciprocal: 15,
    rem_limb_fold: 10,
    rem_limb_fold_wide: 32, // estimated
    cancel_by_remainder: 5,
    div_vector: super::NEVER, // unused
    div_recursive: 21,
    div_newton: 300,
    div_newton_reused: 200,
    reciprocal_newton: 76,
    reciprocal_cost: 758,
    quotient_estimate: 16,
    quotient_halving: 7,
    exact_both_ends: 44, // estimated
    exact_low_most: 200,
    sqrt_estimate: 6,
    sqrt_newton: 300,
    gcd_limb_division: 4,
    gcd_wide_division: 8,
    gcd_limb_remainder: 23,
    gcd_half: 264,
    gcd_top_share: 26,
    cofactor_top_share: 100,
    half_gcd_recursive: 100,
    print_split: 12,
    parse_split: 56,
    pow_mod_vector: super::NEVER, // unused
    pow_mod_division: 152,
    table_entry_bits: 16,
    table_base_entries: 7,
    halving_cost: 32,
    inverse_growth: 12,
    root_by_logarithm: 12, // estimated
    leaf_terms: 32,
    exact_series_ratio: 4,
    exact_arc: 512,
    exact_arc_ratio: 42,
    exp_chunks: 34461,
    rotation_chunks: 197926,
    first_chunk: 48,
    last_chunk_ratio: 400,
});
