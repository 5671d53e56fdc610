//! The [`Scene`] value, and so the file format; lessons, undo and animation.

// The value and its parts.
mod control;
mod drawing;
mod labs;
mod object;
mod show;
mod value;
mod village;
mod wording;

// What is worked out from a scene, or done to it.
mod animation;
mod library;
pub mod places;
mod presets;
mod setup;
mod sliders;

// Documents.
mod difference;
mod document;
pub mod file;
pub mod gather;
pub mod lessons;
mod unsaved;
mod workspace;

#[cfg(test)]
pub mod tests;

pub use animation::{TRANSITION_SECONDS, blend};
pub use control::{Control, Sweep};
pub use document::{Document, Lesson, MAX_OBJECTS, MAX_STEPS, Step};
pub use drawing::{Clipping, Cure};
pub use labs::{Bounding, Joints, Labs};
pub use library::{Instance, Library, ModelRequest, model_files};
pub use object::{Object, Source};
pub use presets::Preset;
pub use setup::CameraSetup;
pub use show::{DepthCurve, DepthImage, MatrixForm, Observers, Orbit, Show, TopicId, ViewId};
pub use sliders::Slider;
pub use unsaved::Unsaved;
pub use value::{Probe, Scene};
pub use wording::Wording;
pub use workspace::Workspace;
