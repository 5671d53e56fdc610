//! The window: winit's events go in, and softbuffer shows the pixels.

mod display;
mod surface;

use crate::scene::{Library, Workspace};
use crate::ui::{Action, App, Host, Screen, Settings};
use glam::UVec2;
use std::time::{Duration, Instant};
use surface::Surface;
use winit::application::ApplicationHandler;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, ControlFlow};

pub struct Launch {
    pub workspace: Workspace,
    pub library: Library,
    /// In logical pixels; else as it was last time.
    pub size: Option<UVec2>,
    pub actions: Vec<Action>,
}

struct Shell {
    screen: Screen,
    size: UVec2,
    /// Whether the user chose the size, so that it is worth remembering.
    remembers_size: bool,
    surface: Option<Surface>,
    /// When the next frame is due. With none due, the loop sleeps until an event comes.
    due: Option<Instant>,
    last_frame: Instant,
    saved_settings: Settings,
    failure: Option<String>,
}

/// The error says what to do.
pub fn run(launch: Launch) -> Result<(), String> {
    let (event_loop, takes_drops) = display::event_loop()?;
    let settings = Settings::path().map(|path| Settings::load(&path)).unwrap_or_default();
    let mut app = App::new(launch.workspace, launch.library, settings.clone(), Host::Window { takes_drops });
    launch.actions.into_iter().for_each(|action| app.request(action));
    let mut shell = Shell {
        screen: Screen::new(app),
        size: launch.size.unwrap_or(settings.window.into()),
        remembers_size: launch.size.is_none(),
        surface: None,
        due: None,
        last_frame: Instant::now(),
        saved_settings: settings,
        failure: None,
    };
    event_loop.run_app(&mut shell).map_err(|error| format!("The connection to the display was lost: {error}."))?;
    shell.failure.map_or(Ok(()), Err)
}

impl Shell {
    /// Asks for a frame after `delay`, but no sooner than the monitor can show it: presenting need not wait for that.
    fn schedule(&mut self, delay: Duration) {
        let Some((surface, wanted)) = self.surface.as_ref().zip(Instant::now().checked_add(delay)) else { return };
        let due = wanted.max(self.last_frame + surface.frame_time);
        self.due = Some(self.due.map_or(due, |earlier| earlier.min(due)));
    }

    fn redraw(&mut self, event_loop: &ActiveEventLoop) {
        let Some(surface) = &mut self.surface else { return };
        (self.due, self.last_frame) = (None, Instant::now());
        match surface.redraw(&mut self.screen) {
            Ok(delay) => self.schedule(delay),
            // The lecture goes on: the next event tries again.
            Err(error) => {
                _ = std::io::Write::write_all(
                    &mut std::io::stderr(),
                    format!("warning: a frame was not shown: {error}\n").as_bytes(),
                )
            }
        }
        if self.screen.app.may_quit {
            event_loop.exit();
        } else if self.due.is_none() {
            self.save_settings();
        }
    }

    fn save_settings(&mut self) {
        let app = &mut self.screen.app;
        if let Some(size) =
            self.surface.as_ref().filter(|_| self.remembers_size && !app.presenting).and_then(Surface::own_size)
        {
            app.settings.window = size;
        }
        if app.settings != self.saved_settings {
            self.saved_settings = app.settings.clone();
            // A home folder that cannot be written is no reason to interrupt anyone.
            let _ = Settings::path().map(|path| app.settings.save(&path));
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

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: winit::window::WindowId, event: WindowEvent) {
        let Some(surface) = &mut self.surface else { return };
        match event {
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
        if self.due.take_if(|due| *due <= Instant::now()).is_some() {
            self.surface.iter().for_each(|surface| surface.window.request_redraw());
        }
        event_loop.set_control_flow(self.due.map_or(ControlFlow::Wait, ControlFlow::WaitUntil));
    }

    /// On Wayland, what belongs to the window must go before the event loop does.
    fn exiting(&mut self, _: &ActiveEventLoop) {
        self.save_settings();
        self.surface = None;
    }
}
