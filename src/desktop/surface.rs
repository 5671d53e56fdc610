//! One open window and its pixels.

use super::warm_threads::WarmThreads;
use crate::app::{Screen, Settings};
use egui::{RawInput, ViewportId, ViewportInfo};
use glam::{UVec2, uvec2};
use rayon::prelude::*;
use std::{
    error::Error,
    num::NonZeroU32,
    rc::Rc,
    time::{Duration, Instant},
};
use winit::dpi::{LogicalSize, PhysicalSize};
use winit::event::WindowEvent;
use winit::event_loop::ActiveEventLoop;
use winit::window::{Icon, Window};

/// Pixels that one thread copies to the window before it looks for more.
const COPIED_AT_ONCE: usize = 1 << 16;

pub struct Surface {
    input: egui_winit::State,
    pixels: softbuffer::Surface<Rc<Window>, Rc<Window>>,
    pub window: Rc<Window>,
    pub frame_time: Duration,
    /// At the last frame.
    size: PhysicalSize<u32>,
    opened: Instant,
    events: Events,
}

/// What has come in since the last frame.
#[derive(Clone, Copy, PartialEq, PartialOrd, Eq, Ord)]
enum Events {
    None,
    PointerMoves,
    Others,
}

fn icon() -> Option<Icon> {
    let image = image::load_from_memory(include_bytes!("../../assets/frustum-lab.png"))
        .ok()?
        .into_rgba8();
    let (width, height) = image.dimensions();
    Icon::from_rgba(image.into_raw(), width, height).ok()
}

impl Surface {
    /// With `may_shrink`, the window is made no larger than the monitor.
    pub fn open(
        event_loop: &ActiveEventLoop,
        ctx: &egui::Context,
        size: UVec2,
        may_shrink: bool,
    ) -> Result<Self, Box<dyn Error>> {
        let monitor = event_loop
            .primary_monitor()
            .or_else(|| event_loop.available_monitors().next());
        let room = monitor
            .as_ref()
            .map(|monitor| {
                UVec2::from(<[u32; 2]>::from(
                    monitor.size().to_logical::<u32>(monitor.scale_factor()),
                ))
            })
            .filter(|room| may_shrink && room.y > 0)
            .unwrap_or(UVec2::MAX);
        // Only the window manager knows what its title bar and task bar leave free.
        let fills_monitor = size.cmpge(room).any();
        let size = size.min(room);
        let smallest = size.min(Settings::SMALLEST_WINDOW.into());
        let attributes = Window::default_attributes()
            .with_title("Frustum Lab")
            .with_window_icon(icon())
            .with_inner_size(LogicalSize::new(size.x, size.y))
            .with_maximized(fills_monitor)
            .with_min_inner_size(LogicalSize::new(smallest.x, smallest.y));
        let window = Rc::new(event_loop.create_window(super::display::with_app_id(attributes))?);
        let pixels =
            softbuffer::Surface::new(&softbuffer::Context::new(window.clone())?, window.clone())?;
        let input = egui_winit::State::new(
            ctx.clone(),
            ViewportId::ROOT,
            &window,
            Some(window.scale_factor() as f32),
            None,
            None,
        );
        let millihertz = monitor
            .and_then(|monitor| monitor.refresh_rate_millihertz())
            .unwrap_or(0)
            .clamp(60_000, 144_000);
        Ok(Self {
            input,
            pixels,
            window,
            frame_time: Duration::from_secs(1000) / millihertz,
            size: PhysicalSize::default(),
            opened: Instant::now(),
            events: Events::Others,
        })
    }

    /// Returns whether the event calls for a new frame.
    pub fn take_event(&mut self, event: &WindowEvent) -> bool {
        self.events = self.events.max(match event {
            WindowEvent::CursorMoved { .. } => Events::PointerMoves,
            _ => Events::Others,
        });
        self.input.on_window_event(&self.window, event).repaint
    }

    /// Under X11, a question about the window waits until the last frame has been shown. In a drag none is needed.
    fn is_surely_as_it_was(&self) -> bool {
        self.events == Events::PointerMoves
    }

    pub fn is_minimized(&self) -> bool {
        !self.is_surely_as_it_was() && self.window.is_minimized() == Some(true)
    }

    /// The logical size, unless the window is minimised or fills the screen.
    pub fn own_size(&self) -> Option<[u32; 2]> {
        let size: [u32; 2] = self
            .window
            .inner_size()
            .to_logical::<u32>(self.window.scale_factor())
            .into();
        (size[1] > 0 && self.window.fullscreen().is_none() && !self.window.is_maximized())
            .then_some(size)
    }

    /// Returns how long egui can wait for the next frame.
    pub fn redraw(&mut self, screen: &mut Screen) -> Result<Duration, softbuffer::SoftBufferError> {
        let _warm = WarmThreads::begin();
        let window = &*self.window;
        let size = if self.is_surely_as_it_was() {
            self.size
        } else {
            window.inner_size()
        };
        self.size = size;
        self.events = Events::None;
        // A minimised window has no pixels, but the App must still hear that it is to close.
        let shown = NonZeroU32::new(size.width).zip(NonZeroU32::new(size.height));
        let size = if shown.is_some() {
            uvec2(size.width, size.height)
        } else {
            screen.picture().size().max(UVec2::ONE)
        };
        // `take_egui_input` would ask for the size again.
        let input = RawInput {
            time: Some(self.opened.elapsed().as_secs_f64()),
            ..self.input.egui_input_mut().take()
        };
        let mut output = screen.frame(input, size, window.scale_factor() as f32);
        self.input
            .handle_platform_output(window, std::mem::take(&mut output.platform_output));
        let Some(viewport) = output.viewport_output.remove(&ViewportId::ROOT) else {
            return Ok(Duration::MAX);
        };
        egui_winit::process_viewport_commands(
            &screen.ctx,
            &mut ViewportInfo::default(),
            viewport.commands,
            window,
            &mut Vec::new(),
        );
        let Some((width, height)) = shown else {
            return Ok(Duration::MAX);
        };

        // The whole canvas is copied, so the age of softbuffer's buffer does not matter.
        self.pixels.resize(width, height)?;
        let mut buffer = self.pixels.buffer_mut()?;
        if let Some(pixels) = buffer.get_mut(..screen.picture().pixels.len()) {
            let canvas = screen.picture().pixels.par_chunks(COPIED_AT_ONCE);
            pixels
                .par_chunks_mut(COPIED_AT_ONCE)
                .zip(canvas)
                .for_each(|(to, from)| to.copy_from_slice(from));
        }
        window.pre_present_notify();
        buffer.present()?;
        Ok(viewport.repaint_delay)
    }
}
