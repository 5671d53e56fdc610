//! The App as a user meets it: widgets are found by their labels.

mod controls;
mod documents;
mod fuzz;
mod keeping_work;
mod own_model;
mod painting;
mod robustness;
mod slides;
mod topics;

use super::{App, Mode, Settings};
use crate::desktop::Machine;
use crate::host::{FileKind, Host, ReadAndSeek};
use crate::mesh::Picture;
use crate::scene::{Document, Library, Scene, ViewId, Workspace};
use egui::{Event, Key, Modifiers, PointerButton, Pos2, Vec2, vec2};
use egui_kittest::Harness;
use egui_kittest::kittest::{NodeT, Queryable};
use std::path::{Path, PathBuf};

const TRIANGLE: &str = "v 0 0 0\nv 200 0 0\nv 0 100 0\nf 1 2 3\n";

/// The machine, but with a clock that moves by `tick` whenever it is read, so that no test depends on speed.
#[derive(Default)]
pub struct TestHost {
    tick: f64,
    readings: std::sync::atomic::AtomicU32,
}

impl TestHost {
    pub fn ticking(tick: f64) -> Self {
        Self {
            tick,
            ..Self::default()
        }
    }
}

impl Host for TestHost {
    fn kind_of(&self, path: &Path) -> std::io::Result<FileKind> {
        Machine.kind_of(path)
    }
    fn open(&self, path: &Path) -> std::io::Result<Box<dyn ReadAndSeek>> {
        Machine.open(path)
    }
    fn entries(&self, folder: &Path, limit: usize) -> Vec<PathBuf> {
        Machine.entries(folder, limit)
    }
    fn resolve(&self, path: &Path) -> PathBuf {
        Machine.resolve(path)
    }
    fn create_folder(&self, path: &Path) -> std::io::Result<()> {
        Machine.create_folder(path)
    }
    fn write(&self, path: &Path, bytes: &[u8]) -> std::io::Result<()> {
        Machine.write(path, bytes)
    }
    fn seconds(&self) -> f64 {
        self.tick
            * f64::from(
                self.readings
                    .fetch_add(1, std::sync::atomic::Ordering::Relaxed),
            )
    }
    fn spawn(&self, work: Box<dyn FnOnce() + Send>) {
        Machine.spawn(work);
    }
}

fn app(scene: Scene) -> App {
    let workspace = Workspace::new(Document::of_scene(scene), None);
    let mode = Mode::Window {
        takes_drops: true,
        has_file_dialogs: false,
    };
    App::new(
        workspace,
        Library::default(),
        Settings::default(),
        std::sync::Arc::new(TestHost::default()),
        mode,
    )
}

#[derive(Debug)]
struct Dropped(PathBuf);

impl egui::DroppedFile for Dropped {
    fn path(&self) -> &Path {
        &self.0
    }

    fn bytes(&self) -> Result<Vec<u8>, String> {
        std::fs::read(&self.0).map_err(|error| error.to_string())
    }
}

struct User {
    harness: Harness<'static, App>,
    folder: tempfile::TempDir,
}

impl User {
    fn new() -> Self {
        Self::with(Scene::default())
    }

    fn with(scene: Scene) -> Self {
        Self::in_window(scene, vec2(1280.0, 900.0), 0.1)
    }

    fn in_window(scene: Scene, size: Vec2, frame_seconds: f32) -> Self {
        let builder = Harness::builder()
            .with_size(size)
            .with_step_dt(frame_seconds)
            .with_context_setup(crate::widgets::style::install_fonts);
        Self {
            harness: builder.build_ui_state(|ui, app: &mut App| app.ui(ui), app(scene)),
            folder: tempfile::tempdir().unwrap(),
        }
    }

    fn app(&self) -> &App {
        self.harness.state()
    }

    fn scene(&self) -> &Scene {
        &self.app().workspace.scene
    }

    fn picture(&self, pane: ViewId) -> Picture {
        self.app().views.get(pane).unwrap().picture().clone()
    }

