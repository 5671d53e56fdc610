//! The views on screen: their pictures, what is drawn over them, and the mouse in them.

mod boards;
mod handles;
mod labels;
mod navigation;
mod overlay;
mod vanishing;

pub use boards::corner_name;

use super::desk::Desk;
use super::layout::{Layout, within};
use super::style::{ToColor, bold};
use crate::scene::{DepthImage, Pane, Scene, Tab, Topic};
use crate::theory::{Mistake, Pipeline};
use crate::views::{Stage, Views, is_camera_image, is_observed};
use egui::emath::GuiRounding;
use egui::{Align2, Id, PaintCallback, Pos2, Rect, Sense, Stroke, Ui, WidgetInfo, accesskit::Role, pos2, vec2};
use glam::{DVec2, DVec3, DVec4, UVec2, Vec4Swizzles, dvec2, uvec2};
use labels::Labels;
use std::sync::Arc;

/// The room for the camera's image while no view shows it.
const HIDDEN_IMAGE: UVec2 = uvec2(640, 360);

fn pixels_of(rect: Rect, pixels_per_point: f32) -> UVec2 {
    let size = (rect.size() * pixels_per_point).round();
    uvec2(size.x as u32, size.y as u32).clamp(UVec2::ONE, UVec2::splat(crate::raster::LARGEST_SIDE))
}

/// The largest image of the projection's aspect that fits every view that shows it.
pub fn camera_image_size(scene: &Scene, layout: &Layout, pixels_per_point: f32) -> UVec2 {
    let rooms = layout
        .panes
        .iter()
        .filter(|(pane, _)| is_camera_image(*pane))
        .map(|(_, rect)| pixels_of(*rect, pixels_per_point));
    let room = rooms.reduce(UVec2::min).unwrap_or(HIDDEN_IMAGE).as_dvec2();
    let aspect = Some(scene.projection.aspect(room.x / room.y)).filter(|aspect| *aspect > 0.0 && aspect.is_finite());
    let aspect = aspect.unwrap_or(room.x / room.y);
    dvec2(room.y * aspect, room.x / aspect).min(room).round().as_uvec2().max(UVec2::ONE)
}

pub fn sizes(layout: &Layout, image: UVec2, pixels_per_point: f32) -> Vec<(Pane, UVec2)> {
    layout
        .panes
        .iter()
        .map(|&(pane, rect)| (pane, if is_camera_image(pane) { image } else { pixels_of(rect, pixels_per_point) }))
        .collect()
}

/// A view's picture as it lies on the screen.
#[derive(Clone, Copy)]
struct Placement {
    rect: Rect,
    pipeline: Pipeline,
}

impl Placement {
    fn of(ui: &Ui, views: &Views, pane: Pane, room: Rect) -> Option<Self> {
        let pipeline = views.get(pane)?.pipeline?;
        let size = vec2(pipeline.image.x as f32, pipeline.image.y as f32) / ui.pixels_per_point();
        Some(Self {
            rect: Rect::from_min_size((room.center() - size / 2.0).round_to_pixels(ui.pixels_per_point()), size),
            pipeline,
        })
    }

    /// In fractions of the picture, from the top left.
    fn fraction(&self, at: Pos2) -> DVec2 {
        let fraction = (at - self.rect.min) / self.rect.size();
        dvec2(fraction.x.into(), fraction.y.into())
    }

    fn pixel(&self, at: Pos2) -> DVec2 {
        self.fraction(at) * self.pipeline.image.as_dvec2()
    }

    fn at_ndc(&self, ndc: DVec2) -> Pos2 {
        let fraction = (self.pipeline.image_from_ndc(ndc) / self.pipeline.image.as_dvec2()).as_vec2();
        self.rect.lerp_inside(vec2(fraction.x, fraction.y))
    }

    /// None behind the eye.
    fn at(&self, point: DVec3) -> Option<Pos2> {
        let clip = self.pipeline.clip_from_world() * point.extend(1.0);
        Some(self.at_ndc(clip.xy() / clip.w)).filter(|at| clip.w > 0.0 && at.is_finite())
    }

    /// The part of a line between two homogeneous points that lies in the picture.
    fn segment(&self, ends: [DVec4; 2]) -> Option<[Pos2; 2]> {
        let mut clipper = crate::raster::reference::clip::Clipper::default();
        let mut left = clipper.clip_positions(ends.map(|end| self.pipeline.clip_from_world() * end), None);
        let ends = [left.next()?, left.next()?];
        Some(ends.map(|clip| self.at_ndc(clip.xy() / clip.w))).filter(|ends| ends.iter().all(|end| end.is_finite()))
    }

    /// The world point under `at`, at a distance along the view axis.
    fn point_under(&self, at: Pos2, distance: f64) -> DVec3 {
        let view = self.pipeline.unproject(self.pipeline.ndc_from_image(self.pixel(at)), distance);
        self.pipeline.view_from_world.inverse().transform_point3(view)
    }
}

