//! What the two passes share, and what they hand on.

use crate::mesh::Shading;
use crate::mesh::obj::{LoadError, statements::Statement};

/// Marks a vertex that has no colour, in a file where others have one.
pub const NO_COLOUR: f64 = -1.0;

#[derive(Clone, Copy, PartialEq)]
pub enum Element {
    Polygon,
    Polyline,
    Points,
}

/// All about a face but its corners. Polylines and lists of points count as faces.
#[derive(Clone, Copy, PartialEq)]
pub struct Style {
    pub element: Element,
    /// An index into [`MaterialUse::names`].
    pub material: u16,
    pub shading: Shading,
    pub has_uvs: bool,
    pub has_normals: bool,
}

/// Faces in a row that share a style.
pub struct Run {
    pub style: Style,
    pub faces: u32,
}

#[derive(Default)]
pub struct MaterialUse {
    /// The text after each `mtllib`.
    pub libraries: Vec<String>,
    /// The names after `usemtl`. The first is empty and stands for none.
    pub names: Vec<String>,
    pub any_uvs: bool,
}

#[derive(Default)]
pub struct Tidy {
    /// The corners of all faces, by [`Attribute`] and counted from 0. A face has entries only for what its style has.
    pub indices: [Vec<u32>; 3],
    /// How many corners each face has.
    pub sizes: Vec<u32>,
    pub runs: Vec<Run>,
    pub triangles: usize,
    pub material_use: MaterialUse,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Attribute {
    Position,
    Uv,
    Normal,
}

impl Attribute {
    /// A `v` that has lost its space still counts, or every later index would shift.
    pub fn of(statement: &Statement) -> Option<Self> {
        match statement.keyword().as_bytes() {
            [b'v' | b'V'] | [b'v', b'0'..=b'9' | b'-', ..] => Some(Self::Position),
            [b'v' | b'V', b't' | b'T'] => Some(Self::Uv),
            [b'v' | b'V', b'n' | b'N'] => Some(Self::Normal),
            _ => None,
        }
    }
}

pub fn within(count: usize, limit: usize, what: &'static str) -> Result<(), LoadError> {
    if count <= limit {
        Ok(())
    } else {
        Err(LoadError::OverLimit { limit, what })
    }
}
