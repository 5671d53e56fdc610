//! Cuts a text into its numbers, and notes what stands between them.

use super::error::DecodeError;

/// What lies between a number and the one before.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gap {
    /// Spaces, commas and the like, as inside a row.
    Plain,
    /// A line's end, a bracket or a word: a matrix may start here.
    Break,
}

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub value: f64,
    /// What 1 in its last digit is worth. 0 for a fraction.
    pub unit: f64,
    pub has_exponent: bool,
    pub gap: Gap,
    /// Counted from 1.
    pub line: usize,
    /// The whole number that labels it, as in `3: 0.5`.
    pub index: Option<usize>,
    pub fault: Option<DecodeError>,
}

/// The ways to read a text that cannot be told apart before a matrix has been found.
#[derive(Clone, Copy)]
pub struct Dialect {
    pub has_comments: bool,
    pub decimal_commas: bool,
}

const FUNCTIONS: [&str; 6] = ["sqrt", "tan", "cot", "sin", "cos", "√"];
const CONSTANTS: [&str; 2] = ["pi", "π"];

/// Keeps the line ends, so that lines keep their numbers.
fn without_comments(text: &str) -> String {
    let mut kept = String::new();
    for (index, part) in text.split("/*").enumerate() {
        match part.split_once("*/").filter(|_| index > 0) {
            Some((comment, after)) => {
                kept.extend(comment.matches('\n'));
                kept += " ";
                kept += after;
            }
            None => kept += part,
        }
    }
    let code = |line: &str| {
        // Visual C++ prints infinity as 1.#INF.
        let hash = line
            .match_indices('#')
            .map(|(at, _)| at)
            .find(|&at| !line[..at].ends_with('.'));
        let start = [line.find("//"), line.find('%'), hash]
            .into_iter()
            .flatten()
            .min();
        line[..start.unwrap_or(line.len())].to_owned() + "\n"
    };
    kept.lines().map(code).collect()
}

/// The length of a date, a time or a version at the start of the text: three numbers that are joined by one sign.
fn stamp_length(text: &str) -> Option<usize> {
    let is_inside = |byte: &u8| byte.is_ascii_digit() || b".:-/T".contains(byte);
    let word = &text[..text.bytes().take(60).take_while(is_inside).count()];
    let is_whole = |part: &&str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let is_stamp = ['.', ':', '-', '/'].into_iter().any(|sign| {
        let parts: Vec<_> = word.splitn(3, sign).collect();
        parts.len() == 3
            && parts[..2].iter().all(is_whole)
            && parts[2].starts_with(|letter: char| letter.is_ascii_digit())
    });
    is_stamp.then_some(word.len())
}

/// A name such as `mat4` or `m11`, with any template arguments, as in `mat<4, 4, float>`.
fn name_length(text: &str) -> usize {
    let name = text
        .find(|letter: char| !letter.is_alphanumeric() && letter != '_')
        .unwrap_or(text.len());
    let template = text[name..]
        .strip_prefix('<')
        .filter(|rest| name > 0 && !rest.starts_with('/'))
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
    let decimals = digits_from(whole + 1);
    let mut end = match bytes.get(whole) {
        Some(b'.') if whole + decimals > 0 => whole + 1 + decimals,
        Some(b',') if decimal_commas && whole > 0 && decimals > 0 => whole + 1 + decimals,
        _ if whole > 0 => whole,
        _ => return None,
    };
    if let Some(b'e' | b'E') = bytes.get(end) {
        let first = end + 1 + usize::from(matches!(bytes.get(end + 1), Some(b'-' | b'+')));
        if digits_from(first) > 0 {
            end = first + digits_from(first);
        }
    }
    Some(end)
}

/// An index or a length rather than a cell: `[3]`, `3:`, `"3":`, `$1 =`, `[f32; 16]`.
fn is_label(before: &str, after: &str) -> bool {
    let is_named = after
        .trim_start_matches([' ', '"', '\''])
        .starts_with([':', '=']);
    let is_bracketed = after.starts_with(']')
        && ["[", "32; ", "64; ", "]; "]
            .iter()
            .any(|start| before.ends_with(start));
    is_named || is_bracketed
}

struct Scanner {
    tokens: Vec<Token>,
    /// What has been learnt of the next number so far. Its value is its sign.
    next: Token,
    is_divisor: bool,
    /// MATLAB prints one above a matrix, as `1.0e+03 *`.
    common_factor: f64,
}

impl Scanner {
    fn push(&mut self, token: Token) {
        match self.tokens.last_mut().filter(|_| self.is_divisor) {
            Some(above) => {
                above.value /= token.value;
                above.unit = 0.0;
                above.fault = above.fault.or(token.fault);
            }
            None => self.tokens.push(token),
        }
        self.is_divisor = false;
        self.next = Token {
            value: 1.0,
            gap: Gap::Plain,
            index: None,
            fault: None,
            ..self.next
        };
    }

