//! The planes of the clip volume that act on a draw.

use crate::theory::DepthRange;
use glam::Vec4;

#[derive(Clone, Copy)]
pub struct ClipPlanes {
    /// The low end of the depth range: −1 or 0.
    pub lowest_z: f32,
    /// Whether left, right, bottom and top act.
    pub sides: bool,
    /// Whether near and far act.
    pub depth: bool,
}

impl ClipPlanes {
    pub fn all(range: DepthRange) -> Self {
        Self {
            lowest_z: range.low() as f32,
            sides: true,
            depth: true,
        }
    }

    /// Each as a vector whose dot product with a clip position is at least 0 inside.
    /// Depth comes first: in perspective that removes all that lies behind the eye.
    pub fn planes(self) -> impl Iterator<Item = Vec4> {
        let depth = [Vec4::Z - self.lowest_z * Vec4::W, Vec4::W - Vec4::Z];
        let sides = [
            Vec4::W + Vec4::X,
            Vec4::W - Vec4::X,
            Vec4::W + Vec4::Y,
            Vec4::W - Vec4::Y,
        ];
        let depth = depth.into_iter().filter(move |_| self.depth);
        let sides = sides.into_iter().filter(move |_| self.sides);
        depth.chain(sides)
    }

    /// One bit for each plane that the point is outside of.
    #[inline(always)]
    pub fn outcode(self, clip: Vec4) -> u32 {
        let below = clip.cmplt(Vec4::new(-1.0, -1.0, self.lowest_z, 0.0) * clip.w);
        let above = clip.cmpgt(Vec4::splat(clip.w));
        let acting = (u32::from(self.sides) * 0b011) | (u32::from(self.depth) * 0b100);
        (below.bitmask() & acting) | (above.bitmask() & acting) << 3
    }
}
