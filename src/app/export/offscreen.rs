//! Draws the scenes of one document without a window.

use super::{drawing::Drawing, encode::Animation, request::Motion};
use crate::app::screen::Screen;
use crate::app::state::{App, Mode};
use crate::mesh::Picture;
use crate::scene::{Scene, Sweep, TRANSITION_SECONDS, ViewId, blend};
use crate::topics;
use crate::views::{PictureRequest, Refine};
use glam::UVec2;

/// In hundredths of a second, as GIF counts.
const FRAME_TIME: u16 = 5;
const PAUSE: u16 = 100;
const FRAME_SECONDS: f64 = FRAME_TIME as f64 / 100.0;
const MAX_FRAMES: usize = 1200;
/// egui's layout needs a few frames to settle, and glows need time to fade.
const SETTLING_FRAMES: usize = 4;
const SETTLING_SECONDS: f64 = 5.0;

/// Is told the fraction done, and returns whether to go on.
pub type MayGoOn<'a> = &'a dyn Fn(f32) -> bool;

pub struct Offscreen {
    pub screen: Screen,
    /// The subject, if it is the camera's image. That is exact: it fills the size asked for, with nothing over it.
    exact: Option<ViewId>,
    pub size: UVec2,
    scale_factor: f32,
    time: f64,
}

impl Offscreen {
    /// The App's mode says what is drawn.
    pub fn new(app: App, size: UVec2, scale_factor: f32) -> Self {
        let exact = match app.mode {
            Mode::Offscreen(view) => view.filter(|&view| topics::view(view).is_camera_image()),
            Mode::Window { .. } => None,
        };
        Self {
            screen: Screen::new(app),
            exact,
            size,
            scale_factor,
            time: 0.0,
        }
    }

    /// Returns the step's scene after the clicks.
    pub fn go_to(&mut self, index: usize, clicks: usize) -> Scene {
        let workspace = &mut self.screen.app.workspace;
        workspace.go_to(index, clicks, self.time);
        workspace.finish_transition(self.time);
        workspace.scene.clone()
    }

    /// One frame as it is drawn during a drag, with nothing anti-aliased.
    pub fn live_frame(&mut self, scene: &Scene) {
        self.screen.app.views.drafts_only = true;
        // Nothing cancels it, so it cannot fail.
        let _ = self.draw(scene, 1.0 / 60.0, &|_| true);
        self.screen.app.views.drafts_only = false;
    }

    /// Lets the time pass, and draws until the views are finished.
    fn draw(&mut self, scene: &Scene, seconds: f64, may_go_on: MayGoOn) -> Result<(), String> {
        self.screen.app.workspace.scene.clone_from(scene);
        self.time += seconds;
        loop {
            let app = &mut self.screen.app;
            if let Some(id) = self.exact {
                let stage = topics::stage(scene, &app.library, self.size, app.settings.theme, 1.0);
                let request = topics::view(id).picture_kind().map(|kind| PictureRequest {
                    id,
                    kind,
                    size: self.size,
                });
                app.views
                    .update(&stage, request.as_slice(), Refine::NotNow, &*app.host);
                app.stage = Some(stage);
            } else {
                let input = egui::RawInput {
                    time: Some(self.time),
                    ..Default::default()
                };
                self.screen.frame(input, self.size, self.scale_factor);
            }
            match self.screen.app.views.unfinished() {
                None => return Ok(()),
                Some(fraction) if may_go_on(fraction) => {}
                Some(_) => return Err("it was cancelled".to_owned()),
            }
        }
    }

    /// Draws `scene` with lines and type as vectors.
    pub fn drawing(&mut self, scene: &Scene, may_go_on: MayGoOn) -> Result<Drawing, String> {
        self.screen.kept_shapes = Some(Vec::new());
        self.screen.app.views.keeps_guides_apart = true;
        for _ in 0..2 {
            self.draw(scene, SETTLING_SECONDS, may_go_on)?;
        }
        if self.exact.is_some() {
            return Ok(Drawing::of_picture(self.picture().clone()));
        }
        let shapes = self.screen.kept_shapes.take().unwrap_or_default();
        Ok(Drawing::of_shapes(
            shapes,
            self.screen.ctx.content_rect(),
            &self.screen.app.views,
        ))
    }

    fn picture(&self) -> &Picture {
        let exact = self.exact.and_then(|view| self.screen.app.views.get(view));
        exact.map_or(self.screen.picture(), |view| view.picture())
    }

    pub fn still(&mut self, scene: &Scene, may_go_on: MayGoOn) -> Result<&Picture, String> {
        for _ in 0..SETTLING_FRAMES {
            self.draw(scene, SETTLING_SECONDS, may_go_on)?;
        }
        Ok(self.picture())
    }

    fn scenes(&self, motion: Motion) -> Result<Vec<Scene>, String> {
        let workspace = &self.screen.app.workspace;
        let scene = &workspace.scene;
        let frames_in =
            |seconds: f64| ((seconds / FRAME_SECONDS).round() as usize).clamp(2, MAX_FRAMES);
        match motion {
            Motion::Transition => {
                let before = workspace.lesson().scene_before_step(workspace.step_index());
                let before =
                    before.ok_or("an animation needs a sweep, or a lesson step after the first")?;
                let count = frames_in(TRANSITION_SECONDS);
                Ok((0..=count)
                    .map(|frame| blend(&before, scene, frame as f64 / count as f64))
                    .collect())
            }
            Motion::Sweep => {
                let period = scene
                    .sweeps
                    .iter()
                    .map(Sweep::period)
                    .reduce(f64::max)
                    .ok_or("no slider is sweeping")?;
                let count = frames_in(period);
                let at = |frame: usize| {
                    let mut scene = scene.clone();
                    scene.apply_sweeps(period * frame as f64 / count as f64);
                    scene
                };
                Ok((0..count).map(at).collect())
            }
        }
    }

    pub fn gif(&mut self, motion: Motion, may_go_on: MayGoOn) -> Result<Vec<u8>, String> {
        let scenes = self.scenes(motion)?;
        let mut animation = Animation::new(self.size)?;
        for (index, scene) in scenes.iter().enumerate() {
            let may_go_on =
                |fraction: f32| may_go_on((index as f32 + fraction) / scenes.len() as f32);
            if !may_go_on(0.0) {
                return Err("it was cancelled".to_owned());
            }
            let pauses = motion == Motion::Transition && (index == 0 || index + 1 == scenes.len());
            if index == 0 || pauses {
                self.still(scene, &may_go_on)?;
            } else {
                self.draw(scene, FRAME_SECONDS, &may_go_on)?;
            }
            animation.add(self.picture(), if pauses { PAUSE } else { FRAME_TIME })?;
        }
        animation.finish()
    }
}
