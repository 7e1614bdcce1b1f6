//! Modular powers whose branches and addresses depend only on the operands' lengths (Pornin, "Why constant-time crypto?").
//!
//! Every choice is a mask, and only the kernels that [`Kernels`] promises to be as regular are called. There is no division:
//! with `R = B^n`, doubling finds `R mod m`, and Montgomery's products find the rest. Residues are below `R`, though perhaps
//! not below `m`, since a product of two such, reduced, is below `R + m`.

use core::hint::black_box;

use crate::limbs::tuning::SUBQUADRATIC;
use crate::limbs::{BITS, Kernels, Limb, NATIVE, bits_at, copy, copy_padded, invert_odd, mul_add, opaque, sub_borrow};

/// The table stops growing at this many limbs, or at four entries.
const MAX_TABLE_LIMBS: usize = if BITS == 64 { 1 << 14 } else { 1 << 10 };

const MAX_WIDTH: u32 = if BITS == 64 { 6 } else { 5 };

/// All ones for 1, and zero for 0. The compiler must not see that there are only these two, or it may branch.
#[inline(always)]
pub fn mask(bit: Limb) -> Limb {
    opaque(bit.wrapping_neg())
}

/// 1 unless `limb` is zero.
#[inline(always)]
pub fn is_nonzero(limb: Limb) -> Limb {
    (limb | opaque(limb.wrapping_neg())) >> (BITS - 1)
}

/// 1 if two limbs below `B/2` are equal.
#[inline(always)]
fn is_equal(a: Limb, b: Limb) -> Limb {
    (a ^ b).wrapping_sub(1) >> (BITS - 1)
}

/// The width of window that costs least. Reading the whole table, at each window, costs a product for every `6n` entries.
fn window_bits(exponent_limbs: usize, n: usize) -> u32 {
    let windows = |width: u32| exponent_limbs.saturating_mul(BITS as usize) / width as usize;
    let cost = |width: u32| (1 << width) + windows(width).saturating_add(windows(width) / (6 * n).div_ceil(1 << width));
    let mut width = 2;
    while width < MAX_WIDTH
        && n << (width + 1) <= MAX_TABLE_LIMBS
        && 1 << width < 6 * n
        && cost(width + 1) < cost(width)
    {
        width += 1;
    }
    width
}

/// Scratch for [`pow_mod`].
pub fn scratch(n: usize, exponent_limbs: usize) -> usize {
    4 * n + ((n + 1) << window_bits(exponent_limbs, n))
}

/// At least [`scratch`] for every exponent. Unlike that, it never decreases.
#[cfg(not(limb32))]
pub fn most_scratch(n: usize) -> usize {
    4 * n + ((n + 1) << MAX_WIDTH).min((MAX_TABLE_LIMBS + (1 << MAX_WIDTH)).max(4 * (n + 1)))
}

/// For a modulus of `N` limbs, whose arithmetic is unrolled, or of any length if `N` is 0.
struct Montgomery<'a, const N: usize> {
    modulus: &'a [Limb],
    inverse: Limb,
    /// Twice as long as the modulus.
    wide: &'a mut [Limb],
}

