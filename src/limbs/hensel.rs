//! Division by one limb that is known to leave no remainder, from the low end: Hensel's division, as in
//! Jebelean, "An algorithm for exact division" (1993).
//!
//! Modulo a power of `B`, dividing by an odd limb is multiplying by its inverse. Two limbs of the quotient are found
//! at a time, so that the next turn waits for only two products.

use super::{BITS, Limb, Wide, invert_odd, join, mul_wide, spill_down, split};

/// `q /= odd`, if that divides it.
pub fn div_exact_odd_assign(q: &mut [Limb], odd: Limb) {
    let mut division = Division::new(odd);
    let (pairs, last) = q.as_chunks_mut();
    pairs.iter_mut().for_each(|pair| *pair = division.two_limbs(*pair));
    if let [limb] = last {
        *limb = division.one_limb(*limb);
    }
}

/// `q = a / d`, if that divides it, in one pass that also shifts out the twos. `a` is not empty. Only a longer number repays
/// the inverse that it takes to work `IN_PAIRS`.
///
/// # Safety
/// The kernel contract, and `d` is not zero.
#[inline(always)]
pub unsafe fn div_exact_at<const IN_PAIRS: bool>(q: *mut Limb, a: *const Limb, n: usize, d: Limb) {
    let shift = d.trailing_zeros() % BITS;
    let shifted = |own: Limb, above: Limb| own >> shift | spill_down(above, shift);
    let (mut division, mut index) = (Division::new(d >> shift), 0);
    // SAFETY: passed on from the caller; each limb is read before its place in the quotient is written.
    unsafe {
        while IN_PAIRS && index + 2 < n {
            let [low, high, above] = a.add(index).cast::<[Limb; 3]>().read();
            q.add(index).cast::<[Limb; 2]>().write(division.two_limbs([shifted(low, high), shifted(high, above)]));
            index += 2;
        }
        for index in index..n - 1 {
            *q.add(index) = division.one_limb(shifted(*a.add(index), *a.add(index + 1)));
        }
        *q.add(n - 1) = division.one_limb(*a.add(n - 1) >> shift);
    }
}

/// `q = (a - taken) / 3` modulo `B^n`, for `taken < 3`. Returns what three times that takes from the limbs above.
///
/// A limb times the inverse of 3 is a `t` with `3t = limb + k·B`. As `B` is
/// 1 modulo 3, what is taken from the next limb is `taken + k` modulo 3. So only a count passes from limb to limb.
///
/// # Safety
/// The kernel contract.
#[cfg(not(limb32))]
#[inline(always)]
pub unsafe fn div_by_three(q: *mut Limb, a: *const Limb, n: usize, taken: Limb) -> Limb {
    const INVERSE: Limb = invert_odd(3);
    const BLOCK: usize = 8;
    /// What each count takes from `t`.
    static TAKEN: [Limb; 256] = {
        let (mut table, mut count) = ([0; 256], 0);
        while count < table.len() {
            table[count] = INVERSE.wrapping_mul(count as Limb % 3);
            count += 1;
        }
        table
    };
    // SAFETY: passed on from the caller; the count gains at most two a limb, and is reduced while a block still fits.
    unsafe {
        let step = |count: usize, index: usize| {
            let t = (*a.add(index)).wrapping_mul(INVERSE);
            *q.add(index) = t.wrapping_sub(*TAKEN.get_unchecked(count));
            count + split(mul_wide(t, 3)).1 as usize
        };
        let (mut count, mut done) = (taken as usize % 4, 0);
        while done + BLOCK <= n {
            (count, done) = ((0..BLOCK).fold(count, |count, offset| step(count, done + offset)), done + BLOCK);
            if count >= TAKEN.len() - 2 * BLOCK {
                core::hint::cold_path();
                count %= 3;
            }
        }
        TAKEN.get_unchecked((done..n).fold(count, step)).wrapping_mul(3)
    }
}

/// A number up to `odd` that is congruent to `a` times `-1/B^len`, and so shares the same factors with `odd`.
#[inline]
pub fn scaled_rem_odd(a: &[Limb], odd: Limb) -> Limb {
    let mut division = Division::new(odd);
    let (pairs, last) = a.as_chunks();
    pairs.iter().for_each(|&pair| _ = division.two_limbs(pair));
    if let &[limb] = last {
        division.one_limb(limb);
    }
    division.taken
}

struct Division {
    odd: Limb,
    /// Modulo `B²`.
    inverse: Wide,
    /// What the quotient so far, times the divisor, takes from the limbs above it.
    taken: Limb,
}

impl Division {
    #[inline(always)]
    fn new(odd: Limb) -> Self {
        let low = invert_odd(odd);
        Self { odd, inverse: join(low, split(mul_wide(odd, low)).1.wrapping_mul(low).wrapping_neg()), taken: 0 }
    }

    #[inline(always)]
    fn two_limbs(&mut self, [low, high]: [Limb; 2]) -> [Limb; 2] {
        let (rest, borrow) = join(low, high).overflowing_sub(Wide::from(self.taken));
        let (low, high) = split(rest.wrapping_mul(self.inverse));
        // The product's middle limb is that of `rest`, which tells whether the low product carried through it.
        let (middle, top) = split(mul_wide(high, self.odd));
        self.taken = top + Limb::from(middle > split(rest).1) + Limb::from(borrow);
        [low, high]
    }

    #[inline(always)]
    fn one_limb(&mut self, limb: Limb) -> Limb {
        let (rest, borrow) = limb.overflowing_sub(self.taken);
        let digit = rest.wrapping_mul(split(self.inverse).0);
        self.taken = split(mul_wide(digit, self.odd)).1 + Limb::from(borrow);
        digit
    }
}
