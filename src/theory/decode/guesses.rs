//! Tries a set of cells by rows and by columns, as each thing that it might be.

use super::answer::{Decoded, Family, Form};
use super::error::DecodeError;
use super::printed::{Measured, PrintedMatrix};
use super::{lens, product, vision};
use crate::theory::rows;
use glam::{DMat4, DVec2, DVec3, DVec4, UVec2, Vec4Swizzles};

/// Jitter is under a pixel, and this is a pixel of an image that has 100.
const LARGEST_JITTER: f64 = 0.02;
/// No frustum is further off its axis than this many half images, and no focal length has fewer pixels.
pub const SURELY_PIXELS: f64 = 20.0;

/// Of two ways to read the same cells, the earlier wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rank {
    Projection,
    KnownBug,
    /// P·V, an inverse, a tilted near plane, or K.
    Usual,
    BrokenProjection,
    Affine,
    /// A multiple of a projection, or MVP with a scale.
    Scaled,
    /// The inverse of a product, or a product with a tilt.
    Rare,
    /// Many sets of numbers pass for an MVP that scales unevenly.
    Doubtful,
    Nothing,
}

#[derive(Clone)]
pub struct Guess {
    pub rank: Rank,
    pub result: Result<Decoded, DecodeError>,
}

impl Guess {
    pub fn failed(rank: Rank, error: DecodeError) -> Self {
        Self {
            rank,
            result: Err(error),
        }
    }

    fn oddness(&self) -> u32 {
        self.result
            .as_ref()
            .ok()
            .and_then(|decoded| decoded.readings.first())
            .map_or(0, |reading| reading.oddness)
    }

    /// The lesser wins. An inverse has the zeros of a camera that stands on the z axis, which then seems to see
    /// only a thin slice; unless it does, the inverse is meant.
    fn order(&self) -> (Rank, u32) {
        let is_deep_inverse = self.result.as_ref().is_ok_and(|decoded| {
            decoded.form == Form::Inverse
                && decoded
                    .readings
                    .iter()
                    .any(|reading| reading.far > 3.0 * reading.near)
        });
        (
            self.rank,
            if is_deep_inverse {
                0
            } else {
                1 + self.oddness()
            },
        )
    }

    fn changed(mut self, change: impl FnOnce(&mut Decoded)) -> Self {
        if let Ok(decoded) = &mut self.result {
            change(decoded);
        }
        self
    }
}

/// No library builds a multiple of a projection, though it would draw the same.
fn has_unit_w(matrix: DMat4) -> bool {
    (matrix.row(3).length() - 1.0).abs() < 1e-6
}

fn as_projection(printed: &PrintedMatrix) -> Guess {
    let [x, y, z, _] = rows(printed.values);
    let is_unit = has_unit_w(printed.values);
    let is_perspective = !lens::is_parallel(printed.values);
    if is_unit && is_perspective && x.z.abs().max(y.z.abs()) > SURELY_PIXELS {
        return Guess::failed(Rank::KnownBug, DecodeError::InPixels);
    }
    let result = lens::read(printed);
    let is_tilted = result
        .as_ref()
        .is_ok_and(|decoded| decoded.near_plane.is_some());
    if is_unit && is_tilted && z.xy().abs().max_element() < LARGEST_JITTER / 4.0 {
        return Guess::failed(Rank::KnownBug, DecodeError::MisplacedJitter);
    }
    let rank = match (&result, is_unit) {
        (Ok(_), true) if is_tilted => Rank::Usual,
        (Ok(_), true) => Rank::Projection,
        (Ok(_), false) if is_tilted => Rank::Doubtful,
        (Ok(_), false) => Rank::Scaled,
        (Err(_), true) => Rank::BrokenProjection,
        (Err(_), false) => Rank::Nothing,
    };
    Guess { rank, result }
}

fn as_product(printed: &PrintedMatrix) -> Guess {
    let Some((decoded, quirks)) = product::perspective(printed) else {
        return Guess::failed(Rank::Nothing, DecodeError::Mixed);
    };
    let rank = if quirks.is_skewed || decoded.window.centre().length() > SURELY_PIXELS {
        Rank::Doubtful
    } else if quirks.is_tilted || decoded.readings.is_empty() {
        Rank::Rare
    } else if quirks.is_scaled {
        Rank::Scaled
    } else {
        Rank::Usual
    };
    Guess {
        rank,
        result: Ok(decoded),
    }
}

/// A perspective matrix with a few cells wrong. Each of these is a product too, but of a strange camera.
fn known_bug(printed: &PrintedMatrix) -> Option<DecodeError> {
    let [x, y, _, w] = rows(printed.values);
    let mut mended = *printed;
    let bug = if w.w == 1.0 && x.w == 0.0 && y.w == 0.0 {
        mended.values.w_axis.w = 0.0;
        DecodeError::LastCellOne
    } else if [x.w, y.w, w.x, w.y]
        .iter()
        .all(|cell| cell.abs() < LARGEST_JITTER)
    {
        mended.values.w_axis *= DVec4::new(0.0, 0.0, 1.0, 1.0);
        mended.values.x_axis.w = 0.0;
        mended.values.y_axis.w = 0.0;
        DecodeError::MisplacedJitter
    } else {
        return None;
    };
    if !lens::has_its_shape(mended.values) {
        return None;
    }
    let mended = as_projection(&mended);
    let product = as_product(printed);
    // A camera that really stands at z = 1 has that last cell, but then near and far are round as a product.
    let is_product = bug == DecodeError::LastCellOne
        && product.result.is_ok()
        && product.oddness() < mended.oddness();
    (mended.rank == Rank::Projection && !is_product).then_some(bug)
}

