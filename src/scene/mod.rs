//! The [`Scene`] value, and so the file format; lessons, undo and animation.

// The value and its parts.
mod control;
mod drawing;
mod image;
mod labs;
mod object;
mod show;
mod value;
mod village;
mod wording;

// What is worked out from a scene, or done to it.
mod animation;
mod dolly_zoom;
mod guest;
mod library;
pub mod places;
mod presets;
mod scenery;
mod setup;
mod sliders;
mod twin;

// Documents.
mod annotation;
pub mod bundle;
mod changes;
mod clicks;
mod difference;
mod document;
pub mod file;
pub mod gather;
pub mod lessons;
pub mod link;
mod question;
mod slide;
mod unsaved;
pub mod vocabulary;
mod workspace;

#[cfg(test)]
pub mod tests;

pub use animation::{TRANSITION_SECONDS, blend};
pub use annotation::{Annotation, AnnotationShape, Side};
pub use changes::Changes;
pub use control::{Control, Sweep};
pub use document::{Document, Lesson, MAX_OBJECTS, MAX_STEPS, Step};
pub use drawing::{Clipping, Cure};
pub use guest::Guest;
pub use image::{ImageSize, LARGEST_IMAGE_SIDE};
pub use labs::{Bounding, Joints, Labs};
pub use library::{Instance, Library, ModelRequest, model_files};
pub use object::{Object, Part, Source};
pub use presets::Preset;
pub use question::{HeldBack, Hint, Question, QuestionKind, WantedNumber};
pub use scenery::SCENERY_COUNT;
pub use setup::CameraSetup;
pub use show::{Aid, DepthCurve, DepthImage, MatrixForm, Observers, Orbit, Show, TopicId, ViewId};
pub use slide::{Card, Comparison, Earlier, Slide, SlideLayout, Space};
pub use sliders::Slider;
pub use unsaved::Unsaved;
pub use value::{Probe, Scene};
pub use vocabulary::Vocabulary;
pub use wording::Wording;
pub use workspace::Workspace;
