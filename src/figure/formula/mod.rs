//! Matrices, vectors and the signs between them, set as large as their space allows.

mod items;
mod setter;

pub use items::{Block, Cell, Item, arrow, joined, product, sign};
pub use setter::{PlacedBlock, fitting_size, set};
