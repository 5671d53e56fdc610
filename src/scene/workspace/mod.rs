//! The open document, as it is played, edited and undone.

mod history;
mod motion;
mod state;
mod steps;

pub use state::Workspace;
