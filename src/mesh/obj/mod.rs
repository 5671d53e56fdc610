//! Loads OBJ files as people really have them. tobj parses; the files here prepare its input and use its output.
//!
//! ```text
//! bytes → sniff → decode → statements → tidy → tobj → assemble → Mesh
//!                                        └→ materials → find → textures
//! ```

mod assemble;
mod find;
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

pub use progress::Progress;

use super::{Mesh, file, file::FileError};
use crate::theory::number::grouped;
use std::io::Read;
use std::path::{Path, PathBuf};
use warnings::Warnings;

pub struct Model {
    pub mesh: Mesh,
    /// How many images were loaded.
    pub textures: usize,
    pub warnings: Vec<String>,
}

#[derive(Debug, thiserror::Error)]
pub enum LoadError {
    #[error(transparent)]
    File(#[from] FileError),
    #[error("it holds no OBJ geometry; it seems to be {0}")]
    NoGeometry(&'static str),
    #[error("none of its geometry can be used ({0})")]
    AllDamaged(String),
    #[error("it is over the limit of {} {what}", grouped(*limit))]
    OverLimit { limit: usize, what: &'static str },
    #[error("the OBJ parser refused it: {0}")]
    Parser(tobj::LoadError),
    #[error("loading was cancelled")]
    Cancelled,
}

impl LoadError {
    pub fn about(&self, path: &Path) -> String {
        format!("Cannot load {}: {self}.", file::name_of(path))
    }
}

/// Whether this is a material library or an image, rather than a model.
pub fn is_companion(path: &Path) -> bool {
    file::has_extension(path, textures::IMAGE_EXTENSIONS) || file::has_extension(path, &["mtl"])
}

/// `companions` are files that came with the model, such as an MTL and textures dropped together with it.
pub fn load(path: &Path, companions: &[PathBuf], progress: &Progress) -> Result<Model, LoadError> {
    progress.restart();
    let mut warnings = Warnings::default();
    let file::Text { text, encoding } = file::decode(read(path, progress)?);
    let text = statements::without_invisibles(text);
    let mut vertices = tidy::vertices(&text, &mut warnings, progress)?;

    // tobj reads the vertices while the faces are tidied and the materials found.
    let (groups, (runs, triangles, palette)) = parser::parse_beside(progress, |parser| {
        parser.feed(std::mem::take(&mut vertices.text), 0.12..0.35);
        let uvs = std::mem::take(&mut vertices.uv_text);
        let tidy = tidy::faces(&{ text }, vertices, &mut warnings, progress)?;
        let palette =
            materials::load(&tidy.material_use, encoding, find::Finder::new(path, companions), &mut warnings, progress);
        parser.feed(if palette.textures > 0 { uvs } else { String::new() }, 0.35..0.45);
        parser.feed(tidy.faces, 0.45..0.85);
        Ok((tidy.runs, tidy.triangles, palette))
    })?;

    let textures = palette.textures;
    let mesh = assemble::assemble(groups, &runs, triangles, palette, progress)?;
    Ok(Model { mesh, textures, warnings: warnings.into_lines() })
}

/// Reads the file, unless its first bytes already show it to be something else.
fn read(path: &Path, progress: &Progress) -> Result<Vec<u8>, LoadError> {
    let source = file::open(path, limits::FILE_BYTES)?;
    let size = source.limit();
    let mut source = progress.watch(source, size as usize, 0.0..0.05);
    let mut bytes = Vec::with_capacity(size as usize);
    // A cancelled read fails too, and must not pass for a fault of the file.
    let checked = |outcome: std::io::Result<usize>| {
        progress.report(progress.fraction()).and(outcome.map_err(|error| FileError::from(error).into()))
    };
    checked(source.by_ref().take(sniff::HEAD_BYTES).read_to_end(&mut bytes))?;
    if let Some(kind) = sniff::other_format(&bytes, size) {
        return Err(LoadError::NoGeometry(kind));
    }
    checked(source.read_to_end(&mut bytes))?;
    Ok(bytes)
}
