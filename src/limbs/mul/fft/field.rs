//! Arithmetic modulo the four primes, and their roots of unity.

use crate::limbs::Limb;

/// The largest primes below 2^49 with 2^32 dividing `p - 1`, largest first.
pub const PRIMES: [u64; 4] = [0x1_fffe_0000_0001, 0x1_fffc_0000_0001, 0x1_ffe7_0000_0001, 0x1_ffe1_0000_0001];

/// How many products of 11-byte coefficients may be summed: `floor(P / 2^176)`, less a margin.
pub const MAX_WIDE_TERMS: usize = 1_048_000;

const _: () = {
    let mut lower_bound = 1; // of P / 2^128
    let mut i = 0;
    while i < 4 {
        lower_bound *= (PRIMES[i] >> 32) as u128;
        i += 1;
    }
    assert!((MAX_WIDE_TERMS as u128) << (176 - 128) <= lower_bound);
};

/// A value modulo each prime, reduced.
pub type Residues = [u64; 4];

/// Four lanes of modular arithmetic. A value of the type proves that the processor can run it.
///
/// Values need not be fully reduced. `butterflies` states how large they get, for the field in which that matters.
///
/// # Safety
/// `Vector` has 32 bytes, any of whose patterns is valid, and an alignment of at most 32.
pub unsafe trait Field: Copy {
    type Vector: Copy + 'static;

    /// Calls `work` compiled for this field's instructions. It must be `#[inline(always)]`, as must its callees.
    fn run<R>(self, work: impl FnOnce() -> R) -> R;
    fn tables(self) -> &'static Tables<Self::Vector>;

    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The same residues, as small as they can be.
    fn reduce(self, a: Self::Vector) -> Self::Vector;

    /// The residues of `low + high·2^48`, where `low` has 48 bits and `high` 40.
    fn coefficient(self, low: u64, high: u64) -> Self::Vector;
    /// Finds the digits of up to a batch of values, a multiple of four, and overwrites them. `scale` is
    /// [`GARNER_SCALE`] times whatever else they are to be multiplied by.
    fn digits(self, values: &mut [Self::Vector], scale: Self::Vector, digits: &mut Digits);
}

/// Values that are turned into digits at a time.
pub const BATCH: usize = if cfg!(compact) { 4 } else { 64 };

/// `digits[k][i]` is digit `k` of value `i` in the mixed radix of the primes.
pub type Digits = [[u64; BATCH]; 4];

/// A field's constants.
///
/// Root `j` is `ω^reverse(j)`, with `ω` of order 2^32 and `j` reversed as 31 bits. So root 0 is 1, roots `2j` and
/// `2j + 1` are the square roots of root `j` and of its negative, and roots whose indices share no bit multiply as
/// the indices add. One table thus serves transforms of every length.
pub struct Tables<V: 'static> {
    /// The first roots; a power of two of them, at least 128.
    pub roots: &'static [V],
    /// `far_roots[level][digit]` is root `digit·32^level·roots.len()/2`.
    pub far_roots: [[V; 32]; 5],
    pub minus_one: V,
    pub half: V,
    pub garner_scale: V,
}

/// Defines `TABLES`, given the number of roots and the constant function that turns [`Residues`] into a vector.
macro_rules! define_tables {
    ($vector:ty, $count:expr, $convert:ident) => {
        const fn root_table<const N: usize>(stride: u64) -> [$vector; N] {
            let roots = field::roots::<N>(stride);
            let mut table = [$convert([0; 4]); N];
            let mut j = 0;
            while j < N {
                table[j] = $convert(roots[j]);
                j += 1;
            }
            table
        }

        static ROOTS: [$vector; $count] = root_table(1);
        static TABLES: field::Tables<$vector> = {
            const STRIDE: u64 = $count / 2;
            let [p0, p1, p2, p3] = field::PRIMES;
            field::Tables {
                roots: &ROOTS,
                far_roots: [
                    root_table(STRIDE),
                    root_table(STRIDE << 5),
                    root_table(STRIDE << 10),
                    root_table(STRIDE << 15),
                    root_table(STRIDE << 20),
                ],
                minus_one: $convert([p0 - 1, p1 - 1, p2 - 1, p3 - 1]),
                half: $convert([p0 / 2 + 1, p1 / 2 + 1, p2 / 2 + 1, p3 / 2 + 1]),
                garner_scale: $convert(field::GARNER_SCALE),
            }
        };
    };
}
pub(super) use define_tables;

pub const fn mul_mod(a: u64, b: u64, p: u64) -> u64 {
    (a as u128 * b as u128 % p as u128) as u64
}

const fn pow_mod(mut base: u64, mut exponent: u64, p: u64) -> u64 {
    let mut power = 1;
    while exponent > 0 {
        if exponent % 2 == 1 {
            power = mul_mod(power, base, p);
        }
        base = mul_mod(base, base, p);
        exponent /= 2;
    }
    power
}

/// Roots `0, stride, 2·stride, ...`, for `stride` a power of two. Those beyond the 2^31 that exist are 1.
pub const fn roots<const N: usize>(stride: u64) -> [Residues; N] {
    const NON_SQUARES: Residues = [11, 3, 3, 3];
    let mut table = [[1; 4]; N];
    let mut j = 1;
    while j < N && j as u64 * stride < 1 << 31 {
        let top = 1 << j.ilog2();
        let mut lane = 0;
        while lane < 4 {
            let p = PRIMES[lane];
            table[j][lane] = if j == top {
                pow_mod(NON_SQUARES[lane], (p - 1) / (4 * j as u64 * stride), p)
            } else {
                mul_mod(table[top][lane], table[j - top][lane], p)
            };
            lane += 1;
        }
        j += 1;
    }
    table
}

/// Garner's rule: if `x = d0 + d1·p0 + d2·p0·p1 + d3·p0·p1·p2`, then modulo prime `k`,
/// `dk = x·GARNER[k][0] - Σ di·GARNER[k][i]` over `i < k`, where `GARNER[k][i] = 1 / (p_i ··· p_(k-1))`.
pub const GARNER: [Residues; 4] = {
    let mut table = [[1; 4]; 4];
    let mut k = 1;
    while k < 4 {
        let p = PRIMES[k];
        let mut i = k;
        while i > 0 {
            table[k][i - 1] = mul_mod(table[k][i], pow_mod(PRIMES[i - 1], p - 2, p), p);
            i -= 1;
        }
        k += 1;
    }
    table
};

pub const GARNER_SCALE: Residues = [GARNER[0][0], GARNER[1][0], GARNER[2][0], GARNER[3][0]];

/// The vectors that fit in `limbs`.
pub fn vectors_mut<F: Field>(limbs: &mut [Limb]) -> &mut [F::Vector] {
    // SAFETY: every bit pattern is valid in both types.
    unsafe { limbs.align_to_mut().1 }
}

/// The same vectors that [`vectors_mut`] finds.
pub fn vectors<F: Field>(limbs: &[Limb]) -> &[F::Vector] {
    // SAFETY: every bit pattern is valid in both types.
    unsafe { limbs.align_to().1 }
}
