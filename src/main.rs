//! Frustum Lab shows how a 3D point becomes a pixel. docs/architecture.md is the map of this source.

// What only the commands and the desktop use is left over in the web page.
#![cfg_attr(target_arch = "wasm32", allow(dead_code, unused_imports))]

mod app;
#[cfg(not(target_arch = "wasm32"))]
mod cli;
#[cfg(not(target_arch = "wasm32"))]
mod desktop;
mod figure;
mod host;
mod mesh;
mod raster;
mod scene;
mod slides;
mod theory;
mod topics;
mod views;
#[cfg(any(test, target_arch = "wasm32"))]
mod web;
mod widgets;

/// The page's script calls `web::bindings` instead.
#[cfg(target_arch = "wasm32")]
fn main() {}

#[cfg(not(target_arch = "wasm32"))]
fn main() -> std::process::ExitCode {
    cli::run(clap::Parser::parse())
}
