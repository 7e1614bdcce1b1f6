//! Products.

use super::add::add_spans;
use crate::int::MAX_BITS;
use crate::int::repr::{Arg, Dest, MAX_LIMBS, Repr, Span, signed_size};
use crate::limbs::arch::direct;
use crate::limbs::mul::{mul_scratch, mul_with as multiply, mul_with_scratch};
use crate::limbs::{self, Limb, mul_wide, tuning};
use crate::memory::with_scratch;
use crate::{Error, MulAlgorithm};

/// The short ways, which need no scratch and fit the destination; the rest goes to [`mul_long`].
#[cfg_attr(not(compact), inline(always))]
pub fn mul(mut out: Dest, a: Arg, b: Arg) -> Result<(), Error> {
    if cfg!(compact) {
        return mul_with(out, a, b, MulAlgorithm::Auto);
    }
    let (x, y) = (out.span(a), out.span(b));
    let negative = (x.size ^ y.size) < 0;
    let room = x.len() + y.len();
    let size = move |top: Limb| signed_size(room - usize::from(top == 0), negative);
    // SAFETY: the spans are fresh; the row kernel works in place, and the others run only on other operands.
    unsafe {
        if y.len() == 1 {
            if x.len() == 1 {
                let product = mul_wide(*x.start, *y.start);
                return out.write(
                    2,
                    #[inline(always)]
                    move |r| {
                        (*r, *r.add(1)) = limbs::split(product);
                        size(limbs::split(product).1)
                    },
                );
            }
            if x.len() > 1 && room <= out.get().capacity() && direct::is_ready() {
                return out.write(
                    room,
                    #[inline(always)]
                    move |r| {
                        let top = direct::mul_limb(r, x.start, x.len(), *y.start, 0);
                        *r.add(x.len()) = top;
                        size(top)
                    },
                );
            }
        } else if (2..tuning::ALWAYS_SCHOOLBOOK).contains(&y.len())
            && y.len() <= x.len()
            && room <= out.get().capacity()
            && direct::is_ready()
            && a.and(b).is_some()
        {
            return out.write(
                room,
                #[inline(always)]
                move |r| {
                    if x.start == y.start {
                        direct::square_schoolbook(r, x.start, x.len());
                    } else {
                        direct::mul_schoolbook(r, x.start, x.len(), y.start, y.len());
                    }
                    size(*r.add(room - 1))
                },
            );
        }
    }
    mul_long(out.reborrow(), a, b)
}

#[inline(never)]
fn mul_long(mut out: Dest, a: Arg, b: Arg) -> Result<(), Error> {
    let (x, y) = (out.span(a), out.span(b));
    let (long, short) = if x.len() < y.len() { (y, x) } else { (x, y) };
    if short.len() == 1 && long.len() < MAX_LIMBS {
        // SAFETY: the spans are fresh, and the kernel works in place.
        return unsafe {
            out.write(long.len() + 1, move |r| {
                let top = limbs::arch::mul_limb(r, long.start, long.len(), *short.start, 0);
                *r.add(long.len()) = top;
                signed_size(long.len() + usize::from(top != 0), (x.size ^ y.size) < 0)
            })
        };
    }
    if let (Some(a), Some(b)) = (a, b)
        && a.len().min(b.len()) > 0
        && a.len() + b.len() <= out.get().capacity()
    {
        return with_scratch(out.memory, mul_scratch(a.len(), b.len()), |scratch| {
            let (r, len) = (out.get_mut(), a.len() + b.len());
            limbs::mul::mul(&mut r.buffer()[..len], a.limbs(), b.limbs(), scratch);
            r.set_len(len, a.is_negative() != b.is_negative());
            Ok(())
        });
    }
    mul_with(out, a, b, MulAlgorithm::Auto)
}

