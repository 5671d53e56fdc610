//! What the program asks of the machine that it runs on: files, threads and the time.
//!
//! Only the ways in implement [`Host`]. Everything else takes it as an argument.

mod interface;
mod prefetch;
mod task;

pub use interface::{FileKind, FontFile, Host, ReadAndSeek};
pub use prefetch::prefetch;
pub use task::{Task, TaskState};
