//! The App in one tab of a browser.

use super::events::{Gathered, Input};
use super::files::{FOLDER, Files};
use super::pixels::CanvasPixels;
use crate::app::export::png_with_opacity;
use crate::app::{Action, App, FileReply, Mode, RecoveryOffer, Screen, Settings};
use crate::host::Host;
use crate::mesh::{Picture, Rgb};
use crate::scene::{Library, Workspace, link::Link};
use egui::{ColorImage, OutputCommand, ViewportCommand, ViewportId};
use glam::UVec2;
use serde::{Deserialize, Serialize};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::{Arc, mpsc::Sender};

/// Where a copied picture waits for the page to fetch it.
const CLIPBOARD: &str = "/.clipboard.png";

#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub enum Message {
    /// These files have been added.
    Dropped {
        paths: Vec<PathBuf>,
    },
    /// The same, in answer to [`Frame::asks_for_files`]. None were chosen if it was cancelled.
    Chosen {
        paths: Vec<PathBuf>,
    },
    Link {
        fragment: String,
    },
    /// The page has nothing else to open.
    Greet,
    Orphans {
        copies: Vec<Orphan>,
    },
    LeftFullScreen,
    Error {
        message: String,
    },
    #[serde(untagged)]
    Input(Input),
}

/// The recovery copy of a tab that is gone.
#[derive(Deserialize)]
pub struct Orphan {
    key: PathBuf,
    minutes_old: usize,
    text: String,
}

/// What the page has to do after a frame.
#[derive(Default, Serialize)]
pub struct Frame {
    pub changed_rows: Range<usize>,
    /// None if nothing moves.
    pub next_in_milliseconds: Option<u32>,
    pub title: Option<String>,
    pub full_screen: Option<bool>,
    /// As CSS names it, but in capitals.
    pub cursor: String,
    pub is_typing: bool,
    pub copied_text: Option<String>,
    pub copied_picture: Option<&'static str>,
    pub asks_for_files: bool,
    pub downloads: Vec<PathBuf>,
}

/// What the browser is to keep.
#[derive(Serialize)]
pub struct Stored {
    pub settings: String,
    /// None if nothing is unsaved.
    pub recovery: Option<String>,
    /// The keys of orphans that may go.
    pub settled: Vec<PathBuf>,
}

pub struct Tab {
    pub screen: Screen,
    pub files: Arc<Files>,
    pub pixels: CanvasPixels,
    gathered: Gathered,
    open_question: Option<Sender<FileReply>>,
}

fn png(image: &ColorImage) -> Result<Vec<u8>, String> {
    let picture = Picture::from_fn(image.width(), image.height(), |x, y| {
        let colour = image[(x, y)];
        Rgb::from_bytes([colour.r(), colour.g(), colour.b()])
    });
    png_with_opacity(&picture, None)
}

impl Tab {
    pub fn new(files: Files, address: String, settings: &str) -> Self {
        let files = Arc::new(files);
        // The files of earlier visits are gone.
        let settings = Settings {
            recent: Vec::new(),
            ..Settings::from_text(settings)
        };
        let mode = Mode::Window {
            takes_drops: true,
            has_file_dialogs: true,
        };
        let workspace = Workspace::new(Default::default(), None);
        let mut app = App::new(workspace, Library::default(), settings, files.clone(), mode);
        app.page_address = Some(address);
        Self {
            screen: Screen::new(app),
            files,
            pixels: CanvasPixels::default(),
            gathered: Gathered::default(),
            open_question: None,
        }
    }

    pub fn take(&mut self, message: Message) {
        let app = &mut self.screen.app;
        match message {
            Message::Input(input) => self.gathered.add(input, self.screen.ctx.pixels_per_point()),
            Message::Dropped { paths } => app.request(Action::OpenPaths(paths)),
            Message::Chosen { paths } => {
                let reply = if paths.is_empty() {
                    FileReply::Cancelled
                } else {
                    FileReply::Chosen(paths)
                };
                if let Some(question) = self.open_question.take() {
                    let _ = question.send(reply);
                }
            }
            Message::Link { fragment } => match Link::parse(&fragment) {
                Ok(link) => app.request(Action::OpenLink(link)),
                Err(why) => app.tell_error(format!("Cannot open the link: {why}.")),
            },
            Message::Greet => app.greet(),
            Message::Orphans { copies } => {
                let offer = |orphan: Orphan| {
                    Some(RecoveryOffer {
                        copy: toml::from_str(&orphan.text).ok()?,
                        file: orphan.key,
                        minutes_old: orphan.minutes_old,
                    })
                };
                app.offer_recovery(copies.into_iter().filter_map(offer).collect());
            }
            Message::LeftFullScreen => app.request(Action::Present(false)),
            Message::Error { message } => app.tell_error(message),
        }
    }

    pub fn frame(&mut self, size: UVec2, pixel_ratio: f32) -> Frame {
        self.gathered.input.time = Some(self.files.seconds());
        let mut output = self.screen.frame(
            self.gathered.input.take(),
            size.max(UVec2::ONE),
            pixel_ratio,
        );
        let mut frame = Frame {
            changed_rows: self.pixels.update(self.screen.picture()),
            cursor: format!("{:?}", output.platform_output.cursor_icon),
            is_typing: output.platform_output.ime.is_some(),
            asks_for_files: self.answer_file_questions(),
            downloads: self.files.take_written(),
            ..Frame::default()
        };
        for command in output.platform_output.commands {
            match command {
                OutputCommand::CopyText(text) => frame.copied_text = Some(text),
                OutputCommand::CopyImage(image) => {
                    self.files
                        .add(Path::new(CLIPBOARD), png(&image).unwrap_or_default().into());
                    frame.copied_picture = Some(CLIPBOARD);
                }
                _ => {}
            }
        }
        if let Some(viewport) = output.viewport_output.remove(&ViewportId::ROOT) {
            frame.next_in_milliseconds = viewport.repaint_delay.as_millis().try_into().ok();
            for command in viewport.commands {
                match command {
                    ViewportCommand::Title(title) => frame.title = Some(title),
                    ViewportCommand::Fullscreen(is_on) => frame.full_screen = Some(is_on),
                    _ => {}
                }
            }
        }
        let app = &mut self.screen.app;
        if std::mem::take(&mut app.wants_speaker_window) {
            app.tell_error("The speaker's window needs the desktop app.".to_owned());
        }
        if app.has_work() && self.open_question.is_none() {
            frame.next_in_milliseconds = Some(0);
        }
        frame
    }

    /// A download needs no question. Returns whether the user has to choose files to open.
    fn answer_file_questions(&mut self) -> bool {
        let mut asks = false;
        for question in self.screen.app.file_questions.drain(..) {
            match question.new_name {
                Some(name) => {
                    let _ = question
                        .reply
                        .send(FileReply::Chosen(vec![Path::new(FOLDER).join(name)]));
                }
                None => {
                    self.open_question = Some(question.reply);
                    asks = true;
                }
            }
        }
        asks
    }

    pub fn stored(&mut self) -> Stored {
        let app = &mut self.screen.app;
        // Closing the tab is how one quits, so a scene that was only played with is not kept.
        let copy = app
            .recovery_copy()
            .filter(|_| app.workspace.unsaved().any());
        let copy = copy.and_then(|copy| copy.stored(&*self.files, Path::new("/recovery")).ok());
        Stored {
            settings: toml::to_string(&app.settings).unwrap_or_default(),
            recovery: copy.and_then(|copy| toml::to_string(&copy).ok()),
            settled: std::mem::take(&mut app.settled_copies),
        }
    }
}
