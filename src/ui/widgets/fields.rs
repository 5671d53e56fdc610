//! Numbers that can be typed or dragged.

use crate::theory::number;
use crate::ui::style::{ROW, ToColor, font};
use crate::views::Palette;
use egui::{DragValue, Rect, Response, RichText, Ui, vec2};
use glam::DVec3;

/// Shows `value` as `text` in `rect`. A drag changes it by `speed` a point.
pub fn number_field(
    ui: &mut Ui,
    rect: Rect,
    name: &str,
    value: &mut f64,
    text: String,
    speed: f64,
    prefix: Option<RichText>,
) -> Response {
    let (held, shown) = (*value, text.clone());
    // Text that was not touched keeps the digits that it does not show.
    let parse =
        move |typed: &str| if typed == shown { Some(held) } else { number::parse(typed.trim_end_matches(['m', ' '])) };
    let get_set = |new: Option<f64>| {
        *value = new.unwrap_or(*value);
        *value
    };
    let field = DragValue::from_get_set(get_set)
        .speed(if speed.is_normal() { speed } else { 0.01 })
        .update_while_editing(false);
    let field = field
        .custom_formatter(move |_, _| text.clone())
        .custom_parser(parse)
        .clamp_existing_to_range(false)
        .clip_text(true);
    let response = crate::ui::layout::within(ui, name, rect, |ui| {
        (ui.spacing_mut().button_padding.x, ui.spacing_mut().interact_size) = (2.0, rect.size().max(egui::Vec2::ZERO));
        ui.add_sized(ui.spacing().interact_size, prefix.into_iter().fold(field, DragValue::prefix))
    });
    super::name(&response, name);
    response
}

/// At most five characters and a sign, which is what a third of a row can hold.
fn brief(value: f64) -> String {
    match value.abs() {
        0.0..0.005 | 1e5.. => number::short(value, 1),
        0.005..1.0 => number::short((value * 100.0).round() / 100.0, 2),
        1.0..100.0 => number::short(value, 3),
        _ => number::short(value.round(), 5),
    }
}

/// Three fields across `rect`, named "`name` x" and so on. Returns whether one is being dragged.
pub fn vector_fields(
    ui: &mut Ui,
    rect: Rect,
    [name, tip]: [&str; 2],
    vector: &mut DVec3,
    speed: f64,
    palette: &Palette,
) -> bool {
    let (width, mut dragged) = ((rect.width() - 8.0) / 3.0, false);
    for (axis, letter) in ["x", "y", "z"].into_iter().enumerate() {
        let field = Rect::from_min_size(rect.min + vec2((width + 4.0) * axis as f32, 0.0), vec2(width, ROW));
        let prefix = RichText::new(format!("{letter} ")).font(font(13.0)).color(palette.axes[axis].egui());
        let (text, whole) = (brief(vector[axis]), number::short(vector[axis], 9));
        let response =
            number_field(ui, field, &format!("{name} {letter}"), &mut vector[axis], text, speed, Some(prefix));
        dragged |= response.on_hover_text(format!("{tip}: {letter} = {whole}")).dragged();
    }
    dragged
}
