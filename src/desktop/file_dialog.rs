//! The system's file dialog, on a thread of its own so that the window stays alive.

use crate::app::{FileQuestion, FileReply};
use std::time::Instant;
use winit::window::Window;

/// With no portal and no zenity, the dialog gives the same answer as Cancel, only faster than any hand.
const FASTEST_HAND_SECONDS: f32 = 0.7;

pub fn ask(question: FileQuestion, parent: &Window) {
    let dialog = rfd::FileDialog::new()
        .set_parent(parent)
        .set_title(question.title)
        .set_directory(&question.folder)
        .add_filter(question.extensions.join(", "), question.extensions);
    let wait_for_answer = move || {
        let start = Instant::now();
        let paths = match question.new_name {
            Some(name) => dialog
                .set_file_name(name)
                .save_file()
                .map(|path| vec![path]),
            None => dialog.pick_files(),
        };
        let reply = match paths {
            Some(paths) => FileReply::Chosen(paths),
            None if start.elapsed().as_secs_f32() < FASTEST_HAND_SECONDS => FileReply::NoDialog,
            None => FileReply::Cancelled,
        };
        let _ = question.reply.send(reply);
    };
    // If no thread can be had, the App hears that the question was dropped, and shows its own browser.
    let _ = std::thread::Builder::new().spawn(wait_for_answer);
}
