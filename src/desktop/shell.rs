//! The event loop: when to draw, and what to keep on disk.

use super::speaker_window::{SpeakerWindow, projector};
use super::stay_awake::StayAwake;
use super::{display, file_dialog, machine::Machine, recovery::Recovery, surface::Surface};
use crate::app::{Action, App, Mode, Screen, Settings};
use crate::scene::{Library, Workspace};
use glam::UVec2;
use std::io::Write;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, channel};
use std::time::{Duration, Instant};
use winit::application::ApplicationHandler;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, ControlFlow};

/// An edit is in the recovery copy this soon after its frame.
const RECOVERY_DELAY: Duration = Duration::from_secs(1);
/// How often the open file is checked for changes by another program.
const LOOK_INTERVAL: Duration = Duration::from_secs(1);
const SETTINGS_FILE: &str = "settings.toml";

pub struct Launch {
    pub workspace: Workspace,
    pub library: Library,
    /// In logical pixels; else as it was last time.
    pub size: Option<UVec2>,
    pub actions: Vec<Action>,
    /// About the workspace's file.
    pub warnings: Vec<String>,
}

struct Shell {
    screen: Screen,
    size: UVec2,
    /// Whether the user chose the size, so that it is worth remembering.
    remembers_size: bool,
    surface: Option<Surface>,
    speaker: Option<SpeakerWindow>,
    /// While presenting.
    awake: Option<StayAwake>,
    is_occluded: bool,
    /// When the next frame is due. With none due, the loop sleeps until an event comes.
    due: Option<Instant>,
    last_frame: Instant,
    saved_settings: Settings,
    recovery: Option<Recovery>,
    recovery_due: Option<Instant>,
    look_due: Option<Instant>,
    recovery_failures: Receiver<String>,
    failure: Option<String>,
}

fn settings_folder() -> Option<PathBuf> {
    Some(
        directories::ProjectDirs::from("", "", "frustum-lab")?
            .config_dir()
            .to_owned(),
    )
}

/// The error says what to do.
pub fn run(launch: Launch) -> Result<(), String> {
    let (event_loop, takes_drops) = display::event_loop()?;
    #[cfg(target_os = "macos")]
    super::finder::listen();
    let settings =
        settings_folder().map(|folder| Settings::load(&Machine, &folder.join(SETTINGS_FILE)));
    let settings = settings.unwrap_or_default();
    let mode = Mode::Window {
        takes_drops,
        has_file_dialogs: true,
    };
    let mut app = App::new(
        launch.workspace,
        launch.library,
        settings.clone(),
        Arc::new(Machine),
        mode,
    );
    if launch.actions.is_empty()
        && app.workspace.path().is_none()
        && app.workspace.scene == Default::default()
    {
        app.greet();
    }
    for action in launch.actions {
        app.request(action);
    }
    if let Some(path) = app.workspace.path().cloned() {
        app.warn_of_file(&path, launch.warnings, 0.0);
    }

    let (on_failure, recovery_failures) = channel();
    let mut recovery = None;
    if let Some(folder) = settings_folder().map(|folder| folder.join("recovery")) {
        app.offer_recovery(
            recovery
                .insert(Recovery::start(&folder, on_failure))
                .claim_orphans(&folder),
        );
    }
    let mut shell = Shell {
        screen: Screen::new(app),
        size: launch.size.unwrap_or(settings.window.into()),
        remembers_size: launch.size.is_none(),
        surface: None,
        speaker: None,
        awake: None,
        is_occluded: false,
        due: None,
        last_frame: Instant::now(),
        saved_settings: settings,
        recovery,
        recovery_due: None,
        look_due: None,
        recovery_failures,
        failure: None,
    };
    event_loop
        .run_app(&mut shell)
        .map_err(|error| format!("The connection to the display was lost: {error}."))?;
    shell.failure.map_or(Ok(()), Err)
}

impl Shell {
    /// Asks for a frame after `delay`, but no sooner than the monitor can show it: presenting need not wait for that.
    fn schedule(&mut self, delay: Duration) {
        let Some((surface, wanted)) = self.surface.as_ref().zip(Instant::now().checked_add(delay))
        else {
            return;
        };
        let due = wanted.max(self.last_frame + surface.frame_time);
        self.due = Some(self.due.map_or(due, |earlier| earlier.min(due)));
    }

    fn redraw(&mut self, event_loop: &ActiveEventLoop) {
        let Some(surface) = &mut self.surface else {
            return;
        };
        // A timer rings a little late. Counting from when the frame was due keeps that from adding up.
        let now = Instant::now();
        let beat = self.last_frame + surface.frame_time;
        let is_on_beat = beat <= now && now < beat + surface.frame_time / 4;
        self.last_frame = if is_on_beat { beat } else { now };
        self.due = None;
        // The App must still hear that it is to close, and see its exports through.
        if (self.is_occluded || surface.is_minimized()) && !self.screen.app.has_work() {
            return;
        }
        if let Ok(cause) = self.recovery_failures.try_recv() {
            self.screen.app.tell_error(format!(
                "No recovery copy can be kept: {cause}. Save your work often."
            ));
        }
        let outcome = surface.redraw(&mut self.screen);
        for question in self.screen.app.file_questions.drain(..) {
            file_dialog::ask(question, &surface.window);
        }
        self.recovery_due
            .get_or_insert(self.last_frame + RECOVERY_DELAY);
        match outcome {
            Ok(delay) => self.schedule(delay),
            // The lecture goes on: the next event tries again.
            Err(error) => {
                let _ = writeln!(std::io::stderr(), "warning: a frame was not shown: {error}");
            }
        }
        self.follow_presenting(event_loop);
        if self.screen.app.may_quit {
            event_loop.exit();
        } else if self.due.is_none() {
            self.save_settings();
        }
    }

