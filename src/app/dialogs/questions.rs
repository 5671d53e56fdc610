//! The short questions that keep work from being lost.

use super::answer::Answer;
use crate::app::action::{Action, Afterwards, FilePurpose};
use crate::app::recovery::RecoveryOffer;
use crate::mesh::file::{name_of, printable};
use crate::scene::{Unsaved, Workspace, gather::ModelFiles};
use crate::theory::number::counted;
use crate::widgets::button;
use egui::{ProgressBar, Ui};
use std::path::Path;

const WIDTH: f32 = 460.0;

struct Choice {
    label: &'static str,
    tip: &'static str,
    answer: Answer,
}

fn choice(label: &'static str, tip: &'static str, answer: impl Into<Answer>) -> Choice {
    Choice {
        label,
        tip,
        answer: answer.into(),
    }
}

fn words(ui: &mut Ui, heading: &str, text: &str) {
    ui.set_width(WIDTH);
    ui.heading(heading);
    ui.label(text);
    ui.add_space(8.0);
}

fn buttons<const N: usize>(ui: &mut Ui, choices: [Choice; N]) -> Answer {
    let mut answer = Answer::Pending;
    ui.horizontal(|ui| {
        for choice in choices {
            if button(ui, choice.label, choice.tip) {
                answer = choice.answer;
            }
        }
    });
    answer
}

fn listed(unsaved: Unsaved) -> String {
    let switches = [
        (unsaved.recovered, "the recovered work"),
        (unsaved.plain_scene, "changes to the scene"),
        (unsaved.lesson_title, "the lesson's title"),
        (unsaved.vocabulary, "the lesson's own words"),
        (unsaved.step_order, "the order of the steps"),
    ];
    let counts = [
        (unsaved.added_steps, "new step"),
        (unsaved.deleted_steps, "deleted step"),
        (unsaved.step_titles, "step title"),
        (unsaved.captions, "caption"),
        (unsaved.step_scenes, "changed scene"),
        (unsaved.slides, "changed slide"),
    ];
    let switches = switches
        .into_iter()
        .filter(|(is_on, _)| *is_on)
        .map(|(_, what)| what.to_owned());
    let counts = counts
        .into_iter()
        .filter(|(count, _)| *count > 0)
        .map(|(count, what)| counted(count, what));
    switches.chain(counts).collect::<Vec<_>>().join(", ")
}

pub fn unsaved(ui: &mut Ui, workspace: &Workspace, held_up: &Action) -> Answer {
    let heading = if workspace.step().is_some() {
        "Save the lesson first?"
    } else {
        "Save the scene first?"
    };
    words(
        ui,
        heading,
        &format!("Not saved yet: {}.", listed(workspace.unsaved())),
    );
    let held_up = Box::new(held_up.clone());
    let save = choice(
        "Save it",
        "Saves and then goes on",
        Action::Save(Some(held_up.clone())),
    );
    let discard = choice(
        "Discard the changes",
        "Goes on without saving",
        Action::Confirmed(held_up),
    );
    buttons(
        ui,
        [
            save,
            discard,
            choice("Cancel", "Back to your work", Answer::Closed),
        ],
    )
}

pub fn replace(ui: &mut Ui, path: &Path, purpose: &FilePurpose) -> Answer {
    words(
        ui,
        &format!("Replace {}?", name_of(path)),
        "A file of that name exists already.",
    );
    let write = Answer::Do(
        purpose
            .clone()
            .action(vec![path.to_owned()])
            .into_iter()
            .collect(),
    );
    let other = choice(
        "Choose another name",
        "Opens the file dialog again",
        Action::Choose(purpose.clone()),
    );
    let cancel = choice("Cancel", "Writes nothing", Answer::Closed);
    buttons(
        ui,
        [
            choice("Replace", "The old file will be gone", write),
            other,
            cancel,
        ],
    )
}

pub fn changed_outside(ui: &mut Ui, path: &Path, afterwards: &Afterwards) -> Answer {
    words(
        ui,
        &format!("Another program has changed {}", name_of(path)),
        "Saving over it would lose those changes.",
    );
    let other = choice(
        "Save under another name",
        "Keeps both",
        Action::Choose(FilePurpose::Save(afterwards.clone())),
    );
    let over = choice(
        "Save over it",
        "The other changes will be gone",
        Action::SaveTo(path.to_owned(), afterwards.clone()),
    );
    buttons(
        ui,
        [
            other,
            over,
            choice("Cancel", "Writes nothing", Answer::Closed),
        ],
    )
}

pub fn copy_models(ui: &mut Ui, models: &[ModelFiles], afterwards: &Afterwards) -> Answer {
    let names: Vec<_> = models.iter().map(|files| name_of(&files.model)).collect();
    let text = format!(
        "The file is saved, but uses models from other folders: {}. With copies beside it, the whole folder also \
         works from a USB stick or on another computer.",
        printable(&names.join(", "), 200)
    );
    words(ui, "Copy the models beside this file?", &text);
    let copy = Action::CopyModels(models.to_vec(), afterwards.clone());
    let go_on = Answer::Do(
        afterwards
            .clone()
            .map(Action::Confirmed)
            .into_iter()
            .collect(),
    );
    let copy = choice(
        "Copy them",
        "Into a folder “models”. No file is replaced",
        copy,
    );
    buttons(
        ui,
        [
            copy,
            choice(
                "Leave them where they are",
                "The file then works on this computer only",
                go_on,
            ),
        ],
    )
}

pub fn recover(ui: &mut Ui, offer: &RecoveryOffer) -> Answer {
    let name = match &offer.copy.path {
        Some(path) => name_of(path),
        None if offer.copy.title.is_empty() => "an untitled scene or lesson".to_owned(),
        None => format!("“{}”", printable(&offer.copy.title, 80)),
    };
    let age = match offer.minutes_old {
        ..2 => "a minute or less".to_owned(),
        minutes @ ..120 => counted(minutes, "minute"),
        minutes @ ..2880 => counted(minutes / 60, "hour"),
        minutes => counted(minutes / 1440, "day"),
    };
    let text =
        format!("Frustum Lab ended with unsaved changes to {name}. A copy was kept {age} ago.");
    words(ui, "Recover your work?", &text);
    let recover = choice(
        "Recover",
        "Opens the copy. Your file changes only when you save",
        Action::Recover,
    );
    let discard = choice(
        "Discard the copy",
        "Deletes it for good",
        Action::DiscardRecoveryCopy,
    );
    buttons(
        ui,
        [
            recover,
            discard,
            choice("Later", "Asks again at the next start", Answer::Closed),
        ],
    )
}

pub fn quit_after_export(ui: &mut Ui, fraction: f32) -> Answer {
    words(
        ui,
        "An export is still running",
        "Frustum Lab will quit when it is done.",
    );
    ui.add(ProgressBar::new(fraction).show_percentage());
    let quit = Answer::Do(vec![
        Action::CancelExports,
        Action::Confirmed(Box::new(Action::Quit)),
    ]);
    let stay = choice("Do not quit", "The export goes on", Answer::Closed);
    buttons(
        ui,
        [
            choice("Quit without it", "Nothing more is written", quit),
            stay,
        ],
    )
}
