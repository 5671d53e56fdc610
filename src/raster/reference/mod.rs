//! The textbook's pipeline in plain scalar code. Start at `pipeline.rs`; docs/rasterizer.md is a guided reading.
//!
//! `extras/frame.rs` calls it for each triangle, and borrows its stages for lines and points.

pub mod clip;
pub mod coverage;
pub mod depth;
pub mod framebuffer;
pub mod interpolate;
pub mod light;
pub mod pipeline;
pub mod texture;
pub mod vertex;