    /// Opens and closes what belongs to presenting.
    fn follow_presenting(&mut self, event_loop: &ActiveEventLoop) {
        let app = &mut self.screen.app;
        if app.presenting != self.awake.is_some() {
            self.awake = app.presenting.then(StayAwake::start);
            app.wants_speaker_window =
                app.presenting && app.workspace.step().is_some() && projector(event_loop).is_some();
        }
        match (&self.speaker, &self.surface) {
            _ if !app.wants_speaker_window => self.speaker = None,
            (Some(speaker), _) => speaker.window.request_redraw(),
            (None, Some(surface)) => match SpeakerWindow::open(event_loop, &surface.window) {
                Ok(speaker) => self.speaker = Some(speaker),
                Err(error) => {
                    app.wants_speaker_window = false;
                    app.tell_error(format!("Cannot open the speaker's window: {error}."));
                }
            },
            (None, None) => {}
        }
    }

    /// Keys work in either window.
    fn speaker_event(&mut self, event: &WindowEvent) {
        match (event, &mut self.speaker, &mut self.surface) {
            (WindowEvent::RedrawRequested, Some(speaker), _) => {
                // The next frame tries again.
                let _ = speaker.redraw(&mut self.screen.app);
                if self.screen.app.has_work() {
                    self.schedule(Duration::from_millis(100));
                }
            }
            (WindowEvent::CloseRequested, _, _) => {
                self.screen.app.wants_speaker_window = false;
                self.speaker = None;
            }
            (
                WindowEvent::KeyboardInput { .. } | WindowEvent::ModifiersChanged(_),
                _,
                Some(surface),
            ) => {
                surface.take_event(event);
                self.schedule(Duration::ZERO);
            }
            _ => {}
        }
    }

    /// Only a quit that the user has confirmed gives up unsaved work.
    fn keep_recovery_copy(&mut self) {
        let app = &mut self.screen.app;
        let copy = app.recovery_copy().filter(|_| !app.may_quit);
        if let Some(recovery) = &mut self.recovery {
            recovery.keep(copy, std::mem::take(&mut app.settled_copies));
        }
    }

    fn save_settings(&mut self) {
        let app = &mut self.screen.app;
        if let Some(size) = self
            .surface
            .as_ref()
            .filter(|_| self.remembers_size && !app.presenting)
            .and_then(Surface::own_size)
        {
            app.settings.window = size;
        }
        if app.settings != self.saved_settings {
            self.saved_settings = app.settings.clone();
            // A home folder that cannot be written is no reason to interrupt anyone.
            let _ = settings_folder()
                .map(|folder| app.settings.save(&Machine, &folder.join(SETTINGS_FILE)));
        }
    }
}

impl ApplicationHandler for Shell {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        match Surface::open(event_loop, &self.screen.ctx, self.size, self.remembers_size) {
            Ok(surface) => {
                surface.window.request_redraw();
                self.surface = Some(surface);
            }
            Err(error) => {
                self.failure = Some(format!("Cannot open the window: {error}."));
                event_loop.exit();
            }
        }
    }

    fn window_event(
        &mut self,
        event_loop: &ActiveEventLoop,
        window: winit::window::WindowId,
        event: WindowEvent,
    ) {
        let Some(surface) = &mut self.surface else {
            return;
        };
        if window != surface.window.id() {
            return self.speaker_event(&event);
        }
        match event {
            WindowEvent::Occluded(is_occluded) => {
                surface.take_event(&event);
                self.is_occluded = is_occluded;
                self.schedule(Duration::ZERO);
            }
            // egui-winit would answer this one with a request for another, without end.
            WindowEvent::RedrawRequested => self.redraw(event_loop),
            WindowEvent::CloseRequested => {
                self.screen.app.request(Action::Quit);
                self.redraw(event_loop);
            }
            WindowEvent::Destroyed => event_loop.exit(),
            event if surface.take_event(&event) => self.schedule(Duration::ZERO),
            _ => {}
        }
    }

    fn about_to_wait(&mut self, event_loop: &ActiveEventLoop) {
        #[cfg(target_os = "macos")]
        if let paths @ [_, ..] = &super::finder::take_opened()[..] {
            self.screen.app.request(Action::OpenPaths(paths.to_vec()));
            self.schedule(Duration::ZERO);
        }
        let now = Instant::now();
        if self.due.take_if(|due| *due <= now).is_some()
            && let Some(surface) = &self.surface
        {
            surface.window.request_redraw();
        }
        if self.recovery_due.take_if(|due| *due <= now).is_some() {
            self.keep_recovery_copy();
        }
        if self.look_due.take_if(|due| *due <= now).is_some() && self.screen.app.look_at_open_file()
        {
            self.schedule(Duration::ZERO);
        }
        if self.screen.app.workspace.path().is_some() {
            self.look_due.get_or_insert(now + LOOK_INTERVAL);
        }
        let next = [self.due, self.recovery_due, self.look_due]
            .into_iter()
            .flatten()
            .min();
        event_loop.set_control_flow(next.map_or(ControlFlow::Wait, ControlFlow::WaitUntil));
    }

    /// On Wayland, what belongs to the window must go before the event loop does.
    fn exiting(&mut self, _: &ActiveEventLoop) {
        self.save_settings();
        self.keep_recovery_copy();
        self.recovery = None;
        self.speaker = None;
        self.surface = None;
    }
}
