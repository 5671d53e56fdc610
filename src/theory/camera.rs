//! The view matrix V: world space → view space.

use super::{Handedness, Problem, from_rows, problem::require_finite};
use glam::{DMat4, DQuat, DVec3, DVec4, dvec3};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Camera {
    pub eye: DVec3,
    pub target: DVec3,
    pub up: DVec3,
}

impl Default for Camera {
    fn default() -> Self {
        Self {
            eye: dvec3(-4.0, 3.0, 10.0),
            target: dvec3(0.0, 1.5, 0.0),
            up: DVec3::Y,
        }
    }
}

/// The axes of view space, in world coordinates.
#[derive(Clone, Copy, Debug)]
pub struct Basis {
    pub x: DVec3,
    pub y: DVec3,
    pub z: DVec3,
}

impl Camera {
    pub fn basis(&self, handedness: Handedness) -> Result<Basis, Problem> {
        require_finite("The eye", &self.eye.to_array())?;
        require_finite("The target", &self.target.to_array())?;
        require_finite("Up", &self.up.to_array())?;
        if !self.distance().is_finite() {
            return Err(Problem::Overflow);
        }
        let z = (self.target - self.eye)
            .try_normalize()
            .ok_or(Problem::EyeOnTarget)?
            * handedness.forward();
        let up = (self.up / self.up.abs().max_element()).normalize_or_zero();
        let upright = up - up.dot(z) * z;
        if upright.length() < 1e-9 {
            return Err(Problem::UpAlongView);
        }
        let y = upright.normalize();
        Ok(Basis {
            x: y.cross(z),
            y,
            z,
        })
    }

    pub fn view_from_world(&self, handedness: Handedness) -> Result<DMat4, Problem> {
        let Basis { x, y, z } = self.basis(handedness)?;
        let row = |axis: DVec3| axis.extend(-axis.dot(self.eye));
        Ok(from_rows([row(x), row(y), row(z), DVec4::W]))
    }

    pub fn distance(&self) -> f64 {
        self.eye.distance(self.target)
    }

    pub fn direction(&self) -> DVec3 {
        (self.target - self.eye).normalize_or(DVec3::NEG_Z)
    }

    /// Moves the eye along the view direction.
    pub fn set_distance(&mut self, distance: f64) {
        self.eye = self.target - self.direction() * distance;
    }

    /// The angle of the eye about the target's y axis, as in [`direction_at`].
    pub fn yaw(&self) -> f64 {
        let offset = self.eye - self.target;
        offset.x.atan2(offset.z).to_degrees()
    }

    pub fn set_yaw(&mut self, yaw: f64) {
        self.eye = self.target
            + DQuat::from_rotation_y((yaw - self.yaw()).to_radians()) * (self.eye - self.target);
    }

    /// Swings the eye about the target by angles in degrees, stopping short of the poles.
    pub fn orbit(&mut self, yaw: f64, pitch: f64) {
        let up = self.up.normalize_or(DVec3::Y);
        let offset = self.eye - self.target;
        let right = up.cross(offset).normalize_or(up.any_orthonormal_vector());
        let from_pole = up
            .dot(offset.normalize_or_zero())
            .clamp(-1.0, 1.0)
            .acos()
            .to_degrees();
        let tilt = (from_pole - pitch).clamp(0.5, 179.5) - from_pole;
        let rotation = DQuat::from_axis_angle(up, yaw.to_radians())
            * DQuat::from_axis_angle(right, tilt.to_radians());
        self.eye = self.target + rotation * offset;
    }
}

/// The unit vector at `yaw` degrees from +z towards +x, and `pitch` degrees above the ground.
pub fn direction_at(yaw: f64, pitch: f64) -> DVec3 {
    let yaw = yaw.to_radians();
    let pitch = pitch.to_radians();
    dvec3(
        yaw.sin() * pitch.cos(),
        pitch.sin(),
        yaw.cos() * pitch.cos(),
    )
}
