//! A folder of `src` imports only from the folders below it.

use std::path::{Path, PathBuf};

const TOP_DOWN: [&str; 8] = ["cli", "desktop", "app", "views", "scene", "raster", "mesh", "theory"];

fn sources(path: &Path) -> Vec<PathBuf> {
    path.read_dir().map_or_else(
        |_| vec![path.to_owned()],
        |entries| entries.flatten().flat_map(|entry| sources(&entry.path())).collect(),
    )
}

#[test]
fn imports_run_one_way() {
    for (level, folder) in TOP_DOWN.into_iter().enumerate() {
        for path in sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(folder)) {
            if path.to_string_lossy().contains("tests") {
                continue;
            }
            let text = std::fs::read_to_string(&path).unwrap();
            let upward = TOP_DOWN[..level].iter().find(|above| text.contains(&format!("crate::{above}")));
            assert!(upward.is_none() && !text.contains("use crate::{"), "{} imports from {upward:?}", path.display());
        }
    }
}
