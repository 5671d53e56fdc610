//! The live values that text can quote and questions are checked against.

use super::expression::evaluate;
use crate::scene::Control;
use crate::theory::number::{grouped, length, short, without_noise};
use crate::topics::{self, Results};
use crate::views::{Stage, Views};
use serde::{Deserialize, de::IntoDeserializer};
use std::cell::OnceCell;

/// Those that the editor offers first.
pub const COMMON_NAMES: [&str; 16] = [
    "fov", "aspect", "near", "far", "eye", "world", "view", "clip", "w", "ndc", "pixel", "depth",
    "P11", "P22", "P33", "P34",
];

pub struct Values<'a> {
    pub stage: &'a Stage,
    pub views: &'a Views,
    general: Results,
    of_topic: OnceCell<Results>,
}

fn general(stage: &Stage) -> Results {
    let Stage { scene, setup, .. } = stage;
    let pipeline = &setup.pipeline;
    let trace = stage.probe_trace();
    let model = scene.probe_matrix(&stage.library);
    let nowhere = glam::DVec3::NAN;
    let aspect = scene.projection.aspect(setup.setting.view_aspect);
    let vertical_fov = scene.projection.vertical_fov(setup.setting.view_aspect);
    Results::default()
        .with_matrix("M", model, 4)
        .with_matrix("V", pipeline.view_from_world, 4)
        .with_matrix("P", pipeline.clip_from_view, 4)
        .with_matrix("MVP", pipeline.clip_from_world() * model, 4)
        .with_vector("eye", &scene.camera.eye.to_array())
        .with_vector("target", &scene.camera.target.to_array())
        .with_vector("up", &scene.camera.up.to_array())
        .with_vector("model", &trace.model.extend(1.0).to_array())
        .with_vector("world", &trace.world.extend(1.0).to_array())
        .with_vector("view", &trace.view.extend(1.0).to_array())
        .with_vector("clip", &trace.clip.to_array())
        .with_vector(
            "ndc",
            &trace
                .projected
                .map_or(nowhere, |projected| projected.ndc)
                .to_array(),
        )
        .with_vector(
            "window",
            &trace
                .projected
                .map_or(nowhere, |projected| projected.window)
                .to_array(),
        )
        .with_vector(
            "pixel",
            &trace
                .projected
                .map_or(nowhere.truncate(), |projected| projected.pixel.as_dvec2())
                .to_array(),
        )
        .with(
            "stored_depth",
            trace
                .projected
                .map_or(f64::NAN, |projected| projected.stored_depth),
        )
        .with("w", trace.clip.w)
        .with(
            "depth",
            pipeline.distance_from_world().dot(trace.world.extend(1.0)),
        )
        .with("probe_distance", trace.view.length())
        .with("probe_step", pipeline.depth_step(trace.view))
        .with("inside", trace.inside())
        .with(
            "hfov",
            crate::theory::projection::convert_fov(vertical_fov, aspect),
        )
        .with("columns", pipeline.image.x as usize)
        .with("rows", pipeline.image.y as usize)
}

/// Four significant digits unless `format` gives their number, or is `m` for a length with its unit.
pub fn number_text(value: f64, format: &str) -> String {
    let value = without_noise(value);
    match format.parse::<usize>() {
        Ok(digits) => short(value, digits.clamp(1, 15)),
        _ if format == "m" => length(value),
        _ if value.fract() == 0.0 && (1e4..1e15).contains(&value) => grouped(value as usize),
        _ => short(value, 4),
    }
}

impl<'a> Values<'a> {
    pub fn new(stage: &'a Stage, views: &'a Views) -> Self {
        Self {
            stage,
            views,
            general: general(stage),
            of_topic: OnceCell::new(),
        }
    }

    pub fn of_topic(&self) -> &Results {
        self.of_topic.get_or_init(|| {
            topics::topic(self.stage.scene.show.topic).results(self.stage, self.views)
        })
    }

    fn of_slider(&self, name: &str) -> Option<f64> {
        let key: serde::de::value::StringDeserializer<serde::de::value::Error> =
            name.replace('_', "-").into_deserializer();
        let control = Control::deserialize(key).ok()?;
        control.slider(&self.stage.scene, 0)?;
        Some(control.get(&self.stage.scene, self.stage.setup.setting.view_aspect))
    }

    /// The topic's own results come last. `topic_` before a name picks them first.
    pub fn get(&self, name: &str) -> Option<f64> {
        let general = self
            .general
            .0
            .get(name)
            .map(|value| value.number())
            .or_else(|| self.of_slider(name));
        general.or_else(|| {
            Some(
                self.of_topic()
                    .0
                    .get(name.trim_start_matches("topic_"))?
                    .number(),
            )
        })
    }

    pub fn evaluate(&self, expression: &str, tolerance: f64) -> Result<f64, String> {
        evaluate(expression, &|name| self.get(name), tolerance)
    }

    /// The names of a vector's parts.
    pub fn parts_of(&self, vector: &str) -> Vec<String> {
        let names = ["x", "y", "z", "w"].map(|axis| format!("{vector}_{axis}"));
        names
            .into_iter()
            .take_while(|name| self.get(name).is_some())
            .collect()
    }

    /// What stands between braces, as in `near`, `1/w:2` or `eye`, in words.
    pub fn quoted(&self, quote: &str) -> Result<String, String> {
        let (expression, format) = quote.split_once(':').unwrap_or((quote, ""));
        let format = format.trim();
        if !matches!(format, "" | "m") && format.parse::<usize>().is_err() {
            return Err(format!("`{format}` is neither a number of digits nor `m`"));
        }
        let error = match self.evaluate(expression, 0.0) {
            Ok(value) => return Ok(number_text(value, format)),
            Err(error) => error,
        };
        let mut parts = self.parts_of(expression.trim());
        if expression.trim() != "clip" {
            parts.truncate(3);
        }
        let parts: Vec<_> = parts
            .iter()
            .filter_map(|part| Some(number_text(self.get(part)?, format)))
            .collect();
        if parts.is_empty() {
            Err(error)
        } else {
            Ok(format!("({})", parts.join(", ")))
        }
    }
}
