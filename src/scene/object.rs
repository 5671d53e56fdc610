//! One thing in the scene, and its model matrix.

use crate::mesh::{Bounds, Mesh, Rgb, file, shapes::Shape};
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

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Part {
    Subject,
    /// It belongs to the stage that a model stands on.
    Scenery,
    /// It copies the object that follows it, the scene's gap further from the eye.
    Twin,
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
    /// Whether the fit leaves out small things that lie far from the rest.
    pub fit_bulk: bool,
    pub part: Part,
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
            fit_bulk: false,
            part: Part::Subject,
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

    /// Whether it is a user's model, rather than a built-in shape or a twin.
    pub fn is_own_model(&self) -> bool {
        self.path().is_some() && self.part == Part::Subject
    }

    /// The box that the fit goes by, in model space.
    pub fn fitted_bounds(&self, mesh: &Mesh) -> Bounds {
        mesh.bulk.filter(|_| self.fit_bulk).unwrap_or(mesh.bounds)
    }

    /// The scale that the fit adds to M.
    pub fn fit_factor(&self, mesh: &Mesh) -> f64 {
        let radius = self.fitted_bounds(mesh).radius();
        if self.fit && radius.is_normal() {
            1.0 / radius
        } else {
            1.0
        }
    }

    /// The fitted box in world space.
    pub fn world_bounds(&self, mesh: &Mesh) -> Bounds {
        let world_from_model = self.world_from_model(mesh, 0.0);
        Bounds::of(
            self.fitted_bounds(mesh)
                .corners()
                .map(|corner| world_from_model.transform_point3(corner)),
        )
    }

    /// M.
    pub fn world_from_model(&self, mesh: &Mesh, gap: f64) -> DMat4 {
        let mut matrix = transform::world_from_model(self.translate, self.rotate, self.scale);
        if self.decal {
            matrix.w_axis += matrix.z_axis.normalize_or_zero() * gap;
        }
        if self.z_up {
            matrix *= DMat4::from_cols(DVec4::X, DVec4::NEG_Z, DVec4::Y, DVec4::W);
        }
        if self.fit {
            matrix *= DMat4::from_scale(DVec3::splat(self.fit_factor(mesh)))
                * DMat4::from_translation(-self.fitted_bounds(mesh).centre());
        }
        matrix
    }
}
