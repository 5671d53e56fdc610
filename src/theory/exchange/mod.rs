//! Matrices to and from the text of other tools.

mod calls;
mod decode;
mod notation;
mod paste;
#[cfg(test)]
mod tests;

pub use calls::Toolkit;
pub use decode::{DecodeError, Decoded, Reading};
pub use notation::Notation;

/// Says what projection a pasted matrix is.
pub fn decode(text: &str) -> Result<Decoded, DecodeError> {
    decode::interpret(paste::sixteen_numbers(text)?)
}
