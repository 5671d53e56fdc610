//! The shape of the source: folders import only from those below them, and files form no circle.
//!
//! Tests are exempt, since they may need the whole program.

#![allow(clippy::unwrap_used)]

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

const TOP_DOWN: [&str; 14] = [
    "cli", "desktop", "web", "app", "slides", "topics", "widgets", "views", "figure", "scene",
    "raster", "mesh", "theory", "host",
];
const WAYS_IN: [&str; 2] = ["cli", "desktop"];

/// As `["raster", "fast", "tile"]`.
type ModulePath = Vec<String>;

/// The code of each module, without comments, strings and tests.
struct Source(BTreeMap<ModulePath, String>);

fn files_under(path: &Path) -> Vec<PathBuf> {
    match path.read_dir() {
        Ok(entries) => entries
            .flatten()
            .flat_map(|entry| files_under(&entry.path()))
            .collect(),
        Err(_) => vec![path.to_owned()],
    }
}

fn code_of(text: &str) -> String {
    let text = text
        .split("#[cfg(test)]\nmod tests {")
        .next()
        .unwrap()
        .replace("'\"'", "")
        .replace("\\\"", "");
    let lines = text
        .lines()
        .filter(|line| !line.trim_start().starts_with("//"));
    lines
        .map(|line| line.split('"').step_by(2).collect::<String>() + "\n")
        .collect()
}

/// Spells `a::{b, c::{d, e}}` out as three paths.
fn spelled_out(tree: &str) -> Vec<String> {
    let Some((prefix, rest)) = tree.split_once('{') else {
        return vec![tree.split(" as ").next().unwrap().trim().to_owned()];
    };
    let mut depth = 0;
    let is_top_comma = |letter: char| {
        depth += i32::from(letter == '{') - i32::from(letter == '}');
        letter == ',' && depth == 0
    };
    let branches = rest
        .trim_end()
        .strip_suffix('}')
        .unwrap()
        .split(is_top_comma);
    let ends = branches
        .filter(|branch| !branch.trim().is_empty())
        .flat_map(spelled_out);
    ends.map(|end| prefix.trim().to_owned() + &end).collect()
}

/// The paths that a module names.
#[derive(Default)]
struct Names {
    used: Vec<String>,
    re_exported: Vec<String>,
}

fn names_in(code: &str) -> Names {
    let mut names = Names::default();
    let mut rest = code;
    while !rest.is_empty() {
        rest = rest.trim_start();
        let list = if rest.starts_with("pub use ") {
            &mut names.re_exported
        } else {
            &mut names.used
        };
        if let Some(statement) = rest.strip_prefix("pub use ").or(rest.strip_prefix("use ")) {
            let (tree, after) = statement.split_once(';').unwrap();
            list.extend(spelled_out(tree));
            rest = after;
        } else {
            let (line, after) = rest.split_once('\n').unwrap_or((rest, ""));
            let words =
                line.split(|letter: char| !letter.is_alphanumeric() && !"_:".contains(letter));
            list.extend(
                words
                    .filter(|word| word.contains("::") && !line.contains("pub(in"))
                    .map(str::to_owned),
            );
            rest = after;
        }
    }
    names
}

fn leads_back(start: &ModulePath, imports: &BTreeMap<ModulePath, BTreeSet<ModulePath>>) -> bool {
    let mut reached = BTreeSet::new();
    let mut to_follow = vec![start];
    while let Some(module) = to_follow.pop() {
        to_follow.extend(
            imports
                .get(module)
                .into_iter()
                .flatten()
                .filter(|next| reached.insert(*next)),
        );
    }
    reached.contains(start)
}

impl Source {
    fn of_project() -> Self {
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
        let files = files_under(&root);
        let texts: Vec<_> = files
            .iter()
            .map(|file| std::fs::read_to_string(file).unwrap())
            .collect();
        let names: Vec<_> = files
            .iter()
            .map(|file| file.strip_prefix(&root).unwrap().to_str().unwrap())
            .collect();
        Self::of(names.into_iter().zip(texts.iter().map(String::as_str)))
    }

