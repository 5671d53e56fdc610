//! A matrix as text for slides, shaders and notebooks.

use crate::theory::{Intrinsics, Vectors, number::rounded, rows};
use glam::DMat4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    Latex,
    Glsl,
    NumPy,
    Plain,
}

/// A literal with a decimal point and enough digits for an f32.
pub fn literal(value: f64) -> String {
    format!("{:?}", rounded(value, 9) + 0.0)
}

/// The matrix row by row, with `between` between cells and each row passed through `line`.
pub fn table(
    matrix: DMat4,
    cell: impl Fn(f64) -> String,
    between: &str,
    line: impl Fn(String) -> String,
) -> Vec<String> {
    rows(matrix)
        .iter()
        .map(|row| line(row.to_array().map(&cell).join(between)))
        .collect()
}

pub fn intrinsics_in_numpy(intrinsics: &Intrinsics, image: glam::UVec2) -> String {
    let [fx, fy] = intrinsics.focal.to_array().map(literal);
    let [cx, cy] = intrinsics.principal_point.to_array().map(literal);
    format!(
        "# For {}x{} pixels, as OpenCV has it: y down, z forwards, pixel centres at whole numbers.\n\
         K = np.array([\n    [{fx}, 0.0, {cx}],\n    [0.0, {fy}, {cy}],\n    [0.0, 0.0, 1.0],\n])",
        image.x, image.y
    )
}

impl Notation {
    pub const ALL: [Self; 4] = [Self::Latex, Self::Glsl, Self::NumPy, Self::Plain];

    pub fn label(self) -> &'static str {
        ["LaTeX", "GLSL", "NumPy", "Plain text"][self as usize]
    }

    pub fn write(self, name: &str, matrix: DMat4, vectors: Vectors) -> String {
        let shown = if vectors == Vectors::Row {
            matrix.transpose()
        } else {
            matrix
        };
        match self {
            Self::Latex => {
                let body = table(
                    shown,
                    |cell| (rounded(cell, 6) + 0.0).to_string(),
                    " & ",
                    |row| format!("  {row}"),
                );
                format!(
                    "{name} = \\begin{{bmatrix}}\n{}\n\\end{{bmatrix}}",
                    body.join(" \\\\\n")
                )
            }
            Self::Glsl => {
                let body = table(matrix.transpose(), literal, ", ", |column| {
                    format!("    {column}")
                });
                format!(
                    "// One column to a line; use as {name} * v.\nmat4 {name} = mat4(\n{});",
                    body.join(",\n")
                )
            }
            Self::NumPy => format!(
                "{name} = np.array([\n{}])",
                table(shown, literal, ", ", |row| format!("    [{row}],\n")).concat()
            ),
            Self::Plain => table(shown, literal, "\t", |row| row + "\n").concat(),
        }
    }
}
