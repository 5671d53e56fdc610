//! The workbench: side panel, views, pages and bars.

mod handles;
pub mod layout;
pub mod lesson_bar;
pub mod menu;
mod navigation;
mod objects;
mod own_model;
pub mod pages;
pub mod side;
pub mod status;
pub mod view_area;