    fn of<'a>(files: impl IntoIterator<Item = (&'a str, &'a str)>) -> Self {
        let mut modules = BTreeMap::new();
        for (name, text) in files {
            let parts = name
                .trim_end_matches(".rs")
                .split(['/', '\\'])
                .filter(|part| !["mod", "main"].contains(part));
            let module: ModulePath = parts.map(str::to_owned).collect();
            if !module.iter().any(|part| part == "tests") {
                modules.insert(module, code_of(&text.replace("\r\n", "\n")));
            }
        }
        Self(modules)
    }

    /// The module that defines what `path` names, as seen from the module `from`. None if it is not ours.
    fn home_of(&self, path: &str, from: &ModulePath) -> Option<ModulePath> {
        let mut module = from.clone();
        for (index, part) in path.split("::").enumerate() {
            let child = [&module[..], &[part.to_owned()]].concat();
            match part {
                "crate" => module.clear(),
                "super" => drop(module.pop()),
                "self" => {}
                _ if self.0.contains_key(&child) => module = child,
                _ if index == 0 => return None,
                _ => {
                    let re_exported = names_in(self.0.get(&module)?).re_exported;
                    let origin = re_exported
                        .iter()
                        .find(|origin| origin.rsplit("::").next() == Some(part));
                    return origin
                        .map_or(Some(module.clone()), |origin| self.home_of(origin, &module));
                }
            }
        }
        Some(module)
    }

    fn imports_of(&self, module: &ModulePath) -> BTreeSet<ModulePath> {
        let names = names_in(&self.0[module]);
        let homes = names
            .used
            .iter()
            .chain(&names.re_exported)
            .filter_map(|path| self.home_of(path, module));
        homes
            .filter(|home| home != module && !home.is_empty())
            .collect()
    }

    fn faults(&self) -> Vec<String> {
        let level = |module: &ModulePath| TOP_DOWN.iter().position(|folder| *folder == module[0]);
        let mut imports: BTreeMap<_, _> = self
            .0
            .keys()
            .map(|module| (module.clone(), self.imports_of(module)))
            .collect();
        imports.remove(&Vec::new());
        let mut faults = Vec::new();
        for (module, imported) in &imports {
            if level(module).is_none() {
                faults.push(format!("{} is in no layer", module[0]));
            }
            for above in imported.iter().filter(|other| level(other) < level(module)) {
                faults.push(format!(
                    "{} imports from {}",
                    module.join("/"),
                    above.join("/")
                ));
            }
        }
        let circled: Vec<_> = imports
            .keys()
            .filter(|module| leads_back(module, &imports))
            .map(|module| module.join("/"))
            .collect();
        if !circled.is_empty() {
            faults.push(format!("circle: {}", circled.join(", ")));
        }
        faults
    }

    /// The modules outside `folders` whose code holds any of the words.
    fn naming(&self, words: &[&str], folders: &[&str]) -> Vec<String> {
        let is_outside = |module: &ModulePath| {
            !folders
                .iter()
                .any(|folder| module.join("/").starts_with(folder))
        };
        let found = self.0.iter().filter(|(module, code)| {
            is_outside(module) && words.iter().any(|word| code.contains(word))
        });
        found.map(|(module, _)| module.join("/")).collect()
    }
}

const NONE: [&str; 0] = [];

#[test]
fn imports_run_one_way_and_in_no_circle() {
    assert_eq!(Source::of_project().faults(), NONE);
}

#[test]
fn only_the_ways_in_touch_files_threads_clocks_and_dialogs() {
    let words = [
        "std::fs",
        "fs::",
        "thread::",
        "ThreadPool",
        "Instant",
        "SystemTime",
        "std::env",
        "rfd::",
        "dunce::",
        ".read_dir(",
    ];
    assert_eq!(Source::of_project().naming(&words, &WAYS_IN), NONE);
}

#[test]
fn nothing_outside_the_topics_names_one() {
    // These two only give a scene its first topic.
    assert_eq!(
        Source::of_project().naming(&["TopicId::"], &["topics", "scene/show", "scene/places"]),
        NONE
    );
}

#[test]
fn making_a_figure_touches_no_egui() {
    let with_egui = Source::of_project().naming(
        &["egui"],
        &["cli", "desktop", "web", "app", "widgets", "figure/screen"],
    );
    assert!(
        with_egui
            .iter()
            .all(|module| module.starts_with("topics/") && !module.ends_with("/figure")),
        "{with_egui:?}"
    );
}

#[test]
fn the_check_finds_what_it_is_meant_to() {
    let faults = |files: &[(&str, &str)]| {
        Source::of(
            files
                .iter()
                .copied()
                .chain([("main.rs", ""), ("app/mod.rs", "")]),
        )
        .faults()
    };
    assert_eq!(
        faults(&[("mesh/a.rs", "use super::super::app::App;")]),
        ["mesh/a imports from app"]
    );
    assert_eq!(
        faults(&[("mesh/a.rs", "fn f() { crate::app::run() }")]),
        ["mesh/a imports from app"]
    );
    assert_eq!(
        faults(&[("mesh/a.rs", "use crate::{\n    app::{self, App},\n};")]),
        ["mesh/a imports from app"]
    );
    assert_eq!(faults(&[("extra/mod.rs", "")]), ["extra is in no layer"]);
    let circle = [
        ("mesh/mod.rs", "pub use b::B;"),
        ("mesh/a.rs", "use super::B;"),
        ("mesh/b.rs", "use super::a::A;"),
    ];
    assert_eq!(faults(&circle), ["circle: mesh/a, mesh/b"]);
}
