//! One thing in the scene, and its model matrix.

use crate::mesh::{Bounds, Rgb, file, shapes::Shape};
use crate::theory::transform;
use glam::{DMat4, DVec3, DVec4};
use serde::{Deserialize, Serialize, de::IntoDeserializer};
use std::path::{Path, PathBuf};

/// In a file this is one string: a path if it has a dot or a slash, else the name of a built-in shape.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "String", untagged)]
pub enum Source {
    Shape(Shape),
    File(PathBuf),
}

impl TryFrom<String> for Source {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        if text.contains(['.', '/', '\\']) {
            return Ok(Self::File(text.into()));
        }
        let shape = Shape::deserialize(text.into_deserializer());
        shape
            .map(Self::Shape)
            .map_err(|error: serde::de::value::Error| {
                format!("{error}, or the path of an OBJ file")
            })
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Object {
    pub name: String,
    pub model: Source,
    /// Materials and textures that came with the model but that it would not find by itself.
    pub companions: Vec<PathBuf>,
    pub translate: DVec3,
    pub rotate: DVec3,
    pub scale: DVec3,
    /// Whether the model is first centred and scaled to radius 1.
    pub fit: bool,
    pub z_up: bool,
    pub visible: bool,
    /// A decal is lifted by the scene's gap along its own z axis, and takes the polygon offset.
    pub decal: bool,
    /// Red, green and blue in place of the model's own colours.
    pub colour: Option<[u8; 3]>,
}

impl Default for Object {
    fn default() -> Self {
        Self {
            name: String::new(),
            model: Source::Shape(Shape::Cube),
            companions: Vec::new(),
            translate: DVec3::ZERO,
            rotate: DVec3::ZERO,
            scale: DVec3::ONE,
            fit: false,
            z_up: false,
            visible: true,
            decal: false,
            colour: None,
        }
    }
}

impl Object {
    pub fn shape(shape: Shape) -> Self {
        Self {
            name: shape.label().to_owned(),
            model: Source::Shape(shape),
            ..Self::default()
        }
    }

    pub fn file(path: &Path, companions: &[PathBuf]) -> Self {
        Self {
            name: file::name_of(path),
            model: Source::File(path.to_owned()),
            companions: companions.to_vec(),
            ..Self::default()
        }
    }

    pub fn label(&self) -> String {
        match &self.model {
            _ if !self.name.is_empty() => file::printable(&self.name, 60),
            Source::Shape(shape) => shape.label().to_owned(),
            Source::File(path) => file::name_of(path),
        }
    }

    pub fn path(&self) -> Option<&PathBuf> {
        match &self.model {
            Source::File(path) => Some(path),
            Source::Shape(_) => None,
        }
    }

    /// The model's file and its companions.
    pub fn paths_mut(&mut self) -> impl Iterator<Item = &mut PathBuf> {
        let model = match &mut self.model {
            Source::File(path) => Some(path),
            Source::Shape(_) => None,
        };
        model.into_iter().chain(&mut self.companions)
    }

    pub fn tint(&self) -> Option<Rgb> {
        self.colour.map(Rgb::from_bytes)
    }

    /// Ground and rows of trees are a backdrop, and play no part in framing a picture.
    pub fn is_backdrop(&self) -> bool {
        matches!(self.model, Source::Shape(Shape::Ground | Shape::Trees))
    }

    /// M, for a mesh with these bounds.
    pub fn world_from_model(&self, bounds: Bounds, gap: f64) -> DMat4 {
        let mut matrix = transform::world_from_model(self.translate, self.rotate, self.scale);
        if self.decal {
            matrix.w_axis += matrix.z_axis.normalize_or_zero() * gap;
        }
        if self.z_up {
            matrix *= DMat4::from_cols(DVec4::X, DVec4::NEG_Z, DVec4::Y, DVec4::W);
        }
        if self.fit {
            let radius = Some(bounds.radius())
                .filter(|radius| radius.is_normal())
                .unwrap_or(1.0);
            matrix *= DMat4::from_scale(DVec3::splat(1.0 / radius))
                * DMat4::from_translation(-bounds.centre());
        }
        matrix
    }
}
