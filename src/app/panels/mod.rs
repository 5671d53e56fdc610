//! The bars and the side panel around the views.

pub mod lesson_bar;
mod lesson_editor;
pub mod menu;
mod objects;
pub mod side;
pub mod status;
