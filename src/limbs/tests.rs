//! What the public API cannot aim at: each kernel against its portable namesake, and both sides of each threshold.
//!
//! Operations get exactly the scratch that they ask for, in a checked slice, so these also test every scratch bound.

use std::vec::Vec;

use fastrand::Rng;
use num_bigint::BigInt;
use num_integer::Integer;

use super::arch::{self, portable};
use super::{Limb, tuning};
use crate::{Int, Rounding};

fn limbs(rng: &mut Rng, len: usize) -> Vec<Limb> {
    let style = rng.u8(..4);
    let mut limb = || match style {
        0 => Limb::MAX,
        1 => [0, 1, Limb::MAX][rng.usize(..3)],
        _ => rng.u64(..) as Limb,
    };
    (0..len).map(|_| limb()).collect()
}

#[test]
fn kernels_match_the_portable_ones() {
    let rng = &mut Rng::with_seed(0);
    for n in (1..=70).cycle().take(1400) {
        let (a, b, before) = (limbs(rng, n), limbs(rng, n), limbs(rng, 2 * n + 1));
        let (a, b, factor, shift, bn) =
            (a.as_ptr(), b.as_ptr(), limbs(rng, 1)[0], rng.u32(..Limb::BITS), rng.usize(1..=n));
        macro_rules! same {
            ($r:ident: $($kernel:ident($($argument:expr),+);)+) => {$(
                let (mut tuned, mut plain) = (before.clone(), before.clone());
                // SAFETY: every pointer has the limbs that its kernel needs.
                let results = unsafe {
                    ({ let $r = tuned.as_mut_ptr(); arch::$kernel($($argument),+) },
                     { let $r = plain.as_mut_ptr(); portable::$kernel($($argument),+) })
                };
                assert!(results.0 == results.1 && tuned == plain, "{} on {n} limbs", stringify!($kernel));
            )+};
        }
        same! { r:
            copy(r, r.add(1), n); copy(r.add(1), r, n);
            add(r, a, b, n); add(r, r, b, n); add(r, r, r, n);
            sub(r, a, b, n); sub(r, a, r, n);
            mul_limb(r, a, n, factor, *b); mul_limb(r, r, n, factor, 0); mul_limb(r, r, n, factor >> 30 >> 2, *b >> 30 >> 2);
            add_mul_strip(r, b, bn.min(8), a, n);
            add_mul_limb(r, a, n, factor); sub_mul_limb(r, a, n, factor);
            shl(r, a, n, shift); shl(r.add(bn), r, n, shift); shl(r, r, n, shift);
            shr(r, a, n, shift); shr(r, r.add(bn), n, shift); shr(r, r, n, shift);
            mul_schoolbook(r, a, n, b, bn); square_schoolbook(r, a, n);
        }
    }
}

fn number(rng: &mut Rng, len: usize) -> Int {
    let mut magnitude = limbs(rng, len);
    magnitude[len - 1] |= 1 << rng.u32(..Limb::BITS);
    let mut value = Int::new();
    value.dest().assign(&magnitude, false).unwrap();
    value
}

fn oracle(value: &Int) -> BigInt {
    BigInt::from_bytes_le(
        num_bigint::Sign::Plus,
        &value.limbs().iter().flat_map(|limb| limb.to_le_bytes()).collect::<Vec<_>>(),
    )
}

/// Lengths beside each threshold, and beside the multiples at which a recursion or a mean meets it.
fn around(thresholds: &[usize]) -> impl Iterator<Item = usize> {
    let centres = thresholds.iter().flat_map(|&threshold| [threshold * 2 / 5, threshold, 2 * threshold]);
    centres.flat_map(|centre| centre.max(3) - 2..=centre + 1).filter(|&len| len < 4000)
}

#[test]
fn products_beside_each_threshold() {
    use tuning::*;
    let rng = &mut Rng::with_seed(1);
    let thresholds = [mul_karatsuba(), square_karatsuba(), mul_toom(), square_toom(), mul_fft(), square_fft()];
    for n in around(&thresholds) {
        let b = number(rng, n);
        assert!(oracle(&b.square()) == oracle(&b) * oracle(&b), "{n}");
        for an in [n, n + 1, 3 * n / 2, 2 * n - 1, 2 * n, 4 * n, 12 * n - 1, 12 * n].into_iter().filter(|&an| an < 6000)
        {
            let a = number(rng, an);
            assert!(oracle(&(&a * &b)) == oracle(&a) * oracle(&b), "{an} by {n}");
        }
    }
}

