//! Numbers that are known only as well as they were printed.

use glam::DMat4;

/// The true value lies within `error` of `value`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Measured {
    pub value: f64,
    pub error: f64,
}

impl Measured {
    pub fn ends(self) -> [f64; 2] {
        [self.value - self.error, self.value + self.error]
    }

    pub fn times(self, factor: f64) -> Self {
        Self {
            value: self.value * factor,
            error: self.error * factor.abs(),
        }
    }
}

/// A 4×4 matrix, and the error of each cell.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PrintedMatrix {
    pub values: DMat4,
    pub errors: DMat4,
}

impl PrintedMatrix {
    /// From a list of rows. What it lacks of 4×4 is taken from the identity.
    pub fn from_cells(cells: &[Measured], columns: usize) -> Self {
        let mut matrix = Self {
            values: DMat4::IDENTITY,
            errors: DMat4::ZERO,
        };
        for (index, cell) in cells.iter().enumerate() {
            matrix.values.col_mut(index % columns)[index / columns] = cell.value;
            matrix.errors.col_mut(index % columns)[index / columns] = cell.error;
        }
        matrix
    }

    /// Counted from 0.
    pub fn cell(&self, row: usize, column: usize) -> Measured {
        Measured {
            value: self.values.col(column)[row],
            error: self.errors.col(column)[row],
        }
    }

    pub fn transpose(&self) -> Self {
        Self {
            values: self.values.transpose(),
            errors: self.errors.transpose(),
        }
    }

    /// A small change E of a matrix changes its inverse by −M⁻¹·E·M⁻¹.
    pub fn inverse(&self) -> Option<Self> {
        if !self.values.determinant().is_normal() {
            return None;
        }
        let values = self.values.inverse();
        let mut errors = self.errors;
        // The zeros and the ±1 of an inverse projection are exact.
        for column in 0..4 {
            for row in 0..4 {
                let size = self.cell(row, column).value.abs();
                if size == 0.0 || size == 1.0 && row + column == 5 {
                    errors.col_mut(column)[row] = 0.0;
                }
            }
        }
        let errors = values.abs() * errors * values.abs() * 1.1;
        values.is_finite().then_some(Self { values, errors })
    }

    /// The largest error among the first three cells of a row.
    pub fn row_error(&self, row: usize) -> f64 {
        self.errors.row(row).truncate().max_element()
    }
}
