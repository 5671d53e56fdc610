//! The whole road of one point: model → world → view → clip → NDC → window → pixel.

use super::{ClipVolume, Convention, DepthBuffer, DepthFormat, Plane, YAxis};
use glam::{DMat4, DVec2, DVec3, DVec4, I64Vec2, UVec2, Vec4Swizzles, dvec2, dvec3};
use serde::{Deserialize, Serialize};

/// The part of the image that NDC is spread over, in fractions of the image, from the window's origin.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Viewport {
    pub x: f64,
    pub y: f64,
    pub width: f64,
    pub height: f64,
}

impl Default for Viewport {
    fn default() -> Self {
        Self {
            x: 0.0,
            y: 0.0,
            width: 1.0,
            height: 1.0,
        }
    }
}

impl Viewport {
    /// Its origin and size in whole pixels, kept inside the image.
    pub fn in_pixels(&self, image: UVec2) -> [DVec2; 2] {
        let image = image.as_dvec2();
        let origin = (dvec2(self.x, self.y) * image)
            .round()
            .max(DVec2::ZERO)
            .min(image);
        [
            origin,
            (dvec2(self.width, self.height) * image)
                .round()
                .max(DVec2::ZERO)
                .min(image - origin),
        ]
    }
}

/// Everything that lies between world space and the pixel.
#[derive(Clone, Copy, Debug)]
pub struct Pipeline {
    pub view_from_world: DMat4,
    pub clip_from_view: DMat4,
    pub convention: Convention,
    pub depth: DepthBuffer,
    pub viewport: Viewport,
    pub image: UVec2,
}

#[derive(Clone, Debug)]
pub struct Trace {
    pub model: DVec3,
    pub world: DVec3,
    pub view: DVec3,
    pub clip: DVec4,
    pub outside: Vec<Plane>,
    /// None where w = 0.
    pub projected: Option<Projected>,
}

#[derive(Clone, Copy, Debug)]
pub struct Projected {
    pub ndc: DVec3,
    /// x, y and depth, from the convention's own origin.
    pub window: DVec3,
    /// Column and row from the top left.
    pub pixel: I64Vec2,
    pub stored_depth: f64,
    /// The distance along the view axis from one depth that the pipeline can store here to the next.
    pub depth_step: f64,
}

impl Trace {
    pub fn inside(&self) -> bool {
        self.outside.is_empty() && self.projected.is_some()
    }

    /// Completes “The point is …”.
    pub fn verdict(&self) -> String {
        let names: Vec<_> = self.outside.iter().map(|plane| plane.name()).collect();
        let planes = match names.as_slice() {
            _ if !self.clip.is_finite() => return "undefined".to_owned(),
            [] if self.projected.is_some() => return "inside the frustum".to_owned(),
            [] => return "at the eye, where w = 0 and there is no NDC".to_owned(),
            [only] => format!("{only} plane"),
            [first @ .., last] => format!("{} and {last} planes", first.join(", ")),
        };
        format!(
            "{} through the {planes}",
            if self.clip.w < 0.0 {
                "behind the eye, outside"
            } else {
                "outside"
            }
        )
    }
}

impl Pipeline {
    pub fn clip_from_world(&self) -> DMat4 {
        self.clip_from_view * self.view_from_world
    }

    pub fn volume(&self) -> ClipVolume {
        let Convention {
            depth_range, ndc_y, ..
        } = self.convention;
        ClipVolume {
            range: depth_range,
            y_sign: ndc_y.sign(),
            reversed: self.depth.reversed,
        }
    }

    /// The row that gives a world point's distance along the view axis.
    pub fn distance_from_world(&self) -> DVec4 {
        self.view_from_world.row(2) * self.convention.handedness.forward()
    }

    pub fn is_parallel(&self) -> bool {
        self.clip_from_view.row(3).xyz() == DVec3::ZERO
    }

    /// Whether the image shows the world mirrored.
    pub fn mirrors(&self) -> bool {
        let x = self.clip_from_view.x_axis.xy();
        let y = self.clip_from_view.y_axis.xy();
        x.perp_dot(y) * self.convention.ndc_y.sign() * self.convention.handedness.forward() > 0.0
    }

    pub fn window_from_ndc(&self, ndc: DVec3) -> DVec3 {
        let [origin, size] = self.viewport.in_pixels(self.image);
        let y = ndc.y * self.convention.ndc_y.sign() * self.convention.window_y.sign();
        (origin + size * (dvec2(ndc.x, y) + 1.0) / 2.0)
            .extend(self.convention.depth_range.window_from_ndc(ndc.z))
    }

    /// The place in the image as it lies in memory: pixels from the top left.
    pub fn image_from_ndc(&self, ndc: DVec2) -> DVec2 {
        let window = self.window_from_ndc(ndc.extend(0.0));
        match self.convention.window_y {
            YAxis::Up => dvec2(window.x, f64::from(self.image.y) - window.y),
            YAxis::Down => window.truncate(),
        }
    }

