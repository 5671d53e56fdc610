//! Each kind of fault, on a small file made here.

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
fn concave_polygons_keep_their_area_in_any_plane() {
    // A U of area 7, with a corner in the middle of an edge.
    let outline = [
        (0., 0.),
        (1.5, 0.),
        (3., 0.),
        (3., 3.),
        (2., 3.),
        (2., 1.),
        (1., 1.),
        (1., 3.),
        (0., 3.),
    ];
    for (u, v) in [
        (DVec3::X, DVec3::Y),
        (DVec3::Z, DVec3::Y),
        (DVec3::X, DVec3::Z),
        (dvec3(0.6, 0.8, 0.), dvec3(-0.48, 0.36, 0.8)),
    ] {
        let vertices: String = outline
            .iter()
            .map(|&(a, b)| u * a + v * b)
            .map(|at| format!("v {} {} {}\n", at.x, at.y, at.z))
            .collect();
        let mesh = model(vertices + "f 1 2 3 4 5 6 7 8 9").mesh;
        assert_close([mesh.triangle_count() as f64, mesh.area], [7.0, 7.0], 1e-9);
        let facing = |[a, b, c]: [Vec3; 3]| (b - a).cross(c - a).as_dvec3().dot(u.cross(v));
        assert!((0..7).all(|index| facing(mesh.triangle(index)) > -1e-6));
    }
}

#[test]
fn lines_points_and_bare_vertices() {
    let counts = |text: &str| {
        let mesh = model(format!("{CORNERS}{text}")).mesh;
        [mesh.triangle_count(), mesh.lines.len(), mesh.points.len()]
    };
    assert_eq!(
        [
            counts("l 1 2 3 4 1"),
            counts("p 1 2\np -1"),
            counts(""),
            counts("f 1 2 3\nl 1 2 3\np 4")
        ],
        [[0, 4, 0], [0, 0, 3], [0, 0, 4], [1, 2, 1]]
    );
}

#[test]
fn attributes_on_only_some_vertices_and_faces_stay_in_place() {
    let mesh =
        model("v 0 0 0\nv 2 0 0 255 0 0\nv 2 1 0 0 0 255\nv 0 1 0\nvn 0 0.6 0.8\nf 1 3 4\nf 1//1 2//1 3//1").mesh;
    assert_eq!(
        mesh.colours[1],
        [Material::DEFAULT_COLOUR, Rgb(0xFF0000), Rgb(0x0000FF)]
    );
    assert!(
        mesh.normals[0][0].get().abs_diff_eq(Vec3::Z, 1e-3)
            && mesh.normals[1][0]
                .get()
                .abs_diff_eq(Vec3::new(0.0, 0.6, 0.8), 1e-3)
    );
}

#[test]
fn far_huge_and_tiny_models_keep_their_detail() {
    for (origin, size) in [
        (dvec3(500000.01, 5400000.01, 100.0), 0.1),
        (DVec3::ZERO, 1e60),
        (DVec3::ZERO, 1e-50),
    ] {
        let corners = [origin, origin + DVec3::X * size, origin + DVec3::Y * size];
        let mesh = model(
            corners
                .map(|at| format!("v {:e} {:e} {:e}\n", at.x, at.y, at.z))
                .concat()
                + "f 1 2 3",
        )
        .mesh;
        for (stored, corner) in mesh
            .model_corners(crate::mesh::Primitive::Triangle(0))
            .into_iter()
            .zip(corners)
        {
            assert!(stored.distance(corner) < 1e-6 * size);
        }
        assert!(
            (mesh.area / (size * size / 2.0) - 1.0).abs() < 1e-6
                && mesh.normals[0][0].get().z > 0.999
        );
    }
}

