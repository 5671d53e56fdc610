//! Loads OBJ files as people really have them. tobj parses the vertices; the files here do the rest.
//!
//! ```text
//! bytes → sniff → decode → statements → tidy → tobj → assemble → Mesh
//!                                        └→ materials → find → textures
//! ```

mod archive;
mod assemble;
mod both;
mod doubles;
mod error;
mod library_text;
pub mod limits;
mod materials;
mod numbers;
mod parser;
mod progress;
mod sniff;
mod statements;
#[cfg(test)]
mod tests;
mod textures;
mod tidy;
mod triangulate;
mod warnings;

#[cfg(any(test, target_arch = "wasm32"))]
pub use archive::without_dots;
pub use archive::{is_in_archive, through_archive};
pub use error::LoadError;
pub use progress::Progress;

use super::{Mesh, file, file::FileError, find::Finder};
use crate::host::Host;
use both::both;
use parser::Lines;
use std::io::Read;
use std::path::{Path, PathBuf};
use tidy::Attribute;
use warnings::Warnings;

pub struct Model {
    pub mesh: Mesh,
    /// How many images were loaded.
    pub textures: usize,
    /// The material libraries and images that it needs.
    pub other_files: Vec<PathBuf>,
    /// Whether many faces are given twice, once for each side.
    pub is_doubled: bool,
    pub warnings: Vec<String>,
}

/// Whether this is a material library or an image, rather than a model.
pub fn is_companion(path: &Path) -> bool {
    file::has_extension(path, textures::IMAGE_EXTENSIONS) || file::has_extension(path, &["mtl"])
}

/// A folder stands for the model in it, with the materials and images around that.
/// Any other path, and a folder without a model, stands for itself.
pub fn unfolded(host: &dyn Host, path: &Path) -> Vec<PathBuf> {
    let files = if host.is_folder(path) {
        archive::files_in(host, path)
    } else {
        Vec::new()
    };
    let Some(model) =
        archive::largest(host, &files, "obj").or_else(|| archive::largest(host, &files, "zip"))
    else {
        return vec![path.to_owned()];
    };
    // What lies beside or under the model is found anyway.
    let is_elsewhere = |file: &PathBuf| {
        is_companion(file)
            && !model
                .parent()
                .is_some_and(|folder| file.starts_with(folder))
    };
    let mut paths: Vec<_> = files
        .iter()
        .filter(|file| is_elsewhere(file))
        .cloned()
        .collect();
    paths.insert(0, model);
    paths
}

/// `path` is an OBJ or a ZIP. `companions` are files that came with it, such as an MTL and textures dropped together.
pub fn load(
    host: &dyn Host,
    path: &Path,
    companions: &[PathBuf],
    progress: &Progress,
) -> Result<Model, LoadError> {
    progress.restart();
    if host.is_folder(path) {
        return Err(LoadError::NoModelInside("a folder"));
    }
    if archive::is_zip(path) {
        return from_zip(host, path, MAX_NESTED_ZIPS, progress);
    }
    from_bytes(
        read(host, path, progress)?,
        Finder::new(host, path, companions),
        progress,
    )
}

/// Some sites put the author's own ZIP inside theirs.
const MAX_NESTED_ZIPS: usize = 1;

fn from_zip(
    host: &dyn Host,
    path: &Path,
    nested_allowed: usize,
    progress: &Progress,
) -> Result<Model, LoadError> {
    let zip = archive::ZipHost::open(host, path)?;
    let mut files = archive::files_in(&zip, Path::new(archive::ZipHost::ROOT));
    let Some(inside) = archive::largest(&zip, &files, "obj") else {
        let nested = archive::largest(&zip, &files, "zip").filter(|_| nested_allowed > 0);
        return from_zip(
            &zip,
            &nested.ok_or(LoadError::NoModelInside("a ZIP"))?,
            nested_allowed - 1,
            progress,
        );
    };
    let models = files
        .iter()
        .filter(|file| file::has_extension(file, &["obj"]))
        .count();
    files.retain(|file| is_companion(file));
    let mut model = from_bytes(
        read(&zip, &inside, progress)?,
        Finder::new(&zip, &inside, &files),
        progress,
    )?;
    model.other_files.clear();
    if models > 1 {
        model.warnings.push(format!(
            "it holds {models} models; the largest, {}, is shown",
            file::name_of(&inside)
        ));
    }
    Ok(model)
}

