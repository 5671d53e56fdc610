//! Places labels beside their points so that none covers another, nor a line that matters where that can be helped.

use crate::app::style::{ToColor, bold};
use crate::mesh::Rgb;
use crate::views::Palette;
use egui::{Align2, FontId, Pos2, Rect, Ui, Vec2, vec2};

const PADDING: Vec2 = vec2(4.0, 1.5);

/// Text on a plate that keeps it readable over any picture. Returns the plate.
pub fn chip(ui: &Ui, at: Pos2, anchor: Align2, text: &str, font: FontId, colour: Rgb, palette: &Palette) -> Rect {
    let galley = ui.painter().layout(text.to_owned(), font, colour.egui(), (ui.clip_rect().width() - 44.0).max(60.0));
    let plate = anchor.anchor_size(at, galley.size() + 2.0 * PADDING);
    ui.painter().rect_filled(plate, 4.0, palette.view.egui().gamma_multiply(0.82));
    ui.painter().galley(plate.min + PADDING, galley, colour.egui());
    plate
}

pub fn crosses([from, to]: [Pos2; 2], rect: Rect) -> bool {
    let across = (to - from).rot90();
    Rect::from_two_pos(from, to).intersects(rect)
        && across.dot(rect.center() - from).abs() <= across.abs().dot(rect.size() / 2.0)
}

struct Waiting {
    at: Pos2,
    text: String,
    colour: Rgb,
    centred: bool,
}

pub struct Labels {
    bounds: Rect,
    taken: Vec<Rect>,
    lines: Vec<[Pos2; 2]>,
    waiting: Vec<Waiting>,
}

impl Labels {
    pub fn new(bounds: Rect) -> Self {
        Self { bounds, taken: Vec::new(), lines: Vec::new(), waiting: Vec::new() }
    }

    pub fn keep_clear(&mut self, rect: Rect) {
        self.taken.push(rect);
    }

    pub fn avoid(&mut self, line: [Pos2; 2]) {
        self.lines.push(line);
    }

    /// Labels are placed in the order in which they were added.
    pub fn add(&mut self, at: Pos2, text: impl Into<String>, colour: Rgb) {
        self.waiting.push(Waiting { at, text: text.into(), colour, centred: false });
    }

    pub fn add_centred(&mut self, at: Pos2, text: impl Into<String>, colour: Rgb) {
        self.waiting.push(Waiting { at, text: text.into(), colour, centred: true });
    }

    pub fn show(mut self, ui: &Ui, palette: &Palette) {
        let sides =
            [(1.0, -1.0), (-1.0, -1.0), (1.0, 0.0), (-1.0, 0.0), (0.0, -1.0), (0.0, 1.0), (1.0, 1.0), (-1.0, 1.0)]
                .map(Vec2::from);
        for Waiting { at, text, colour, centred } in
            self.waiting.into_iter().filter(|label| self.bounds.contains(label.at) && !label.text.is_empty())
        {
            let size = ui.painter().layout_no_wrap(text.clone(), bold(14.0), colour.egui()).size() + 2.0 * PADDING;
            let places = [3.0, 11.0, 24.0].into_iter().flat_map(|gap| {
                sides.map(|side| Rect::from_center_size(at + side * (size / 2.0 + Vec2::splat(gap)), size))
            });
            let places =
                centred.then(|| Rect::from_center_size(at, size)).into_iter().chain(places.filter(|_| !centred));
            let free = places.filter(|place| {
                self.bounds.contains_rect(*place) && !self.taken.iter().any(|taken| taken.intersects(*place))
            });
            if let Some(place) = free.min_by_key(|place| self.lines.iter().any(|&line| crosses(line, *place))) {
                self.taken.push(chip(ui, place.min, Align2::LEFT_TOP, &text, bold(14.0), colour, palette));
            }
        }
    }
}

#[test]
fn a_line_crosses_only_the_rectangles_on_its_way() {
    let line = [Pos2::ZERO, Pos2::new(10.0, 10.0)];
    let square = |x, y| Rect::from_center_size(Pos2::new(x, y), Vec2::splat(2.0));
    assert!(crosses(line, square(5.0, 5.0)) && crosses(line, square(5.0, 6.9)));
    assert!(!crosses(line, square(5.0, 7.1)) && !crosses(line, square(12.0, 12.0)));
}
