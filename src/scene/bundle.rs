//! A lesson with its models, materials and textures in one ZIP.

use super::gather::outside_of;
use super::{Document, Library, file, model_files};
use crate::host::Host;
use crate::mesh::file::{has_extension, name_of, read};
use crate::mesh::obj::limits;
use std::collections::HashMap;
use std::io::{Cursor, Write};
use std::path::{Path, PathBuf};
use zip::{ZipWriter, write::SimpleFileOptions};

const LESSON: &str = "lesson.toml";

/// The lesson in a ZIP that has one, as a path through the ZIP. Any other path stands for itself.
pub fn lesson_in(host: &dyn Host, path: &Path) -> PathBuf {
    Some(path.join(LESSON))
        .filter(|inside| has_extension(path, &["zip"]) && host.is_file(inside))
        .unwrap_or(path.to_owned())
}

fn with_slashes(path: &Path) -> String {
    path.iter()
        .map(|part| part.to_string_lossy())
        .collect::<Vec<_>>()
        .join("/")
}

/// `may_go_on` is told the fraction done. The error says why not.
pub fn zipped(
    host: &dyn Host,
    mut document: Document,
    library: &Library,
    may_go_on: &dyn Fn(f32) -> bool,
) -> Result<Vec<u8>, String> {
    let requests = model_files(document.scenes());
    if let Some(missing) = requests
        .iter()
        .find(|request| library.other_files(&request.path).is_none())
    {
        return Err(format!(
            "the model {} is missing, or has not been loaded yet",
            name_of(&missing.path)
        ));
    }
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let mut add = |name: &str, bytes: &[u8]| {
        zip.start_file(name, SimpleFileOptions::default())
            .map_err(|error| error.to_string())?;
        zip.write_all(bytes).map_err(|error| error.to_string())
    };
    let mut places: HashMap<PathBuf, PathBuf> = HashMap::new();
    // No model is in a folder of that name, so this gives them all.
    let models = outside_of(host, Path::new(LESSON), &requests, library);
    for (number, files) in (1..).zip(&models) {
        let mut names = Vec::new();
        for original in files.all() {
            if !may_go_on((number - 1) as f32 / models.len() as f32) {
                return Err("it was cancelled".to_owned());
            }
            let name = format!(
                "models/{number}/{}",
                with_slashes(&files.place_of(original))
            );
            if !names.contains(&name) {
                add(
                    &name,
                    &read(host, original, limits::FILE_BYTES).map_err(|error| {
                        format!("{} cannot be read: {error}", name_of(original))
                    })?,
                )?;
            }
            places
                .entry(original.clone())
                .or_insert(name.clone().into());
            names.push(name);
        }
    }
    // A companion that no model uses is left behind, and so is its path.
    document.change_objects(
        |object| !object.companions.is_empty(),
        |object| object.companions.retain(|file| places.contains_key(file)),
    );
    document.map_paths(|original| {
        places
            .get(original)
            .cloned()
            .unwrap_or(original.file_name().unwrap_or_default().into())
    });
    add(LESSON, file::text_of(&document)?.as_bytes())?;
    Ok(zip
        .finish()
        .map_err(|error| error.to_string())?
        .into_inner())
}
