//! Numbers as people type and read them.

use serde::{Deserialize, Serialize};

/// A setting that a file may give as a number or as a word.
#[derive(Serialize, Deserialize)]
#[serde(untagged, expecting = "expected a number or a word in quotes")]
pub enum NumberOrWord {
    Whole(i64),
    Number(f64),
    Word(String),
}

impl NumberOrWord {
    pub fn into_text(self) -> String {
        match self {
            Self::Whole(number) => number.to_string(),
            Self::Number(number) => number.to_string(),
            Self::Word(word) => word,
        }
    }
}

/// Reads `0.5`, `0,5`, `−2`, `50°`, `16:9`, `1/3` and `inf`.
pub fn parse(text: &str) -> Option<f64> {
    let text = text
        .replace(',', ".")
        .replace('−', "-")
        .replace('∞', "inf")
        .replace(['°', '%'], "");
    let plain = |part: &str| part.trim().parse::<f64>().ok();
    match text.split_once([':', '/']) {
        Some((above, below)) => Some(plain(above)? / plain(below)?),
        None => plain(&text),
    }
}

/// Whether both have the same four digits.
pub fn is_shown_alike(a: f64, b: f64) -> bool {
    short(without_noise(a), 4) == short(without_noise(b), 4)
}

/// What is zero but for rounding errors becomes zero.
pub fn without_noise(value: f64) -> f64 {
    if value.abs() < 1e-12 { 0.0 } else { value }
}

#[derive(Debug, PartialEq, thiserror::Error)]
pub enum TypingError {
    #[error("`{0}` is no number")]
    NoNumber(String),
    #[error("{0} is ambiguous: write {thousands} or {decimal}", thousands = .0.replace(',', ""), decimal = .0.replace(',', "."))]
    Ambiguous(String),
}

/// As [`parse`], but `1,000` is refused: the app itself prints thousands so, and half the world writes 1 so.
pub fn parse_typed(text: &str) -> Result<f64, TypingError> {
    let number = text.trim().trim_end_matches(['°', '%']);
    if let Some((whole, rest)) = number.trim_start_matches(['-', '−', '+']).split_once(',')
        && matches!(whole.parse::<u32>(), Ok(1..))
        && rest.len() == 3
        && rest.bytes().all(|byte| byte.is_ascii_digit())
    {
        return Err(TypingError::Ambiguous(number.to_owned()));
    }
    parse(text).ok_or_else(|| TypingError::NoNumber(text.to_owned()))
}

/// A fixed count of decimals, so that digits stay in place; an exponent where that would hide the value.
pub fn fixed(value: f64, decimals: usize) -> String {
    let size = value.abs();
    let text = if value.is_infinite() {
        format!("{}∞", if value < 0.0 { "-" } else { "" })
    } else if size < 1e-12 {
        format!("{:.decimals$}", 0.0)
    } else if size >= 1e6 || size < 0.5 * 0.1f64.powi(decimals as i32) {
        format!("{value:.*e}", decimals.saturating_sub(2).max(1))
    } else {
        // Whole digits take the place of decimals, which keeps the width.
        let whole_digits = (size.max(1.0).log10() + 1e-9) as usize;
        format!(
            "{value:.*}",
            decimals.saturating_sub(whole_digits.saturating_sub(1))
        )
    };
    text.replace('-', "−")
}

/// Rounds to a count of significant digits.
pub fn rounded(value: f64, digits: usize) -> f64 {
    format!("{value:.*e}", digits.saturating_sub(1))
        .parse()
        .unwrap_or(value)
}

/// At most `digits` significant digits, with no trailing zeros.
pub fn short(value: f64, digits: usize) -> String {
    let value = rounded(value, digits);
    match value.abs() {
        f64::INFINITY => fixed(value, 0),
        0.0..1e-12 => "0".to_owned(),
        1e-4..1e7 => value.to_string().replace('-', "−"),
        _ => format!("{value:e}").replace('-', "−"),
    }
}

/// A round step, 1, 2 or 5 times a power of ten, that cuts `span` into at most `max_parts` parts.
pub fn round_step(span: f64, max_parts: f64) -> f64 {
    let power = 10f64.powf((span / max_parts).log10().floor());
    [1.0, 2.0, 5.0]
        .map(|factor| factor * power)
        .into_iter()
        .find(|step| span / step <= max_parts)
        .unwrap_or(10.0 * power)
}

/// A point of a diagram, as "(2, 1.5)".
pub fn pair(point: glam::DVec2) -> String {
    format!("({}, {})", short(point.x, 3), short(point.y, 3))
}

/// A length in metres, in the unit that suits its size.
pub fn length(metres: f64) -> String {
    let (factor, unit) = match rounded(metres.abs(), 2) {
        0.0..1e-6 => (1e9, "nm"),
        1e-6..1e-4 => (1e6, "µm"),
        1e-4..1e-2 => (1e3, "mm"),
        1e-2..1.0 => (1e2, "cm"),
        _ => (1.0, "m"),
    };
    format!(
        "{} {unit}",
        short(metres * factor, if factor == 1.0 { 3 } else { 2 })
    )
}

/// A count with its thousands set apart.
pub fn grouped(count: usize) -> String {
    if count < 1000 {
        count.to_string()
    } else {
        format!("{},{:03}", grouped(count / 1000), count % 1000)
    }
}

/// "1 triangle", "4,210 triangles".
pub fn counted(count: usize, thing: &str) -> String {
    format!(
        "{} {thing}{}",
        grouped(count),
        if count == 1 { "" } else { "s" }
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn typed_values_are_read_as_people_write_them() {
        for (text, value) in [
            ("0,5", 0.5),
            ("16:9", 16.0 / 9.0),
            (" −2 ", -2.0),
            ("50°", 50.0),
            ("1e-3", 0.001),
        ] {
            assert_eq!(parse(text), Some(value), "{text}");
        }
        assert_eq!(parse("near"), None);
    }

    #[test]
    fn numbers_keep_their_width_and_never_read_as_a_false_zero() {
        assert_eq!(fixed(-0.0, 3), "0.000");
        assert_eq!(fixed(-1.25, 3), "−1.250");
        assert_eq!(fixed(-523.855631, 3), "−523.86");
        assert_eq!(fixed(0.0002, 3), "2.0e−4");
        assert_eq!(short(1e300, 3), "1e300");
        assert_eq!(length(0.24), "24 cm");
        assert_eq!(counted(1_004_210, "triangle"), "1,004,210 triangles");
    }
}
