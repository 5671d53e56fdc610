//! Opens links to the web page, and makes them.

use super::state::App;
use crate::scene::link::{Destination, Link};
use crate::scene::{Document, file, lessons, model_files};
use std::path::Path;

impl App {
    pub(super) fn open_link(&mut self, link: Link, now: f64) {
        match link.destination {
            Destination::Course(name) => {
                let document = lessons::named(name).map(|lesson| lesson.document());
                self.open_document(document.unwrap_or_default(), None, now);
            }
            Destination::Text(text) => {
                let name = Path::new("The link");
                match file::open_text(&*self.host, &text, name, &[]) {
                    Ok(opened) => {
                        self.open_document(opened.document, None, now);
                        self.warn_of_file(name, opened.warnings, now);
                    }
                    Err(error) => {
                        return self
                            .notices
                            .error(format!("Cannot open the link: {error}."));
                    }
                }
            }
        }
        self.workspace.go_to_step(link.step, now);
        self.workspace.finish_transition(now);
    }

    /// To the open step, or to the scene alone if it has been changed since.
    fn link(&self) -> Result<Link, String> {
        let workspace = &self.workspace;
        let is_at_step = workspace.step().is_some() && !workspace.is_off_script();
        let step = if is_at_step {
            workspace.step_index()
        } else {
            0
        };
        let is_as_built_in =
            is_at_step && !workspace.changes().any() && workspace.guest().is_none();
        if let Some(place) = self.course_place().filter(|_| is_as_built_in) {
            let destination = Destination::Course(lessons::COURSE[place].name);
            return Ok(Link { destination, step });
        }
        let document = if is_at_step {
            Document {
                written: None,
                ..workspace.document()
            }
        } else {
            Document::of_scene(workspace.scene.clone())
        };
        if !model_files(document.scenes().chain([&workspace.scene])).is_empty() {
            return Err("a link cannot carry models".to_owned());
        }
        let destination = Destination::Text(file::text_of(&document)?);
        Ok(Link { destination, step })
    }

    pub(super) fn copy_link(&mut self, ctx: &egui::Context, now: f64) {
        let address = self.page_address.clone().unwrap_or_default();
        match self.link().and_then(|link| link.fragment()) {
            Ok(fragment) => {
                let message = if address.starts_with("file:") {
                    "Copied the link. Others can paste it into their own Frustum Lab with Ctrl+V."
                } else {
                    "Copied the link."
                };
                ctx.copy_text(address + &fragment);
                self.notices.info(message.to_owned(), now);
            }
            Err(why) => self.notices.error(format!(
                "Cannot make a link: {why}. Use File > Save as page."
            )),
        }
    }
}
