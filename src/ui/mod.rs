//! The App: it takes egui input and fills a pixel buffer, and knows no window.

mod actions;
mod app;
mod desk;
mod dialogs;
mod documents;
pub mod export;
mod layout;
mod loader;
mod notices;
mod painter;
mod panels;
mod panes;
mod screen;
mod settings;
mod style;
mod tabs;
#[cfg(test)]
mod tests;
mod widgets;

pub use actions::Action;
pub use app::{App, Host};
pub use screen::Screen;
pub use settings::Settings;
