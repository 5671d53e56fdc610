//! Finds vertices that a slip of the hand has hidden. Left out, each would shift every later index.

use crate::mesh::obj::numbers;
use crate::mesh::obj::statements::Statement;

fn is_position(values: &str) -> bool {
    let numbers = numbers::read(values);
    numbers.len() == 3 && !numbers.contains(&None)
}

/// Splits off the vertices whose lines were joined onto this one. Returns its own values, and theirs.
pub fn split_joined(mut values: &str) -> (&str, Vec<&str>) {
    let mut joined = Vec::new();
    while let Some((before, after)) = values.rsplit_once("v ")
        && is_position(after)
    {
        joined.push(after);
        values = before;
    }
    joined.reverse();
    (values.trim_end(), joined)
}

/// The values of a line that looks like a vertex whose `v` is mistyped or missing.
pub fn mistyped_vertex<'a>(statement: &'a Statement) -> Option<&'a str> {
    let is_known = ["f", "l", "p", "o", "g", "s", "fo", "vp", "vc", "mg", "sp"]
        .iter()
        .any(|keyword| statement.is(keyword));
    if is_position(statement.text()) {
        Some(statement.text())
    } else {
        (statement.keyword().len() <= 2 && !is_known && is_position(statement.values()))
            .then(|| statement.values())
    }
}
