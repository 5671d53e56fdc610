//! Filled rectangles, round-cornered or not. egui would cut each into a hundred triangles; here it stays one shape.

use super::area::Area;
use egui::epaint::{ClippedPrimitive, ClippedShape, PaintCallback, RectShape};
use egui::{Color32, Context, CornerRadius, Shape};
use emath::GuiRounding;
use glam::{IVec2, Vec2};
use std::sync::Arc;

/// How a rectangle passes through egui's tessellator, as a callback.
pub struct FilledBox {
    pub colour: Color32,
    /// Of its corners, in pixels.
    pub radius: f32,
}

/// As [`Context::tessellate`], but it leaves plain rectangles whole.
pub fn tessellate(
    ctx: &Context,
    mut shapes: Vec<ClippedShape>,
    pixels_per_point: f32,
) -> Vec<ClippedPrimitive> {
    for ClippedShape { shape, .. } in &mut shapes {
        if let Shape::Rect(rect) = shape
            && is_plain(rect, pixels_per_point)
        {
            *shape = Shape::Callback(PaintCallback {
                rect: rect.rect.round_to_pixels(pixels_per_point),
                callback: Arc::new(FilledBox {
                    colour: rect.fill,
                    radius: f32::from(rect.corner_radius.nw) * pixels_per_point,
                }),
            });
        }
    }
    ctx.tessellate(shapes, pixels_per_point)
}

fn is_plain(shape: &RectShape, pixels_per_point: f32) -> bool {
    // egui draws a thinner one as a line, which keeps its fraction of a pixel.
    let is_thick = shape.rect.size().min_elem() * pixels_per_point > 2.0;
    is_thick
        && shape.rect.is_finite()
        && shape.fill != Color32::TRANSPARENT
        && shape.stroke.is_empty()
        && shape.corner_radius == CornerRadius::same(shape.corner_radius.nw)
        && shape.round_to_pixels != Some(false)
        && shape.blur_width == 0.0
        && shape.angle == 0.0
        && shape.brush.is_none()
}

/// A box on the pixel grid.
#[derive(Clone, Copy)]
pub struct RoundedArea {
    pub area: Area,
    pub radius: f32,
}

impl RoundedArea {
    pub fn new(area: Area, radius: f32) -> Self {
        let shorter_side = (area.max - area.min).min_element();
        Self {
            area,
            radius: radius.min(shorter_side as f32 / 2.0),
        }
    }

    /// The pixels in this row that no corner comes near.
    #[inline(always)]
    pub fn straight_part(self, y: i32) -> [i32; 2] {
        let Area { min, max } = self.area;
        let reach = self.radius as i32 + 1;
        if (min.y + reach..max.y - reach).contains(&y) {
            return [min.x, max.x];
        }
        [min.x + reach, (max.x - reach).max(min.x + reach)]
    }

    /// From 0 to 255. The box is all that lies within the radius of a smaller, square-cornered one.
    #[inline(always)]
    pub fn coverage(self, pixel: IVec2) -> u8 {
        let centre = pixel.as_vec2() + 0.5;
        let before = self.area.min.as_vec2() + self.radius - centre;
        let beyond = centre - (self.area.max.as_vec2() - self.radius);
        let distance = before.max(beyond).max(Vec2::ZERO).length();
        ((self.radius + 0.5 - distance) * 255.0) as u8
    }
}
