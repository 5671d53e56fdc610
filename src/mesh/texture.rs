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
    /// How many 256ths of a texel there are across and down.
    pub steps: Vec2,
    pub last_step: IVec2,
    pub row_length: i32,
    /// See [`pair`].
    pub texels: Vec<[u32; 2]>,
}

pub struct Texture {
    /// From the full size down to one texel.
    pub levels: Vec<MipLevel>,
}

/// The lower texel's green moves into the upper one's spare byte. Then six channels fill three pairs of 16-bit lanes.
fn pair(upper: u32, lower: u32) -> [u32; 2] {
    [upper | (lower & 0xFF_00) << 16, lower & 0xFF_00_FF]
}

impl MipLevel {
    /// The texture repeats beyond its edges.
    pub fn texel(&self, place: IVec2) -> Rgb {
        let place = place.rem_euclid(self.size);
        Rgb(self.texels[(place.y * self.row_length + place.x) as usize][0] & Rgb::WHITE.0)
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
                    .map(|(&upper, &lower)| pair(upper, lower)),
            );
            texels.push(pair(upper[0], lower[0]));
        }
        Self {
            size: picture.size().as_ivec2(),
            is_power_of_two: picture.width.is_power_of_two() && picture.height.is_power_of_two(),
            last_step: 256 * picture.size().as_ivec2() - 1,
            row_length: picture.width as i32 + 1,
            steps: 256.0 * picture.size().as_vec2(),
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
