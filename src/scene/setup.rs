//! The camera under study: a scene's settings turned into matrices, with any problem in them named.

use super::{Object, Orbit, Scene};
use crate::mesh::Bounds;
use crate::theory::{Kind, Mistake, Pipeline, Problem, Setting, require_finite};
use glam::{DMat4, DVec2, DVec3, UVec2, uvec2};

/// An image size for when only the shape of the frustum matters.
const NOMINAL_IMAGE: UVec2 = uvec2(1600, 900);

#[derive(Clone, Copy, Debug)]
pub struct CameraSetup {
    pub pipeline: Pipeline,
    pub setting: Setting,
    pub problem: Option<Problem>,
}

/// The frustum in world space.
pub struct Outline {
    pub near: [DVec3; 4],
    pub far: [DVec3; 4],
    /// Whether the frustum goes on beyond `far`, without end.
    pub open: bool,
}

impl CameraSetup {
    /// Whether there is a picture. With near = 0 there is, and it shows what goes wrong.
    pub fn draws(&self) -> bool {
        matches!(self.problem, None | Some(Problem::NearZero))
    }

    pub fn world_from_view(&self) -> DMat4 {
        self.pipeline.view_from_world.inverse()
    }
}

impl Scene {
    /// `image` is the size of the camera's image in pixels.
    pub fn setup(&self, image: UVec2) -> CameraSetup {
        let mut camera = self.camera;
        let mut projection = self.projection;
        match self.mistake {
            Mistake::UpAlongView => camera.up = camera.direction(),
            Mistake::NearZero => projection.near = 0.0,
            _ => {}
        }
        let [_, viewport] = self.viewport.in_pixels(image);
        let setting = Setting {
            convention: self.convention,
            reversed: self.depth.reversed,
            view_aspect: viewport.x.max(1.0) / viewport.y.max(1.0),
            target_distance: camera.distance(),
        };
        let view = camera.view_from_world(self.convention.handedness);
        let view_from_world = view.unwrap_or(DMat4::NAN);
        let clip_from_view = self
            .mistake
            .clip_from_view(&projection, &setting, view_from_world);
        let convention = self.convention;
        let depth = self.depth;
        let pipeline = Pipeline {
            view_from_world,
            clip_from_view,
            convention,
            depth,
            viewport: self.viewport,
            image,
        };

        let checks = [
            view.map(drop),
            projection.check(&setting),
            if viewport.min_element() > 0.0 {
                Ok(())
            } else {
                Err(Problem::EmptyViewport)
            },
            if pipeline.clip_from_world().as_mat4().is_finite() {
                Ok(())
            } else {
                Err(Problem::Overflow)
            },
            require_finite("The gap", &[self.gap]),
            self.objects
                .iter()
                .filter(|object| object.visible)
                .try_for_each(check_transform),
        ];
        // Near = 0 still draws, so any other problem comes first.
        let problem = checks
            .into_iter()
            .filter_map(Result::err)
            .min_by_key(|&problem| problem == Problem::NearZero);
        CameraSetup {
            pipeline,
            setting,
            problem,
        }
    }

    pub fn nominal_setup(&self) -> CameraSetup {
        self.setup(NOMINAL_IMAGE)
    }

    pub fn nominal_setup_with_aspect(&self, view_aspect: f64) -> CameraSetup {
        self.setup(uvec2((10_000.0 * view_aspect).round() as u32, 10_000))
    }

    /// The distances of the near and far planes on the view axis, as the matrix really has them.
    pub fn near_and_far(&self, setup: &CameraSetup) -> [f64; 2] {
        if setup.problem == Some(Problem::NearZero) {
            // Every depth equals that of the far plane, so nothing is ever beyond it.
            return [
                if self.mistake == Mistake::NearZero {
                    0.0
                } else {
                    self.projection.near
                },
                f64::INFINITY,
            ];
        }
        if self.projection.kind != Kind::Custom && self.mistake == Mistake::None {
            return [self.projection.near, self.projection.far()];
        }
        let clear = self.depth.clear_depth();
        let [near, far] = [1.0 - clear, clear].map(|depth| setup.pipeline.distance_at(depth));
        // Depth may reach its end only beyond infinity, where w has turned negative.
        let past_infinity = setup.pipeline.clip_on_axis(far).w < 0.0 || far.is_infinite();
        [
            near,
            if past_infinity && !setup.pipeline.is_parallel() {
                f64::INFINITY
            } else {
                far
            },
        ]
    }

    /// A finite distance to draw and plot up to.
    pub fn reach(&self, setup: &CameraSetup) -> f64 {
        let [near, far] = self.near_and_far(setup);
        if far.abs() < 1e9 {
            far
        } else {
            near.max(0.0) * 2.0 + 4.0 * self.camera.distance()
        }
    }

