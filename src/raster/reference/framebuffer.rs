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
        let picture = Picture::from_fn(pass.size.x as usize, pass.size.y as usize, |_, _| {
            pass.background
        });
        Self {
            stored: vec![None; picture.pixels.len()],
            picture,
        }
    }

    /// A fragment passes if it is nearer than what is stored, and then replaces it. In a tie, the first stays.
    /// One that has an opacity is blended, and leaves the depth as it is.
    pub fn depth_test(
        &mut self,
        pass: &Pass,
        pixel: IVec2,
        depth: f32,
        opacity: Option<f32>,
    ) -> bool {
        let index = self.index(pixel);
        let new = store(pass.depth.format, depth);
        let clear = store(pass.depth.format, pass.depth.clear_depth() as f32);
        let old = self.stored[index].unwrap_or(clear);
        let is_nearer = if pass.depth.reversed {
            new > old
        } else {
            new < old
        };
        let passes = is_nearer || pass.draw_at_clear_depth && self.stored[index].is_none();
        if opacity.is_some() {
            return passes;
        }
        if passes || !pass.depth_test {
            self.stored[index] = Some(new);
            return true;
        }
        false
    }

    pub fn write(&mut self, pixel: IVec2, colour: Rgb, opacity: Option<f32>) {
        let index = self.index(pixel);
        let behind = Rgb(self.picture.pixels[index]);
        self.picture.pixels[index] = behind.mix(colour, opacity.unwrap_or(1.0)).0;
    }

    fn index(&self, pixel: IVec2) -> usize {
        pixel.y as usize * self.picture.width + pixel.x as usize
    }
}
