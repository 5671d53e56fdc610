//! Picks the shapes that have fast paths out of egui's triangles.

use super::area::Area;
use super::boxes::{FilledBox, RoundedArea};
use crate::views::Views;
use egui::epaint::{ClippedPrimitive, Mesh, Primitive, Vertex, WHITE_UV};
use egui::{Color32, Pos2, Rect};
use glam::{IVec2, UVec2, Vec2, vec2};
use std::hash::BuildHasher;

#[derive(Clone, Copy)]
pub struct PixelVertex {
    /// In pixels.
    pub place: Vec2,
    pub texel: Vec2,
    pub colour: Color32,
}

pub enum Fill {
    /// The whole area in one colour.
    Rectangle(Color32),
    Rounded {
        outline: RoundedArea,
        colour: Color32,
    },
    /// Copied texel for texel: a pixel's texel is at its own place plus `shift`.
    Glyph { shift: IVec2, colour: Color32 },
    View {
        id: crate::views::PictureId,
        origin: IVec2,
    },
    /// Sorted from the top.
    Triangle {
        corners: [PixelVertex; 3],
        textured: bool,
    },
}

impl Fill {
    /// Whether it hides all that lies behind its area.
    pub fn is_opaque(&self) -> bool {
        match self {
            Self::Rectangle(colour) => colour.is_opaque(),
            Self::View { .. } => true,
            Self::Rounded { .. } | Self::Glyph { .. } | Self::Triangle { .. } => false,
        }
    }
}

pub struct PixelShape {
    pub kind: Fill,
    pub area: Area,
    pub hash: u64,
}

fn hash(value: impl std::hash::Hash) -> u64 {
    rustc_hash::FxBuildHasher.hash_one(value)
}

pub fn collect(
    primitives: &[ClippedPrimitive],
    scale: f32,
    size: UVec2,
    atlas: [usize; 2],
    views: &Views,
    shapes: &mut Vec<PixelShape>,
) {
    let pixels = |point: Pos2| vec2(point.x, point.y) * scale;
    let area_of = |rect: Rect| Area::of(pixels(rect.min), pixels(rect.max));
    for ClippedPrimitive {
        clip_rect,
        primitive,
    } in primitives
    {
        let Some(clip) = area_of(*clip_rect).meet(Area {
            min: IVec2::ZERO,
            max: size.as_ivec2(),
        }) else {
            continue;
        };
        match primitive {
            Primitive::Mesh(mesh) => {
                let atlas = vec2(atlas[0] as f32, atlas[1] as f32);
                let corner = |vertex: Vertex| PixelVertex {
                    place: pixels(vertex.pos),
                    texel: vec2(vertex.uv.x, vertex.uv.y) * atlas,
                    colour: vertex.color,
                };
                from_mesh(mesh, corner, clip, shapes);
            }
            Primitive::Callback(callback)
                if let Some(filled) = callback.callback.downcast_ref() =>
            {
                shapes.extend(from_box(filled, area_of(callback.rect), clip));
            }
            Primitive::Callback(callback) => {
                let Some((&id, view)) = callback
                    .callback
                    .downcast_ref()
                    .and_then(|id| Some((id, views.picture(*id)?)))
                else {
                    continue;
                };
                let origin = area_of(callback.rect).min;
                let area = Area {
                    min: origin,
                    max: origin + view.picture.size().as_ivec2(),
                }
                .meet(clip);
                shapes.extend(area.map(|area| PixelShape {
                    kind: Fill::View { id, origin },
                    area,
                    hash: hash((area, origin, id, view.version)),
                }));
            }
        }
    }
}

fn from_box(
    &FilledBox { colour, radius }: &FilledBox,
    whole: Area,
    clip: Area,
) -> Option<PixelShape> {
    let area = whole.meet(clip)?;
    let outline = RoundedArea::new(whole, radius);
    Some(PixelShape {
        kind: if radius == 0.0 {
            Fill::Rectangle(colour)
        } else {
            Fill::Rounded { outline, colour }
        },
        area,
        hash: hash((area, whole, colour, radius.to_bits())),
    })
}

fn from_mesh(
    mesh: &Mesh,
    corner: impl Fn(Vertex) -> PixelVertex,
    clip: Area,
    shapes: &mut Vec<PixelShape>,
) {
    let vertex = |index: u32| mesh.vertices[index as usize];
    let mut indices = &mesh.indices[..];
    while let [a, b, c, ref rest @ ..] = *indices {
        let mut corners = [a, b, c].map(|index| corner(vertex(index)));
        let textured = vertex(a).uv != WHITE_UV || vertex(b).uv != WHITE_UV;
        // egui lists a quad as top left, top right, bottom left, then bottom left, top right, bottom right.
        if let [d, e, last, ref after_quad @ ..] = *rest
            && (d, e) == (c, b)
            && let Some((kind, area)) = quad(corners, corner(vertex(last)), textured)
        {
            let key = (
                corners[0].texel.to_array().map(f32::to_bits),
                corners[0].colour,
                area,
            );
            shapes.extend(area.meet(clip).map(|area| PixelShape {
                kind,
                area,
                hash: hash((key, area)),
            }));
            indices = after_quad;
            continue;
        }
        indices = rest;
        let [p, q, r] = corners.map(|corner| corner.place);
        if let Some(area) = Area::of(p.min(q).min(r), p.max(q).max(r)).meet(clip)
            && (p + q + r).is_finite()
            && corners
                .iter()
                .any(|corner| corner.colour != Color32::TRANSPARENT)
        {
            let key = corners.map(
                |PixelVertex {
                     place,
                     texel,
                     colour,
                 }| {
                    (
                        [place.x, place.y, texel.x, texel.y].map(f32::to_bits),
                        colour,
                    )
                },
            );
            for upper in [0, 1, 0] {
                if corners[upper].place.y > corners[upper + 1].place.y {
                    corners.swap(upper, upper + 1);
                }
            }
            shapes.push(PixelShape {
                kind: Fill::Triangle { corners, textured },
                area,
                hash: hash((key, area)),
            });
        }
    }
}

fn quad(
    [first, right, below]: [PixelVertex; 3],
    last: PixelVertex,
    textured: bool,
) -> Option<(Fill, Area)> {
    let upright = right.place == vec2(last.place.x, first.place.y)
        && below.place == vec2(first.place.x, last.place.y);
    if !upright
        || !first.place.cmplt(last.place).all()
        || [right, below, last]
            .iter()
            .any(|corner| corner.colour != first.colour)
    {
        return None;
    }
    let area = Area::of(first.place, last.place);
    if !textured {
        return Some((Fill::Rectangle(first.colour), area));
    }
    let texel_for_texel = (first.texel - first.place).abs_diff_eq(last.texel - last.place, 0.05);
    texel_for_texel.then(|| {
        (
            Fill::Glyph {
                shift: (first.texel + 0.5).as_ivec2() - area.min,
                colour: first.colour,
            },
            area,
        )
    })
}
