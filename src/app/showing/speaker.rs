//! What the speaker sees on the other monitor: the notes, the next step and the time.

use crate::app::missing_letters::MissingLetters;
use crate::app::{painter::Painter, state::App};
use crate::figure::Figure;
use crate::figure::screen::{ToColor, paint};
use crate::mesh::Picture;
use crate::slides::{Values, Writer};
use crate::widgets::style::{self, bold, font};
use egui::{Align2, Context, Pos2, RawInput, Rect, Ui, vec2};
use glam::UVec2;

const DESIGN_SIZE: egui::Vec2 = vec2(1000.0, 560.0);

pub struct SpeakerScreen {
    ctx: Context,
    painter: Painter,
    missing_letters: MissingLetters,
}

impl Default for SpeakerScreen {
    fn default() -> Self {
        let ctx = Context::default();
        style::install_fonts(&ctx);
        Self {
            ctx,
            painter: Painter::default(),
            missing_letters: MissingLetters::default(),
        }
    }
}

impl SpeakerScreen {
    /// `size` is in pixels.
    pub fn frame(&mut self, app: &mut App, size: UVec2) -> &Picture {
        let pixels = vec2(size.x as f32, size.y as f32);
        let zoom = ((pixels / DESIGN_SIZE).min_elem() * 10.0)
            .floor()
            .clamp(3.0, 40.0)
            / 10.0;
        self.ctx.options_mut(|options| options.zoom_factor = zoom);
        let input = RawInput {
            screen_rect: Some(Rect::from_min_size(Pos2::ZERO, pixels / zoom)),
            max_texture_side: Some(2048),
            ..RawInput::default()
        };
        let mut output = self.ctx.run_ui(input, |ui| show(app, ui));
        self.painter.update_textures(&mut output.textures_delta);
        self.missing_letters
            .fetch(&self.ctx, &output.shapes, &*app.host);
        let primitives =
            crate::app::painter::tessellate(&self.ctx, output.shapes, output.pixels_per_point);
        self.painter
            .paint(&primitives, output.pixels_per_point, size, &app.views);
        &self.painter.canvas
    }
}

fn notes(app: &App, ui: &Ui, room: Rect) {
    let Some((step, stage)) = app.workspace.step().zip(app.stage.as_ref()) else {
        return;
    };
    let values = Values::new(stage, &app.views);
    let writer = Writer::new(&values, &app.workspace.lesson().vocabulary, ui.painter());
    let mut style = writer.style(24.0);
    style.is_bold = true;
    let title = writer.set("title", &step.title, style, room.width());
    let top = room.min + vec2(0.0, title.size.y + 14.0);
    let at_size =
        |size: f32| writer.set("notes", &step.slide.notes, writer.style(size), room.width());
    let notes = [24.0, 20.0, 16.0]
        .into_iter()
        .map(at_size)
        .find(|notes| top.y + notes.size.y < room.bottom())
        .unwrap_or_else(|| at_size(13.0));
    let mut figure = Figure::default();
    figure.add(title.figure, room.min);
    figure.add(notes.figure, top);
    paint(ui.painter(), figure);
}

fn show(app: &mut App, ui: &Ui) {
    let palette = app.settings.theme.palette();
    let screen = ui.content_rect();
    ui.painter().rect_filled(screen, 0.0, palette.panel.egui());
    let (left, right) = screen.shrink(22.0).split_left_right_at_fraction(0.55);
    notes(app, ui, left.with_max_x(left.right() - 22.0));

    let index = app.workspace.step_index();
    let count = app.workspace.lesson().steps.len();
    let clicks_left = app
        .workspace
        .step()
        .map_or(0, |step| step.slide.clicks() - app.workspace.clicks());
    let seconds = (app.host.seconds() - app.showing.tools.started).max(0.0) as u64;
    let text = |at: Pos2, anchor, text: String, font, colour: crate::mesh::Rgb| {
        ui.painter().text(at, anchor, text, font, colour.egui())
    };
    text(
        right.left_top(),
        Align2::LEFT_TOP,
        format!("{}:{:02}", seconds / 60, seconds % 60),
        bold(44.0),
        palette.text,
    );
    text(
        right.right_top() + vec2(0.0, 12.0),
        Align2::RIGHT_TOP,
        format!("{} / {count}", index + 1),
        bold(28.0),
        palette.weak,
    );
    let next = match clicks_left {
        _ if app.showing.tools.is_blank => "The screen is blank".to_owned(),
        0 if index + 1 == count => "This is the last step".to_owned(),
        0 => "Next".to_owned(),
        _ => format!(
            "Next, after {} in this step",
            crate::theory::number::counted(clicks_left, "more click")
        ),
    };
    text(
        right.left_top() + vec2(0.0, 76.0),
        Align2::LEFT_TOP,
        next,
        font(19.0),
        palette.near,
    );
    if index + 1 < count {
        app.show_thumbnail(
            ui,
            index + 1,
            Rect::from_min_size(
                right.left_top() + vec2(0.0, 106.0),
                vec2(right.width(), right.width() * 9.0 / 16.0),
            ),
        );
    }
    text(
        right.left_bottom(),
        Align2::LEFT_BOTTOM,
        "B blank   P pen   E erase   O overview   W workbench".to_owned(),
        font(15.0),
        palette.weak,
    );
}
