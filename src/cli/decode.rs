//! `frustum-lab decode`.

use super::output::{Outcome, report, warn};
use super::values;
use crate::theory::decode::{Decoded, read};
use crate::theory::exchange::Notation;
use crate::theory::{Api, Setting, Vectors, rows};
use glam::{DMat4, DVec4, UVec2};
use std::io::Read;

/// Far more than any matrix with its comments.
const MAX_BYTES: u64 = 1_000_000;

#[derive(clap::Args)]
pub struct Decode {
    /// The matrix as text, or - for standard input
    #[arg(value_name = "TEXT|-", allow_hyphen_values = true)]
    text: String,
    /// For K: the size of its image in pixels [default: twice the principal point]
    #[arg(long, value_name = "WxH", value_parser = values::size)]
    size: Option<UVec2>,
    /// For K: the graphics matrix is for opengl, webgpu, vulkan or direct3d
    #[arg(long, value_name = "API", default_value = "opengl", value_parser = values::api)]
    convention: Api,
    /// For K: the graphics matrix's near
    #[arg(long, value_name = "N", default_value_t = 0.1)]
    near: f64,
    /// For K: its far, or inf
    #[arg(long, value_name = "F", default_value_t = 100.0)]
    far: f64,
    /// Report as JSON
    #[arg(long)]
    json: bool,
}

#[derive(serde::Serialize)]
struct DecodeReport<'a> {
    #[serde(flatten)]
    decoded: &'a Decoded,
    /// The rows of the graphics matrix that matches K, for column vectors.
    #[serde(skip_serializing_if = "Option::is_none")]
    projection: Option<[DVec4; 4]>,
}

impl Decode {
    fn graphics_matrix(&self, decoded: &Decoded) -> Result<DMat4, String> {
        let setting = Setting {
            convention: self.convention.convention(),
            reversed: false,
            view_aspect: decoded.aspect,
            target_distance: 1.0,
        };
        let projection = decoded.projection(self.near, self.far, 1.0);
        projection
            .check(&setting)
            .map_err(|problem| problem.to_string())?;
        Ok(projection.clip_from_view(&setting))
    }

    fn in_words(&self, decoded: &Decoded, graphics_matrix: Option<DMat4>) -> Vec<String> {
        let mut lines = vec![decoded.summary()];
        lines.extend(decoded.details());
        for (index, reading) in decoded.readings.iter().enumerate() {
            lines.push(format!(
                "{:10} {reading}",
                if index == 0 { "likeliest:" } else { "or:" }
            ));
        }
        if let Some(matrix) = graphics_matrix {
            lines.push(format!(
                "P for {}, near {}, far {}, for column vectors:",
                self.convention.label(),
                self.near,
                self.far
            ));
            lines.extend(
                Notation::Plain
                    .write("P", matrix, Vectors::Column)
                    .lines()
                    .map(|row| row.replace('\t', "  ")),
            );
        }
        lines
    }

    pub fn run(mut self) -> Outcome {
        if self.text == "-" {
            let mut bytes = Vec::new();
            std::io::stdin()
                .take(MAX_BYTES)
                .read_to_end(&mut bytes)
                .map_err(|error| format!("Cannot read standard input: {error}."))?;
            self.text = crate::mesh::file::decode(bytes).text;
        }
        let pasted = read(&self.text, self.size);
        let decoded = pasted.decoded.map_err(|error| match &pasted.choice {
            Some(choice) => format!("{error} {choice}"),
            None => error.to_string(),
        })?;
        for warning in decoded.notes.iter() {
            warn(warning);
        }
        let graphics_matrix = decoded
            .intrinsics
            .map(|_| self.graphics_matrix(&decoded))
            .transpose()?;
        let whole = DecodeReport {
            decoded: &decoded,
            projection: graphics_matrix.map(rows),
        };
        report(self.json, &whole, || {
            self.in_words(&decoded, graphics_matrix)
        })
    }
}
