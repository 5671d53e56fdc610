//! Matrices and vectors on a card, with the cells that matter lit and old values beside new ones.

use super::problem::Severity;
use super::values::Values;
use super::writer::{Spot, Style, Thing, Writer};
use crate::figure::{Ink, Pen, paragraph::Boxed};
use crate::theory::symbols::formulas;
use crate::theory::{Mistake, Vectors, number::is_shown_alike};
use emath::{Rect, Vec2, pos2, vec2};

const MAX_FACTORS: usize = 12;

pub struct Product<'a> {
    /// As in `P · view = clip`.
    pub text: &'a str,
    pub has_symbols: bool,
    pub lit: &'a [String],
    /// Cells that are asked for.
    pub hidden: &'a [String],
    /// The values before the latest change, and the product that showed them.
    pub before: Option<(&'a Values<'a>, &'a str)>,
}

/// The names of a matrix's or a vector's cells, in rows as they are shown.
fn cell_names(name: &str, values: &Values) -> Vec<Vec<String>> {
    let size = (1..=4)
        .take_while(|at| values.get(&format!("{name}{at}{at}")).is_some())
        .count();
    let rows: Vec<Vec<String>> = match size {
        0 => values
            .parts_of(name)
            .into_iter()
            .map(|part| vec![part])
            .collect(),
        _ => (1..=size)
            .map(|row| {
                (1..=size)
                    .map(|column| format!("{name}{row}{column}"))
                    .collect()
            })
            .collect(),
    };
    match values.stage.scene.convention.vectors {
        Vectors::Row if !rows.is_empty() => (0..rows[0].len())
            .map(|column| rows.iter().map(|row| row[column].clone()).collect())
            .collect(),
        _ => rows,
    }
}

/// A `*` stands for any row or column, and a name alone for all its cells.
fn is_meant(pattern: &str, block: &str, cell: &str) -> bool {
    pattern == block
        || pattern.len() == cell.len()
            && pattern
                .chars()
                .zip(cell.chars())
                .all(|(wanted, found)| wanted == found || wanted == '*')
}

/// A product is written for column vectors. Transposing it reverses its factors.
fn in_order(mut words: Vec<&str>, vectors: Vectors) -> Vec<&str> {
    if vectors == Vectors::Row {
        for product in words.chunk_by_mut(|a, b| *a == "·" || *b == "·") {
            product.reverse();
        }
    }
    words
}

struct SetCell {
    name: String,
    value: Boxed,
    old: Option<Boxed>,
    is_lit: bool,
    /// Columns with such a cell keep a width, so that changing digits move nothing.
    may_change: bool,
}