    fn settle(&mut self) {
        self.harness.run_steps(3);
    }

    /// Long enough for a transition, and for whatever loads or exports.
    fn wait(&mut self) {
        self.harness.run_steps(15);
        self.wait_for("the work in the background", |user| {
            user.app().loading.is_none()
                && user.app().copying.is_none()
                && user.app().exports.is_empty()
        });
        self.settle();
    }

    #[track_caller]
    fn wait_for(&mut self, what: &str, has_happened: impl Fn(&Self) -> bool) {
        let start = std::time::Instant::now();
        while !has_happened(self) {
            assert!(
                start.elapsed().as_secs() < 120,
                "gave up waiting for {what}"
            );
            self.harness.step();
        }
    }

    /// The first widget with this label: the side panel's, where a tab repeats it.
    fn rect(&self, label: &str) -> egui::Rect {
        self.harness.get_all_by_label(label).next().unwrap().rect()
    }

    fn sees(&self, words: &str) -> bool {
        self.harness
            .query_all_by_label_contains(words)
            .next()
            .is_some()
    }

    /// The numbers of a matrix or a vector, as shown.
    fn block(&self, title: &str) -> String {
        let label = self
            .harness
            .query_all_by_role(egui::accesskit::Role::Math)
            .filter_map(|node| node.accesskit_node().label())
            .find(|label| label.starts_with(&format!("{title}: ")));
        label.unwrap_or_else(|| panic!("no {title}"))[title.len() + 2..].to_owned()
    }

    fn button(&mut self, pos: Pos2, button: PointerButton, pressed: bool) {
        self.harness.event(Event::PointerButton {
            pos,
            button,
            pressed,
            modifiers: Modifiers::NONE,
        });
    }

    /// All within one frame, so that two count as a double click.
    fn clicks_at(&mut self, pos: Pos2, count: usize) {
        self.harness.hover_at(pos);
        self.harness.run_steps(7);
        let events = [true, false].map(|pressed| Event::PointerButton {
            pos,
            button: PointerButton::Primary,
            pressed,
            modifiers: Modifiers::NONE,
        });
        for _ in 0..count {
            self.harness.input_mut().events.extend(events.clone());
            self.harness.step();
        }
        self.settle();
    }

    fn click(&mut self, label: &str) {
        self.clicks_at(self.rect(label).center(), 1);
    }

    fn drag_from(&mut self, from: Pos2, by: Vec2, button: PointerButton) {
        self.harness.hover_at(from);
        self.button(from, button, true);
        (1..=3u8).for_each(|part| self.harness.hover_at(from + by * f32::from(part) / 3.0));
        self.button(from + by, button, false);
        self.settle();
    }

    fn drag(&mut self, label: &str, by: Vec2) {
        self.drag_from(self.rect(label).center(), by, PointerButton::Primary);
    }

    fn press(&mut self, modifiers: Modifiers, key: Key) {
        self.harness.key_press_modifiers(modifiers, key);
        self.settle();
    }

    fn type_into(&mut self, label: &str, text: &str) {
        self.click(label);
        self.press(Modifiers::COMMAND, Key::A);
        self.harness.event(Event::Text(text.to_owned()));
        self.settle();
    }

    fn enter(&mut self, label: &str, text: &str) {
        self.type_into(label, text);
        self.press(Modifiers::NONE, Key::Enter);
    }

    fn file(&self, name: &str, contents: impl AsRef<[u8]>) -> PathBuf {
        let path = self.folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(&path, contents).unwrap();
        path
    }

    fn start_drop(&mut self, paths: &[PathBuf]) {
        self.harness.input_mut().dropped_files.extend(
            paths
                .iter()
                .map(|path| std::sync::Arc::new(Dropped(path.clone())) as _),
        );
        self.harness.step();
    }

    fn drop_files(&mut self, paths: &[PathBuf]) {
        self.start_drop(paths);
        self.wait();
    }
}