fn as_vision(matrix: DMat4, form: Form, image: Option<UVec2>) -> Guess {
    let result = vision::read(matrix, form, image);
    let rank = match result {
        Ok(_) => Rank::Usual,
        Err(DecodeError::NoImageSize) => Rank::Doubtful,
        Err(_) => Rank::Nothing,
    };
    Guess { rank, result }
}

/// K or K·[R|t] with a fourth row added. Its third row gives depth, so it has length 1.
fn as_padded_vision(matrix: DMat4, image: Option<UVec2>) -> Option<Guess> {
    let is_turned = matrix.w_axis.xyz() != DVec3::ZERO || matrix.row(2) != DVec4::Z;
    let guess = as_vision(
        matrix,
        if is_turned {
            Form::Camera
        } else {
            Form::Intrinsics
        },
        image,
    );
    let intrinsics = guess.result.as_ref().ok()?.intrinsics?;
    let is_in_pixels = intrinsics
        .focal
        .min(intrinsics.principal_point)
        .min_element()
        > SURELY_PIXELS / 2.0;
    ((matrix.row(2).xyz().length() - 1.0).abs() < 0.01 && is_in_pixels).then_some(Guess {
        rank: Rank::Projection,
        ..guess
    })
}

fn as_parallel(printed: &PrintedMatrix) -> Guess {
    let has_its_shape = lens::has_its_shape(printed.values);
    if let Some(eye) = product::as_view_matrix(printed) {
        // The box from −1 to 1 is a projection too.
        if has_its_shape && eye.truncate() == DVec2::ZERO && eye.z.abs() <= 1.0 {
            return as_projection(printed).changed(|decoded| decoded.note("Nothing is scaled, so this may be the identity or a view matrix, passed in place of the projection."));
        }
        return Guess::failed(Rank::KnownBug, DecodeError::ViewMatrix(eye));
    }
    if has_its_shape {
        return as_projection(printed);
    }
    let result = product::parallel(printed);
    Guess {
        rank: if result.is_ok() {
            Rank::Usual
        } else {
            Rank::Affine
        },
        result,
    }
}

/// For column vectors.
fn as_four_rows(printed: &PrintedMatrix, image: Option<UVec2>) -> Guess {
    let matrix = printed.values;
    if lens::is_parallel(matrix) {
        return match as_padded_vision(matrix, image) {
            Some(guess) => guess,
            None if matrix.w_axis.w == 0.0 => Guess::failed(Rank::Nothing, DecodeError::Singular),
            None => as_parallel(printed),
        };
    }
    if lens::has_its_shape(matrix) {
        return as_projection(printed);
    }
    if let Some(bug) = known_bug(printed) {
        return Guess::failed(Rank::KnownBug, bug);
    }
    let product = as_product(printed);
    let Some(inverse) = printed
        .inverse()
        .filter(|inverse| !lens::is_parallel(inverse.values))
    else {
        return product;
    };
    let mut of_inverse = if lens::has_its_shape(inverse.values) {
        as_projection(&inverse)
    } else {
        as_product(&inverse)
    };
    of_inverse.rank = match of_inverse.rank {
        Rank::Projection => Rank::Usual,
        Rank::Usual => Rank::Rare,
        _ => return product,
    };
    let of_inverse = of_inverse.changed(|decoded| decoded.form = Form::Inverse);
    if of_inverse.order() < product.order() {
        of_inverse
    } else {
        product
    }
}

fn as_three_rows(printed: &PrintedMatrix, form: Form, image: Option<UVec2>) -> Guess {
    match product::as_view_matrix(printed) {
        Some(eye) => Guess::failed(Rank::KnownBug, DecodeError::ViewMatrix(eye)),
        None => as_vision(printed.values, form, image),
    }
}

/// There must be 16, 12 or 9 cells.
pub fn best(cells: &[Measured], image: Option<UVec2>) -> Guess {
    let columns = if cells.len() == 9 { 3 } else { 4 };
    let by_rows = PrintedMatrix::from_cells(cells, columns);
    let by_columns = PrintedMatrix::from_cells(cells, cells.len() / columns).transpose();
    let [plain, transposed] = [by_rows, by_columns].map(|printed| match cells.len() {
        9 => as_three_rows(&printed, Form::Intrinsics, image),
        12 => as_three_rows(&printed, Form::Camera, image),
        _ => as_four_rows(&printed, image),
    });
    let transposed = transposed.changed(|decoded| decoded.transposed = true);
    let is_draw =
        plain.rank == transposed.rank && plain.result.is_ok() && transposed.result.is_ok();
    let is_perspective = plain.result.as_ref().is_ok_and(|decoded| {
        decoded.kind == Family::Perspective && decoded.form == Form::Projection
    });
    if is_draw && is_perspective && plain.rank == Rank::Scaled {
        return Guess::failed(Rank::Scaled, DecodeError::Scaled);
    }
    let is_transposed = transposed.order() < plain.order();
    let choice = if is_transposed { transposed } else { plain };
    choice.changed(|decoded| {
        if is_draw {
            decoded.note("The numbers make sense by rows and by columns, so whether it is transposed is a guess.");
        }
    })
}
