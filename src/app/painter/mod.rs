//! Paints egui's meshes on the CPU.
//!
//! The canvas is cut into cells, and each gets a hash of the shapes that touch it. Only cells whose hash has changed
//! are painted again, in parallel rows.

mod area;
mod boxes;
mod fill;
mod shapes;

pub use boxes::tessellate;

use crate::mesh::Picture;
use crate::views::Views;
use area::Area;
use egui::TexturesDelta;
use egui::epaint::{ClippedPrimitive, ColorImage, ImageData};
use fearless_simd::{Level, dispatch};
use glam::{IVec2, UVec2, ivec2};
use rayon::prelude::*;
use shapes::PixelShape;

const CELL: IVec2 = ivec2(64, 32);

#[derive(Default)]
struct Row {
    /// Indices of the shapes that touch this row of cells.
    shapes: Vec<u32>,
    hashes: Vec<u64>,
    /// For each cell, how many of those shapes lie wholly behind an opaque one there.
    hidden: Vec<usize>,
    painted_hashes: Vec<u64>,
}

#[derive(Default)]
pub struct Painter {
    pub canvas: Picture,
    /// The font atlas is the only texture; the views are copied straight from their pictures.
    atlas: ColorImage,
    shapes: Vec<PixelShape>,
    rows: Vec<Row>,
}

impl Painter {
    pub fn update_textures(&mut self, delta: &mut TexturesDelta) {
        for change in delta
            .set
            .get(&egui::TextureId::default())
            .into_iter()
            .flatten()
        {
            let ImageData::Color(image) = &change.image;
            let Some([left, top]) = change.pos else {
                self.atlas = ColorImage::clone(image);
                // Glyphs may have moved, so equal shapes no longer mean equal pixels.
                self.rows.clear();
                continue;
            };
            let rows = self
                .atlas
                .pixels
                .chunks_exact_mut(self.atlas.size[0].max(1))
                .skip(top);
            for (target, source) in rows.zip(image.pixels.chunks_exact(image.size[0].max(1))) {
                for (target, source) in target.iter_mut().skip(left).zip(source) {
                    *target = *source;
                }
            }
        }
        delta.clear();
    }

    pub fn paint(
        &mut self,
        primitives: &[ClippedPrimitive],
        pixels_per_point: f32,
        size: UVec2,
        views: &Views,
    ) {
        if self.canvas.size() != size {
            self.canvas.resize(size);
            self.rows.clear();
        }
        if self.canvas.pixels.is_empty() {
            return;
        }
        self.shapes.clear();
        shapes::collect(
            primitives,
            pixels_per_point,
            size,
            self.atlas.size,
            views,
            &mut self.shapes,
        );
        self.sort_into_cells(size);

        let level = Level::new();
        let shapes = &self.shapes;
        let atlas = &self.atlas;
        let width = self.canvas.width;
        let bands = self
            .canvas
            .pixels
            .par_chunks_mut(width * CELL.y as usize)
            .zip(&mut self.rows)
            .enumerate();
        bands.with_max_len(1).for_each(|(index, (pixels, row))| {
            let mut target = fill::Target {
                pixels,
                width,
                top: index as i32 * CELL.y,
            };
            for cells in row.changed_runs() {
                let run = Area {
                    min: ivec2(cells.start as i32, index as i32) * CELL,
                    max: ivec2(cells.end as i32, index as i32 + 1) * CELL,
                };
                let touching = row.shapes[row.hidden[cells.start]..]
                    .iter()
                    .map(|&shape| &shapes[shape as usize]);
                for (shape, area) in
                    touching.filter_map(|shape| Some((shape, shape.area.meet(run)?)))
                {
                    dispatch!(level, _simd => target.fill(&shape.kind, area, atlas, views));
                }
            }
            std::mem::swap(&mut row.hashes, &mut row.painted_hashes);
        });
    }

    fn sort_into_cells(&mut self, size: UVec2) {
        self.rows
            .resize_with(size.y.div_ceil(CELL.y as u32) as usize, Row::default);
        for row in &mut self.rows {
            row.shapes.clear();
            row.hashes.clear();
            row.hidden.clear();
            row.hidden
                .resize(size.x.div_ceil(CELL.x as u32) as usize, 0);
            row.hashes
                .resize(size.x.div_ceil(CELL.x as u32) as usize, 0);
        }
        for (index, shape) in (0..).zip(&self.shapes) {
            let first = (shape.area.min / CELL).as_usizevec2();
            let last = ((shape.area.max - 1) / CELL).as_usizevec2();
            let first_whole = ((shape.area.min + CELL - 1) / CELL).as_usizevec2();
            let end_whole = (shape.area.max / CELL).as_usizevec2();
            for (y, row) in (first.y..).zip(&mut self.rows[first.y..=last.y]) {
                if shape.kind.is_opaque() && (first_whole.y..end_whole.y).contains(&y) {
                    row.hidden
                        .get_mut(first_whole.x..end_whole.x)
                        .unwrap_or_default()
                        .fill(row.shapes.len());
                }
                row.shapes.push(index);
                for hash in &mut row.hashes[first.x..=last.x] {
                    *hash = (hash.rotate_left(23) ^ shape.hash).wrapping_mul(0x9E37_79B9_7F4A_7C15);
                }
            }
        }
    }
}

impl Row {
    fn changed_runs(&self) -> impl Iterator<Item = std::ops::Range<usize>> {
        let changed = |cell: &usize| self.painted_hashes.get(*cell) != Some(&self.hashes[*cell]);
        let mut at = 0;
        std::iter::from_fn(move || {
            let start = (at..self.hashes.len()).find(changed)?;
            at = (start..self.hashes.len())
                .find(|cell| !changed(cell) || self.hidden[*cell] != self.hidden[start])
                .unwrap_or(self.hashes.len());
            Some(start..at)
        })
    }
}
