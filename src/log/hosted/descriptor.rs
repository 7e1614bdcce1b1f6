//! A file that is open for appending.

use std::fs::{self, File, Metadata};
use std::io::{self, Write};
use std::path::Path;

/// Tells files apart whatever their names: the device and the inode.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Identity(u64, u64);

impl Identity {
    #[cfg(unix)]
    fn of(metadata: &Metadata) -> Option<Self> {
        use std::os::unix::fs::MetadataExt;
        Some(Self(metadata.dev(), metadata.ino()))
    }

    #[cfg(not(unix))]
    fn of(_: &Metadata) -> Option<Self> {
        None
    }

    /// The file that `path` names now.
    pub fn at(path: &Path) -> Option<Self> {
        Self::of(&fs::metadata(path).ok()?)
    }
}

pub struct Descriptor {
    pub file: File,
    pub identity: Option<Identity>,
    pub is_regular: bool,
    /// The last byte written was not the end of a line.
    mid_line: bool,
}

impl Descriptor {
    /// Opens `path`, creating it and its folders as needed.
    pub fn open(path: &Path) -> io::Result<Self> {
        let open = || File::options().append(true).create(true).open(path);
        let file = match (open(), path.parent()) {
            (Err(error), Some(folder)) if error.kind() == io::ErrorKind::NotFound => {
                fs::create_dir_all(folder)?;
                open()?
            }
            (result, _) => result?,
        };
        let metadata = file.metadata()?;
        Ok(Self { file, identity: Identity::of(&metadata), is_regular: metadata.is_file(), mid_line: false })
    }

    /// This file's size, if `path` still names it.
    pub fn size_at(&self, path: &Path) -> Option<u64> {
        fs::metadata(path).ok().filter(|found| Identity::of(found) == self.identity).map(|found| found.len())
    }

    /// Whether `path` names another file than this, or none.
    pub fn has_left(&self, path: &Path) -> bool {
        self.size_at(path).is_none()
    }

    /// Writes `bytes`, in one call if the system takes them all, and leaves in them what was not written.
    pub fn write(&mut self, bytes: &mut &[u8]) -> io::Result<()> {
        while !bytes.is_empty() {
            match self.file.write(bytes) {
                Ok(0) => return Err(io::ErrorKind::WriteZero.into()),
                Ok(count) => {
                    self.mid_line = bytes[count - 1] != b'\n';
                    *bytes = &bytes[count..];
                }
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        Ok(())
    }

    /// Ends the line that a full disk cut short, so that the next record does not join it.
    pub fn end_torn_line(&mut self) -> io::Result<()> {
        if self.mid_line { self.write(&mut &b"\n"[..]) } else { Ok(()) }
    }

    pub fn is_mid_line(&self) -> bool {
        self.mid_line
    }
}
