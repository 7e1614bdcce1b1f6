//! Kernels that handle several limbs in one vector.

use core::arch::asm;
use core::arch::x86_64::*;

use crate::limbs::Limb;
use crate::limbs::arch::profile;
use crate::limbs::tuning::ALWAYS_SCALAR;
use crate::limbs::word::{BITS, spill, spill_down};

/// `r = a`; any overlap is allowed. Short copies, the usual ones, skip the call to `memmove`.
#[inline(always)]
pub unsafe fn copy(r: *mut Limb, a: *const Limb, n: usize) {
    // SAFETY: the kernel contract; the short cases read everything before they write.
    unsafe {
        if n > 8 {
            r.copy_from(a, n);
        } else if n > 4 {
            for (start, pair) in [0, 2, n - 4, n - 2].map(|start| (start, _mm_loadu_si128(a.add(start).cast()))) {
                _mm_storeu_si128(r.add(start).cast(), pair);
            }
        } else if n > 0 {
            let (second, third) = ((n - 1) / 2, n / 2);
            (*r, *r.add(second), *r.add(third), *r.add(n - 1)) = (*a, *a.add(second), *a.add(third), *a.add(n - 1));
        }
    }
}

/// The kernel of this name. The compiler does not find the vector by itself.
#[inline(always)]
pub fn straddling(a: &[Limb; 3], start: u32) -> [Limb; 2] {
    // SAFETY: every x86-64 processor has these, and both loads lie within `a`.
    unsafe {
        let [own, above] = [0, 1].map(|index| _mm_loadu_si128(a[index..].as_ptr().cast()));
        let [down, up] = [start, BITS.wrapping_sub(start)].map(|count| _mm_cvtsi32_si128(count as i32));
        core::mem::transmute(_mm_or_si128(_mm_srl_epi64(own, down), _mm_sll_epi64(above, up)))
    }
}

/// `r = a << shift`, for `shift < BITS`. `r` may start above `a`.
#[target_feature(enable = "avx2,bmi2")]
pub unsafe fn shl(r: *mut Limb, a: *const Limb, mut n: usize, shift: u32) -> Limb {
    if n == 0 {
        return 0;
    }
    // SAFETY: the kernel contract; going down reads each limb before it is overwritten.
    unsafe {
        let (out, lowest) = (spill(*a.add(n - 1), shift), *a << shift);
        if n > 4 {
            let (up, down) = (_mm256_set1_epi64x(shift.into()), _mm256_set1_epi64x((BITS - shift).into()));
            let shifted = |start: usize| {
                let (own, below) =
                    (_mm256_loadu_si256(a.add(start).cast()), _mm256_loadu_si256(a.add(start - 1).cast()));
                _mm256_or_si256(_mm256_sllv_epi64(own, up), _mm256_srlv_epi64(below, down))
            };
            // The last vector overlaps the one before it, so it is read first.
            let last = shifted(1);
            while n > 5 {
                n -= 4;
                _mm256_storeu_si256(r.add(n).cast(), shifted(n));
            }
            _mm256_storeu_si256(r.add(1).cast(), last);
        } else {
            for i in [3, 2, 1] {
                if i < n {
                    *r.add(i) = *a.add(i) << shift | spill(*a.add(i - 1), shift);
                }
            }
        }
        *r = lowest;
        out
    }
}

