//! Something on a slide that would go wrong in the hall.

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    Error,
    /// It works, but not well.
    Warning,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SlideProblem {
    pub severity: Severity,
    /// Where it is in the step's table, as in `card.lines.2`.
    pub field: String,
    pub message: String,
}

impl SlideProblem {
    /// With its line, if the step was read from this text.
    pub fn in_words(&self, written: Option<&str>, step_id: usize) -> String {
        match written.and_then(|text| crate::scene::file::line_of_field(text, step_id, &self.field))
        {
            Some(line) => format!("line {line}: {}", self.message),
            None => self.message.clone(),
        }
    }
}