/// Takes the mouse, before the views are drawn.
pub fn interact(desk: &mut Desk, ui: &mut Ui, views: &Views, layout: &Layout) {
    for &(pane, rect) in layout.panes.iter().filter(|(pane, _)| is_observed(*pane) || is_camera_image(*pane)) {
        let response = ui.interact(rect, Id::unique(("pane", pane)), Sense::CLICK | Sense::DRAG);
        response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, format!("{} view", pane.label())));
        let Some((placement, view)) = Placement::of(ui, views, pane, rect).zip(views.get(pane)) else { continue };
        navigation::navigate(desk, ui, &response, pane, &placement);
        if let Some(at) = response.interact_pointer_pos().filter(|_| response.clicked() && !response.double_clicked()) {
            navigation::pick(
                desk,
                if pane == Pane::Depth { views.get(Pane::Camera).unwrap_or(view) } else { view },
                pane,
                &placement,
                at,
            );
        }
        handles::drag(desk, ui, &view.sketch, &placement);
    }
}

/// `bare` leaves out titles and buttons, for a picture that goes on a slide.
pub fn show(desk: &mut Desk, ui: &mut Ui, views: &Views, stage: &Stage, layout: &Layout, bare: bool) {
    for &(pane, rect) in &layout.panes {
        within(ui, pane.label(), rect, |ui| {
            ui.set_clip_rect(rect);
            let (placement, mut labels) = (Placement::of(ui, views, pane, rect), Labels::new(rect));
            if !is_observed(pane) {
                ui.painter().rect_filled(rect, 0.0, desk.palette.view.egui());
            }
            if let Some(placement) = placement {
                ui.painter().add(PaintCallback { rect: placement.rect, callback: Arc::new(pane) });
            }
            if !bare {
                labels.keep_clear(labels::chip(
                    ui,
                    rect.min + vec2(5.0, 5.0),
                    Align2::LEFT_TOP,
                    &title(stage, views, pane),
                    bold(14.0),
                    desk.palette.text,
                    desk.palette,
                ));
            }
            match placement.zip(views.get(pane)) {
                Some((placement, view)) if is_observed(pane) => {
                    overlay::sketch(desk, ui, &view.sketch, &placement, &mut labels)
                }
                Some((placement, view)) => overlay::camera(ui, stage, pane, view, &placement, &mut labels),
                None => boards::show(desk, ui, views, stage, pane, &mut labels),
            }
            if !bare && (layout.panes.len() > 1 || stage.scene.show.topic.info().panes.len() > 1) {
                let corner = Rect::from_min_size(pos2(rect.right() - 27.0, rect.top() + 5.0), vec2(22.0, 22.0));
                labels.keep_clear(corner);
                maximise_button(desk, ui, pane, corner, layout.panes.len() == 1);
            }
            labels.show(ui, desk.palette);
        });
    }
}

fn title(stage: &Stage, views: &Views, pane: Pane) -> String {
    let show = &stage.scene.show;
    let audit = views.get(pane).map(|view| view.counts().audit).unwrap_or_default();
    match pane {
        Pane::Camera if show.panes().contains(&Pane::Affine) => "Perspective-correct".to_owned(),
        Pane::Camera => {
            let mistake = Some(stage.scene.mistake).filter(|&mistake| mistake != Mistake::None);
            let unusual = if show.topic == Topic::ZBuffer { Vec::new() } else { stage.scene.drawing.unusual() };
            let switches = if unusual.is_empty() { String::new() } else { format!(" ({})", unusual.join(", ")) };
            match mistake {
                Some(mistake) => format!("Camera{switches}, with a mistake: {}", mistake.label()),
                None if show.wrong_pixels || show.topic.tab() == Tab::Depth => format!("Camera{switches}: {audit}"),
                None => format!("Camera{switches}"),
            }
        }
        Pane::Cured => format!("{}: {audit}", stage.scene.cure.label()),
        Pane::Depth if show.depth_image == DepthImage::Linear => "Depth buffer, linearised".to_owned(),
        Pane::Spaces => crate::views::spaces::name(stage),
        _ => pane.label().to_owned(),
    }
}

fn maximise_button(desk: &mut Desk, ui: &mut Ui, pane: Pane, rect: Rect, maximised: bool) {
    let response = ui.interact(rect, Id::unique(("maximise", pane)), Sense::click());
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, format!("Maximise {}", pane.label())));
    let colour = if response.hovered() { desk.palette.text } else { desk.palette.weak };
    let (icon, stroke) = (rect.shrink2(vec2(4.5, 5.5)), Stroke::new(1.4, colour.egui()));
    ui.painter().rect_filled(rect, 4.0, desk.palette.view.egui().gamma_multiply(0.8));
    ui.painter().rect_stroke(icon, 1.0, stroke, egui::StrokeKind::Middle);
    if maximised {
        ui.painter().vline(icon.center().x + 1.0, icon.y_range(), stroke);
    }
    if response.on_hover_text(if maximised { "Back to all views" } else { "Gives this view the whole area" }).clicked()
    {
        desk.scene.show.views = if maximised { Vec::new() } else { vec![pane] };
    }
}
