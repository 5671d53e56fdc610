//! The colour buffer, the depth buffer, and the depth test.

use crate::mesh::{Picture, Rgb};
use crate::raster::pass::Pass;
use crate::theory::DepthFormat;
use glam::IVec2;

pub struct Framebuffer {
    pub picture: Picture,
    /// What the depth buffer stores. None where it still holds the clear value.
    pub stored: Vec<Option<f32>>,
}

/// An integer buffer rounds depth to one of its 2ᵇ values. A float has been rounded by the divide and the viewport already.
fn store(format: DepthFormat, depth: f32) -> f32 {
    match format {
        DepthFormat::Integer(_) => (depth * format.largest() as f32).round_ties_even(),
        DepthFormat::Float => depth,
    }
}

impl Framebuffer {
    pub fn cleared(pass: &Pass) -> Self {
        let size = pass.size.as_usizevec2();
        let picture = Picture::from_fn(size.x, size.y, |_, _| pass.background);
        Self {
            stored: vec![None; picture.pixels.len()],
            picture,
        }
    }

    /// In a tie, what came first stays.
    pub fn is_nearer(&self, pass: &Pass, pixel: IVec2, depth: f32) -> bool {
        let new = store(pass.depth.format, depth);
        let clear = store(pass.depth.format, pass.depth.clear_depth() as f32);
        match self.stored[self.index(pixel)] {
            None if pass.draw_at_clear_depth => true,
            old if pass.depth.reversed => new > old.unwrap_or(clear),
            old => new < old.unwrap_or(clear),
        }
    }

    /// A fragment passes if it is nearer than what is stored, and then replaces it.
    /// With the test off, every fragment does, so that the depth of what is seen can still be shown.
    pub fn depth_test(&mut self, pass: &Pass, pixel: IVec2, depth: f32) -> bool {
        let passes = !pass.depth_test || self.is_nearer(pass, pixel, depth);
        if passes {
            let index = self.index(pixel);
            self.stored[index] = Some(store(pass.depth.format, depth));
        }
        passes
    }

    pub fn write(&mut self, pixel: IVec2, colour: Rgb) {
        let index = self.index(pixel);
        self.picture.pixels[index] = colour.0;
    }

    fn index(&self, pixel: IVec2) -> usize {
        pixel.y as usize * self.picture.width + pixel.x as usize
    }
}
