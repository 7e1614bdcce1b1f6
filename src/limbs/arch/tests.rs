//! The kernels' corners that `limbs::tests` does not reach.

use std::vec::Vec;

use fastrand::Rng;
use num_bigint::BigUint;

use super::{Kernels, NATIVE, Native, stand_in};
use crate::limbs::Limb;
use crate::limbs::word::{BITS, invert_odd};

/// All ones, which carry the most, or anything.
fn limbs(rng: &mut Rng, len: usize, ones: bool) -> Vec<Limb> {
    (0..len).map(|_| if ones { Limb::MAX } else { rng.u64(..) as Limb }).collect()
}

pub(crate) fn value(limbs: &[Limb]) -> BigUint {
    BigUint::from_bytes_le(&limbs.iter().flat_map(|limb| limb.to_le_bytes()).collect::<Vec<_>>())
}

/// Back ends may divide the result between the halves as they like.
#[test]
fn montgomery_reductions_of_each_length() {
    stand_in::on_each_processor(|| {
        let rng = &mut Rng::with_seed(0);
        for (n, style) in (1..=34).flat_map(|n| (0..4).map(move |style| (n, style))) {
            let (mut t, mut m) = (limbs(rng, 2 * n, style & 1 != 0), limbs(rng, n, style & 2 != 0));
            m[0] |= 1;
            let before = value(&t);
            // SAFETY: the lengths are the kernel's.
            unsafe { NATIVE.redc(t.as_mut_ptr(), m.as_ptr(), n, invert_odd(m[0]).wrapping_neg()) };
            let (bits, m) = (n * BITS as usize, value(&m));
            let added = ((value(&t[..n]) + value(&t[n..])) << bits) - before;
            assert!(&added % &m == BigUint::ZERO && added < m << bits, "{n} limbs");
        }
    });
}

#[test]
fn hensel_divisions_of_each_pair_of_lengths() {
    stand_in::on_each_processor(|| {
        let rng = &mut Rng::with_seed(3);
        for (qn, dn) in (1..=27).flat_map(|qn| (1..=qn).map(move |dn| (qn, dn))) {
            for style in 0..4 {
                let (mut q, mut d) = (limbs(rng, qn + 1, style & 1 != 0), limbs(rng, dn, style & 2 != 0));
                d[0] |= 1;
                let (a, beyond) = (value(&q[..qn]), q[qn]);
                // SAFETY: the lengths are the kernel's.
                unsafe { NATIVE.div_hensel(q.as_mut_ptr(), qn, d.as_ptr(), dn) };
                let modulus = BigUint::from(1u8) << (qn * BITS as usize);
                assert!(value(&q[..qn]) * value(&d) % modulus == a && q[qn] == beyond, "{qn} by {dn}");
            }
        }
    });
}

#[test]
fn strips_wider_than_the_other_factor() {
    stand_in::on_each_processor(|| {
        let rng = &mut Rng::with_seed(1);
        for (width, ones) in (1..=Native::STRIP).flat_map(|width| [(width, false), (width, true)]) {
            for n in 1..=width + 1 {
                let [mut r, strip, a] = [n + width + 1, width, n].map(|len| limbs(rng, len, ones));
                let (expected, beyond) = (value(&r[..n]) + value(&strip) * value(&a), r[n + width]);
                // SAFETY: the lengths are the kernel's.
                unsafe { NATIVE.add_mul_strip(r.as_mut_ptr(), strip.as_ptr(), width, a.as_ptr(), n) };
                assert!(value(&r[..n + width]) == expected && r[n + width] == beyond, "{width} by {n}");
            }
        }
    });
}

#[test]
fn counts_of_bits_for_each_pair_of_lengths() {
    stand_in::on_each_processor(|| {
        let rng = &mut Rng::with_seed(2);
        for (an, ones) in (0..35).flat_map(|an| [(an, false), (an, true)]) {
            // What follows each number is not zero.
            let (a, b) = (&limbs(rng, an + 8, ones)[..an], limbs(rng, an + 8, false));
            assert_eq!(NATIVE.count_ones(a), value(a).count_ones());
            for b in (0..=an).map(|bn| &b[..bn]) {
                assert_eq!(NATIVE.count_differing(a, b), (value(a) ^ value(b)).count_ones());
            }
        }
    });
}

#[test]
fn empty_operands_carry_nothing() {
    stand_in::on_each_processor(|| {
        let (mut untouched, a) = ([7; 9], [Limb::MAX; 9].as_ptr());
        let r = untouched.as_mut_ptr();
        // SAFETY: no limb is needed.
        let carries = unsafe {
            NATIVE.shr(r, a, 0, 1);
            [
                NATIVE.add(r, a, a, 0),
                NATIVE.sub(r, r, a, 0),
                NATIVE.shl(r, a, 0, 1),
                NATIVE.mul_limb(r, a, 0, 3, 5) - 5,
                NATIVE.add_mul_limb(r, a, 0, 3),
                NATIVE.sub_mul_limb(r, a, 0, 3),
            ]
        };
        assert!(carries == [0; 6] && untouched == [7; 9]);
    });
}
