//! Has tobj read the tidied vertex lines.
//!
//! The tidier must read every index of every face to check it, so tobj is spared reading them a second time.
//! But it only returns what a face uses. So each chunk of lines ends with one face that names them all.

use super::tidy::Attribute;
use super::{LoadError, Progress};
use std::io::Read;
use std::ops::Range;

/// Few enough for tobj's tables to stay in the cache.
const LINES_PER_CHUNK: usize = 2048;

/// Numbers in the order of their lines.
#[derive(Default)]
pub struct Table {
    /// Three for a position or a normal, and two for a texture coordinate.
    pub values: Vec<f64>,
    /// Three for each position, or none.
    pub colours: Vec<f64>,
}

fn face_over(attribute: Attribute, lines: usize) -> String {
    let (start, before_index) = match attribute {
        Attribute::Position => ("f", ""),
        Attribute::Uv => ("v 0 0 0\nf", "1/"),
        Attribute::Normal => ("v 0 0 0\nf", "1//"),
    };
    (1..=lines).fold(start.to_owned(), |face, index| {
        face + " " + before_index + &index.to_string()
    })
}

/// Every line of `text` gives the `attribute`. The progress moves through `span`.
pub fn parse(
    attribute: Attribute,
    text: String,
    progress: &Progress,
    span: Range<f32>,
) -> Result<Table, LoadError> {
    let mut table = Table::default();
    let mut face = String::new();
    let mut rest = text.as_bytes();
    while !rest.is_empty() {
        let line_ends = memchr::memchr_iter(b'\n', rest).take(LINES_PER_CHUNK);
        let (last_line, end) = line_ends.enumerate().last().unwrap_or((0, rest.len() - 1));
        if face.is_empty() || last_line + 1 < LINES_PER_CHUNK {
            face = face_over(attribute, last_line + 1);
        }
        let mut chunk = rest[..=end].chain(face.as_bytes());
        let (groups, _materials) =
            tobj::load_obj_buf(&mut chunk, &tobj::LoadOptions::default(), |_| {
                Ok(Default::default())
            })
            .map_err(LoadError::Parser)?;
        for tobj::Model { mesh, .. } in groups {
            table.colours.extend(mesh.vertex_color);
            table.values.extend(match attribute {
                Attribute::Position => mesh.positions,
                Attribute::Uv => mesh.texcoords,
                Attribute::Normal => mesh.normals,
            });
        }
        rest = &rest[end + 1..];
        let left = rest.len() as f32 / text.len() as f32;
        progress.report(span.end - left * (span.end - span.start))?;
    }
    Ok(table)
}
