//! Loading a clean OBJ, beside tobj on its own. docs/performance.md has the method.

#[path = "../tests/support/mod.rs"]
mod support;

use std::process::{Command, Stdio};
use std::time::Instant;
use support::{median, workloads};

/// Runs the command to its end. Returns the seconds taken and, on Linux, the peak memory in bytes.
fn measure(command: &mut Command) -> std::io::Result<[f64; 2]> {
    let start = Instant::now();
    let mut peak = f64::NAN;
    let mut child = command.stdout(Stdio::null()).spawn()?;
    while child.try_wait()?.is_none() {
        let status =
            std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap_or_default();
        let kilobytes = status.lines().find_map(|line| {
            line.strip_prefix("VmHWM:")?
                .trim()
                .trim_end_matches(" kB")
                .parse::<f64>()
                .ok()
        });
        peak = kilobytes.map_or(peak, |kilobytes| 1024.0 * kilobytes);
        std::thread::sleep(std::time::Duration::from_millis(1));
    }
    assert!(child.wait()?.success());
    Ok([start.elapsed().as_secs_f64(), peak])
}

fn main() -> std::io::Result<()> {
    // tobj gets a fresh process too, so that both pay for starting and for touching new memory.
    if let [_, flag, path] = &std::env::args().collect::<Vec<_>>()[..]
        && flag == "--tobj"
    {
        return tobj::load_obj(path, &tobj::GPU_LOAD_OPTIONS)
            .map(drop)
            .map_err(std::io::Error::other);
    }
    let folder = tempfile::tempdir()?;
    println!(
        "{:>10} {:<8} {:>8} {:>8} {:>8} {:>10} {:>14} {:>12}",
        "triangles", "holds", "file", "ours", "tobj", "ours/tobj", "per triangle", "memory/file"
    );
    for (columns, positions_only) in [316, 1000, 3162]
        .into_iter()
        .flat_map(|columns| [(columns, true), (columns, false)])
    {
        let ring = workloads::ring("ring", columns);
        let path = ring.write_obj(folder.path(), positions_only)?;
        let mut rounds = Vec::new();
        for _ in 0..(6000 / columns).max(3) {
            let [ours, peak] = measure(&mut support::command("info", &[&path]))?;
            let [theirs, _] = measure(
                Command::new(std::env::current_exe()?)
                    .arg("--tobj")
                    .arg(&path),
            )?;
            rounds.push([ours, theirs, ours / theirs, peak]);
        }
        let [ours, theirs, ratio, peak] =
            [0, 1, 2, 3].map(|column| median(rounds.iter().map(|round| round[column]).collect()));
        let size = path.metadata()?.len() as f64;
        let count = ring.triangles.len();
        let holds = if positions_only { "v" } else { "v vt vn" };
        let each = 1e6 * ours / count as f64;
        println!(
            "{count:>10} {holds:<8} {:>5.0} MB {ours:>6.2} s {theirs:>6.2} s {ratio:>9.2}× {each:>11.2} µs {:>11.2}×",
            size / 1e6,
            peak / size
        );
    }
    Ok(())
}