    pub fn ndc_from_image(&self, place: DVec2) -> DVec2 {
        let centre = self.image_from_ndc(DVec2::ZERO);
        (place - centre) / (self.image_from_ndc(DVec2::ONE) - centre)
    }

    /// The view-space point on the view axis at `distance`.
    pub fn on_axis(&self, distance: f64) -> DVec3 {
        dvec3(0.0, 0.0, distance * self.convention.handedness.forward())
    }

    /// That point in clip space.
    pub fn clip_on_axis(&self, distance: f64) -> DVec4 {
        self.clip_from_view * self.on_axis(distance).extend(1.0)
    }

    /// Window depth on the view axis at `distance`.
    pub fn depth_at(&self, distance: f64) -> f64 {
        let clip = self.clip_on_axis(distance);
        self.convention.depth_range.window_from_ndc(clip.z / clip.w)
    }

    /// The inverse of [`Self::depth_at`].
    pub fn distance_at(&self, depth: f64) -> f64 {
        let ndc = self.convention.depth_range.ndc_from_window(depth);
        let plane = self.clip_from_view.row(2) - ndc * self.clip_from_view.row(3);
        if plane.z == 0.0 {
            f64::INFINITY
        } else {
            -plane.w / plane.z * self.convention.handedness.forward()
        }
    }

    /// One step of the buffer, divided by the slope of depth against distance at the point `view`.
    fn buffer_step(&self, view: DVec3) -> f64 {
        self.distance_spanned(view, |ndc| {
            self.depth
                .format
                .spacing(self.convention.depth_range.window_from_ndc(ndc))
        })
    }

    /// The same for one step of NDC depth as an f32, which it is before it is stored.
    pub fn rounding_step(&self, view: DVec3) -> f64 {
        self.distance_spanned(view, |ndc| {
            DepthFormat::Float.spacing(ndc.abs()) * self.convention.depth_range.scale()
        })
    }

    /// The step that decides. In −1..1, NDC's is the coarser, and undoes the gain of reversed floats.
    pub fn depth_step(&self, view: DVec3) -> f64 {
        self.buffer_step(view).max(self.rounding_step(view))
    }

    /// `spacing` gives a difference in window depth, at an NDC depth.
    fn distance_spanned(&self, view: DVec3, spacing: impl Fn(f64) -> f64) -> f64 {
        let z = self.clip_from_view.row(2);
        let w = self.clip_from_view.row(3);
        let point = view.extend(1.0);
        // The quotient rule. Its terms in view.z cancel, so they are left out, which saves precision.
        let across = point.with_z(0.0);
        let slope = (z.z * w.dot(across) - w.z * z.dot(across)) / w.dot(point).powi(2);
        spacing(z.dot(point) / w.dot(point)) / (slope * self.convention.depth_range.scale()).abs()
    }

    pub fn trace(&self, world_from_model: DMat4, model: DVec3) -> Trace {
        let world = (world_from_model * model.extend(1.0)).xyz();
        let view = (self.view_from_world * world.extend(1.0)).xyz();
        let clip = self.clip_from_view * view.extend(1.0);
        let ndc = clip.xyz() / clip.w;
        let outside = self.volume().outside(clip);
        let projected = ndc.is_finite().then(|| {
            let window = self.window_from_ndc(ndc);
            Projected {
                ndc,
                window,
                pixel: self.pixel_at(window.truncate(), &outside),
                stored_depth: self.stored_depth(ndc.z),
                depth_step: self.depth_step(view),
            }
        });
        Trace {
            model,
            world,
            view,
            clip,
            outside,
            projected,
        }
    }

    /// Column and row from the top left.
    fn pixel_at(&self, window: DVec2, outside: &[Plane]) -> I64Vec2 {
        let mut cell = window.floor();
        // A point on the viewport's very edge belongs to the last pixel inside it.
        let [origin, size] = self.viewport.in_pixels(self.image);
        for (axis, planes) in [[Plane::Left, Plane::Right], [Plane::Bottom, Plane::Top]]
            .iter()
            .enumerate()
        {
            if !planes.iter().any(|plane| outside.contains(plane)) {
                cell[axis] = cell[axis]
                    .min(origin[axis] + size[axis] - 1.0)
                    .max(origin[axis]);
            }
        }
        let row = match self.convention.window_y {
            YAxis::Up => f64::from(self.image.y) - 1.0 - cell.y,
            YAxis::Down => cell.y,
        };
        dvec2(cell.x, row).as_i64vec2()
    }

    fn stored_depth(&self, ndc_z: f64) -> f64 {
        // A float buffer can be no finer than the f32 that NDC depth is before it.
        let ndc_z = if self.depth.format == DepthFormat::Float {
            f64::from(ndc_z as f32)
        } else {
            ndc_z
        };
        self.depth.format.store(
            self.convention
                .depth_range
                .window_from_ndc(ndc_z)
                .clamp(0.0, 1.0),
        )
    }
}
