//! Draws the scenes of one document off screen.

use super::{Motion, Subject, encode::Animation};
use crate::mesh::Picture;
use crate::scene::{Library, Pane, Scene, TRANSITION_SECONDS, Workspace, blend};
use crate::ui::{App, Host, Screen, Settings};
use crate::views::{Refine, Stage, is_camera_image};
use glam::UVec2;

/// In hundredths of a second, as GIF counts.
const FRAME_TIME: u16 = 5;
const PAUSE: u16 = 100;
const MOST_FRAMES: usize = 1200;

pub struct Studio {
    pub screen: Screen,
    /// The subject, if it is the camera's image. That is exact: it fills the size asked for, with nothing over it.
    exact: Option<Pane>,
    size: UVec2,
    scale_factor: f32,
    time: f64,
}

impl Studio {
    pub fn new(
        workspace: Workspace,
        library: Library,
        settings: Settings,
        subject: Subject,
        size: UVec2,
        scale_factor: f32,
    ) -> Self {
        let pane = if let Subject::Pane(pane) = subject { Some(pane) } else { None };
        let screen = Screen::new(App::new(workspace, library, settings, Host::Studio(pane)));
        Self { screen, exact: pane.filter(|&pane| is_camera_image(pane)), size, scale_factor, time: 0.0 }
    }

    /// One frame as it is drawn during a drag, with nothing anti-aliased.
    pub fn live_frame(&mut self, scene: &Scene) {
        self.screen.app.views.drafts_only = true;
        self.advance(scene, 1.0 / 60.0);
        self.screen.app.views.drafts_only = false;
    }

    fn advance(&mut self, scene: &Scene, seconds: f64) -> &Picture {
        let app = &mut self.screen.app;
        app.workspace.scene.clone_from(scene);
        self.time += seconds;
        if let Some(pane) = self.exact {
            let stage = Stage::new(scene, &app.library, self.size, app.settings.theme, 1.0);
            app.views.update(&stage, &[(pane, self.size)], Refine::NotNow);
        } else {
            self.screen.frame(
                egui::RawInput { time: Some(self.time), ..Default::default() },
                self.size,
                self.scale_factor,
            );
        }
        self.exact.and_then(|pane| self.screen.app.views.get(pane)).map_or(self.screen.picture(), |view| view.picture())
    }

    /// The picture once egui's layout has settled and all glows have faded.
    pub fn still(&mut self, scene: &Scene) -> &Picture {
        for _ in 0..3 {
            self.advance(scene, 5.0);
        }
        self.advance(scene, 5.0)
    }

    fn scenes(&self, motion: Motion) -> Result<Vec<Scene>, String> {
        let workspace = &self.screen.app.workspace;
        let scene = &workspace.scene;
        let frames = |seconds: f64| ((seconds * 100.0 / f64::from(FRAME_TIME)).round() as usize).clamp(2, MOST_FRAMES);
        match motion {
            Motion::Transition => {
                let before =
                    workspace.step_index().checked_sub(1).and_then(|index| workspace.lesson().steps.get(index));
                let before = before.ok_or("an animation needs a sweep, or a lesson step after the first")?;
                let count = frames(TRANSITION_SECONDS);
                Ok((0..=count).map(|frame| blend(&before.scene, scene, frame as f64 / count as f64)).collect())
            }
            Motion::Sweep => {
                let period =
                    scene.sweeps.iter().map(|sweep| sweep.period()).reduce(f64::max).ok_or("no slider is sweeping")?;
                let at = |frame: usize| {
                    let mut scene = scene.clone();
                    scene.apply_sweeps(period * frame as f64 / frames(period) as f64);
                    scene
                };
                Ok((0..frames(period)).map(at).collect())
            }
        }
    }

    /// `report` is told the fraction done, and returns whether to go on.
    pub fn gif(&mut self, motion: Motion, mut report: impl FnMut(f32) -> bool) -> Result<Vec<u8>, String> {
        let (scenes, mut animation) = (self.scenes(motion)?, Animation::new(self.size)?);
        for (index, scene) in scenes.iter().enumerate() {
            if !report(index as f32 / scenes.len() as f32) {
                return Err("it was cancelled".to_owned());
            }
            let pauses = motion == Motion::Transition && (index == 0 || index + 1 == scenes.len());
            let picture = if index == 0 || pauses {
                self.still(scene)
            } else {
                self.advance(scene, f64::from(FRAME_TIME) / 100.0)
            };
            animation.add(picture, if pauses { PAUSE } else { FRAME_TIME })?;
        }
        animation.finish()
    }
}
