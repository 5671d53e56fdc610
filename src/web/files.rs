//! The browser's host: one folder in memory. What is dropped goes into it, and what is written is downloaded.

use crate::host::{FileKind, Host, ReadAndSeek};
use crate::mesh::obj::{is_in_archive, through_archive, without_dots};
use std::collections::BTreeMap;
use std::io::{self, Cursor, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

pub const FOLDER: &str = "/";

#[derive(Default)]
struct Contents {
    files: BTreeMap<PathBuf, Arc<[u8]>>,
    written: Vec<PathBuf>,
}

pub struct Files {
    contents: Mutex<Contents>,
    clock: fn() -> f64,
    page: fn() -> String,
}

impl Files {
    pub fn new(clock: fn() -> f64, page: fn() -> String) -> Self {
        Self {
            contents: Mutex::default(),
            clock,
            page,
        }
    }

    fn contents(&self) -> MutexGuard<'_, Contents> {
        self.contents.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn add(&self, path: &Path, bytes: Arc<[u8]>) {
        self.contents().files.insert(self.resolve(path), bytes);
    }

    pub fn bytes(&self, path: &Path) -> Option<Arc<[u8]>> {
        self.contents().files.get(&self.resolve(path)).cloned()
    }

    /// The files that have been written since the last call.
    pub fn take_written(&self) -> Vec<PathBuf> {
        std::mem::take(&mut self.contents().written)
    }

    fn children(&self, folder: &Path) -> Vec<PathBuf> {
        let folder = self.resolve(folder);
        let child =
            |path: &PathBuf| Some(folder.join(path.strip_prefix(&folder).ok()?.iter().next()?));
        let mut children: Vec<_> = self.contents().files.keys().filter_map(child).collect();
        children.dedup();
        children
    }
}

impl Host for Files {
    fn kind_of(&self, path: &Path) -> io::Result<FileKind> {
        if is_in_archive(self, path)
            && let Some(kind) = through_archive(self, path, |zip, inside| zip.kind_of(inside))
        {
            return kind;
        }
        match self.bytes(path) {
            Some(bytes) => Ok(FileKind::Regular {
                bytes: bytes.len() as u64,
            }),
            None if self.resolve(path) == Path::new(FOLDER) || !self.children(path).is_empty() => {
                Ok(FileKind::Folder)
            }
            None => Err(ErrorKind::NotFound.into()),
        }
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn ReadAndSeek>> {
        if is_in_archive(self, path)
            && let Some(file) = through_archive(self, path, |zip, inside| zip.open(inside))
        {
            return file;
        }
        Ok(Box::new(Cursor::new(
            self.bytes(path).ok_or(ErrorKind::NotFound)?,
        )))
    }

    fn entries(&self, folder: &Path, limit: usize) -> Vec<PathBuf> {
        let entries = through_archive(self, folder, |zip, inside| zip.entries(inside, limit));
        let entries = entries.unwrap_or_else(|| self.children(folder));
        let names = entries.iter().filter_map(|entry| entry.file_name());
        names.take(limit).map(|name| folder.join(name)).collect()
    }

    fn resolve(&self, path: &Path) -> PathBuf {
        without_dots(&Path::new(FOLDER).join(path))
    }

    fn create_folder(&self, _: &Path) -> io::Result<()> {
        Ok(())
    }

    fn write(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        self.add(path, bytes.into());
        self.contents().written.push(path.to_owned());
        Ok(())
    }

    fn seconds(&self) -> f64 {
        (self.clock)()
    }

    fn web_page(&self) -> Option<String> {
        Some((self.page)())
    }
}
