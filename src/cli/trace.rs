//! `frustum-lab trace`.

use super::loaded::{LoadedScene, Start};
use super::output::{Outcome, report};
use super::{options::SceneOptions, values};
use crate::theory::{DepthFormat, Problem, Vectors, number::length, require_finite, rows};
use glam::{DVec3, DVec4, I64Vec2};
use serde::Serialize;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct TraceCommand {
    /// An OBJ model, or a .toml scene or lesson [default: an identity model matrix]
    file: Option<PathBuf>,
    /// In model space
    #[arg(long, value_name = "X,Y,Z", value_parser = values::vector, allow_hyphen_values = true)]
    point: DVec3,
    /// Report as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    options: SceneOptions,
}

#[derive(Serialize)]
struct Matrices {
    model: [DVec4; 4],
    view: [DVec4; 4],
    projection: [DVec4; 4],
    mvp: [DVec4; 4],
}

#[derive(Serialize)]
struct TraceReport {
    matrices: Matrices,
    world: DVec3,
    view: DVec3,
    clip: DVec4,
    ndc: Option<DVec3>,
    window: Option<DVec3>,
    pixel: Option<I64Vec2>,
    inside: bool,
    outside: Vec<&'static str>,
    stored_depth: Option<serde_json::Value>,
    depth_step: Option<f64>,
}

fn columns(numbers: &[f64]) -> String {
    numbers
        .iter()
        .map(|&number| {
            if number.abs() < 1e8 {
                format!("{:>16.6}", number + 0.0)
            } else {
                format!("{number:>16.6e}")
            }
        })
        .collect()
}

impl TraceCommand {
    pub fn run(self) -> Outcome {
        let loaded = LoadedScene::new(self.file.as_slice(), &self.options, Start::Point)?
            .with_named_models();
        let scene = &loaded.workspace.scene;
        let size = loaded.image_size(&self.options);
        loaded.check(size)?;
        require_finite("The point", &self.point.to_array())
            .map_err(|problem| problem.to_string())?;
        let setup = scene.setup(size);
        let model = scene.probe_matrix(&loaded.library);
        let pipeline = setup.pipeline;
        let trace = setup.pipeline.trace(model, self.point);
        if setup.draws() && !trace.clip.is_finite() {
            return Err(Problem::Overflow.to_string());
        }
        let matrices = [
            model,
            pipeline.view_from_world,
            pipeline.clip_from_view,
            pipeline.clip_from_world() * model,
        ];
        let [model, view, projection, mvp] = matrices.map(rows);
        let projected = trace.projected;
        let stored = |value: f64| {
            if scene.depth.format == DepthFormat::Float {
                value.into()
            } else {
                serde_json::Value::from(value as u32)
            }
        };
        let summary = TraceReport {
            matrices: Matrices {
                model,
                view,
                projection,
                mvp,
            },
            world: trace.world,
            view: trace.view,
            clip: trace.clip,
            ndc: projected.map(|projected| projected.ndc),
            window: projected.map(|projected| projected.window),
            pixel: projected.map(|projected| projected.pixel),
            inside: trace.inside(),
            outside: trace.outside.iter().map(|plane| plane.name()).collect(),
            stored_depth: projected.map(|projected| stored(projected.stored_depth)),
            depth_step: projected.map(|projected| projected.depth_step),
        };
        report(self.json, &summary, || {
            let by_rows = scene.convention.vectors == Vectors::Row;
            let mut lines = vec![format!(
                "Matrices for {} vectors\n",
                if by_rows { "row" } else { "column" }
            )];
            for (name, matrix) in ["M", "V", "P", "MVP"].into_iter().zip(matrices) {
                let shown = rows(if by_rows { matrix.transpose() } else { matrix });
                lines.extend(
                    [name, "", "", ""]
                        .iter()
                        .zip(shown)
                        .map(|(name, row)| format!("{name:<7}{}", columns(&row.to_array()))),
                );
                lines.push(String::new());
            }
            let mut point =
                |name: &str, parts: &[f64]| lines.push(format!("{name:<7}{}", columns(parts)));
            for (name, at) in [
                ("model", trace.model),
                ("world", trace.world),
                ("view", trace.view),
            ]
            .iter()
            {
                point(name, &at.to_array());
            }
            point("clip", &trace.clip.to_array());
            if let Some(projected) = projected {
                point("NDC", &projected.ndc.to_array());
                point("window", &projected.window.to_array());
                lines.push(format!(
                    "\nPixel: column {}, row {} of {}×{}",
                    projected.pixel.x, projected.pixel.y, size.x, size.y
                ));
                lines.push(format!(
                    "Stored depth: {} ({}); one step here spans {}",
                    projected.stored_depth,
                    scene.depth.format,
                    length(projected.depth_step)
                ));
            }
            lines
                .into_iter()
                .chain([format!("The point is {}.", trace.verdict())])
                .collect()
        })
    }
}
