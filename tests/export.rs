//! What is exported, as readers that are not ours see it. They need poppler, qpdf and rsvg:
//! `cargo test --test export -- --include-ignored`.
#![allow(clippy::unwrap_used)]

mod support;

use std::path::Path;
use std::process::Command;

const TITLE: &str = r"a < b & c) \ d";
const LESSON: &str = r#"format = 2
objects = [{ model = "m/a.obj", fit = true, scale = [3, 3, 3] }]
probe.object = 0
show = { views = ["world"], labels = ["near"], controls = [] }
[[step]]
title = 'a < b & c) \\ d'
caption = 'Near is {near}.'
card.lines = ['$\frac{1}{\sqrt{2}}$']
notes = "Say it slowly."
[[step]]
caption = "Because."
question = { kind = "choice", ask = "Why?", choices = ["one", "two"], right = 2 }
"#;

fn lesson_in(folder: &Path) -> std::path::PathBuf {
    std::fs::create_dir_all(folder.join("m")).unwrap();
    std::fs::write(
        folder.join("m/a.obj"),
        "mtllib a.mtl\nusemtl red\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n",
    )
    .unwrap();
    std::fs::write(folder.join("m/a.mtl"), "newmtl red\nKd 1 0 0\n").unwrap();
    std::fs::write(folder.join("a.toml"), LESSON).unwrap();
    folder.join("a.toml")
}

fn output_of(command: &mut Command) -> String {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{command:?}");
    String::from_utf8(output.stdout).unwrap()
}

/// The mean difference of a channel, from 0 to 255.
fn difference(a: &Path, b: &Path) -> f64 {
    let [a, b] = [a, b].map(|path| image::open(path).unwrap().into_rgb8());
    assert_eq!(a.dimensions(), b.dimensions());
    a.iter()
        .zip(b.iter())
        .map(|(a, b)| f64::from(a.abs_diff(*b)))
        .sum::<f64>()
        / a.len() as f64
}

#[test]
fn a_zip_opens_with_its_model_and_material_when_the_originals_are_gone() {
    let [home, away] = [(); 2].map(|()| tempfile::tempdir().unwrap());
    let lesson = lesson_in(home.path());
    let [zip, before, after] =
        ["a.zip", "before.png", "after.png"].map(|name| away.path().join(name));
    support::json("render --size 160x90", &[&lesson, &"-o", &before]);
    support::json("export", &[&lesson, &"-o", &zip]);
    drop(home);
    assert_eq!(
        support::json("render --size 160x90", &[&zip, &"-o", &after])["triangles"],
        1
    );
    assert_eq!(difference(&before, &after), 0.0);
}

#[test]
#[ignore = "needs poppler, qpdf and rsvg"]
fn pdf_and_svg_look_like_the_screen_and_keep_their_text() {
    let folder = tempfile::tempdir().unwrap();
    let lesson = lesson_in(folder.path());
    let [pdf, svg, screen, page] =
        ["a.pdf", "a.svg", "screen.png", "page.png"].map(|name| folder.path().join(name));
    let text = || output_of(Command::new("pdftotext").arg(&pdf).arg("-"));
    for picture in [&screen, &svg] {
        support::json(
            "render --view window --present --size 1280x720",
            &[&lesson, &"-o", picture],
        );
    }
    output_of(Command::new("rsvg-convert").arg(&svg).arg("-o").arg(&page));
    assert!(difference(&screen, &page) < 3.0);

    support::json("export", &[&lesson, &"-o", &pdf]);
    output_of(Command::new("qpdf").arg("--check").arg(&pdf));
    output_of(
        Command::new("pdftoppm")
            .args(["-png", "-singlefile", "-r", "128"])
            .arg(&pdf)
            .arg(page.with_extension("")),
    );
    assert!(difference(&screen, &page) < 3.0);
    assert!(
        text().contains(TITLE)
            && text().contains("Near is 2.")
            && text().matches('\u{C}').count() == 3
    );
    assert!(
        output_of(Command::new("pdffonts").arg(&pdf))
            .lines()
            .skip(2)
            .all(|font| font.contains("yes yes yes"))
    );

    support::json("export --handout --no-answers", &[&lesson, &"-o", &pdf]);
    assert!(
        text().contains("Say it slowly.")
            && text().contains("Why?")
            && !text().contains("Because.")
    );
}

#[test]
#[ignore = "needs poppler"]
fn a_pdf_can_have_every_click_and_a_handout_no_notes() {
    let folder = tempfile::tempdir().unwrap();
    let [lesson, pdf] = ["a.toml", "a.pdf"].map(|name| folder.path().join(name));
    let step = "format = 2\n[[step]]\ncaption = 'First.'\nnotes = 'Say it slowly.'\n\
                builds = [{ caption = 'Second.' }, { caption = 'Third.' }]\n";
    std::fs::write(&lesson, step).unwrap();
    let pages = |command: &str| -> Vec<String> {
        support::json(command, &[&lesson, &"-o", &pdf]);
        let text = output_of(Command::new("pdftotext").arg(&pdf).arg("-"));
        text.split_terminator('\u{C}').map(str::to_owned).collect()
    };

    assert_eq!(pages("export").len(), 1);
    let clicks = pages("export --every-click");
    assert_eq!(clicks.len(), 3);
    for (page, caption) in clicks.iter().zip(["First.", "Second.", "Third."]) {
        assert!(page.contains(caption), "{page}");
    }
    assert!(pages("export --handout")[0].contains("Say it slowly."));
    assert!(!pages("export --handout --no-notes")[0].contains("Say it slowly."));
}
