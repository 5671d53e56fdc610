//! Scene and lesson files: TOML with a format version. docs/lessons.md describes the format.

mod advice;
mod read;
mod write;

pub use read::{open, parse};
#[cfg(test)]
pub use write::to_text;
pub use write::{save, write_atomically};

use super::{Scene, Source};
use std::path::{Path, PathBuf};

/// Raise this only with a migration from every earlier version, and a sample of each among the tests.
pub const FORMAT: i64 = 1;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Step {
    pub title: String,
    pub caption: String,
    /// The whole scene. Only the file speaks in changes, so steps can be reordered freely.
    pub scene: Scene,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Lesson {
    pub title: String,
    pub steps: Vec<Step>,
}

/// What a file holds. A plain scene is a lesson with no steps.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Document {
    pub scene: Scene,
    pub lesson: Lesson,
}

impl Document {
    fn scenes_mut(&mut self) -> impl Iterator<Item = &mut Scene> {
        [&mut self.scene].into_iter().chain(self.lesson.steps.iter_mut().map(|step| &mut step.scene))
    }

    pub(super) fn map_paths(&mut self, map: impl Fn(&Path) -> PathBuf) {
        for object in self.scenes_mut().flat_map(|scene| &mut scene.objects) {
            if let Source::File(path) = &mut object.model {
                *path = map(path);
            }
            object.companions.iter_mut().for_each(|path| *path = map(path));
        }
    }
}

pub fn is_scene(path: &Path) -> bool {
    crate::mesh::file::has_extension(path, &["toml"])
}

/// An absolute path without `.` and `..`, and with the links among its folders followed.
pub fn absolute(path: &Path) -> PathBuf {
    let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let folder = path.parent().and_then(|folder| dunce::canonicalize(folder).ok());
    folder.zip(path.file_name()).map_or_else(|| path.clone(), |(folder, name)| folder.join(name))
}

fn folder_of(file: &Path) -> PathBuf {
    absolute(file).parent().map(Path::to_owned).unwrap_or_default()
}
