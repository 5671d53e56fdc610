//! The window's pixels in the order that a canvas takes, and which rows of them are new.

use crate::mesh::Picture;
use std::ops::Range;

#[derive(Default)]
pub struct CanvasPixels {
    /// Red is the lowest byte and alpha the highest.
    pub rgba: Vec<u32>,
    width: usize,
}

impl CanvasPixels {
    /// Returns the rows that have changed. Copying to the canvas is slow, so the page copies only those.
    pub fn update(&mut self, picture: &Picture) -> Range<usize> {
        if self.width != picture.width || self.rgba.len() != picture.pixels.len() {
            self.rgba = vec![0; picture.pixels.len()];
            self.width = picture.width;
        }
        let width = self.width.max(1);
        let mut changed: Option<Range<usize>> = None;
        let rows = self
            .rgba
            .chunks_exact_mut(width)
            .zip(picture.pixels.chunks_exact(width));
        for (y, (shown, new)) in rows.enumerate() {
            let mut difference = 0;
            for (shown, new) in shown.iter_mut().zip(new) {
                let rgba = ((new << 8) | 0xFF).swap_bytes();
                difference |= *shown ^ rgba;
                *shown = rgba;
            }
            if difference != 0 {
                changed.get_or_insert(y..y).end = y + 1;
            }
        }
        changed.unwrap_or_default()
    }
}
