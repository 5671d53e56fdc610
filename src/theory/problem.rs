//! Settings for which the mathematics breaks down, each explained in one line.

#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum Problem {
    #[error("{0} is not a finite number, so every result that depends on it is undefined.")]
    NotFinite(&'static str),
    #[error("The eye is on the target, so there is no view direction.")]
    EyeOnTarget,
    #[error("Up is zero or lies along the view direction, so it cannot say which way is up.")]
    UpAlongView,
    #[error("With near = 0 every point gets the same depth, so draw order decides what is seen.")]
    NearZero,
    #[error(
        "The near plane is behind the centre of projection; in perspective, near must be above 0."
    )]
    NearBehindEye,
    #[error("Near equals far, so the depth row divides by far − near = 0.")]
    NearEqualsFar,
    #[error("Far is closer than near. To reverse depth, use Reversed Z instead.")]
    FarBeforeNear,
    #[error("The field of view (FOV) must lie between 0° and 180°.")]
    FovOutOfRange,
    #[error("The aspect must be above 0.")]
    AspectNotPositive,
    #[error("The window has no area: left equals right, or bottom equals top.")]
    EmptyWindow,
    #[error("A parallel projection has linear depth, which cannot reach an infinite far plane.")]
    InfiniteParallel,
    #[error("The centre of projection must lie on the eye's side of the view plane.")]
    CentreInPlane,
    #[error("The viewport has no area inside the image.")]
    EmptyViewport,
    #[error("The numbers are too large or too small for the 32-bit floats of the pipeline.")]
    Overflow,
}

/// Fails with the name of the setting unless all its numbers are finite.
pub fn require_finite(name: &'static str, numbers: &[f64]) -> Result<(), Problem> {
    if numbers.iter().all(|number| number.is_finite()) {
        Ok(())
    } else {
        Err(Problem::NotFinite(name))
    }
}