impl<const N: usize> Montgomery<'_, N> {
    #[inline(always)]
    fn len(&self) -> usize {
        if N == 0 { self.modulus.len() } else { N }
    }

    /// `x = x - m` if `bit` is 1.
    #[inline]
    fn subtract_if(&self, x: &mut [Limb], bit: Limb) {
        let (mask, mut borrow) = (mask(bit), false);
        for (limb, part) in x[..self.len()].iter_mut().zip(self.modulus) {
            (*limb, borrow) = sub_borrow(*limb, part & mask, borrow);
        }
    }

    /// Brings `x`, with `carry` above its limbs, from below `2m` to below `m`.
    fn settle(&mut self, x: &mut [Limb], carry: Limb) {
        let n = self.len();
        if N > 0 {
            let borrow = (0..N).fold(false, |borrow, i| sub_borrow(x[i], self.modulus[i], borrow).1);
            return self.subtract_if(x, carry | Limb::from(!borrow));
        }
        // SAFETY: all three are cut to this length.
        let borrow =
            unsafe { NATIVE.sub_short(self.wide[..n].as_mut_ptr(), x[..n].as_ptr(), self.modulus.as_ptr(), n) };
        self.subtract_if(x, carry | (borrow ^ 1));
    }

    /// `x = x + y`, or without `y` twice `x`, for both below `m`.
    fn add(&mut self, x: &mut [Limb], y: Option<&[Limb]>) {
        if N > 0 {
            let mut carry = false;
            for i in 0..N {
                (x[i], carry) = x[i].carrying_add(y.map_or(x[i], |y| y[i]), carry);
            }
            return self.settle(x, carry.into());
        }
        let (n, own) = (x.len(), x.as_mut_ptr());
        // SAFETY: both have this length, and the kernel works in place.
        let carry = unsafe { NATIVE.add_short(own, own, y.map_or(own, |y| y[..n].as_ptr()), n) };
        self.settle(x, carry);
    }

    /// `x = x·factor/R`, or without a factor `x²/R`. If one of the two is below `m`, the result is below `2m`.
    #[inline]
    fn mul(&mut self, x: &mut [Limb], factor: Option<&[Limb]>) {
        if N > 0 {
            let carry = self.mul_unrolled(x, factor);
            return self.subtract_if(x, carry);
        }
        let n = self.modulus.len();
        let (own, wide) = (x[..n].as_mut_ptr(), self.wide[..2 * n].as_mut_ptr());
        // SAFETY: each is cut to the length that the kernel takes.
        let carry = unsafe {
            match factor {
                Some(factor) => NATIVE.mul_schoolbook(wide, own, n, factor[..n].as_ptr(), n),
                None => NATIVE.square_schoolbook(wide, own, n),
            }
            NATIVE.redc(wide, self.modulus.as_ptr(), n, self.inverse);
            NATIVE.add_short(own, wide, wide.add(n), n)
        };
        self.subtract_if(x, carry);
    }

    /// The same before its subtraction, with the carry above `x`. Each row of the product is followed by one of the reduction.
    #[inline(always)]
    fn mul_unrolled(&self, x: &mut [Limb], factor: Option<&[Limb]>) -> Limb {
        let (a, b, m) = (&x[..N], &factor.unwrap_or(x)[..N], &self.modulus[..N]);
        let (mut sum, mut top) = ([0; N], false);
        for &limb in b {
            let (mut high, mut carry) = (0, 0);
            for i in 0..N {
                (sum[i], high) = mul_add(a[i], limb, sum[i], high);
            }
            let q = sum[0].wrapping_mul(self.inverse);
            for i in 0..N {
                (sum[i.saturating_sub(1)], carry) = mul_add(m[i], q, sum[i], carry);
            }
            (sum[N - 1], top) = high.carrying_add(carry, top);
        }
        x[..N].copy_from_slice(&sum);
        top.into()
    }

    /// [`Self::mul`] by a factor below `m`, with a result below `m`.
    fn mul_reduced(&mut self, x: &mut [Limb], factor: Option<&[Limb]>) {
        self.mul(x, factor);
        self.settle(x, 0);
    }

    /// `one = R mod m` and `shift = R² mod m`. A square doubles the exponent `j` of `2^j·R`.
    fn radix_powers(&mut self, one: &mut [Limb], shift: &mut [Limb]) {
        one.fill(0);
        one[one.len() - 1] = 1;
        self.settle(one, 0);
        (0..BITS).for_each(|_| self.add(one, None));
        copy(shift, one);
        (0..one.len()).for_each(|_| self.add(shift, None));
        (0..BITS.ilog2()).for_each(|_| self.mul_reduced(shift, None));
    }
}

/// `r = (±base)^exponent mod modulus`, for a trimmed, odd modulus as long as `r`. The others may be empty. The
/// exponent comes with a number of high bits of its top limb that are known to be zero.
pub fn pow_mod(
    r: &mut [Limb],
    base: (&[Limb], bool),
    exponent: (&[Limb], u32),
    modulus: &[Limb],
    scratch: &mut [Limb],
) {
    let power = match modulus.len() {
        1 if SUBQUADRATIC => power::<1>,
        2 if SUBQUADRATIC => power::<2>,
        3 if SUBQUADRATIC => power::<3>,
        4 if SUBQUADRATIC => power::<4>,
        _ => power::<0>,
    };
    power(r, base, exponent, modulus, scratch);
}

