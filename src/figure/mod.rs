//! What is drawn over or instead of pixels, as data: guide lines, labels, flat diagrams, plots and matrices.
//!
//! Making a [`Figure`] takes no input and touches no egui. `screen.rs` and `pixels.rs` paint one.

mod canvas;
mod diagram;
mod diagram_frame;
mod faces;
pub mod formula;
mod labels;
mod latex;
mod marks;
mod palette;
pub mod paragraph;
mod pixels;
pub mod plot;
pub mod screen;
#[cfg(test)]
mod tests;

pub use canvas::Canvas;
pub use diagram::Diagram;
pub use diagram_frame::DiagramFrame;
pub use faces::Face;
pub use labels::crosses;
pub use latex::Mathematics;
pub use marks::{Figure, Font, GuideRun, Ink, Mark, Pen, Sight, TextMeasure};
pub use palette::{Palette, Theme};
pub use pixels::paint_guides;