impl Product<'_> {
    /// How many numbers it shows, without the zeros and ones.
    pub fn numbers(&self, values: &Values) -> usize {
        let cells = self
            .text
            .split_whitespace()
            .take(MAX_FACTORS)
            .flat_map(|name| cell_names(name, values))
            .flatten();
        cells
            .filter(|cell| {
                values
                    .get(cell)
                    .is_some_and(|value| value.abs() > 1e-12 && value != 1.0)
            })
            .count()
    }

    fn symbols(&self, writer: &Writer, cell: &str) -> Option<String> {
        let stage = writer.values.stage;
        let place: usize = cell
            .strip_prefix('P')
            .filter(|_| self.has_symbols && stage.scene.mistake == Mistake::None)?
            .parse()
            .ok()?;
        let all = formulas(&stage.scene.projection, &stage.setup.setting)?;
        Some(format!(
            "${}$",
            all.get(place / 10 - 1)?
                .get(place % 10 - 1)?
                .in_symbols()
                .in_latex()
        ))
    }

    fn cell(&self, writer: &Writer, block: &str, name: String, style: Style) -> SetCell {
        let value = writer.values.get(&name).unwrap_or(f64::NAN);
        let is_hidden = self.hidden.contains(&name);
        let is_lit = is_hidden
            || self
                .lit
                .iter()
                .any(|pattern| is_meant(pattern, block, &name));
        let has_lit_cells = !self.hidden.is_empty()
            || self
                .lit
                .iter()
                .any(|pattern| pattern.parse::<usize>().is_err());
        let axis = ["_x", "_y", "_z"]
            .iter()
            .position(|axis| name.ends_with(axis));
        // The rows of V are the camera's axes.
        let axis = axis.or(["V1", "V2", "V3"]
            .iter()
            .position(|row| name.starts_with(row)));
        let style = Style {
            colour: axis.map_or(style.colour, |axis| writer.palette.axes[axis]),
            is_bold: is_lit,
            is_dim: has_lit_cells && !is_lit,
            ..style
        };
        let symbols = self.symbols(writer, &name).filter(|_| !is_hidden);
        let shown_before = self
            .before
            .filter(|(_, text)| text.split_whitespace().any(|shown| shown == block));
        let old = shown_before
            .and_then(|(values, _)| values.get(&name))
            .filter(|&old| {
                !is_shown_alike(old, value)
                    && !is_hidden
                    && symbols.is_none()
                    && (is_lit || !has_lit_cells)
            });
        let old_style = Style {
            size: (0.62 * style.size).round(),
            colour: writer.palette.weak,
            is_bold: false,
            is_dim: false,
            ..style
        };
        SetCell {
            may_change: symbols.is_none() && value.abs() > 1e-12 && value.abs() != 1.0,
            value: match symbols {
                _ if is_hidden => writer.set_plain("?", style),
                Some(formula) => writer.set(
                    "card.symbols",
                    &formula,
                    Style {
                        is_bold: false,
                        ..style
                    },
                    f32::INFINITY,
                ),
                None => writer.set_plain(&writer.number(value), style),
            },
            old: old.map(|old| {
                writer.set_plain(
                    &format!("{} {}", writer.own_words("was"), writer.number(old)),
                    old_style,
                )
            }),
            name,
            is_lit,
        }
    }

    /// The cells between brackets.
    fn grid(
        &self,
        writer: &Writer,
        block: &str,
        names: Vec<Vec<String>>,
        style: Style,
        spots: &mut Vec<Spot>,
    ) -> Boxed {
        let em = style.size;
        let rows: Vec<Vec<SetCell>> = names
            .into_iter()
            .map(|row| {
                row.into_iter()
                    .map(|name| self.cell(writer, block, name, style))
                    .collect()
            })
            .collect();
        let size_of = |cell: &SetCell| {
            let old = cell.old.as_ref().map_or(Vec2::ZERO, |old| old.size);
            vec2(
                cell.value
                    .size
                    .x
                    .max(old.x)
                    .max(if cell.may_change { 2.6 * em } else { 0.8 * em }),
                cell.value.size.y + old.y,
            ) + vec2(0.5, 0.2) * em
        };
        let widths: Vec<f32> = (0..rows[0].len())
            .map(|column| {
                rows.iter()
                    .map(|row| size_of(&row[column]).x)
                    .fold(0.0, f32::max)
            })
            .collect();
        let mut grid = Boxed::default();
        let mut y = 0.1 * em;
        for row in rows {
            let height = row.iter().map(|cell| size_of(cell).y).fold(0.0, f32::max);
            let mut x = 0.25 * em;
            for (cell, width) in row.into_iter().zip(&widths) {
                let rect = Rect::from_min_size(pos2(x, y), vec2(*width, height));
                if cell.is_lit {
                    grid.figure.rect(
                        rect.shrink(0.04 * em),
                        0.2 * em,
                        Ink::new(writer.palette.selection, 0.36),
                    );
                }
                let mut top = rect.center().y - (size_of(&cell).y - 0.2 * em) / 2.0;
                for part in [Some(cell.value), cell.old].into_iter().flatten() {
                    let at = pos2(rect.center().x - part.size.x / 2.0, top);
                    top += part.size.y;
                    grid.add(part, at);
                }
                spots.push(Spot {
                    rect,
                    thing: Thing::Cell(cell.name),
                });
                x += width;
            }
            y += height;
        }
        grid.size = vec2(widths.iter().sum::<f32>() + 0.5 * em, y + 0.1 * em);
        for (edge, inwards) in [(0.05 * em, 0.3 * em), (grid.size.x - 0.05 * em, -0.3 * em)] {
            let corners = [
                pos2(edge + inwards, 0.0),
                pos2(edge, 0.0),
                pos2(edge, grid.size.y),
                pos2(edge + inwards, grid.size.y),
            ];
            grid.figure
                .line(corners, Pen::new(0.07 * em, writer.palette.weak));
        }
        grid
    }

    /// Each matrix or vector has its name above it.
    pub fn set(&self, writer: &Writer, style: Style, spots: &mut Vec<Spot>) -> Boxed {
        struct Factor {
            body: Boxed,
            title: Option<Boxed>,
            spots: Vec<Spot>,
        }
        let factor = |word: &str| {
            let names = cell_names(word, writer.values);
            let mut spots = Vec::new();
            if names.is_empty() {
                if word
                    .chars()
                    .all(|letter| letter.is_ascii_alphanumeric() || letter == '_')
                {
                    writer.report(
                        Severity::Error,
                        "card.product",
                        format!("there is no matrix or vector named `{word}`"),
                    );
                }
                return Factor {
                    body: writer.set("card.product", word, style, f32::INFINITY),
                    title: None,
                    spots,
                };
            }
            let title = writer.own_words(&if word == "ndc" {
                "NDC".to_owned()
            } else {
                word.replace('_', " ")
            });
            let title = writer.set_plain(
                &title,
                Style {
                    size: (0.85 * style.size).round(),
                    is_bold: true,
                    colour: writer.palette.weak,
                    ..style
                },
            );
            Factor {
                body: self.grid(writer, word, names, style, &mut spots),
                title: Some(title),
                spots,
            }
        };
        let words = self.text.split_whitespace().take(MAX_FACTORS).collect();
        let vectors = writer.values.stage.scene.convention.vectors;
        let factors: Vec<Factor> = in_order(words, vectors).into_iter().map(factor).collect();
        let title_height = 1.15 * style.size;
        let height = factors
            .iter()
            .map(|factor| factor.body.size.y)
            .fold(0.0, f32::max);
        let mut product = Boxed::default();
        let mut x = 0.0;
        for Factor {
            body,
            title,
            spots: own_spots,
        } in factors
        {
            let width = body
                .size
                .x
                .max(title.as_ref().map_or(0.0, |title| title.size.x));
            let at = pos2(
                x + (width - body.size.x) / 2.0,
                title_height + (height - body.size.y) / 2.0,
            );
            if let Some(title) = title {
                let title_at = pos2(x + (width - title.size.x) / 2.0, at.y - title_height);
                product.add(title, title_at);
            }
            spots.extend(own_spots.into_iter().map(|spot| Spot {
                rect: spot.rect.translate(at.to_vec2()),
                ..spot
            }));
            product.add(body, at);
            x += width + 0.3 * style.size;
        }
        product
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn row_vectors_stand_on_the_left() {
        let words = "P · V · world = clip → ndc".split(' ').collect();
        assert_eq!(
            in_order(words, Vectors::Row).join(" "),
            "world · V · P = clip → ndc"
        );
    }
}
