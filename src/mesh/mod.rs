//! Meshes and textures: how they are stored, loaded and made.

mod boxes;
mod builder;
mod colour;
mod cutout;
pub mod file;
pub mod find;
mod geometry;
mod normals;
pub mod obj;
mod picture;
pub mod shapes;
mod simplify;
pub mod survey;
mod texture;
mod vectors;

pub use builder::{Corner, MeshBuilder};
pub use colour::Rgb;
pub use cutout::Cutout;
pub use normals::Shading;
pub use picture::Picture;
pub use texture::{MipLevel, Texture};
pub use vectors::Vectors;

pub use geometry::{
    Bounds, CLUSTER, ColouredPoint, LANES, Material, Mesh, Normal, PackBounds, Points, Primitive,
};
