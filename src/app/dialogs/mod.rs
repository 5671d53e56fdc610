//! Dialogs. At most one is open, and it holds the keyboard.

mod about;
mod answer;
mod browser;
mod dialog;
mod export;
mod help;
mod questions;
mod show;
mod system;

pub use dialog::Dialog;
pub use export::{ExportChoices, PREVIEW_SIZE};
pub use system::{FileQuestion, FileReply, PendingChoice};
