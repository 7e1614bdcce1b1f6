//! What this processor can do, found once at run time.

use core::arch::x86_64::__cpuid;
use core::ptr;
use core::sync::atomic::{AtomicPtr, AtomicU8, Ordering};

#[cfg(any(test, abak_tune))]
use crate::limbs::arch::stand_in;
use crate::limbs::tuning::{Profile, ice_lake_avx512, ifma, portable, skylake, skylake_avx512, zen3};

/// ADX, AVX2, BMI and FMA, as Intel's have since Broadwell and AMD's since Zen. All those have LZCNT and POPCNT too.
pub const EXTENSIONS: u8 = 1;
/// Dividing two limbs by one takes under 20 cycles, rather than up to 90.
pub const FAST_DIVISION: u8 = 2;
/// AVX-512 F and DQ.
pub const AVX512: u8 = 4;
/// AVX-512 IFMA, with BW and VBMI to move bytes, and VPOPCNTDQ to count bits.
pub const IFMA: u8 = 8;
/// Adding to memory with a carry is quicker than a load, the sum and a store, as on Zen 5. It makes no kind of its own.
pub const MEMORY_CARRIES: u8 = 16;

/// The kinds of processor. One is of the first kind whose features it all has.
const KINDS: [(u8, &Profile); 6] = [
    (EXTENSIONS | FAST_DIVISION | AVX512 | IFMA, &ifma::PROFILE),
    (EXTENSIONS | FAST_DIVISION | AVX512, &ice_lake_avx512::PROFILE),
    (EXTENSIONS | FAST_DIVISION, &zen3::PROFILE),
    (EXTENSIONS | AVX512, &skylake_avx512::PROFILE),
    (EXTENSIONS, &skylake::PROFILE),
    (0, &portable::PROFILE),
];

static FEATURES: AtomicU8 = AtomicU8::new(0);
/// Null until the processor is detected. It is stored after the features.
static PROFILE: AtomicPtr<Profile> = AtomicPtr::new(ptr::null_mut());

/// Whether the processor is known to have `feature`. The answer is final once [`profile`] has been called.
#[inline(always)]
pub fn has(feature: u8) -> bool {
    #[cfg(any(test, abak_tune))]
    if let Some(kind) = stand_in::current() {
        return kind.features & feature != 0;
    }
    FEATURES.load(Ordering::Relaxed) & feature != 0
}

/// [`has`] for code that has no model.
#[inline(always)]
pub fn has_instructions(feature: u8) -> bool {
    #[cfg(any(test, abak_tune))]
    if stand_in::current().is_some_and(|kind| kind.on_model) {
        return false;
    }
    has(feature)
}

#[inline(always)]
pub fn profile() -> &'static Profile {
    // SAFETY: it is null or one of the kinds'.
    unsafe { PROFILE.load(Ordering::Acquire).as_ref() }.unwrap_or_else(detect)
}

#[cold]
fn detect() -> &'static Profile {
    let present = present();
    let (features, profile) = KINDS.into_iter().find(|(needed, _)| needed & !present == 0).unwrap_or(KINDS[5]);
    // The checks of constant time may have set a bit before.
    FEATURES.fetch_or(features | present & MEMORY_CARRIES, Ordering::Relaxed);
    PROFILE.store(ptr::from_ref(profile).cast_mut(), Ordering::Release);
    profile
}

fn present() -> u8 {
    cpufeatures::new!(extensions, "adx", "avx2", "bmi1", "bmi2", "fma");
    cpufeatures::new!(avx512, "avx512f", "avx512dq");
    cpufeatures::new!(ifma, "avx512ifma", "avx512bw", "avx512vbmi", "avx512vpopcntdq");
    // No flag names the divider, but this one came in the same generations: Ice Lake and Zen 3.
    cpufeatures::new!(fast_division, "vaes");
    u8::from(extensions::get()) * EXTENSIONS
        + u8::from(fast_division::get()) * FAST_DIVISION
        + u8::from(avx512::get()) * AVX512
        + u8::from(ifma::get()) * IFMA
        + u8::from(ifma::get() && is_zen5_or_later()) * MEMORY_CARRIES
}

fn is_zen5_or_later() -> bool {
    // AMD's families are 15 plus the extended field.
    __cpuid(0).ebx.to_le_bytes() == *b"Auth" && 15 + (__cpuid(1).eax >> 20 & 0xff) >= 26
}

/// Fast division needs no instruction of its own, and AVX-512 and IFMA have models.
#[cfg(any(test, abak_tune))]
pub fn kinds() -> impl Iterator<Item = stand_in::Kind> {
    let lacks = |features: u8, feature: u8| features & feature & !present() != 0;
    // The tests sum rows both ways on any machine, and the tuner as the library does.
    let extras = |features: u8| {
        let in_memory = if cfg!(test) { features & IFMA != 0 } else { present() & MEMORY_CARRIES != 0 };
        u8::from(in_memory) * MEMORY_CARRIES
    };
    KINDS
        .into_iter()
        .filter(move |&(features, _)| !lacks(features, EXTENSIONS))
        .map(move |(features, profile)| (features | extras(features), profile))
        .map(move |(features, profile)| stand_in::Kind { features, profile, on_model: lacks(features, AVX512 | IFMA) })
}
