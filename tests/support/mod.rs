//! What the tests and the benchmarks share: the binary, the five scenes, and Mesa's llvmpipe.

// Each test or benchmark uses only some of this, and a failure here should stop it.
#![allow(dead_code, clippy::unwrap_used)]

pub mod llvmpipe;
pub mod workloads;

use std::process::{Command, Output};

pub const BINARY: &str = env!("CARGO_BIN_EXE_frustum-lab");

/// The binary with the words of `line` as arguments, then `more`, which may hold spaces.
pub fn command(line: &str, more: &[&dyn AsRef<std::ffi::OsStr>]) -> Command {
    let mut command = Command::new(BINARY);
    command.args(line.split_whitespace()).args(more);
    command
}

pub fn run(line: &str, more: &[&dyn AsRef<std::ffi::OsStr>]) -> Output {
    command(line, more).output().unwrap()
}

pub fn json(line: &str, more: &[&dyn AsRef<std::ffi::OsStr>]) -> serde_json::Value {
    let output = command(line, more).arg("--json").output().unwrap();
    assert!(
        output.status.success(),
        "{line}: {}",
        String::from_utf8_lossy(&output.stderr)
    );
    serde_json::from_slice(&output.stdout).unwrap()
}

/// The depths of a PFM file, bottom row first.
pub fn read_pfm(path: &std::path::Path) -> Vec<f32> {
    let bytes = std::fs::read(path).unwrap();
    bytes
        .splitn(4, |&byte| byte == b'\n')
        .nth(3)
        .unwrap()
        .as_chunks()
        .0
        .iter()
        .map(|&four| f32::from_le_bytes(four))
        .collect()
}

pub fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}
