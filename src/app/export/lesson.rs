//! A lesson's steps as sheets to print, and as a PDF of slides.

use super::drawing::Drawing;
use super::offscreen::{MayGoOn, Offscreen};
use super::pdf::{PdfWriter, Placed};
use crate::app::state::{App, Mode};
use crate::figure::Theme;
use crate::mesh::file::printable;
use crate::scene::Step;
use crate::slides::plain_text;
use egui::{Pos2, Rect, Vec2, vec2};
use glam::{UVec2, uvec2};

/// Across a page of A4, the shaded meshes then have about 280 pixels an inch.
const PIXELS: UVec2 = uvec2(1920, 1080);
const SLIDE_PAGE: Vec2 = vec2(720.0, 405.0);

/// One step after some of its clicks.
pub struct Sheet {
    pub index: usize,
    pub clicks: usize,
    /// For the step's first sheet.
    pub bookmark: Option<String>,
    pub is_last_of_step: bool,
}

/// A question has a sheet of its own. Its answer's caption must not be lost to a later click's.
fn clicks_shown(step: &Step, has_answers: bool, has_every_click: bool) -> Vec<usize> {
    let last = step.slide.clicks();
    match &step.slide.question {
        Some(_) if !has_answers => vec![0],
        _ if has_every_click => (0..=last).collect(),
        None => vec![last],
        Some(_) if step.caption_at(1) != step.caption_at(last) => vec![0, 1],
        Some(_) => vec![0, last],
    }
}

pub struct Printer {
    pub offscreen: Offscreen,
    pub sheets: Vec<Sheet>,
}

impl Printer {
    pub fn new(
        mut app: App,
        theme: Theme,
        has_answers: bool,
        has_every_click: bool,
    ) -> Result<Self, String> {
        let mut sheets = Vec::new();
        for (index, step) in app.workspace.lesson().steps.iter().enumerate() {
            let shown = clicks_shown(step, has_answers, has_every_click);
            let title = Some(printable(&plain_text(&step.title), 200))
                .filter(|title| !title.trim().is_empty())
                .unwrap_or((index + 1).to_string());
            sheets.extend(shown.iter().map(|&clicks| Sheet {
                index,
                clicks,
                bookmark: (clicks == shown[0]).then(|| title.clone()),
                is_last_of_step: Some(&clicks) == shown.last(),
            }));
        }
        if sheets.is_empty() {
            return Err(
                "this is a scene with no steps. Export it as a figure, or write a lesson"
                    .to_owned(),
            );
        }
        app.mode = Mode::Offscreen(None);
        app.presenting = true;
        app.settings.theme = theme;
        Ok(Self {
            offscreen: Offscreen::new(app, PIXELS, 1.0),
            sheets,
        })
    }

    pub fn title(&self) -> String {
        printable(&self.offscreen.screen.app.workspace.lesson().title, 200)
    }

    /// `number` counts the sheets from 0.
    pub fn draw(&mut self, number: usize, may_go_on: MayGoOn) -> Result<Drawing, String> {
        let count = self.sheets.len() as f32;
        let may_go_on = |fraction: f32| may_go_on((number as f32 + fraction) / count);
        if !may_go_on(0.0) {
            return Err("it was cancelled".to_owned());
        }
        let Sheet { index, clicks, .. } = self.sheets[number];
        // By way of the step's start, so that nothing that was tried in the window is printed.
        self.offscreen.go_to(index, 0);
        let scene = self.offscreen.go_to(index, clicks);
        self.offscreen.drawing(&scene, &may_go_on)
    }

    pub fn slides(mut self, may_go_on: MayGoOn) -> Result<Vec<u8>, String> {
        let host = self.offscreen.screen.app.host.clone();
        let mut pdf = PdfWriter::new(&*host);
        for number in 0..self.sheets.len() {
            let slide = Placed {
                drawing: self.draw(number, may_go_on)?,
                rect: Rect::from_min_size(Pos2::ZERO, SLIDE_PAGE),
                has_frame: false,
            };
            pdf.page(
                SLIDE_PAGE,
                &[slide],
                self.sheets[number].bookmark.iter().cloned().collect(),
            );
        }
        pdf.finish(&self.title())
    }
}
