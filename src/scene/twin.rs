//! A model's twin: the same mesh a gap further from the eye, so that the two fight when depth is coarse.

use super::{Instance, Library, MAX_OBJECTS, Object, Part, Scene};
use crate::mesh::{Mesh, Primitive, Rgb};
use glam::{DMat4, DVec2, Vec3};

const MAGENTA: Rgb = Rgb(0xFF_20_B0);
const CYAN: Rgb = Rgb(0x00_E0_FF);

/// Magenta, unless the model is reddish itself.
fn contrasting(object: &Object, mesh: &Mesh) -> Rgb {
    let count = mesh.triangle_count();
    let sampled = (0..count)
        .step_by(count / 500 + 1)
        .map(|index| mesh.corner_colours(Primitive::Triangle(index as u32))[0]);
    let sum: Vec3 = sampled
        .map(|colour| object.tint().unwrap_or(colour).channels())
        .sum();
    if sum.x > 1.6 * sum.y { CYAN } else { MAGENTA }
}

impl Scene {
    /// The object that the twin at `index` copies.
    pub fn original_of(&self, index: usize) -> Option<usize> {
        let [twin, original] = self.objects.get(index..)?.first_chunk()?;
        let is_pair =
            twin.part == Part::Twin && original.part != Part::Twin && twin.model == original.model;
        is_pair.then_some(index + 1)
    }

    pub fn twin_of(&self, index: usize) -> Option<usize> {
        index
            .checked_sub(1)
            .filter(|&before| self.original_of(before).is_some())
    }

    /// The twin is drawn first, so it wins whenever the two depths round to the same value.
    pub fn add_twin(&mut self, index: usize, library: &Library) {
        let Some(original) = self.objects.get(index) else {
            return;
        };
        let Some(mesh) = library.mesh(original) else {
            return;
        };
        if self.twin_of(index).is_some()
            || original.part == Part::Twin
            || self.objects.len() == MAX_OBJECTS
        {
            return;
        }
        let twin = Object {
            name: format!("Twin of {}", original.label()),
            part: Part::Twin,
            colour: Some(contrasting(original, &mesh).bytes()),
            ..original.clone()
        };
        self.objects.insert(index, twin);
        if (index..self.objects.len()).contains(&self.probe.object) {
            self.probe.object += 1;
        }
    }

    /// Moves every vertex along its own ray from the eye, so that the twin covers the very same pixels.
    /// The normals play no part, and so neither does the winding.
    pub(super) fn push_behind(&self, twin: &mut Instance, original: &Object) {
        let setup = self.nominal_setup();
        let pipeline = setup.pipeline;
        let middle = pipeline
            .view_from_world
            .transform_point3(original.world_bounds(&twin.mesh).centre());
        let on_axis = |distance| pipeline.unproject(DVec2::ZERO, distance);
        let onwards = on_axis(2.0) - on_axis(1.0);
        let (in_view, scale) = match pipeline.centre() {
            Some(centre) => {
                let scale = 1.0 + self.gap / (middle - centre).z.abs().max(self.gap.abs());
                let about_centre = DMat4::from_translation(centre)
                    * DMat4::from_scale(glam::DVec3::splat(scale))
                    * DMat4::from_translation(-centre);
                (about_centre, scale)
            }
            None => (DMat4::from_translation(onwards * self.gap), 1.0),
        };
        let in_world = setup.world_from_view() * in_view * pipeline.view_from_world;
        twin.twin_scale = Some(1.0);
        if in_world.is_finite() && scale > 0.0 {
            twin.world_from_model = in_world * twin.world_from_model;
            twin.twin_scale = Some(scale);
        }
    }
}
