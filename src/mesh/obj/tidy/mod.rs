//! Rewrites the vertex lines into the plain subset that tobj reads rightly, and checks the faces.

mod faces;
mod parts;
mod slips;
mod vertices;

pub use parts::{Attribute, Element, MaterialUse, NO_COLOUR, Style, Tidy};

use super::{LoadError, Progress, sniff, warnings::Warnings};
use vertices::Vertices;

/// The first pass. It is a pass of its own, so that a face may name a vertex that the file defines after it.
pub fn vertices(
    text: &str,
    warnings: &mut Warnings,
    progress: &Progress,
) -> Result<Vertices, LoadError> {
    let vertices = vertices::tidy(text, warnings, progress)?;
    if vertices.usable.is_empty() {
        Err(LoadError::NoGeometry(sniff::without_vertices(text)))
    } else {
        Ok(vertices)
    }
}

pub fn faces(
    text: &str,
    vertices: Vertices,
    warnings: &mut Warnings,
    progress: &Progress,
) -> Result<Tidy, LoadError> {
    let tidy = faces::tidy(text, vertices, warnings, progress)?;
    if tidy.runs.is_empty() {
        return Err(LoadError::AllDamaged(
            std::mem::take(warnings).into_lines().join("; "),
        ));
    }
    Ok(tidy)
}
