//! PNG and GIF.

use crate::mesh::Picture;
use glam::UVec2;
use image::ImageEncoder;
use image::codecs::png::{CompressionType, FilterType, PngEncoder};

const TRANSPARENT: u8 = 255;

/// `opacity` has a byte for each pixel.
pub fn png_with_opacity(picture: &Picture, opacity: Option<&[u8]>) -> Result<Vec<u8>, String> {
    let (samples, kind) = match opacity {
        None => (picture.rgb_bytes(), image::ExtendedColorType::Rgb8),
        Some(opacity) => {
            let samples = picture
                .pixels
                .iter()
                .zip(opacity)
                .flat_map(|(pixel, &opacity)| (pixel << 8 | u32::from(opacity)).to_be_bytes());
            (samples.collect(), image::ExtendedColorType::Rgba8)
        }
    };
    let mut bytes = Vec::new();
    let size = picture.size();
    let encoder =
        PngEncoder::new_with_quality(&mut bytes, CompressionType::Default, FilterType::Up);
    encoder
        .write_image(&samples, size.x, size.y, kind)
        .map_err(|error| error.to_string())?;
    Ok(bytes)
}

/// A GIF in which pixels that have not changed are left transparent, which keeps it small and steady.
pub struct Animation {
    encoder: gif::Encoder<Vec<u8>>,
    shown: Vec<u32>,
}

impl Animation {
    pub fn new(size: UVec2) -> Result<Self, String> {
        let mut encoder = gif::Encoder::new(Vec::new(), size.x as u16, size.y as u16, &[])
            .map_err(|error| error.to_string())?;
        encoder
            .set_repeat(gif::Repeat::Infinite)
            .map_err(|error| error.to_string())?;
        Ok(Self {
            encoder,
            shown: vec![u32::MAX; size.element_product() as usize],
        })
    }

    pub fn add(&mut self, picture: &Picture, hundredths: u16) -> Result<(), String> {
        let news = |(&pixel, shown): (&u32, &mut u32)| {
            (std::mem::replace(shown, pixel) != pixel).then_some(pixel)
        };
        let changed: Vec<_> = picture
            .pixels
            .iter()
            .zip(&mut self.shown)
            .map(news)
            .collect();
        let rgba = |pixel: u32| (pixel << 8 | 0xFF).to_be_bytes();
        // A run of one colour counts once, so that backgrounds do not crowd thin lines and text out of the palette.
        let mut samples: Vec<u32> = changed
            .iter()
            .flatten()
            .chain(picture.pixels.first())
            .copied()
            .collect();
        samples.dedup();
        let samples: Vec<u8> = samples
            .iter()
            .cycle()
            .take(samples.len().max(20_000))
            .flat_map(|&pixel| rgba(pixel))
            .collect();
        let palette = color_quant::NeuQuant::new(
            (samples.len() / 200_000).clamp(1, 30) as i32,
            TRANSPARENT.into(),
            &samples,
        );
        let mut known = rustc_hash::FxHashMap::default();
        let index = |pixel: Option<u32>| {
            pixel.map_or(TRANSPARENT, |pixel| {
                *known
                    .entry(pixel)
                    .or_insert_with(|| palette.index_of(&rgba(pixel)) as u8)
            })
        };
        let indices: Vec<u8> = changed.into_iter().map(index).collect();
        let mut colours = palette.color_map_rgb();
        colours.resize(3 * 256, 0);
        let frame = gif::Frame::from_palette_pixels(
            picture.width as u16,
            picture.height as u16,
            indices,
            colours,
            Some(TRANSPARENT),
        );
        self.encoder
            .write_frame(&gif::Frame {
                dispose: gif::DisposalMethod::Keep,
                delay: hundredths,
                ..frame
            })
            .map_err(|error| error.to_string())
    }

    pub fn finish(self) -> Result<Vec<u8>, String> {
        self.encoder.into_inner().map_err(|error| error.to_string())
    }
}
