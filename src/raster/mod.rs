//! The CPU rasterizer, twice: [`reference`] is written to be read, and `fast` is tested equal to it.
//! [`extras`] adds what the app needs beyond the textbook, also in plain code.
//!
//! Window coordinates here are pixels from the top left, with centres at +0.5. Whatever decides coverage or depth
//! uses only single IEEE operations, with no fused multiply-add, and every pixel sees its triangles in draw order.
//! So the result is the same in both, at any thread count and SIMD level.

mod clip_planes;

mod draw;
mod extras;
mod fast;
mod pass;
mod reference;
#[cfg(test)]
mod tests;

pub use draw::{Cut, Draw, Outside, Paint, PolygonOffset, Primitives};
pub use extras::clipper::Clipper;
pub use fast::{Audit, Counts, Fragment, Rasterizer, TimeIsUp};
pub use pass::{Auditing, LARGEST_SIDE, Pass};
