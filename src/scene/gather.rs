//! Copies models, materials and textures beside a lesson, so that its folder can be moved.

use super::library::{Library, ModelRequest};
use crate::host::Host;
use crate::mesh::file::{self, name_of};
use crate::mesh::obj::{Progress, limits};
use std::path::{Path, PathBuf};

/// How many folder names are tried when the first holds another model of the same name.
const MAX_NAMESAKES: usize = 100;

/// A model and the other files that it uses.
#[derive(Clone, Debug)]
pub struct ModelFiles {
    pub model: PathBuf,
    pub other_files: Vec<PathBuf>,
}

pub struct CopiedModel {
    pub original: PathBuf,
    pub copy: ModelFiles,
}

impl ModelFiles {
    pub fn all(&self) -> impl Iterator<Item = &PathBuf> {
        std::iter::once(&self.model).chain(&self.other_files)
    }

    /// Where a file goes within the copy's folder. The loader finds it there by the end of its path.
    pub fn place_of(&self, file: &Path) -> PathBuf {
        match self
            .model
            .parent()
            .and_then(|folder| file.strip_prefix(folder).ok())
        {
            Some(inside) => inside.to_owned(),
            None => {
                let folder = file.parent().and_then(Path::file_name).unwrap_or_default();
                Path::new(folder).join(file.file_name().unwrap_or_default())
            }
        }
    }
}

/// The loaded models that would be left behind, wholly or in part, if `folder` were moved.
pub fn outside_of(
    host: &dyn Host,
    folder: &Path,
    models: &[ModelRequest],
    library: &Library,
) -> Vec<ModelFiles> {
    let files_of = |request: &ModelRequest| {
        let mut other_files: Vec<_> = library
            .other_files(&request.path)?
            .iter()
            .map(|file| host.absolute(file))
            .collect();
        other_files.sort();
        other_files.dedup();
        Some(ModelFiles {
            model: request.path.clone(),
            other_files,
        })
    };
    models
        .iter()
        .filter_map(files_of)
        .filter(|files| files.all().any(|file| !file.starts_with(folder)))
        .collect()
}

/// Copies each into `models/NAME` in the folder. No file is ever replaced. The error is a whole message.
pub fn copy_into(
    host: &dyn Host,
    folder: &Path,
    models: &[ModelFiles],
    progress: &Progress,
) -> Result<Vec<CopiedModel>, String> {
    let mut copies = Vec::new();
    for (done, files) in models.iter().enumerate() {
        let target = free_folder(host, folder, files)?;
        for file in files.all() {
            progress
                .report(done as f32 / models.len() as f32)
                .map_err(|_| "Copying was cancelled.")?;
            copy(host, file, &target.join(files.place_of(file)))
                .map_err(|why| format!("Cannot copy {}: {why}.", name_of(file)))?;
        }
        let other_files = files
            .other_files
            .iter()
            .map(|file| target.join(files.place_of(file)))
            .collect();
        let copy = ModelFiles {
            model: target.join(files.place_of(&files.model)),
            other_files,
        };
        copies.push(CopiedModel {
            original: files.model.clone(),
            copy,
        });
    }
    Ok(copies)
}

/// A folder in which each of the files is either absent or there already, unchanged.
fn free_folder(host: &dyn Host, folder: &Path, files: &ModelFiles) -> Result<PathBuf, String> {
    let stem = files
        .model
        .file_stem()
        .unwrap_or_default()
        .to_string_lossy();
    let contents = |path: &Path| file::read(host, path, limits::FILE_BYTES).ok();
    let is_free = |target: &PathBuf| {
        files.all().all(|file| {
            let place = target.join(files.place_of(file));
            !host.exists(&place) || contents(&place) == contents(file)
        })
    };
    let names = (1..=MAX_NAMESAKES).map(|number| {
        if number == 1 {
            stem.to_string()
        } else {
            format!("{stem}-{number}")
        }
    });
    let target = names
        .map(|name| folder.join("models").join(name))
        .find(is_free);
    target.ok_or_else(|| {
        format!(
            "Cannot copy {}: too many other models have its name.",
            name_of(&files.model)
        )
    })
}

fn copy(host: &dyn Host, from: &Path, to: &Path) -> Result<(), String> {
    if host.exists(to) {
        return Ok(());
    }
    let bytes = file::read(host, from, limits::FILE_BYTES).map_err(|error| error.to_string())?;
    let written = host
        .create_folder(&host.folder_of(to))
        .and_then(|()| host.write(to, &bytes));
    written.map_err(|error| error.to_string())
}
