//! Each kind of fault, on a small file made here. This file has the helpers, and the faults of the text.

mod archives;
mod geometry;
mod materials;

use super::*;
use crate::desktop::Machine;
use crate::mesh::{Material, Rgb};
use crate::theory::tests::{assert_close, seeded};
use glam::{DVec3, Vec3, dvec3};
use proptest::prelude::*;

/// The corners of a 2×1 rectangle.
const CORNERS: &str = "v 0 0 0\nv 2 0 0\nv 2 1 0\nv 0 1 0\n";
const UVS: &str = "vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\n";
const CUBE: &str = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nv 0 0 1\nv 1 0 1\nv 1 1 1\nv 0 1 1\n\
                    f 4 3 2 1\nf 5 6 7 8\nf 1 2 6 5\nf 2 3 7 6\nf 3 4 8 7\nf 4 1 5 8\n";

/// Writes the files and loads the first.
fn load_files(files: &[(&str, &[u8])]) -> Result<Model, LoadError> {
    let folder = tempfile::tempdir().unwrap();
    for (name, bytes) in files {
        std::fs::create_dir_all(folder.path().join(name).parent().unwrap()).unwrap();
        std::fs::write(folder.path().join(name), bytes).unwrap();
    }
    load(
        &Machine,
        &folder.path().join(files[0].0),
        &[],
        &Progress::default(),
    )
}

fn model(text: impl AsRef<[u8]>) -> Model {
    load_files(&[("MODEL.OBJ", text.as_ref())]).unwrap()
}

fn image(format: image::ImageFormat, width: u32) -> Vec<u8> {
    let mut bytes = std::io::Cursor::new(Vec::new());
    image::RgbImage::from_pixel(width, 2, [255, 0, 0].into())
        .write_to(&mut bytes, format)
        .unwrap();
    bytes.into_inner()
}

fn textured(mtllib: &str, library: &str, map: &str, picture: &str, bytes: &[u8]) -> Model {
    let obj = format!("usemtl Material #25\n{mtllib}\n{CORNERS}{UVS}f 1/1 2/2 3/3 4/4");
    let mtl = format!("\u{FEFF}newmtl Material #25\r\tillum 2.0\r\tKd 0,5 # grey\r\t{map}\r");
    load_files(&[
        ("model.obj", obj.as_bytes()),
        (library, &utf16(&mtl, u16::to_le_bytes)),
        (picture, bytes),
    ])
    .unwrap()
}

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

fn colour(model: &Model, triangle: usize) -> Rgb {
    model.mesh.materials[usize::from(model.mesh.material_indices[triangle])].colour
}

#[test]
fn text_reads_the_same_however_it_was_saved() {
    let clean = format!("{CORNERS}f 1 2 3 4\n");
    let texts = [
        format!("\u{FEFF}{clean}"),
        clean.replace('\n', "\r\n"),
        clean.replace('\n', "\r"),
        clean.replace(' ', "\t \t").replace('\n', " \n\n  "),
        clean.replace(' ', "\u{A0}"),
        clean.replace('\n', "# C:\\models\\\n"),
        clean
            .replace("2 3", "2 \\\r\n 3\\\n")
            .replace("v 2 1", "v 2 \\ # wrapped\n1"),
        clean.replace(" 0", " 0,0").replace("v 2", "v 2,000"),
        clean
            .replace("v 2 1 0", "v +2., 1e0, 0.0D+00")
            .replace("v 0 1 0", "V 0,1,0"),
        clean
            .replace("v 2 0 0", "v 2 0 0 0.5")
            .replace("v 2 1 0", "v 2 1 0 1 0 0 1"),
        format!("{CORNERS}usemtl\nvt 0.5\nf -4/1 -3/1 -2/1 -1/1\x1A"),
        format!("f 1 2 3 4\n{CORNERS}"),
        format!("g C:\\part\\\n{clean}"),
        clean
            .replace('\n', "; // typed\n")
            .replace("1 2 3", "1, 2, 3,"),
    ];
    let encoded = [
        utf16(&format!("\u{FEFF}{clean}"), u16::to_le_bytes),
        utf16(&format!("\u{FEFF}{clean}"), u16::to_be_bytes),
        utf16(&clean, u16::to_le_bytes),
        utf16(&clean, u16::to_be_bytes),
        [b"# Gr\xF6\xDFe\n", clean.as_bytes()].concat(),
        clean
            .bytes()
            .map(|byte| if byte == b' ' { 0xA0 } else { byte })
            .collect(),
        // In Shift-JIS the second byte of this letter is a backslash.
        [
            b"g \x83\x65\x81\x5B\x83\x75\x83\x8B\x82\xCC\x95\x5C\n",
            clean.as_bytes(),
        ]
        .concat(),
    ];
    for bytes in texts.map(String::into_bytes).into_iter().chain(encoded) {
        let Model { mesh, warnings, .. } = model(&bytes);
        let found = (mesh.triangle_count(), mesh.area, mesh.bounds.max, warnings);
        assert_eq!(
            found,
            (2, 2.0, dvec3(2.0, 1.0, 0.0), vec![]),
            "{:?}",
            String::from_utf8_lossy(&bytes)
        );
    }
}

