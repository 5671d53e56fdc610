//! Matrices are built with known settings, printed as other tools print them, and read back.

mod cameras;
mod projections;
mod texts;

use super::{Decoded, error::DecodeError};

fn decode(text: &str) -> Result<Decoded, DecodeError> {
    super::read(text, None).decoded
}
