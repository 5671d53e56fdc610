//! A step as a slide: its text with live values, its card, its question, and where each goes.
//!
//! All of it makes figures, and takes no input.

mod annotate;
mod answer_panel;
mod arrangement;
mod card;
mod compose;
mod expression;
mod fitting;
mod marking;
mod markup;
mod moment;
mod problem;
mod product;
mod proofreading;
#[cfg(test)]
mod tests;
mod values;
mod writer;

pub use annotate::{Annotated, annotate};
pub use arrangement::{Arrangement, HEIGHT, pictures_of};
pub use compose::{card_alone, compose, title_beside};
pub use marking::{Attempt, Verdict, judge, right_point, solved_stage};
pub use markup::{COLOURED_THINGS, plain_text};
pub use moment::{Audience, Moment};
pub use problem::{Severity, SlideProblem};
pub use proofreading::proofread;
pub use values::{COMMON_NAMES, Values};
pub use writer::{Spot, Thing, Writer};
