//! The real disk, threads and clock.

use crate::host::{FileKind, Host, ReadAndSeek};
use crate::mesh::obj::{is_in_archive, through_archive};
use std::fs::File;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::sync::LazyLock;
use std::time::Instant;

pub struct Machine;

impl Host for Machine {
    fn kind_of(&self, path: &Path) -> io::Result<FileKind> {
        if is_in_archive(self, path)
            && let Some(kind) = through_archive(self, path, |zip, inside| zip.kind_of(inside))
        {
            return kind;
        }
        let about = path.metadata()?;
        Ok(if about.is_file() {
            FileKind::Regular { bytes: about.len() }
        } else if about.is_dir() {
            FileKind::Folder
        } else {
            FileKind::Other
        })
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn ReadAndSeek>> {
        if is_in_archive(self, path)
            && let Some(file) = through_archive(self, path, |zip, inside| zip.open(inside))
        {
            return file;
        }
        Ok(Box::new(File::open(path)?))
    }

    fn entries(&self, folder: &Path, limit: usize) -> Vec<PathBuf> {
        if let Some(entries) =
            through_archive(self, folder, |zip, inside| zip.entries(inside, limit))
        {
            return entries
                .iter()
                .filter_map(|entry| Some(folder.join(entry.file_name()?)))
                .collect();
        }
        let entries = folder.read_dir().into_iter().flatten().flatten();
        entries.take(limit).map(|entry| entry.path()).collect()
    }

    fn resolve(&self, path: &Path) -> PathBuf {
        dunce::canonicalize(path)
            .or_else(|_| std::path::absolute(path))
            .unwrap_or_else(|_| path.to_owned())
    }

    fn create_folder(&self, path: &Path) -> io::Result<()> {
        std::fs::create_dir_all(path).map_err(in_plain_words)
    }

    fn write(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        write_atomically(&self.resolve(path), bytes).map_err(in_plain_words)
    }

    fn seconds(&self) -> f64 {
        static START: LazyLock<Instant> = LazyLock::new(Instant::now);
        START.elapsed().as_secs_f64()
    }

    fn spawn(&self, work: Box<dyn FnOnce() + Send>) {
        // With a pool of its own, its parallel loops never land on the thread that draws the window.
        let in_own_pool = move || match rayon::ThreadPoolBuilder::new().build() {
            Ok(pool) => pool.install(work),
            Err(_) => work(),
        };
        // If no thread can be had, the task reports itself lost.
        let _ = std::thread::Builder::new().spawn(in_own_pool);
    }

    fn font_with(&self, letter: char) -> Option<crate::host::FontFile> {
        super::system_fonts::font_with(letter)
    }

    fn web_page(&self) -> Option<String> {
        let program = self.folder_of(&self.resolve(&std::env::current_exe().ok()?));
        // In a package, in a macOS bundle, and in Cargo's target folder.
        [".", "../Resources", "../dist"].iter().find_map(|folder| {
            std::fs::read_to_string(program.join(folder).join("frustum-lab.html")).ok()
        })
    }

    fn side_by_side(&self, here: &mut dyn FnMut(), beside: &mut (dyn FnMut() + Send)) {
        let had_a_thread = std::thread::scope(|scope| {
            let thread = std::thread::Builder::new().spawn_scoped(scope, &mut *beside);
            here();
            // Work that panics leaves no result, which its caller notices.
            thread.map(|thread| drop(thread.join())).is_ok()
        });
        if !had_a_thread {
            beside();
        }
    }
}

/// Writes beside the file and then renames, so that a failure leaves the old file whole.
fn write_atomically(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let existing = path.metadata().ok();
    match &existing {
        // A device must not be replaced, and a folder gives its own error.
        Some(about) if !about.is_file() => return std::fs::write(path, bytes),
        Some(about) if about.permissions().readonly() => {
            return Err(io::Error::other("the file is read-only"));
        }
        _ => {}
    }
    let create = |draft: &Path| File::create_new(draft);
    let draft = tempfile::Builder::new().make_in(Machine.folder_of(path), create);
    // The full error would name the draft, which means nothing to the user.
    let draft = draft.map_err(|error| io::Error::from(error.kind()))?;
    draft.as_file().write_all(bytes)?;
    if let Some(about) = existing {
        // A FAT stick has no permissions to set, and that must not fail the save.
        let _ = draft.as_file().set_permissions(about.permissions());
    }
    draft.as_file().sync_all()?;
    draft.persist(path).map(drop).map_err(|error| error.error)
}

fn in_plain_words(error: io::Error) -> io::Error {
    let cause = match error.kind() {
        ErrorKind::StorageFull => "the disk is full",
        ErrorKind::QuotaExceeded => "your disk quota is full",
        ErrorKind::FileTooLarge => "the file is too large for this disk",
        ErrorKind::ReadOnlyFilesystem => "the disk is read-only",
        ErrorKind::PermissionDenied => {
            "the folder or the file is read-only for you (permission denied)"
        }
        ErrorKind::NotFound => "its folder does not exist",
        _ => return error,
    };
    io::Error::new(error.kind(), cause)
}
