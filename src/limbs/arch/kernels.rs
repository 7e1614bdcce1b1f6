//! The set of kernels, and what each one means.

#![allow(clippy::missing_safety_doc, reason = "one contract, on the trait, covers every kernel")]

use super::field::{FieldTask, Integers};
use super::long_division;
use super::multiplier::VectorMultiplier;
use crate::limbs::word::{
    BITS, Fold, FoldState, LimbDivisor, Reciprocal3by2, Weights, Wide, euclid_by_division, join, mul_add, mul_wide,
    opaque, reciprocal_by_newton, spill, split, sub_borrow, weigh, weigh_number,
};
use crate::limbs::{Limb, invert_odd, sub_limb};

/// The inner loops. A value of an implementing type proves that the processor can run them.
///
/// Each default is the definition that a replacement is tested against. Defaults call each other through `self`, so a
/// back end that replaces only [`Self::add_mul_limb`] already speeds up products, squares and modular powers.
///
/// A *row* is the product of a number with one limb, and a *strip* is a few limbs whose rows are summed in one pass.
/// A kernel returns the carry, borrow or shifted-out bits that do not fit in its destination `r`.
///
/// Secrets pass through [`Self::add_short`], [`Self::sub_short`], [`Self::add_if`], [`Self::sub_if`], the shifts,
/// [`Self::sub_mul_limb`], [`Self::mul_schoolbook`], [`Self::square_schoolbook`] and [`Self::redc`], so the branches and
/// addresses of those may depend only on lengths and counts.
///
/// # Safety
///
/// Kernels take raw pointers because `r` may be the very same limbs as an operand. Every pointer is valid for the
/// length given with it, and there is no other overlap unless the kernel says so. "The kernel contract" in a `SAFETY`
/// comment means this.
pub trait Kernels: Copy {
    /// The widest strip of [`Self::add_mul_strip`], and the best.
    const STRIP: usize = 2;
    /// The greatest [`Self::field_depth`] on this target.
    const MAX_FIELD_DEPTH: usize = 1;
    /// The twiddles that a transform in doubles has in a table. One beyond it costs a product.
    const DOUBLE_TWIDDLES: usize = 1024;

