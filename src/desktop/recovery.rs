//! Keeps unsaved work in a folder, and finds what earlier runs have left there.
//!
//! Each run has a copy `NAME.toml` and holds a lock on `NAME.lock`. The system frees the lock when the process ends,
//! however it ends. So a copy whose lock can be taken is an orphan, and any other belongs to a run that is alive.

use super::machine::Machine;
use crate::app::{RecoveryCopy, RecoveryOffer};
use crate::host::Host;
use crate::mesh::file::has_extension;
use std::fs::{File, TryLockError};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{Sender, channel};
use std::thread::JoinHandle;
use std::time::SystemTime;

const MAX_FILES: usize = 1000;

struct Update {
    /// None if nothing is unsaved.
    copy: Option<RecoveryCopy>,
    /// Orphans that may go, once the copy is safe.
    settled: Vec<PathBuf>,
}

pub struct Recovery {
    updates: Option<Sender<Update>>,
    writer: Option<JoinHandle<()>>,
    last_kept: Option<RecoveryCopy>,
    /// Held on the orphans that are on offer, so that no second run offers them too.
    orphan_locks: Vec<File>,
}

/// None if a running process has it.
fn lock(copy: &Path) -> Option<File> {
    let file = File::options()
        .create(true)
        .append(true)
        .open(copy.with_extension("lock"))
        .ok()?;
    // On a file system that has no locks, it is better to offer too much than too little.
    (!matches!(file.try_lock(), Err(TryLockError::WouldBlock))).then_some(file)
}

fn remove(copy: &Path) {
    let _ = std::fs::remove_file(copy);
    let _ = std::fs::remove_file(copy.with_extension("lock"));
}

fn write(
    copy: &RecoveryCopy,
    file: &Path,
    own_lock: &mut Option<File>,
) -> Result<(), Box<dyn std::error::Error>> {
    Machine.create_folder(&Machine.folder_of(file))?;
    if own_lock.is_none() {
        *own_lock = lock(file);
    }
    let text = toml::to_string(&copy.stored(&Machine, file)?)?;
    Ok(Machine.write(file, text.as_bytes())?)
}

fn read_offer(file: PathBuf) -> Option<RecoveryOffer> {
    let copy = toml::from_str(&std::fs::read_to_string(&file).ok()?).ok()?;
    let age = file
        .metadata()
        .ok()?
        .modified()
        .ok()?
        .elapsed()
        .unwrap_or_default();
    Some(RecoveryOffer {
        file,
        minutes_old: (age.as_secs() / 60) as usize,
        copy,
    })
}

impl Recovery {
    /// `on_failure` is told once if the copy cannot be written.
    pub fn start(folder: &Path, on_failure: Sender<String>) -> Self {
        let started = SystemTime::UNIX_EPOCH
            .elapsed()
            .unwrap_or_default()
            .as_nanos();
        let file = folder.join(format!("{started}-{}.toml", std::process::id()));
        let (sender, updates) = channel::<Update>();
        let keep_writing = move || {
            let mut own_lock = None;
            let mut on_failure = Some(on_failure);
            for update in updates {
                if let Some(copy) = &update.copy {
                    if let Err(error) = write(copy, &file, &mut own_lock) {
                        let _ = on_failure
                            .take()
                            .map(|sender| sender.send(error.to_string()));
                        continue;
                    }
                } else if own_lock.take().is_some() {
                    remove(&file);
                }
                for orphan in update.settled {
                    remove(&orphan);
                }
            }
        };
        let writer = std::thread::Builder::new().spawn(keep_writing).ok();
        Self {
            updates: Some(sender),
            writer,
            last_kept: None,
            orphan_locks: Vec::new(),
        }
    }

    /// The newest is the last.
    pub fn claim_orphans(&mut self, folder: &Path) -> Vec<RecoveryOffer> {
        let mut files = Machine.entries(folder, MAX_FILES);
        files.retain(|file| has_extension(file, &["toml"]) && Machine.is_file(file));
        files.sort();
        let mut offers = Vec::new();
        for file in files {
            if let Some(lock) = lock(&file) {
                self.orphan_locks.push(lock);
                offers.extend(read_offer(file));
            }
        }
        offers
    }

    /// Writes or removes this run's copy in the background, if it has changed.
    pub fn keep(&mut self, copy: Option<RecoveryCopy>, settled: Vec<PathBuf>) {
        let is_unchanged = match (&copy, &self.last_kept) {
            (Some(new), Some(old)) => new.is_same_as(old),
            (new, old) => new.is_none() && old.is_none(),
        };
        if is_unchanged && settled.is_empty() {
            return;
        }
        self.last_kept.clone_from(&copy);
        if let Some(updates) = &self.updates {
            let _ = updates.send(Update { copy, settled });
        }
    }
}

/// Waits for what is still being written.
impl Drop for Recovery {
    fn drop(&mut self) {
        self.updates = None;
        let _ = self.writer.take().map(JoinHandle::join);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scene::Document;

    fn work(title: &str) -> Option<RecoveryCopy> {
        let mut document = Document::default();
        document.lesson.title = title.to_owned();
        Some(RecoveryCopy {
            path: None,
            step: 0,
            document,
        })
    }

    #[test]
    fn only_the_copy_of_a_run_that_has_ended_is_offered_and_only_to_one_run() {
        let folder = tempfile::tempdir().unwrap();
        let start = || Recovery::start(folder.path(), channel().0);
        let titles = |run: &mut Recovery| -> Vec<_> {
            run.claim_orphans(folder.path())
                .into_iter()
                .map(|offer| offer.copy.title)
                .collect()
        };
        let mut alive = start();
        let mut crashed = start();
        let mut saved = start();
        alive.keep(work("alive"), Vec::new());
        crashed.keep(work("crashed"), Vec::new());
        saved.keep(work("saved"), Vec::new());
        saved.keep(None, Vec::new());
        drop((crashed, saved));

        // A child of another test can hold the freed lock for a moment, between its fork and its exec.
        let mut next = start();
        let offered = (0..500).map(|_| titles(&mut next)).find(|offered| {
            std::thread::sleep(std::time::Duration::from_millis(10));
            !offered.is_empty()
        });
        assert_eq!(offered.unwrap(), ["crashed"]);
        assert!(titles(&mut start()).is_empty());
    }
}
