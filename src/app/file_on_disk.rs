//! Notices when another program has changed the open file.

use crate::host::Host;
use crate::scene::file::MAX_BYTES;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::PathBuf;

/// Hashes of the file's contents. None if there is no file, or it cannot be read.
#[derive(Default)]
pub struct FileOnDisk {
    /// As it was opened or saved.
    known: Option<u64>,
    /// As it was when last looked at, so that each change is reported once.
    seen: Option<u64>,
}

fn contents(host: &dyn Host, path: Option<&PathBuf>) -> Option<u64> {
    let bytes = crate::mesh::file::read(host, path?, MAX_BYTES).ok()?;
    let mut hasher = DefaultHasher::new();
    bytes.hash(&mut hasher);
    // An editor may empty the file for a moment while it saves.
    (!bytes.is_empty()).then(|| hasher.finish())
}

impl FileOnDisk {
    pub fn read(host: &dyn Host, path: Option<&PathBuf>) -> Self {
        let known = contents(host, path);
        Self { known, seen: known }
    }

    /// Whether a save would overwrite someone else's changes.
    pub fn differs(&self, host: &dyn Host, path: Option<&PathBuf>) -> bool {
        contents(host, path).is_some_and(|now| Some(now) != self.known)
    }

    /// Whether it has changed since the last call.
    pub fn look(&mut self, host: &dyn Host, path: Option<&PathBuf>) -> bool {
        contents(host, path).is_some_and(|now| self.seen.replace(now) != Some(now))
    }
}