#[test]
fn damage_is_skipped_with_its_line_and_repeats_are_summed_up() {
    let text = format!(
        "{CORNERS}v -1.#IND00 0 0\nvn 1.#QNAN 0 -nan(ind)\nf 1//1 2//1 3//1\nf 1 2 5\nf 1 2\nf 1 x 3\n{}",
        "f 1 2 9\n".repeat(50)
    );
    let Model { mesh, warnings, .. } = model(text);
    assert_eq!((mesh.triangle_count(), mesh.bounds.max.x), (1, 2.0));
    assert_eq!(
        warnings
            .iter()
            .map(|warning| warning.split(':').next().unwrap())
            .collect::<Vec<_>>(),
        ["line 5", "line 6", "line 8", "line 9", "line 10", "line 11"]
    );
    assert!(warnings[5].ends_with("(and 49 more: lines 12, 13, 14, …)"));
    assert!(!model(format!("{CORNERS}f 1 2 \x1B[31m\nf 1 2 3")).warnings[0].contains('\x1B'));
}

#[test]
fn other_files_are_refused_as_what_they_seem_to_be() {
    let binary_stl = [&[b' '; 80][..], &1u32.to_le_bytes(), &[0; 50]].concat();
    for (bytes, words) in [
        (&b""[..], "empty"),
        (b"\n<!DOCTYPE html>\n<pre>\nv 0 0 0\n</pre>", "web page"),
        (b"version https://git-lfs.github.com/spec/v1\n", "Git LFS"),
        (b"solid a\nfacet normal 0 0 1\n", "STL"),
        (&binary_stl, "STL"),
        (b"Kaydara FBX Binary  \0", "FBX"),
        (b"newmtl a\nKd 1 1 1\n", "material library"),
        (b"v 0 0 0\nf 1 2 3\n", "line 2"),
    ] {
        let message = load_files(&[("a.obj", bytes)]).err().unwrap().to_string();
        assert!(message.contains(words), "{message}");
    }
    let refusal = |path: &Path| {
        load(&Machine, path, &[], &Progress::default())
            .err()
            .unwrap()
            .to_string()
    };
    assert!(refusal(&std::env::temp_dir()).contains("folder"));
    #[cfg(unix)]
    assert!(refusal(Path::new("/dev/zero")).contains("not a regular file"));
}

#[test]
fn past_a_limit_comes_a_refusal() {
    let huge_face = format!("{CORNERS}f{}", " 1".repeat(limits::CORNERS_PER_FACE + 1));
    assert!(matches!(
        load_files(&[("a.obj", huge_face.as_bytes())]),
        Err(LoadError::OverLimit { limit: 10_000, .. })
    ));
    let sparse = tempfile::NamedTempFile::new().unwrap();
    sparse.as_file().set_len(limits::FILE_BYTES + 1).unwrap();
    assert!(matches!(
        load(&Machine, sparse.path(), &[], &Progress::default()),
        Err(LoadError::File(FileError::TooLarge { .. }))
    ));
    let wide = textured(
        "mtllib a.mtl",
        "a.mtl",
        "map_Kd wide.png",
        "wide.png",
        &image(image::ImageFormat::Png, limits::TEXTURE_SIDE + 1),
    );
    assert!(wide.textures == 0 && wide.warnings[0].contains("over the limit"));
}

#[test]
fn a_cancelled_load_stops() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let progress = Progress::default();
    std::fs::write(&file, CUBE).unwrap();
    progress.cancel();
    assert!(matches!(
        load(&Machine, file.path(), &[], &progress),
        Err(LoadError::Cancelled)
    ));
}

#[test]
fn a_slip_that_could_shift_later_indices_is_never_silent() {
    for slip in ["b 9 9 9", "v9 9 9", "v-9 9 9", "ff 1 2 3", "f 0 1 2"] {
        let Model { mesh, warnings, .. } = model(format!("{slip}\n{CORNERS}f 2 3 4"));
        assert!(
            warnings.len() == 1 && warnings[0].starts_with("line 1:"),
            "{slip}: {warnings:?}"
        );
        assert_eq!(mesh.area, 1.0, "{slip}");
    }
}

