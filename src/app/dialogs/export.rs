//! Chooses what to export: the lesson, or one figure.

use super::answer::Answer;
use crate::app::action::{Action, FilePurpose};
use crate::app::export::request::{
    ExportRequest, FigureFormat, Motion, Paper, Publication, Subject, check_size,
};
use crate::figure::Theme;
use crate::raster::LARGEST_SIDE;
use crate::scene::{ViewId, Workspace};
use crate::topics;
use crate::views::{PictureId, Stage, Views};
use crate::widgets::{button, check, enabled_button, name, option, toggle};
use egui::{DragValue, PaintCallback, Rect, Ui, Vec2, vec2};
use glam::{UVec2, uvec2};

pub const PREVIEW_SIZE: Vec2 = vec2(320.0, 180.0);

pub struct ExportChoices {
    pub publication: Publication,
    theme: Theme,
    /// Their options are offered again.
    last_documents: Vec<Publication>,
}

fn figure(workspace: &Workspace, theme: Theme) -> Publication {
    let first = topics::shown_views(&workspace.scene)
        .first()
        .map_or(ViewId::Camera, |view| view.id);
    Publication::Figure {
        subject: Subject::View(first),
        size: uvec2(1920, 1080),
        format: FigureFormat::Png,
        theme,
        is_transparent: false,
    }
}

fn theme_row(ui: &mut Ui, theme: &mut Theme) {
    option(ui, theme, Theme::Dark, "Dark", "Light on dark");
    option(ui, theme, Theme::Light, "Light", "Dark on light, for print");
}

fn answers_row(ui: &mut Ui, has_answers: &mut bool) {
    check(
        ui,
        has_answers,
        "With the answers",
        "Without them it is a worksheet",
    );
}

fn subject_row(ui: &mut Ui, subject: &mut Subject, workspace: &Workspace, plots: usize) {
    let mut views: Vec<_> = topics::shown_views(&workspace.scene)
        .iter()
        .map(|view| view.id)
        .collect();
    for view in [ViewId::World, ViewId::Camera, ViewId::Ndc, ViewId::Depth] {
        if !views.contains(&view) {
            views.push(view);
        }
    }
    for view in views {
        option(
            ui,
            subject,
            Subject::View(view),
            topics::view(view).label,
            "This view alone",
        );
    }
    if workspace
        .step()
        .is_some_and(|step| !step.slide.card.is_empty())
    {
        option(ui, subject, Subject::Card, "Card", "This step's card alone");
    }
    option(
        ui,
        subject,
        Subject::Matrix,
        "Matrix P",
        "As numbers, or in symbols if the Matrix tab shows them",
    );
    for number in 1..=plots {
        option(
            ui,
            subject,
            Subject::Plot(number),
            &format!("Plot {number}"),
            "This plot alone",
        );
    }
    option(
        ui,
        subject,
        Subject::Window,
        "Whole window",
        "The slide, or all views and panels",
    );
}

/// The camera's image keeps the projection's aspect, or it would come out stretched.
fn size_row(ui: &mut Ui, size: &mut UVec2, locked_aspect: Option<f64>) {
    name(
        &ui.add(DragValue::new(&mut size.x).range(16..=LARGEST_SIDE))
            .on_hover_text("Width in pixels"),
        "Width",
    );
    ui.label("×");
    let height = DragValue::new(&mut size.y).range(1..=LARGEST_SIDE);
    name(
        &ui.add_enabled(locked_aspect.is_none(), height)
            .on_hover_text("Height in pixels"),
        "Height",
    );
    for preset in [
        uvec2(960, 540),
        uvec2(1280, 720),
        uvec2(1920, 1080),
        uvec2(3840, 2160),
    ] {
        option(
            ui,
            size,
            preset,
            &format!("{}p", preset.y),
            "A common slide size",
        );
    }
    if let Some(aspect) = locked_aspect {
        size.y = ((f64::from(size.x) / aspect).round() as u32).clamp(1, LARGEST_SIDE);
    }
}