    /// A minus sign carries over a name, as in `-\frac` or `-np.float32(`.
    fn word(&mut self, word: &str) {
        let word = word.to_lowercase();
        let is = |name: &&str| word == *name || word.strip_suffix('f') == Some(name);
        if ["nan", "inf", "infinity", "∞"].contains(&word.as_str()) {
            self.push(Token {
                value: f64::NAN,
                ..self.next
            });
        } else if let Some(name) = CONSTANTS.into_iter().find(is) {
            self.push(Token {
                fault: Some(DecodeError::Formula(name)),
                ..self.next
            });
        } else {
            self.next.gap = Gap::Break;
            self.next.fault = FUNCTIONS
                .into_iter()
                .find(is)
                .map(DecodeError::Formula)
                .or(self.next.fault);
        }
    }

    fn number(&mut self, before: &str, digits: &str, after: &str) {
        if digits.bytes().all(|byte| byte.is_ascii_digit()) && is_label(before, after) {
            self.next.index = digits.parse().ok();
            self.next.gap = Gap::Break;
            return;
        }
        let digits = digits.replace(',', ".").to_lowercase();
        let size = digits.parse().unwrap_or(f64::NAN);
        let rest_of_line = after.trim_start_matches(' ').strip_prefix('*');
        if rest_of_line.is_some_and(|rest| rest.trim_start_matches(' ').starts_with('\n')) {
            self.common_factor = size;
            return;
        }
        let (mantissa, exponent) = digits.split_once('e').unwrap_or((&digits, "0"));
        let decimals = mantissa
            .split_once('.')
            .map_or(0, |(_, decimals)| decimals.len());
        self.push(Token {
            value: if after.starts_with('#') {
                f64::NAN
            } else {
                self.next.value * size * self.common_factor
            },
            unit: 10f64.powf(exponent.parse().unwrap_or(0.0) - decimals as f64)
                * self.common_factor,
            has_exponent: digits.contains('e'),
            ..self.next
        });
    }

    fn sign(&mut self, letter: char) {
        match letter {
            '-' => self.next.value = -1.0,
            ' ' | '\\' | '{' | '(' | '.' => {}
            _ => self.next.value = 1.0,
        }
        match letter {
            '/' => {
                self.is_divisor = self.next.gap == Gap::Plain
                    || self.tokens.last().is_some_and(|last| last.fault.is_some())
            }
            '\n' | ',' | ':' | ';' | '>' => self.is_divisor = false,
            '=' => {
                self.common_factor = 1.0;
                self.is_divisor = false;
            }
            _ => {}
        }
        self.next.line += usize::from(letter == '\n');
        if !" \t,;&+-".contains(letter) {
            self.next.gap = Gap::Break;
        }
    }
}

pub fn tokens(text: &str, dialect: Dialect) -> Vec<Token> {
    let mut text = text
        .replace("\r\n", "\n")
        .replace('\r', "\n")
        .replace(['−', '–', '‒'], "-")
        .replace('\u{A0}', " ");
    if dialect.has_comments {
        text = without_comments(&text);
    }
    // LaTeX's decimal comma, and its \frac{1}{2}.
    let text = text.replace("{,}", ",").replace("}{", "/");
    let next = Token {
        value: 1.0,
        unit: 0.0,
        has_exponent: false,
        gap: Gap::Break,
        line: 1,
        index: None,
        fault: None,
    };
    let mut scanner = Scanner {
        tokens: Vec::new(),
        next,
        is_divisor: false,
        common_factor: 1.0,
    };
    let mut at = 0;
    while let Some(letter) = text[at..].chars().next() {
        let (before, rest) = text.split_at(at);
        if letter.is_alphabetic() || "_√∞".contains(letter) {
            let length = name_length(rest).max(letter.len_utf8());
            scanner.word(&rest[..length]);
            at += length;
        } else if let Some(length) = stamp_length(rest) {
            scanner.word("");
            scanner.next.value = 1.0;
            at += length;
        } else if let Some(length) = number_length(rest, dialect.decimal_commas) {
            let (digits, after) = rest.split_at(length);
            let suffix = &after[..after
                .find(|letter: char| !letter.is_alphanumeric() && letter != '_')
                .unwrap_or(after.len())];
            if ["", "f", "F", "d", "lf", "f32", "f64"].contains(&suffix.trim_start_matches('_')) {
                scanner.number(before, digits, &after[suffix.len()..]);
            } else {
                scanner.word(suffix);
            }
            at += length + suffix.len();
        } else {
            scanner.sign(letter);
            at += letter.len_utf8();
        }
    }
    without_aliases(scanner.tokens)
}

/// A debugger shows each cell of a GLM matrix three times, as x, r and s.
fn without_aliases(tokens: Vec<Token>) -> Vec<Token> {
    let is_tripled = |tokens: &[Token]| {
        tokens
            .as_chunks()
            .0
            .iter()
            .all(|[x, r, s]| x.value == r.value && r.value == s.value)
    };
    match tokens
        .windows(48)
        .rfind(|window| is_tripled(window) && window[0].value != 0.0)
    {
        Some(window) => window.iter().step_by(3).copied().collect(),
        None => tokens,
    }
}
