//! The App together with egui and the painter: input goes in, pixels come out.

use super::missing_letters::MissingLetters;
use super::painter::{Painter, tessellate};
use super::state::App;
use crate::mesh::Picture;
use crate::widgets::style;
use egui::{Context, FullOutput, Pos2, RawInput, Rect, ViewportId, vec2};
use glam::UVec2;

pub struct Screen {
    pub ctx: Context,
    pub app: App,
    /// While this is set, a frame leaves its shapes here and paints no pixels.
    pub kept_shapes: Option<Vec<egui::epaint::ClippedShape>>,
    painter: Painter,
    missing_letters: MissingLetters,
}

impl Screen {
    pub fn new(app: App) -> Self {
        let ctx = Context::default();
        style::install_fonts(&ctx);
        Self {
            ctx,
            app,
            painter: Painter::default(),
            kept_shapes: None,
            missing_letters: MissingLetters::default(),
        }
    }

    pub fn picture(&self) -> &Picture {
        &self.painter.canvas
    }

    /// Runs and paints one frame of `size` pixels. The output's shapes and textures have been used up.
    pub fn frame(&mut self, mut input: RawInput, size: UVec2, scale_factor: f32) -> FullOutput {
        let start = self.app.host.seconds();
        let pixels = vec2(size.x as f32, size.y as f32);
        let zoom = self.app.zoom_for(pixels / scale_factor);
        self.ctx.options_mut(|options| options.zoom_factor = zoom);
        input.screen_rect = Some(Rect::from_min_size(
            Pos2::ZERO,
            pixels / (scale_factor * zoom),
        ));
        // The font atlas fills up as type changes size. Only a 4K slide or a large export needs one of 64 MB.
        input.max_texture_side = Some(if scale_factor * zoom > 2.5 {
            4096
        } else {
            2048
        });
        input
            .viewports
            .entry(ViewportId::ROOT)
            .or_default()
            .native_pixels_per_point = Some(scale_factor);

        let views_drawn = self.app.views.drawn;
        let mut output = self.ctx.run_ui(input, |ui| self.app.ui(ui));
        self.painter.update_textures(&mut output.textures_delta);
        let has_new_font = self
            .missing_letters
            .fetch(&self.ctx, &output.shapes, &*self.app.host);
        if let Some(kept) = &mut self.kept_shapes {
            *kept = std::mem::take(&mut output.shapes);
            return output;
        }
        let primitives = tessellate(
            &self.ctx,
            std::mem::take(&mut output.shapes),
            output.pixels_per_point,
        );
        self.painter
            .paint(&primitives, output.pixels_per_point, size, &self.app.views);

        if self.app.views.drawn != views_drawn && self.app.views.wants_refining() {
            self.app.frame_milliseconds = (self.app.host.seconds() - start) as f32 * 1000.0;
        }
        if has_new_font || self.app.zoom_for(pixels / scale_factor) != zoom {
            for viewport in output.viewport_output.values_mut() {
                viewport.repaint_delay = std::time::Duration::ZERO;
            }
        }
        output
    }
}
