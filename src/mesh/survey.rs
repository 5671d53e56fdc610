//! What a mesh's shape says about how to show it: where its bulk is, and which side is open.

use super::geometry::{Bounds, Mesh, Primitive};
use glam::{DVec3, Vec3};

const BINS: usize = 64;
/// The fraction of the area that may be left out at each end of an axis.
const STRAY_AREA: f32 = 0.03;
/// A mesh with more triangles is no box.
const MAX_BOX_TRIANGLES: usize = 200_000;

fn area([a, b, c]: [Vec3; 3]) -> f32 {
    (b - a).cross(c - a).length() / 2.0
}

/// The part of `extent` that holds nearly all the area, in stored coordinates.
fn core_of(mesh: &Mesh, extent: Bounds) -> Option<Bounds> {
    let min = extent.min.as_vec3();
    let bin_size = (extent.max - extent.min).max_element() as f32 / BINS as f32;
    let mut areas = [[0.0f64; BINS]; 3];
    // A sample serves: the bounds themselves are taken from every triangle afterwards.
    let count = mesh.triangle_count();
    for corners in (0..count)
        .step_by(count / 20_000 + 1)
        .map(|index| mesh.triangle(index))
    {
        let area = f64::from(area(corners));
        for corner in corners {
            let bin = ((corner - min) / bin_size).as_usizevec3();
            for axis in 0..3 {
                areas[axis][bin[axis].min(BINS - 1)] += area;
            }
        }
    }
    let allowed = areas[0].iter().sum::<f64>() * f64::from(STRAY_AREA);
    let bins_left_out = |bins: Vec<&f64>| {
        let mut sum = 0.0;
        bins.into_iter().position(|area| {
            sum += area;
            sum > allowed
        })
    };
    let mut core = extent;
    for (axis, areas) in areas.iter().enumerate() {
        let edge = |bin: usize| extent.min[axis] + bin as f64 * f64::from(bin_size);
        core.min[axis] = edge(bins_left_out(areas.iter().collect())?);
        core.max[axis] = edge(BINS - bins_left_out(areas.iter().rev().collect())?);
    }
    Some(core)
}

/// The bounds without small things that lie far from the rest. None for an ordinary model.
pub fn bulk(mesh: &Mesh) -> Option<Bounds> {
    let stored_from_model = mesh.model_from_stored.inverse();
    let whole = Bounds::of(
        [mesh.bounds.min, mesh.bounds.max].map(|corner| stored_from_model.transform_point3(corner)),
    );
    let primitives = || {
        let triangles = (0..mesh.triangle_count() as u32).map(Primitive::Triangle);
        let lines = (0..mesh.lines.len() as u32).map(Primitive::Line);
        let all = triangles
            .chain(lines)
            .chain((0..mesh.points.len() as u32).map(Primitive::Point));
        all.map(|primitive| mesh.corners(primitive).map(|corner| corner.as_dvec3()))
    };
    // Each round can only tell apart what is a few bins apart, so a second stray may take another.
    let mut bulk = whole;
    for _ in 0..3 {
        let core = core_of(mesh, bulk)?;
        if 3.0 * core.radius() > bulk.radius() {
            break;
        }
        let is_near = |corners: &[DVec3; 3]| {
            corners
                .iter()
                .all(|corner| corner.distance(core.centre()) < 2.0 * core.radius())
        };
        bulk = Bounds::of(primitives().filter(is_near).flatten());
    }
    if !bulk.radius().is_normal() || 3.0 * bulk.radius() > whole.radius() {
        return None;
    }
    // What reaches out from the bulk, such as a mast, is no stray. Nor is most of a drawing.
    let mut strays = 0;
    let mut total = 0;
    for corners in primitives() {
        let nearest = corners
            .iter()
            .map(|corner| corner.distance(bulk.centre()))
            .fold(f64::MAX, f64::min);
        let is_stray = !corners.iter().all(|&corner| bulk.contains(corner));
        if is_stray && nearest < 2.0 * bulk.radius() {
            return None;
        }
        strays += usize::from(is_stray && area(corners.map(|corner| corner.as_vec3())) == 0.0);
        total += 1;
    }
    (2 * strays < total).then(|| {
        Bounds::of(
            [bulk.min, bulk.max].map(|corner| mesh.model_from_stored.transform_point3(corner)),
        )
    })
}

/// How much of the side of its bounding box that faces along `outward` is walled, from 0 to about 1.
/// `outward` is an axis of the model or its opposite.
pub fn walled_fraction(mesh: &Mesh, outward: DVec3) -> f64 {
    let size = mesh.bounds.max - mesh.bounds.min;
    let depth = size.dot(outward.abs());
    let wall = mesh.bounds.centre().dot(outward) + depth / 2.0;
    let mut walled = 0.0;
    for index in 0..mesh.triangle_count().min(MAX_BOX_TRIANGLES) {
        let [a, b, c] = mesh.model_corners(Primitive::Triangle(index as u32));
        if [a, b, c]
            .iter()
            .all(|corner| wall - corner.dot(outward) < 0.05 * depth)
        {
            walled += (b - a).cross(c - a).dot(outward).abs() / 2.0;
        }
    }
    let fraction = walled * depth / size.element_product();
    if fraction.is_finite() { fraction } else { 0.0 }
}
