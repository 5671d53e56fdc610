//! The first pass: `v`, `vt` and `vn`. A damaged one leaves a placeholder, so that later indices stay right.

use super::parts::{Attribute, NO_COLOUR, within};
use super::slips::{mistyped_vertex, split_joined};
use crate::mesh::obj::statements::{Statement, Statements};
use crate::mesh::obj::{LoadError, Progress, limits, numbers, warnings::Warnings};
use std::collections::HashMap;
use std::fmt::Write;

#[derive(Default)]
pub struct Vertices {
    /// All `v` lines.
    pub text: String,
    /// All `vn` lines.
    pub normal_text: String,
    /// All `vt` lines. Without a texture they need not be parsed.
    pub uv_text: String,
    /// By [`Attribute`].
    pub counts: [usize; 3],
    /// For each position, whether it could be read.
    pub usable: Vec<bool>,
    /// For each line that hid vertices, how many.
    pub recovered: HashMap<usize, usize>,
    /// The lines of the first two vertices that have a colour.
    coloured_lines: Vec<usize>,
    /// tobj needs a colour on every position or on none.
    coloured: bool,
}

pub fn tidy(
    text: &str,
    warnings: &mut Warnings,
    progress: &Progress,
) -> Result<Vertices, LoadError> {
    let mut vertices = Vertices::default();
    let mut last_position_line = None;
    for statement in Statements::hurrying_past_faces(text) {
        let attribute = Attribute::of(&statement);
        let mut values = statement.values();
        let mut hidden = Vec::new();
        if memchr::memchr(b'v', values.as_bytes()).is_some()
            && (attribute.is_some() || values.contains('.'))
        {
            (values, hidden) = split_joined(values);
        }
        match attribute {
            Some(Attribute::Position) => vertices.position(values, &statement, warnings),
            Some(Attribute::Uv) => vertices.uv(values, &statement, warnings),
            Some(Attribute::Normal) => vertices.normal(values, &statement, warnings),
            None if last_position_line == Some(statement.line - 1) => {
                hidden.extend(mistyped_vertex(&statement))
            }
            None => {}
        }
        if attribute == Some(Attribute::Position) || !hidden.is_empty() {
            last_position_line = Some(statement.line);
        }
        vertices.recover(&hidden, &statement, warnings)?;
        let Some(attribute) = attribute else { continue };
        vertices.counts[attribute as usize] += 1;
        within(
            vertices.counts[attribute as usize],
            limits::VERTICES,
            "vertices",
        )?;
        statement.report(progress, 0.05..0.2)?;
    }
    if let [line] = vertices.coloured_lines[..]
        && vertices.usable.len() > 4
    {
        warnings.note(format!("line {line}: only this vertex has six numbers; if two lines were joined, later faces are wrong"));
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
    fn recover(
        &mut self,
        hidden: &[&str],
        statement: &Statement,
        warnings: &mut Warnings,
    ) -> Result<(), LoadError> {
        if hidden.is_empty() {
            return Ok(());
        }
        warnings.damage(
            statement.line,
            "read a vertex from a mistyped or joined line",
            statement.text(),
        );
        for values in hidden {
            self.position(values, statement, warnings);
        }
        self.recovered.insert(statement.line, hidden.len());
        self.counts[Attribute::Position as usize] += hidden.len();
        within(self.usable.len(), limits::VERTICES, "vertices")
    }

    fn position(&mut self, values: &str, statement: &Statement, warnings: &mut Warnings) {
        if numbers::count_plain(values) == Some(if self.coloured { 6 } else { 3 }) {
            self.usable.push(true);
            self.note_colour(self.coloured, statement);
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
        self.note_colour(colour.is_some(), statement);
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

    fn note_colour(&mut self, has_colour: bool, statement: &Statement) {
        if has_colour && self.coloured_lines.len() < 2 {
            self.coloured_lines.push(statement.line);
        }
    }

    fn start_colours(&mut self) {
        self.coloured = true;
        let none = format!(" {NO_COLOUR}").repeat(3);
        let lines = self.text.lines().flat_map(|line| [line, &none, "\n"]);
        self.text = lines.collect();
    }

    fn uv(&mut self, values: &str, statement: &Statement, warnings: &mut Warnings) {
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

    fn normal(&mut self, values: &str, statement: &Statement, warnings: &mut Warnings) {
        if let Some(3..) = numbers::count_plain(values) {
            return copy(&mut self.normal_text, "vn", values);
        }
        let normal = numbers::triple(&numbers::read(values), 0);
        if normal.is_none() {
            warnings.damage(
                statement.line,
                "replaced a normal that is not three finite numbers",
                statement.text(),
            );
        }
        write(&mut self.normal_text, "vn", &normal.unwrap_or_default());
    }
}