fn preview(ui: &mut Ui, views: &Views, failure: Option<&str>) {
    let room = ui.allocate_space(PREVIEW_SIZE).1;
    ui.painter()
        .rect_filled(room, 0.0, ui.visuals().faint_bg_color);
    if let Some(why) = failure {
        ui.place(room, egui::Label::new(why).wrap());
    } else if let Some(shown) = views.picture(PictureId::Preview) {
        let size =
            vec2(shown.picture.width as f32, shown.picture.height as f32) / ui.pixels_per_point();
        ui.painter().add(PaintCallback {
            rect: Rect::from_center_size(room.center(), size),
            callback: std::sync::Arc::new(PictureId::Preview),
        });
    }
}

/// What a figure can become besides a file of its own format.
fn other_outputs(
    ui: &mut Ui,
    subject: Subject,
    size: UVec2,
    workspace: &Workspace,
) -> Option<Action> {
    let is_possible = check_size(size).is_ok();
    let gif = |motion| {
        Action::Choose(FilePurpose::Export {
            subject,
            size,
            motion,
        })
    };
    let offers = [
        (
            true,
            "Copy",
            "Puts the picture on the clipboard",
            Action::Export(ExportRequest::Clipboard { subject, size }),
        ),
        (
            workspace.step_index() > 0,
            "GIF of this step…",
            "Animates the way from the lesson's previous step to this one",
            gif(Motion::Transition),
        ),
        (
            !workspace.scene.sweeps.is_empty(),
            "GIF of the sweep…",
            "Animates one round of the sliders that are sweeping (▶)",
            gif(Motion::Sweep),
        ),
    ];
    let mut chosen = None;
    for (is_on_offer, label, tip, action) in offers {
        if enabled_button(ui, is_on_offer && is_possible, label, tip) {
            chosen = Some(action);
        }
    }
    chosen
}

impl ExportChoices {
    pub fn new(
        workspace: &Workspace,
        theme: Theme,
        is_on_slide: bool,
        last_documents: Vec<Publication>,
    ) -> Self {
        let mut choices = Self {
            publication: figure(workspace, theme),
            theme,
            last_documents,
        };
        if is_on_slide {
            choices.choose(Publication::Slides {
                theme,
                has_answers: true,
                has_every_click: false,
            });
        }
        choices
    }

    fn choose(&mut self, publication: Publication) {
        let last = self
            .last_documents
            .iter()
            .find(|last| last.is_same_kind_as(publication));
        self.publication = *last.unwrap_or(&publication);
    }

    fn kind_row(&mut self, ui: &mut Ui, workspace: &Workspace) {
        let in_lesson = workspace.step().is_some();
        for (is_on_offer, publication, label, tip) in [
            (
                true,
                figure(workspace, self.theme),
                "One figure",
                "A view, a card, the matrix or a plot, for notes and exams",
            ),
            (
                in_lesson,
                Publication::Slides {
                    theme: self.theme,
                    has_answers: true,
                    has_every_click: false,
                },
                "Slides",
                "A PDF with a page for each step",
            ),
            (
                in_lesson,
                Publication::Handout {
                    paper: Paper::A4,
                    has_answers: true,
                    has_notes: true,
                },
                "Handout",
                "A PDF to print, with the notes",
            ),
            (
                true,
                Publication::Page,
                "Web page",
                "One file that runs in any browser, with nothing to install",
            ),
            (
                true,
                Publication::Archive,
                "ZIP with models",
                "One file that opens when dropped on Frustum Lab, on any machine",
            ),
        ] {
            let is_chosen = publication.is_same_kind_as(self.publication);
            if is_on_offer && toggle(ui, is_chosen, label, tip) && !is_chosen {
                self.choose(publication);
            }
        }
    }

