//! How a lesson differs from the one that was last saved.

use super::document::Lesson;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Unsaved {
    /// The scene of a document that has no steps.
    pub plain_scene: bool,
    /// It was brought back after a crash, and has not been saved since.
    pub recovered: bool,
    pub lesson_title: bool,
    pub step_order: bool,
    pub added_steps: usize,
    pub deleted_steps: usize,
    pub step_titles: usize,
    pub captions: usize,
    pub step_scenes: usize,
    pub slides: usize,
    pub vocabulary: bool,
}

impl Unsaved {
    pub fn between(saved: &Lesson, now: &Lesson) -> Self {
        let mut unsaved = Self {
            lesson_title: saved.title != now.title,
            vocabulary: saved.vocabulary != now.vocabulary,
            ..Self::default()
        };
        let mut last_place = 0;
        for step in &now.steps {
            let Some(place) = saved.steps.iter().position(|old| old.id == step.id) else {
                unsaved.added_steps += 1;
                unsaved.captions += usize::from(!step.caption.is_empty());
                continue;
            };
            let old = &saved.steps[place];
            unsaved.step_order |= place < last_place;
            unsaved.step_titles += usize::from(old.title != step.title);
            unsaved.captions += usize::from(old.caption != step.caption);
            unsaved.step_scenes += usize::from(!old.has_same_scene(step));
            unsaved.slides += usize::from(!old.has_same_slide(step));
            last_place = place;
        }
        unsaved.deleted_steps =
            (saved.steps.len() + unsaved.added_steps).saturating_sub(now.steps.len());
        unsaved
    }

    pub fn any(self) -> bool {
        self != Self::default()
    }
}
