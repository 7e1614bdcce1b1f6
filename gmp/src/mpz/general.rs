//! The general way: an `mpz_t` lends its limbs to an integer of the core, which any method may then read or write.

use core::mem::{ManuallyDrop, MaybeUninit};
use core::ptr;

use abak::internal::foreign::{self, block_of, borrow, can_lend, span_of};
use abak::internal::quick::Span;
use abak::{Error, Int};

use super::{MAX_LIMBS, Mpz};
use crate::fault::{check, fail};
use crate::memory::{HOOKS, Hooks};

pub type Number = Int<Hooks>;

/// A number on limbs that it does not own.
pub type Lent = ManuallyDrop<Number>;

/// An operand for the core: `None` is the destination itself.
pub type Arg<'a> = Option<&'a Number>;

#[inline(always)]
pub fn temp() -> Number {
    abak::internal::zero_in(HOOKS)
}

/// A number to read.
#[inline(always)]
pub unsafe fn view(a: Span) -> Lent {
    if a.len() > MAX_LIMBS {
        fail(Error::TooLarge);
    }
    foreign::view(a, HOOKS)
}

impl Mpz {
    #[inline(always)]
    pub fn has(&self, a: Span) -> bool {
        ptr::eq(a.start, self.limbs.get()) && a.size == self.size()
    }

    #[inline(always)]
    pub fn overlaps(&self, a: Span) -> bool {
        a.start.addr().wrapping_sub(self.limbs.get().addr()) / size_of::<crate::Limb>() < self.capacity()
    }

    /// The block that [`Self::lend`] lends.
    #[inline(always)]
    pub fn block(&self) -> *mut crate::Limb {
        self.limbs.get()
    }

    #[inline(always)]
    pub fn can_lend(&self) -> bool {
        can_lend(self.capacity()) && self.len() <= self.capacity()
    }

    /// A number to write: `in_place`, with this one's value and block, which it must be able to lend; or else a zero.
    #[inline(always)]
    pub unsafe fn lend(&self, in_place: bool, hooks: Hooks) -> Lent {
        if in_place {
            borrow(Span { start: self.block(), size: self.size() }, self.capacity(), hooks)
        } else {
            ManuallyDrop::new(abak::internal::zero_in(hooks))
        }
    }

    /// Takes the value of a number, which must not be used or dropped afterwards. It keeps its own block if the value fits,
    /// since that may be one that the program cannot have freed.
    #[inline(always)]
    pub unsafe fn take(&self, number: &Number) {
        #[inline(never)]
        unsafe fn from_block(out: &Mpz, value: Span, capacity: usize) {
            if value.len() > out.capacity() {
                return out.adopt(value.start.cast_mut(), capacity, value.size);
            }
            out.assign(value);
            crate::memory::free(value.start.cast_mut(), capacity);
        }
        let value = span_of(number);
        match block_of(number) {
            None => self.assign(value),
            Some((block, _)) if block == self.block() => self.size.set(value.size),
            Some((_, capacity)) => from_block(self, value, capacity),
        }
    }

    /// Gives limbs that were written in place their size. Of several results, those come first, since taking one may allocate.
    #[inline(always)]
    pub fn settle(&self, number: &Number) {
        if block_of(number).is_some_and(|(block, _)| block == self.block()) {
            self.size.set(span_of(number).size);
        }
    }

    /// Takes the value of a temporary.
    #[inline]
    pub unsafe fn consume(&self, number: Number) {
        self.take(&ManuallyDrop::new(number));
    }

    #[inline(always)]
    fn hooks(&self) -> Hooks {
        Hooks { lent: [self.block(), ptr::null_mut()] }
    }

    /// [`Self::lend`] for a second result, which no operand can stand for.
    #[inline(always)]
    pub unsafe fn lend_beside<const N: usize>(&self, operands: [Span; N]) -> Lent {
        self.lend(self.can_lend() && !operands.iter().any(|&a| self.overlaps(a)), self.hooks())
    }
}

/// Has `operation` write `out`, which any operand may be, or be a view of.
#[inline(never)]
pub unsafe fn apply<const N: usize, T>(
    out: &Mpz,
    operands: [Span; N],
    operation: impl FnOnce(&mut Number, [Arg; N]) -> Result<T, Error>,
) -> T {
    // Shortcuts come here until the processor is detected, which short numbers might not bring about.
    foreign::limbs::profile();
    let in_place = out.can_lend() && operands.iter().all(|&a| !out.overlaps(a) || out.has(a));
    let (mut views, mut args) = ([const { MaybeUninit::uninit() }; N], [None; N]);
    for ((place, arg), a) in views.iter_mut().zip(&mut args).zip(operands) {
        *arg = Some(&**place.write(view(a))).filter(|_| !(in_place && out.has(a)));
    }
    let mut number = out.lend(in_place, out.hooks());
    let result = check(operation(&mut number, args));
    out.take(&number);
    result
}

/// The same with a second result.
#[inline(always)]
pub unsafe fn apply_two<const N: usize>(
    (first, second): (&Mpz, &Mpz),
    operands: [Span; N],
    operation: impl FnOnce(&mut Number, &mut Number, [Arg; N]) -> Result<(), Error>,
) {
    // One variable for both results has no defined value afterwards, but must stay a variable.
    let mut other = if ptr::eq(first, second) { ManuallyDrop::new(temp()) } else { second.lend_beside(operands) };
    apply(first, operands, |out, args| {
        operation(out, &mut other, args)?;
        second.settle(&other);
        Ok(())
    });
    second.take(&other);
}