    pub fn outline(&self, setup: &CameraSetup) -> Option<Outline> {
        let [near, far] = self.near_and_far(setup);
        let reach = self.reach(setup);
        let pipeline = &setup.pipeline;
        let open = far != reach;
        let [near_ndc, far_ndc] = self.convention.depth_range.ends(self.depth.reversed);
        let by_matrix = self.projection.kind == Kind::Custom;
        let mut near_corners = pipeline.section(near);
        let mut far_corners = pipeline.section(reach);
        if by_matrix {
            // A tilted plane may miss an edge of the frustum, and meet only its line behind the eye.
            let is_in_front =
                |corner: DVec3| (pipeline.clip_from_view * corner.extend(1.0)).w > 0.0;
            for edge in 0..4 {
                let on_far = pipeline.section_at_ndc(far_ndc)[edge];
                if is_in_front(on_far) && (!open || on_far.z.abs() < reach) {
                    far_corners[edge] = on_far;
                }
                let on_near = pipeline.section_at_ndc(near_ndc)[edge];
                let is_met = is_in_front(on_near) && (!open || on_near.z.abs() < reach);
                near_corners[edge] = if is_met { on_near } else { far_corners[edge] };
            }
        }
        let world_from_view = setup.world_from_view();
        let [near, far] = [near_corners, far_corners]
            .map(|corners| corners.map(|corner| world_from_view.transform_point3(corner)));
        near.iter()
            .chain(&far)
            .all(|corner| corner.is_finite())
            .then_some(Outline { near, far, open })
    }

    /// The centre and radius of a ball that fills the picture well and stays between near and far.
    pub fn ball_in_view(&self) -> (DVec3, f64) {
        let setup = self.nominal_setup();
        let [near, far] = self.near_and_far(&setup);
        let target = self.camera.distance();
        let roomy = near + 0.15 * target < target && target < far / 1.15;
        let distance = if roomy {
            target
        } else {
            (near + self.reach(&setup).min(4.0 * near.abs() + 2.0 * target)) / 2.0
        };
        let centre = setup.pipeline.unproject(DVec2::ZERO, distance);
        // The distance from the centre to each side plane of the frustum.
        let to_side = |plane| {
            let plane =
                setup.pipeline.clip_from_view.transpose() * setup.pipeline.volume().inward(plane);
            plane.dot(centre.extend(1.0)) / plane.truncate().length()
        };
        let room = crate::theory::Plane::ALL[..4]
            .iter()
            .copied()
            .map(to_side)
            .fold(f64::INFINITY, f64::min);
        let radius = 0.97 * room.min(distance - near).min(far - distance);
        let centre = setup.world_from_view().transform_point3(centre);
        if centre.is_finite() && radius.is_normal() && radius > 0.0 {
            (centre, radius)
        } else {
            (DVec3::ZERO, 1.0)
        }
    }

    /// Adds the objects side by side, each fitted into the camera's view through its M.
    pub fn add_in_view(&mut self, objects: Vec<Object>) {
        let (centre, radius) = self.ball_in_view();
        let right = self
            .camera
            .basis(crate::theory::Handedness::Right)
            .map_or(DVec3::X, |basis| basis.x);
        let columns = (objects.len() as f64).sqrt().ceil();
        let rows = (objects.len() as f64 / columns).ceil();
        let up = right.cross(self.camera.direction());
        let radius = radius / rows.max(columns * 0.7).max(1.0);
        let tidy = |value: f64| crate::theory::number::rounded(value, 4);
        for (index, object) in objects.into_iter().enumerate() {
            let column = index as f64 % columns;
            let row = (index as f64 / columns).floor();
            let shift = right * (2.0 * column + 1.0 - columns) - up * (2.0 * row + 1.0 - rows);
            let translate = centre + shift * radius;
            let translate = if translate.length() < 100.0 * radius {
                translate.map(tidy)
            } else {
                translate
            };
            self.objects.push(Object {
                translate,
                scale: DVec3::splat(tidy(radius)),
                fit: true,
                ..object
            });
        }
    }

    /// Points the World view's observer at the frustum, from behind and beside the eye.
    pub fn frame_frustum(&mut self) {
        let mut modest = self.clone();
        modest.projection.far = self
            .projection
            .far()
            .min(self.projection.near.abs() + 3.0 * self.camera.distance());
        modest.projection.infinite = false;
        let Some(outline) = modest.outline(&modest.nominal_setup()) else {
            return;
        };
        let bounds = Bounds::of(
            outline
                .near
                .into_iter()
                .chain(outline.far)
                .chain([self.camera.eye]),
        );
        let default = super::Observers::default().world;
        let yaw = self.camera.yaw() + default.yaw - crate::theory::Camera::default().yaw();
        self.observers.world = Orbit {
            yaw,
            pitch: default.pitch,
            focus: bounds.centre(),
            radius: 0.72 * bounds.radius(),
        };
    }
}

fn check_transform(object: &Object) -> Result<(), Problem> {
    let numbers = [object.translate, object.rotate, object.scale].map(|vector| vector.to_array());
    require_finite(
        "A model's position, rotation or scale",
        numbers.as_flattened(),
    )?;
    if object.translate.as_vec3().is_finite() && object.scale.as_vec3().is_finite() {
        Ok(())
    } else {
        Err(Problem::Overflow)
    }
}
