//! Pictures and animations for slides, drawn off screen. The command line uses the same code.

mod encode;
mod offscreen;
mod queue;
pub mod request;

pub use encode::png;
pub use offscreen::Offscreen;
