//! A rectangle of pixels, top row first.

use super::Rgb;
use fearless_simd::{Level, dispatch};
use glam::UVec2;

#[derive(Clone, Default, PartialEq)]
pub struct Picture {
    pub width: usize,
    pub height: usize,
    /// Each is the number inside an [`Rgb`].
    pub pixels: Vec<u32>,
}

impl Picture {
    pub fn from_fn(width: usize, height: usize, colour_at: impl Fn(usize, usize) -> Rgb) -> Self {
        Self {
            width,
            height,
            pixels: (0..width * height)
                .map(|at| colour_at(at % width, at / width).0)
                .collect(),
        }
    }

    /// Changes the size and leaves the contents undefined.
    pub fn resize(&mut self, size: UVec2) {
        self.width = size.x as usize;
        self.height = size.y as usize;
        self.pixels.resize(self.width * self.height, 0);
    }

    pub fn size(&self) -> UVec2 {
        UVec2::new(self.width as u32, self.height as u32)
    }

    pub fn at(&self, x: usize, y: usize) -> Rgb {
        Rgb(self.pixels[y * self.width + x])
    }

    pub fn row(&self, y: usize) -> &[u32] {
        &self.pixels[y * self.width..][..self.width]
    }

    /// Fills `half` with the averages of squares of four pixels. The picture must not be empty.
    pub fn halve_into(&self, half: &mut Self) {
        dispatch!(Level::new(), _simd => self.halve_rows(half));
    }

    /// Inlined, so that the compiler vectorises it for each SIMD level.
    #[inline(always)]
    fn halve_rows(&self, half: &mut Self) {
        half.resize((self.size() / 2).max(UVec2::ONE));
        let average = |four: [u32; 4]| {
            let sum = |mask: u32| {
                ((four.iter().map(|pixel| pixel & mask).sum::<u32>() + (0x020202 & mask)) >> 2)
                    & mask
            };
            sum(0xFF_00_FF) | sum(0x00_FF_00)
        };
        for (y, row) in half.pixels.chunks_exact_mut(half.width).enumerate() {
            let upper = self.row(2 * y);
            let lower = self.row((2 * y + 1).min(self.height - 1));
            if self.width == 1 {
                row[0] = average([upper[0], upper[0], lower[0], lower[0]]);
            }
            for ((pixel, [a, b]), [c, d]) in row
                .iter_mut()
                .zip(upper.as_chunks().0)
                .zip(lower.as_chunks().0)
            {
                *pixel = average([*a, *b, *c, *d]);
            }
        }
    }

    pub fn rgb_bytes(&self) -> Vec<u8> {
        self.pixels
            .iter()
            .flat_map(|&pixel| Rgb(pixel).bytes())
            .collect()
    }
}
