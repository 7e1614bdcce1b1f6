//! `mpf_t`: its life, precision, assignment and conversions.

mod arithmetic;
mod text;

use core::cell::Cell;
use core::ffi::{c_int, c_long};
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use abak::Error;
use abak::internal::foreign::float::Float;
use abak::internal::foreign::limbs::{Kernels, NATIVE};
use abak::internal::foreign::signed_size;
use abak::internal::quick::Word;

use crate::Limb;
use crate::fault::{check, fail};
use crate::memory::{HOOKS, allocate, free, reallocate};
use crate::mpn::at;
use crate::mpq::Mpq;
use crate::mpz::{MAX_LIMBS, Mpz, signed, span_of_word, split_double, unsigned, wrapped_to_long};

/// Its block has one limb more than its precision.
#[repr(C)]
pub struct Mpf {
    /// In limbs, of which the top one may have a single bit.
    precision: Cell<c_int>,
    size: Cell<c_int>,
    exponent: Cell<c_long>,
    limbs: Cell<*mut Limb>,
}

static DEFAULT_PRECISION: AtomicUsize = AtomicUsize::new(2);

fn precision_for(bits: u64) -> usize {
    let precision = bits.max(1).div_ceil(Limb::BITS.into()) as usize + 1;
    if precision < MAX_LIMBS { precision } else { fail(Error::TooLarge) }
}

fn bits_of(precision: usize) -> u64 {
    (precision as u64 - 1) * u64::from(Limb::BITS)
}

/// Good for as long as the word is.
#[inline(always)]
unsafe fn of_word(word: &Word) -> Float<'_> {
    Float::of_integer(span_of_word(word))
}

impl Mpf {
    unsafe fn init<'a>(place: *mut Self, precision: usize) -> &'a Self {
        let limbs = Cell::new(allocate(precision + 1));
        place.write(Self {
            precision: Cell::new(precision as c_int),
            size: Cell::new(0),
            exponent: Cell::new(0),
            limbs,
        });
        &*place
    }

    unsafe fn init_default<'a>(place: *mut Self) -> &'a Self {
        Self::init(place, DEFAULT_PRECISION.load(Relaxed))
    }

    /// The limbs that a result may have.
    #[inline(always)]
    pub fn width(&self) -> usize {
        self.precision.get() as usize + 1
    }

    #[inline(always)]
    pub unsafe fn value<'a>(&self) -> Float<'a> {
        match self.size.get() {
            0 => Float::ZERO,
            size => {
                let limbs = at(self.limbs.get(), size.unsigned_abs() as usize);
                Float { limbs, exponent: self.exponent.get(), negative: size < 0 }
            }
        }
    }

    /// Takes as much of a value as fits, which may be its own.
    #[inline(always)]
    pub unsafe fn assign(&self, value: Float) {
        let kept = value.cut(self.width());
        NATIVE.copy(self.limbs.get(), kept.limbs.as_ptr(), kept.limbs.len());
        self.finish(kept);
    }

    /// Takes a value whose limbs are already in place.
    #[inline(always)]
    fn finish(&self, value: Float) {
        self.size.set(signed_size(value.limbs.len(), value.negative));
        self.exponent.set(value.exponent);
    }

    /// [`Self::assign`] as what an operation does with its result.
    #[inline(always)]
    unsafe fn sink(&self) -> impl FnOnce(Float) -> Result<(), Error> {
        move |value| {
            self.assign(value);
            Ok(())
        }
    }
}

#[unsafe(no_mangle)]
extern "C" fn __gmpf_set_default_prec(bits: u64) {
    DEFAULT_PRECISION.store(precision_for(bits), Relaxed);
}

#[unsafe(no_mangle)]
extern "C" fn __gmpf_get_default_prec() -> u64 {
    bits_of(DEFAULT_PRECISION.load(Relaxed))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpf_init(x: *mut Mpf) {
    Mpf::init_default(x);
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpf_init2(x: *mut Mpf, bits: u64) {
    Mpf::init(x, precision_for(bits));
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpf_clear(x: &Mpf) {
    free(x.limbs.get(), x.width());
}

#[unsafe(no_mangle)]
extern "C" fn __gmpf_get_prec(x: &Mpf) -> u64 {
    bits_of(x.width() - 1)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpf_set_prec(x: &Mpf, bits: u64) {
    let width = precision_for(bits) + 1;
    if width != x.width() {
        x.assign(x.value().cut(width));
        x.limbs.set(reallocate(x.limbs.get(), x.width(), width));
        __gmpf_set_prec_raw(x, bits);
    }
}

#[unsafe(no_mangle)]
extern "C" fn __gmpf_set_prec_raw(x: &Mpf, bits: u64) {
    x.precision.set(precision_for(bits) as c_int);
}

#[unsafe(no_mangle)]
extern "C" fn __gmpf_swap(a: &Mpf, b: &Mpf) {
    a.precision.swap(&b.precision);
    a.size.swap(&b.size);
    a.exponent.swap(&b.exponent);
    a.limbs.swap(&b.limbs);
}

macro_rules! assignments {
    ($($set:ident, $init_set:ident: |$a:ident: $type:ty| $value:expr;)+) => {$(
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $set(out: &Mpf, $a: $type) {
            out.assign($value);
        }

        #[unsafe(no_mangle)]
        unsafe extern "C" fn $init_set(out: *mut Mpf, $a: $type) {
            $set(Mpf::init_default(out), $a);
        }
    )+};
}

assignments! {
    __gmpf_set, __gmpf_init_set: |a: &Mpf| a.value();
    __gmpf_set_ui, __gmpf_init_set_ui: |a: Limb| of_word(&unsigned(a));
    __gmpf_set_si, __gmpf_init_set_si: |a: c_long| of_word(&signed(a));
    __gmpf_set_d, __gmpf_init_set_d: |a: f64| check(Float::of_double(a, &mut [0; 2]));
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpf_set_z(out: &Mpf, a: &Mpz) {
    out.assign(a.as_float());
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpf_set_q(out: &Mpf, a: &Mpq) {
    check(a.numerator.as_float().div(a.denominator.as_float(), out.width(), &HOOKS, out.sink()));
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpf_get_d(a: &Mpf) -> f64 {
    a.value().to_double(0)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpf_get_d_2exp(exponent: &mut c_long, a: &Mpf) -> f64 {
    split_double(a.value(), exponent)
}

/// The limb before the point.
#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpf_get_ui(a: &Mpf) -> Limb {
    let Float { limbs, exponent, .. } = a.value();
    limbs.get((limbs.len() as i64).wrapping_sub(exponent) as usize).copied().unwrap_or(0)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpf_get_si(a: &Mpf) -> c_long {
    if a.value().exponent > 0 { wrapped_to_long(__gmpf_get_ui(a), a.value().negative) } else { 0 }
}
