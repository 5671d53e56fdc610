//! Material libraries and textures.

use super::*;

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