fn power<const N: usize>(
    r: &mut [Limb],
    (base, negative): (&[Limb], bool),
    (exponent, unused): (&[Limb], u32),
    modulus: &[Limb],
    scratch: &mut [Limb],
) {
    let n = if N == 0 { modulus.len() } else { N };
    let (r, modulus, width) = (&mut r[..n], &modulus[..n], window_bits(exponent.len(), n));
    let (wide, scratch) = scratch.split_at_mut(2 * n);
    let (x, scratch) = scratch.split_at_mut(n);
    let (piece, table) = scratch.split_at_mut(n);
    let (masks, table) = table[..(n + 1) << width].split_at_mut(1 << width);
    let mut ring = Montgomery::<N> { modulus, inverse: invert_odd(modulus[0]).wrapping_neg(), wide };

    // Horner's rule in `R` brings a base of any length into Montgomery's form.
    ring.radix_powers(&mut table[..n], r);
    x.fill(0);
    for limbs in base.chunks(n).rev() {
        copy_padded(piece, limbs);
        ring.mul_reduced(piece, Some(r));
        ring.mul_reduced(x, Some(r));
        ring.add(x, Some(piece));
    }
    if negative {
        let own = x.as_mut_ptr();
        // SAFETY: both have this length, and the kernel works in place.
        unsafe { NATIVE.sub_short(own, modulus.as_ptr(), own, n) };
    }
    for end in (n..table.len()).step_by(n) {
        table.copy_within(end - n..end, end);
        ring.mul(&mut table[end..end + n], Some(x));
    }

    copy(r, &table[..n]);
    let windows = (exponent.len() as u64 * u64::from(BITS) - u64::from(unused)).div_ceil(width.into());
    for window in (0..windows).rev() {
        if window + 1 < windows {
            for _ in 0..width {
                ring.mul(r, None);
            }
        }
        look_up::<N>(piece, table, masks, bits_at(exponent, window * u64::from(width)) as Limb & ((1 << width) - 1));
        ring.mul(r, Some(piece));
    }
    copy_padded(piece, &[1]);
    ring.mul_reduced(r, Some(piece));
}

/// Copies out one entry, by reading them all. A few limbs at a time gather in registers.
fn look_up<const N: usize>(r: &mut [Limb], table: &[Limb], masks: &mut [Limb], index: Limb) {
    const GROUP: usize = if SUBQUADRATIC { 4 } else { 1 };
    let n = r.len();
    assert!(n >= if N > 0 { N } else { GROUP } && n * masks.len() <= table.len());
    for (candidate, mask) in masks.iter_mut().enumerate() {
        *mask = is_equal(candidate as Limb, index).wrapping_neg();
    }
    let (table, masks) = (table.as_ptr(), black_box(masks).iter().copied());
    // SAFETY: each group lies within its entry, and that within the table.
    unsafe {
        if N > 0 {
            return r.copy_from_slice(&gather::<N>(table, N, masks));
        }
        NATIVE.run(
            #[inline(always)]
            || {
                for start in (0..n).step_by(GROUP).map(|start| start.min(n - GROUP)) {
                    r[start..][..GROUP].copy_from_slice(&gather::<GROUP>(table.wrapping_add(start), n, masks.clone()));
                }
            },
        );
    }
}

/// The first `N` limbs of the entry whose mask is set, from a look at each. Entries lie `stride` limbs apart.
///
/// # Safety
/// There are those limbs for each mask.
#[inline(always)]
pub unsafe fn gather<const N: usize>(
    table: *const Limb,
    stride: usize,
    masks: impl Iterator<Item = Limb>,
) -> [Limb; N] {
    let mut found = [0; N];
    for (entry, mask) in masks.enumerate() {
        // SAFETY: passed on from the caller.
        let limbs = unsafe { table.add(entry * stride).cast::<[Limb; N]>().read() };
        found = core::array::from_fn(|i| found[i] | limbs[i] & mask);
    }
    found
}

/// The length of `a` without its high zeros, from a look at every limb.
pub fn trimmed_len(a: &[Limb]) -> usize {
    let (mut seen, mut len) = (0, 0usize);
    for &limb in a.iter().rev() {
        seen |= is_nonzero(limb);
        len = len.wrapping_add(seen as usize);
    }
    len
}

/// Fills `limbs` with zeros, although nothing will read them.
pub fn wipe(limbs: &mut [Limb]) {
    // SAFETY: each is a reference.
    limbs.iter_mut().for_each(|limb| unsafe { core::ptr::write_volatile(limb, 0) });
}
