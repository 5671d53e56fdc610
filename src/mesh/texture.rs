//! A picture and its mip levels, laid out for bilinear sampling.

use super::{Picture, Rgb};
use glam::{IVec2, Vec2};

/// One mip level. Each texel is stored with the one below it, and each row ends with a copy of its first entry. So
/// the four texels of a bilinear sample are one read from memory, even where the texture wraps around.
pub struct MipLevel {
    pub size: IVec2,
    /// Half a texel, in texture coordinates.
    pub half_texel: Vec2,
    pub is_power_of_two: bool,
    pub texels: Vec<[u32; 2]>,
}

pub struct Texture {
    /// From the full size down to one texel.
    pub levels: Vec<MipLevel>,
}

impl MipLevel {
    /// The texture repeats beyond its edges.
    pub fn texel(&self, place: IVec2) -> Rgb {
        let place = place.rem_euclid(self.size);
        Rgb(self.texels[(place.y * (self.size.x + 1) + place.x) as usize][0])
    }

    fn new(picture: &Picture) -> Self {
        let mut texels = Vec::with_capacity((picture.width + 1) * picture.height);
        for y in 0..picture.height {
            let upper = picture.row(y);
            let lower = picture.row((y + 1) % picture.height);
            texels.extend(
                upper
                    .iter()
                    .zip(lower)
                    .map(|(&upper, &lower)| [upper, lower]),
            );
            texels.push([upper[0], lower[0]]);
        }
        Self {
            size: picture.size().as_ivec2(),
            is_power_of_two: picture.width.is_power_of_two() && picture.height.is_power_of_two(),
            half_texel: 0.5 / picture.size().as_vec2(),
            texels,
        }
    }
}

impl Texture {
    /// The picture must not be empty.
    pub fn new(picture: &Picture) -> Self {
        let mut levels = vec![MipLevel::new(picture)];
        let mut last: Option<Picture> = None;
        while let larger = last.as_ref().unwrap_or(picture)
            && larger.pixels.len() > 1
        {
            let mut half = Picture::default();
            larger.halve_into(&mut half);
            levels.push(MipLevel::new(&half));
            last = Some(half);
        }
        Self { levels }
    }
}
