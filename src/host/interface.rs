//! The one trait that a way in implements.

use std::io::{self, Read, Seek};
use std::path::{Path, PathBuf};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    Regular {
        bytes: u64,
    },
    Folder,
    /// A device, a pipe or a socket.
    Other,
}

pub struct FontFile {
    pub bytes: Vec<u8>,
    /// Of the face, in a file that has several.
    pub index: u32,
}

pub trait ReadAndSeek: Read + Seek + Send {}

impl<T: Read + Seek + Send> ReadAndSeek for T {}

pub trait Host: Send + Sync {
    fn kind_of(&self, path: &Path) -> io::Result<FileKind>;

    fn open(&self, path: &Path) -> io::Result<Box<dyn ReadAndSeek>>;

    /// At most `limit` of the folder's entries, in any order.
    fn entries(&self, folder: &Path, limit: usize) -> Vec<PathBuf>;

    /// The absolute path with `.`, `..` and links resolved, as far as it exists.
    fn resolve(&self, path: &Path) -> PathBuf;

    fn create_folder(&self, path: &Path) -> io::Result<()>;

    /// Writes all or nothing: after a failure the old file is whole, and the error words the cause.
    fn write(&self, path: &Path, bytes: &[u8]) -> io::Result<()>;

    /// Seconds since some fixed moment.
    fn seconds(&self) -> f64;

    /// Runs `work` in the background. A host without threads runs it before it returns.
    fn spawn(&self, work: Box<dyn FnOnce() + Send>) {
        work();
    }

    /// Runs both at once, and returns when both have. A host without threads runs them in turn.
    fn side_by_side(&self, here: &mut dyn FnMut(), beside: &mut (dyn FnMut() + Send)) {
        here();
        beside();
    }

    /// One of the system's fonts that has this letter.
    fn font_with(&self, _letter: char) -> Option<FontFile> {
        None
    }

    /// The text of frustum-lab.html, from which a lesson's own page is made.
    fn web_page(&self) -> Option<String> {
        None
    }

    fn is_file(&self, path: &Path) -> bool {
        matches!(self.kind_of(path), Ok(FileKind::Regular { .. }))
    }

    fn is_folder(&self, path: &Path) -> bool {
        matches!(self.kind_of(path), Ok(FileKind::Folder))
    }

    fn exists(&self, path: &Path) -> bool {
        self.kind_of(path).is_ok()
    }

    /// As [`Self::resolve`], but the file keeps its own name even if it is a link.
    fn absolute(&self, path: &Path) -> PathBuf {
        match path.file_name() {
            Some(name) => self.folder_of(path).join(name),
            None => self.resolve(path),
        }
    }

    fn folder_of(&self, file: &Path) -> PathBuf {
        let folder = file
            .parent()
            .filter(|folder| !folder.as_os_str().is_empty());
        self.resolve(folder.unwrap_or(Path::new(".")))
    }
}
