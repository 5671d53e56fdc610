//! The magnifier: a few pixels of the Camera view, large enough to click.
use crate::figure::{Canvas, DiagramFrame, Pen};
use crate::mesh::Picture;
use crate::scene::{Scene, ViewId};
use crate::views::{Placement, Stage, Views};
use emath::{Rect, vec2};
use glam::{IVec2, ivec2};

/// How many pixels are shown on each side of the chosen one.
const REACH: IVec2 = ivec2(8, 6);

pub struct MagnifiedPixel {
    pub pixel: IVec2,
    pub rect: Rect,
}

pub fn magnified_pixels(scene: &Scene, picture: &Picture, view: Rect) -> Vec<MagnifiedPixel> {
    let room = DiagramFrame::below_title(view, 6.0);
    let centre = scene.show.magnified_pixel(picture.size()).as_ivec2();
    let count = (2 * REACH + 1).as_vec2();
    let side = (room.size() / vec2(count.x, count.y))
        .min_elem()
        .floor()
        .max(1.0);
    let first = (centre - REACH).max(IVec2::ZERO);
    let last = (centre + REACH).min(picture.size().as_ivec2() - 1);
    let mut pixels = Vec::new();
    for y in first.y..=last.y {
        for x in first.x..=last.x {
            let at =
                room.center().round() + vec2((x - centre.x) as f32, (y - centre.y) as f32) * side;
            pixels.push(MagnifiedPixel {
                pixel: ivec2(x, y),
                rect: Rect::from_center_size(at, vec2(side - 1.0, side - 1.0)),
            });
        }
    }
    pixels
}

pub fn draw(stage: &Stage, views: &Views, canvas: &mut Canvas) {
    let Some(picture) = views.get(ViewId::Camera).map(|view| view.picture()) else {
        return;
    };
    let pixels = magnified_pixels(&stage.scene, picture, canvas.rect);
    for MagnifiedPixel { pixel, rect } in &pixels {
        canvas
            .figure
            .rect(*rect, 0.0, picture.at(pixel.x as usize, pixel.y as usize));
    }
    let chosen = stage.scene.show.magnified_pixel(picture.size()).as_ivec2();
    if let Some(chosen) = pixels.iter().find(|one| one.pixel == chosen) {
        outline(canvas, chosen.rect, 3.0);
    }
}

pub fn mark_in_camera(stage: &Stage, placement: &Placement, canvas: &mut Canvas) {
    let fraction = stage.scene.show.magnified.as_vec2();
    let rect = Rect::from_center_size(
        placement.rect.lerp_inside(vec2(fraction.x, fraction.y)),
        vec2(17.0, 13.0),
    );
    if rect.is_finite() {
        outline(canvas, rect, 2.0);
    }
}

/// In two colours, so that it shows on any picture.
fn outline(canvas: &mut Canvas, rect: Rect, width: f32) {
    canvas
        .figure
        .frame_around(rect, Pen::new(2.0 * width, canvas.palette.view));
    canvas
        .figure
        .frame_around(rect, Pen::new(width, canvas.palette.text));
}
