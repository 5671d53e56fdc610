//! The mathematics, in f64. Each formula of the product lives here, once.
//!
//! Vectors are columns, angles are degrees, and near and far are distances in front of the eye. A matrix is named
//! `destination_from_source`, so in `clip_from_view * view_from_world` the inner names must match.

pub mod camera;
mod clip_volume;
mod convention;
pub mod decode;
pub mod depth;
pub mod exchange;
pub mod frustum;
mod intrinsics;
mod matrix;
mod mistake;
pub mod number;
mod pipeline;
mod problem;
pub mod projection;
pub mod symbols;
#[cfg(test)]
pub mod tests;
pub mod textbook;
pub mod transform;

pub use camera::Camera;
pub use clip_volume::{ClipVolume, Plane};
pub use convention::{Api, Convention, DepthRange, Handedness, Vectors, YAxis};
pub use depth::{DepthBuffer, DepthFormat};
pub use intrinsics::Intrinsics;
pub use matrix::{from_rows, rows};
pub use mistake::Mistake;
pub use pipeline::{Pipeline, Trace, Viewport};
pub use problem::{Problem, require_finite};
pub use projection::{Aspect, FovAxis, Kind, Projection, Setting, Window};
