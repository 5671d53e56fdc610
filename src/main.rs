//! Frustum Lab shows how a 3D point becomes a pixel. docs/architecture.md is the map of this source.

mod cli;
mod mesh;
mod raster;
mod scene;
mod theory;
mod ui;
mod views;
mod window;

fn main() -> std::process::ExitCode {
    let arguments = clap::Parser::parse();
    // The main thread draws too, instead of sleeping while two others wake. If this fails, rayon's default serves.
    let _ = rayon::ThreadPoolBuilder::new().use_current_thread().build_global();
    cli::run(arguments)
}
