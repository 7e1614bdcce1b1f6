//! What this processor can do, found once at run time.

use core::sync::atomic::{AtomicU8, Ordering};

const DETECTED: u8 = 1;
const EXTENSIONS: u8 = 2;
const FAST_DIVISION: u8 = 4;
const AVX512: u8 = 8;
/// Above the flags stands the column in the table of thresholds.
const COLUMN_SHIFT: u32 = 6;

/// The processor, or 0 until it is detected.
static KNOWN: AtomicU8 = AtomicU8::new(0);

/// The traits of a processor that decide which code runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Processor(u8);

impl Processor {
    /// The processor that this runs on.
    #[inline(always)]
    pub fn current() -> Self {
        match Self::known() {
            Self(0) => Self::detect(),
            known => known,
        }
    }

    /// [`Self::current`] once that has been called, and until then a processor with nothing to offer.
    #[inline(always)]
    pub(super) fn known() -> Self {
        #[cfg(test)]
        if let Some(emulated) = EMULATED.get() {
            return emulated;
        }
        Self(KNOWN.load(Ordering::Relaxed))
    }

    #[cold]
    fn detect() -> Self {
        cpufeatures::new!(extensions, "adx", "avx2", "bmi2", "fma");
        cpufeatures::new!(avx512, "avx512f", "avx512dq");
        // No flag names the divider, but this one came in the same generations: Ice Lake and Zen 3.
        cpufeatures::new!(fast_division, "vaes");
        let flag = |present: bool, flag: u8| if present && extensions::get() { flag } else { 0 };
        Self::new(flag(true, EXTENSIONS) | flag(fast_division::get(), FAST_DIVISION) | flag(avx512::get(), AVX512))
            .adopt()
    }

    fn new(flags: u8) -> Self {
        let column = match (Self(flags).has_extensions(), Self(flags).has_fast_division(), Self(flags).has_avx512()) {
            (false, ..) => 0,
            (true, false, false) => 1,
            (true, false, true) => 2,
            (true, true, _) => 3,
        };
        Self(DETECTED | flags | column << COLUMN_SHIFT)
    }

    fn adopt(self) -> Self {
        KNOWN.store(self.0, Ordering::Relaxed);
        self
    }

    /// ADX, AVX2, BMI2 and FMA, as Intel's have since Broadwell and AMD's since Zen.
    #[inline(always)]
    pub fn has_extensions(self) -> bool {
        self.0 & EXTENSIONS != 0
    }

    /// Whether dividing two limbs by one takes under 20 cycles, rather than up to 90.
    #[inline(always)]
    pub fn has_fast_division(self) -> bool {
        self.0 & FAST_DIVISION != 0
    }

    /// AVX-512 F and DQ, and the extensions.
    #[inline(always)]
    pub fn has_avx512(self) -> bool {
        self.0 & AVX512 != 0
    }

    /// Its column in the table of thresholds.
    #[inline(always)]
    pub fn column(self) -> usize {
        usize::from(self.0 >> COLUMN_SHIFT)
    }

    /// Stops using AVX-512, for the tuner.
    #[cfg(abak_tune)]
    pub fn give_up_avx512() {
        Self::new(Self::current().0 & (EXTENSIONS | FAST_DIVISION)).adopt();
    }
}

#[cfg(test)]
std::thread_local! {
    static EMULATED: core::cell::Cell<Option<Processor>> = const { core::cell::Cell::new(None) };
}

/// Runs `test` as each kind of processor whose instructions this one has.
#[cfg(test)]
pub fn on_each_processor(mut test: impl FnMut()) {
    let runnable = Processor::current().0 | FAST_DIVISION;
    for flags in [0, EXTENSIONS, EXTENSIONS | AVX512, EXTENSIONS | FAST_DIVISION] {
        if flags & runnable == flags {
            EMULATED.set(Some(Processor::new(flags)));
            std::println!("as {:?}", Processor::current());
            test();
        }
    }
    EMULATED.set(None);
}
