//! Which parts of a texture are holes.

use glam::{UVec2, Vec2, vec2};

/// One bit per texel, top row first. It is never filtered, so a hole's edge is sharp in colour and depth alike.
#[derive(Clone)]
pub struct Cutout {
    size: UVec2,
    solid: Vec<u64>,
}

impl Cutout {
    pub const MIN_OPACITY: u8 = 128;

    /// A texel is solid from half opacity on. None if all are, and also if hardly any is: a model never vanishes.
    pub fn of_opacities(size: UVec2, mut opacities: impl Iterator<Item = u8>) -> Option<Self> {
        let texels = size.as_usizevec2().element_product();
        let mut solid = vec![0u64; texels.div_ceil(64)];
        for bits in &mut solid {
            for (bit, opacity) in opacities.by_ref().take(64).enumerate() {
                *bits |= u64::from(opacity >= Self::MIN_OPACITY) << bit;
            }
        }
        let count: usize = solid.iter().map(|bits| bits.count_ones() as usize).sum();
        (count < texels && count * 1000 > texels).then_some(Self { size, solid })
    }

    fn is_solid_texel(&self, index: usize) -> bool {
        self.solid[index / 64] >> (index % 64) & 1 == 1
    }

    /// At the nearest texel.
    #[inline]
    pub fn is_solid(&self, uv: Vec2, clamps: bool) -> bool {
        let from_top_left = vec2(uv.x, 1.0 - uv.y);
        let fraction = if clamps {
            from_top_left
        } else {
            from_top_left - from_top_left.floor()
        };
        let texel = (fraction * self.size.as_vec2())
            .as_uvec2()
            .min(self.size - 1);
        self.is_solid_texel(texel.y as usize * self.size.x as usize + texel.x as usize)
    }
}
