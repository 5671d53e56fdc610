//! The stage that a user's model stands on: ground, a row of equal trees, and a house with a poster to z-fight.
//!
//! Lengths here are for the opening camera. For another camera the whole stage is scaled and turned with it.

use super::{Library, Object, Orbit, Part, Scene};
use crate::mesh::{Mesh, shapes::Shape, survey::walled_fraction};
use crate::theory::{Camera, number::rounded, transform};
use glam::{DQuat, DVec2, DVec3, EulerRot, dvec3};

/// The box that a model is made to fill.
const ROOM: DVec3 = dvec3(7.6, 4.2, 6.0);
/// Half the width and height that the camera sees at the model's distance.
const HALF_VIEW: DVec2 = DVec2::new(6.3, 3.55);
/// On the opening camera's axis, near enough for a model on the ground to be in the middle of the picture.
const OPENING_TARGET: DVec3 = dvec3(-1.2, 1.95, 3.0);
/// The model stands a little to the right, which keeps the poster in sight.
const ASIDE: f64 = 0.5;
/// How many objects the scenery is.
pub const SCENERY_COUNT: usize = 4;

/// Where the stage is in the world. Its own x is the camera's right, and its z points at the camera.
#[derive(Clone, Copy)]
struct Site {
    origin: DVec3,
    yaw: f64,
    scale: f64,
}

impl Site {
    fn point(self, on_stage: DVec3) -> DVec3 {
        let point =
            self.origin + DQuat::from_rotation_y(self.yaw.to_radians()) * on_stage * self.scale;
        let grain = 10f64.powf(3.0 - self.scale.log10().round());
        (point * grain).round() / grain + 0.0
    }

    fn scenery(self) -> [Object; SCENERY_COUNT] {
        let piece = |shape, on_stage, yaw: f64| Object {
            translate: self.point(on_stage),
            rotate: DVec3::Y * (self.yaw + yaw).round(),
            scale: DVec3::splat(self.scale),
            part: Part::Scenery,
            decal: shape == Shape::Poster,
            ..Object::shape(shape)
        };
        let at_the_house = dvec3(-6.3, 0.0, -6.0);
        [
            piece(Shape::Ground, dvec3(0.0, 0.0, -2.0), 0.0),
            piece(Shape::House, at_the_house, 22.0),
            piece(Shape::Poster, at_the_house, 22.0),
            piece(Shape::Trees, dvec3(7.4, 0.0, -3.0), -14.0),
        ]
    }
}

/// Moves the object so that the middle of its box's floor is at `foot`.
pub(super) fn stand(object: &mut Object, mesh: &Mesh, foot: DVec3) {
    object.translate += foot - foot_of(object, mesh);
    // A flat model, or the floor of a box, would fight with the ground.
    object.translate.y += 0.002 * object.world_bounds(mesh).radius();
}

pub(super) fn foot_of(object: &Object, mesh: &Mesh) -> DVec3 {
    let bounds = object.world_bounds(mesh);
    bounds.centre().with_y(bounds.min.y)
}

fn fill(object: &mut Object, mesh: &Mesh, room: DVec3) {
    object.fit = true;
    object.scale = DVec3::ONE;
    let scale = (room / object.world_bounds(mesh).size()).min_element();
    object.scale = DVec3::splat(if scale.is_normal() {
        rounded(scale, 3)
    } else {
        room.y / 2.0
    });
}

impl Object {
    /// Turns it by 90° about an axis of the world.
    fn turn_a_quarter(&mut self, axis: DVec3) {
        let before = transform::world_from_model(DVec3::ZERO, self.rotate, DVec3::ONE);
        let after =
            DQuat::from_axis_angle(axis, std::f64::consts::FRAC_PI_2) * DQuat::from_mat4(&before);
        let (z, y, x) = after.to_euler(EulerRot::ZYX);
        self.rotate = dvec3(x, y, z).map(|angle| (angle.to_degrees() * 1e4).round() / 1e4 + 0.0);
    }

    /// Turns a flat model that would be seen edge-on, or a box with one open side, to face along +z.
    pub fn turn_to_the_front(&mut self, mesh: &Mesh) {
        let size = self.fitted_bounds(mesh).size();
        let thin = size.min_position();
        if size[thin] < 0.01 * size.max_element() {
            self.rotate = [DVec3::Y * -90.0, DVec3::X * 90.0, DVec3::ZERO][thin];
            return;
        }
        let sides = [DVec3::Z, DVec3::NEG_X, DVec3::NEG_Z, DVec3::X];
        let walls = sides.map(|outward| walled_fraction(mesh, outward));
        let walled_sides = walls.iter().filter(|&&wall| wall > 0.7).count();
        if let Some(open) = walls.iter().position(|&wall| wall < 0.3)
            && walled_sides == 3
        {
            self.rotate = DVec3::Y * 90.0 * open as f64;
        }
    }
}

impl Scene {
    fn ground(&self) -> Option<&Object> {
        self.objects
            .iter()
            .find(|object| object.part == Part::Scenery)
    }

    pub fn is_stage_shown(&self) -> bool {
        self.objects
            .iter()
            .any(|object| object.part == Part::Scenery && object.visible)
    }

