//! What the public API cannot aim at: each kernel against its portable namesake, and both sides of each threshold.
//!
//! Those tests run as each kind of processor that this one can stand for, since each has its own code and thresholds.
//! Operations get exactly the scratch that they ask for, in a checked slice, so these also test every scratch bound.

use std::vec::Vec;

use fastrand::Rng;
use num_bigint::BigInt;
use num_integer::Integer;

use super::arch::Portable;
use super::{Kernels, Limb, NATIVE, profile, trace};
use crate::{DivAlgorithm, Int, MulAlgorithm, Rounding};

/// Declares tests that run [`arch::stand_in::on_each_processor`].
macro_rules! on_each_processor {
    ($($name:ident),+ $(,)?) => {
        mod on_each_processor {
            $(
                #[test]
                fn $name() {
                    crate::limbs::arch::stand_in::on_each_processor(super::$name);
                }
            )+
        }
    };
}

on_each_processor!(
    products_beside_each_threshold,
    transforms_of_all_ones_are_exact,
    sums_of_products_beside_their_threshold,
    quotients_by_a_limb_of_each_length,
    quotients_and_roots_beside_each_threshold,
    short_gcds,
    roots_of_every_length_in_bits,
    half_gcds_with_long_quotients,
    forced_algorithms_run,
    gcds_and_powers_beside_each_threshold,
    text_beside_each_threshold,
    shared_transforms,
    short_products_are_at_most_one_too_small,
    powers_of_each_length,
    the_vector_multiplier_is_inherited,
);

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
    for n in (1..=90).chain(380..400).cycle().take(2200) {
        let (a, b, before) = (limbs(rng, n), limbs(rng, n), limbs(rng, 2 * n + 1));
        let (a, b, factor, shift, bn) =
            (a.as_ptr(), b.as_ptr(), limbs(rng, 1)[0], rng.u32(..Limb::BITS), rng.usize(1..=n));
        let matrix = [[factor, before[0] / 2], [!factor, before[1] / 2]];
        macro_rules! same {
            ($r:ident: $($kernel:ident($($argument:expr),+);)+) => {$(
                let (mut tuned, mut plain) = (before.clone(), before.clone());
                // SAFETY: every pointer has the limbs that its kernel needs.
                let results = unsafe {
                    ({ let $r = tuned.as_mut_ptr(); NATIVE.$kernel($($argument),+) },
                     { let $r = plain.as_mut_ptr(); Portable.$kernel($($argument),+) })
                };
                assert!(results.0 == results.1 && tuned == plain, "{} on {n} limbs", stringify!($kernel));
            )+};
        }
        same! { r:
            copy(r, r.add(1), n); copy(r.add(1), r, n);
            add(r, a, b, n); add(r, r, b, n); add(r, r, r, n);
            add_if(r, a, b, n, factor & 1); add_if(r, r, r, n, 1); sub_if(r, a, b, n, factor & 1); sub_if(r, a, r, n, 1);
            add_short(r, r, b, n); sub_short(r, a, r, n);
            sub(r, a, b, n); sub(r, a, r, n);
            mul_limb(r, a, n, factor, *b); mul_limb(r, r, n, factor, 0); mul_limb(r, r, n, factor >> 30 >> 2, *b >> 30 >> 2);
            add_mul_strip(r, b, bn.min(super::arch::Native::STRIP), a, n);
            add_mul_limb(r, a, n, factor); sub_mul_limb(r, a, n, factor);
            shl(r, a, n, shift); shl(r.add(bn), r, n, shift); shl(r, r, n, shift);
            shr(r, a, n, shift); shr(r, r.add(bn), n, shift); shr(r, r, n, shift);
            mul_pair(r, r.add(n), n, &matrix, 0, &mut [factor, *b]); mul_pair(r, r.add(n), n, &matrix, Limb::MAX, &mut [0; 2]);
            mul_schoolbook(r, a, n, b, bn); square_schoolbook(r, a, n);
        }
    }
}

fn number(rng: &mut Rng, len: usize) -> Int {
    let mut magnitude = limbs(rng, len);
    magnitude[len - 1] |= 1 << rng.u32(..Limb::BITS);
    from_limbs(&magnitude)
}

