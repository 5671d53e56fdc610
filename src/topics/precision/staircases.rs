//! One row of pixels: the depths that a decal and its wall store, directly above what the camera drew there.

use crate::figure::{Canvas, Font, Pen};
use crate::mesh::Rgb;
use crate::scene::ViewId;
use crate::views::camera::watched_decal;
use crate::views::{Stage, Views};
use emath::{Align2, Rect, pos2, vec2};
use glam::{DVec3, UVec2, Vec4Swizzles};

const PIXELS: u32 = 96;
const FONT: Font = Font::bold(16.0);

/// The true depths of the decal's plane and of the plane the gap behind it, at a pixel's centre.
pub fn true_depths(stage: &Stage, pixel: UVec2) -> Option<[f64; 2]> {
    let decal = watched_decal(stage).filter(|decal| stage.scene.twin_of(decal.object).is_none())?;
    let pipeline = &stage.setup.pipeline;
    let view_from_model = pipeline.view_from_world * decal.world_from_model;
    let normal = view_from_model
        .x_axis
        .xyz()
        .cross(view_from_model.y_axis.xyz())
        .normalize();
    let on_decal = view_from_model.transform_point3(decal.mesh.bounds.centre());
    let ndc = pipeline.ndc_from_image(pixel.as_dvec2() + 0.5);
    let [at_1, at_2] = [1.0, 2.0].map(|depth| pipeline.unproject(ndc, depth));
    let depth_on = |plane: DVec3| 1.0 + (plane - at_1).dot(normal) / (at_2 - at_1).dot(normal);
    Some([on_decal, on_decal - normal * stage.scene.gap].map(depth_on))
        .filter(|depths| depths.iter().all(|depth| depth.is_finite()))
}

/// The depth that the stored value stands for.
pub fn as_stored(stage: &Stage, depth: f64) -> f64 {
    let pipeline = &stage.setup.pipeline;
    let format = pipeline.depth.format;
    pipeline.distance_at(format.store(pipeline.depth_at(depth)) / format.largest())
}

pub fn draw(stage: &Stage, views: &Views, canvas: &mut Canvas) {
    let palette = stage.palette;
    let Some(picture) = views
        .get(ViewId::Camera)
        .map(|view| view.picture())
        .filter(|picture| !picture.pixels.is_empty())
    else {
        return;
    };
    let middle = stage.scene.show.magnified_pixel(picture.size());
    let first = middle.x.saturating_sub(PIXELS / 2);
    let columns = first..(first + PIXELS).min(picture.width as u32);
    let depths: Option<Vec<[f64; 2]>> = columns
        .clone()
        .map(|x| true_depths(stage, middle.with_x(x)))
        .collect();
    let Some(depths) = depths.filter(|_| stage.setup.draws()) else {
        return canvas.label(
            canvas.rect.center(),
            "This figure needs a flat decal, such as the poster",
            palette.error,
        );
    };
    let room = canvas
        .rect
        .shrink2(vec2(12.0, 6.0))
        .with_min_y(canvas.rect.top() + 30.0);
    let strip = room.with_min_y(room.bottom() - 0.17 * room.height());
    let plot = room.with_max_y(strip.top() - 6.0);
    let all = depths
        .iter()
        .flatten()
        .flat_map(|&depth| [depth, as_stored(stage, depth)])
        .filter(|depth| depth.is_finite());
    let [low, high] = all.fold([f64::MAX, f64::MIN], |[low, high], depth| {
        [low.min(depth), high.max(depth)]
    });
    let y_of = |depth: f64| {
        plot.bottom()
            - 6.0
            - (plot.height() - 12.0)
                * ((depth - low) / (high - low).max(1e-12)).clamp(0.0, 1.0) as f32
    };
    let x_of = |column: f32| room.left() + room.width() * column / depths.len() as f32;

    for (index, (x, pair)) in columns.zip(&depths).enumerate() {
        let across = x_of(index as f32)..=x_of(index as f32 + 1.0) + 0.3;
        canvas.figure.rect(
            Rect::from_x_y_ranges(across.clone(), strip.y_range()),
            0.0,
            picture.at(x as usize, middle.y as usize),
        );
        if as_stored(stage, pair[0]) == as_stored(stage, pair[1]) {
            canvas.figure.rect(
                Rect::from_x_y_ranges(across, y_of(as_stored(stage, pair[0]))..=strip.top()),
                0.0,
                palette.view.mix(palette.error, 0.22),
            );
        }
    }
    let colours: [Rgb; 2] = [palette.axes[2], palette.near];
    for (surface, width) in [(1, 5.0), (0, 2.6)] {
        let ends = [0, depths.len() - 1]
            .map(|index| pos2(x_of(index as f32 + 0.5), y_of(depths[index][surface])));
        canvas.figure.line(ends, Pen::new(1.8, colours[surface]));
        let stairs = depths.iter().enumerate().flat_map(|(index, pair)| {
            [0.0, 1.0].map(|side| {
                pos2(
                    x_of(index as f32 + side),
                    y_of(as_stored(stage, pair[surface])),
                )
            })
        });
        let mut stairs: Vec<_> = stairs.filter(|at| at.is_finite()).collect();
        stairs.dedup();
        canvas
            .figure
            .line(stairs, Pen::new(width, colours[surface]));
    }
    canvas.plate(
        plot.left_top(),
        Align2::LEFT_TOP,
        "↑ stored depth",
        FONT,
        palette.text,
    );
    canvas.plate(
        plot.left_top() + vec2(0.0, 25.0),
        Align2::LEFT_TOP,
        "wall",
        FONT,
        colours[1],
    );
    canvas.plate(
        plot.left_top() + vec2(0.0, 50.0),
        Align2::LEFT_TOP,
        "decal",
        FONT,
        colours[0],
    );
    canvas.plate(
        strip.left_center() + vec2(4.0, 0.0),
        Align2::LEFT_CENTER,
        "pixels",
        FONT,
        palette.text,
    );
}
