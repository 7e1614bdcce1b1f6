//! The little that a component needs to know of a logger.

/// How much a record matters, from least to most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Severity {
    /// Step-by-step detail.
    Trace,
    /// Detail for a developer.
    Debug,
    /// Normal operation.
    Information,
    /// Something unexpected that was handled.
    Warning,
    /// An operation failed.
    Error,
    /// The program cannot go on.
    Critical,
}

/// Something that takes log records, such as the logger given to a map.
pub trait Log {
    /// Whether a record of this severity would go anywhere.
    fn enabled(&self, severity: Severity) -> bool;

    /// Takes one record, whose message is the concatenation of `pieces`.
    ///
    /// Pieces rather than [`core::fmt::Arguments`] keep `core::fmt` out of firmware images. A failure to write is not
    /// the component's concern, so none is returned.
    fn record(&self, severity: Severity, pieces: &[&[u8]]);
}