fn from_limbs(magnitude: &[Limb]) -> Int {
    let mut value = Int::new();
    value.dest().assign(magnitude, false).unwrap();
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
    let reached = thresholds.iter().filter(|&&threshold| threshold != super::tuning::NEVER);
    let centres = reached.flat_map(|&threshold| [threshold * 2 / 5, threshold, 2 * threshold]);
    centres.flat_map(|centre| centre.max(3) - 2..=centre + 1).filter(|&len| len < 4000)
}

fn products_beside_each_threshold() {
    let rng = &mut Rng::with_seed(1);
    let thresholds = [
        profile().mul_vector,
        profile().square_vector,
        profile().mul_karatsuba,
        profile().square_karatsuba,
        profile().mul_toom,
        profile().square_toom,
        profile().mul_fft,
        profile().square_fft,
    ];
    for n in around(&thresholds) {
        let b = number(rng, n);
        assert!(oracle(&b.square()) == oracle(&b) * oracle(&b), "{n}");
        let in_pieces = profile().fft_imbalance * n;
        for an in
            [n, n + 1, 3 * n / 2, 2 * n - 1, 2 * n, 4 * n, in_pieces - 1, in_pieces].into_iter().filter(|&an| an < 6000)
        {
            let a = number(rng, an);
            assert!(oracle(&(&a * &b)) == oracle(&a) * oracle(&b), "{an} by {n}");
        }
    }
}

/// The largest coefficients, in every number of rows of the two shortest lengths, and in transforms cut into bands.
fn transforms_of_all_ones_are_exact() {
    let lengths = (1..1500).step_by(7).chain([2900, 5700, 11_000, 23_000]);
    for n in lengths.filter(|&n| cfg!(feature = "fft") && (n < 3000 || profile().mul_fft < 1000)) {
        let (mut product, power) = (Int::new(), Int::from(1) << (n * Limb::BITS as usize));
        let ones = &power - 1;
        product.set_mul_with(&ones, ones.clone(), MulAlgorithm::Fft).unwrap();
        assert!(product == ((power - 2) << (n * Limb::BITS as usize)) + 1, "{n}");
    }
}

/// Each field on several threads, with and without passes over its segments, and in a sum of products.
fn shared_transforms() {
    // Other tests run meanwhile, and none depends on the count.
    #[cfg(feature = "std")]
    crate::threads::set_count(5).unwrap();
    let (rng, share, prime) = (&mut Rng::with_seed(15), super::tuning::WORKER_SHARE, 1_000_000_007);
    for n in [share + 1, 5 * share / 2, 4 * share].into_iter().filter(|_| cfg!(feature = "fft")) {
        let (a, b) = (number(rng, n), number(rng, n + 3));
        assert!(&a * &b % prime == (a % prime) * (b % prime) % prime, "{n}");
    }
    if cfg!(feature = "fft") {
        let [a0, a1, b0, b1] = [(); 4].map(|()| limbs(rng, 2 * share));
        let sum = sum_of_products([&a0, &a1], [&b0, &b1]);
        let [a0, a1, b0, b1] = [&a0, &a1, &b0, &b1].map(|limbs| from_limbs(limbs) % prime);
        assert!(sum % prime == (a0 * b0 + a1 * b1) % prime);
    }
}

fn sum_of_products(a: [&[Limb]; 2], b: [&[Limb]; 2]) -> Int {
    use super::mul::FactorPair;
    let (an, bn) = (a[0].len(), b[0].len());
    let [a_storage, b_storage] = &mut [0; 2].map(|_| std::vec![Limb::MAX; FactorPair::storage(an, bn)]);
    let [sum, scratch] = &mut [an + bn + 1, FactorPair::scratch(an, bn)].map(|len| std::vec![Limb::MAX; len]);
    let (a, b) = (FactorPair::new(a, (an, bn), a_storage, scratch), FactorPair::new(b, (an, bn), b_storage, scratch));
    a.dot(sum, &b, scratch);
    from_limbs(sum)
}

