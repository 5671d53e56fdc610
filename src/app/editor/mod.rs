//! Writing a lesson: the slide as it will be, a form beside it, and the steps below.

mod card_form;
mod form;
pub mod memory;
mod picture_form;
mod question_form;
mod screen;
mod steps;
mod text_form;

pub use screen::show;
