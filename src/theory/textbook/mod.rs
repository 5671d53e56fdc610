//! The textbook algorithms, written to be read. Each records its steps; the UI only draws them.

mod cohen_sutherland;
mod culling;
mod interpolation;
mod matrix_stack;
mod midpoint;
mod sutherland_hodgman;
#[cfg(test)]
mod tests;
mod top_left;

pub use cohen_sutherland::{Boundary, LineAction, Outcode, cohen_sutherland};
pub use culling::{FrustumPlanes, Verdict};
pub use interpolation::true_fraction;
pub use matrix_stack::{Command, Joints, robot_arm, run_stack};
pub use midpoint::midpoint_line;
pub use sutherland_hodgman::{Case, clip_to_volume, clip_to_window};
pub use top_left::{Coverage, coverage, owned_edges};
