//! The midpoint line algorithm, in all eight octants.

use glam::{DVec2, IVec2, ivec2};

#[derive(Clone, Copy, Debug)]
pub struct PixelStep {
    /// The pixel that has just been set.
    pub pixel: IVec2,
    /// The two pixels that could come next: straight on, and diagonal.
    pub candidates: [IVec2; 2],
    pub midpoint: DVec2,
    /// Positive if the true line passes the midpoint on the diagonal side.
    pub d: f64,
    /// What is added to d for each choice.
    pub increments: [i32; 2],
}

impl PixelStep {
    /// An index into the candidates and the increments.
    pub fn choice(&self) -> usize {
        usize::from(self.d > 0.0)
    }
}

/// One step for each pixel, from one end to the other.
pub fn midpoint_line([start, end]: [IVec2; 2]) -> Vec<PixelStep> {
    // Every octant is the first one with its axes swapped or mirrored.
    let size = (end - start).abs();
    let diagonal = IVec2::select(end.cmplt(start), IVec2::NEG_ONE, IVec2::ONE);
    let straight = if size.x >= size.y {
        ivec2(diagonal.x, 0)
    } else {
        ivec2(0, diagonal.y)
    };
    let long = size.max_element();
    let short = size.min_element();

    let mut pixel = start;
    let mut d = f64::from(short) - f64::from(long) / 2.0;
    let mut steps = Vec::new();
    for _ in 0..=long {
        let candidates = [pixel + straight, pixel + diagonal];
        let midpoint = (candidates[0] + candidates[1]).as_dvec2() / 2.0;
        let step = PixelStep {
            pixel,
            candidates,
            midpoint,
            d,
            increments: [short, short - long],
        };
        pixel = candidates[step.choice()];
        d += f64::from(step.increments[step.choice()]);
        steps.push(step);
    }
    steps
}