/// `r = a >> shift`, for `shift < BITS`. `r` may start below `a`.
#[target_feature(enable = "avx2,bmi2")]
pub unsafe fn shr(r: *mut Limb, a: *const Limb, n: usize, shift: u32) -> Limb {
    if n == 0 {
        return 0;
    }
    // SAFETY: the kernel contract; going up reads each limb before it is overwritten.
    unsafe {
        let (out, highest) = (spill_down(*a, shift), *a.add(n - 1) >> shift);
        if n > 4 {
            let (down, up) = (_mm256_set1_epi64x(shift.into()), _mm256_set1_epi64x((BITS - shift).into()));
            let shifted = |start: usize| {
                let (own, above) =
                    (_mm256_loadu_si256(a.add(start).cast()), _mm256_loadu_si256(a.add(start + 1).cast()));
                _mm256_or_si256(_mm256_srlv_epi64(own, down), _mm256_sllv_epi64(above, up))
            };
            // The last vector overlaps the one before it, so it is read first.
            let (last, mut done) = (shifted(n - 5), 0);
            while done < n - 5 {
                _mm256_storeu_si256(r.add(done).cast(), shifted(done));
                done += 4;
            }
            _mm256_storeu_si256(r.add(n - 5).cast(), last);
        } else {
            for i in [1, 2, 3] {
                if i < n {
                    *r.add(i - 1) = *a.add(i - 1) >> shift | spill_down(*a.add(i), shift);
                }
            }
        }
        *r.add(n - 1) = highest;
        out
    }
}

/// `r = a + b`, or `a - b`.
///
/// Each lane takes the carry that the lane below it generates by itself. That is right unless a lane would pass on a
/// carry that it receives, which needs all its bits set (clear, in a difference). From the first group in which
/// a lane's low half looks so, the scalar loop takes over.
#[target_feature(enable = "avx2")]
pub unsafe fn sum<const SUBTRACT: bool>(mut r: *mut Limb, mut a: *const Limb, mut b: *const Limb, n: usize) -> Limb {
    const VECTORS: usize = 4;
    // With the top bit flipped, the signed comparison orders unsigned values.
    let flip = _mm256_set1_epi64x(i64::MIN);
    let passing = _mm256_set1_epi32(if SUBTRACT { 0 } else { -1 });
    let scalar = if SUBTRACT { super::rows::sub } else { super::rows::add };
    // SAFETY: the kernel contract; a group is read whole before it is written.
    unsafe {
        let (end, head) = (r.add(n), unaligned_head(r, n));
        let mut carries = _mm256_set1_epi64x(if head > 0 { -(scalar(r, a, b, head, 0) as i64) } else { 0 });
        (r, a, b) = (r.add(head), a.add(head), b.add(head));
        let last_start = end.wrapping_sub(4 * VECTORS);
        while r <= last_start {
            let (mut results, mut below, mut extreme) =
                ([flip; VECTORS], carries, _mm256_set1_epi32(if SUBTRACT { -1 } else { 0 }));
            for (index, result) in results.iter_mut().enumerate() {
                let x = _mm256_xor_si256(_mm256_loadu_si256(a.add(4 * index).cast()), flip);
                let y = _mm256_loadu_si256(b.add(4 * index).cast());
                let sum = if SUBTRACT { _mm256_sub_epi64(x, y) } else { _mm256_add_epi64(x, y) };
                let generated = if SUBTRACT { _mm256_cmpgt_epi64(sum, x) } else { _mm256_cmpgt_epi64(x, sum) };
                let received = from_lane_below(below, generated);
                let sum = _mm256_xor_si256(sum, flip);
                (*result, extreme) = if SUBTRACT {
                    (_mm256_add_epi64(sum, received), _mm256_min_epu32(extreme, sum))
                } else {
                    (_mm256_sub_epi64(sum, received), _mm256_max_epu32(extreme, sum))
                };
                below = generated;
            }
            // Only the low halves are looked at, since a number's top limb often has a clear high half.
            if _mm256_movemask_epi8(_mm256_cmpeq_epi32(extreme, passing)) & 0x0f0f_0f0f != 0 {
                break;
            }
            for (index, result) in results.into_iter().enumerate() {
                _mm256_storeu_si256(r.add(4 * index).cast(), result);
            }
            (r, a, b, carries) =
                (advanced(r, 4 * VECTORS).cast_mut(), advanced(a, 4 * VECTORS), advanced(b, 4 * VECTORS), below);
        }
        scalar(r, a, b, end.offset_from_unsigned(r), _mm256_movemask_pd(_mm256_castsi256_pd(carries)) as Limb >> 3)
    }
}

