//! What panels and pages are made of: sliders, fields, matrices and plots, and their input.

mod basic;
pub mod controls;
mod dragging;
mod editor;
mod fields;
mod formula;
mod page;
pub mod pickers;
pub mod probe;
pub mod projection_matrix;
mod slider;
pub mod style;

pub use basic::{
    button, check, enabled_button, focus_and_select_all, menu, name, option, pasted_outside_fields,
    strong, toggle, within,
};
pub use dragging::{drag_point, drag_window};
pub use editor::{Hover, SceneEditor};
pub use fields::{is_number_being_typed, number_field};
pub use page::{Page, stepper};
