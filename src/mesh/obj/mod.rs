//! Loads OBJ files as people really have them. tobj parses; the files here prepare its input and use its output.
//!
//! ```text
//! bytes → sniff → decode → statements → tidy → tobj → assemble → Mesh
//!                                        └→ materials → find → textures
//! ```

mod assemble;
mod error;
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

pub use error::LoadError;
pub use progress::Progress;

use super::{Mesh, file, file::FileError, find::Finder};
use crate::host::Host;
use std::io::Read;
use std::path::{Path, PathBuf};
use warnings::Warnings;

pub struct Model {
    pub mesh: Mesh,
    /// How many images were loaded.
    pub textures: usize,
    /// The material libraries and images that it needs.
    pub other_files: Vec<PathBuf>,
    pub warnings: Vec<String>,
}

/// Whether this is a material library or an image, rather than a model.
pub fn is_companion(path: &Path) -> bool {
    file::has_extension(path, textures::IMAGE_EXTENSIONS) || file::has_extension(path, &["mtl"])
}

/// `companions` are files that came with the model, such as an MTL and textures dropped together with it.
pub fn load(
    host: &dyn Host,
    path: &Path,
    companions: &[PathBuf],
    progress: &Progress,
) -> Result<Model, LoadError> {
    progress.restart();
    from_bytes(
        read(host, path, progress)?,
        Finder::new(host, path, companions),
        progress,
    )
}

/// The finder is asked only for materials and textures.
fn from_bytes(bytes: Vec<u8>, finder: Finder, progress: &Progress) -> Result<Model, LoadError> {
    let mut warnings = Warnings::default();
    let file::Text { text, encoding } = file::decode(bytes);
    let text = statements::without_invisibles(text);
    let mut vertices = tidy::vertices(&text, &mut warnings, progress)?;

    // tobj reads the vertices while the faces are tidied and the materials found.
    let (groups, (runs, triangles, mut material_set)) =
        parser::parse_beside(finder.host, progress, |parser| {
            parser.feed(std::mem::take(&mut vertices.text), 0.12..0.35);
            let uvs = std::mem::take(&mut vertices.uv_text);
            let tidy = tidy::faces(&{ text }, vertices, &mut warnings, progress)?;
            let material_set = materials::load(
                &tidy.material_use,
                encoding,
                finder,
                &mut warnings,
                progress,
            );
            parser.feed(
                if material_set.textures > 0 {
                    uvs
                } else {
                    String::new()
                },
                0.35..0.45,
            );
            parser.feed(tidy.faces, 0.45..0.85);
            Ok((tidy.runs, tidy.triangles, material_set))
        })?;

    let textures = material_set.textures;
    let other_files = std::mem::take(&mut material_set.files);
    let mesh = assemble::assemble(groups, &runs, triangles, material_set, progress)?;
    Ok(Model {
        mesh,
        textures,
        other_files,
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
