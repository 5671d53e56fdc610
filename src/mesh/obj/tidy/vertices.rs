//! The first pass: `v`, `vt` and `vn`. A damaged one leaves a placeholder, so that later indices stay right.

use super::parts::{Attribute, NO_COLOUR, within};
use crate::mesh::obj::statements::{Statement, Statements};
use crate::mesh::obj::{LoadError, Progress, limits, numbers, warnings::Warnings};
use std::fmt::Write;

#[derive(Default)]
pub struct Vertices {
    /// All `v` and `vn` lines.
    pub text: String,
    /// All `vt` lines. Without a texture they need not be parsed.
    pub uv_text: String,
    /// By [`Attribute`].
    pub counts: [usize; 3],
    /// For each position, whether it could be read.
    pub usable: Vec<bool>,
    /// tobj needs a colour on every position or on none.
    coloured: bool,
}

pub fn tidy(
    text: &str,
    warnings: &mut Warnings,
    progress: &Progress,
) -> Result<Vertices, LoadError> {
    let mut vertices = Vertices::default();
    for statement in Statements::hurrying_past_faces(text) {
        let Some(attribute) = Attribute::of(&statement) else {
            continue;
        };
        match attribute {
            Attribute::Position => vertices.position(&statement, warnings),
            Attribute::Uv => vertices.uv(&statement, warnings),
            Attribute::Normal => vertices.normal(&statement, warnings),
        }
        vertices.counts[attribute as usize] += 1;
        within(
            vertices.counts[attribute as usize],
            limits::VERTICES,
            "vertices",
        )?;
        statement.report(progress, 0.05..0.12)?;
    }
    Ok(vertices)
}

fn copy(text: &mut String, keyword: &str, values: &str) {
    text.extend([keyword, " ", values, "\n"]);
}

fn write(text: &mut String, keyword: &str, values: &[f64]) {
    text.push_str(keyword);
    for value in values {
        // Writing to a String cannot fail.
        let _ = write!(text, " {value:e}");
    }
    text.push('\n');
}

impl Vertices {
    fn position(&mut self, statement: &Statement, warnings: &mut Warnings) {
        let values = statement.values();
        if numbers::count_plain(values) == Some(if self.coloured { 6 } else { 3 }) {
            self.usable.push(true);
            return copy(&mut self.text, "v", values);
        }
        // A fourth number alone is a curve weight, and a seventh is alpha; both are left out.
        let numbers = numbers::read(values);
        let position = numbers::triple(&numbers, 0);
        let colour = numbers::triple(&numbers, 3);
        if position.is_none() {
            warnings.damage(
                statement.line,
                "skipped a vertex that is not three finite numbers",
                statement.text(),
            );
        } else if numbers.contains(&None) {
            let what =
                "ignored text after a vertex (if two lines were joined, later faces are wrong)";
            warnings.damage(statement.line, what, statement.text());
        }
        if colour.is_some() && !self.coloured {
            self.start_colours();
        }
        let both = [
            position.unwrap_or_default(),
            colour.unwrap_or([NO_COLOUR; 3]),
        ];
        write(
            &mut self.text,
            "v",
            &both.as_flattened()[..if self.coloured { 6 } else { 3 }],
        );
        self.usable.push(position.is_some());
    }

    fn start_colours(&mut self) {
        self.coloured = true;
        let none = format!(" {NO_COLOUR}").repeat(3);
        let lines = self
            .text
            .lines()
            .flat_map(|line| [line, if line.starts_with("v ") { &none } else { "" }, "\n"]);
        self.text = lines.collect();
    }

    fn uv(&mut self, statement: &Statement, warnings: &mut Warnings) {
        let values = statement.values();
        if let Some(2..) = numbers::count_plain(values) {
            return copy(&mut self.uv_text, "vt", values);
        }
        match numbers::read(values)[..] {
            [Some(u)] => write(&mut self.uv_text, "vt", &[u, 0.0]),
            [Some(u), Some(v), ..] => write(&mut self.uv_text, "vt", &[u, v]),
            _ => {
                warnings.damage(
                    statement.line,
                    "ignored a texture coordinate that is no number",
                    statement.text(),
                );
                copy(&mut self.uv_text, "vt", "0 0");
            }
        }
    }

    fn normal(&mut self, statement: &Statement, warnings: &mut Warnings) {
        let values = statement.values();
        if let Some(3..) = numbers::count_plain(values) {
            return copy(&mut self.text, "vn", values);
        }
        let normal = numbers::triple(&numbers::read(values), 0);
        if normal.is_none() {
            warnings.damage(
                statement.line,
                "replaced a normal that is not three finite numbers",
                statement.text(),
            );
        }
        write(&mut self.text, "vn", &normal.unwrap_or_default());
    }
}
