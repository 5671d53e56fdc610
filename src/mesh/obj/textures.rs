//! Reads `map_Kd` and `map_d` statements and the images that they name.

use super::{limits, numbers};
use crate::host::Host;
use crate::mesh::{Cutout, Picture, Rgb, Texture, file};
use glam::{UVec2, UVec3, Vec2, Vec3, uvec2};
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
    let picture = if image.has_alpha() {
        let mut bytes = image.into_rgba8().into_raw();
        let texels = bytes.as_chunks_mut::<4>().0;
        cutout = Cutout::of_opacities(size, texels.iter().map(|texel| texel[3]));
        if cutout.is_some() {
            fill_holes(texels);
        }
        shrunk(texels, size, max_texels)
    } else {
        shrunk(image.into_rgb8().as_chunks::<3>().0, size, max_texels)
    };
    Ok(ColourMap {
        texture: Arc::new(Texture::new(&picture)),
        cutout: cutout.map(Arc::new),
    })
}

/// Averages blocks of texels straight from the file's bytes, so that a huge image is never held twice.
fn shrunk<const CHANNELS: usize>(
    texels: &[[u8; CHANNELS]],
    size: UVec2,
    max_texels: usize,
) -> Picture {
    let mut small = size;
    while small.element_product() as usize > max_texels.max(1) {
        small = (small / 2).max(UVec2::ONE);
    }
    let block = (size / small).as_usizevec2();
    let share = 1.0 / block.element_product() as f32;
    let width = size.x as usize;
    let mut picture = Picture::default();
    picture.resize(small);
    let mut column_sums = vec![[0u32; CHANNELS]; width];
    let rows = picture.pixels.chunks_exact_mut(picture.width);
    for (row, band) in rows.zip(texels.chunks_exact(width * block.y)) {
        column_sums.as_flattened_mut().fill(0);
        for source in band.chunks_exact(width) {
            for (sum, &byte) in column_sums
                .as_flattened_mut()
                .iter_mut()
                .zip(source.as_flattened())
            {
                *sum += u32::from(byte);
            }
        }
        for (pixel, columns) in row.iter_mut().zip(column_sums.chunks_exact(block.x)) {
            let sum: Vec3 = columns
                .iter()
                .map(|sums| UVec3::from_slice(sums).as_vec3())
                .sum();
            *pixel = Rgb::from_channels(sum * share).0;
        }
    }
    picture
}

/// Holes are mostly stored black, which filtering would draw in as a dark rim. They get the mean colour instead.
fn fill_holes(texels: &mut [[u8; 4]]) {
    let is_solid = |texel: &[u8; 4]| texel[3] >= Cutout::MIN_OPACITY;
    let mut sums = [0u64; 3];
    let mut count = 0;
    // Of a huge image, a sample serves.
    let sample = texels.iter().step_by((texels.len() / 1_000_000) | 1);
    for texel in sample.filter(|texel| is_solid(texel)) {
        sums = [0, 1, 2].map(|channel| sums[channel] + u64::from(texel[channel]));
        count += 1;
    }
    let [red, green, blue] = sums.map(|sum| (sum / count.max(1)) as u8);
    for texel in texels {
        *texel = if is_solid(texel) {
            *texel
        } else {
            [red, green, blue, 0]
        };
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
