//! Makes the normals that a file leaves out.

use super::{Mesh, Normal, Shading};
use glam::Vec3;
use rustc_hash::FxHashMap;

/// Faces that meet at more than 50° keep a sharp edge, unless a smoothing group joins them.
const SMOOTH_COSINE: f32 = 0.643;
/// Inside a smoothing group the limit is 85°: exporters put whole boxes into one group.
const GROUP_COSINE: f32 = 0.087;
/// Around a vertex with more faces than this, a sample of them stands for all, which keeps the time linear.
const MOST_NEIGHBOURS: usize = 48;

/// A face as one of its corners sees it.
struct Wedge {
    normal: Vec3,
    /// The corner's angle, so that the way a surface is cut into triangles does not tilt the result.
    weight: f32,
    shading: Shading,
}

fn wedge(mesh: &Mesh, shading: &[Shading], corner: usize) -> Wedge {
    let (triangle, at) = (mesh.triangle(corner / 3), corner % 3);
    let (a, b) = (triangle[(at + 1) % 3] - triangle[at], triangle[(at + 2) % 3] - triangle[at]);
    let (a, b) = (a.normalize_or_zero(), b.normalize_or_zero());
    let (cosine, normal) = (a.dot(b).clamp(-1.0, 1.0), a.cross(b).normalize_or_zero());
    // acos to within 1%, at a fraction of its cost.
    let acute = (1.0 - cosine.abs()).sqrt() * (std::f32::consts::FRAC_PI_2 - 0.168 * cosine.abs());
    Wedge {
        normal,
        weight: if cosine < 0.0 { std::f32::consts::PI - acute } else { acute },
        shading: shading[corner / 3],
    }
}

/// Links the corners that share a position into chains: the first corner of each, and each corner's next.
/// Going by position, not by index, also closes the seams between patches.
fn chains(mesh: &Mesh) -> (Vec<u32>, Vec<u32>) {
    let mut vertex_at = FxHashMap::<[u32; 3], u32>::default();
    let (mut firsts, mut nexts) = (Vec::new(), Vec::with_capacity(mesh.triangle_count() * 3));
    for position in (0..mesh.triangle_count()).flat_map(|index| mesh.triangle(index)) {
        let vertex = *vertex_at.entry((position + 0.0).to_array().map(f32::to_bits)).or_insert_with(|| {
            firsts.push(u32::MAX);
            firsts.len() as u32 - 1
        });
        let corner = nexts.len() as u32;
        nexts.push(std::mem::replace(&mut firsts[vertex as usize], corner));
    }
    (firsts, nexts)
}

pub fn make_missing(mesh: &mut Mesh, shading: &[Shading]) {
    if !mesh.normals.as_flattened().contains(&Normal::default()) {
        return;
    }
    let (firsts, nexts) = chains(mesh);
    let (mut corners, mut wedges) = (Vec::new(), Vec::new());
    for first in firsts {
        corners.clear();
        let chain = std::iter::successors(Some(first), |&at| Some(nexts[at as usize]).filter(|&next| next != u32::MAX));
        corners.extend(chain.map(|corner| corner as usize));
        wedges.clear();
        wedges.extend(corners.iter().map(|&corner| wedge(mesh, shading, corner)));
        for (&corner, own) in corners.iter().zip(&wedges) {
            let normal = &mut mesh.normals[corner / 3][corner % 3];
            if *normal == Normal::default() {
                *normal =
                    Normal::new(smoothed(own, &wedges).try_normalize().unwrap_or(own.normal.normalize_or(Vec3::Y)));
            }
        }
    }
}

fn smoothed(own: &Wedge, around: &[Wedge]) -> Vec3 {
    let limit = match own.shading {
        Shading::FLAT => return own.normal,
        Shading::AUTOMATIC => SMOOTH_COSINE,
        _ => GROUP_COSINE,
    };
    let sample = around.iter().step_by(around.len().div_ceil(MOST_NEIGHBOURS));
    let joined = sample.filter(|other| other.shading == own.shading && other.normal.dot(own.normal) > limit);
    joined.map(|other| other.normal * other.weight).sum()
}
