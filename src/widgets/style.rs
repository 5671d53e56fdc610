//! Fonts, sizes and egui's colours.

use crate::figure::Theme;
pub use crate::figure::screen::ToColor;
use crate::figure::{Face, Font};
use egui::{Context, FontData, FontDefinitions, FontId, Stroke, TextStyle, vec2};
use std::borrow::Cow;
use std::sync::Arc;

pub const BODY: f32 = 15.0;
pub const ROW: f32 = 23.0;

pub fn font(size: f32) -> FontId {
    Font::regular(size).into()
}

pub fn bold(size: f32) -> FontId {
    Font::bold(size).into()
}

pub fn install_fonts(ctx: &Context) {
    // A typed number is taken when its field loses the keyboard, which must be before the click acts.
    ctx.options_mut(|options| {
        options.input_options.surrender_focus_on = egui::SurrenderFocusOn::Presses
    });
    let mut fonts = FontDefinitions::empty();
    for face in Face::all() {
        let data = match face.file() {
            Cow::Borrowed(file) => FontData::from_static(file),
            Cow::Owned(file) => FontData::from_owned(file),
        };
        fonts
            .font_data
            .insert(face.name().to_owned(), Arc::new(data));
        let mut with_fallback = vec![face.name().to_owned(), Face::Regular.name().to_owned()];
        with_fallback.dedup();
        fonts.families.insert(face.into(), with_fallback);
    }
    ctx.set_fonts(fonts);
    ctx.options_mut(|options| {
        options.zoom_with_keyboard = false;
        options.tessellation_options.prerasterized_discs = false;
    });
}

pub fn apply(ctx: &Context, theme: Theme) {
    let palette = theme.palette();
    let egui_theme = if theme == Theme::Dark {
        egui::Theme::Dark
    } else {
        egui::Theme::Light
    };
    ctx.set_theme(egui_theme);
    ctx.style_mut_of(egui_theme, |style| {
        style.text_styles = [
            (TextStyle::Small, font(13.0)),
            (TextStyle::Body, font(BODY)),
            (TextStyle::Button, font(BODY)),
            (TextStyle::Heading, bold(19.0)),
            (TextStyle::Monospace, bold(BODY)),
        ]
        .into();
        style.spacing.item_spacing = vec2(6.0, 5.0);
        style.spacing.button_padding = vec2(7.0, 2.0);
        style.spacing.interact_size = vec2(24.0, ROW);
        style.spacing.icon_width = 16.0;
        style.spacing.scroll = egui::style::ScrollStyle::thin();
        style.interaction.selectable_labels = false;

        let visuals = &mut style.visuals;
        // A blinking caret would keep an idle window drawing.
        visuals.text_cursor.blink = false;
        visuals.panel_fill = palette.panel.egui();
        visuals.window_fill = palette.panel.egui();
        visuals.window_stroke = Stroke::new(1.0, palette.border.egui());
        // Soft shadows are large blended areas, which a CPU pays for by the pixel.
        visuals.window_shadow = egui::Shadow::NONE;
        visuals.popup_shadow = egui::Shadow::NONE;
        visuals.extreme_bg_color = palette.view.egui();
        visuals.faint_bg_color = palette.panel.mix(palette.control, 0.5).egui();
        visuals.weak_text_color = Some(palette.weak.egui());
        visuals.error_fg_color = palette.error.egui();
        visuals.warn_fg_color = palette.near.egui();
        visuals.selection.bg_fill = palette.selection.egui();
        visuals.selection.stroke.color = palette.text.egui();
        let widgets = &mut visuals.widgets;
        widgets.noninteractive.fg_stroke.color = palette.text.egui();
        widgets.noninteractive.bg_stroke.color = palette.border.egui();
        for (widget, lift) in [
            (&mut widgets.inactive, 0.0),
            (&mut widgets.hovered, 0.6),
            (&mut widgets.active, 1.0),
            (&mut widgets.open, 0.6),
        ] {
            let fill = palette.control.mix(palette.border, lift).egui();
            widget.bg_fill = fill;
            widget.weak_bg_fill = fill;
            widget.fg_stroke.color = palette.text.egui();
            widget.corner_radius = 4.into();
            widget.expansion = 0.0;
        }
    });
}
