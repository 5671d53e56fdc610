//! Sixteen 3D vectors, one to a SIMD lane.

use super::Points;
use fearless_simd::{f32x16, prelude::*};
use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy)]
pub struct Vectors<S: Simd> {
    pub x: f32x16<S>,
    pub y: f32x16<S>,
    pub z: f32x16<S>,
}

impl<S: Simd> Vectors<S> {
    #[inline(always)]
    pub fn of(simd: S, points: &Points) -> Self {
        Self {
            x: points.x.simd_into(simd),
            y: points.y.simd_into(simd),
            z: points.z.simd_into(simd),
        }
    }

    #[inline(always)]
    pub fn splat(simd: S, vector: glam::Vec3) -> Self {
        Self {
            x: vector.x.simd_into(simd),
            y: vector.y.simd_into(simd),
            z: vector.z.simd_into(simd),
        }
    }

    #[inline(always)]
    pub fn points(self) -> Points {
        Points {
            x: self.x.into(),
            y: self.y.into(),
            z: self.z.into(),
        }
    }

    #[inline(always)]
    pub fn dot(self, other: Self) -> f32x16<S> {
        self.x * other.x + self.y * other.y + self.z * other.z
    }

    #[inline(always)]
    pub fn cross(self, other: Self) -> Self {
        Self {
            x: self.y * other.z - self.z * other.y,
            y: self.z * other.x - self.x * other.z,
            z: self.x * other.y - self.y * other.x,
        }
    }

    #[inline(always)]
    pub fn length_squared(self) -> f32x16<S> {
        self.dot(self)
    }

    /// A vector of length 0 stays so.
    #[inline(always)]
    pub fn normalized(self) -> Self {
        let length = self.length_squared().sqrt().max(1e-18);
        Self {
            x: self.x / length,
            y: self.y / length,
            z: self.z / length,
        }
    }
}

impl<S: Simd> Add for Vectors<S> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self {
            x: self.x + other.x,
            y: self.y + other.y,
            z: self.z + other.z,
        }
    }
}

impl<S: Simd> Sub for Vectors<S> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self {
            x: self.x - other.x,
            y: self.y - other.y,
            z: self.z - other.z,
        }
    }
}

impl<S: Simd> Mul<f32x16<S>> for Vectors<S> {
    type Output = Self;

    #[inline(always)]
    fn mul(self, factor: f32x16<S>) -> Self {
        Self {
            x: self.x * factor,
            y: self.y * factor,
            z: self.z * factor,
        }
    }
}
