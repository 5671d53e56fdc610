//! Picks the matrix out of all that a text holds.

use super::answer::Decoded;
use super::error::DecodeError;
use super::find::{CELL_COUNTS, candidates, cells};
use super::guesses::{self, Guess, Rank, SURELY_PIXELS};
use super::printed::{Measured, PrintedMatrix};
use super::tokens::{Dialect, Token, tokens};
use glam::UVec2;

/// Thousands of matrices. A longer log is read up to here.
const MAX_NUMBERS: usize = 50_000;

pub struct Pasted {
    pub decoded: Result<Decoded, DecodeError>,
    /// Its sixteen cells in the order of the text, even if they are no projection.
    pub cells: Option<PrintedMatrix>,
    /// Which matrix was taken, if there are several.
    pub choice: Option<String>,
}

struct Found {
    places: Vec<usize>,
    line: usize,
    cells: Vec<Measured>,
    guess: Guess,
}

impl Found {
    fn at(places: Vec<usize>, tokens: &[Token], image: Option<UVec2>) -> Result<Self, DecodeError> {
        let cells = cells(places.iter().map(|&place| tokens[place]).collect())?;
        Ok(Self {
            line: tokens[places[0]].line,
            places,
            guess: guesses::best(&cells, image),
            cells,
        })
    }

    /// Among other numbers, only what cannot be chance counts.
    fn is_convincing(&self) -> bool {
        match &self.guess.result {
            Ok(Decoded {
                intrinsics: Some(intrinsics),
                ..
            }) => {
                intrinsics
                    .focal
                    .min(intrinsics.principal_point)
                    .min_element()
                    > SURELY_PIXELS
            }
            Err(DecodeError::Singular) => false,
            _ => self.cells.len() == 16 && self.guess.rank < Rank::Doubtful,
        }
    }

    fn is_no_camera(&self) -> bool {
        matches!(
            self.guess.result,
            Err(DecodeError::ViewMatrix(_) | DecodeError::Affine)
        ) || self.guess.result.as_ref().is_ok_and(|decoded| {
            decoded
                .matrix
                .is_some_and(|matrix| matrix.values == glam::DMat4::IDENTITY)
        })
    }
}

/// In the order of the text, and without repeats.
fn matrices_in(tokens: &[Token], image: Option<UVec2>) -> Vec<Found> {
    let mut found: Vec<_> = candidates(tokens)
        .into_iter()
        .filter_map(|places| Found::at(places, tokens, image).ok())
        .filter(Found::is_convincing)
        .collect();
    found.sort_by_key(|matrix| (std::cmp::Reverse(matrix.cells.len()), matrix.guess.rank));
    let mut is_taken = vec![false; tokens.len()];
    found.retain(|matrix| {
        let is_free = matrix.places.iter().all(|&place| !is_taken[place]);
        for &place in matrix.places.iter().filter(|_| is_free) {
            is_taken[place] = true;
        }
        is_free
    });
    found.sort_by_key(|matrix| matrix.places[0]);
    found.dedup_by(|a, b| a.cells == b.cells);
    found
}

fn pasted(found: Found, choice: Option<String>, text: &str) -> Pasted {
    let mut decoded = found.guess.result;
    if let Ok(decoded) = &mut decoded {
        decoded.notes.extend(
            decoded
                .readings
                .first()
                .and_then(|reading| reading.plea_for_digits()),
        );
        super::suspicions::add_to(decoded, text);
        decoded.notes.splice(..0, choice.clone());
    }
    Pasted {
        decoded,
        cells: (found.cells.len() == 16).then(|| PrintedMatrix::from_cells(&found.cells, 4)),
        choice,
    }
}

/// Says what camera a pasted text holds. `image` is the size in pixels that K is meant for.
pub fn read(text: &str, image: Option<UVec2>) -> Pasted {
    let dialects = [(true, false), (true, true), (false, false), (false, true)];
    let readings = dialects.map(|(has_comments, decimal_commas)| {
        let mut tokens = tokens(
            text,
            Dialect {
                has_comments,
                decimal_commas,
            },
        );
        tokens.truncate(MAX_NUMBERS);
        tokens
    });
    let whole = readings
        .iter()
        .filter(|tokens| CELL_COUNTS.contains(&tokens.len()));
    let mut whole: Vec<_> = whole
        .map(|tokens| Found::at((0..tokens.len()).collect(), tokens, image))
        .collect();
    whole.sort_by_key(|found| {
        found
            .as_ref()
            .map_or(Rank::Nothing, |found| found.guess.rank)
    });
    let whole = whole.into_iter().next();
    let is_recognised = |found: &Found| found.guess.rank < Rank::Doubtful;
    if !whole
        .as_ref()
        .is_some_and(|whole| whole.as_ref().is_ok_and(is_recognised))
    {
        for tokens in &readings {
            let mut all = matrices_in(tokens, image);
            let Some(taken) = (0..all.len())
                .min_by_key(|&index| (all[index].is_no_camera(), all[index].guess.rank))
            else {
                continue;
            };
            let choice = (all.len() > 1).then(|| {
                format!(
                    "The text holds {} matrices. This is number {}, which starts on line {}.",
                    all.len(),
                    taken + 1,
                    all[taken].line
                )
            });
            return pasted(all.swap_remove(taken), choice, text);
        }
    }
    let error = match whole {
        Some(Ok(found)) => return pasted(found, None, text),
        Some(Err(error)) => error,
        None => {
            let nearest = readings[..2]
                .iter()
                .min_by_key(|tokens| tokens.len().abs_diff(16))
                .unwrap_or(&readings[0]);
            cells(nearest.clone())
                .err()
                .unwrap_or(DecodeError::Count(nearest.len()))
        }
    };
    Pasted {
        decoded: Err(error),
        cells: None,
        choice: None,
    }
}
