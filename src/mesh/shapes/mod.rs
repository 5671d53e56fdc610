//! The built-in models, made in code. Lengths are metres, except for the wolf's.

mod place;
mod solids;
mod wolf;

pub use solids::Modeller;
pub use wolf::EAR as WOLFS_EAR;

use super::Mesh;
use serde::{Deserialize, Serialize};
use std::sync::{Arc, OnceLock};

/// A variant's name, in kebab case, is its key in a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Shape {
    Cube,
    Sphere,
    Cylinder,
    Cone,
    Torus,
    /// A square from −1 to 1 that faces +z.
    Sheet,
    /// The same square with a checkered texture.
    Checkerboard,
    Wolf,
    House,
    Poster,
    Tree,
    Trees,
    Ground,
}

impl Shape {
    pub const ALL: [Self; 13] = {
        use Shape::*;
        [
            Cube,
            Sphere,
            Cylinder,
            Cone,
            Torus,
            Sheet,
            Checkerboard,
            Wolf,
            House,
            Poster,
            Tree,
            Trees,
            Ground,
        ]
    };

    /// What the user sees. No file depends on it.
    pub fn label(self) -> &'static str {
        match self {
            Self::Cube => "Cube",
            Self::Sphere => "Sphere",
            Self::Cylinder => "Cylinder",
            Self::Cone => "Cone",
            Self::Torus => "Torus",
            Self::Sheet => "Sheet",
            Self::Checkerboard => "Checkerboard",
            Self::Wolf => "Wolf",
            Self::House => "House",
            Self::Poster => "Poster",
            Self::Tree => "Tree",
            Self::Trees => "Trees",
            Self::Ground => "Ground",
        }
    }

    /// Built on first use.
    pub fn mesh(self) -> Arc<Mesh> {
        static MESHES: [OnceLock<Arc<Mesh>>; Shape::ALL.len()] =
            [const { OnceLock::new() }; Shape::ALL.len()];
        let build = match self {
            Self::Cube => solids::cube,
            Self::Sphere => solids::sphere,
            Self::Cylinder => solids::cylinder,
            Self::Cone => solids::cone,
            Self::Torus => solids::torus,
            Self::Sheet => solids::sheet,
            Self::Checkerboard => solids::checkerboard,
            Self::Wolf => wolf::wolf,
            Self::House => place::house,
            Self::Poster => place::poster,
            Self::Tree => place::tree,
            Self::Trees => place::trees,
            Self::Ground => place::ground,
        };
        MESHES[self as usize]
            .get_or_init(|| Arc::new(build()))
            .clone()
    }
}
