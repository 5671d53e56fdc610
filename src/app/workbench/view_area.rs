//! The views on screen: their pictures, the figures over them, and the mouse in them.

use super::layout::{Layout, ViewArea};
use super::{handles, navigation};
use crate::figure::{Canvas, Font, screen::paint};
use crate::raster::LARGEST_SIDE;
use crate::scene::{Scene, ViewId};
use crate::theory::Mistake;
use crate::topics::{self, TopicView, ViewBody};
use crate::views::camera::audit_in_words;
use crate::views::{PictureKind, PictureRequest, Placement, Stage, Views, overlay};
use crate::widgets::{SceneEditor, style::ToColor, within};
use egui::{
    Align2, Id, PaintCallback, Rect, Sense, Stroke, Ui, WidgetInfo, accesskit::Role, pos2, vec2,
};
use glam::{UVec2, uvec2};
use std::sync::Arc;

/// The aspect of the view while no view shows the camera's image.
const HIDDEN_ASPECT: f32 = 16.0 / 9.0;

fn pixels_of(rect: Rect, pixels_per_point: f32) -> UVec2 {
    let size = (rect.size() * pixels_per_point).round();
    uvec2(size.x as u32, size.y as u32).clamp(UVec2::ONE, UVec2::splat(LARGEST_SIDE))
}

/// Only a projection whose aspect follows the view depends on the layout.
pub fn camera_image_size(scene: &Scene, layout: &Layout) -> UVec2 {
    let area = layout.views.iter().find(|area| area.view.is_camera_image());
    let view_aspect = area
        .map(|area| area.rect.aspect_ratio())
        .filter(|aspect| aspect.is_normal() && *aspect > 0.0);
    let view_aspect = f64::from(view_aspect.unwrap_or(HIDDEN_ASPECT));
    let aspect = scene.projection.aspect(view_aspect);
    scene
        .image
        .in_pixels(if aspect > 0.0 && aspect.is_finite() {
            aspect
        } else {
            view_aspect
        })
}

/// The largest size of the image's shape that fits the room.
fn fitted(image: UVec2, room: UVec2) -> UVec2 {
    let scale = (room.as_dvec2() / image.as_dvec2()).min_element();
    (image.as_dvec2() * scale)
        .round()
        .as_uvec2()
        .max(UVec2::ONE)
}

pub fn requests(layout: &Layout, image: UVec2, pixels_per_point: f32) -> Vec<PictureRequest> {
    let request = |&ViewArea { view, rect }: &ViewArea| {
        let room = pixels_of(rect, pixels_per_point);
        let size = if view.is_camera_image() {
            fitted(image, room)
        } else {
            room
        };
        Some(PictureRequest {
            id: view.id,
            kind: view.picture_kind()?,
            size,
        })
    };
    layout.views.iter().filter_map(request).collect()
}

pub fn placement(ui: &Ui, views: &Views, area: ViewArea) -> Option<Placement> {
    let view = views.get(area.view.id)?;
    Some(Placement::new(
        view.pipeline?,
        view.shown().size(),
        area.rect,
        ui.pixels_per_point(),
    ))
}

/// Takes the mouse, before the views are drawn.
pub fn interact(editor: &mut SceneEditor, ui: &mut Ui, views: &Views, layout: &Layout) {
    for &area @ ViewArea { view, rect } in &layout.views {
        if let ViewBody::Flat { interact, .. } = view.body {
            within(ui, &format!("{} input", view.label), rect, |ui| {
                interact(editor, ui, views, rect)
            });
            continue;
        }
        let response = ui.interact(
            rect,
            Id::unique(("view", view.id)),
            Sense::CLICK | Sense::DRAG,
        );
        response.widget_info(|| {
            WidgetInfo::labeled(Role::Canvas, true, format!("{} view", view.label))
        });
        let Some((placement, drawn)) = placement(ui, views, area).zip(views.get(view.id)) else {
            continue;
        };
        navigation::navigate(editor, ui, &response, view, &placement);
        if let Some(at) = response
            .interact_pointer_pos()
            .filter(|_| response.clicked() && !response.double_clicked())
        {
            let cursor = layout.views.iter().find_map(|area| area.view.camera_cursor);
            match cursor.filter(|_| view.is_camera_image() && placement.rect.contains(at)) {
                Some(cursor) => (cursor.click)(editor.scene, placement.fraction(at)),
                // The depth image has no fragments of its own.
                None if view.id == ViewId::Depth => {
                    navigation::pick(
                        editor,
                        views.get(ViewId::Camera).unwrap_or(drawn),
                        &placement,
                        at,
                    );
                }
                None => navigation::pick(editor, drawn, &placement, at),
            }
        }
        handles::drag(editor, ui, &drawn.sketch, &placement);
    }
}

