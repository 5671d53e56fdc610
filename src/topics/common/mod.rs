//! What a topic is, and what several of them draw with.

pub mod clip_window;
pub mod pixel_grid;
pub mod results;
#[cfg(test)]
mod tests;
pub mod topic;
pub mod view;
