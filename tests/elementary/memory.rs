//! An answer does not wait for a long power that it has no use for. A small heap would refuse that power.

use std::mem::MaybeUninit;

use abak::{Error, Frac, Heap, Int, Rounding};

#[test]
fn the_places_cost_nothing_when_the_exponential_is_too_large_or_vanishes() {
    let mut buffer = [MaybeUninit::uninit(); 8192];
    let mut x = Frac::try_from_in(u64::MAX, Heap::new(&mut buffer).unwrap()).unwrap();
    assert_eq!(x.exp_decimal(10_000_000, Rounding::Trunc).unwrap_err(), Error::TooLarge);
    x.negate();
    assert!(x.exp_decimal(10_000_000, Rounding::Trunc).unwrap().scaled().is_zero());
}

#[test]
fn many_factors_of_two_do_not_make_the_logarithm_try_a_power_of_ten() {
    let mut buffer = [MaybeUninit::uninit(); 65536];
    let mut y = Frac::new_in(Heap::new(&mut buffer).unwrap());
    let x = Frac::from(Int::from(1) << 1_000_000);
    for (x, whole) in [(x.clone(), 301_030), (Frac::from(1) / x, -301_030)] {
        y.set_log10(x, 1).unwrap();
        assert!(y == whole);
    }
    for exponent in 0..1100 {
        y.set_log10(Int::from(10).pow(exponent), Frac::ratio(1, 1000)).unwrap();
        assert!(y == exponent);
    }
}
