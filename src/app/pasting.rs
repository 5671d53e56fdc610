//! Ctrl+V outside any field: a link is opened, and a matrix goes to the Paste page.

use super::{action::Action, state::App};
use crate::scene::{TopicId, link::Link};
use crate::theory::decode;
use egui::{Context, Event};

impl App {
    pub(super) fn take_pasted_text(&mut self, ctx: &Context) {
        let pasted = ctx.input(|input| {
            input.events.iter().find_map(|event| match event {
                Event::Paste(text) => Some(text.clone()),
                _ => None,
            })
        });
        let Some(text) = pasted.filter(|_| !ctx.text_edit_focused() && self.dialog.is_none())
        else {
            return;
        };
        let fragment = text.trim().split_once('#').map(|(_, fragment)| fragment);
        if let Some(Ok(link)) = fragment.map(Link::parse) {
            return self.request(Action::OpenLink(link));
        }
        let matrix = decode::read(&text, None);
        let is_matrix = matrix.decoded.is_ok() || matrix.cells.is_some();
        if is_matrix && !self.is_slide_shown() && self.workspace.scene.show.topic != TopicId::Paste
        {
            // The page finds the same event later in this frame.
            self.workspace.scene.open_topic(TopicId::Paste);
        }
    }
}
