//! Which records a destination takes, and in which layout.

use core::fmt;
use core::ops::{BitAnd, BitOr, Not};

use super::Severity;

impl Severity {
    /// Every severity, from least to most.
    pub const ALL: [Self; 6] =
        [Self::Trace, Self::Debug, Self::Information, Self::Warning, Self::Error, Self::Critical];

    /// The name that records show, such as `WARNING`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Trace => "TRACE",
            Self::Debug => "DEBUG",
            Self::Information => "INFORMATION",
            Self::Warning => "WARNING",
            Self::Error => "ERROR",
            Self::Critical => "CRITICAL",
        }
    }

    /// Reads a name in any letter case, or one of the synonyms `info`, `warn` and `fatal`.
    pub fn from_name(name: &str) -> Option<Self> {
        let synonyms = [("info", Self::Information), ("warn", Self::Warning), ("fatal", Self::Critical)];
        let mut names = Self::ALL.into_iter().map(|severity| (severity.name(), severity)).chain(synonyms);
        names.find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|(_, severity)| severity)
    }
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// A set of severities. `|`, `&` and `!` combine sets, and `Severity::Debug | Severity::Error` makes one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Severities(u8);

impl Severities {
    /// The empty set.
    pub const NONE: Self = Self(0);
    /// All six severities.
    pub const ALL: Self = Self((1 << Severity::ALL.len()) - 1);

    /// `severity` alone.
    pub const fn only(severity: Severity) -> Self {
        Self(1 << severity as u8)
    }

    /// `threshold` and everything above it.
    pub const fn at_least(threshold: Severity) -> Self {
        Self(Self::ALL.0 << threshold as u8 & Self::ALL.0)
    }

    /// The set with bit n for the nth severity, or `None` if any other bit is set.
    pub const fn from_bits(bits: u32) -> Option<Self> {
        if bits <= Self::ALL.0 as u32 { Some(Self(bits as u8)) } else { None }
    }

    /// Whether `severity` is in the set.
    #[inline]
    pub const fn contains(self, severity: Severity) -> bool {
        self.0 & Self::only(severity).0 != 0
    }
}

impl From<Severity> for Severities {
    fn from(severity: Severity) -> Self {
        Self::only(severity)
    }
}

impl<T: Into<Severities>> BitOr<T> for Severities {
    type Output = Self;

    fn bitor(self, other: T) -> Self {
        Self(self.0 | other.into().0)
    }
}

impl<T: Into<Severities>> BitOr<T> for Severity {
    type Output = Severities;

    fn bitor(self, other: T) -> Severities {
        Severities::only(self) | other
    }
}

impl BitAnd for Severities {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl Not for Severities {
    type Output = Self;

    fn not(self) -> Self {
        Self(!self.0 & Self::ALL.0)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Layout {
    Text,
    Json,
}

/// What a destination writes: which severities, as text or as JSON. A severity or a set converts to the text form.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Output {
    pub(super) severities: Severities,
    pub(super) layout: Layout,
}

impl Output {
    /// Lines in the builder's format.
    pub fn text(severities: impl Into<Severities>) -> Self {
        Self { severities: severities.into(), layout: Layout::Text }
    }

    /// One JSON object a line.
    pub fn json(severities: impl Into<Severities>) -> Self {
        Self { severities: severities.into(), layout: Layout::Json }
    }
}

impl<T: Into<Severities>> From<T> for Output {
    fn from(severities: T) -> Self {
        Self::text(severities)
    }
}
