//! Arithmetic modulo the four primes, and their roots of unity.

use crate::limbs::Limb;

/// The largest primes below 2^49 with 2^32 dividing `p - 1`, largest first.
pub const PRIMES: [u64; 4] = [0x1_fffe_0000_0001, 0x1_fffc_0000_0001, 0x1_ffe7_0000_0001, 0x1_ffe1_0000_0001];

/// How many products of 11-byte coefficients may be summed: their sum stays below `(1 - 2^-14)·P`.
pub const MAX_WIDE_TERMS: usize = 1_048_000;

const _: () = {
    let mut lower_bound = 1; // of P / 2^128
    let mut i = 0;
    while i < 4 {
        lower_bound *= (PRIMES[i] >> 32) as u128;
        i += 1;
    }
    assert!((MAX_WIDE_TERMS as u128) << (176 - 128) <= lower_bound - (lower_bound >> 14));
};

/// A value modulo each prime, reduced.
pub type Residues = [u64; 4];

/// A coefficient is read in two parts, of which the low one has this many bytes.
pub const LOW_BYTES: usize = 6;

/// The bytes of a vector's coefficients, and whatever follows them.
pub type Window = [u8; 32];

/// Modular arithmetic in four lanes for each coefficient. A value of the type proves that the processor can run it.
///
/// Values need not be fully reduced. `butterflies` states how large they get, for the field in which that matters.
///
/// # Safety
/// `Vector` has `32·DEPTH` bytes, any of whose patterns is valid, and no greater alignment.
pub unsafe trait Field: Copy {
    type Vector: Copy + 'static;
    /// A value modulo each prime, as tables hold it.
    type Constant: Copy + 'static;
    /// The consecutive coefficients in a vector: 1 or 2.
    const DEPTH: usize;

    /// Calls `work` compiled for this field's instructions. It must be `#[inline(always)]`, as must its callees.
    fn run<R>(self, work: impl FnOnce() -> R) -> R;
    fn tables(self) -> &'static Tables<Self::Constant>;
    fn constant(self, constant: Self::Constant) -> Self::Vector;

    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The same residues, as small as they can be.
    fn reduce(self, a: Self::Vector) -> Self::Vector;
    /// Takes each vector as a polynomial, and multiplies the first two modulo `x^DEPTH - root` and the second two
    /// modulo `x^DEPTH + root`.
    fn mul_leaves(self, a: [Self::Vector; 2], b: [Self::Vector; 2], root: Self::Vector) -> [Self::Vector; 2];

    /// The residues of the first coefficients in `window`, which have `size` bytes each, little-endian.
    fn coefficients(self, window: &Window, size: usize) -> Self::Vector;
    /// Writes `carry` plus the coefficients in up to a [`BATCH`] of values, `SIZE` bytes apart, and returns what is left
    /// of that sum. `values` is a multiple of four vectors, and `bytes` has [`OVERRUN`] to spare. `scale` is the
    /// tables' [`scale`](Tables::scale) times whatever else the values are to be multiplied by.
    fn recombine<const SIZE: usize>(
        self,
        bytes: &mut [u8],
        values: &[Self::Vector],
        scale: Self::Vector,
        carry: u128,
        work: &mut Words,
    ) -> u128;
}

/// Coefficients that are recombined at a time.
pub const BATCH: usize = if cfg!(compact) { 4 } else { 64 };

/// Working space for a batch, which is cleared only once for a product.
#[cfg_attr(x86_kernels, repr(align(64)))]
#[cfg_attr(not(x86_kernels), allow(dead_code))]
pub struct Words(pub [[i64; BATCH]; if cfg!(x86_kernels) { 5 } else { 0 }]);

/// Each store of a coefficient may run this many bytes ahead, which the next one overwrites.
pub const OVERRUN: usize = 8;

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
    /// What the field's way to recombine needs its residues multiplied by.
    pub scale: V,
}

/// Defines `TABLES`, given the number of roots, the scale, and the constant function that turns [`Residues`] into a constant.
macro_rules! define_tables {
    ($constant:ty, $count:expr, $scale:expr, $convert:ident) => {
        const fn root_table<const N: usize>(stride: u64) -> [$constant; N] {
            let roots = field::roots::<N>(stride);
            let mut table = [$convert([0; 4]); N];
            let mut j = 0;
            while j < N {
                table[j] = $convert(roots[j]);
                j += 1;
            }
            table
        }

        static ROOTS: [$constant; $count] = root_table(1);
        static TABLES: field::Tables<$constant> = {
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
                scale: $convert($scale),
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

pub const fn invert_mod(value: u64, p: u64) -> u64 {
    pow_mod(value, p - 2, p)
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
