//! `frustum-lab [FILE...]`: opens the window.

use super::loaded::{LoadedScene, Start};
use super::options::SceneOptions;
use super::output::Outcome;
use crate::app::Action;
use crate::desktop::{self, Launch};
use crate::scene::file::is_scene;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Open {
    /// OBJ models, or a .toml scene or lesson
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Start in presenter mode
    #[arg(long)]
    present: bool,
    #[command(flatten)]
    options: SceneOptions,
}

impl Open {
    pub fn run(mut self) -> Outcome {
        self.options.stage |= !self.options.no_fit && self.options.moves_model();
        // Models load behind the open window, unless options have to be applied to them.
        let (now, mut later): (Vec<_>, Vec<_>) = self
            .files
            .iter()
            .cloned()
            .partition(|path| is_scene(path) || self.options.moves_model());
        let LoadedScene {
            workspace,
            library,
            warnings,
        } = match LoadedScene::new(&now, &self.options, Start::Window) {
            Ok(loaded) => loaded,
            // The window opens all the same, tries the file again, and shows why it fails.
            Err(message) => {
                later = self.files;
                let loaded = LoadedScene::new(&[], &self.options, Start::Window)
                    .map_err(|_| message.clone())?;
                super::output::warn(message);
                loaded
            }
        };
        let actions = [
            (!later.is_empty()).then_some(Action::OpenPaths(later)),
            self.present.then_some(Action::Present(true)),
        ];
        desktop::run(Launch {
            warnings,
            workspace,
            library,
            size: self.options.size,
            actions: actions.into_iter().flatten().collect(),
        })
    }
}
