//! `frustum-lab info`.

use super::loaded::load_model;
use super::output::{Outcome, report};
use crate::theory::number::grouped;
use glam::DVec3;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Info {
    #[arg(value_name = "MODEL.obj")]
    model: PathBuf,
    /// Report as JSON
    #[arg(long)]
    json: bool,
}

#[derive(serde::Serialize)]
struct InfoReport {
    triangles: usize,
    lines: usize,
    points: usize,
    min: DVec3,
    max: DVec3,
    area: f64,
    textures: usize,
    warnings: Vec<String>,
}

impl Info {
    pub fn run(self) -> Outcome {
        let paths = crate::mesh::obj::unfolded(&crate::desktop::Machine, &self.model);
        let crate::mesh::obj::Model {
            mesh,
            textures,
            warnings,
            ..
        } = load_model(&paths[0], &paths[1..])?;
        let triangles = mesh.triangle_count();
        let lines = mesh.lines.len();
        let points = mesh.points.len();
        let summary = InfoReport {
            triangles,
            lines,
            points,
            min: mesh.bounds.min,
            max: mesh.bounds.max,
            area: mesh.area,
            textures,
            warnings,
        };
        report(self.json, &summary, || {
            let counts = [
                ("triangles", triangles),
                ("lines", lines),
                ("points", points),
                ("textures", textures),
                ("warnings", summary.warnings.len()),
            ];
            let measures = [
                ("min", summary.min.to_string()),
                ("max", summary.max.to_string()),
                ("area", summary.area.to_string()),
            ];
            counts
                .map(|(name, count)| (name, grouped(count)))
                .into_iter()
                .chain(measures)
                .map(|(name, value)| format!("{name:<10} {value}"))
                .collect()
        })
    }
}
