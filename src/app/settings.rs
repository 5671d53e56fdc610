//! What is remembered between runs. A file that cannot be read is ignored.

use crate::figure::Theme;
use crate::host::Host;
use crate::mesh::file;
use serde::{Deserialize, Serialize};
use std::path::{Path, PathBuf};

const MAX_RECENT: usize = 10;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    pub theme: Theme,
    /// The user's factor on the size of text and controls.
    pub scale: f64,
    /// In logical pixels.
    pub window: [u32; 2],
    pub recent: Vec<PathBuf>,
    /// Where in the course the user last was.
    pub bookmark: Option<Bookmark>,
    pub has_been_offered_course: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Bookmark {
    pub lesson: String,
    /// Counted from 0.
    pub step: usize,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            theme: Theme::Dark,
            scale: 1.0,
            window: [1600, 900],
            recent: Vec::new(),
            bookmark: None,
            has_been_offered_course: false,
        }
    }
}

impl Settings {
    pub const SMALLEST_WINDOW: [u32; 2] = [640, 480];

    pub fn load(host: &dyn Host, path: &Path) -> Self {
        let text = file::read(host, path, 1_000_000)
            .map(|bytes| file::decode(bytes).text)
            .unwrap_or_default();
        Self::from_text(&text)
    }

    pub fn from_text(text: &str) -> Self {
        let mut settings: Self = toml::from_str(text).unwrap_or_default();
        settings.set_scale(settings.scale);
        settings.window =
            [0, 1].map(|axis| settings.window[axis].clamp(Self::SMALLEST_WINDOW[axis], 8192));
        settings.recent.truncate(MAX_RECENT);
        settings
    }

    pub fn save(&self, host: &dyn Host, path: &Path) -> std::io::Result<()> {
        host.create_folder(&host.folder_of(path))?;
        host.write(
            path,
            toml::to_string(self)
                .map_err(std::io::Error::other)?
                .as_bytes(),
        )
    }

    pub fn set_scale(&mut self, scale: f64) {
        self.scale = if scale.is_nan() {
            1.0
        } else {
            (scale.clamp(0.5, 3.0) * 10.0).round() / 10.0
        };
    }

    pub fn remember(&mut self, path: &Path) {
        // TOML holds only Unicode.
        if path.to_str().is_some() {
            self.recent.retain(|known| known != path);
            self.recent.insert(0, path.to_owned());
            self.recent.truncate(MAX_RECENT);
        }
    }
}
