//! Why a text gives no camera.

use crate::theory::number::{counted, short};
use glam::DVec3;

#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum DecodeError {
    #[error("Found {}, and no matrix among them. A projection has 16, a camera matrix 12, and K has 9.", counted(*.0, "number"))]
    Count(usize),
    #[error("A cell is a formula, with {0}. Paste the numbers that it works out to.")]
    Formula(&'static str),
    #[error(
        "A cell is NaN or infinite, as an f32. That happens when near equals far, or the FOV or aspect is 0; in a view matrix, when up lies along the view, or the eye on the target."
    )]
    NotFinite,
    #[error(
        "This is a view matrix (or a model matrix), not a projection: it only turns and moves. As a view matrix, it has the eye at {}.",
        point(*.0)
    )]
    ViewMatrix(DVec3),
    #[error(
        "This is no projection: it has no perspective row, and it rotates, scales or shears, like a model matrix or a model-view matrix."
    )]
    Affine,
    #[error(
        "This is no projection, and no product of one with a view matrix, by rows or by columns. Check the order of the product: it is P·V for column vectors, and V·P for rows."
    )]
    Mixed,
    #[error(
        "This is no usable projection: it is singular, so it loses a whole dimension. That happens with near = 0, or when too few digits are printed."
    )]
    Singular,
    #[error(
        "This is no usable projection: in no depth range do near and far both lie in front of the eye. Check the signs of the depth row, and of the ±1 that gives w."
    )]
    NoDepthRange,
    #[error(
        "This is ambiguous: neither cell that could give w is ±1, so rows cannot be told from columns."
    )]
    Scaled,
    #[error(
        "The last cell is 1, but a perspective matrix has 0 there. It was probably left from the identity, and makes w the depth plus 1."
    )]
    LastCellOne,
    #[error(
        "Cells are still in pixels, as in K, but NDC runs from −1 to 1. Use 2·fx/width and 2·fy/height on the diagonal, and ±(1 − 2·cx/width) and ±(1 − 2·cy/height) for the offsets."
    )]
    InPixels,
    #[error(
        "A small offset, such as jitter, is in the wrong column or row. In perspective it belongs in the cells that carry view z into x and y, where the divide by w makes it the same at every depth."
    )]
    MisplacedJitter,
    #[error(
        "These nine numbers are no K: that has zeros below its diagonal, and focal lengths above 0."
    )]
    NoIntrinsics,
    #[error(
        "These twelve numbers are no camera matrix K·[R|t], by rows or by columns. If they are three rows of a 4×4 matrix, paste the fourth too."
    )]
    NoCameraMatrix,
    #[error(
        "The principal point is not inside any image that starts at (0, 0), so it cannot stand for the centre. Give the image's size."
    )]
    NoImageSize,
}

pub fn point(point: DVec3) -> String {
    // What is far below the largest part is rounding.
    let tidy = |part: f64| {
        if part.abs() < 5e-5 * point.length() {
            0.0
        } else {
            part
        }
    };
    let [x, y, z] = point.to_array().map(|part| short(tidy(part), 4));
    format!("({x}, {y}, {z})")
}
