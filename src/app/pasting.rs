//! Ctrl+V outside any field: a link is opened, and other text goes to a topic that takes it.

use super::{action::Action, state::App};
use crate::scene::link::Link;
use crate::topics::TOPICS;
use crate::widgets::pasted_outside_fields;
use egui::Context;

impl App {
    pub(super) fn take_pasted_text(&mut self, ctx: &Context) {
        let Some(text) = pasted_outside_fields(ctx).filter(|_| self.dialog.is_none()) else {
            return;
        };
        let fragment = text.trim().split_once('#').map(|(_, fragment)| fragment);
        if let Some(Ok(link)) = fragment.map(Link::parse) {
            return self.request(Action::OpenLink(link));
        }
        let taker = TOPICS.iter().find(|topic| topic.takes_pasted(&text));
        if let Some(id) = taker.map(|topic| topic.about().id)
            && !self.is_slide_shown()
            && self.workspace.scene.show.topic != id
        {
            // Its page finds the same event later in this frame.
            self.workspace.scene.open_topic(id);
        }
    }
}
