//! A log file: its buffer, and when it rotates.

use std::fs::TryLockError;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard};

use allocator_api2::vec::Vec;

use super::descriptor::Descriptor;
use super::rotation::{self, Rotation};
use super::{out_of_memory, table};
use crate::Global;
use crate::log::lock::acquire;
use crate::log::shared::{Shared, try_append};
use crate::log::{Severity, WriteError};

/// Buffering and rotation for [`Builder::add_file_with`](crate::log::Builder::add_file_with). By default, neither.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[must_use]
pub struct FileOptions {
    buffer_size: usize,
    rotation: Option<Rotation>,
}

impl FileOptions {
    /// A buffer size that suits most uses.
    pub const DEFAULT_BUFFER_SIZE: usize = 64 * 1024;

    /// No buffering and no rotation.
    pub const fn new() -> Self {
        Self { buffer_size: 0, rotation: None }
    }

    /// Holds back up to `size` bytes of whole records; 0 holds back none. They are written when the buffer is full, at
    /// a record of [`Severity::Error`] or above, on [`flush`](crate::log::Logger::flush), and when the last clone of
    /// the logger is dropped.
    pub const fn buffer(self, size: usize) -> Self {
        Self { buffer_size: size, ..self }
    }

    /// Starts a new file before a record would take this one above `size` bytes, and keeps `keep` older ones, from
    /// `<path>.1`, the newest, to `<path>.<keep>`. Neither number may be 0.
    ///
    /// Rotation belongs to the file: once a logger with it is built, it holds for all that write there.
    pub const fn rotate(self, size: u64, keep: u32) -> Self {
        Self { rotation: Some(Rotation { size, keep }), ..self }
    }

    pub(super) fn is_valid(self) -> bool {
        self.rotation.is_none_or(|rotation| rotation.size > 0 && rotation.keep > 0)
    }
}

/// One use of a file in the table.
pub struct LogFile {
    file: Shared<OpenFile, Global>,
    options: FileOptions,
}

impl LogFile {
    pub fn open(path: &Path, options: FileOptions) -> io::Result<Self> {
        let this = Self { file: table::open(path)?, options };
        let mut state = this.file.lock();
        let missing = options.buffer_size.saturating_sub(state.pending.len());
        let reserved = state.pending.try_reserve_exact(missing);
        drop(state);
        reserved.map(|()| this).map_err(out_of_memory)
    }

    pub fn is(&self, other: &Self) -> bool {
        self.file.is(&other.file)
    }

    pub fn apply_rotation(&self) {
        if self.options.rotation.is_some() {
            self.file.lock().output.rotation = self.options.rotation;
        }
    }

    #[inline]
    pub fn write(&self, severity: Severity, line: &[u8]) -> Result<(), WriteError> {
        let path = self.file.path.as_deref();
        let mut state = self.file.lock();
        // Unbuffered users pass here too, which keeps the file in the order of the calls.
        if state.pending.len() + line.len() > self.options.buffer_size {
            state.drain(path)?;
        }
        if state.pending.is_empty() {
            state.output.descriptor.end_torn_line()?;
        }
        if line.len() > self.options.buffer_size {
            return Ok(state.output.write(path, &mut &*line)?);
        }
        try_append(&mut state.pending, line)?;
        if severity >= Severity::Error {
            state.drain(path)?;
        }
        Ok(())
    }

    pub fn drain(&self) -> Result<(), WriteError> {
        Ok(self.file.lock().drain(self.file.path.as_deref())?)
    }

    pub fn flush(&self) -> Result<(), WriteError> {
        self.drain()?;
        self.file.lock().output.rotation_failure.take().map_or(Ok(()), Err)
    }

    pub fn reopen(&self) -> Result<(), WriteError> {
        Ok(self.file.follow_path()?)
    }
}

impl Drop for LogFile {
    fn drop(&mut self) {
        table::close(&self.file);
    }
}

/// What all users of one file share.
pub struct OpenFile {
    /// Absolute and free of symbolic links. A pipe reached through `/dev/fd` has none.
    pub path: Option<PathBuf>,
    state: CacheAligned<Mutex<State>>,
}

