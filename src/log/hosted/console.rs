//! Standard output and standard error.

use std::io::{self, Write};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Console {
    Stdout,
    Stderr,
}

impl Console {
    /// Bypasses `io::stdout`, which would take a buffer from the process heap and keep a line that it failed to write.
    #[cfg(unix)]
    pub fn write(self, line: &[u8]) -> io::Result<()> {
        use std::os::fd::FromRawFd;
        use std::sync::Mutex;

        /// A pipe takes a long line in parts, which must not mix with another thread's.
        static TURN: Mutex<()> = Mutex::new(());
        let _turn = crate::log::lock::acquire(&TURN);
        // SAFETY: the standard streams belong to the whole process, and this `File` never closes its descriptor.
        let stream = unsafe { std::fs::File::from_raw_fd(if self == Self::Stdout { 1 } else { 2 }) };
        core::mem::ManuallyDrop::new(stream).write_all(line)
    }

    #[cfg(not(unix))]
    pub fn write(self, line: &[u8]) -> io::Result<()> {
        match self {
            Self::Stdout => io::stdout().write_all(line),
            Self::Stderr => io::stderr().write_all(line),
        }
    }
}
