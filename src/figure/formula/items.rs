//! What a formula is made of.

use crate::figure::palette::Palette;
use crate::mesh::Rgb;
use crate::theory::Vectors;
use crate::theory::number;
use crate::theory::symbols::Fraction;
use glam::DMat4;

#[derive(Clone)]
pub struct Cell {
    pub text: Fraction,
    /// When this changes, the cell glows.
    pub value: f64,
    pub colour: Option<Rgb>,
    /// A frame that marks the cell.
    pub lit: Option<Rgb>,
}

impl Cell {
    pub fn text(text: impl Into<String>, value: f64) -> Self {
        Self {
            text: Fraction {
                negative: false,
                above: text.into(),
                below: String::new(),
            },
            value,
            colour: None,
            lit: None,
        }
    }

    /// Text that never glows.
    pub fn words(text: impl Into<String>) -> Self {
        Self::text(text, 0.0)
    }

    pub fn number(value: f64, decimals: usize) -> Self {
        let is_plain = value.abs() < 1e-12 || (value.abs() - 1.0).abs() < 1e-14;
        Self::text(
            number::fixed(value, if is_plain { 0 } else { decimals }),
            value,
        )
    }

    pub fn coloured(self, colour: Rgb) -> Self {
        Self {
            colour: Some(colour),
            ..self
        }
    }

    pub(super) fn is_plain(&self) -> bool {
        matches!(self.text.above.as_str(), "0" | "1" | "−1") && self.text.below.is_empty()
    }
}

/// A grid of cells with a title.
#[derive(Clone)]
pub struct Block {
    pub title: String,
    pub title_colour: Option<Rgb>,
    pub columns: usize,
    /// Row by row, as shown.
    pub cells: Vec<Cell>,
    /// Words in front of the rows. A block that has them has no brackets.
    pub row_names: Vec<String>,
    /// Columns are at least as wide as this, so that changing digits move nothing.
    pub widest: &'static str,
    pub centred: bool,
}

impl Block {
    pub fn new(title: &str, columns: usize, cells: Vec<Cell>) -> Self {
        Self {
            title: title.to_owned(),
            title_colour: None,
            columns,
            cells,
            row_names: Vec::new(),
            widest: "−00.000",
            centred: false,
        }
    }

    pub fn matrix(title: &str, matrix: DMat4, vectors: Vectors) -> Self {
        let cells = if vectors == Vectors::Row {
            matrix
        } else {
            matrix.transpose()
        }
        .to_cols_array();
        Self {
            widest: "−0.000",
            ..Self::new(title, 4, cells.map(|cell| Cell::number(cell, 3)).into())
        }
    }

    /// x, y and z take their axes' colours.
    pub fn vector(title: &str, parts: &[f64], vectors: Vectors, palette: &Palette) -> Self {
        let cell = |(axis, &part): (usize, &f64)| Cell {
            colour: palette.axes.get(axis).copied(),
            ..Cell::number(part, 3)
        };
        let column = Self::new(title, 1, parts.iter().enumerate().map(cell).collect());
        if vectors == Vectors::Row {
            Self {
                columns: parts.len(),
                widest: "−0.000",
                ..column
            }
        } else {
            column
        }
    }

    /// Rows that each have a name and as many cells as the others.
    pub fn table<const N: usize>(
        title: &str,
        rows: impl IntoIterator<Item = (impl Into<String>, [Cell; N])>,
        widest: &'static str,
    ) -> Self {
        let (row_names, cells): (_, Vec<_>) = rows
            .into_iter()
            .map(|(name, cells)| (name.into(), cells))
            .unzip();
        Self {
            row_names,
            widest,
            ..Self::new(title, N, cells.into_flattened())
        }
    }
}

#[derive(Clone)]
pub enum Item {
    Block(Block),
    /// A sign, and what stands above it.
    Sign(&'static str, String),
}

impl From<Block> for Item {
    fn from(block: Block) -> Self {
        Self::Block(block)
    }
}

pub fn sign(sign: &'static str) -> Item {
    Item::Sign(sign, String::new())
}

pub fn arrow(above: impl Into<String>) -> Item {
    Item::Sign("→", above.into())
}

/// The factors with dots between them: in this order for column vectors, reversed for row vectors.
pub fn product(mut factors: Vec<Block>, vectors: Vectors) -> Vec<Item> {
    if vectors == Vectors::Row {
        factors.reverse();
    }
    joined(factors, "·")
}

pub fn joined(blocks: impl IntoIterator<Item = Block>, between: &'static str) -> Vec<Item> {
    blocks
        .into_iter()
        .flat_map(|block| [sign(between), block.into()])
        .skip(1)
        .collect()
}
