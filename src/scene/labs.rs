//! The state of the stepped algorithms and small experiments.

use super::{Object, Probe, Scene, Topic};
use crate::mesh::shapes::Shape;
use crate::theory::Window;
use crate::theory::textbook::{self, Joints};
use glam::{DVec2, DVec3, IVec2, dvec2, dvec3, ivec2};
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
    /// The window, line and polygon of 2D clipping, on a board from (0, 0) to [`Labs::BOARD`].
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
    /// The text of a pasted matrix.
    pub pasted: String,
}

impl Default for Labs {
    fn default() -> Self {
        Self {
            step: 0,
            window: Window { left: 8.0, right: 16.0, bottom: 3.0, top: 7.0 },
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
            triangle: [dvec3(-5.0, 0.5, 17.0), dvec3(15.0, 1.5, 1.0), dvec3(5.0, 9.0, -18.0)],
            picked: false,
            bounding: Bounding::Sphere,
            stretch: 2.2,
            ends: [ivec2(2, 1), ivec2(17, 7)],
            corners: [dvec2(5.5, 1.5), dvec2(16.5, 1.5), dvec2(12.5, 8.5), dvec2(5.5, 8.5)],
            tilt: 62.0,
            own_models: false,
            joints: Joints::default(),
            pasted: String::new(),
        }
    }
}

impl Labs {
    pub const BOARD: DVec2 = dvec2(24.0, 10.0);
    pub const GRID: IVec2 = ivec2(22, 10);
    pub const MOST_CORNERS: usize = 24;

    /// The same state with everything on its board, whatever a file said.
    pub fn on_board(&self) -> Self {
        let within =
            |point: DVec2, size: DVec2| if point.is_nan() { size / 2.0 } else { point.clamp(DVec2::ZERO, size) };
        let on_board = |point: DVec2| within(point, Self::BOARD);
        let Window { left, right, bottom, top } = self.window;
        let (a, b) = (on_board(dvec2(left, bottom)), on_board(dvec2(right, top)));
        Self {
            window: Window { left: a.x.min(b.x), right: a.x.max(b.x), bottom: a.y.min(b.y), top: a.y.max(b.y) },
            line: self.line.map(on_board),
            polygon: self.polygon.iter().take(Self::MOST_CORNERS).copied().map(on_board).collect(),
            ends: self.ends.map(|end| end.clamp(IVec2::ZERO, Self::GRID - 1)),
            corners: self.corners.map(|corner| within(corner, Self::GRID.as_dvec2())),
            ..self.clone()
        }
    }

    /// Adds a corner to the polygon, in the edge that it lengthens least.
    pub fn add_corner(&mut self, corner: DVec2) {
        let count = self.polygon.len();
        let detour = |at: usize| {
            let (a, b) = (self.polygon[at], self.polygon[(at + 1) % count]);
            a.distance(corner) + corner.distance(b) - a.distance(b)
        };
        let edge = (0..count).min_by(|&a, &b| detour(a).total_cmp(&detour(b)));
        if count < Self::MOST_CORNERS {
            self.polygon.insert(edge.map_or(0, |edge| edge + 1), corner);
        }
    }

    pub fn triangles(&self) -> [[DVec2; 3]; 2] {
        [[0, 1, 2], [0, 2, 3]].map(|triangle| triangle.map(|corner| self.corners[corner]))
    }
}

impl Scene {
    /// The index of the last step of the open topic's algorithm.
    pub fn last_step(&self) -> usize {
        let labs = self.labs.on_board();
        match self.show.topic {
            Topic::LineClipping => textbook::cohen_sutherland(labs.line, labs.window).len() - 1,
            Topic::PolygonClipping => textbook::clip_to_window(&labs.polygon, labs.window).steps.len(),
            Topic::Clipping => crate::theory::Plane::ALL.len() + 1,
            Topic::MidpointLine => textbook::midpoint_line(labs.ends).len() - 1,
            Topic::TriangleFill => Labs::GRID.y as usize,
            Topic::Stack => textbook::robot_arm(labs.joints).len(),
            _ => 0,
        }
    }

    pub fn step(&self) -> usize {
        self.labs.step.min(self.last_step())
    }

    /// The scene as it is drawn: two topics bring their own objects.
    pub fn staged(&self) -> Self {
        let mut staged = self.clone();
        match self.show.topic {
            Topic::Culling => staged.objects = field(self.camera.target.with_y(0.0).round()),
            Topic::Interpolation if !self.labs.own_models => {
                let (centre, radius) = self.ball_in_view();
                let rotate = dvec3(-self.labs.tilt, self.camera.yaw(), 0.0);
                let scale = DVec3::splat(radius * 1.15);
                staged.objects =
                    vec![Object { translate: centre, rotate, scale, ..Object::shape(Shape::Checkerboard) }];
            }
            _ => return staged,
        }
        staged.show.probe = false;
        staged.probe = Probe { object: usize::MAX, point: DVec3::ZERO };
        staged
    }
}

/// The objects that frustum culling is tried on.
fn field(centre: DVec3) -> Vec<Object> {
    let centre = (centre / 16.0).round() * 16.0;
    let places = (-5..=3).flat_map(|row| (-6..=6).map(move |column| (column, row)));
    let object = |(column, row): (i32, i32)| Object {
        translate: centre + dvec3(4.0 * f64::from(column), 1.0, 4.0 * f64::from(row) + 0.5),
        rotate: dvec3(f64::from(37 * column + 20), f64::from(53 * row + 10), 0.0),
        ..Object::shape(Shape::Torus)
    };
    places.map(object).collect()
}
