//! Finds the file that a lesson, an OBJ or an MTL means, though it was written on another computer.

use super::file::has_extension;
use crate::host::Host;
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use unicode_normalization::UnicodeNormalization;

const MAX_ENTRIES: usize = 100_000;
const MAX_SUBFOLDERS: usize = 64;

pub struct Finder<'a> {
    pub host: &'a dyn Host,
    /// The model or the lesson whose files are looked for.
    owner: &'a Path,
    companions: &'a [PathBuf],
    /// Each folder's entries by their [`key`].
    listings: HashMap<PathBuf, HashMap<String, PathBuf>>,
}

/// Names that differ only in letter case, in how accents are composed or in how a space is escaped have the same key.
fn key(name: &str) -> String {
    name.nfc()
        .collect::<String>()
        .to_lowercase()
        .replace("%20", " ")
        .replace('_', " ")
}

fn key_of(path: &Path) -> String {
    key(&path.file_name().unwrap_or_default().to_string_lossy())
}

pub fn have_same_name(a: &Path, b: &Path) -> bool {
    key_of(a) == key_of(b)
}

fn folder_of(file: &Path) -> &Path {
    file.parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
}

impl<'a> Finder<'a> {
    pub fn new(host: &'a dyn Host, owner: &'a Path, companions: &'a [PathBuf]) -> Self {
        Self {
            host,
            owner,
            companions,
            listings: HashMap::new(),
        }
    }

    pub fn owner(&self) -> &'a Path {
        self.owner
    }

    fn listing(&mut self, folder: &Path) -> &HashMap<String, PathBuf> {
        self.listings.entry(folder.to_owned()).or_insert_with(|| {
            self.host
                .entries(folder, MAX_ENTRIES)
                .into_iter()
                .map(|path| (key_of(&path), path))
                .collect()
        })
    }

    fn walk(&mut self, folder: &Path, parts: &[&str]) -> Option<PathBuf> {
        let end = parts.iter().try_fold(folder.to_owned(), |folder, part| {
            Some(folder.join(part))
                .filter(|exact| self.host.exists(exact))
                .or_else(|| self.listing(&folder).get(&key(part)).cloned())
        });
        end.filter(|path| self.host.is_file(path))
    }

    /// Looks for `written`, as named in the file `from`: first as it stands, then by ever shorter ends of its path.
    pub fn find(&mut self, written: &str, from: &Path) -> Option<PathBuf> {
        let written = written.replace('\\', "/");
        // A network path could hang, and belongs to another computer anyway.
        if Path::new(&written).is_absolute()
            && !written.starts_with("//")
            && self.host.is_file(Path::new(&written))
        {
            return Some(written.into());
        }
        let parts: Vec<_> = written
            .split('/')
            .filter(|part| !matches!(*part, "" | ".") && !part.ends_with(':'))
            .collect();
        let name = *parts.last()?;
        let folders = [folder_of(from), folder_of(self.owner)];
        let mut ends = (parts.len().saturating_sub(32)..parts.len()).map(|start| &parts[start..]);
        ends.find_map(|end| folders.iter().find_map(|folder| self.walk(folder, end)))
            .or_else(|| {
                self.companions
                    .iter()
                    .find(|companion| key_of(companion) == key(name))
                    .cloned()
            })
            .or_else(|| {
                self.subfolders()
                    .iter()
                    .find_map(|folder| self.walk(folder, &[name]))
            })
    }

    fn subfolders(&mut self) -> Vec<PathBuf> {
        let host = self.host;
        let entries = self.listing(folder_of(self.owner)).values();
        let mut folders: Vec<_> = entries
            .filter(|path| host.is_folder(path))
            .cloned()
            .collect();
        folders.sort();
        folders.truncate(MAX_SUBFOLDERS);
        folders
    }

    /// The file beside the model that has the model's own name.
    pub fn namesake(&mut self, extensions: &[&str]) -> Option<PathBuf> {
        let stem = self.owner.file_stem()?.to_string_lossy();
        extensions.iter().find_map(|extension| {
            self.walk(folder_of(self.owner), &[&format!("{stem}.{extension}")])
        })
    }

    /// The companion of this type, if just one came with the model.
    pub fn only_companion(&self, extensions: &[&str]) -> Option<PathBuf> {
        let mut matching = self
            .companions
            .iter()
            .filter(|path| has_extension(path, extensions));
        matching
            .next()
            .filter(|_| matching.next().is_none())
            .cloned()
    }
}
