//! Turns a pasted matrix back into a camera. docs/mathematics.md has the method.
//!
//! `tokens` and `find` get cells out of the text, each with the error of its last digit. `guesses` tries every way
//! to read them, and the most usual way that fits wins.

mod answer;
mod compare;
mod depth_row;
mod error;
mod find;
mod guesses;
mod lens;
mod printed;
mod product;
mod search;
mod suspicions;
#[cfg(test)]
mod tests;
mod tokens;
mod vision;
mod wording;

pub use answer::Decoded;
pub use compare::{Comparison, Explanation};
pub use depth_row::Reading;
pub use error::DecodeError;
pub use search::{Pasted, read};
