//! Moves a full file to `<path>.1`, and the older ones up by one.

use std::io;
use std::path::{Path, PathBuf};
use std::{format, fs};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Rotation {
    pub size: u64,
    pub keep: u32,
}

fn with_suffix(path: &Path, suffix: &dyn core::fmt::Display) -> PathBuf {
    let mut name = path.as_os_str().to_os_string();
    name.push(format!(".{suffix}"));
    name.into()
}

/// Frees `path` for a new file.
///
/// No rename lands on a file that is still kept, and the oldest file is deleted only after all have succeeded. Only
/// the files below the first free number move, so an attempt that fails again and again pushes nothing out.
pub fn shift(path: &Path, keep: u32) -> io::Result<()> {
    let mut taken = 0;
    while taken < keep {
        match fs::symlink_metadata(with_suffix(path, &(taken + 1))) {
            Ok(metadata) if metadata.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
            Ok(_) => taken += 1,
            Err(error) if error.kind() == io::ErrorKind::NotFound => break,
            Err(error) => return Err(error),
        }
    }

    let expired = with_suffix(path, &"expired");
    let mut free = if taken == keep { expired.clone() } else { with_suffix(path, &(taken + 1)) };
    for number in (1..=taken).rev() {
        let older = with_suffix(path, &number);
        fs::rename(&older, &free)?;
        free = older;
    }
    fs::rename(path, free)?;
    // Mostly there is none; one that cannot be deleted is replaced next time.
    let _ = fs::remove_file(expired);
    Ok(())
}
