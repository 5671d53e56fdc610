//! The App: it takes egui input and fills a pixel buffer. It knows no window, and asks its host for the rest.

mod action;
mod copying;
mod dialogs;
mod documents;
mod editor;
pub mod export;
mod file_on_disk;
mod frame;
mod workbench;

mod links;
mod loader;
mod missing_letters;
mod models;
mod notices;
mod painter;
mod showing;

mod pasting;
mod perform;
mod progress;
mod recovery;
mod screen;
mod settings;
mod shortcuts;
mod state;
#[cfg(test)]
pub mod tests;

pub use action::Action;
pub use dialogs::{FileQuestion, FileReply};
pub use recovery::{RecoveryCopy, RecoveryOffer};
pub use screen::Screen;
pub use settings::Settings;
pub use showing::{
    check::{Rehearsal, missing_models},
    speaker::SpeakerScreen,
};
pub use state::{App, Mode};
