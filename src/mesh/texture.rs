//! A picture and its mip levels, laid out for bilinear sampling.

use super::Picture;

/// One mip level. Each row ends with a copy of its first texel, and the first row is repeated at the end, so
/// the four texels of a bilinear sample are always neighbours in memory.
pub struct Level {
    pub width: usize,
    pub height: usize,
    pub texels: Vec<u32>,
}

pub struct Texture {
    /// From the full size down to one texel.
    pub levels: Vec<Level>,
}

impl Level {
    fn new(picture: &Picture) -> Self {
        let mut texels = Vec::with_capacity((picture.width + 1) * (picture.height + 1));
        for y in (0..picture.height).chain([0]) {
            texels.extend_from_slice(picture.row(y));
            texels.push(picture.row(y)[0]);
        }
        Self { width: picture.width, height: picture.height, texels }
    }
}

impl Texture {
    /// The picture must not be empty.
    pub fn new(picture: &Picture) -> Self {
        let mut levels = vec![Level::new(picture)];
        let mut last: Option<Picture> = None;
        while let larger = last.as_ref().unwrap_or(picture)
            && larger.pixels.len() > 1
        {
            let mut half = Picture::default();
            larger.halve_into(&mut half);
            levels.push(Level::new(&half));
            last = Some(half);
        }
        Self { levels }
    }
}
