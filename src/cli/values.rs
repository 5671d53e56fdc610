//! Reads the values of options.

use crate::scene::{Control, Sweep};
use crate::theory::{Api, Window, number};
use glam::{DVec3, UVec2};
use serde::de::{DeserializeOwned, IntoDeserializer};

pub fn one(text: &str) -> Result<f64, String> {
    number::parse_typed(text).map_err(|error| error.to_string())
}

pub fn several<const N: usize>(text: &str) -> Result<[f64; N], String> {
    let numbers = text.split(',').map(one).collect::<Result<Vec<_>, _>>()?;
    numbers.try_into().map_err(|numbers: Vec<_>| {
        format!(
            "expected {N} numbers with commas between them, but found {}",
            numbers.len()
        )
    })
}

pub fn vector(text: &str) -> Result<DVec3, String> {
    several(text).map(DVec3::from)
}

pub fn scale(text: &str) -> Result<DVec3, String> {
    if text.contains(',') {
        vector(text)
    } else {
        one(text).map(DVec3::splat)
    }
}

pub fn window(text: &str) -> Result<Window, String> {
    several(text).map(|[left, right, bottom, top]| Window {
        left,
        right,
        bottom,
        top,
    })
}

pub fn size(text: &str) -> Result<UVec2, String> {
    let side = |side: &str| {
        side.trim()
            .parse::<u128>()
            .ok()
            .map(|side| side.min(u32::MAX.into()) as u32)
    };
    let sides = text
        .split_once(['x', 'X', '×'])
        .and_then(|(width, height)| Some(UVec2::new(side(width)?, side(height)?)));
    crate::app::export::request::check_size(
        sides.ok_or("expected WIDTHxHEIGHT in pixels, such as 1280x720")?,
    )
}

pub fn api(text: &str) -> Result<Api, String> {
    match text.to_lowercase().as_str() {
        "opengl" => Ok(Api::OpenGl),
        "webgpu" | "metal" => Ok(Api::WebGpu),
        "vulkan" => Ok(Api::Vulkan),
        "direct3d" => Ok(Api::Direct3d),
        _ => Err("expected opengl, webgpu, vulkan or direct3d".to_owned()),
    }
}

/// A name as a scene file spells it.
pub fn named<T: DeserializeOwned>(text: &str) -> Result<T, String> {
    T::deserialize(text.into_deserializer())
        .map_err(|error: serde::de::value::Error| error.to_string())
}

pub fn sweep(text: &str) -> Result<Sweep, String> {
    let (name, rest) = text
        .split_once(',')
        .ok_or("expected CONTROL,FROM,TO[,SECONDS], such as near,2,0.002")?;
    let control: Control = named(name)?;
    control
        .slider(&Default::default(), 0)
        .ok_or_else(|| format!("`{name}` is no slider"))?;
    let [from, to, seconds] = several(rest)
        .or_else(|_| several(rest).map(|[from, to]| [from, to, Sweep::default().seconds]))?;
    Ok(Sweep {
        control,
        from,
        to,
        seconds,
        once: false,
    })
}
