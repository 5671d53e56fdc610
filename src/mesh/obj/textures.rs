//! Reads `map_Kd` and `map_d` statements and the images that they name.

use super::{limits, numbers};
use crate::host::Host;
use crate::mesh::{Cutout, Picture, Rgb, Texture, file};
use glam::{Vec2, uvec2};
use image::{DynamicImage, ImageDecoder, ImageFormat, ImageReader};
use std::{io::BufReader, path::Path, sync::Arc};

pub const IMAGE_EXTENSIONS: &[&str] = &["png", "jpg", "jpeg", "tga", "bmp", "tif", "tiff", "webp"];
const OPTIONS: &str = "-s -o -t -mm -clamp -bm -blendu -blendv -boost -cc -imfchan -texres -type";

/// The options `-s`, `-o` and `-clamp`.
#[derive(Clone, Copy)]
pub struct UvTransform {
    scale: Vec2,
    offset: Vec2,
    pub clamps: bool,
}

impl Default for UvTransform {
    fn default() -> Self {
        Self {
            scale: Vec2::ONE,
            offset: Vec2::ZERO,
            clamps: false,
        }
    }
}

impl UvTransform {
    pub fn apply(self, uv: Vec2) -> Vec2 {
        uv * self.scale + self.offset
    }

    /// Takes the options off the front of `text`, and returns the rest. A file name must remain if `keeps_a_word`.
    fn read_options<'a>(&mut self, mut text: &'a str, keeps_a_word: bool) -> &'a str {
        let may_take = |rest: &str| !keeps_a_word || !rest.is_empty();
        loop {
            let (option, mut rest) = first_word(text);
            if !option.starts_with('-') || !may_take(rest) {
                return text;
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
                && may_take(after)
            {
                values.push(value as f32);
                rest = after;
            }
            let pair = |default: f32| {
                Vec2::from([0, 1].map(|at| values.get(at).copied().unwrap_or(default)))
            };
            let (argument, after) = first_word(rest);
            match option {
                "-s" => self.scale = pair(1.0),
                "-o" => self.offset = pair(0.0),
                "-t" | "-mm" => {}
                _ if may_take(after) => {
                    self.clamps |= option == "-clamp" && argument.eq_ignore_ascii_case("on");
                    rest = after;
                }
                _ => {}
            }
            text = rest;
        }
    }
}

fn first_word(text: &str) -> (&str, &str) {
    text.split_once(char::is_whitespace)
        .map_or((text, ""), |(word, rest)| (word, rest.trim_start()))
}

/// Splits the text after `map_Kd` into its options and the file name, which may hold spaces.
pub fn split_options(text: &str) -> (UvTransform, &str) {
    let mut transform = UvTransform::default();
    let name = transform.read_options(text, true);
    // Some exporters put the options after the name.
    let starts_option = |&(at, _): &(usize, &str)| {
        OPTIONS
            .split(' ')
            .any(|option| first_word(&name[at + 1..]).0 == option)
    };
    let Some((at, _)) = name.match_indices([' ', '\t']).find(starts_option) else {
        return (transform, name);
    };
    transform.read_options(&name[at + 1..], false);
    (transform, name[..at].trim_end())
}

/// An image's colours, and the holes that its alpha channel makes.
#[derive(Clone)]
pub struct ColourMap {
    pub texture: Arc<Texture>,
    pub cutout: Option<Arc<Cutout>>,
}

/// The error says why not.
fn decode(host: &dyn Host, path: &Path) -> Result<DynamicImage, String> {
    let source = file::open(host, path, limits::TEXTURE_FILE_BYTES)
        .map_err(|error| error.to_string())?
        .into_inner();
    let mut reader = ImageReader::new(BufReader::new(source));
    // The content decides, since extensions lie. TGA alone has no signature.
    reader.set_format(ImageFormat::from_path(path).unwrap_or(ImageFormat::Tga));
    let reader = reader
        .with_guessed_format()
        .map_err(|error| error.to_string())?;
    let unreadable =
        |error| format!("it is no readable PNG, JPEG, TGA, BMP, TIFF or WebP image ({error})");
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
    DynamicImage::from_decoder(decoder).map_err(unreadable)
}

/// Loads an image, halved until it has at most `max_texels`.
pub fn load_colours(host: &dyn Host, path: &Path, max_texels: usize) -> Result<ColourMap, String> {
    let image = decode(host, path)?;
    let size = uvec2(image.width(), image.height());
    let mut cutout = None;
    let mut pixels: Vec<u32> = if image.has_alpha() {
        let image = image.into_rgba8();
        cutout = Cutout::of_opacities(size, image.pixels().map(|pixel| pixel[3]));
        image
            .pixels()
            .map(|pixel| u32::from_be_bytes(pixel.0) >> 8)
            .collect()
    } else {
        image
            .into_rgb8()
            .pixels()
            .map(|pixel| Rgb::from_bytes(pixel.0).0)
            .collect()
    };
    if let Some(cutout) = &cutout {
        fill_holes(&mut pixels, cutout);
    }
    let mut picture = Picture {
        width: size.x as usize,
        height: size.y as usize,
        pixels,
    };
    while picture.pixels.len() > max_texels.max(1) {
        std::mem::take(&mut picture).halve_into(&mut picture);
    }
    Ok(ColourMap {
        texture: Arc::new(Texture::new(&picture)),
        cutout: cutout.map(Arc::new),
    })
}

/// Holes are mostly stored black, which filtering would draw in as a dark rim. They get the mean colour instead.
fn fill_holes(pixels: &mut [u32], cutout: &Cutout) {
    let solid = (0..pixels.len()).filter(|&index| cutout.is_solid_texel(index));
    let sum: glam::DVec4 = solid
        .map(|index| Rgb(pixels[index]).channels().as_dvec3().extend(1.0))
        .sum();
    let mean = Rgb::from_channels((sum / sum.w).truncate().as_vec3());
    for (index, pixel) in pixels.iter_mut().enumerate() {
        if !cutout.is_solid_texel(index) {
            *pixel = mean.0;
        }
    }
}

/// For `map_d`: the image's alpha channel says where the holes are, or else its brightness.
pub fn load_cutout(host: &dyn Host, path: &Path) -> Result<Option<Arc<Cutout>>, String> {
    let image = decode(host, path)?;
    let size = uvec2(image.width(), image.height());
    let image = image.into_luma_alpha8();
    let channel = usize::from(image.pixels().any(|pixel| pixel[1] < u8::MAX));
    Ok(Cutout::of_opacities(size, image.pixels().map(|pixel| pixel[channel])).map(Arc::new))
}
