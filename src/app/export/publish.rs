//! Makes the file that a publication stands for. The window and the command line both come here.

use super::offscreen::MayGoOn;
use super::{figure::Figure, handout, lesson::Printer, page, request::Publication};
use crate::app::state::App;
use crate::figure::Theme;
use crate::scene::bundle::zipped;

/// The App must be one that draws off the screen. The error says why not.
pub fn publish(
    mut app: App,
    publication: Publication,
    may_go_on: MayGoOn,
) -> Result<Vec<u8>, String> {
    let host = app.host.clone();
    match publication {
        Publication::Slides {
            theme,
            has_answers,
            has_every_click,
        } => Printer::new(app, theme, has_answers, has_every_click)?.slides(may_go_on),
        Publication::Handout {
            paper,
            has_answers,
            has_notes,
        } => {
            if !has_notes {
                for step in &mut app.workspace.edit_lesson().steps {
                    std::sync::Arc::make_mut(&mut step.slide).notes.clear();
                }
            }
            let printer = Printer::new(app, Theme::Light, has_answers, false)?;
            handout::write(printer, paper, has_answers, may_go_on)
        }
        Publication::Archive => zipped(&*host, app.workspace.document(), &app.library, may_go_on),
        Publication::Page => {
            let page = host.web_page().ok_or(page::NOT_FOUND)?;
            page::with_lesson(
                &page,
                &zipped(&*host, app.workspace.document(), &app.library, may_go_on)?,
            )
        }
        Publication::Figure {
            subject,
            size,
            format,
            theme,
            is_transparent,
        } => {
            app.settings.theme = theme;
            Figure::new(app, subject, size, 1.0)?.encoded(format, is_transparent, may_go_on)
        }
    }
}
