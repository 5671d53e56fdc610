//! Fills the pixels of one shape. Colours are premultiplied and blended in gamma space, as egui expects.

use super::area::{Area, ROUNDER, first_centre};
use super::shapes::{Fill, PixelVertex};
use crate::host::prefetch;
use crate::views::Views;
use egui::{Color32, ColorImage};
use glam::{Vec2, Vec4, ivec2};

/// The rows of a shape lie too far apart for the processor to foresee them.
const ROWS_AHEAD: i32 = 2;

/// Some whole rows of the canvas.
pub struct Target<'a> {
    pub pixels: &'a mut [u32],
    pub width: usize,
    pub top: i32,
}

/// 0xAARRGGBB.
fn packed(colour: Color32) -> u32 {
    u32::from_be_bytes([colour.a(), colour.r(), colour.g(), colour.b()])
}

/// All four channels times `factor`/256.
#[inline]
fn scaled(colour: u32, factor: u32) -> u32 {
    ((((colour & 0xFF_00_FF) * factor) >> 8) & 0xFF_00_FF)
        | ((((colour >> 8) & 0xFF_00_FF) * factor) & 0xFF_00_FF_00)
}

#[inline]
fn covered(colour: u32, coverage: u8) -> u32 {
    scaled(colour, u32::from(coverage) + 1)
}

/// No channel of a premultiplied colour exceeds its alpha, so the sum carries nothing into the next channel.
#[inline]
fn blend(behind: &mut u32, colour: u32) {
    *behind = scaled(*behind, 256 - (colour >> 24)).wrapping_add(colour) & 0xFF_FF_FF;
}

#[inline(always)]
fn fill_span(span: &mut [u32], colour: u32) {
    if colour >> 24 == 255 {
        span.fill(colour & 0xFF_FF_FF)
    } else {
        for pixel in span.iter_mut() {
            blend(pixel, colour);
        }
    }
}

impl Target<'_> {
    fn span(&mut self, y: i32, left: i32, right: i32) -> &mut [u32] {
        &mut self.pixels[(y - self.top) as usize * self.width..]
            [left as usize..right.max(left) as usize]
    }

    #[inline(always)]
    fn prefetch_below(&mut self, y: i32, area: Area) {
        if y + ROWS_AHEAD < area.max.y {
            prefetch(self.span(y + ROWS_AHEAD, area.min.x, area.max.x));
        }
    }

    /// Inlined with all that it calls, so that the compiler vectorises it for each SIMD level.
    #[inline(always)]
    pub fn fill(&mut self, kind: &Fill, area: Area, atlas: &ColorImage, views: &Views) {
        let rows = area.min.y..area.max.y;
        let left = area.min.x;
        let right = area.max.x;
        match *kind {
            Fill::Rectangle(colour) => {
                for y in rows {
                    self.prefetch_below(y, area);
                    fill_span(self.span(y, left, right), packed(colour));
                }
            }
            Fill::Rounded { outline, colour } => {
                for y in rows {
                    let [start, end] = outline.straight_part(y);
                    let start = start.clamp(left, right);
                    let end = end.clamp(left, right);
                    fill_span(self.span(y, start, end), packed(colour));
                    for [from, to] in [[left, start], [end, right]] {
                        for (x, pixel) in (from..).zip(self.span(y, from, to)) {
                            blend(
                                pixel,
                                covered(packed(colour), outline.coverage(ivec2(x, y))),
                            );
                        }
                    }
                }
            }
            Fill::Glyph { shift, colour } => {
                for y in rows {
                    let start = (y + shift.y).max(0) as usize * atlas.size[0]
                        + (left + shift.x).max(0) as usize;
                    for (pixel, texel) in self
                        .span(y, left, right)
                        .iter_mut()
                        .zip(atlas.pixels.get(start..).unwrap_or_default())
                    {
                        blend(pixel, covered(packed(colour), texel.a()));
                    }
                }
            }
            Fill::View { id, origin } => {
                let Some(picture) = views.picture(id).map(|shown| shown.picture) else {
                    return;
                };
                let source = |y: i32| {
                    &picture.row((y - origin.y) as usize)
                        [(left - origin.x) as usize..(right - origin.x) as usize]
                };
                for y in rows {
                    if y + ROWS_AHEAD < area.max.y {
                        prefetch(source(y + ROWS_AHEAD));
                    }
                    self.prefetch_below(y, area);
                    self.span(y, left, right).copy_from_slice(source(y));
                }
            }
            Fill::Triangle {
                ref corners,
                textured,
            } => self.triangle(corners, textured.then_some(atlas), area),
        }
    }

    /// Solves each row for its span, rather than testing pixels.
    #[inline(always)]
    fn triangle(&mut self, [a, b, c]: &[PixelVertex; 3], atlas: Option<&ColorImage>, area: Area) {
        let ab = b.place - a.place;
        let ac = c.place - a.place;
        let bc = c.place - b.place;
        let twice_area = ab.perp_dot(ac);
        if !twice_area.is_normal() {
            return;
        }
        let slopes = [ab.x / ab.y, ac.x / ac.y, bc.x / bc.y];
        let solid = (atlas.is_none() && a.colour == b.colour && a.colour == c.colour)
            .then(|| packed(a.colour));
        let channels =
            |corner: &PixelVertex| Vec4::from(packed(corner.colour).to_le_bytes().map(f32::from));
        let base = channels(a);
        let to_b = channels(b) - channels(a);
        let to_c = channels(c) - channels(a);
        let b_gradient = -ac.perp() / twice_area;
        let c_gradient = ab.perp() / twice_area;

        for y in area.min.y..area.max.y {
            let centre = y as f32 + 0.5;
            let long = a.place.x + (centre - a.place.y) * slopes[1];
            let short = if centre < b.place.y {
                a.place.x + (centre - a.place.y) * slopes[0]
            } else {
                b.place.x + (centre - b.place.y) * slopes[2]
            };
            let [left, right] = [long.min(short), long.max(short)]
                .map(|x| first_centre(x).clamp(area.min.x, area.max.x));
            let span = self.span(y, left, right);
            if let Some(colour) = solid {
                fill_span(span, colour);
                continue;
            }
            for (x, pixel) in (left..).zip(span) {
                let offset = Vec2::new(x as f32 + 0.5, centre) - a.place;
                let of_b = offset.dot(b_gradient);
                let of_c = offset.dot(c_gradient);
                let colour =
                    (base + to_b * of_b + to_c * of_c).clamp(Vec4::ZERO, Vec4::splat(255.0));
                let rounded = colour.min(Vec4::splat(colour.w)) + ROUNDER;
                let colour =
                    u32::from_le_bytes(rounded.to_array().map(|channel| channel.to_bits() as u8));
                let coverage = atlas.map_or(255, |atlas| {
                    let texel = (a.texel + (b.texel - a.texel) * of_b + (c.texel - a.texel) * of_c)
                        .min(Vec2::splat(1e5))
                        .as_usizevec2();
                    atlas
                        .pixels
                        .get(texel.y * atlas.size[0] + texel.x)
                        .map_or(0, Color32::a)
                });
                blend(pixel, covered(colour, coverage));
            }
        }
    }
}
