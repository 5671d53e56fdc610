//! The copy of unsaved work that outlives a crash. The way in decides where it is kept.

use crate::host::Host;
use crate::scene::{Document, file};
use serde::{Deserialize, Serialize};
use std::path::{Path, PathBuf};

#[derive(Clone)]
pub struct RecoveryCopy {
    pub path: Option<PathBuf>,
    pub step: usize,
    pub document: Document,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct StoredCopy {
    /// The file that the work belongs to, if it has one.
    pub path: Option<PathBuf>,
    pub title: String,
    pub step: usize,
    /// What a save would have written.
    pub text: String,
}

/// A copy that an earlier run has left behind.
#[derive(Clone, Debug)]
pub struct RecoveryOffer {
    pub file: PathBuf,
    pub minutes_old: usize,
    pub copy: StoredCopy,
}

impl RecoveryCopy {
    pub fn is_same_as(&self, other: &Self) -> bool {
        self.path == other.path
            && self.step == other.step
            && self.document.is_same_as(&other.document)
    }

    /// For keeping in `file`. Models are named relative to the work's own file, or else to that one.
    pub fn stored(&self, host: &dyn Host, file: &Path) -> Result<StoredCopy, String> {
        // TOML holds only Unicode.
        let path = self.path.clone().filter(|path| path.to_str().is_some());
        let text = file::text_for(host, path.as_deref().unwrap_or(file), &self.document)?;
        Ok(StoredCopy {
            path,
            title: self.document.lesson.title.clone(),
            step: self.step,
            text,
        })
    }
}
