//! What the page's script calls. Whatever has several parts passes as JSON.

use super::{files::Files, tab::Tab};
use std::path::Path;
use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = performance)]
    fn now() -> f64;
    #[wasm_bindgen(js_name = pageAsLoaded)]
    fn page_as_loaded() -> String;
}

#[wasm_bindgen]
pub struct Lab(Tab);

#[wasm_bindgen]
impl Lab {
    #[wasm_bindgen(constructor)]
    pub fn new(address: String, settings: &str) -> Self {
        Self(Tab::new(
            Files::new(|| now() / 1000.0, page_as_loaded),
            address,
            settings,
        ))
    }

    pub fn send(&mut self, message: &str) {
        if let Ok(message) = serde_json::from_str(message) {
            self.0.take(message);
        }
    }

    pub fn frame(&mut self, width: u32, height: u32, pixel_ratio: f32) -> String {
        serde_json::to_string(&self.0.frame(glam::uvec2(width, height), pixel_ratio))
            .unwrap_or_default()
    }

    /// Where they are in the module's memory, so that the page needs no copy of them.
    pub fn pixels(&self) -> *const u32 {
        self.0.pixels.rgba.as_ptr()
    }

    pub fn stored(&mut self) -> String {
        serde_json::to_string(&self.0.stored()).unwrap_or_default()
    }

    pub fn add_file(&self, path: &str, bytes: &[u8]) {
        self.0.files.add(Path::new(path), bytes.into());
    }

    pub fn file(&self, path: &str) -> Vec<u8> {
        self.0
            .files
            .bytes(Path::new(path))
            .unwrap_or_default()
            .to_vec()
    }
}
