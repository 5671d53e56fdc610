//! The CPU rasterizer, twice: [`reference`] is written to be read, and `fast` is tested equal to it.
//!
//! Window coordinates here are pixels from the top left, with centres at +0.5. Whatever decides coverage or depth
//! uses only single IEEE operations, with no fused multiply-add, and every pixel sees its triangles in draw order.
//! So the result is the same in both, at any thread count and SIMD level.

mod clip_planes;
mod clip_positions;
mod draw;
mod fast;
mod pass;
pub mod reference;
#[cfg(test)]
mod tests;

pub use draw::{Cut, Draw, Outside, Paint, PolygonOffset, Primitives};
pub use fast::{Audit, Counts, Fragment, Rasterizer, TimeIsUp};
pub use pass::{Auditing, LARGEST_SIDE, Pass};