    /// Calls `work`, which must be `#[inline(always)]`, compiled for this processor's best instructions.
    #[inline(always)]
    fn run<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }

    // Sums and shifts

    /// `r = a`; any overlap is allowed.
    #[inline(always)]
    unsafe fn copy(self, r: *mut Limb, a: *const Limb, n: usize) {
        // SAFETY: the kernel contract.
        unsafe { r.copy_from(a, n) }
    }

    /// `r = a + b`.
    unsafe fn add(self, r: *mut Limb, a: *const Limb, b: *const Limb, n: usize) -> Limb {
        let mut carry = false;
        for i in 0..n {
            // SAFETY: the kernel contract.
            unsafe { (*r.add(i), carry) = (*a.add(i)).carrying_add(*b.add(i), carry) };
        }
        Limb::from(carry)
    }

    /// `r = a - b`.
    unsafe fn sub(self, r: *mut Limb, a: *const Limb, b: *const Limb, n: usize) -> Limb {
        let mut borrow = false;
        for i in 0..n {
            // SAFETY: the kernel contract.
            unsafe { (*r.add(i), borrow) = sub_borrow(*a.add(i), *b.add(i), borrow) };
        }
        Limb::from(borrow)
    }

    /// [`Self::add`] for a few limbs, in line if that can be, and calling nothing else.
    #[inline(always)]
    unsafe fn add_short(self, r: *mut Limb, a: *const Limb, b: *const Limb, n: usize) -> Limb {
        // SAFETY: the kernel contract.
        unsafe { self.add(r, a, b, n) }
    }

    /// The same for [`Self::sub`].
    #[inline(always)]
    unsafe fn sub_short(self, r: *mut Limb, a: *const Limb, b: *const Limb, n: usize) -> Limb {
        // SAFETY: the kernel contract.
        unsafe { self.sub(r, a, b, n) }
    }

    /// `r = a + bit·b`, for a bit of 0 or 1.
    #[cfg_attr(limb32, allow(dead_code, reason = "only the GMP adapter has a use for it"))]
    unsafe fn add_if(self, r: *mut Limb, a: *const Limb, b: *const Limb, n: usize, bit: Limb) -> Limb {
        let (mask, mut carry) = (opaque(bit.wrapping_neg()), false);
        for i in 0..n {
            // SAFETY: the kernel contract.
            unsafe { (*r.add(i), carry) = (*a.add(i)).carrying_add(*b.add(i) & mask, carry) };
        }
        Limb::from(carry)
    }

    /// `r = a - bit·b`, likewise.
    #[cfg_attr(limb32, allow(dead_code, reason = "only the GMP adapter has a use for it"))]
    unsafe fn sub_if(self, r: *mut Limb, a: *const Limb, b: *const Limb, n: usize, bit: Limb) -> Limb {
        let (mask, mut borrow) = (opaque(bit.wrapping_neg()), false);
        for i in 0..n {
            // SAFETY: the kernel contract.
            unsafe { (*r.add(i), borrow) = sub_borrow(*a.add(i), *b.add(i) & mask, borrow) };
        }
        Limb::from(borrow)
    }

    /// `r[..an] = a + b`, for `an >= bn`.
    #[inline(always)]
    unsafe fn add_unequal(self, r: *mut Limb, a: *const Limb, an: usize, b: *const Limb, bn: usize) -> Limb {
        // SAFETY: the kernel contract.
        unsafe { propagate(self, r, a, bn..an, self.add(r, a, b, bn), Limb::overflowing_add) }
    }

    /// `r[..an] = a - b`, for `an >= bn`.
    #[inline(always)]
    unsafe fn sub_unequal(self, r: *mut Limb, a: *const Limb, an: usize, b: *const Limb, bn: usize) -> Limb {
        // SAFETY: the kernel contract.
        unsafe { propagate(self, r, a, bn..an, self.sub(r, a, b, bn), Limb::overflowing_sub) }
    }

    /// `r = a << shift`, for `shift < BITS`. `r` may start above `a`.
    unsafe fn shl(self, r: *mut Limb, a: *const Limb, n: usize, shift: u32) -> Limb {
        // SAFETY: the kernel contract; going down reads each limb before it is overwritten.
        unsafe {
            if shift == 0 || n == 0 {
                self.copy(r, a, n);
                return 0;
            }
            let out = *a.add(n - 1) >> (BITS - shift);
            for i in (1..n).rev() {
                *r.add(i) = *a.add(i) << shift | *a.add(i - 1) >> (BITS - shift);
            }
            *r = *a << shift;
            out
        }
    }

    /// `r = a >> shift`, for `shift < BITS`. `r` may start below `a`.
    unsafe fn shr(self, r: *mut Limb, a: *const Limb, n: usize, shift: u32) -> Limb {
        // SAFETY: the kernel contract; going up reads each limb before it is overwritten.
        unsafe {
            if shift == 0 || n == 0 {
                self.copy(r, a, n);
                return 0;
            }
            let out = *a << (BITS - shift);
            for i in 0..n - 1 {
                *r.add(i) = *a.add(i) >> shift | *a.add(i + 1) << (BITS - shift);
            }
            *r.add(n - 1) = *a.add(n - 1) >> shift;
            out
        }
    }

    /// The two limbs of `a` from bit `start` on, for `0 < start < BITS`.
    #[cfg_attr(limb32, allow(dead_code, reason = "only the GMP adapter has a use for it"))]
    #[inline(always)]
    fn straddling(self, a: &[Limb; 3], start: u32) -> [Limb; 2] {
        [0, 1].map(|index| a[index].wrapping_shr(start) | a[index + 1].wrapping_shl(start.wrapping_neg()))
    }

    /// The set bits of `a`.
    #[inline(always)]
    fn count_ones(self, a: &[Limb]) -> u64 {
        a.iter().map(|limb| u64::from(limb.count_ones())).sum()
    }

    /// The set bits of `a ^ b`, for `b` no longer.
    #[inline(always)]
    fn count_differing(self, a: &[Limb], b: &[Limb]) -> u64 {
        let (low, high) = a.split_at(b.len());
        low.iter().zip(b).map(|(x, y)| u64::from((x ^ y).count_ones())).sum::<u64>() + self.count_ones(high)
    }

    // Products

    /// `r = a·factor + carry`.
    unsafe fn mul_limb(self, r: *mut Limb, a: *const Limb, n: usize, factor: Limb, mut carry: Limb) -> Limb {
        for i in 0..n {
            // SAFETY: the kernel contract.
            unsafe { (*r.add(i), carry) = mul_add(*a.add(i), factor, 0, carry) };
        }
        carry
    }

    /// `r += a·factor`.
    unsafe fn add_mul_limb(self, r: *mut Limb, a: *const Limb, n: usize, factor: Limb) -> Limb {
        let mut carry = 0;
        for i in 0..n {
            // SAFETY: the kernel contract.
            unsafe { (*r.add(i), carry) = mul_add(*a.add(i), factor, *r.add(i), carry) };
        }
        carry
    }

    /// `r -= a·factor`.
    unsafe fn sub_mul_limb(self, r: *mut Limb, a: *const Limb, n: usize, factor: Limb) -> Limb {
        let mut carry = 0;
        for i in 0..n {
            // SAFETY: the kernel contract.
            unsafe {
                // r - x = !(!r + x), with the same carry out.
                let low;
                (low, carry) = mul_add(*a.add(i), factor, !*r.add(i), carry);
                *r.add(i) = !low;
            }
        }
        carry
    }

    /// `r[..n + width] = r[..n] + strip·a`, without overlap, for `n >= 1` and a width from 1 to [`Self::STRIP`].
    unsafe fn add_mul_strip(self, r: *mut Limb, strip: *const Limb, width: usize, a: *const Limb, n: usize) {
        for i in 0..width {
            // SAFETY: the kernel contract.
            unsafe { *r.add(n + i) = self.add_mul_limb(r.add(i), a, n, *strip.add(i)) };
        }
    }

    /// `r[..an + bn] = a·b`, for `an >= bn >= 1`, without overlap.
    unsafe fn mul_schoolbook(self, r: *mut Limb, a: *const Limb, an: usize, b: *const Limb, bn: usize) {
        // SAFETY: the kernel contract.
        unsafe {
            *r.add(an) = self.mul_limb(r, a, an, *b, 0);
            for i in 1..bn {
                *r.add(an + i) = self.add_mul_limb(r.add(i), a, an, *b.add(i));
            }
        }
    }

    /// `r[..2n] = a²`, for `n >= 1`, without overlap: each product of two different limbs is made once and doubled.
    unsafe fn square_schoolbook(self, r: *mut Limb, a: *const Limb, n: usize) {
        // SAFETY: the kernel contract.
        unsafe {
            r.write_bytes(0, n);
            for i in 0..n {
                *r.add(n + i) = self.add_mul_limb(r.add(2 * i + 1), a.add(i + 1), n - 1 - i, *a.add(i));
            }
            let mut carry = 0;
            for i in 0..n {
                let (low, high) = split(mul_wide(*a.add(i), *a.add(i)));
                for (limb, part) in [(r.add(2 * i), low), (r.add(2 * i + 1), high)] {
                    (*limb, carry) = split(2 * Wide::from(*limb) + Wide::from(part) + Wide::from(carry));
                }
            }
        }
    }

    /// Montgomery's reduction of `t[..2n]` by `m[..n]`, given `inverse = -1/m mod B`, in carry-save form: afterwards
    /// `t[..n] + t[n..]` is `(t + q·m) / B^n`, for the `q < B^n` that makes the division exact.
    ///
    /// Row `i` clears limb `i`, and carries out a limb of weight `B^(n+i)`. No later row's multiplier depends on that,
    /// so it waits in the limb just cleared.
    unsafe fn redc(self, t: *mut Limb, m: *const Limb, n: usize, inverse: Limb) {
        for i in 0..n {
            // SAFETY: the kernel contract.
            unsafe { *t.add(i) = self.add_mul_limb(t.add(i), m, n, (*t.add(i)).wrapping_mul(inverse)) };
        }
    }

    /// Hensel's division: `q = q / d` modulo `B^qn`, for an odd `d` and `1 <= dn <= qn`. Each row clears the lowest limb that is
    /// left, and its multiplier takes that place.
    #[inline(always)]
    unsafe fn div_hensel(self, q: *mut Limb, qn: usize, d: *const Limb, dn: usize) {
        // SAFETY: the kernel contract; a row is no longer than what is left of `q`.
        unsafe {
            let (q, inverse, last) = (core::slice::from_raw_parts_mut(q, qn), invert_odd(*d), qn - 1);
            for index in 0..last {
                let digit = q[index].wrapping_mul(inverse);
                let (row, above) = q[index..].split_at_mut(dn.min(qn - index));
                sub_limb(above, self.sub_mul_limb(row.as_mut_ptr(), d, row.len(), digit));
                row[0] = digit;
            }
            q[last] = q[last].wrapping_mul(inverse);
        }
    }

    /// Products in the vector unit, if this processor has them. The answer never changes.
    #[inline(always)]
    fn vector_multiplier(self) -> Option<&'static dyn VectorMultiplier> {
        None
    }

    /// Runs a task of the number-theoretic transform in the best arithmetic that this processor has.
    #[inline(always)]
    fn with_field(self, task: impl FieldTask) {
        task.run(Integers);
    }

    /// The `Field::DEPTH` of that arithmetic.
    #[inline(always)]
    fn field_depth(self) -> usize {
        1
    }

    // Quotients and roots

    /// The quotient of `(high, low)` by `divisor > high`, and the remainder, by the processor's own division.
    #[inline]
    fn div_wide(self, low: Limb, high: Limb, divisor: Limb) -> (Limb, Limb) {
        let quotient = (join(low, high) / Wide::from(divisor)) as Limb;
        (quotient, low.wrapping_sub(quotient.wrapping_mul(divisor)))
    }

    /// [`Self::div_wide`] for a divisor with its top bit set, by that or by multiplications, whichever is quicker.
    #[inline]
    fn div_normalized(self, low: Limb, high: Limb, divisor: Limb) -> (Limb, Limb) {
        match reciprocal_by_newton(divisor) {
            Some(reciprocal) => LimbDivisor { normalized: divisor, shift: 0, reciprocal }.step(low, high),
            None => self.div_wide(low, high, divisor),
        }
    }

    /// `(B² - 1) / d - B`, for `d` with its top bit set.
    #[inline]
    fn reciprocal(self, d: Limb) -> Limb {
        reciprocal_by_newton(d).unwrap_or_else(|| self.div_wide(Limb::MAX, !d, d).0)
    }

    /// The reciprocal of the top two limbs of a normalized divisor.
    #[inline(always)]
    fn reciprocal_3by2(self, d: &[Limb]) -> Reciprocal3by2 {
        let (low, high) = (d[d.len() - 2], d[d.len() - 1]);
        Reciprocal3by2::new(low, high, self.div_normalized(!low, !high, high))
    }

    /// Ends a division by `LimbDivisor::step`s: brings down `a[..n]`, shifted as the divisor is, below `remainder` and
    /// `upper`, which is what the shift left of `a[n]`. Sets `q[..=n]`, and returns the shifted remainder.
    unsafe fn step_limbs(
        self,
        q: *mut Limb,
        a: *const Limb,
        n: usize,
        divisor: &LimbDivisor,
        mut remainder: Limb,
        mut upper: Limb,
    ) -> Limb {
        let shift = divisor.shift % BITS;
        // SAFETY: the kernel contract.
        unsafe {
            for index in (0..n).rev() {
                let below = *a.add(index);
                (*q.add(index + 1), remainder) = divisor.step(upper | spill(below, shift), remainder);
                upper = below << shift;
            }
            (*q, remainder) = divisor.step(upper, remainder);
        }
        remainder
    }

    /// Calls `FoldState::bring_down` on `u[..n]`, from the top, and puts the quotient's finished limbs in
    /// `u[2..n + 2]`, below the earlier ones.
    unsafe fn fold_limbs(self, u: *mut Limb, n: usize, state: &mut FoldState, divisor: &Fold) {
        for index in (0..n).rev() {
            // SAFETY: the kernel contract; a carry stops within the quotient.
            unsafe {
                let mut place = u.add(index + 2);
                let mut carried;
                (*place, carried) = state.bring_down(*u.add(index), divisor);
                while carried {
                    place = place.add(1);
                    (*place, carried) = (*place).overflowing_add(1);
                }
            }
        }
    }

    /// Horner's rule in `B^WIDTH`: from the top down, each chunk and `state` above it are weighed to a new state.
    #[inline(always)]
    fn weigh_chunks<const N: usize, const WIDTH: usize>(
        self,
        chunks: &[[Limb; WIDTH]],
        state: [Limb; N],
        weights: &Weights,
    ) -> [Limb; N] {
        // A chunk's own products are summed a turn ahead. In one sum with the state's, the compiler would add them last.
        let (mut state, mut ahead, for_state) = ([0; N], state, &weights[WIDTH - 1..]);
        for chunk in chunks.iter().rev() {
            (state, ahead) = (weigh(ahead, &state, for_state), weigh_number(chunk, weights));
        }
        weigh(ahead, &state, for_state)
    }

    /// Long division by a normalized `d` of two limbs or more, of a `u` that is as long as `q` and `d` together and
    /// below `d·B^q.len()`. Leaves the remainder in the low limbs of `u`.
    #[inline]
    fn div_schoolbook(self, q: &mut [Limb], u: &mut [Limb], d: &[Limb], top: &Reciprocal3by2) {
        long_division::divide(self, q, u, d, top);
    }

    /// `q, r = a / d, a % d` without scratch, if there is code for a divisor of this length. Returns whether there is.
    /// `d` is trimmed and no longer than `a`, `r` is as long, and `q` has the other limbs of `a` and one more.
    #[inline(always)]
    fn div_rem_unrolled(self, _q: &mut [Limb], _r: &mut [Limb], _a: &[Limb], _d: &[Limb]) -> bool {
        false
    }

    /// The square root of a limb, rounded down.
    #[inline(always)]
    fn sqrt_limb(self, a: Limb) -> Limb {
        crate::limbs::word::sqrt_in_integers(a)
    }

    /// If the processor has a quick way: a number `s <= √a` with `√a - s < 1 + √a/2^50`, for the two limbs of `a`.
    #[inline(always)]
    fn rough_sqrt(self, _low: Limb, _high: Limb) -> Option<Limb> {
        None
    }

    // Greatest common divisors

    /// The steps of `euclid_by_division`, by any method. Back ends need not agree on the last ones.
    #[inline(always)]
    fn euclid_steps(self, a: Limb, b: Limb, floor: Limb) -> [[Limb; 2]; 2] {
        euclid_by_division(a, b, floor, |_, _| {})
    }

    /// `(x, y) = (x, y)·m + carries`, for `n >= 1` and a matrix whose columns each sum to at most `B`. Every limb of `y`
    /// is read and written through an xor with `flip`.
    unsafe fn mul_pair(
        self,
        x: *mut Limb,
        y: *mut Limb,
        n: usize,
        m: &[[Limb; 2]; 2],
        flip: Limb,
        carries: &mut [Limb; 2],
    ) {
        for i in 0..n {
            // SAFETY: the kernel contract.
            unsafe {
                let (first, second) = (*x.add(i), *y.add(i) ^ flip);
                let mut column = |j: usize| {
                    let limb;
                    (limb, carries[j]) =
                        split(mul_wide(first, m[0][j]) + mul_wide(second, m[1][j]) + Wide::from(carries[j]));
                    limb
                };
                (*x.add(i), *y.add(i)) = (column(0), column(1) ^ flip);
            }
        }
    }
}

