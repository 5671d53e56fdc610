//! Reads the numbers on a line, however the exporter's locale and C library spelled them.

use super::limits;

/// How many numbers there are, if all are plain decimals that tobj is sure to read. Nearly all lines are such.
pub fn count_plain(values: &str) -> Option<usize> {
    let mut count = 0;
    let mut digits = 0;
    let mut has_point = false;
    let mut starting = true;
    for byte in values.bytes().chain([b' ']) {
        match byte {
            b'0'..=b'9' => digits += 1,
            b'-' if starting => {}
            b'.' if !has_point => has_point = true,
            b' ' | b'\t' if starting => continue,
            b' ' | b'\t' if (1..40).contains(&digits) => {
                count += 1;
                digits = 0;
                has_point = false;
            }
            _ => return None,
        }
        starting = byte <= b' ';
    }
    Some(count)
}

/// The first seven values; None for each that is no finite number.
pub fn read(values: &str) -> Vec<Option<f64>> {
    // A lone word with several commas is a list; in any other word a comma is the decimal mark.
    let is_list = !values.contains([' ', '\t', ';']) && values.matches(',').count() > 1;
    let words = values
        .split(|letter: char| letter.is_whitespace() || letter == ';' || is_list && letter == ',');
    words
        .take_while(|word| !word.starts_with("//"))
        .map(|word| word.trim_end_matches(','))
        .filter(|word| !word.is_empty())
        .take(7)
        .map(one)
        .collect()
}

fn one(word: &str) -> Option<f64> {
    let respelled = || {
        word.replace(',', ".")
            .replace('−', "-")
            .replace(['d', 'D'], "e")
            .trim_end_matches('f')
            .parse()
    };
    word.parse::<f64>()
        .or_else(|_| respelled())
        .ok()
        .filter(|number| number.abs() <= limits::COORDINATE)
}

/// Three finite numbers from `start` on.
pub fn triple(numbers: &[Option<f64>], start: usize) -> Option<[f64; 3]> {
    let [a, b, c] = *numbers.get(start..)?.first_chunk()?;
    Some([a?, b?, c?])
}
