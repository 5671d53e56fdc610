//! Reads `map_Kd` statements and the images that they name.

use super::{limits, numbers};
use crate::host::Host;
use crate::mesh::{Picture, Rgb, Texture, file};
use glam::Vec2;
use image::{DynamicImage, ImageDecoder, ImageFormat, ImageReader};
use std::{io::BufReader, path::Path};

pub const IMAGE_EXTENSIONS: &[&str] = &["png", "jpg", "jpeg", "tga", "bmp"];

/// The options `-s` and `-o`.
#[derive(Clone, Copy)]
pub struct UvTransform {
    scale: Vec2,
    offset: Vec2,
}

impl Default for UvTransform {
    fn default() -> Self {
        Self {
            scale: Vec2::ONE,
            offset: Vec2::ZERO,
        }
    }
}

impl UvTransform {
    pub fn apply(self, uv: Vec2) -> Vec2 {
        uv * self.scale + self.offset
    }
}

fn first_word(text: &str) -> (&str, &str) {
    text.split_once(char::is_whitespace)
        .map_or((text, ""), |(word, rest)| (word, rest.trim_start()))
}

/// Splits the text after `map_Kd` into its options and the file name, which may hold spaces.
pub fn split_options(mut text: &str) -> (UvTransform, &str) {
    let mut placement = UvTransform::default();
    loop {
        let (option, mut rest) = first_word(text);
        if !option.starts_with('-') || rest.is_empty() {
            return (placement, text);
        }
        let mut values = Vec::new();
        let max_values = if matches!(option, "-s" | "-o" | "-t" | "-mm") {
            3
        } else {
            0
        };
        while values.len() < max_values
            && let (word, after) = first_word(rest)
            && let [Some(value)] = numbers::read(word)[..]
            && !after.is_empty()
        {
            values.push(value as f32);
            rest = after;
        }
        let pair =
            |default: f32| Vec2::from([0, 1].map(|at| values.get(at).copied().unwrap_or(default)));
        match option {
            "-s" => placement.scale = pair(1.0),
            "-o" => placement.offset = pair(0.0),
            "-t" | "-mm" => {}
            _ if first_word(rest).1.is_empty() => {}
            _ => rest = first_word(rest).1,
        }
        text = rest;
    }
}

/// Loads an image, halved until it has at most `max_texels`. The error says why not.
pub fn load(host: &dyn Host, path: &Path, max_texels: usize) -> Result<Texture, String> {
    let source = file::open(host, path, limits::TEXTURE_FILE_BYTES)
        .map_err(|error| error.to_string())?
        .into_inner();
    let mut reader = ImageReader::new(BufReader::new(source));
    // The content decides, since extensions lie. TGA alone has no signature.
    reader.set_format(ImageFormat::from_path(path).unwrap_or(ImageFormat::Tga));
    let reader = reader
        .with_guessed_format()
        .map_err(|error| error.to_string())?;
    let unreadable = |error| format!("it is no readable PNG, JPEG, TGA or BMP image ({error})");
    let decoder = reader.into_decoder().map_err(unreadable)?;
    let (width, height) = decoder.dimensions();
    if width.max(height) > limits::TEXTURE_SIDE
        || decoder.total_bytes() > limits::TEXTURE_FILE_BYTES
    {
        return Err(format!(
            "it is {width}×{height}, over the limit of {} a side or 1.1 GB",
            limits::TEXTURE_SIDE
        ));
    }
    if width == 0 || height == 0 {
        return Err("it has no pixels".to_owned());
    }
    let image = DynamicImage::from_decoder(decoder)
        .map_err(unreadable)?
        .into_rgb8();
    let pixels = image
        .pixels()
        .map(|pixel| Rgb::from_bytes(pixel.0).0)
        .collect();
    drop(image);
    let mut picture = Picture {
        width: width as usize,
        height: height as usize,
        pixels,
    };
    while picture.pixels.len() > max_texels.max(1) {
        std::mem::take(&mut picture).halve_into(&mut picture);
    }
    Ok(Texture::new(&picture))
}
