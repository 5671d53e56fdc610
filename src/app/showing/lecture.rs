//! Moves through a lesson click by click, and on to the next lesson.

use crate::app::{action::Action, state::App};
use crate::mesh::file::{name_of, printable};
use crate::scene::{file, lessons::COURSE};

const MAX_NEIGHBOURS: usize = 500;

pub struct NextLesson {
    pub title: String,
    pub open: Action,
}

impl App {
    /// The next of the course, or the next scene file by name in the lesson's own folder.
    pub(super) fn next_lesson(&self) -> Option<NextLesson> {
        if let Some(path) = self.workspace.path() {
            let neighbours = self
                .host
                .entries(&self.host.folder_of(path), MAX_NEIGHBOURS)
                .into_iter();
            let next = neighbours
                .filter(|other| file::is_scene(other) && other.file_name() > path.file_name())
                .min()?;
            return Some(NextLesson {
                title: name_of(&next),
                open: Action::OpenPaths(vec![next]),
            });
        }
        let place = self.course_place()?;
        COURSE.get(place + 1).map(|next| NextLesson {
            title: printable(next.title(), 80),
            open: Action::OpenLesson(next.name),
        })
    }

    /// Which lesson of the course is open.
    pub(in crate::app) fn course_place(&self) -> Option<usize> {
        let written = self
            .workspace
            .written()
            .filter(|_| self.workspace.path().is_none())?;
        COURSE.iter().position(|lesson| lesson.text == written)
    }

    pub(in crate::app) fn go_to(&mut self, step: usize, clicks: usize, now: f64) {
        let tools = &mut self.showing.tools;
        if step != self.workspace.step_index() {
            tools.strokes.clear();
        }
        tools.is_at_end = false;
        tools.shows_overview = false;
        self.workspace.go_to(step, clicks, now);
    }

    pub(in crate::app) fn click_forwards(&mut self, now: f64) {
        let index = self.workspace.step_index();
        let clicks = self.workspace.clicks();
        if self.showing.tools.is_at_end {
            self.actions
                .extend(self.next_lesson().map(|next| next.open));
        } else if self
            .workspace
            .step()
            .is_some_and(|step| clicks < step.slide.clicks())
        {
            self.go_to(index, clicks + 1, now);
        } else if index + 1 < self.workspace.lesson().steps.len() {
            self.go_to(index + 1, 0, now);
        } else {
            self.showing.tools.is_at_end = self.is_slide_shown() && !self.is_editing();
        }
    }

    /// The step before is entered at its end.
    pub(in crate::app) fn click_backwards(&mut self, now: f64) {
        let index = self.workspace.step_index();
        if std::mem::take(&mut self.showing.tools.is_at_end) {
            return;
        }
        match self.workspace.clicks().checked_sub(1) {
            Some(clicks) => self.go_to(index, clicks, now),
            None if index > 0 => self.go_to(index - 1, usize::MAX, now),
            None => {}
        }
    }
}
