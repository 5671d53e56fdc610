//! Scene and lesson files: TOML with a format version. docs/lessons.md describes the format.

mod advice;
mod migration;
mod odd_values;
pub(super) mod patch;
mod read;
mod rewrite;
mod store;
#[cfg(test)]
mod tests;
mod tidy;
mod write;

pub use read::{Opened, line_of_field, parse};
pub use store::{MAX_BYTES, is_scene, open, open_text, save, text_for, text_of};
