//! The whole pipeline in plain scalar code. Start at `pipeline.rs`; docs/rasterizer.md is a guided reading.

pub mod clip;
pub(super) mod coverage;
pub(super) mod depth;
pub(super) mod framebuffer;
pub(super) mod interpolate;
pub(super) mod light;
pub(super) mod observer;
pub(super) mod pipeline;
pub(super) mod texture;
pub(super) mod vertex;
pub(super) mod widen;