/// These refuse a result at the size limit before any work, which is too large to test directly.
#[test]
fn lengths_of_sums_and_products_are_foreseen() {
    let rng = &mut Rng::with_seed(6);
    for _ in 0..3000 {
        let (an, bn) = (rng.usize(3..6), rng.usize(1..=3));
        let (a, b) = (number(rng, an), number(rng, bn));
        assert_eq!(super::sum_carries(a.limbs(), b.limbs()), (&a + &b).limbs().len() > an);
        let (product, foreseen) = (&a * &b, super::least_product_bits(a.limbs(), b.limbs()));
        let just_past_a_power = product.bit_length() > 61 && &product >> (product.bit_length() - 61) == 1u64 << 60;
        assert!(foreseen == product.bit_length() || (just_past_a_power && foreseen + 1 == product.bit_length()));
    }
}

#[test]
fn short_products_are_at_most_one_too_small() {
    let rng = &mut Rng::with_seed(5);
    for _ in 0..3000 {
        let (an, bn) = (rng.usize(1..120), rng.usize(1..120));
        let (a, b, mut high) = (number(rng, an), number(rng, bn), std::vec![0; rng.usize(1..=an + bn)]);
        let mut scratch = std::vec![Limb::MAX; super::mul::mul_high_scratch(an, bn)];
        super::mul::mul_high(&mut high, a.limbs(), b.limbs(), &mut scratch);
        let mut found = Int::new();
        found.dest().assign(&high, false).unwrap();
        let shortfall = ((a * b) >> ((an + bn - high.len()) * Limb::BITS as usize)) - found;
        assert!(shortfall == 0 || shortfall == 1, "{} limbs of {an} by {bn}", high.len());
    }
}

#[test]
fn quotients_and_roots_beside_each_threshold() {
    use tuning::*;
    let rng = &mut Rng::with_seed(2);
    for n in around(&[div_recursive(), div_newton(), div_newton_reused(), reciprocal_newton(), reused_fft()]) {
        for (qn, dn) in
            [(n, n), (n + 1, n), (3, n), (n, 3 * n), (5 * n, n)].into_iter().filter(|(qn, dn)| qn + dn < 8000)
        {
            let (q, d) = (number(rng, qn), number(rng, dn));
            let a = &q * &d + &d - 1;
            assert!(&a / &d == q && a.div_rem(&d, Rounding::Trunc) == (q, d - 1), "{qn} by {dn}");
        }
        let root = number(rng, 2 * n);
        let below = root.square() - 1;
        assert!(below.sqrt() == &root - 1 && below.sqrt_rem().1 == (root - 1) * 2, "{n}");
    }
}

#[test]
fn gcds_and_powers_beside_each_threshold() {
    let rng = &mut Rng::with_seed(3);
    for n in around(&[tuning::gcd_half(), 3 * tuning::half_gcd_recursive()]) {
        let (a, b) = (number(rng, n), number(rng, n));
        let (gcd, s, t) = a.gcd_ext(&b);
        assert!(gcd == a.gcd(&b) && gcd == s * &a + t * &b, "{n}");
        assert!([a, b].iter().all(|x| oracle(x).is_multiple_of(&oracle(&gcd))), "{n}");
    }
    for n in around(&[tuning::pow_mod_division(), tuning::div_newton_reused()]).filter(|&n| n < 2100) {
        let (base, modulus) = (number(rng, n), number(rng, n) | 1);
        assert!(base.pow_mod(7, &modulus) == base.pow(7) % modulus, "{n}");
    }
}

#[test]
fn text_beside_each_threshold() {
    use tuning::*;
    let rng = &mut Rng::with_seed(4);
    for n in around(&[print_split(), parse_split(), 2 * reused_fft(), 4 * div_newton_reused(), 6 * div_newton_reused()])
    {
        for radix in [10, 7] {
            let value = number(rng, n);
            let text = oracle(&value).to_str_radix(radix);
            assert!(value.to_string_radix(radix) == text && Int::from_str_radix(&text, radix) == Ok(value), "{n}");
        }
    }
}
