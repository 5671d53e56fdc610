//! Rewrites a material library into the few statements that we use, in the spelling that tobj needs.

use super::statements::{Statements, is_numbering};
use super::{numbers, warnings::Warnings};

/// Less than this is an exporter's way of saying nothing, such as `d 0` or `Tr 1`.
const MIN_MEANT_OPACITY: f64 = 0.01;
const MIN_SHOWN_OPACITY: f64 = 0.1;

pub fn tidy_library(text: &str, warnings: &mut Warnings) -> String {
    let mut tidy = String::new();
    // `Tr` is 1 − `d`, but exporters disagree on that, so `d` wins where there are both.
    let mut has_d = false;
    for statement in Statements::new(text) {
        let names_a_file = is_numbering(statement.name()) || !statement.values().trim().is_empty();
        let last_number = || numbers::read(statement.values()).last().copied().flatten();
        if statement.is("newmtl") {
            has_d = false;
            tidy += &format!(
                "newmtl {}\n",
                if statement.name().is_empty() {
                    "\"\""
                } else {
                    statement.name()
                }
            );
        } else if statement.is("map_Kd") && names_a_file {
            tidy += &format!("map_Kd {}\n", statement.name());
        } else if statement.is("map_d") && names_a_file {
            tidy += &format!("map_d {}\n", statement.name());
        } else if statement.is("d")
            && let Some(opacity) = last_number()
        {
            has_d = true;
            tidy += &opacity_line(opacity);
        } else if statement.is("Tr")
            && !has_d
            && let Some(transparency) = last_number()
        {
            tidy += &opacity_line(1.0 - transparency);
        } else if statement.is("Kd") {
            match colour(statement.values()) {
                Some([red, green, blue]) => tidy += &format!("Kd {red} {green} {blue}\n"),
                None => warnings.damage(
                    statement.line,
                    "skipped a colour that is not RGB",
                    statement.text(),
                ),
            }
        }
    }
    tidy
}

fn opacity_line(opacity: f64) -> String {
    let is_meant = (MIN_MEANT_OPACITY..1.0 - MIN_MEANT_OPACITY).contains(&opacity);
    format!(
        "d {}\n",
        if is_meant {
            opacity.max(MIN_SHOWN_OPACITY)
        } else {
            1.0
        }
    )
}

/// From one number or three, in 0..1 or 0..255.
fn colour(values: &str) -> Option<[f64; 3]> {
    let numbers = numbers::read(values);
    let grey = numbers
        .first()
        .copied()
        .flatten()
        .filter(|_| numbers.len() < 3)
        .map(|level| [level; 3]);
    let channels = numbers::triple(&numbers, 0).or(grey)?;
    let full = if channels.iter().any(|&channel| channel > 2.0) {
        255.0
    } else {
        1.0
    };
    Some(channels.map(|channel| channel / full))
}
