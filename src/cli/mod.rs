//! The command line. Outside scripts rely on its names and JSON fields: add freely, rename nothing.

mod decode;
mod info;
mod lessons;
mod open;
mod options;
mod render;
mod setup;
mod trace;
mod values;

use clap::{Parser, Subcommand};
use std::io::{ErrorKind, Write};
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
    /// Draw a view, or the whole window, into a PNG or an animated GIF
    Render(Box<render::Render>),
    /// Follow one point from model space to its pixel
    Trace(Box<trace::Trace>),
    /// Say what projection a matrix is
    Decode(decode::Decode),
    /// Count and measure what an OBJ file holds
    Info(info::Info),
    /// List the built-in lessons
    Lessons(lessons::Lessons),
}

/// The error is a whole message that names the cause.
type Outcome<T = ()> = Result<T, String>;

pub fn run(arguments: Arguments) -> ExitCode {
    // The main thread draws too, instead of sleeping while two others wake. If this fails, rayon's default serves.
    let _ = rayon::ThreadPoolBuilder::new().use_current_thread().build_global();
    let outcome = match arguments.command {
        None => arguments.open.run(),
        Some(Command::Render(command)) => command.run(),
        Some(Command::Trace(command)) => command.run(),
        Some(Command::Decode(command)) => command.run(),
        Some(Command::Info(command)) => command.run(),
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

/// Unlike `eprintln!`, this survives a closed standard error.
fn tell(line: &str) {
    let _ = writeln!(std::io::stderr(), "{line}");
}

fn warn(warning: impl std::fmt::Display) {
    tell(&format!("warning: {warning}"));
}

/// A reader that has gone away, as `head` does, is no error.
fn emit(bytes: &[u8]) -> Outcome {
    let mut out = std::io::stdout().lock();
    match out.write_all(bytes).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(format!("Cannot write the output: {error}.")),
        _ => Ok(()),
    }
}

/// Prints the report as JSON, or else the lines for a person.
fn report(json: bool, report: &impl serde::Serialize, lines: impl FnOnce() -> Vec<String>) -> Outcome {
    let text =
        if json { serde_json::to_string(report).map_err(|error| error.to_string())? } else { lines().join("\n") };
    emit((text + "\n").as_bytes())
}
