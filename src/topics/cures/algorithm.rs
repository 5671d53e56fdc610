//! What each cure changes, and why that helps or does not.
use crate::scene::{Cure, Library, Scene};
use crate::theory::number::rounded;
use crate::theory::{DepthBuffer, DepthFormat, DepthRange};

pub const CURES: [Cure; 6] = [
    Cure::NearOut,
    Cure::FarIn,
    Cure::MoreBits,
    Cure::ReversedFloat,
    Cure::InfiniteFar,
    Cure::PolygonOffset,
];

pub fn label(cure: Cure) -> &'static str {
    match cure {
        Cure::NearOut => "Near moved out",
        Cure::FarIn => "Far moved in",
        Cure::MoreBits => "More bits",
        Cure::ReversedFloat => "Reversed Z, f32",
        Cure::InfiniteFar => "Infinite far",
        Cure::PolygonOffset => "Polygon offset",
    }
}

pub fn why(cure: Cure) -> &'static str {
    match cure {
        Cure::NearOut => "A depth step shrinks in proportion as near grows.",
        Cure::FarIn => "Once far is well beyond near, it hardly changes the size of a step.",
        Cure::MoreBits => "Each bit halves the step, down to the error of the f32 arithmetic.",
        Cure::ReversedFloat => {
            "Floats are finest near 0, which reversed Z in 0..1 puts in the distance."
        }
        Cure::InfiniteFar => "No cure, but almost no cost either: nothing is ever clipped by far.",
        Cure::PolygonOffset => {
            "On the right the decal is moved 4 more steps towards the eye, so it wins its ties."
        }
    }
}

/// The scene with its chosen cure applied. Near and far move as close to the subject as is safe.
pub fn cured(scene: &Scene, library: &Library) -> Scene {
    let distances = scene
        .subject(library)
        .corners()
        .map(|corner| (corner - scene.camera.eye).dot(scene.camera.direction()));
    let nearest = distances.into_iter().fold(f64::MAX, f64::min);
    let farthest = distances.into_iter().fold(0.0, f64::max);
    let mut cured = scene.clone();
    let projection = &mut cured.projection;
    match scene.cure {
        Cure::NearOut => projection.near = projection.near.max(rounded(0.8 * nearest, 2)),
        Cure::FarIn => {
            projection.far = projection.far().min(rounded(1.1 * farthest, 2));
            projection.infinite = false;
        }
        Cure::MoreBits => {
            cured.depth.format = match scene.depth.format {
                DepthFormat::Integer(bits @ ..24) => DepthFormat::Integer((bits + 8).min(24)),
                _ => DepthFormat::Float,
            }
        }
        Cure::ReversedFloat => {
            cured.depth = DepthBuffer {
                format: DepthFormat::Float,
                reversed: true,
            };
            cured.convention.depth_range = DepthRange::ZeroToOne;
        }
        Cure::InfiniteFar => projection.infinite = true,
        Cure::PolygonOffset => cured.drawing.polygon_offset += 4.0,
    }
    cured
}
