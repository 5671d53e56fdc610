//! Collects warnings, summing up repeats.

use crate::mesh::file::printable;
use crate::theory::number::{counted, grouped};

const MAX_NOTES: usize = 20;

struct Damage {
    what: &'static str,
    first: String,
    more_lines: Vec<usize>,
    more: usize,
}

#[derive(Default)]
pub struct Warnings {
    damage: Vec<Damage>,
    notes: Vec<String>,
    notes_left_out: usize,
}

impl Warnings {
    /// Something wrong with one line. The first of each kind is quoted, the rest are counted.
    pub fn damage(&mut self, line: usize, what: &'static str, text: &str) {
        if let Some(known) = self.damage.iter_mut().find(|known| known.what == what) {
            known.more += 1;
            if known.more <= 3 {
                known.more_lines.push(line);
            }
        } else {
            let first = format!("line {line}: {what}: “{}”", printable(text.trim(), 40));
            self.damage.push(Damage {
                what,
                first,
                more_lines: Vec::new(),
                more: 0,
            });
        }
    }

    pub fn note(&mut self, note: String) {
        if self.notes.len() >= MAX_NOTES {
            self.notes_left_out += 1;
        } else if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    pub fn into_lines(self) -> Vec<String> {
        let summed = |Damage {
                          first,
                          more_lines,
                          more,
                          ..
                      }| {
            let lines: Vec<_> = more_lines.iter().map(usize::to_string).collect();
            match more {
                0 => first,
                1 => format!("{first} (and line {})", lines[0]),
                2..=3 => format!("{first} (and lines {})", lines.join(", ")),
                _ => format!(
                    "{first} (and {} more: lines {}, …)",
                    grouped(more),
                    lines.join(", ")
                ),
            }
        };
        let rest = (self.notes_left_out > 0)
            .then(|| format!("and {}", counted(self.notes_left_out, "more warning")));
        self.damage
            .into_iter()
            .map(summed)
            .chain(self.notes)
            .chain(rest)
            .collect()
    }
}
