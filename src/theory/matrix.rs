//! Matrices by their rows, as on paper. glam keeps them by columns.

use glam::{DMat4, DVec4};

/// A matrix from its rows, as on paper.
pub fn from_rows([a, b, c, d]: [DVec4; 4]) -> DMat4 {
    DMat4::from_cols(a, b, c, d).transpose()
}

pub fn rows(matrix: DMat4) -> [DVec4; 4] {
    [0, 1, 2, 3].map(|index| matrix.row(index))
}
