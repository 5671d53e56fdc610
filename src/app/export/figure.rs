//! One view, card, matrix or plot, or the whole window, as a picture or as vectors.

use super::drawing::{Drawing, lift_off_black};
use super::offscreen::{MayGoOn, Offscreen};
use super::pdf::{PdfWriter, Placed};
use super::request::{Subject, check_size};
use super::{encode::png_with_opacity, request::FigureFormat, svg};
use crate::app::state::{App, Mode};
use crate::mesh::{Picture, Rgb};
use crate::scene::{Card, MatrixForm, Scene, Slide, Step};
use crate::slides::Severity;
use egui::{Pos2, Rect, vec2};
use glam::UVec2;

/// A figure's pixel in a PDF, in points: 192 to the inch.
const PIXEL: f32 = 0.375;

pub struct Figure {
    pub offscreen: Offscreen,
    scene: Scene,
    /// The window and the camera's image have no background to take away.
    has_background: bool,
}

fn step_with_card(app: &App, subject: Subject) -> Result<Option<Step>, String> {
    let card = match subject {
        Subject::Window | Subject::View(_) => return Ok(None),
        Subject::Card => {
            let step = app
                .workspace
                .step()
                .filter(|step| !step.slide.card.is_empty())
                .ok_or("this step has no card")?;
            return Ok(Some(Step {
                slide: Slide {
                    compare: None,
                    ..Slide::clone(&step.slide)
                }
                .into(),
                ..step.clone()
            }));
        }
        Subject::Matrix => Card {
            product: "P".to_owned(),
            symbols: app.workspace.scene.show.matrix == MatrixForm::Symbols,
            ..Card::default()
        },
        Subject::Plot(number) => Card {
            plot: Some(number),
            ..Card::default()
        },
    };
    Ok(Some(Step {
        slide: Slide {
            card,
            ..Slide::default()
        }
        .into(),
        ..Step::default()
    }))
}

impl Figure {
    pub fn new(
        mut app: App,
        subject: Subject,
        size: UVec2,
        scale_factor: f32,
    ) -> Result<Self, String> {
        app.mode = Mode::Offscreen(subject.view());
        app.card_alone = step_with_card(&app, subject)?;
        let has_background = subject != Subject::Window
            && subject
                .view()
                .is_none_or(|id| !crate::topics::view(id).is_camera_image());
        Ok(Self {
            scene: app.workspace.scene.clone(),
            offscreen: Offscreen::new(app, check_size(size)?, scale_factor),
            has_background,
        })
    }

    /// A plot that the topic does not have would be an empty picture.
    fn checked<T>(&self, drawn: T) -> Result<T, String> {
        let app = &self.offscreen.screen.app;
        let problem =
            app.showing.findings.problems.iter().find(|problem| {
                problem.severity == Severity::Error && problem.field == "card.plot"
            });
        problem
            .filter(|_| app.card_alone.is_some())
            .map_or(Ok(drawn), |problem| Err(problem.message.clone()))
    }

    fn picture_on(
        &mut self,
        background: Option<Rgb>,
        may_go_on: MayGoOn,
    ) -> Result<Picture, String> {
        self.offscreen.screen.app.background = background;
        let picture = self.offscreen.still(&self.scene, may_go_on)?.clone();
        self.checked(picture)
    }

    /// With each pixel's opacity, if it is transparent.
    pub fn picture(
        &mut self,
        is_transparent: bool,
        may_go_on: MayGoOn,
    ) -> Result<(Picture, Option<Vec<u8>>), String> {
        if !is_transparent || !self.has_background {
            return Ok((self.picture_on(None, may_go_on)?, None));
        }
        let mut picture = self.picture_on(Some(Rgb::BLACK), may_go_on)?;
        let opacity = lift_off_black(&mut picture, &self.picture_on(Some(Rgb::WHITE), may_go_on)?);
        Ok((picture, Some(opacity)))
    }

    fn drawing_on(
        &mut self,
        background: Option<Rgb>,
        may_go_on: MayGoOn,
    ) -> Result<Drawing, String> {
        self.offscreen.screen.app.background = background;
        let drawing = self.offscreen.drawing(&self.scene, may_go_on)?;
        self.checked(drawing)
    }

    /// The whole file.
    pub fn encoded(
        &mut self,
        format: FigureFormat,
        is_transparent: bool,
        may_go_on: MayGoOn,
    ) -> Result<Vec<u8>, String> {
        let host = self.offscreen.screen.app.host.clone();
        let size = self.offscreen.size;
        match format {
            FigureFormat::Png => self
                .picture(is_transparent, may_go_on)
                .and_then(|(picture, opacity)| png_with_opacity(&picture, opacity.as_deref())),
            FigureFormat::Svg => {
                svg::write(&self.drawing(is_transparent, may_go_on)?, size, &*host)
            }
            FigureFormat::Pdf => {
                let page = (vec2(size.x as f32, size.y as f32) * PIXEL).max(vec2(3.0, 3.0));
                let placed = Placed {
                    drawing: self.drawing(is_transparent, may_go_on)?,
                    rect: Rect::from_min_size(Pos2::ZERO, page),
                    has_frame: false,
                };
                let mut pdf = PdfWriter::new(&*host);
                pdf.page(page, &[placed], Vec::new());
                pdf.finish("Figure")
            }
        }
    }

    fn drawing(&mut self, is_transparent: bool, may_go_on: MayGoOn) -> Result<Drawing, String> {
        if !is_transparent || !self.has_background {
            return self.drawing_on(None, may_go_on);
        }
        Ok(self
            .drawing_on(Some(Rgb::BLACK), may_go_on)?
            .without_background(&self.drawing_on(Some(Rgb::WHITE), may_go_on)?))
    }
}