/// With `pending` first in [`State`], a buffered record moves one cache line between cores, and no line that other
/// threads only read.
#[repr(align(64))]
struct CacheAligned<T>(T);

impl OpenFile {
    pub fn new(path: Option<PathBuf>, descriptor: Descriptor) -> Self {
        let output = Appender { descriptor, rotation: None, rotation_failure: None };
        Self { path, state: CacheAligned(Mutex::new(State { pending: Vec::new(), output })) }
    }

    #[inline]
    fn lock(&self) -> MutexGuard<'_, State> {
        acquire(&self.state.0)
    }

    /// Moves on to the file that the path names now. What the old file does not take goes to the new one.
    pub fn follow_path(&self) -> io::Result<()> {
        let path = self.path.as_deref();
        let mut state = self.lock();
        let _ = state.drain(path);
        if let Some(path) = path.filter(|path| state.output.descriptor.has_left(path)) {
            state.output.descriptor = Descriptor::open(path)?;
        }
        state.drain(path)
    }
}

#[repr(C)]
struct State {
    /// Buffered lines. Those that a failed write left stay for the next attempt.
    pending: Vec<u8>,
    output: Appender,
}

impl State {
    fn drain(&mut self, path: Option<&Path>) -> io::Result<()> {
        if self.pending.is_empty() {
            return Ok(());
        }
        let mut rest = &self.pending[..];
        let result = self.output.write(path, &mut rest);
        let written = self.pending.len() - rest.len();
        self.pending.drain(..written);
        result
    }
}

struct Appender {
    descriptor: Descriptor,
    rotation: Option<Rotation>,
    /// Kept for the next flush, since the record that met it was written all the same.
    rotation_failure: Option<WriteError>,
}

impl Appender {
    /// Writes whole lines, rotating between them as needed, and leaves in `lines` what was not written.
    fn write(&mut self, path: Option<&Path>, lines: &mut &[u8]) -> io::Result<()> {
        let (Some(rotation), Some(path), true) = (self.rotation, path, self.descriptor.is_regular) else {
            return self.descriptor.write(lines);
        };
        while !lines.is_empty() {
            let count = self.make_room(path, rotation, lines).unwrap_or_else(|error| {
                self.rotation_failure = Some(error.into());
                lines.len()
            });
            let mut part = &lines[..count];
            let result = self.descriptor.write(&mut part);
            *lines = &lines[count - part.len()..];
            result?;
        }
        Ok(())
    }

    /// Rotates if the first of `lines` does not fit, and returns the length of those to write now: at least one.
    fn make_room(&mut self, path: &Path, rotation: Rotation, lines: &[u8]) -> io::Result<usize> {
        let first = lines.iter().position(|&byte| byte == b'\n').map_or(lines.len(), |end| end + 1);
        let mut size = self.current_size(path)?;
        if size > 0 && size.saturating_add(first as u64) > rotation.size && !self.descriptor.is_mid_line() {
            self.rotate(path, rotation.keep)?;
            size = self.current_size(path)?;
        }
        let room = usize::try_from(rotation.size.saturating_sub(size)).unwrap_or(usize::MAX).min(lines.len());
        Ok(lines[..room].iter().rposition(|&byte| byte == b'\n').map_or(first, |end| end + 1))
    }

    /// Asks the system each time and follows the path, since other processes may append to the file or rotate it.
    fn current_size(&mut self, path: &Path) -> io::Result<u64> {
        if let Some(size) = self.descriptor.size_at(path) {
            return Ok(size);
        }
        self.descriptor = Descriptor::open(path)?;
        Ok(self.descriptor.file.metadata()?.len())
    }

    /// Processes that share the file rotate it once: the one that gets its lock renames it, and the others follow.
    fn rotate(&mut self, path: &Path, keep: u32) -> io::Result<()> {
        // A file system without locks still rotates.
        if matches!(self.descriptor.file.try_lock(), Err(TryLockError::WouldBlock)) {
            return Ok(());
        }
        let shifted = if self.descriptor.has_left(path) { Ok(()) } else { rotation::shift(path, keep) };
        let _ = self.descriptor.file.unlock();
        shifted
    }
}
