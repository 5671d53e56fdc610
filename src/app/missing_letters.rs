//! Fetches fonts from the system for letters that the built-in ones lack.

use crate::figure::Face;
use crate::host::Host;
use egui::epaint::text::{FontInsert, FontPriority, InsertFontFamily};
use egui::{Context, FontData, Shape, epaint::ClippedShape};
use std::collections::BTreeSet;

/// A font for Chinese is 20 MB.
const MAX_FONTS: usize = 6;
/// Each search for a letter that no font has reads them all.
const MAX_FAILURES: usize = 12;

#[derive(Default)]
pub struct MissingLetters {
    tried: BTreeSet<char>,
    fonts: usize,
    failures: usize,
}

impl MissingLetters {
    /// Looks through a frame's text. Returns whether a font was added, which the next frame will use.
    pub fn fetch(&mut self, ctx: &Context, shapes: &[ClippedShape], host: &dyn Host) -> bool {
        let texts = shapes.iter().filter_map(|clipped| match &clipped.shape {
            Shape::Text(text) => Some(text.galley.text()),
            _ => None,
        });
        for letter in texts.filter(|text| !text.is_ascii()).flat_map(str::chars) {
            // The private use area holds pieces of the formulas' own fonts.
            let is_private = ('\u{E000}'..'\u{F900}').contains(&letter);
            if letter < '\u{500}'
                || is_private
                || self.fonts == MAX_FONTS
                || self.failures == MAX_FAILURES
                || !self.tried.insert(letter)
            {
                continue;
            }
            let has_it = |face: Face| {
                ctx.fonts_mut(|fonts| {
                    fonts.has_glyph(&egui::FontId::new(15.0, face.into()), letter)
                })
            };
            if [Face::Regular, Face::Math("Main-Regular")]
                .into_iter()
                .any(has_it)
            {
                continue;
            }
            let Some(file) = host.font_with(letter) else {
                self.failures += 1;
                continue;
            };
            self.fonts += 1;
            let families = Face::all()
                .map(|face| InsertFontFamily {
                    family: face.into(),
                    priority: FontPriority::Lowest,
                })
                .collect();
            ctx.add_font(FontInsert::new(
                &format!("system {}", self.fonts),
                FontData {
                    index: file.index,
                    ..FontData::from_owned(file.bytes)
                },
                families,
            ));
            return true;
        }
        false
    }
}