/// `is_bare` leaves out titles and buttons, for a picture that goes on a slide.
pub fn show(
    editor: &mut SceneEditor,
    ui: &mut Ui,
    views: &Views,
    stage: &Stage,
    layout: &Layout,
    is_bare: bool,
) {
    let has_other_views =
        layout.views.len() > 1 || topics::topic(stage.scene.show.topic).about().views.len() > 1;
    for &area @ ViewArea { view, rect } in &layout.views {
        within(ui, view.label, rect, |ui| {
            ui.set_clip_rect(rect);
            let placement = placement(ui, views, area);
            if !is_bare
                && (!view.is_observed() || placement.is_none_or(|placement| placement.rect != rect))
            {
                ui.painter()
                    .rect_filled(rect, 0.0, stage.palette.view.egui());
            }
            if let Some(placement) = placement {
                ui.painter().add(PaintCallback {
                    rect: placement.rect,
                    callback: Arc::new(crate::views::PictureId::View(view.id)),
                });
            }
            let mut canvas = Canvas::new(rect, stage.palette, ui.painter());
            canvas.has_handles = !is_bare;
            let corner = Rect::from_min_size(
                pos2(rect.right() - 27.0, rect.top() + 5.0),
                vec2(22.0, 22.0),
            );
            if !is_bare {
                let at = rect.min + vec2(5.0, 5.0);
                canvas.plate(
                    at,
                    Align2::LEFT_TOP,
                    &title(stage, views, view),
                    Font::bold(14.0),
                    stage.palette.text,
                );
                canvas.keep_clear(corner);
            }
            add_figure(
                &|control| editor.is_lit(control),
                stage,
                views,
                view,
                placement,
                &mut canvas,
            );
            paint(ui.painter(), canvas.finish());
            if !is_bare && has_other_views {
                maximise_button(editor, ui, view, corner, layout.views.len() == 1);
            }
        });
    }
}

pub fn add_figure(
    is_lit: &dyn Fn(crate::scene::Control) -> bool,
    stage: &Stage,
    views: &Views,
    view: &TopicView,
    placement: Option<Placement>,
    canvas: &mut Canvas,
) {
    let kind = match view.body {
        ViewBody::Flat { figure, .. } => return figure(stage, views, canvas),
        ViewBody::Picture(kind) => kind,
    };
    let Some((placement, drawn)) = placement.zip(views.get(view.id)) else {
        return;
    };
    match kind {
        PictureKind::Observed { .. } => overlay::sketch(
            &drawn.sketch,
            is_lit,
            !stage.is_on_slide,
            &placement,
            canvas,
        ),
        PictureKind::Depth => overlay::depth_image(stage, &placement, canvas),
        PictureKind::Camera(_) => {
            if view.id == ViewId::Camera {
                overlay::why_empty(stage, drawn, &placement, canvas);
            }
            let of_topic = topics::topic(stage.scene.show.topic)
                .own_views()
                .iter()
                .filter(|_| stage.is_on_slide);
            let cursor = topics::shown_views(&stage.scene)
                .into_iter()
                .chain(of_topic)
                .find_map(|view| view.camera_cursor);
            if let Some(cursor) = cursor.filter(|_| stage.setup.draws()) {
                (cursor.mark)(stage, &placement, canvas);
            }
            overlay::camera_image(stage, &placement, canvas);
        }
    }
}

fn title(stage: &Stage, views: &Views, view: &TopicView) -> String {
    if view.id != ViewId::Camera {
        return view
            .title
            .map_or(view.label.to_owned(), |title| title(stage, views));
    }
    let scene = &stage.scene;
    if let Some(title) = topics::shown_views(scene)
        .into_iter()
        .find_map(|other| other.camera_title)
    {
        return title.to_owned();
    }
    let unusual = scene.drawing.unusual();
    let name = match unusual.is_empty() || topics::topic(scene.show.topic).shows_drawing_switches()
    {
        true => "Camera".to_owned(),
        false => format!("Camera ({})", unusual.join(", ")),
    };
    if scene.mistake != Mistake::None {
        format!("{name}, with a mistake: {}", scene.mistake.label())
    } else if stage.counts_wrong_pixels() && views.unfinished().is_none() {
        format!("{name}: {}", audit_in_words(views.audit(view.id)))
    } else {
        name
    }
}

fn maximise_button(
    editor: &mut SceneEditor,
    ui: &mut Ui,
    view: &TopicView,
    rect: Rect,
    is_maximised: bool,
) {
    let response = ui.interact(rect, Id::unique(("maximise", view.id)), Sense::click());
    response.widget_info(|| {
        WidgetInfo::labeled(Role::Button, true, format!("Maximise {}", view.label))
    });
    let colour = if response.hovered() {
        editor.palette.text
    } else {
        editor.palette.weak
    };
    let icon = rect.shrink2(vec2(4.5, 5.5));
    let stroke = Stroke::new(1.4, colour.egui());
    ui.painter()
        .rect_filled(rect, 4.0, editor.palette.view.egui().gamma_multiply(0.8));
    ui.painter()
        .rect_stroke(icon, 1.0, stroke, egui::StrokeKind::Middle);
    if is_maximised {
        ui.painter()
            .vline(icon.center().x + 1.0, icon.y_range(), stroke);
    }
    let tip = if is_maximised {
        "Back to all views"
    } else {
        "Gives this view the whole area"
    };
    if response.on_hover_text(tip).clicked() {
        editor.scene.show.views = if is_maximised {
            Vec::new()
        } else {
            vec![view.id]
        };
    }
}
