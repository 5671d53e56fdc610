//! The clipping algorithms that several topics share, written to be read. Each records its steps.

mod cohen_sutherland;
mod sutherland_hodgman;
#[cfg(test)]
mod tests;

pub use cohen_sutherland::{Boundary, LineAction, Outcode, cohen_sutherland};
pub use sutherland_hodgman::{Case, clip_to_volume, clip_to_window};
