//! The process's open log files, each with a count of its users.
//!
//! The key is the resolved path, which outlasts rotation, as the inode does not. The table's lock is never held with
//! a file's, so a write that blocks holds up no other file.

use core::hash::{BuildHasher, BuildHasherDefault};
use std::hash::DefaultHasher;
use std::path::Path;
use std::sync::Mutex;
use std::{fs, io};

use hashbrown::HashTable;

use super::descriptor::{Descriptor, Identity};
use super::file::OpenFile;
use super::{bounded, out_of_memory};
use crate::Global;
use crate::log::lock::acquire;
use crate::log::shared::Shared;

struct Entry {
    file: Shared<OpenFile, Global>,
    /// As first opened.
    identity: Option<Identity>,
    users: usize,
}

impl Entry {
    /// Finds hard links and pipes, which a path does not.
    fn leads_to(&self, identity: Identity) -> bool {
        self.file.path.as_deref().map_or(self.identity, Identity::at) == Some(identity)
    }
}

static TABLE: Mutex<HashTable<Entry>> = Mutex::new(HashTable::new());

fn hash(path: Option<&Path>) -> u64 {
    BuildHasherDefault::<DefaultHasher>::new().hash_one(path.map(Path::as_os_str))
}

/// Counts a new user of the file at `path`, who must call [`close`].
pub fn open(path: &Path) -> io::Result<Shared<OpenFile, Global>> {
    let descriptor = Descriptor::open(bounded(path)?)?;
    let identity = descriptor.identity;
    let path = match fs::canonicalize(path) {
        // A rotation has just moved the file away.
        Err(_) if descriptor.is_regular => Descriptor::open(path).and_then(|_| fs::canonicalize(path)).ok(),
        resolved => resolved.ok(),
    };
    let key = hash(path.as_deref());

    let mut table = acquire(&TABLE);
    let known = match table.find_mut(key, |entry| path.is_some() && entry.file.path == path) {
        Some(entry) => Some(entry),
        None => identity.and_then(|identity| table.iter_mut().find(|entry| entry.leads_to(identity))),
    };
    if let Some(entry) = known {
        entry.users += 1;
        let file = entry.file.clone();
        drop(table);
        // The file may have been moved or deleted since it was opened. A fault will show again at the next write.
        let _ = file.follow_path();
        return Ok(file);
    }

    let rehash = |entry: &Entry| hash(entry.file.path.as_deref());
    let file = Shared::try_new_in(OpenFile::new(path, descriptor), Global).map_err(out_of_memory)?;
    table.try_reserve(1, rehash).map_err(out_of_memory)?;
    table.insert_unique(key, Entry { file: file.clone(), identity, users: 1 }, rehash);
    Ok(file)
}

/// Counts one user less. After the last, the descriptor closes with the caller's reference.
pub fn close(file: &Shared<OpenFile, Global>) {
    let mut table = acquire(&TABLE);
    if let Ok(mut entry) = table.find_entry(hash(file.path.as_deref()), |entry| entry.file.is(file)) {
        entry.get_mut().users -= 1;
        if entry.get().users == 0 {
            entry.remove();
        }
    }
    if table.is_empty() {
        // Leaves nothing for a leak checker to report.
        *table = HashTable::new();
    }
}
