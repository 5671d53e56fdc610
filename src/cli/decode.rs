//! `frustum-lab decode`.

use super::output::{Outcome, report, warn};
use crate::theory::exchange::decode;
use std::io::Read;

/// Far more than any matrix with its comments.
const MAX_BYTES: u64 = 1_000_000;

#[derive(clap::Args)]
pub struct Decode {
    /// The matrix as text, or - for standard input
    #[arg(value_name = "TEXT|-", allow_hyphen_values = true)]
    text: String,
    /// Report as JSON
    #[arg(long)]
    json: bool,
}

impl Decode {
    pub fn run(mut self) -> Outcome {
        if self.text == "-" {
            let mut bytes = Vec::new();
            std::io::stdin()
                .take(MAX_BYTES)
                .read_to_end(&mut bytes)
                .map_err(|error| format!("Cannot read standard input: {error}."))?;
            self.text = crate::mesh::file::decode(bytes).text;
        }
        let decoded = decode(&self.text).map_err(|error| error.to_string())?;
        for warning in decoded.notes.iter() {
            warn(warning);
        }
        report(self.json, &decoded, || {
            let readings = decoded.readings.iter().enumerate().map(|(index, reading)| {
                format!(
                    "{} {reading}",
                    if index == 0 {
                        "likeliest:"
                    } else {
                        "or:       "
                    }
                )
            });
            [decoded.summary()].into_iter().chain(readings).collect()
        })
    }
}
