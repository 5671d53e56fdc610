//! Finds the sixteen numbers in source code, a debugger's dump or a spreadsheet's cells.

use super::DecodeError;

pub fn sixteen_numbers(text: &str) -> Result<[f64; 16], DecodeError> {
    let text = without_labels(&without_comments(text))
        .replace(['−', '–', '‒'], "-")
        .replace("{,}", ",")
        .replace("}{", "/");
    let lower = text.to_lowercase();
    let words = || lower.split(|letter: char| !letter.is_alphanumeric() && letter != '#');
    if words().any(|word| matches!(word, "nan" | "inf" | "infinity") || word.starts_with("#in"))
        || text.contains('∞')
    {
        return Err(DecodeError::NotFinite);
    }
    // Skipped like any other name, a function would leave its argument to pass for the cell.
    let calls = |name: &&str| {
        words().any(|word| {
            word.trim_matches(|letter: char| letter.is_ascii_digit())
                .trim_end_matches('f')
                == *name
        })
    };
    let functions = ["sqrt", "tan", "cot", "sin", "cos", "pi"]
        .into_iter()
        .find(calls);
    if let Some(name) = functions.or(["√", "π"].into_iter().find(|sign| text.contains(sign))) {
        return Err(DecodeError::Formula(name));
    }
    // A comma between digits separates, or else is a decimal mark. At most one of the two gives sixteen numbers.
    let readings =
        [false, true].map(|decimal_commas| without_aliases(numbers(&text, decimal_commas)));
    let sixteen = readings
        .iter()
        .find_map(|numbers| <[f64; 16]>::try_from(numbers.as_slice()).ok());
    let nearest = readings
        .iter()
        .map(Vec::len)
        .min_by_key(|count| count.abs_diff(16))
        .unwrap_or(0);
    let numbers = sixteen.ok_or(DecodeError::Count(nearest))?;
    if numbers.iter().all(|number| number.is_finite()) {
        Ok(numbers)
    } else {
        Err(DecodeError::NotFinite)
    }
}

fn without_comments(text: &str) -> String {
    let blocks = text
        .split("/*")
        .enumerate()
        .map(|(index, part)| match part.split_once("*/") {
            Some((_, after)) if index > 0 => after,
            _ => part,
        });
    let code = |line: &str| {
        let hash = line
            .match_indices('#')
            .map(|(at, _)| at)
            .find(|&at| !line[..at].ends_with('.'));
        line[..[line.find("//"), line.find('%'), hash]
            .into_iter()
            .flatten()
            .min()
            .unwrap_or(line.len())]
            .to_owned()
            + "\n"
    };
    blocks
        .collect::<Vec<_>>()
        .join(" ")
        .split(['\n', '\r'])
        .map(code)
        .collect()
}

/// Leaves out the numbers that consoles print around a matrix: its size, and the place in the source.
fn without_labels(text: &str) -> String {
    let is_place = |word: &str| {
        let extension = word
            .split_once(':')
            .and_then(|(file, _)| file.rsplit_once('.'))
            .map(|(_, end)| end);
        matches!(
            extension,
            Some("rs" | "cs" | "js" | "ts" | "c" | "cpp" | "py" | "java")
        )
    };
    let kept: String = text
        .split_inclusive(char::is_whitespace)
        .filter(|word| !is_place(word))
        .collect();
    ["length: 16", "4×4", "reshape(4, 4)", "reshape(4,4)"]
        .iter()
        .fold(kept, |text, label| text.replace(label, " "))
}

/// A debugger shows each cell of a GLM matrix three times, as x, r and s.
fn without_aliases(numbers: Vec<f64>) -> Vec<f64> {
    let tripled = numbers.len() == 48
        && numbers
            .as_chunks()
            .0
            .iter()
            .all(|[x, r, s]| x == r && r == s);
    numbers
        .into_iter()
        .step_by(if tripled { 3 } else { 1 })
        .collect()
}

fn numbers(text: &str, decimal_commas: bool) -> Vec<f64> {
    let mut found: Vec<f64> = Vec::new();
    let mut at = 0;
    let mut sign = 1.0;
    while let Some(letter) = text[at..].chars().next() {
        let before = &text[..at];
        let rest = &text[at..];
        if letter.is_alphabetic() || letter == '_' {
            at += name_length(rest);
            // A minus sign carries over a command such as `\frac` or `np.float32(`.
        } else if let Some(length) = number_length(rest, decimal_commas) {
            let (digits, after) = rest.split_at(length);
            let suffix = &after[..name_length(after)];
            let is_value = matches!(
                suffix.trim_start_matches('_'),
                "" | "f" | "F" | "d" | "lf" | "f32" | "f64"
            );
            if is_value && !is_label(before, digits, &after[suffix.len()..]) {
                let value = sign * digits.replace(',', ".").parse().unwrap_or(f64::NAN);
                match found.last_mut() {
                    Some(above) if before.trim_end().ends_with('/') => *above /= value,
                    _ => found.push(value),
                }
            }
            at = at + length + suffix.len();
            sign = 1.0;
        } else {
            sign = match letter {
                '-' => -1.0,
                ' ' | '\\' | '{' | '(' | '.' => sign,
                _ => 1.0,
            };
            at += letter.len_utf8();
        }
    }
    found
}

/// A name such as `mat4` or `m11`, with any template arguments, as in `mat<4, 4, float>`.
fn name_length(text: &str) -> usize {
    let name = text
        .find(|letter: char| !letter.is_alphanumeric() && letter != '_')
        .unwrap_or(text.len());
    let template = text[name..]
        .strip_prefix('<')
        .filter(|_| name > 0)
        .and_then(|rest| rest.bytes().take(80).position(|byte| byte == b'>'));
    name + template.map_or(0, |length| length + 2)
}

fn number_length(text: &str, decimal_commas: bool) -> Option<usize> {
    let bytes = text.as_bytes();
    let digits_from = |at: usize| {
        bytes[at.min(bytes.len())..]
            .iter()
            .take_while(|byte| byte.is_ascii_digit())
            .count()
    };
    let whole = digits_from(0);
    let mut end = match bytes.get(whole) {
        Some(b'.') if whole + digits_from(whole + 1) > 0 => whole + 1 + digits_from(whole + 1),
        Some(b',') if decimal_commas && whole > 0 && digits_from(whole + 1) > 0 => {
            whole + 1 + digits_from(whole + 1)
        }
        _ if whole > 0 => whole,
        _ => return None,
    };
    if let Some(b'e' | b'E') = bytes.get(end) {
        let first = end + 1 + usize::from(matches!(bytes.get(end + 1), Some(b'-' | b'+')));
        end = if digits_from(first) > 0 {
            first + digits_from(first)
        } else {
            end
        };
    }
    Some(end)
}

/// An index or a length rather than a cell: `[3]`, `3:`, `(16)`, `$1 =`, `row 2 =`, `[f32; 16]`.
fn is_label(before: &str, digits: &str, after: &str) -> bool {
    let named = after.trim_start_matches(' ').starts_with([':', '=']);
    let bracketed = after.starts_with(']')
        && (before.ends_with('[') || before.ends_with("32; ") || before.ends_with("]; "));
    let length = digits == "16" && before.ends_with('(') && after.starts_with(')');
    digits.bytes().all(|byte| byte.is_ascii_digit()) && (named || bracketed || length)
}
