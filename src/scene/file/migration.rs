//! From format 1 to format 2, which has slides, and markup in titles and captions.

use crate::scene::vocabulary::escaped;
use crate::scene::{SlideLayout, Step};
use std::sync::Arc;

/// Its words were plain text, and they spoke of the page under the views.
pub fn from_format_1(step: &mut Step) {
    step.title = escaped(&step.title);
    step.caption = escaped(&step.caption);
    if *step.slide == Default::default() {
        Arc::make_mut(&mut step.slide).layout = SlideLayout::Page;
    }
}