/// The finder is asked only for materials and textures.
fn from_bytes(bytes: Vec<u8>, finder: Finder, progress: &Progress) -> Result<Model, LoadError> {
    let mut warnings = Warnings::default();
    let file::Text { text, encoding } = file::decode(bytes);
    let text = statements::without_invisibles(text);
    let mut vertices = tidy::vertices(&text, &mut warnings, progress)?;

    let position_text = std::mem::take(&mut vertices.text);
    let normal_text = std::mem::take(&mut vertices.normal_text);
    let uv_text = std::mem::take(&mut vertices.uv_text);
    let position_lines = Lines::new(Attribute::Position, &position_text);
    let (faces, numbers) = both(
        finder.host,
        || {
            let faces = tidy::faces(&{ text }, vertices, &mut warnings, progress)?;
            position_lines.help(progress).map(|chunks| (faces, chunks))
        },
        || {
            // Normals first, so that what is left to help with is positions, which every file has.
            let normals =
                Lines::new(Attribute::Normal, &{ normal_text }).read(progress, 0.2..0.35)?;
            position_lines
                .read(progress, 0.35..0.55)
                .map(|positions| (positions, normals))
        },
    )
    .ok_or(LoadError::Cancelled)?;
    let (faces, last_positions) = faces?;
    let (positions, normals) = numbers?;
    let positions = last_positions.after(positions);
    drop(position_text);
    let host = finder.host;
    let mut material_set = materials::load(
        &faces.material_use,
        encoding,
        finder,
        &mut warnings,
        progress,
    );
    let is_textured = material_set
        .materials
        .iter()
        .any(|material| material.texture.is_some());
    let uvs = if is_textured {
        Lines::new(Attribute::Uv, &{ uv_text }).read(progress, 0.55..0.6)?
    } else {
        drop(uv_text);
        parser::Table::default()
    };

    let textures = material_set.textures;
    let other_files = std::mem::take(&mut material_set.files);
    let assemble::Assembled {
        mut mesh,
        is_doubled,
    } = assemble::assemble(
        host,
        assemble::Tables {
            positions,
            normals,
            uvs,
        },
        faces,
        material_set,
        progress,
    )?;
    mesh.bulk = super::survey::bulk(&mesh);
    if mesh.bulk.is_some() {
        warnings.note(
            "something small lies far from the rest; the bulk is fitted into view without it"
                .to_owned(),
        );
    }

    if is_doubled {
        warnings.note(
            "its faces are doubled, one for each side, and speckle unless back faces are culled"
                .to_owned(),
        );
    }
    // With nothing opaque, there would be no depth to show.
    let is_opaque = |&index: &u16| mesh.materials[usize::from(index)].opacity == 1.0;
    if !mesh.material_indices.iter().any(is_opaque) {
        for material in &mut mesh.materials {
            material.opacity = 1.0;
        }
    }
    Ok(Model {
        mesh,
        textures,
        other_files,
        is_doubled,
        warnings: warnings.into_lines(),
    })
}

/// Reads the file, unless its first bytes already show it to be something else.
fn read(host: &dyn Host, path: &Path, progress: &Progress) -> Result<Vec<u8>, LoadError> {
    let source = file::open(host, path, limits::FILE_BYTES)?;
    let size = source.limit();
    let mut source = progress.watch(source, size as usize, 0.0..0.05);
    let mut bytes = Vec::with_capacity(size as usize);
    // A cancelled read fails too, and must not pass for a fault of the file.
    let checked = |outcome: std::io::Result<usize>| {
        progress
            .report(progress.fraction())
            .and(outcome.map_err(|error| FileError::from(error).into()))
    };
    checked(
        source
            .by_ref()
            .take(sniff::HEAD_BYTES)
            .read_to_end(&mut bytes),
    )?;
    if let Some(kind) = sniff::other_format(&bytes, size) {
        return Err(LoadError::NoGeometry(kind));
    }
    checked(source.read_to_end(&mut bytes))?;
    Ok(bytes)
}