    fn options(
        &mut self,
        ui: &mut Ui,
        workspace: &Workspace,
        stage: Option<&Stage>,
        views: &Views,
    ) {
        match &mut self.publication {
            Publication::Figure {
                subject,
                size,
                format,
                theme,
                is_transparent,
            } => {
                let plots = stage.map_or(0, |stage| {
                    topics::topic(stage.scene.show.topic)
                        .plots(stage, views)
                        .len()
                });
                ui.horizontal_wrapped(|ui| subject_row(ui, subject, workspace, plots));
                let is_camera_image = subject
                    .view()
                    .is_some_and(|view| topics::view(view).is_camera_image());
                let aspect = workspace
                    .scene
                    .projection
                    .aspect(stage.map_or(16.0 / 9.0, |stage| stage.setup.setting.view_aspect));
                ui.horizontal_wrapped(|ui| size_row(ui, size, is_camera_image.then_some(aspect)));
                ui.horizontal(|ui| {
                    option(ui, format, FigureFormat::Png, "PNG", "Pixels");
                    option(
                        ui,
                        format,
                        FigureFormat::Svg,
                        "SVG",
                        "Lines and text as vectors, for the web and office programs",
                    );
                    option(
                        ui,
                        format,
                        FigureFormat::Pdf,
                        "PDF",
                        "Lines and text as vectors, for LaTeX",
                    );
                    ui.add_space(10.0);
                    theme_row(ui, theme);
                });
                ui.add_enabled_ui(!is_camera_image && *subject != Subject::Window, |ui| {
                    check(
                        ui,
                        is_transparent,
                        "Transparent background",
                        "The camera's own image has none to take away",
                    )
                });
            }
            Publication::Slides {
                theme,
                has_answers,
                has_every_click,
            } => {
                ui.label("A page for each step, after its last click. A question has one page, and its answer the next.");
                check(
                    ui,
                    has_every_click,
                    "A page for every click",
                    "Keeps what a click replaces",
                );
                ui.horizontal(|ui| theme_row(ui, theme));
                answers_row(ui, has_answers);
            }
            Publication::Handout {
                paper,
                has_answers,
                has_notes,
            } => {
                ui.label("The slides in light colours, to print.");
                check(
                    ui,
                    has_notes,
                    "With the speaker's notes",
                    "They stand under each slide",
                );
                ui.horizontal(|ui| {
                    option(ui, paper, Paper::A4, "A4", "210 × 297 mm");
                    option(ui, paper, Paper::Letter, "Letter", "8.5 × 11 inches");
                });
                answers_row(ui, has_answers);
            }
            Publication::Archive => {
                ui.label("All that is open, with its models, materials and textures. It opens when it is dropped on Frustum Lab.");
            }
            Publication::Page => {
                ui.label("Frustum Lab itself with all that is open inside it, live, as one file. Students open it in a browser, with no network. It includes the notes and the answers.");
            }
        }
    }

    pub fn show(
        &mut self,
        ui: &mut Ui,
        workspace: &Workspace,
        stage: Option<&Stage>,
        views: &Views,
        failure: Option<&str>,
    ) -> Answer {
        ui.set_width((ui.content_rect().width() - 50.0).clamp(300.0, 740.0));
        ui.horizontal(|ui| {
            ui.heading("Export");
            ui.add_space(12.0);
            self.kind_row(ui, workspace);
        });
        ui.separator();
        ui.horizontal_top(|ui| {
            preview(ui, views, failure);
            ui.vertical(|ui| self.options(ui, workspace, stage, views));
        });
        ui.separator();
        let fits = match self.publication {
            Publication::Figure { size, .. } => check_size(size).map(drop),
            _ => Ok(()),
        };
        if let Err(why) = &fits {
            ui.colored_label(ui.visuals().error_fg_color, format!("Too large: {why}."));
        }
        let mut answer = Answer::Pending;
        ui.horizontal(|ui| {
            if enabled_button(
                ui,
                fits.is_ok(),
                &format!(
                    "Save as {}…",
                    self.publication.extensions()[0].to_uppercase()
                ),
                "Chooses the file",
            ) {
                answer = Action::Choose(FilePurpose::Publish(self.publication)).into();
            }
            if let Publication::Figure { subject, size, .. } = self.publication
                && let Some(action) = other_outputs(ui, subject, size, workspace)
            {
                answer = action.into();
            }
            if button(ui, "Cancel", "Closes this without exporting") {
                answer = Answer::Closed;
            }
        });
        answer
    }
}
