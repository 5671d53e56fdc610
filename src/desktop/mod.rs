//! The way in on a desktop: winit's events go in, softbuffer shows the pixels, and the machine is the host.

mod display;
mod file_dialog;
#[cfg(target_os = "macos")]
mod finder;
mod machine;
mod recovery;
mod shell;
mod speaker_window;
mod stay_awake;
mod surface;
mod system_fonts;
mod warm_threads;

pub use machine::Machine;
pub use shell::{Launch, run};
pub use warm_threads::WarmThreads;
