//! Scene → picture and figure. Each view is drawn again only when something that it depends on has changed.

mod aids;
mod annotations;
mod cache;
pub mod camera;
mod content;
mod guides;
mod image_aids;
mod kind;
pub mod ndc;
mod observer;
pub mod overlay;
mod placement;
pub mod scaling;
pub mod sketch;
mod stage;
#[cfg(test)]
pub mod tests;
mod vanishing;
mod view;
pub mod world;

pub use cache::{PictureId, REFINE_SECONDS, Refine, Views};
pub use content::{Content, Framing, PlacedMesh};
pub use kind::{CameraVariant, PictureKind, PictureRequest};
pub use observer::observer_distance;
pub use placement::Placement;
pub use sketch::{Handle, Sketch};
pub use stage::{Stage, Staging};
pub use view::View;
