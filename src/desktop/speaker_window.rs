//! The second window, which only the speaker sees.

use crate::app::{App, SpeakerScreen};
use std::{error::Error, num::NonZeroU32, rc::Rc};
use winit::event_loop::ActiveEventLoop;
use winit::monitor::MonitorHandle;
use winit::window::{Fullscreen, Window};

pub struct SpeakerWindow {
    screen: SpeakerScreen,
    pixels: softbuffer::Surface<Rc<Window>, Rc<Window>>,
    pub window: Rc<Window>,
}

/// The laptop's own screen is the primary one, so the projector is the first other.
pub fn projector(event_loop: &ActiveEventLoop) -> Option<MonitorHandle> {
    let own = event_loop
        .primary_monitor()
        .or_else(|| event_loop.available_monitors().next())?;
    // A monitor in the same place mirrors it.
    event_loop
        .available_monitors()
        .find(|monitor| monitor.position() != own.position())
}

impl SpeakerWindow {
    /// With a projector, the slides go there and this window takes the other monitor.
    pub fn open(event_loop: &ActiveEventLoop, slides: &Window) -> Result<Self, Box<dyn Error>> {
        let mut attributes = Window::default_attributes()
            .with_title("Speaker's notes - Frustum Lab")
            .with_inner_size(winit::dpi::LogicalSize::new(1000, 560));
        if let Some(projector) = projector(event_loop) {
            if let Some(own) = event_loop
                .available_monitors()
                .find(|monitor| monitor.position() != projector.position())
            {
                attributes = attributes
                    .with_position(own.position())
                    .with_maximized(true);
            }
            slides.set_fullscreen(Some(Fullscreen::Borderless(Some(projector))));
        }
        let window = Rc::new(event_loop.create_window(super::display::with_app_id(attributes))?);
        let pixels =
            softbuffer::Surface::new(&softbuffer::Context::new(window.clone())?, window.clone())?;
        Ok(Self {
            screen: SpeakerScreen::default(),
            pixels,
            window,
        })
    }

    pub fn redraw(&mut self, app: &mut App) -> Result<(), softbuffer::SoftBufferError> {
        let size = self.window.inner_size();
        let shown = NonZeroU32::new(size.width).zip(NonZeroU32::new(size.height));
        let Some((width, height)) = shown.filter(|_| self.window.is_minimized() != Some(true))
        else {
            return Ok(());
        };
        let picture = self.screen.frame(app, glam::uvec2(size.width, size.height));
        self.pixels.resize(width, height)?;
        let mut buffer = self.pixels.buffer_mut()?;
        if let Some(pixels) = buffer.get_mut(..picture.pixels.len()) {
            pixels.copy_from_slice(&picture.pixels);
        }
        buffer.present()
    }
}
