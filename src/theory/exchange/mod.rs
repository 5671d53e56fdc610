//! Matrices and settings as the text of other tools.

mod calls;
mod notation;
#[cfg(test)]
mod tests;

pub use calls::Toolkit;
pub use notation::{Notation, intrinsics_in_numpy};
