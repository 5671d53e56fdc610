//! The reference pipeline with SIMD, tiles and threads. `rasterizer.rs` drives it.
//!
//! ```text
//!  geometry.rs: in parallel over batches       band.rs: in parallel over rows of tiles
//! ┌───────────────────────────────────────┐   ┌───────────────────────────────────────────┐
//! │ cull → transform → clip → setup → bin │ → │ scan → depth test → shade → blend → audit │
//! └───────────────────────────────────────┘   └───────────────────────────────────────────┘
//! ```
//!
//! docs/rasterizer.md lists its short cuts.

// The data that the stages share.
mod batch;
mod depth_key;
mod edges;
mod fragment;
mod frame;
mod grid;
mod lanes;
mod lighting;
mod surface;
mod tile;
mod triangle;
mod triangle_id;

// From the mesh to the bins.
mod clip_volume;
mod cluster;
mod early_shading;
mod far_side;
mod fragment_depth;
mod geometry;
mod lit_lanes;
mod pack;
mod pieces;
mod setup;
mod sieve;
mod transform;

// From the bins to the pixels.
mod audit;
mod band;
mod blend;
mod depth_test;
mod farthest;
mod fetch;
mod holes;
mod merge;
mod occlusion;
mod output;
mod sample;
mod scan;
mod shade;
mod shader;
mod smooth;
mod whole_tile;

mod inspect;
mod rasterizer;

pub use audit::Audit;
pub use band::TimeIsUp;

pub use inspect::Fragment;
pub use rasterizer::{Counts, Rasterizer};
