//! How a command speaks: reports to standard output, and messages to standard error.

use std::io::{ErrorKind, Write};

/// The error is a whole message that names the cause.
pub type Outcome<T = ()> = Result<T, String>;

/// Unlike `eprintln!`, this survives a closed standard error.
pub fn tell(line: &str) {
    let _ = writeln!(std::io::stderr(), "{line}");
}

pub fn warn(warning: impl std::fmt::Display) {
    tell(&format!("warning: {warning}"));
}

/// A reader that has gone away, as `head` does, is no error.
pub fn emit(bytes: &[u8]) -> Outcome {
    let mut out = std::io::stdout().lock();
    match out.write_all(bytes).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(format!("Cannot write the output: {error}."))
        }
        _ => Ok(()),
    }
}

/// Prints the report as JSON, or else the lines for a person.
pub fn report(
    json: bool,
    report: &impl serde::Serialize,
    lines: impl FnOnce() -> Vec<String>,
) -> Outcome {
    let text = if json {
        serde_json::to_string(report).map_err(|error| error.to_string())?
    } else {
        lines().join("\n")
    };
    emit((text + "\n").as_bytes())
}
