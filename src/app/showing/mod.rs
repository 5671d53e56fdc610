//! A lesson as slides: in the hall, and at home.

pub mod check;
mod course;
pub mod hall;
pub mod home_bar;
mod lecture;
pub mod memory;
pub mod overview;
mod own_words;
mod pictures;
mod questions;
mod slide;
pub mod speaker;
mod thumbnails;
