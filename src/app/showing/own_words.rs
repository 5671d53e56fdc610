//! Gives the widgets on a slide the lesson's own words.

use crate::scene::{Vocabulary, vocabulary::phrases_in};
use egui::{Shape, Ui, layers::ShapeIdx};
use std::collections::BTreeSet;

/// Where the next shape will go.
pub fn next_shape(ui: &Ui) -> usize {
    ui.painter().add(Shape::Noop).0
}

/// Replaces the text of all that has been painted since `first`. No widget then needs to know of other languages.
pub fn translate_since(
    ui: &Ui,
    first: usize,
    vocabulary: &Vocabulary,
    phrases: &mut BTreeSet<String>,
) {
    let mut texts = Vec::new();
    ui.ctx().graphics(|layers| {
        for (index, clipped) in layers
            .get(ui.layer_id())
            .into_iter()
            .flat_map(|list| list.all_entries())
            .enumerate()
            .skip(first)
        {
            if let Shape::Text(text) = &clipped.shape {
                texts.push((index, text.clone()));
            }
        }
    });
    for (index, mut text) in texts {
        phrases.extend(phrases_in(text.galley.text()));
        let own = vocabulary.translated(text.galley.text());
        let Some(format) = text
            .galley
            .job
            .sections
            .first()
            .map(|section| section.format.clone())
            .filter(|_| own != text.galley.text())
        else {
            continue;
        };
        text.galley = ui.painter().layout(
            own,
            format.font_id,
            format.color,
            text.galley.job.wrap.max_width.max(200.0),
        );
        ui.ctx().graphics_mut(|layers| {
            layers
                .entry(ui.layer_id())
                .mutate_shape(ShapeIdx(index), |clipped| clipped.shape = text.into())
        });
    }
}
