//! Finds the model in a ZIP or a folder. A ZIP is read in memory, as if it were a folder.

use super::{LoadError, limits};
use crate::host::{FileKind, Host, ReadAndSeek};
use crate::mesh::file::{self, has_extension};
use std::collections::BTreeMap;
use std::io::{self, Cursor, Read};
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use zip::ZipArchive;

const MAX_ENTRIES: usize = 20_000;
const MAX_FOLDER_DEPTH: usize = 3;

pub fn is_zip(path: &Path) -> bool {
    has_extension(path, &["zip"])
}

/// What macOS and other systems put beside the real files.
fn is_hidden(path: &Path) -> bool {
    path.file_name()
        .is_some_and(|name| name.as_encoded_bytes().starts_with(b".") || name == "__MACOSX")
}

/// The files in a folder and a few levels of its subfolders, in the order of their names.
pub fn files_in(host: &dyn Host, folder: &Path) -> Vec<PathBuf> {
    let mut files = Vec::new();
    let mut level = vec![folder.to_owned()];
    let mut left = MAX_ENTRIES;
    for _ in 0..=MAX_FOLDER_DEPTH {
        for folder in std::mem::take(&mut level) {
            let entries = host.entries(&folder, left);
            left -= entries.len();
            for entry in entries.into_iter().filter(|entry| !is_hidden(entry)) {
                if host.is_folder(&entry) {
                    level.push(entry)
                } else {
                    files.push(entry)
                }
            }
        }
    }
    files.sort();
    files
}

/// Of several models, such as levels of detail, the largest is meant.
pub fn largest(host: &dyn Host, files: &[PathBuf], extension: &str) -> Option<PathBuf> {
    let bytes = |path: &&PathBuf| match host.kind_of(path) {
        Ok(FileKind::Regular { bytes }) => bytes,
        _ => 0,
    };
    files
        .iter()
        .rev()
        .filter(|path| has_extension(path, &[extension]))
        .max_by_key(bytes)
        .cloned()
}

struct Member {
    index: usize,
    /// As the archive says. No more than this is ever unpacked.
    bytes: u64,
}

/// A host whose only files are those of one ZIP.
pub struct ZipHost<'a> {
    outer: &'a dyn Host,
    archive: Mutex<ZipArchive<Box<dyn ReadAndSeek>>>,
    members: BTreeMap<PathBuf, Member>,
}

impl<'a> ZipHost<'a> {
    /// The folder that the members seem to lie in.
    pub const ROOT: &'static str = "zip";

    pub fn open(outer: &'a dyn Host, path: &Path) -> Result<Self, LoadError> {
        let damaged = |error: zip::result::ZipError| LoadError::Archive(error.to_string());
        let source = file::open(outer, path, limits::FILE_BYTES)?.into_inner();
        let mut archive = ZipArchive::new(source).map_err(damaged)?;
        if archive.len() > MAX_ENTRIES {
            return Err(LoadError::OverLimit {
                limit: MAX_ENTRIES,
                what: "files in one ZIP",
            });
        }
        let mut members = BTreeMap::new();
        let mut total: u64 = 0;
        for index in 0..archive.len() {
            let member = archive.by_index_raw(index).map_err(damaged)?;
            let name = file::decode(member.name_raw().to_vec())
                .text
                .replace('\\', "/");
            if !name.ends_with('/') {
                total = total.saturating_add(member.size());
                let path = without_dots(&Path::new(Self::ROOT).join(name.trim_start_matches('/')));
                members.insert(
                    path,
                    Member {
                        index,
                        bytes: member.size(),
                    },
                );
            }
        }
        if total > limits::UNPACKED_BYTES {
            return Err(LoadError::OverLimit {
                limit: (limits::UNPACKED_BYTES / 1_000_000) as usize,
                what: "MB when unpacked",
            });
        }
        Ok(Self {
            outer,
            archive: Mutex::new(archive),
            members,
        })
    }

    fn under<'s>(&'s self, folder: &'s Path) -> impl Iterator<Item = &'s Path> {
        let later = self.members.range(folder.to_owned()..);
        later.map_while(move |(path, _)| path.strip_prefix(folder).ok())
    }
}

/// The first ZIP on the way to `path`, or `path` itself if it is one.
fn archive_around<'p>(host: &dyn Host, path: &'p Path) -> Option<&'p Path> {
    let archives: Vec<&Path> = path.ancestors().filter(|folder| is_zip(folder)).collect();
    archives
        .into_iter()
        .rev()
        .find(|archive| host.is_file(archive))
}

pub fn is_in_archive(host: &dyn Host, path: &Path) -> bool {
    path.parent()
        .is_some_and(|folder| archive_around(host, folder).is_some())
}

/// Lets a host treat a ZIP as a folder: `act` is given the ZIP, and the path within it. None if there is no ZIP.
pub fn through_archive<T>(
    host: &dyn Host,
    path: &Path,
    act: impl FnOnce(&dyn Host, &Path) -> T,
) -> Option<T> {
    let archive = archive_around(host, path)?;
    let inside = Path::new(ZipHost::ROOT).join(path.strip_prefix(archive).ok()?);
    Some(act(&ZipHost::open(host, archive).ok()?, &inside))
}

pub fn without_dots(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for part in path {
        if part == ".." {
            plain.pop();
        } else if part != "." {
            plain.push(part);
        }
    }
    plain
}

impl Host for ZipHost<'_> {
    fn kind_of(&self, path: &Path) -> io::Result<FileKind> {
        let path = without_dots(path);
        match self.members.get(&path) {
            Some(member) => Ok(FileKind::Regular {
                bytes: member.bytes,
            }),
            None if self.under(&path).next().is_some() => Ok(FileKind::Folder),
            None => Err(io::ErrorKind::NotFound.into()),
        }
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn ReadAndSeek>> {
        let member = self
            .members
            .get(&without_dots(path))
            .ok_or(io::ErrorKind::NotFound)?;
        let mut archive = self
            .archive
            .lock()
            .map_err(|_| io::Error::other("an earlier read failed"))?;
        let mut bytes = Vec::new();
        // One byte more than it says shows a lie, and lets the checksum be tested.
        archive
            .by_index(member.index)
            .map_err(io::Error::other)?
            .take(member.bytes + 1)
            .read_to_end(&mut bytes)?;
        if bytes.len() as u64 > member.bytes {
            return Err(io::Error::other("it unpacks to more than the ZIP says"));
        }
        Ok(Box::new(Cursor::new(bytes)))
    }

    fn entries(&self, folder: &Path, limit: usize) -> Vec<PathBuf> {
        let folder = without_dots(folder);
        let mut entries: Vec<_> = self
            .under(&folder)
            .filter_map(|rest| Some(folder.join(rest.iter().next()?)))
            .collect();
        entries.dedup();
        entries.truncate(limit);
        entries
    }

    fn resolve(&self, path: &Path) -> PathBuf {
        without_dots(path)
    }

    fn create_folder(&self, _: &Path) -> io::Result<()> {
        Err(io::ErrorKind::ReadOnlyFilesystem.into())
    }

    fn write(&self, _: &Path, _: &[u8]) -> io::Result<()> {
        Err(io::ErrorKind::ReadOnlyFilesystem.into())
    }

    fn seconds(&self) -> f64 {
        self.outer.seconds()
    }

    fn side_by_side(&self, here: &mut dyn FnMut(), beside: &mut (dyn FnMut() + Send)) {
        self.outer.side_by_side(here, beside);
    }
}
