//! The command line. Outside scripts rely on its names and JSON fields: add freely, rename nothing.

mod check;
mod decode;
mod export;
mod info;
mod lessons;
mod loaded;
mod open;
mod options;
mod output;
mod render;
mod trace;
mod values;

use clap::{Parser, Subcommand};
use output::tell;
use std::process::ExitCode;

/// Shows how a 3D point becomes a pixel. With no command, opens the window.
#[derive(Parser)]
#[command(name = "frustum-lab", version, args_conflicts_with_subcommands = true)]
pub struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    open: open::Open,
}

#[derive(Subcommand)]
enum Command {
    /// Draw a view, or the whole window, as PNG, SVG, PDF or an animated GIF
    Render(Box<render::Render>),
    /// Follow one point from model space to its pixel
    Trace(Box<trace::TraceCommand>),
    /// Say what projection a matrix is
    Decode(decode::Decode),
    /// Count and measure what an OBJ file holds
    Info(info::Info),
    /// Say whether a lesson will work in the hall
    Check(check::Check),
    /// Write a lesson as slides, a handout, a web page, or a ZIP with its models
    Export(export::Export),
    /// List the built-in lessons
    Lessons(lessons::Lessons),
}

pub fn run(arguments: Arguments) -> ExitCode {
    // The main thread draws too, instead of sleeping while two others wake. If this fails, rayon's default serves.
    let _ = rayon::ThreadPoolBuilder::new()
        .use_current_thread()
        .build_global();
    let outcome = match arguments.command {
        None => arguments.open.run(),
        Some(Command::Render(command)) => command.run(),
        Some(Command::Trace(command)) => command.run(),
        Some(Command::Decode(command)) => command.run(),
        Some(Command::Info(command)) => command.run(),
        Some(Command::Export(command)) => command.run(),
        Some(Command::Check(command)) => command.run(),
        Some(Command::Lessons(command)) => command.run(),
    };
    outcome.map_or_else(
        |message| {
            tell(&format!("error: {message}"));
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}
