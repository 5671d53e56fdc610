//! A tab, driven by the messages that the page sends. tests/browser.py does the same in a real browser.

use super::{files::Files, tab::Frame, tab::Tab};
use crate::app::Action;
use serde_json::{Value, json};
use std::path::Path;

const LESSON: &str = "format = 2\ntitle = 'Mine'\n[[step]]\ntitle = 'One'\n[[step]]\ntitle = 'Two'\nprojection.near = 0.25";

fn tab() -> Tab {
    Tab::new(
        Files::new(|| 0.0, String::new),
        "https://example.org/lab.html".to_owned(),
        "",
    )
}

/// Returns the frames that follow.
fn send(tab: &mut Tab, message: Value) -> Vec<Frame> {
    tab.take(serde_json::from_value(message).unwrap());
    (0..4)
        .map(|_| tab.frame(glam::uvec2(640, 480), 1.0))
        .collect()
}

fn perform(tab: &mut Tab, action: Action) -> Vec<Frame> {
    tab.screen.app.request(action);
    send(tab, json!({"kind": "leave"}))
}

fn with_lesson() -> Tab {
    let mut tab = tab();
    tab.files
        .add(Path::new("/week 3.toml"), LESSON.as_bytes().into());
    send(
        &mut tab,
        json!({"kind": "dropped", "paths": ["/week 3.toml"]}),
    );
    tab
}

#[test]
fn the_canvas_gets_red_first_and_only_rows_that_are_new() {
    let mut tab = tab();
    let frames = send(&mut tab, json!({"kind": "leave"}));
    assert_eq!(frames[0].changed_rows, 0..480);
    assert!(frames[3].changed_rows.is_empty());
    assert_eq!(tab.pixels.rgba[0].to_le_bytes(), [0x1B, 0x1F, 0x28, 0xFF]);
}

#[test]
fn a_copied_link_opens_the_same_step_in_another_tab() {
    let mut first = with_lesson();
    perform(&mut first, Action::NextStep);
    first.screen.app.workspace.finish_transition(0.0);
    let link = perform(&mut first, Action::CopyLink)
        .remove(0)
        .copied_text
        .unwrap();
    let fragment = link.strip_prefix("https://example.org/lab.html").unwrap();
    let mut second = tab();
    send(&mut second, json!({"kind": "link", "fragment": fragment}));
    let workspace = &second.screen.app.workspace;
    assert_eq!(workspace.step().unwrap().title, "Two");
    assert_eq!(workspace.scene.projection.near, 0.25);
}

#[test]
fn an_edit_is_stored_until_it_is_downloaded_and_another_tab_recovers_it() {
    let mut first = with_lesson();
    assert!(first.stored().recovery.is_none());
    first.screen.app.workspace.edit_lesson().title = "Edited".to_owned();
    let copy =
        json!({"key": "recovery 1", "minutes_old": 0, "text": first.stored().recovery.unwrap()});
    assert_eq!(
        perform(&mut first, Action::Save(None))[0].downloads,
        [Path::new("/week 3.toml")]
    );
    assert!(first.stored().recovery.is_none());

    let mut second = tab();
    send(&mut second, json!({"kind": "orphans", "copies": [copy]}));
    perform(&mut second, Action::Recover);
    assert_eq!(second.screen.app.workspace.lesson().title, "Edited");
    assert_eq!(second.stored().settled, [Path::new("recovery 1")]);
}
