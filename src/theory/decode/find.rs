//! The sets of numbers that a text lays out as a matrix might be, and how well their digits are known.

use super::error::DecodeError;
use super::printed::Measured;
use super::tokens::{Gap, Token};
use std::ops::Range;

/// Rows and columns of the tables that are looked for. A single column is a list with one cell to a line.
const TABLES: [[usize; 2]; 7] = [[4, 4], [3, 4], [4, 3], [3, 3], [16, 1], [12, 1], [9, 1]];
pub const CELL_COUNTS: [usize; 3] = [16, 12, 9];
/// The arithmetic that builds a cell in f32 is off by up to this share of it.
const F32_ERROR: f64 = 1.2e-7;

fn is_edge(tokens: &[Token], at: usize) -> bool {
    tokens.get(at).is_none_or(|token| token.gap == Gap::Break)
}

/// The same columns of lines that follow each other. What else the lines hold is an index, a time or the like.
fn tables(tokens: &[Token]) -> Vec<Vec<usize>> {
    let mut lines: Vec<Range<usize>> = Vec::new();
    for line in tokens.chunk_by(|a, b| a.line == b.line) {
        let start = lines.last().map_or(0, |line| line.end);
        lines.push(start..start + line.len());
    }
    let mut found = Vec::new();
    for [rows, columns] in TABLES {
        for table in lines
            .windows(rows)
            .filter(|table| table.iter().all(|line| line.len() >= columns))
        {
            let is_regular = table.iter().all(|line| line.len() == table[0].len());
            let last = |line: &Range<usize>| line.end - columns..line.end;
            let first = |line: &Range<usize>| line.start..line.start + columns;
            for cut in [&last as &dyn Fn(&Range<usize>) -> Range<usize>, &first] {
                if is_regular
                    || table
                        .iter()
                        .map(cut)
                        .all(|cells| is_edge(tokens, cells.start) && is_edge(tokens, cells.end))
                {
                    found.push(table.iter().flat_map(cut).collect());
                }
            }
        }
    }
    found
}

/// Each is a list of places among the tokens, in the order of the text.
pub fn candidates(tokens: &[Token]) -> Vec<Vec<usize>> {
    let mut found = tables(tokens);
    for count in CELL_COUNTS {
        for end in count..=tokens.len() {
            if is_edge(tokens, end - count) && is_edge(tokens, end) {
                found.push((end - count..end).collect());
            }
        }
    }
    found.sort();
    found.dedup();
    found
}

/// Keys may have been sorted as text: 0, 1, 10, 11, and so on.
fn in_order_of_indices(tokens: &mut [Token]) {
    let mut sorted = tokens.to_vec();
    sorted.sort_by_key(|token| token.index);
    if sorted
        .iter()
        .enumerate()
        .all(|(place, token)| token.index == Some(place))
    {
        tokens.copy_from_slice(&sorted);
    }
}

/// A cell is known to half its last digit, and no better than an f32 if all look like one.
pub fn cells(mut tokens: Vec<Token>) -> Result<Vec<Measured>, DecodeError> {
    if let Some(fault) = tokens.iter().find_map(|token| token.fault) {
        return Err(fault);
    }
    if !tokens
        .iter()
        .all(|token| (token.value as f32).is_finite() && (token.unit as f32).is_finite())
    {
        return Err(DecodeError::NotFinite);
    }
    // No program's matrix holds what is too small for an f32, and dividing by it would overflow.
    for token in tokens.iter_mut().filter(|token| token.value as f32 == 0.0) {
        token.value = 0.0;
    }
    in_order_of_indices(&mut tokens);
    let leading_unit = |token: &Token| 10f64.powf(token.value.abs().log10().floor());
    let printed = || {
        tokens
            .iter()
            .filter(|token| token.value != 0.0 && token.unit > 0.0)
    };
    let finest_unit = printed().map(|token| token.unit).fold(1.0, f64::min);
    let finest_share = printed()
        .map(|token| token.unit / leading_unit(token))
        .fold(1.0, f64::min);
    let is_f32 = printed()
        .all(|token| (f64::from(token.value as f32) - token.value).abs() <= 0.51 * token.unit);
    let measured = |token: &Token| {
        let is_short = token.value.abs() < 99.5 * token.unit;
        let unit = if token.value == 0.0 && (token.has_exponent || token.unit > 0.05) {
            0.0
        } else if is_short && token.value != 0.0 {
            // Beside 2.41421, a plain −1 has lost its zeros: it has as many decimals, or as many digits.
            token
                .unit
                .min(finest_unit.max(finest_share * leading_unit(token)))
        } else {
            token.unit
        };
        let share = if is_f32 { F32_ERROR } else { 1e-15 };
        Measured {
            value: token.value,
            error: 0.5 * unit + share * token.value.abs(),
        }
    };
    Ok(tokens.iter().map(measured).collect())
}
