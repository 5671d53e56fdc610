//! Bugs that leave a valid matrix, and show only in how it was written or in an odd number.

use super::answer::{Decoded, Family};

/// GLM, GLSL and glam print a matrix column by column.
const COLUMN_NOTATIONS: [&str; 3] = ["mat4x4(", "mat4(", "x_axis"];
/// With a cell that is known less well, some angle would fit by chance.
const MAX_ERROR: f64 = 1e-4;

fn degrees_as_radians(decoded: &Decoded) -> Option<u32> {
    let cell = decoded.matrix?.cell(1, 1);
    let fov = decoded
        .fov
        .filter(|_| decoded.kind == Family::Perspective)?;
    let is_round = (2.0 * fov - (2.0 * fov).round()).abs() < 0.02;
    let allowed = cell.error + 1e-5 * cell.value.abs();
    let fits =
        |degrees: &u32| (1.0 / (f64::from(*degrees) / 2.0).tan() - cell.value).abs() <= allowed;
    (20..=120)
        .find(fits)
        .filter(|_| !is_round && cell.error < MAX_ERROR)
}

pub fn add_to(decoded: &mut Decoded, text: &str) {
    decoded.degrees_as_radians = degrees_as_radians(decoded);
    if let Some(degrees) = decoded.degrees_as_radians {
        decoded.notes.insert(0, format!("A FOV of {degrees}, taken as radians, gives just these cells. Convert the degrees first."));
    }
    decoded.should_list_columns = decoded.intrinsics.is_none()
        && COLUMN_NOTATIONS
            .iter()
            .any(|notation| text.contains(notation));
    if decoded.should_list_columns && !decoded.transposed {
        decoded.notes.insert(0, "This notation lists columns, but the numbers only make sense as rows. For P * v, the matrix is transposed.".to_owned());
    }
}
