//! The system's file dialog, on a thread of its own so that the window stays alive.

use super::{Answer, FilePurpose};
use crate::ui::widgets::button;
use std::sync::{Arc, OnceLock};
use std::{path::PathBuf, time::Instant};

/// With no portal and no zenity, the dialog gives the same answer as Cancel, only faster than any hand.
const FASTEST_HAND_SECONDS: f32 = 0.7;

enum Reply {
    Chosen(Vec<PathBuf>),
    Cancelled,
    NoDialog,
}

pub struct Chooser {
    pub purpose: FilePurpose,
    reply: Arc<OnceLock<Reply>>,
}

fn ask(purpose: &FilePurpose, folder: PathBuf) -> Reply {
    let (start, extensions) = (Instant::now(), purpose.extensions());
    let dialog = rfd::FileDialog::new()
        .set_title(purpose.title())
        .set_directory(folder)
        .add_filter(extensions.join(", "), extensions);
    let paths = match purpose.writes() {
        true => dialog.set_file_name(format!("untitled.{}", extensions[0])).save_file().map(|path| vec![path]),
        false => dialog.pick_files(),
    };
    paths.map_or(
        if start.elapsed().as_secs_f32() < FASTEST_HAND_SECONDS { Reply::NoDialog } else { Reply::Cancelled },
        Reply::Chosen,
    )
}

impl Chooser {
    pub fn open(purpose: FilePurpose, folder: PathBuf) -> Self {
        let reply = Arc::<OnceLock<Reply>>::default();
        let (own_reply, own_purpose) = (reply.clone(), purpose.clone());
        if std::thread::Builder::new().spawn(move || own_reply.set(ask(&own_purpose, folder))).is_err() {
            reply.get_or_init(|| Reply::NoDialog);
        }
        Self { purpose, reply }
    }

    pub fn is_missing(&self) -> bool {
        matches!(self.reply.get(), Some(Reply::NoDialog))
    }

    pub fn show(&mut self, ui: &mut egui::Ui) -> Answer {
        ui.request_repaint_after_secs(0.1);
        ui.label("Choose the file in the system's dialog.");
        if button(ui, "No dialog appeared", "Uses Frustum Lab's own file browser instead") {
            self.reply = Arc::new(Reply::NoDialog.into());
        }
        match self.reply.get() {
            Some(Reply::Chosen(paths)) => self.purpose.clone().action(paths.clone()).map_or(Answer::Closed, Answer::Do),
            Some(Reply::Cancelled) => Answer::Closed,
            Some(Reply::NoDialog) | None => Answer::Pending,
        }
    }
}