fn sums_of_products_beside_their_threshold() {
    let rng = &mut Rng::with_seed(7);
    for bn in around(&[profile().summed_fft]).chain([1, 700]) {
        for an in [bn, 4 * bn + 1] {
            let [a0, a1, b0, b1] = [an, an, bn, bn].map(|len| limbs(rng, len));
            let sum = oracle(&sum_of_products([&a0, &a1], [&b0, &b1]));
            let [a0, a1, b0, b1] = [&a0, &a1, &b0, &b1].map(|limbs| oracle(&from_limbs(limbs)));
            assert!(sum == a0 * b0 + a1 * b1, "{an} by {bn}");
        }
    }
}

fn quotients_by_a_limb_of_each_length() {
    let rng = &mut Rng::with_seed(8);
    // Both ends of each entry in the reciprocal's table, then divisors of every length.
    let entries = (256..512).flat_map(|top: Limb| [0, Limb::MAX >> 9].map(|rest| top << (Limb::BITS - 9) | rest));
    let edges = [1, 2, 3, Limb::MAX / 8, Limb::MAX / 8 + 1, Limb::MAX / 2 + 2, Limb::MAX].repeat(200);
    let any: Vec<Limb> = (0..3000).map(|_| (limbs(rng, 1)[0] >> rng.u32(..Limb::BITS)).max(1)).collect();
    let p = profile();
    let thresholds = [
        p.div_limb_fold,
        p.div_limb_pairs,
        p.rem_limb_fold_wide,
        p.div_limb_reciprocal,
        p.rem_limb_reciprocal,
        p.gcd_limb_remainder,
    ];
    let longest = 2 * thresholds.into_iter().filter(|&len| len != super::tuning::NEVER).fold(8, usize::max);
    for (d, n) in entries.chain(edges).chain(any).zip((1..longest).cycle()) {
        let (a, divisor) = (number(rng, n), from_limbs(&[d]));
        let (q, r) = a.div_rem(&divisor, Rounding::Trunc);
        assert!((oracle(&q), oracle(&r)) == oracle(&a).div_rem(&d.into()) && &a % &divisor == r, "{a} by {d}");
        assert!(oracle(&a.gcd(&divisor)) == oracle(&r).gcd(&d.into()), "{a}, {d}");
        assert!((&a * &divisor).gcd(&divisor) == divisor, "{a} times {d}");
        assert!((&a * &divisor).div_exact(&divisor) == a, "{a} times {d}");
    }
}

