//! Where the values of a very small depth buffer lie: from 0 to 1, and as the depths that they stand for.

use crate::figure::{Canvas, Font, Pen};
use crate::theory::{DepthRange, number::short};
use crate::views::{Stage, Views};
use emath::{Align2, Rect, pos2, vec2};

/// Five bits: 32 values.
pub fn integers() -> Vec<f64> {
    (0..32).map(|value| f64::from(value) / 31.0).collect()
}

/// About as many floats: four to each of the eight octaves below 1, and even steps from there to 0.
pub fn floats() -> Vec<f64> {
    (0..8)
        .flat_map(|octave| {
            (5..=8).map(move |eighths| f64::from(eighths) / 8.0 / f64::from(1 << octave))
        })
        .chain((0..=4).map(|step| f64::from(step) / 1024.0))
        .collect()
}

/// By the scene's own projection, in the range 0..1.
pub fn depths_of(stage: &Stage, values: &[f64], reversed: bool) -> Vec<f64> {
    let mut scene = stage.scene.clone();
    scene.depth.reversed = reversed;
    scene.convention.depth_range = DepthRange::ZeroToOne;
    let pipeline = scene.setup(stage.setup.pipeline.image).pipeline;
    values
        .iter()
        .map(|&value| pipeline.distance_at(value))
        .collect()
}

pub fn draw(stage: &Stage, _: &Views, canvas: &mut Canvas) {
    let palette = stage.palette;
    let near = stage.scene.near_and_far(&stage.setup)[0];
    let far = stage.scene.reach(&stage.setup);
    if !stage.setup.draws() || near <= 0.0 {
        return canvas.label(
            canvas.rect.center(),
            "This figure needs a near plane in front of the eye",
            palette.error,
        );
    }
    let room = canvas
        .rect
        .shrink2(vec2(18.0, 6.0))
        .with_min_y(canvas.rect.top() + 28.0);
    let left = room.with_max_x(room.left() + 0.3 * room.width());
    let right = room.with_min_x(left.right() + 0.07 * room.width());
    let font = Font::bold(17.0);
    canvas.figure.text(
        left.center_top(),
        Align2::CENTER_TOP,
        "stored value",
        font,
        palette.weak,
    );
    canvas.figure.text(
        right.center_top(),
        Align2::CENTER_TOP,
        "the depth that it stands for",
        font,
        palette.weak,
    );
    let rows = [
        ("integers", integers(), false),
        ("integers, reversed", integers(), true),
        ("floats", floats(), false),
        ("floats, reversed", floats(), true),
    ];
    // On a slide they can come one at a time.
    let shown_rows = match stage.scene.labs.step {
        1.. if stage.is_on_slide => stage.scene.labs.step,
        _ => rows.len(),
    };
    let rows_left = rows.len().saturating_sub(shown_rows);
    let row_height = (room.height() - 44.0) / 4.0;
    for (index, (name, values, reversed)) in rows.into_iter().enumerate().take(shown_rows) {
        let y = room.top() + 20.0 + row_height * (index as f32 + 0.75);
        let colour = if index == 3 {
            palette.good
        } else if index + 1 < shown_rows && shown_rows > 2 && stage.is_on_slide {
            // The row that has just come is the one to look at.
            palette.weak.mix(palette.view, 0.35)
        } else {
            palette.text
        };
        canvas.figure.text(
            pos2(left.left(), y - 0.22 * row_height),
            Align2::LEFT_BOTTOM,
            name,
            font,
            colour,
        );
        let mut ticks = |axis: Rect, fractions: Vec<f64>| {
            canvas.figure.line(
                [pos2(axis.left(), y), pos2(axis.right(), y)],
                Pen::new(1.0, palette.border),
            );
            for fraction in fractions
                .into_iter()
                .filter(|fraction| (-1e-6..=1.0 + 1e-6).contains(fraction))
            {
                let x = axis.left() + axis.width() * fraction as f32;
                canvas.figure.line(
                    [-0.18, 0.18].map(|side| pos2(x, y + side * row_height)),
                    Pen::new(2.0, colour),
                );
            }
        };
        ticks(
            right,
            depths_of(stage, &values, reversed)
                .into_iter()
                .map(|depth| (depth / near).ln() / (far / near).ln())
                .collect(),
        );
        ticks(left, values);
    }
    let under_last_row = room.bottom() - row_height * rows_left as f32;
    let mut number = |axis: Rect, fraction: f64, text: String, colour| {
        canvas.figure.text(
            pos2(axis.left() + axis.width() * fraction as f32, under_last_row),
            Align2::CENTER_BOTTOM,
            text,
            font,
            colour,
        )
    };
    number(left, 0.0, "0".to_owned(), palette.weak);
    number(left, 1.0, "1".to_owned(), palette.weak);
    for (fraction, colour) in [(0.0, palette.near), (0.5, palette.weak), (1.0, palette.far)] {
        number(
            right,
            fraction,
            short(near * (far / near).powf(fraction), 3),
            colour,
        );
    }
}
