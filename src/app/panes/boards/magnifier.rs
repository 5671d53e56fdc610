//! A few pixels of the Camera view, large enough to click.

use crate::app::desk::Desk;
use crate::app::style::ToColor;
use crate::scene::Pane;
use crate::views::Views;
use egui::{Id, Rect, Sense, StrokeKind, Ui, Vec2, WidgetInfo, accesskit::Role, vec2};
use glam::{IVec2, ivec2};

/// How many pixels are shown on each side of the chosen one.
const REACH: IVec2 = ivec2(8, 6);

pub fn show(desk: &mut Desk, ui: &Ui, views: &Views) {
    let Some(picture) = views.get(Pane::Camera).map(|view| view.picture()) else { return };
    let (room, size) = (super::below_title(ui, 6.0), picture.size());
    let centre = desk.scene.show.magnified_pixel(size).as_ivec2();
    let side = (room.size() / vec2((2 * REACH.x + 1) as f32, (2 * REACH.y + 1) as f32)).min_elem().floor().max(1.0);
    let cell = |offset: IVec2| {
        Rect::from_center_size(
            room.center().round() + vec2(offset.x as f32, offset.y as f32) * side,
            Vec2::splat(side - 1.0),
        )
    };

    let response = ui.interact(room, Id::unique("magnifier"), Sense::CLICK);
    response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "Magnifier view"));
    let click = response.interact_pointer_pos().filter(|_| response.clicked());
    for offset in (-REACH.y..=REACH.y).flat_map(|y| (-REACH.x..=REACH.x).map(move |x| ivec2(x, y))) {
        let pixel = centre + offset;
        if pixel.min_element() >= 0 && pixel.cmplt(size.as_ivec2()).all() {
            ui.painter().rect_filled(cell(offset), 0.0, picture.at(pixel.x as usize, pixel.y as usize).egui());
            if click.is_some_and(|at| cell(offset).expand(0.5).contains(at)) {
                desk.scene.show.magnified = (pixel.as_dvec2() + 0.5) / size.as_dvec2();
            }
        }
    }
    for (width, colour) in [(6.0, desk.palette.view), (3.0, desk.palette.text)] {
        ui.painter().rect_stroke(cell(IVec2::ZERO), 0.0, (width, colour.egui()), StrokeKind::Outside);
    }
}
