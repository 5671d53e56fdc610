//! The reference pipeline with SIMD, tiles and threads. `rasterizer.rs` drives it.
//!
//! ```text
//!  geometry.rs: in parallel over batches       band.rs: in parallel over rows of tiles
//! ┌───────────────────────────────────────┐   ┌───────────────────────────────────────────┐
//! │ cull → transform → clip → setup → bin │ → │ scan → depth test → shade → blend → audit │
//! └───────────────────────────────────────┘   └───────────────────────────────────────────┘
//! ```

// The data that the stages share.
mod batch;
mod depth_key;
mod frame;
mod grid;
mod lanes;
mod surface;
mod tile;
mod triangle;

// From the mesh to the bins.
mod clip_volume;
mod geometry;
mod pieces;
mod setup;
mod transform;

// From the bins to the pixels.
mod audit;
mod band;
mod blend;
mod depth_test;
mod holes;
mod output;
mod sample;
mod scan;
mod shade;
mod shader;

mod inspect;
mod rasterizer;

pub use audit::Audit;
pub use band::TimeIsUp;

pub use inspect::Fragment;
pub use rasterizer::{Counts, Rasterizer};
