//! Frustum Lab shows how a 3D point becomes a pixel. docs/architecture.md is the map of this source.

mod app;
mod cli;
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
mod widgets;

fn main() -> std::process::ExitCode {
    cli::run(clap::Parser::parse())
}
