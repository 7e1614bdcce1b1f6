//! malachite, dashu and num-bigint behind the interface of `workload.h`. Each result is a new value, as their APIs have it.

use std::ffi::{CStr, c_char, c_long, c_void};
use std::fmt::Display;
use std::hint::black_box;
use std::ops::{Add, Mul};
use std::slice;
use std::str::FromStr;

const MAX_SETS: usize = 32;
const DIGEST_PRIME: u64 = 1_000_000_007;

#[repr(C)]
#[derive(Clone, Copy)]
pub enum Operation {
    Add,
    Multiply,
    Square,
    Divide,
    Print,
    Parse,
    Gcd,
    SquareRoot,
    PowMod,
}

#[repr(C)]
pub struct Workload {
    operation: Operation,
    sets: usize,
    lengths: [usize; 3],
    operands: [[*const u64; 3]; MAX_SETS],
    texts: [*const c_char; MAX_SETS],
}

#[repr(C)]
pub struct Library {
    name: &'static u8,
    prepare: unsafe extern "C" fn(&Workload) -> *mut c_void,
    run: unsafe extern "C" fn(*mut c_void, c_long),
    finish: unsafe extern "C" fn(*mut c_void) -> u64,
}

trait Peer: Default + Display + FromStr {
    fn from_limbs(limbs: &[u64]) -> Self;
    fn square(&self) -> Self;
    fn divide(&self, divisor: &Self) -> (Self, Self);
    fn gcd(&self, other: &Self) -> Self;
    fn square_root(&self) -> Self;
    fn pow_mod(&self, exponent: &Self, modulus: &Self) -> Self;
}

struct State<T> {
    operation: Operation,
    sets: Vec<([T; 3], String)>,
    results: (T, T),
    text: String,
}

unsafe extern "C" fn prepare<T: Peer>(work: &Workload) -> *mut c_void {
    // SAFETY: the workload's pointers have the lengths that it gives, and its texts are NULL or C strings.
    let set = |i: usize| unsafe {
        let text = work.texts[i].as_ref().map_or("", |first| CStr::from_ptr(first).to_str().unwrap());
        ([0, 1, 2].map(|k| T::from_limbs(slice::from_raw_parts(work.operands[i][k], work.lengths[k]))), text.to_owned())
    };
    let sets = (0..work.sets).map(set).collect();
    Box::into_raw(Box::new(State { operation: work.operation, sets, results: Default::default(), text: String::new() })).cast()
}

unsafe extern "C" fn run<T: Peer>(state: *mut c_void, repeats: c_long)
where
    for<'a> &'a T: Add<Output = T> + Mul<Output = T>,
{
    // SAFETY: it came from `prepare`.
    let State::<T> { operation, sets, results, text } = unsafe { &mut *state.cast() };
    for repeat in (0..repeats as usize).rev() {
        let ([a, b, c], decimal) = black_box(&sets[repeat & (sets.len() - 1)]);
        match operation {
            Operation::Add => results.0 = a + b,
            Operation::Multiply => results.0 = a * b,
            Operation::Square => results.0 = a.square(),
            Operation::Divide => *results = a.divide(b),
            Operation::Print => *text = a.to_string(),
            Operation::Parse => results.0 = decimal.parse().unwrap_or_default(),
            Operation::Gcd => results.0 = a.gcd(b),
            Operation::SquareRoot => results.0 = a.square_root(),
            Operation::PowMod => results.0 = a.pow_mod(b, c),
        }
    }
}

unsafe extern "C" fn finish<T: Peer>(state: *mut c_void) -> u64 {
    // SAFETY: it came from `prepare`.
    let state: Box<State<T>> = unsafe { Box::from_raw(state.cast()) };
    let digest = |text: &String| text.bytes().fold(0, |digest, digit| (digest * 10 + u64::from(digit - b'0')) % DIGEST_PRIME);
    [state.results.0.to_string(), state.results.1.to_string(), state.text].iter().map(digest).sum::<u64>() % DIGEST_PRIME
}

macro_rules! library {
    ($symbol:ident, $name:literal, $type:ty) => {
        #[unsafe(no_mangle)]
        static $symbol: Library = Library {
            name: &$name.to_bytes_with_nul()[0],
            prepare: prepare::<$type>,
            run: run::<$type>,
            finish: finish::<$type>,
        };
    };
}

library!(malachite_library, c"malachite", malachite_nz::natural::Natural);
library!(dashu_library, c"dashu", dashu_int::UBig);
library!(num_bigint_library, c"num-bigint", num_bigint::BigUint);

mod malachite {
    use malachite_base::num::arithmetic::traits::{DivMod, FloorSqrt, Gcd, ModPow, Square};

    impl super::Peer for malachite_nz::natural::Natural {
        fn from_limbs(limbs: &[u64]) -> Self {
            Self::from_limbs_asc(limbs)
        }
        fn square(&self) -> Self {
            Square::square(self)
        }
        fn divide(&self, divisor: &Self) -> (Self, Self) {
            self.div_mod(divisor)
        }
        fn gcd(&self, other: &Self) -> Self {
            Gcd::gcd(self, other)
        }
        fn square_root(&self) -> Self {
            self.floor_sqrt()
        }
        fn pow_mod(&self, exponent: &Self, modulus: &Self) -> Self {
            (self % modulus).mod_pow(exponent, modulus)
        }
    }
}

mod dashu {
    use dashu_base::{DivRem, Gcd, SquareRoot};

    impl super::Peer for dashu_int::UBig {
        fn from_limbs(limbs: &[u64]) -> Self {
            Self::from_words(limbs)
        }
        fn square(&self) -> Self {
            self.sqr()
        }
        fn divide(&self, divisor: &Self) -> (Self, Self) {
            self.div_rem(divisor)
        }
        fn gcd(&self, other: &Self) -> Self {
            Gcd::gcd(self, other)
        }
        fn square_root(&self) -> Self {
            self.sqrt()
        }
        fn pow_mod(&self, exponent: &Self, modulus: &Self) -> Self {
            dashu_int::fast_div::ConstDivisor::new(modulus.clone()).reduce(self.clone()).pow(exponent).residue()
        }
    }
}

impl Peer for num_bigint::BigUint {
    fn from_limbs(limbs: &[u64]) -> Self {
        Self::new(limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
    }
    fn square(&self) -> Self {
        self * self
    }
    fn divide(&self, divisor: &Self) -> (Self, Self) {
        num_integer::Integer::div_rem(self, divisor)
    }
    fn gcd(&self, other: &Self) -> Self {
        num_integer::Integer::gcd(self, other)
    }
    fn square_root(&self) -> Self {
        self.sqrt()
    }
    fn pow_mod(&self, exponent: &Self, modulus: &Self) -> Self {
        self.modpow(exponent, modulus)
    }
}