/// Defines kernels as calls of functions with the same parameters.
#[allow(unused_macros, reason = "only some back ends use it")]
macro_rules! replace {
    ($($name:ident($($argument:ident: $type:ty),*) $(-> $result:ty)? = $function:path;)+) => {$(
        #[inline(always)]
        unsafe fn $name(self, $($argument: $type),*) $(-> $result)? {
            // SAFETY: the kernel contract.
            unsafe { $function($($argument),*) }
        }
    )+};
}
#[allow(unused_imports, reason = "only some back ends use it")]
pub(super) use replace;

/// Takes a carry or borrow through these limbs of `a` into `r`. In place, it stops where the carry does.
#[inline(always)]
pub unsafe fn propagate(
    kernels: impl Kernels,
    r: *mut Limb,
    a: *const Limb,
    mut limbs: core::ops::Range<usize>,
    mut carry: Limb,
    step: fn(Limb, Limb) -> (Limb, bool),
) -> Limb {
    // SAFETY: the kernel contract.
    unsafe {
        while let Some(index) = limbs.next() {
            let (limb, carried) = step(*a.add(index), carry);
            *r.add(index) = limb;
            carry = Limb::from(carried);
            if !carried {
                if !core::ptr::eq(r, a) {
                    kernels.copy(r.add(limbs.start), a.add(limbs.start), limbs.end - limbs.start);
                }
                break;
            }
        }
    }
    carry
}
