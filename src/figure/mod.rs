//! What is drawn over or instead of pixels, as data: guide lines, labels, flat diagrams, plots and matrices.
//!
//! Making a [`Figure`] takes no input and touches no egui. `screen.rs` and `pixels.rs` paint one.

mod canvas;
mod diagram;
pub mod formula;
mod labels;
mod marks;
mod palette;
mod pixels;
pub mod plot;
pub mod screen;
#[cfg(test)]
mod tests;

pub use canvas::Canvas;
pub use diagram::{Diagram, DiagramFrame};
pub use labels::crosses;
pub use marks::{Figure, Font, GuideRun, Ink, Pen, Sight};
pub use palette::{Palette, Theme};
pub use pixels::paint_guides;
