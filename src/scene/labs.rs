//! The state of the stepped algorithms and small experiments.

use crate::theory::Window;

use glam::{DVec2, DVec3, IVec2, UVec2, dvec2, dvec3, ivec2};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Bounding {
    Sphere,
    Box,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Labs {
    /// How far the open topic's algorithm has run. A step past the end is the end.
    pub step: usize,
    /// The window, line and polygon of 2D clipping, on a diagram from (0, 0) to [`Labs::DIAGRAM`].
    pub window: Window,
    pub line: [DVec2; 2],
    pub polygon: Vec<DVec2>,
    /// Whether the polygon's edges are clipped as mere lines.
    pub edges_as_lines: bool,
    /// The triangle that is clipped in 3D, in world space.
    pub triangle: [DVec3; 3],
    /// Whether it was picked from the scene. If not, it is drawn as an object of its own.
    pub picked: bool,
    pub bounding: Bounding,
    /// The scale along x in the normals experiment.
    pub stretch: f64,
    /// The pixels at the ends of the midpoint line, on a grid of [`Labs::GRID`].
    pub ends: [IVec2; 2],
    /// Two triangles on that grid: corners 0, 1, 2 and corners 0, 2, 3.
    pub corners: [DVec2; 4],
    /// How far the checkered quad leans back.
    pub tilt: f64,
    /// Whether interpolation is shown on the scene's own models, not on the quad.
    pub own_models: bool,
    pub joints: Joints,
    /// The height of the pinhole camera's sensor, in millimetres. With the FOV it gives the focal length.
    pub sensor: f64,
    /// A point of the plane as (x, y, w), before it is multiplied by `multiple`.
    pub homogeneous: DVec3,
    pub multiple: f64,
    /// How far the plane w = 1 is translated along x.
    pub shift: f64,
    /// Whether the squash, seen from the side, keeps z as it is.
    pub linear_z: bool,
    /// How much of y is added to x in the normals experiment.
    pub shear: f64,
    /// Where the edge functions are worked out, on the grid.
    pub sample: DVec2,
    /// Whether the z-buffer plays three bars that overlap in a cycle, not the scene.
    pub cycle: bool,
    /// The text of a pasted matrix.
    pub pasted: String,
    /// The size in pixels of the image that a pasted K is for. 0 if it is not known.
    pub pasted_image: UVec2,
}

impl Default for Labs {
    fn default() -> Self {
        Self {
            step: 0,
            window: Window {
                left: 8.0,
                right: 16.0,
                bottom: 3.0,
                top: 7.0,
            },
            line: [dvec2(6.0, 0.5), dvec2(17.5, 9.5)],
            polygon: vec![
                dvec2(5.0, 6.0),
                dvec2(12.0, 1.0),
                dvec2(13.0, 4.5),
                dvec2(19.0, 4.0),
                dvec2(17.5, 9.0),
                dvec2(11.0, 6.0),
            ],
            edges_as_lines: false,
            triangle: [
                dvec3(-5.0, 0.5, 17.0),
                dvec3(15.0, 1.5, 1.0),
                dvec3(5.0, 9.0, -18.0),
            ],
            picked: false,
            bounding: Bounding::Sphere,
            stretch: 2.2,
            ends: [ivec2(2, 1), ivec2(17, 7)],
            corners: [
                dvec2(5.5, 1.5),
                dvec2(16.5, 1.5),
                dvec2(12.5, 8.5),
                dvec2(5.5, 8.5),
            ],
            tilt: 62.0,
            own_models: false,
            joints: Joints::default(),
            sensor: 24.0,
            homogeneous: dvec3(1.0, 0.5, 1.0),
            multiple: 1.0,
            shift: 0.0,
            linear_z: false,
            shear: 0.0,
            sample: dvec2(11.5, 3.5),
            cycle: false,
            pasted: String::new(),
            pasted_image: UVec2::ZERO,
        }
    }
}

impl Labs {
    pub const DIAGRAM: DVec2 = dvec2(24.0, 10.0);
    pub const GRID: IVec2 = ivec2(22, 10);
    pub const MAX_CORNERS: usize = 24;

    /// The same state with everything on its diagram, whatever a file said.
    pub fn on_diagram(&self) -> Self {
        let within = |point: DVec2, size: DVec2| {
            if point.is_nan() {
                size / 2.0
            } else {
                point.clamp(DVec2::ZERO, size)
            }
        };
        let on_diagram = |point: DVec2| within(point, Self::DIAGRAM);
        let Window {
            left,
            right,
            bottom,
            top,
        } = self.window;
        let a = on_diagram(dvec2(left, bottom));
        let b = on_diagram(dvec2(right, top));
        Self {
            window: Window {
                left: a.x.min(b.x),
                right: a.x.max(b.x),
                bottom: a.y.min(b.y),
                top: a.y.max(b.y),
            },
            line: self.line.map(on_diagram),
            polygon: self
                .polygon
                .iter()
                .take(Self::MAX_CORNERS)
                .copied()
                .map(on_diagram)
                .collect(),
            sample: within(self.sample, Self::GRID.as_dvec2()),
            ends: self.ends.map(|end| end.clamp(IVec2::ZERO, Self::GRID - 1)),
            corners: self
                .corners
                .map(|corner| within(corner, Self::GRID.as_dvec2())),
            ..self.clone()
        }
    }

    /// Lets `edit` work on the state as it is shown. If it changes nothing, what a file said stays as it was.
    pub fn edit_on_diagram(&mut self, edit: impl FnOnce(&mut Self)) {
        let before = self.on_diagram();
        let mut after = before.clone();
        edit(&mut after);
        if after != before {
            *self = after.on_diagram();
        }
    }

    /// Adds a corner to the polygon, in the edge that it lengthens least.
    pub fn add_corner(&mut self, corner: DVec2) {
        let count = self.polygon.len();
        let detour = |at: usize| {
            let a = self.polygon[at];
            let b = self.polygon[(at + 1) % count];
            a.distance(corner) + corner.distance(b) - a.distance(b)
        };
        let edge = (0..count).min_by(|&a, &b| detour(a).total_cmp(&detour(b)));
        if count < Self::MAX_CORNERS {
            self.polygon.insert(edge.map_or(0, |edge| edge + 1), corner);
        }
    }

    pub fn triangles(&self) -> [[DVec2; 3]; 2] {
        [[0, 1, 2], [0, 2, 3]].map(|triangle| triangle.map(|corner| self.corners[corner]))
    }
}

/// Angles in degrees.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Joints {
    pub base: f64,
    pub shoulder: f64,
    pub elbow: f64,
    pub grip: f64,
}

impl Default for Joints {
    fn default() -> Self {
        Self {
            base: 30.0,
            shoulder: -25.0,
            elbow: -60.0,
            grip: 30.0,
        }
    }
}
