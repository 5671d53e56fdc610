//! The fonts that a document uses, and the glyphs that it needs of each.

use super::drawing::TextRun;
use crate::figure::Face;
use crate::host::Host;
use skrifa::instance::{LocationRef, Size};
use skrifa::{FontRef, MetadataProvider};
use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};
use subsetter::GlyphRemapper;

/// A glyph of a font's subset.
#[derive(Clone, Copy)]
pub struct UsedGlyph {
    pub id: u16,
    /// In ems.
    pub advance: f32,
}

pub struct Typeface {
    /// None for one of the system's.
    pub face: Option<Face>,
    file: Cow<'static, [u8]>,
    index: u32,
    remapper: GlyphRemapper,
    pub glyphs: BTreeMap<char, UsedGlyph>,
}

impl Typeface {
    fn new(face: Option<Face>, file: Cow<'static, [u8]>, index: u32) -> Self {
        Self {
            face,
            file,
            index,
            remapper: GlyphRemapper::new(),
            glyphs: BTreeMap::new(),
        }
    }

    pub fn original(&self) -> Option<FontRef<'_>> {
        FontRef::from_index(&self.file, self.index).ok()
    }

    fn take(&mut self, letter: char) -> Option<UsedGlyph> {
        if !self.glyphs.contains_key(&letter) {
            let font = self.original()?;
            let id = font.charmap().map(letter)?;
            let advance = font
                .glyph_metrics(Size::new(1000.0), LocationRef::default())
                .advance_width(id)?
                / 1000.0;
            let glyph = UsedGlyph {
                id: self.remapper.remap(id.to_u32().try_into().ok()?),
                advance,
            };
            self.glyphs.insert(letter, glyph);
        }
        self.glyphs.get(&letter).copied()
    }

    /// With only the glyphs that were used.
    pub fn subset(&self) -> Result<Vec<u8>, String> {
        subsetter::subset(&self.file, self.index, &self.remapper)
            .map_err(|error| format!("a font cannot be embedded ({error})"))
    }
}

/// A stretch of text in one font.
pub struct Span {
    /// An index into the typefaces.
    pub typeface: usize,
    pub text: String,
    pub glyphs: Vec<UsedGlyph>,
}

impl Span {
    /// In ems.
    pub fn advance(&self) -> f32 {
        self.glyphs.iter().map(|glyph| glyph.advance).sum()
    }
}

pub struct SetRun {
    pub spans: Vec<Span>,
    /// Brings it to the width that it has on the screen.
    pub stretch: f32,
}

pub struct Typefaces<'a> {
    host: &'a dyn Host,
    pub all: Vec<Typeface>,
    /// No font has these.
    missing: BTreeSet<char>,
}

impl<'a> Typefaces<'a> {
    pub fn new(host: &'a dyn Host) -> Self {
        Self {
            host,
            all: Vec::new(),
            missing: BTreeSet::new(),
        }
    }

    fn index_of(&mut self, face: Face) -> usize {
        self.all
            .iter()
            .position(|known| known.face == Some(face))
            .unwrap_or_else(|| {
                self.all.push(Typeface::new(Some(face), face.file(), 0));
                self.all.len() - 1
            })
    }

    /// From the face itself, or as on the screen from the regular one, or else from the system's fonts.
    fn find(&mut self, face: Face, letter: char) -> Option<(usize, UsedGlyph)> {
        let built_in = [self.index_of(face), self.index_of(Face::Regular)];
        let of_system: Vec<usize> = (0..self.all.len())
            .filter(|&index| self.all[index].face.is_none())
            .collect();
        let known = built_in
            .into_iter()
            .chain(of_system)
            .find_map(|index| Some((index, self.all[index].take(letter)?)));
        if known.is_some() || self.missing.len() > 12 || !self.missing.insert(letter) {
            return known;
        }
        let file = self.host.font_with(letter)?;
        self.missing.remove(&letter);
        self.all
            .push(Typeface::new(None, file.bytes.into(), file.index));
        let index = self.all.len() - 1;
        Some((index, self.all[index].take(letter)?))
    }

    pub fn set(&mut self, run: &TextRun) -> SetRun {
        let mut spans: Vec<Span> = Vec::new();
        for letter in run
            .text
            .chars()
            .filter(|letter| !letter.is_control())
            .map(|letter| if letter == '\u{A0}' { ' ' } else { letter })
        {
            let Some((letter, (typeface, glyph))) = [letter, '□']
                .into_iter()
                .find_map(|letter| Some((letter, self.find(run.face, letter)?)))
            else {
                continue;
            };
            if spans.last().is_none_or(|span| span.typeface != typeface) {
                spans.push(Span {
                    typeface,
                    text: String::new(),
                    glyphs: Vec::new(),
                });
            }
            if let Some(span) = spans.last_mut() {
                span.text.push(letter);
                span.glyphs.push(glyph);
            }
        }
        let stretch = run.width / (run.size * spans.iter().map(Span::advance).sum::<f32>());
        SetRun {
            stretch: if stretch.is_normal() && run.text.chars().count() > 1 {
                stretch.clamp(0.8, 1.2)
            } else {
                1.0
            },
            spans,
        }
    }
}