fn short_gcds() {
    let rng = &mut Rng::with_seed(9);
    for _ in 0..2000 {
        let [a, b, common] = [6, 6, 2]
            .map(|most| (rng.usize(1..=most), rng.bool()))
            .map(|(len, short)| (number(rng, len) >> if short { rng.u32(..Limb::BITS) } else { 0 }).max(Int::from(1)));
        let (a, b) = if rng.bool() { (a * &common, b * &common) } else { (a, b) };
        let (gcd, s, t) = a.gcd_ext(&b);
        assert!(oracle(&gcd) == oracle(&a).gcd(&oracle(&b)) && gcd == a.gcd(&b) && gcd == s * &a + t * &b, "{a}, {b}");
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

fn short_products_are_at_most_one_too_small() {
    let rng = &mut Rng::with_seed(5);
    let any: Vec<_> = (0..1500).map(|_| (rng.usize(1..120), rng.usize(1..120))).collect();
    for (an, bn) in any.into_iter().chain(around(&[profile().mul_high_whole]).map(|n| (n, n))) {
        let (a, b, mut high) = (number(rng, an), number(rng, bn), std::vec![0; rng.usize(1..=an + bn)]);
        let mut scratch = std::vec![Limb::MAX; super::mul::mul_high_scratch(an, bn)];
        super::mul::mul_high(&mut high, a.limbs(), b.limbs(), &mut scratch);
        let shortfall = ((a * b) >> ((an + bn - high.len()) * Limb::BITS as usize)) - from_limbs(&high);
        assert!(shortfall == 0 || shortfall == 1, "{} limbs of {an} by {bn}", high.len());
    }
}

fn quotients_and_roots_beside_each_threshold() {
    let rng = &mut Rng::with_seed(2);
    for n in around(&[
        profile().div_vector,
        profile().div_recursive,
        profile().div_newton,
        profile().div_newton_reused,
        profile().reciprocal_newton,
        profile().reused_fft,
        profile().subproduct_fft,
        profile().sqrt_newton,
    ]) {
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

fn gcds_and_powers_beside_each_threshold() {
    let rng = &mut Rng::with_seed(3);
    for n in around(&[profile().gcd_half, 3 * profile().half_gcd_recursive]) {
        let (a, b) = (number(rng, n), number(rng, n));
        let (gcd, s, t) = a.gcd_ext(&b);
        assert!(gcd == a.gcd(&b) && gcd == s * &a + t * &b, "{n}");
        assert!([a, b].iter().all(|x| oracle(x).is_multiple_of(&oracle(&gcd))), "{n}");
    }
    for n in around(&[profile().pow_mod_division, profile().div_newton_reused]).filter(|&n| n < 2100) {
        let (base, modulus) = (number(rng, n), number(rng, n) | 1);
        assert!(base.pow_mod(7, &modulus) == base.pow(7) % modulus, "{n}");
    }
}

/// A modulus of every length up to division, with a top limb of any size. The power of a multiple of its root is zero.
fn powers_of_each_length() {
    let rng = &mut Rng::with_seed(13);
    for n in 1..=profile().pow_mod_division.min(105) + 1 {
        let (base, modulus, exponent) = (number(rng, n), number(rng, n) | 1, number(rng, if n < 24 { 3 } else { 1 }));
        let exponent = if n < 24 { exponent } else { exponent & 0xfff };
        let expected = oracle(&base).modpow(&oracle(&exponent), &oracle(&modulus));
        assert!(oracle(&base.pow_mod(&exponent, &modulus)) == expected, "{n}");
        let root = number(rng, n.div_ceil(2)) | 1;
        assert!(root.pow_mod(3, root.square()) == 0, "{n}");
    }
}

/// Where there is one, and nowhere else.
fn the_vector_multiplier_is_inherited() {
    let rng = &mut Rng::with_seed(14);
    let (a, b, long) = (number(rng, 60), number(rng, 30) | 1, number(rng, 300));
    let (text, other) = (long.to_string_radix(10), number(rng, 300));
    let works: [(&str, &dyn Fn()); 9] = [
        ("vector", &|| _ = &b * (&b + 1)),
        ("vector", &|| _ = b.square()),
        ("vector", &|| _ = &long * (&b >> (18 * Limb::BITS))),
        ("vector division", &|| _ = long.div_rem(&a, Rounding::Trunc)),
        ("vector", &|| _ = long.sqrt()),
        ("vector", &|| _ = long.gcd(&other)),
        ("vector division", &|| _ = long.to_string_radix(10)),
        ("vector", &|| _ = Int::from_str_radix(&text, 10)),
        ("vector power", &|| _ = a.pow_mod(5, &b)),
    ];
    let is_tuned = cfg!(feature = "subquadratic") && !cfg!(feature = "force-least-thresholds");
    for (index, (name, work)) in works.into_iter().enumerate().filter(|_| is_tuned) {
        assert_eq!(trace::of(work).contains(&name), NATIVE.vector_multiplier().is_some(), "{index}");
    }
}

fn text_beside_each_threshold() {
    let rng = &mut Rng::with_seed(4);
    for n in around(&[
        profile().print_split,
        profile().parse_split,
        2 * profile().reused_fft,
        4 * profile().div_newton_reused,
        6 * profile().div_newton_reused,
    ]) {
        for radix in [10, 7] {
            let value = number(rng, n);
            let text = oracle(&value).to_str_radix(radix);
            assert!(value.to_string_radix(radix) == text && Int::from_str_radix(&text, radix) == Ok(value), "{n}");
        }
    }
}

/// Each length ends in another number of bits. Beside a square the last step is at its extremes, and a root whose low
/// limbs are all ones takes the largest quotient at every step.
fn roots_of_every_length_in_bits() {
    let rng = &mut Rng::with_seed(10);
    let limb = Limb::BITS as usize;
    for bits in (1..=(profile().sqrt_estimate.min(12) + 4) * limb).chain(40 * limb - 20..=40 * limb + 1) {
        let top = Int::from(1) << (bits - 1);
        let any = (number(rng, bits / limb + 1) & (&top - 1)) | &top;
        for root in [&any | ((Int::from(1) << rng.usize(..bits)) - 1), &top * 2 - 1, any, top] {
            let between = number(rng, bits / limb + 1) % &root;
            for remainder in [Int::new(), between, &root * 2] {
                let a = root.square() + &remainder;
                assert!(a.sqrt() == root && a.sqrt_rem() == (root.clone(), remainder), "{a}");
            }
        }
    }
}

/// Numbers built backward from their quotients, some of which are so long that a half-gcd stalls at them.
fn half_gcds_with_long_quotients() {
    let rng = &mut Rng::with_seed(11);
    let len = profile().gcd_half.min(900) * 3 / 2 + 30;
    for longest in [1, 3, len / 16, len / 4, len / 2] {
        let (common, ones_only) = (number(rng, 3), longest == 1);
        let (mut a, mut b) = (common.clone(), Int::new());
        while a.limbs().len() < len {
            let quotient_len = if rng.usize(..8) == 0 { rng.usize(1..=longest) } else { 1 };
            let quotient = if ones_only { Int::from(1) } else { number(rng, quotient_len) };
            (a, b) = (&a * quotient + b, a);
        }
        let (gcd, s, t) = a.gcd_ext(&b);
        assert!(gcd == common && b.gcd(&a) == common && s * &a + t * &b == common, "{longest}");
    }
}

/// From the lengths that the manual gives, whether or not normalizing makes the dividend longer.
fn forced_algorithms_run() {
    let rng = &mut Rng::with_seed(12);
    let products = [
        (MulAlgorithm::Schoolbook, "schoolbook", 1),
        (MulAlgorithm::Columns, "columns", 1),
        (MulAlgorithm::Karatsuba, "karatsuba", 2),
        (MulAlgorithm::Toom, "toom", 5),
        (MulAlgorithm::Fft, "fft", 1),
    ];
    let shapes = |short: usize, long: usize| {
        (short..short + 6).chain([160]).flat_map(move |x| [long, long + 1, long + 2, 13, 330].map(|y| (x, y)))
    };
    for (index, &(algorithm, name, least)) in products.iter().enumerate().filter(|(_, product)| product.0.is_built()) {
        for (an, bn) in shapes(least, least) {
            let (a, b, mut product) = (number(rng, an), number(rng, bn), Int::new());
            let ran = trace::of(|| product.set_mul_with(&a, &b, algorithm).unwrap());
            assert!(ran.contains(&name) && product == &a * &b, "{name}, {an} by {bn}: {ran:?}");
            assert!(products[index + 1..].iter().all(|later| !ran.contains(&later.1)), "{name}, {an} by {bn}: {ran:?}");
        }
    }
    let quotients = [
        (DivAlgorithm::Long, None, 1, 1),
        (DivAlgorithm::Recursive, Some("recursive"), 4, 4),
        (DivAlgorithm::Newton, Some("newton"), 2, 1),
    ];
    for (algorithm, name, least_divisor, least_quotient) in
        quotients.into_iter().filter(|quotient| quotient.0.is_built())
    {
        for ((dn, qn), _) in
            shapes(least_divisor, least_quotient).flat_map(|shape| [(shape, 0), (shape, 1), (shape, 2)])
        {
            let (expected, d) = (number(rng, qn), number(rng, dn));
            let (a, mut q, mut r) = (&expected * &d + &d - 1, Int::new(), Int::new());
            let ran = trace::of(|| q.set_div_rem_with(&mut r, &a, &d, algorithm).unwrap());
            assert!(name.map_or(ran.is_empty(), |name| ran.contains(&name)), "{algorithm:?}, {qn} by {dn}: {ran:?}");
            assert!(q == expected && r == d - 1, "{algorithm:?}, {qn} by {dn}");
        }
    }
}
