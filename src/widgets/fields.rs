//! Numbers that can be typed or dragged.

use super::style::{ROW, ToColor, font};
use crate::figure::Palette;
use crate::scene::Wording;
use crate::theory::number;
use egui::{DragValue, Rect, Response, RichText, Ui, vec2};
use glam::DVec3;

/// How long a complaint about what was typed stays beside its field.
const COMPLAINT_SECONDS: f64 = 6.0;

#[derive(Clone)]
struct Complaint {
    text: String,
    until: f64,
}

/// Shows `value` in `rect`, as `text_of` words it. A drag changes it by `speed` a point.
pub fn number_field(
    ui: &mut Ui,
    rect: Rect,
    name: &str,
    value: &mut f64,
    text_of: impl Fn(f64) -> String,
    speed: f64,
    prefix: Option<RichText>,
) -> Response {
    let held = *value;
    let refusal = std::cell::Cell::new(None);
    let is_cancelled = was_escape_just_pressed(ui);
    let parse = |typed: &str| {
        // Text that was not touched keeps the digits that it does not show.
        if typed == text_of(held) || is_cancelled {
            return Some(held);
        }
        let parsed = number::parse_typed(typed.trim_end_matches(['m', ' ']));
        parsed.map_err(|error| refusal.set(Some(error))).ok()
    };
    let get_set = |new: Option<f64>| {
        *value = new.unwrap_or(*value);
        *value
    };
    let mut field = DragValue::from_get_set(get_set)
        .speed(if speed.is_normal() { speed } else { 0.01 })
        .update_while_editing(false)
        .custom_formatter(|value, _| text_of(value))
        .custom_parser(parse)
        .clamp_existing_to_range(false)
        .clip_text(true);
    if let Some(prefix) = prefix {
        field = field.prefix(prefix);
    }
    let response = super::basic::within(ui, name, rect, |ui| {
        ui.spacing_mut().button_padding.x = 2.0;
        ui.spacing_mut().interact_size = rect.size().max(egui::Vec2::ZERO);
        ui.add_sized(ui.spacing().interact_size, field)
    });
    super::basic::name(&response, name);
    complain(ui, &response, refusal.take());
    if response.has_focus() {
        ui.data_mut(|data| data.insert_temp(typing_key(), response.id));
    }
    response
}

fn typing_key() -> egui::Id {
    egui::Id::unique("number being typed")
}

/// Whether a number field has the keyboard.
pub fn is_number_being_typed(ctx: &egui::Context) -> bool {
    let focused = ctx.memory(|memory| memory.focused());
    focused.is_some() && focused == ctx.data(|data| data.get_temp(typing_key()))
}

/// egui hands over what was typed up to a frame after the key.
fn was_escape_just_pressed(ui: &Ui) -> bool {
    let id = egui::Id::unique("last escape");
    let pass = ui.ctx().cumulative_pass_nr();
    if ui.input(|input| input.key_pressed(egui::Key::Escape)) {
        ui.data_mut(|data| data.insert_temp(id, pass));
    }
    ui.data(|data| data.get_temp::<u64>(id))
        .is_some_and(|pressed| pass <= pressed + 1)
}

/// Says for a while why what was typed was not taken.
fn complain(ui: &Ui, field: &Response, refusal: Option<number::TypingError>) {
    let id = field.id.with("complaint");
    let now = ui.input(|input| input.time);
    if let Some(refusal) = refusal {
        let text = crate::mesh::file::printable(&refusal.to_string(), 120);
        ui.data_mut(|data| {
            data.insert_temp(
                id,
                Complaint {
                    text,
                    until: now + COMPLAINT_SECONDS,
                },
            )
        });
    }
    let Some(complaint) = ui.data(|data| data.get_temp::<Complaint>(id)) else {
        return;
    };
    if now >= complaint.until || field.changed() || egui::Popup::is_any_open(ui.ctx()) {
        return ui.data_mut(|data| data.remove::<Complaint>(id));
    }
    ui.request_repaint_after_secs((complaint.until - now) as f32);
    let area = egui::Area::new(id)
        .order(egui::Order::Tooltip)
        .interactable(false)
        .fade_in(false);
    area.fixed_pos(field.rect.left_bottom() + vec2(0.0, 3.0))
        .show(ui.ctx(), |ui| {
            let text = RichText::new(complaint.text).color(ui.visuals().error_fg_color);
            egui::Frame::popup(ui.style()).show(ui, |ui| ui.add(egui::Label::new(text).extend()));
        });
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
    Wording { label: name, tip }: Wording,
    vector: &mut DVec3,
    speed: f64,
    palette: &Palette,
) -> bool {
    let width = (rect.width() - 8.0) / 3.0;
    let mut dragged = false;
    for (axis, letter) in ["x", "y", "z"].into_iter().enumerate() {
        let field = Rect::from_min_size(
            rect.min + vec2((width + 4.0) * axis as f32, 0.0),
            vec2(width, ROW),
        );
        let prefix = RichText::new(format!("{letter} "))
            .font(font(13.0))
            .color(palette.axes[axis].egui());
        let whole = number::short(vector[axis], 9);
        let response = number_field(
            ui,
            field,
            &format!("{name} {letter}"),
            &mut vector[axis],
            brief,
            speed,
            Some(prefix),
        );
        dragged |= response
            .on_hover_text(format!("{tip}: {letter} = {whole}"))
            .dragged();
    }
    dragged
}
