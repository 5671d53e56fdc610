//! A topic's page: the room under the views, and what it may read and edit.

use super::basic::{enabled_button, within};
use super::style::{ToColor, bold};
use super::{controls, editor::SceneEditor, formula};
use crate::figure::formula::{Block, Item, PlacedBlock, fitting_size};
use crate::figure::{plot::Plot, screen::paint};
use crate::host::Host;
use crate::mesh::Rgb;
use crate::scene::Control;
use crate::theory::Vectors;
use crate::views::{Stage, Views};
use egui::{Rect, RichText, Sense, Ui, WidgetInfo, accesskit::Role};

const COLUMN_WIDTH: f32 = 290.0;

pub struct Page<'a, 'e> {
    pub editor: &'a mut SceneEditor<'e>,
    pub ui: &'a mut Ui,
    pub views: &'a Views,
    pub stage: &'a Stage,
    pub host: &'a dyn Host,
    /// What is still free.
    pub rect: Rect,
}

impl Page<'_, '_> {
    /// Takes a column of widgets off the left.
    pub fn column(&mut self, show: impl FnOnce(&mut SceneEditor, &mut Ui)) {
        self.column_of_width(COLUMN_WIDTH.min(0.42 * self.rect.width()), show);
    }

    pub fn column_of_width(&mut self, width: f32, show: impl FnOnce(&mut SceneEditor, &mut Ui)) {
        let rect = self.rect.with_max_x(self.rect.left() + width);
        self.rect.min.x += width + 16.0;
        within(self.ui, "column", rect, |ui| {
            egui::ScrollArea::vertical()
                .auto_shrink(false)
                .show(ui, |ui| show(self.editor, ui))
        });
    }

    /// Takes a row of widgets off the top, as high as it turns out.
    pub fn row(&mut self, name: &str, show: impl FnOnce(&mut SceneEditor, &mut Ui)) {
        let row = within(self.ui, name, self.rect, |ui| {
            ui.horizontal_wrapped(|ui| show(self.editor, ui))
        });
        self.use_down_to(row.response.rect.bottom());
    }

    /// Takes a sentence off the top.
    pub fn sentence(&mut self, text: impl Into<String>, colour: Rgb) {
        let text = RichText::new(text).font(bold(16.0)).color(colour.egui());
        let label = within(self.ui, "sentence", self.rect, |ui| ui.label(text));
        self.use_down_to(label.rect.bottom());
    }

    fn use_down_to(&mut self, y: f32) {
        self.rect.min.y = (y + 4.0).min(self.rect.bottom());
    }

    /// Fills what is free.
    pub fn formula(&mut self, lines: &[Vec<Item>]) -> Vec<PlacedBlock> {
        formula::show(self.ui, self.rect, lines, self.editor.palette)
    }

    /// Row vectors are wide, so with them `rest` takes a second line where that makes the type larger.
    pub fn formula_in_parts(&mut self, start: Vec<Item>, rest: Vec<Item>) -> Vec<PlacedBlock> {
        let two_lines = [start, rest];
        let one_line = [two_lines.concat()];
        let size = |lines: &[Vec<Item>]| fitting_size(self.ui.painter(), self.rect, lines);
        let wraps = self.stage.scene.convention.vectors == Vectors::Row
            && size(&two_lines) > size(&one_line);
        self.formula(if wraps { &two_lines } else { &one_line })
    }

    /// A vector in the scene's notation.
    pub fn vector(&self, title: &str, parts: &[f64]) -> Block {
        Block::vector(
            title,
            parts,
            self.stage.scene.convention.vectors,
            self.editor.palette,
        )
    }

    pub fn plot(&mut self, rect: Rect, plot: &Plot) {
        paint(
            self.ui.painter(),
            plot.figure(rect, self.editor.palette, self.ui.painter()),
        );
        let legend: Vec<_> = plot
            .legend
            .iter()
            .map(|entry| entry.words.as_str())
            .collect();
        let response = self.ui.interact(
            rect,
            self.ui.scope_id().with(legend.first()),
            Sense::hover(),
        );
        response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, legend.join(", ")));
    }
}

/// The slider and the buttons that step an algorithm.
pub fn stepper(editor: &mut SceneEditor, ui: &mut Ui) {
    controls::rows(editor, ui, &[Control::Step]);
    let last = editor.last_step();
    let step = editor.scene.labs.step.min(last);
    ui.horizontal(|ui| {
        for (label, tip, to) in [
            ("Start", "Back to the first step", 0),
            ("◀ Back", "One step back", step.saturating_sub(1)),
            ("Next ▶", "One step on", last.min(step + 1)),
            ("Finish", "On to the result", last),
        ] {
            if enabled_button(ui, to != step, label, tip) {
                editor.scene.labs.step = to;
                editor
                    .scene
                    .sweeps
                    .retain(|sweep| sweep.control != Control::Step);
            }
        }
    });
}
