//! Offers the course to a newcomer, and keeps a student's place in it.

use crate::app::{action::Action, notices::Offer, settings::Bookmark, state::App};
use crate::scene::lessons::{self, COURSE};

pub struct Resumption {
    pub words: String,
    pub action: Action,
}

impl App {
    pub(in crate::app) fn resumption(&self) -> Option<Resumption> {
        let Bookmark { lesson, step } = self.settings.bookmark.as_ref()?;
        let lesson = lessons::named(lesson)?;
        Some(Resumption {
            words: format!("{}, step {}", lesson.title(), step.saturating_add(1)),
            action: Action::Resume {
                lesson: lesson.name,
                step: *step,
            },
        })
    }

    /// The way in calls this when the app starts with nothing to open.
    pub fn greet(&mut self) {
        if let Some(Resumption { words, action }) = self.resumption() {
            self.notices.invite(
                format!("You were at: {words}."),
                Offer {
                    label: "Go on from there",
                    tip: "Opens the course where you left it",
                    action,
                },
                15.0,
            );
        } else if !std::mem::replace(&mut self.settings.has_been_offered_course, true) {
            let offer = Offer {
                label: "Start the course",
                tip: "It is also under Lessons",
                action: Action::OpenLesson(COURSE[0].name),
            };
            self.notices.invite(
                format!(
                    "New to projection? There is a course of {} short lessons.",
                    COURSE.len()
                ),
                offer,
                40.0,
            );
        }
    }

    pub(in crate::app) fn keep_place(&mut self) {
        if let Some(place) = self.course_place().filter(|_| !self.is_offscreen()) {
            self.settings.bookmark = Some(Bookmark {
                lesson: COURSE[place].name.to_owned(),
                step: self.workspace.step_index(),
            });
        }
    }
}
