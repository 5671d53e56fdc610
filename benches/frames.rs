//! Frame times at 1920×1080, beside llvmpipe's where OSMesa is installed. docs/performance.md has the method.

#[path = "../tests/support/mod.rs"]
mod support;

use support::{llvmpipe::Llvmpipe, median, workloads};

const ROUNDS: usize = 5;

/// Takes the two in turns, so that a change in the machine's mood meets both. Prints the median of the ratios.
fn compare(name: &str, mut first: impl FnMut() -> f64, mut second: impl FnMut() -> f64) {
    let rounds: Vec<_> = (0..ROUNDS).map(|_| [first(), second()]).collect();
    let [first, second] =
        [0, 1].map(|side| median(rounds.iter().map(|round| round[side]).collect()));
    let ratio = median(
        rounds
            .iter()
            .map(|[first, second]| second / first)
            .collect(),
    );
    if second.is_nan() {
        println!("{name:<44}{first:>7.1} ms")
    } else {
        println!("{name:<44}{first:>7.1} ms {second:>7.1} ms {ratio:>6.2}×")
    }
}

fn main() -> std::io::Result<()> {
    let folder = tempfile::tempdir()?;
    let picture = folder.path().join("out.png");
    let ours = |options: &str, model: Option<&std::path::Path>| {
        let mut more: Vec<&dyn AsRef<std::ffi::OsStr>> = vec![&"-o", &picture];
        more.extend(model.iter().map(|model| model as &dyn AsRef<_>));
        support::json(&format!("render --frames 31 {options}"), &more)["median_ms"]
            .as_f64()
            .unwrap_or(f64::NAN)
    };
    let window = |options: &str| ours(&format!("--view window --size 1920x1080 {options}"), None);

    println!("{:<44}{:>10} {:>10}", "", "ours", "llvmpipe");
    for workload in workloads::all() {
        let model = workload.write_obj(folder.path(), false)?;
        let mesa = Llvmpipe::new(&workload, glam::uvec2(1920, 1080), 24);
        let theirs = || {
            mesa.as_ref().map_or(f64::NAN, |mesa| {
                median((0..15).map(|_| mesa.draw()).collect())
            })
        };
        compare(
            workload.name,
            || {
                ours(
                    &format!("--size 1920x1080 {}", workload.options()),
                    Some(&model),
                )
            },
            theirs,
        );
        match workload.name {
            "model" => compare(
                "whole window, against llvmpipe's model",
                || window(""),
                theirs,
            ),
            "scan" => compare(
                "whole window with the scan",
                || ours("--view window --size 1920x1080 --stage", Some(&model)),
                || f64::NAN,
            ),
            _ => {}
        }
    }
    println!();
    compare(
        "window at 1920×1080, then 3840×2160",
        || window(""),
        || ours("--view window --size 3840x2160", None),
    );
    compare(
        "window at 8 bits, then with wrong pixels",
        || window("--depth-bits 8"),
        || window("--depth-bits 8 --wrong-pixels"),
    );
    Ok(())
}