#[test]
fn made_normals_keep_sharp_edges_and_honour_smoothing_groups() {
    for cube in [CUBE.to_owned(), format!("s 1\n{CUBE}")] {
        assert!(
            model(cube)
                .mesh
                .normals
                .as_flattened()
                .iter()
                .all(|normal| normal.get().abs().max_element() > 0.999)
        );
    }
    // A roof whose halves share no index and meet at twice the given slope.
    let ridge_is_smooth = |slope: f64, first: &str, second: &str| {
        let drop = -slope.to_radians().tan();
        let text = format!(
            "v 0 0 1\nv 1 {drop} 0\nv 0 0 -1\nv 0 0 1\nv 0 0 -1\nv -1 {drop} 0\n{first}\nf 1 2 3\n{second}\nf 4 5 6"
        );
        model(text).mesh.normals[0][0]
            .get()
            .abs_diff_eq(Vec3::Y, 1e-3)
    };
    assert!(ridge_is_smooth(10.0, "", "") && ridge_is_smooth(35.0, "s 1", ""));
    assert!(
        !ridge_is_smooth(35.0, "", "")
            && !ridge_is_smooth(10.0, "s off", "")
            && !ridge_is_smooth(10.0, "s 1", "s 2")
    );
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

#[test]
fn libraries_and_textures_are_found_however_they_are_named() {
    let png = image(image::ImageFormat::Png, 2);
    for (mtllib, library, map, picture, warnings) in [
        ("mtllib a.mtl", "a.mtl", "map_kd a.png # red", "a.png", 0),
        (
            "  mtllib\t\"My Lib.MTL\"",
            "my lib.mtl",
            "map_Kd \"My Map.PNG\"",
            "my map.png",
            0,
        ),
        (
            "mtllib .\\Libs\\a.mtl",
            "libs/a.mtl",
            "map_Kd ..\\Maps\\a.png",
            "maps/A.png",
            0,
        ),
        (
            "mtllib C:\\Users\\x\\a.mtl",
            "a.mtl",
            "map_Kd /home/x/work/tex/a b.png",
            "tex/a b.png",
            0,
        ),
        (
            "mtllib a.mtl",
            "a.mtl",
            "map_Kd -s 2 2 1 -clamp on -mm 0 1 -bm 0.5 2 a.png",
            "textures/2 a.png",
            0,
        ),
        (
            "mtllib none.mtl a b.mtl",
            "a b.mtl",
            "map_Kd a.png -o 0 0",
            "a.png",
            1,
        ),
        (
            "mtllib old name.mtl",
            "Model.mtl",
            "map_Kd a.png",
            "a.png",
            1,
        ),
        ("", "model.mtl", "map_Kd lost.jpg", "model.png", 1),
        ("mtllib a.mtl", "a.mtl", "map_Kd a.tif", "a.png", 1),
        (
            "mtllib a.mtl",
            "a.mtl",
            "map_Kd C:\\Drive - Uni\\a - Copy.tif",
            "a - Copy.png",
            1,
        ),
        (
            "mtllib a.mtl",
            "a.mtl",
            "map_Kd a.png",
            "model.fbm/a.png",
            0,
        ),
        (
            "mtllib a.mtl",
            "a.mtl",
            "map_Kd tu\u{308}r.png",
            "tür.png",
            0,
        ),
        ("mtllib a.mtl", "a.mtl", "map_Kd #1.png", "#1.png", 0),
    ] {
        let model = textured(mtllib, library, map, picture, &png);
        assert_eq!(
            (model.textures, colour(&model, 0), model.warnings.len()),
            (1, Rgb(0x808080), warnings),
            "{mtllib}, {map}: {:?}",
            model.warnings
        );
    }
    assert_eq!(
        textured(
            "mtllib a.mtl",
            "a.mtl",
            "map_Kd -s 2 3 -o 1 a.png",
            "a.png",
            &png
        )
        .mesh
        .uvs[0][2],
        glam::vec2(3.0, 3.0)
    );
}

#[test]
fn four_image_formats_load_and_a_broken_or_missing_one_only_warns() {
    use image::ImageFormat::*;
    for (format, name) in [
        (Png, "a.png"),
        (Jpeg, "a.jpg"),
        (Tga, "a.tga"),
        (Bmp, "a.bmp"),
        (Png, "really-png.jpg"),
    ] {
        let model = textured(
            "mtllib a.mtl",
            "a.mtl",
            &format!("map_Kd {name}"),
            name,
            &image(format, 2),
        );
        let [red, green, _] = model.mesh.materials[1].texture.as_ref().unwrap().levels[0]
            .texel(glam::IVec2::ZERO)
            .bytes();
        assert!(red > 250 && green < 5, "{name}");
    }
    for (library, picture, words) in [
        ("a.mtl", "a.png", "no readable"),
        ("a.mtl", "b.txt", "was not found"),
        ("b.txt", "a.png", "a.mtl"),
    ] {
        let model = textured(
            "mtllib a.mtl",
            library,
            "map_Kd a.png",
            picture,
            b"not an image",
        );
        assert!(
            model.mesh.triangle_count() == 2
                && model.textures == 0
                && model.warnings[0].contains(words),
            "{:?}",
            model.warnings
        );
    }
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

#[test]
fn a_colour_that_was_never_meant_is_not_used() {
    let mtl = b"newmtl Material #25\nKd 1 0 0\nnewmtl lost\nKd 0 0 0\nmap_Kd lost.png";
    let obj = format!("mtllib a.mtl\n{CORNERS}usemtl Material #26\nf 1 2 3\nusemtl lost\nf 1 3 4");
    let loaded = load_files(&[("a.obj", obj.as_bytes()), ("a.mtl", mtl)]).unwrap();
    assert_eq!(
        [0, 1].map(|triangle| colour(&loaded, triangle)),
        [Material::DEFAULT_COLOUR; 2]
    );
    assert_eq!(loaded.warnings.len(), 2);
    assert!(
        model(CORNERS.replace('\n', " 0 0 0\n") + "f 1 2 3")
            .mesh
            .colours
            .is_empty()
    );
}

#[test]
fn names_match_across_code_pages() {
    let obj = [
        b"mtllib a.mtl\nusemtl Gr\xFCn\n",
        CORNERS.as_bytes(),
        UVS.as_bytes(),
        b"f 1/1 2/2 3/3",
    ]
    .concat();
    let mtl = b"newmtl other\nKd 1 0 0\nnewmtl Gr\xFCn\nKd 0 1 0\nmap_Kd t\xFCr.png";
    let model = load_files(&[
        ("a.obj", &obj),
        ("a.mtl", mtl),
        ("tür.png", &image(image::ImageFormat::Png, 2)),
    ])
    .unwrap();
    assert_eq!((colour(&model, 0), model.textures), (Rgb(0x00FF00), 1));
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
fn a_star_with_as_many_corners_as_allowed_keeps_its_area() {
    let count = limits::CORNERS_PER_FACE;
    let step = std::f64::consts::TAU / count as f64;
    let corner = |index: usize| {
        let at = glam::DVec2::from_angle(index as f64 * step) * [1.0, 2.0][index % 2];
        format!("v {} {} 0\n", at.x, at.y)
    };
    let face: String = (1..=count).map(|index| format!(" {index}")).collect();
    let mesh = model((0..count).map(corner).collect::<String>() + "f" + &face).mesh;
    // Each edge makes a triangle of area ½ · 1 · 2 · sin(step) with the centre.
    assert!(
        mesh.triangle_count() == count - 2 && (mesh.area - count as f64 * step.sin()).abs() < 1e-4
    );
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

fn material_of(library: &str, picture: &[u8]) -> crate::mesh::Material {
    let obj = format!("{CARD}usemtl solid\nf 1 2 3");
    let library = format!("newmtl solid\nnewmtl a\n{library}");
    let loaded = load_files(&[
        ("a.obj", obj.as_bytes()),
        ("a.mtl", library.as_bytes()),
        ("t.png", picture),
    ])
    .unwrap();
    loaded.mesh.material(0).clone()
}

#[test]
fn opacity_is_read_as_exporters_mean_it() {
    for (lines, opacity) in [
        ("d 0.25", 0.25),
        ("Tr 0.75", 0.25),
        ("d 0", 1.0),
        ("Tr 1", 1.0),
        ("d 1\nTr 0.5", 1.0),
        ("Tr 0.5\nd 0.75", 0.75),
    ] {
        assert_eq!(material_of(lines, b"").opacity, opacity, "{lines}");
    }
    let all_glass =
        load_files(&[("a.obj", CARD.as_bytes()), ("a.mtl", b"newmtl a\nd 0.3")]).unwrap();
    assert_eq!(all_glass.mesh.material(0).opacity, 1.0);
}

#[test]
fn alpha_and_opacity_maps_cut_holes_but_never_everything() {
    let png = |left: [u8; 4], right: [u8; 4]| {
        let mut bytes = std::io::Cursor::new(Vec::new());
        image::RgbaImage::from_fn(2, 1, |x, _| [left, right][x as usize].into())
            .write_to(&mut bytes, image::ImageFormat::Png)
            .unwrap();
        bytes.into_inner()
    };
    for (line, left) in [
        ("map_Kd t.png", [0, 0, 0, 0]),
        ("map_d t.png", [255, 255, 255, 0]),
        ("map_d t.png", [0, 0, 0, 255]),
    ] {
        let cutout = material_of(line, &png(left, [255; 4])).cutout.unwrap();
        assert_eq!(
            [0.25, 0.75].map(|u| cutout.is_solid(glam::vec2(u, 0.5), false)),
            [false, true],
            "{line}"
        );
    }
    assert!(
        material_of("map_Kd t.png", &png([9, 9, 9, 0], [9, 9, 9, 0]))
            .cutout
            .is_none()
    );
}

#[test]
fn tiff_and_webp_load_options_count_on_either_side_and_the_first_library_wins() {
    for format in [image::ImageFormat::Tiff, image::ImageFormat::WebP] {
        assert!(
            material_of("map_Kd t.png", &image(format, 2))
                .texture
                .is_some(),
            "{format:?}"
        );
    }
    for text in [
        "-s 2 3 1 -clamp on my t.png",
        "my t.png -s 2 3 1 -clamp on",
        "-clamp on my t.png -s 2 3",
    ] {
        let (transform, name) = textures::split_options(text);
        assert_eq!(
            (name, transform.clamps, transform.apply(glam::Vec2::ONE)),
            ("my t.png", true, glam::vec2(2.0, 3.0))
        );
    }
    let obj = format!("mtllib z.mtl\n{CARD}");
    let two = load_files(&[
        ("a.obj", obj.as_bytes()),
        ("z.mtl", b"newmtl a\nKd 1 0 0"),
        ("a.mtl", b"newmtl a\nKd 0 1 0"),
    ]);
    assert_eq!(colour(&two.unwrap(), 0), Rgb(0xFF_00_00));
}

#[test]
fn a_stray_is_left_out_of_the_bulk_but_a_mast_is_not() {
    let square = "v 0 0 0\nv 4 0 0\nv 4 4 0\nv 0 4 0\nf 1 2 3 4\n";
    let stray = model(format!(
        "{square}v 900 0 0\nv 900.1 0 0\nv 900 0.1 0\nf 5 6 7"
    ));
    assert!(
        stray
            .mesh
            .bulk
            .unwrap()
            .max
            .distance(glam::dvec3(4.0, 4.0, 0.0))
            < 1e-3
            && stray.warnings[0].contains("far from the rest")
    );
    assert!(
        model(format!("{square}v 4 0.001 0\nv 90 0 0\nf 2 5 6"))
            .mesh
            .bulk
            .is_none()
    );
    assert!(model(CUBE).mesh.bulk.is_none());
}

#[test]
fn faces_given_for_both_sides_are_noticed() {
    assert!(model(format!("{CORNERS}f 1 2 3 4\nf 3 2 1 4")).is_doubled);
    assert!(!model(format!("{CORNERS}f 1 2 3 4\nf 2 3 4 1")).is_doubled && !model(CUBE).is_doubled);
}

fn zipped(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, bytes) in files {
        zip.start_file(*name, zip::write::SimpleFileOptions::default())
            .unwrap();
        std::io::Write::write_all(&mut zip, bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

#[test]
fn a_zip_or_a_folder_opens_with_its_materials() {
    let picture = image(image::ImageFormat::Png, 2);
    let files: [(&str, &[u8]); 4] = [
        ("cow/source/Cow.OBJ", CARD.as_bytes()),
        ("__MACOSX/cow/source/._Cow.OBJ", &[0; 500]),
        ("cow/source/a.mtl", b"newmtl a\nmap_Kd C:\\art\\skin.png"),
        ("cow/textures/skin.png", &picture),
    ];
    for archive in [
        zipped(&files),
        zipped(&[("source/inner.zip", &zipped(&files))]),
    ] {
        let loaded = load_files(&[("a.zip", &archive)]).unwrap();
        assert_eq!(
            (
                loaded.mesh.triangle_count(),
                loaded.textures,
                loaded.warnings.len()
            ),
            (1, 1, 0)
        );
    }
    let folder = tempfile::tempdir().unwrap();
    for (name, bytes) in files {
        std::fs::create_dir_all(folder.path().join(name).parent().unwrap()).unwrap();
        std::fs::write(folder.path().join(name), bytes).unwrap();
    }
    let paths = unfolded(&Machine, folder.path());
    assert_eq!(
        load(&Machine, &paths[0], &paths[1..], &Progress::default())
            .unwrap()
            .textures,
        1
    );
}

#[test]
fn a_zip_that_is_empty_damaged_or_lies_is_refused() {
    let refusal = |bytes: &[u8]| load_files(&[("a.zip", bytes)]).err().unwrap().to_string();
    assert!(refusal(&zipped(&[("a.txt", b"a")])).contains("no OBJ file"));
    let good = zipped(&[("a.obj", CUBE.as_bytes())]);
    assert!(refusal(&good[..good.len() / 2]).contains("no readable ZIP"));
    // The unpacked size stands 24 bytes into the directory's entry.
    let size_at = good
        .windows(4)
        .position(|four| four == b"PK\x01\x02")
        .unwrap()
        + 24;
    for (size, words) in [(10u32, "cannot be read"), (3_000_000_000, "over the limit")] {
        let mut lying = good.clone();
        lying[size_at..size_at + 4].copy_from_slice(&size.to_le_bytes());
        assert!(refusal(&lying).contains(words), "{}", refusal(&lying));
    }
}