/// `r = a·factor + carry`.
#[inline(always)]
pub unsafe fn mul_limb(r: *mut Limb, a: *const Limb, n: usize, factor: Limb, carry: Limb) -> Limb {
    // SAFETY: the kernel contract.
    unsafe {
        if n >= 2 * ALWAYS_SCALAR && (factor | carry) >> 32 == 0 {
            core::hint::cold_path();
            return mul_half_limb(r, a, n, factor, carry);
        }
        super::rows::mul_limb(r, a, n, factor, carry)
    }
}

/// [`mul_limb`] for a factor and a carry below 2^32, which the vector unit multiplies faster.
///
/// Each lane's product has 96 bits, of which the top 32 go to the lane above. That sum overflows only if the high
/// half of the receiving lane is all ones; from the first vectors in which one is, the scalar loop takes over.
#[target_feature(enable = "avx2")]
unsafe fn mul_half_limb(mut r: *mut Limb, mut a: *const Limb, n: usize, factor: Limb, carry: Limb) -> Limb {
    let factors = _mm256_set1_epi64x(factor as i64);
    // SAFETY: the kernel contract; two vectors are read whole before they are written.
    unsafe {
        if n < profile().vector_half_limb {
            return super::rows::mul_limb(r, a, n, factor, carry);
        }
        let (end, head) = (r.add(n), unaligned_head(r, n));
        let mut tops = _mm256_set1_epi64x(super::rows::mul_limb(r, a, head, factor, carry) as i64);
        (r, a) = (r.add(head), a.add(head));
        let last_start = end.wrapping_sub(8);
        while r <= last_start {
            let products = |start: usize| {
                let limbs = _mm256_loadu_si256(a.add(start).cast());
                let low = _mm256_mul_epu32(limbs, factors);
                let high = _mm256_mul_epu32(_mm256_shuffle_epi32::<0b11_11_01_01>(limbs), factors);
                let high = _mm256_add_epi64(high, _mm256_srli_epi64::<32>(low));
                (_mm256_blend_epi32::<0b1010_1010>(low, _mm256_slli_epi64::<32>(high)), _mm256_srli_epi64::<32>(high))
            };
            let ((first, first_tops), (second, second_tops)) = (products(0), products(4));
            let all_ones = _mm256_cmpeq_epi32(_mm256_max_epu32(first, second), _mm256_set1_epi32(-1));
            if _mm256_movemask_pd(_mm256_castsi256_pd(all_ones)) != 0 {
                break;
            }
            _mm256_storeu_si256(r.cast(), _mm256_add_epi64(first, from_lane_below(tops, first_tops)));
            _mm256_storeu_si256(r.add(4).cast(), _mm256_add_epi64(second, from_lane_below(first_tops, second_tops)));
            (r, a, tops) = (advanced(r, 8).cast_mut(), advanced(a, 8), second_tops);
        }
        super::rows::mul_limb(r, a, end.offset_from_unsigned(r), factor, _mm256_extract_epi64::<3>(tops) as Limb)
    }
}

/// `pointer + count`, hidden from the compiler. It would otherwise give a loop's pointers one shared index, and Intel
/// processors take a step more for each vector instruction that has an index.
#[inline(always)]
fn advanced(pointer: *const Limb, count: usize) -> *const Limb {
    let mut pointer = pointer.wrapping_add(count);
    // SAFETY: it does nothing.
    unsafe { asm!("/* {} */", inout(reg) pointer, options(pure, readonly, nostack, preserves_flags)) };
    pointer
}

/// The limbs to leave to scalar code so that no vector stored straddles two cache lines, if there are enough to repay it.
#[inline(always)]
fn unaligned_head(r: *const Limb, n: usize) -> usize {
    if n >= profile().vector_aligned { r.addr().wrapping_neg() / size_of::<Limb>() % 4 } else { 0 }
}

/// `vector` moved up one lane, with the top lane of `below` coming in.
#[inline]
#[target_feature(enable = "avx2")]
fn from_lane_below(below: __m256i, vector: __m256i) -> __m256i {
    _mm256_alignr_epi8::<8>(vector, _mm256_permute2x128_si256::<0x21>(below, vector))
}
