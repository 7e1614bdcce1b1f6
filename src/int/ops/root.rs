//! Roots, rounded toward zero.

use crate::int::Temp;
use crate::int::repr::{Arg, Dest};
use crate::limbs::sqrt::{self, sqrt_four, sqrt_scratch, sqrt_wide};
use crate::limbs::{self, BITS, Limb, Wide, arch};
use crate::memory::with_scratch;
use crate::{Error, Itself};

#[inline]
pub fn sqrt(mut out: Dest, a: Arg) -> Result<(), Error> {
    let value = out.read(a);
    let root: Wide = match *value.limbs() {
        _ if cfg!(compact) => return sqrt_rem(out, None, a),
        _ if value.is_negative() => return Err(Error::Domain),
        [limb] => arch::sqrt_limb(limb).into(),
        [low, high] => {
            let shift = high.leading_zeros() / 2;
            (sqrt_wide(low << (2 * shift), limbs::shifted_high(low, high, 2 * shift)).0 >> shift).into()
        }
        [a0, a1, a2] => root_of_four([0, a0, a1, a2]) >> (BITS / 2),
        [a0, a1, a2, a3] => root_of_four([a0, a1, a2, a3]),
        _ => return sqrt_rem(out, None, a),
    };
    out.assign_small(root as u128, false);
    Ok(())
}

fn root_of_four(a: [Limb; 4]) -> Wide {
    let shift = a[3].leading_zeros() / 2;
    sqrt_four(core::array::from_fn(|i| limbs::shifted_high(limbs::limb_at(&a, i.wrapping_sub(1)), a[i], 2 * shift))).0
        >> shift
}

#[inline(never)]
pub fn sqrt_rem(mut out: Dest, remainder: Option<Dest>, a: Arg) -> Result<(), Error> {
    if out.read(a).is_negative() {
        return Err(Error::Domain);
    }
    let an = out.read(a).len();
    let n = an.div_ceil(2);
    with_scratch(out.memory, 2 * n + 1 + sqrt_scratch(an), |scratch| {
        let (root, scratch) = scratch.split_at_mut(n);
        let (rest, scratch) = scratch.split_at_mut(n + 1);
        let a = out.read(a).limbs();
        match remainder {
            _ if an == 0 => rest[0] = 0,
            Some(_) => sqrt::sqrt_rem(root, rest, a, scratch),
            None => sqrt::sqrt(root, a, scratch),
        }
        let Some(mut remainder) = remainder else { return out.assign(root, false) };
        remainder.reserve(limbs::trim(rest).len())?;
        out.assign(root, false)?;
        remainder.assign(rest, false)
    })
}

pub fn root(mut out: Dest, a: Arg, degree: u64) -> Result<(), Error> {
    let negative = out.read(a).is_negative();
    match degree {
        0 => return Err(Error::InvalidArgument),
        1 => return out.assign_signed(a, negative),
        2 => return sqrt(out, a),
        _ if negative && degree.is_multiple_of(2) => return Err(Error::Domain),
        _ => {}
    }
    let mut magnitude = out.temp();
    magnitude.set_abs(out.read(a))?;
    let mut root = root_of(&magnitude, degree)?;
    root.repr.set_negative(negative);
    out.take(root)
}

/// Finds the top bits of the root one by one, then about doubles their number with each use of Newton's step.
fn root_of<'a>(a: &Temp<'a>, degree: u64) -> Result<Temp<'a>, Error> {
    let bits = a.bit_length().div_ceil(degree);
    let (mut root, mut top, mut power) = (a.sibling(), a.sibling(), a.sibling());
    let mut known = bits.min(1);
    root.set(known)?;
    // Newton's step multiplies the square of the relative error by about half the degree.
    let lost = u64::from(degree.ilog2()) + 2;
    while known < bits {
        let mut target = bits;
        while target > known + 1 && target + lost > 2 * known {
            target = if target > lost + 2 { (target + lost).div_ceil(2) } else { known + 1 };
        }
        top.set_shr(a, (bits - target) * degree)?;
        // Start from above the root of `top`. Newton's step never goes below it.
        root.try_increment()?;
        root.set_shl(Itself, target - known)?;
        root.try_decrement()?;
        if target > known + 1 {
            power.set_pow(&root, degree - 1)?;
            power.set_div(&top, Itself)?;
            power.try_add_mul(&root, degree - 1)?;
            root.set_div(&power, degree)?;
        }
        while exceeds(&mut power, &root, degree, &top)? {
            root.try_decrement()?;
        }
        known = target;
    }
    Ok(root)
}

/// Whether `root^degree > limit`.
fn exceeds(power: &mut Temp, root: &Temp, degree: u64, limit: &Temp) -> Result<bool, Error> {
    match power.set_pow(root, degree) {
        Err(Error::TooLarge) => Ok(true),
        result => result.map(|()| *power > *limit),
    }
}