fn mutated(text: &str) -> impl Strategy<Value = Vec<u8>> + use<> {
    let pieces = [
        "",
        " ",
        "\n",
        "\r",
        "\\\n",
        "#",
        "/",
        "//",
        "-",
        "0",
        "-9",
        "99999999999999999999",
        "1e999",
        "nan",
        ",",
        ".",
        "\0",
        "é",
        "\u{2003}",
        "\x0C",
        "f",
        "l",
        "p",
        "v",
        "vt",
        "vn",
        "g",
        "Kd",
        "map_Kd -s",
        "newmtl",
        "usemtl",
        "mtllib",
        "\"",
    ];
    let piece = prop_oneof![9 => prop::sample::select(pieces.to_vec()).prop_map(|piece| piece.as_bytes().to_vec()), 1 => any::<Vec<u8>>()];
    let bytes = text.as_bytes().to_vec();
    prop::collection::vec((any::<prop::sample::Index>(), 0..4usize, piece), 0..9).prop_map(
        move |edits| {
            let mut bytes = bytes.clone();
            for (at, length, piece) in edits {
                let at = at.index(bytes.len());
                bytes.splice(at..(at + length).min(bytes.len()), piece);
            }
            bytes
        },
    )
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn hurrying_loses_only_faces_and_keeps_the_line_numbers(
        parts in prop::collection::vec(prop::sample::select(vec!["f 1", "f 1\n", "v 2", "\n", "\r\n", "\r", "\\", " ", "#é"]), 0..30),
    ) {
        let text = parts.concat();
        let others = |all: statements::Statements| -> Vec<_> {
            all.filter(|one| !one.is("f")).map(|one| (one.line, one.text().to_owned())).collect()
        };
        prop_assert_eq!(others(statements::Statements::hurrying_past_faces(&text)), others(statements::Statements::new(&text)));
    }

    #[test]
    fn mutated_files_never_panic_and_never_reach_tobj_unrepaired(
        obj in mutated(&format!("mtllib a.mtl\n{CUBE}{UVS}v 0.5 0.2 0 1 0 0\nvn 0 0 1\nusemtl a\ns 1\nf 1/1/1 2/2/1 3/3/1 9/4/1 4/4/1\nf -1//1 2//1 3//1\nl 1 2 3\np 4\n")),
        mtl in mutated("newmtl a\nKd 1 0.5 0\nmap_Kd -s 1 1 1 a.png\nnewmtl b\nKd 1\n"),
    ) {
        match load_files(&[("a.obj", &obj), ("a.mtl", &mtl)]) {
            Ok(model) => prop_assert!(model.mesh.bounds.radius().is_finite() && model.mesh.area.is_finite()),
            Err(error) => prop_assert!(!matches!(error, LoadError::Parser(_)), "{error}"),
        }
    }
}

/// Holds one file in memory, and has no threads.
struct InMemory(&'static str);

impl Host for InMemory {
    fn kind_of(&self, _: &Path) -> std::io::Result<crate::host::FileKind> {
        Ok(crate::host::FileKind::Regular {
            bytes: self.0.len() as u64,
        })
    }
    fn open(&self, _: &Path) -> std::io::Result<Box<dyn crate::host::ReadAndSeek>> {
        Ok(Box::new(std::io::Cursor::new(self.0)))
    }
    fn entries(&self, _: &Path, _: usize) -> Vec<PathBuf> {
        Vec::new()
    }
    fn resolve(&self, path: &Path) -> PathBuf {
        path.to_owned()
    }
    fn create_folder(&self, _: &Path) -> std::io::Result<()> {
        Err(std::io::ErrorKind::Unsupported.into())
    }
    fn write(&self, path: &Path, _: &[u8]) -> std::io::Result<()> {
        self.create_folder(path)
    }
    fn seconds(&self) -> f64 {
        0.0
    }
}

#[test]
fn a_model_loads_with_neither_a_disk_nor_threads() {
    let host = InMemory("v 0 0 0\nv 2 0 0\nv 2 3 0\nv 0 3 0\nf 1 2 3 4\n");
    let mesh = load(&host, Path::new("a.obj"), &[], &Progress::default())
        .unwrap()
        .mesh;
    assert_eq!((mesh.triangle_count(), mesh.area), (2, 6.0));
}

#[test]
fn a_mistyped_or_joined_vertex_keeps_its_place() {
    for slip in [
        "v 9 9 9v 0 0 0",
        "v 9 9 9 v 0 0 0",
        "v 9 9 9\nb 0 0 0",
        "v 9 9 9\n0 0 0",
        "v 9 9 9\nvn 0 0 1v 0 0 0",
    ] {
        for face in ["f 2 3 4", "f -3 -2 -1"] {
            let Model { mesh, warnings, .. } = model(format!("{slip}\nv 4 0 0\nv 0 3 0\n{face}"));
            assert!(
                mesh.area == 6.0 && warnings.len() == 1 && warnings[0].contains("read a vertex"),
                "{slip}: {warnings:?}"
            );
        }
    }
    assert!(model(format!("v 9 9 9 8 8 8\n{CORNERS}f 2 3 4")).warnings[0].contains("six numbers"));
}

const CARD: &str =
    "mtllib a.mtl\nusemtl a\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 0 1\nf 1/1 2/2 3/3\n";