/// The limbs of the product, which is refused if it must be too large.
fn product_len(a: &Repr, b: &Repr) -> Result<usize, Error> {
    let len = a.len() + b.len();
    if len > MAX_LIMBS && limbs::least_product_bits(a.limbs(), b.limbs()) > MAX_BITS {
        return Err(Error::TooLarge);
    }
    Ok(len)
}

#[inline(never)]
pub fn mul_with(mut out: Dest, a: Arg, b: Arg, algorithm: MulAlgorithm) -> Result<(), Error> {
    if !algorithm.is_built() {
        return Err(Error::InvalidArgument);
    }
    let (x, y) = (out.read(a), out.read(b));
    if x.len() == 0 || y.len() == 0 {
        out.assign_small(0, false);
        return Ok(());
    }
    let (len, negative) = (product_len(x, y)?, x.is_negative() != y.is_negative());
    let working = mul_with_scratch(x.len(), y.len(), algorithm);
    let saved = if a.and(b).is_some() { 0 } else { out.get().len() };
    with_scratch(out.memory, saved + working, |scratch| {
        let (own, scratch) = scratch.split_at_mut(saved);
        limbs::copy(own, &out.get().limbs()[..saved]);
        let (x, y) = (a.map_or(&*own, Repr::limbs), b.map_or(&*own, Repr::limbs));
        out.overwrite(len, negative, |r| multiply(r, x, y, scratch, algorithm))
    })
}

/// `out += a·b`, or `out -= a·b`.
#[inline]
pub fn add_mul(mut out: Dest, a: Arg, b: Arg, subtract: bool) -> Result<(), Error> {
    if let (Some(mut long), Some(mut short)) = (a, b)
        && cfg!(not(compact))
    {
        if long.len() < short.len() {
            (long, short) = (short, long);
        }
        let room = out.get().len().max(long.len() + 1) + 1;
        if let &[factor] = short.limbs()
            && room <= out.get().capacity()
        {
            let negative = (long.is_negative() != short.is_negative()) != subtract;
            add_row(out.get_mut(), room, long.limbs(), factor, negative);
            return Ok(());
        }
    }
    add_product(out, a, b, subtract)
}

/// Adds `a·factor`, with the sign given, in `room` limbs that hold any such sum.
#[inline]
fn add_row(sum: &mut Repr, room: usize, a: &[Limb], factor: Limb, product_negative: bool) {
    let (len, mut negative) = (sum.len(), sum.is_negative());
    let r = &mut sum.buffer()[..room];
    // The room is at least one limb longer, and usually no more than two.
    (r[len], r[room - 1]) = (0, 0);
    if len + 2 < room {
        r[len..].fill(0);
    }
    let (low, high) = r.split_at_mut(a.len());
    if negative == product_negative {
        limbs::add_limb(high, limbs::add_mul_limb(low, a, factor));
    } else if limbs::sub_limb(high, limbs::sub_mul_limb(low, a, factor)) != 0 {
        limbs::negate(r);
        negative = !negative;
    }
    sum.set_len(room, negative);
}

#[inline(never)]
fn add_product(mut out: Dest, a: Arg, b: Arg, subtract: bool) -> Result<(), Error> {
    let (x, y) = (out.read(a), out.read(b));
    if x.len() == 0 || y.len() == 0 {
        return Ok(());
    }
    let (len, negative) = (product_len(x, y)?, (x.is_negative() != y.is_negative()) != subtract);
    with_scratch(out.memory, len + mul_scratch(x.len(), y.len()), |scratch| {
        let (product, scratch) = scratch.split_at_mut(len);
        limbs::mul::mul(product, out.read(a).limbs(), out.read(b).limbs(), scratch);
        let own = out.span(None);
        // SAFETY: the spans are fresh.
        unsafe { add_spans(out.reborrow(), own, Span::of(limbs::trim(product), negative)) }
    })
}

pub fn square(out: Dest, a: Arg) -> Result<(), Error> {
    mul(out, a, a)
}