    /// The selected model of the user's, or else the first.
    pub fn own_model(&self) -> Option<usize> {
        let selected = self
            .original_of(self.probe.object)
            .unwrap_or(self.probe.object);
        std::iter::once(selected)
            .chain(0..self.objects.len())
            .find(|&index| self.objects.get(index).is_some_and(Object::is_own_model))
    }

    /// In the middle of the picture, and between near and far.
    fn site(&self) -> Site {
        let setup = self.nominal_setup();
        let middle = self.ball_in_view().0;
        let distance = (middle - self.camera.eye).dot(self.camera.direction());
        let [near, far] = self.near_and_far(&setup);
        let [corner, _, opposite, _] = setup.pipeline.section(distance);
        let half_view = (corner - opposite).truncate().abs() / 2.0;
        let scale = (half_view / HALF_VIEW)
            .min_element()
            .min((distance - near) / 4.0)
            .min((far - distance) / 4.0);
        let scale = if scale.is_normal() && scale > 0.0 {
            rounded(scale, 2)
        } else {
            1.0
        };
        let yaw = self.camera.yaw();
        Site {
            origin: middle - DVec3::Y * OPENING_TARGET.y * scale,
            yaw: if yaw.is_finite() { yaw } else { 0.0 },
            scale,
        }
    }

    /// Replaces the objects with the stage and these models, side by side. V and P stay as they are.
    pub fn put_on_stage(&mut self, models: Vec<Object>, library: &Library) {
        if self.camera == Camera::default() {
            self.camera.target = OPENING_TARGET;
        }
        let site = self.site();
        self.objects = site.scenery().to_vec();
        let columns = if models.len() < 4 {
            models.len() as f64
        } else {
            (models.len() as f64).sqrt().ceil()
        };
        let spacing = 1.25 * ROOM.x / columns;
        let room = ROOM.min(DVec3::splat(0.85 * spacing)) * site.scale;
        for (index, mut model) in models.into_iter().enumerate() {
            let column = index as f64 % columns - (columns - 1.0) / 2.0;
            let row = (index as f64 / columns).floor();
            if let Some(mesh) = library.mesh(&model) {
                fill(&mut model, &mesh, room);
                stand(
                    &mut model,
                    &mesh,
                    site.point(dvec3(ASIDE + column * spacing, 0.0, -row * spacing)),
                );
            }
            self.objects.push(model);
        }
        self.select(SCENERY_COUNT, library);
        self.observers.world = Orbit {
            yaw: site.yaw + 47.0,
            pitch: 23.0,
            radius: 14.5 * site.scale,
            focus: site.point(dvec3(2.6, -0.3, -5.9)),
        };
    }

    /// A scene that never had a stage gets one for its own models.
    pub fn show_stage(&mut self, is_shown: bool, library: &Library) {
        if is_shown && self.ground().is_none() {
            let models = self.objects.iter().filter(|object| object.is_own_model());
            let models = models
                .take(super::MAX_OBJECTS - SCENERY_COUNT)
                .cloned()
                .collect();
            self.put_on_stage(models, library);
        }
        for object in self
            .objects
            .iter_mut()
            .filter(|object| object.part == Part::Scenery)
        {
            object.visible = is_shown;
        }
    }

    pub fn turn_a_quarter(&mut self, index: usize, axis: DVec3, library: &Library) {
        self.turn_in_place(index, library, |object| object.turn_a_quarter(axis));
    }

    /// After the turn the object stands where it stood. Alone on the stage, it also fills the same room.
    pub fn turn_in_place(
        &mut self,
        index: usize,
        library: &Library,
        turn: impl FnOnce(&mut Object),
    ) {
        let is_alone = self
            .objects
            .iter()
            .filter(|object| object.is_own_model())
            .count()
            == 1;
        let ground = self.ground().cloned();
        let Some(object) = self.objects.get_mut(index) else {
            return;
        };
        let Some(mesh) = library.mesh(object) else {
            return turn(object);
        };
        let foot = foot_of(object, &mesh);
        turn(object);
        match ground.filter(|_| object.is_own_model()) {
            Some(ground) => {
                if is_alone {
                    fill(object, &mesh, ROOM * ground.scale);
                }
                stand(object, &mesh, foot.with_y(ground.translate.y));
            }
            None if object.is_own_model() => object.translate += foot - foot_of(object, &mesh),
            None => {}
        }
    }

    /// This scene with the models that `played` has and it lacks, turned and twinned as they are there.
    pub fn with_models_of(mut self, played: &Scene, library: &Library) -> Scene {
        let is_new = |object: &Object| {
            object.path().is_some() && self.objects.iter().all(|own| own.model != object.model)
        };
        let new: Vec<Object> = played
            .objects
            .iter()
            .filter(|object| is_new(object))
            .cloned()
            .collect();
        if new.is_empty() {
            return self;
        }
        if played.ground().is_none() {
            self.objects.extend(new);
            self.objects.truncate(super::MAX_OBJECTS);
            return self;
        }
        let models: Vec<usize> = (0..played.objects.len())
            .filter(|&index| played.objects[index].is_own_model())
            .collect();
        self.put_on_stage(
            models
                .iter()
                .map(|&index| played.objects[index].clone())
                .collect(),
            library,
        );
        for (place, &index) in models.iter().enumerate().rev() {
            if played.twin_of(index).is_some() {
                self.add_twin(SCENERY_COUNT + place, library);
            }
        }
        self.show_stage(played.is_stage_shown(), library);
        self
    }
}
